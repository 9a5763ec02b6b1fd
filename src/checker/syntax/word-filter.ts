import type ts from 'typescript';
import { memo } from '../cache';

/** A Bloom filter of the words in a file's text. It has one bit for each character, and two are set for each word. */
export type WordFilter = Int32Array;

const IS_WORD_PART = Uint8Array.from({ length: 128 }, (_, code) => Number(/[\w$]/.test(String.fromCharCode(code))));

const HOLDS_ALL: WordFilter = Int32Array.of(-1);

/** An escape can spell a word that the text does not show. */
export const hasEscapedLetters = memo((file: ts.SourceFile): boolean => /\\(?:u|x[2-7])/.test(file.text));

function extend(hash: number, code: number): number {
  return Math.imul(hash ^ code, 0x9e3779b1);
}

function slotOf(filter: WordFilter, hash: number): number {
  return ((hash >>> 10) ^ hash) & (filter.length - 1);
}

function bitsOf(hash: number): number {
  return (1 << (hash >>> 27)) | (1 << (hash >>> 22));
}

/** Nothing follows the loop: the engine compiles it while it first runs, and would have to give that up at each exit. */
function addWords(filter: WordFilter, text: string): void {
  const { length } = text;
  for (let at = 0, hash = 0; at <= length; at++) {
    const code = at < length ? text.charCodeAt(at) : 0;
    if (code < 128 && IS_WORD_PART[code] === 1) hash = extend(hash, code);
    else if (hash !== 0) {
      const slot = slotOf(filter, hash);
      filter[slot] = (filter[slot] ?? 0) | bitsOf(hash);
      hash = 0;
    }
  }
}

/** One pass over the text, which is several times cheaper than one over the tree. */
export const wordFilterOf = memo((file: ts.SourceFile): WordFilter => {
  if (hasEscapedLetters(file)) return HOLDS_ALL;
  const filter = new Int32Array(2 ** Math.ceil(Math.log2(file.text.length / 32 + 16)));
  addWords(filter, file.text);
  return filter;
});

/** A test that every file which spells a name passes, and about one in a hundred of the others. */
export function mayHold(name: string): (filter: WordFilter) => boolean {
  // In a string, `\n` runs into the word after it.
  const [word = ''] = /[^ -~]/.test(name) ? [] : (/[\w$]+/.exec(name) ?? []);
  let hash = 0;
  for (let at = 0; at < word.length; at++) hash = extend(hash, word.charCodeAt(at));
  const bits = hash === 0 ? 0 : bitsOf(hash);
  return (filter) => ((filter[slotOf(filter, hash)] ?? 0) & bits) === bits;
}
