/** The value of a command-line option that must be a whole number above zero. */
export function positiveInteger(values, option) {
  if (!/^[1-9]\d*$/.test(values[option])) throw new Error(`--${option} takes a whole number above zero.`);
  return Number(values[option]);
}
