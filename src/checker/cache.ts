import type ts from 'typescript';

/**
 * Remembers one value for each key while the key lives. Key syntactic facts by source file, which survives edits
 * elsewhere, and let them hold no symbol or type: those would keep an old program alive.
 */
export function memo<Key extends object, Value>(compute: (key: Key) => Value): (key: Key) => Value {
  const known = new WeakMap<Key, Value>();
  return (key) => {
    if (!known.has(key)) known.set(key, compute(key));
    return known.get(key) as Value;
  };
}

/** Remembers a type fact for the life of one program. The editor makes a new program on each edit. */
export function perProgram<Key extends object, Value>(
  compute: (program: ts.Program, key: Key) => Value,
): (program: ts.Program, key: Key) => Value {
  const cacheOf = memo((program: ts.Program) => memo((key: Key) => compute(program, key)));
  return (program, key) => cacheOf(program)(key);
}

/** Adds a value to the list under a key. */
export function append<Key, Value>(lists: Map<Key, Value[]>, key: Key, value: Value): void {
  const list = lists.get(key);
  if (list) list.push(value);
  else lists.set(key, [value]);
}
