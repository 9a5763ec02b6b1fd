import type ts from 'typescript';
import { memo } from '../cache';

/** A Bloom filter of the words in a file's text. It has one bit for each character, and two are set for each word. */
export type WordFilter = Int32Array;

const IS_WORD_PART = Uint8Array.from({ length: 128 }, (_, code) => Number(/[\w$]/.test(String.fromCharCode(code))));

const HOLDS_ALL: WordFilter = Int32Array.of(-1);

/** An escape can spell a word that the text does not show. */
export const hasEscapedLetters = memo((file: ts.SourceFile): boolean => /\\(?:u|x[2-7])/.test(file.text));

function forEachWord(text: string, visit: (hash: number) => void): void {
  let hash = 0;
  for (let at = 0; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code < 128 && IS_WORD_PART[code] === 1) hash = Math.imul(hash ^ code, 0x9e3779b1);
    else if (hash !== 0) {
      visit(hash);
      hash = 0;
    }
  }
  if (hash !== 0) visit(hash);
}

function slotOf(filter: WordFilter, hash: number): number {
  return ((hash >>> 10) ^ hash) & (filter.length - 1);
}

function bitsOf(hash: number): number {
  return (1 << (hash >>> 27)) | (1 << (hash >>> 22));
}

/** One pass over the text, which is several times cheaper than one over the tree. */
export const wordFilterOf = memo((file: ts.SourceFile): WordFilter => {
  if (hasEscapedLetters(file)) return HOLDS_ALL;
  const filter = new Int32Array(2 ** Math.ceil(Math.log2(file.text.length / 32 + 16)));
  forEachWord(file.text, (hash) => {
    const slot = slotOf(filter, hash);
    filter[slot] = (filter[slot] ?? 0) | bitsOf(hash);
  });
  return filter;
});

/** A test that every file which spells a name passes, and about one in a hundred of the others. */
export function mayHold(name: string): (filter: WordFilter) => boolean {
  let last = 0;
  forEachWord(name, (hash) => (last = hash));
  // In a string, `\n` runs into the word after it.
  const bits = last === 0 || /[^ -~]/.test(name) ? 0 : bitsOf(last);
  return (filter) => ((filter[slotOf(filter, last)] ?? 0) & bits) === bits;
}
