import type ts from 'typescript';

interface Store<Key, Value> {
  get(key: Key): Value | undefined;
  has(key: Key): boolean;
  set(key: Key, value: Value): unknown;
}

function recall<Key, Value>(known: Store<Key, Value>, compute: (key: Key) => Value): (key: Key) => Value {
  return (key) => {
    let value = known.get(key);
    if (value === undefined && !known.has(key)) known.set(key, (value = compute(key)));
    return value as Value;
  };
}

/**
 * Remembers one value for each key while the key lives. Key syntactic facts by source file, which survives edits
 * elsewhere, and let them hold no symbol or type: those would keep an old program alive.
 */
export function memo<Key extends object, Value>(compute: (key: Key) => Value): (key: Key) => Value {
  return recall(new WeakMap<Key, Value>(), compute);
}

/** Remembers facts while their owner lives. Only the owner is held weakly, which spares the collector much work. */
export function perOwner<Owner extends object, Key, Value>(
  compute: (owner: Owner, key: Key) => Value,
): (owner: Owner, key: Key) => Value {
  const cacheOf = memo((owner: Owner) => recall(new Map<Key, Value>(), (key) => compute(owner, key)));
  return (owner, key) => cacheOf(owner)(key);
}

/** Remembers a type fact for the life of one program. The editor makes a new program on each edit. */
export function perProgram<Key, Value>(
  compute: (program: ts.Program, key: Key) => Value,
): (program: ts.Program, key: Key) => Value {
  return perOwner(compute);
}

/** Adds a value to the list under a key. */
export function append<Key, Value>(lists: Map<Key, Value[]>, key: Key, value: Value): void {
  const list = lists.get(key);
  if (list) list.push(value);
  else lists.set(key, [value]);
}
