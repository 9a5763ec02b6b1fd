import ts from 'typescript';

/** What a file spells, read from its text alone, so that it serves for any language. It is a fraction of the text's size. */
export interface Digest {
  /** The sorted hashes of its words. A collision only costs a closer look. */
  words: Int32Array;
  /** The specifiers of the modules that it uses other than by naming their exports, and whose default it takes. */
  wholes: string[];
  defaults: string[];
}

/** A word counts apart where it may reach a private member: in brackets, or in a file that suppresses errors. */
export const AS = { word: 1, privateMember: 2 };

const IS_LETTER = Uint8Array.from({ length: 128 }, (_, code) => Number(/\w/.test(String.fromCharCode(code))));

/** A `$` divides words, since templates put it before names. */
export function hashWords(text: string, seed: number, hashes: number[] = []): number[] {
  let hash = seed;
  for (let at = 0; at <= text.length; at++) {
    const code = at < text.length ? text.charCodeAt(at) : 0;
    if (code < 128 ? IS_LETTER[code] : ts.isIdentifierPart(code, ts.ScriptTarget.Latest)) {
      hash = Math.imul((hash << 5) ^ (hash >>> 27) ^ code, 0x9e3779b1);
    } else if (hash !== seed) {
      hashes.push(hash);
      hash = seed;
    }
  }
  return hashes;
}

const BRACKETED = /\[\s*['"`]([^'"`\n]{1,200})['"`]\s*\]/g;
const LOAD = /\b(?:from|import|require|mock)\s*\(?\s*['"]([^'"\n]+)['"]/g;
const NAMESPACE = /(?:\bimport(?: type)?|,)\s*\*\s*as\s+([\w$]+)\s+$|([\w$]+)\s*=\s*(?:await\s+)?$/;
const DEFAULT = /\bimport\s+(?!type\s*[{*])(?:type\s+)?[^\s{*]+\s*(?:,[^;'"]*)?$|\bdefault\b[^;'"]*$/;

/** Every specifier that a text loads, also in comments, where JSDoc has them. */
export function specifiersIn(text: string): string[] {
  return [...text.matchAll(LOAD)].map(([, specifier = '']) => specifier);
}

/** Whether all that follows from a load is that exports are taken by name. */
function isOpenedByName(text: string, load: string, before: string, after: string): boolean {
  const [, namespace, variable] = NAMESPACE.exec(before) ?? [];
  if (load.startsWith('from') && !namespace) return !/\bexport\s*(?:type\s*)?\*[^;'"]*$/.test(before);
  if (!load.startsWith('from') && (!load.includes('(') || /^\s*\)\s*\)?\s*\.(?!then\b)/.test(after))) return true;
  const name = (namespace ?? variable)?.replaceAll('$', '\\$');
  if (!name) return load.startsWith('mock') || /\{[^.]*\}\s*=\s*(?:await\s+)?$/.test(before);
  return text.match(new RegExp(`(?<![\\w$/.-])${name}(?![\\w$'"/-]|\\??\\.(?!default))`, 'g'))?.length === 1;
}

export function digestOf(text: string): Digest {
  const hashes = hashWords(text, AS.word);
  if (/@ts-(?:ignore|expect-error)/.test(text)) hashWords(text, AS.privateMember, hashes);
  for (const [, key = ''] of text.matchAll(BRACKETED)) hashWords(key, AS.privateMember, hashes);
  const digest: Digest = { words: Int32Array.from(new Set(hashes)).sort(), wholes: [], defaults: [] };
  let last = 0;
  for (const { 0: load, 1: specifier = '', index } of text.matchAll(LOAD)) {
    const before = text.slice(Math.max(last, index - 500), index);
    last = index + load.length;
    // A slice would keep the whole text alive.
    const copy = (): string => Buffer.from(specifier).toString();
    if (!isOpenedByName(text, load, before, text.slice(last, last + 20))) digest.wholes.push(copy());
    else if (load.startsWith('from') ? DEFAULT.test(before) : load.includes('(')) digest.defaults.push(copy());
  }
  return digest;
}

export function holds({ words }: Digest, hash: number): boolean {
  let [low, high] = [0, words.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if ((words[middle] ?? 0) < hash) low = middle + 1;
    else high = middle;
  }
  return words[low] === hash;
}
