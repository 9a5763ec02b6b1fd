const UNFINISHED =
  /(?:\bnot|n['’]t|\byet to be)[\s-]*(?:(?:yet|been|currently)[\s-]*)*implemented|\bunimplemented|\bimplement[\s-]*me\b/i;

/** Whether a text says in words that something is not implemented. */
export function saysUnimplemented(text: string): boolean {
  return UNFINISHED.test(text.replaceAll('_', ' '));
}

/** Only capitals count, since "todo" is also an ordinary noun. */
export function hasMarker(text: string): boolean {
  return /\b(?:TODO|FIXME)\b/.test(text);
}

/** `NotImplementedError`, `methodNotImplemented`, `UNIMPLEMENTED`. */
export function isPlaceholderName(name: string): boolean {
  return /implement/i.test(name) && saysUnimplemented(name.replace(/(?<=[a-z])(?=[A-Z])/g, ' '));
}

/** Whether a part of a message marks it as a placeholder. */
export function isPlaceholderFragment(text: string): boolean {
  return isPlaceholderName(text) || hasMarker(text);
}

export function isPlaceholderMessage(text: string): boolean {
  return isPlaceholderFragment(text) || /^\W*todo\W*$/i.test(text);
}
