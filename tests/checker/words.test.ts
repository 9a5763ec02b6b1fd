import { expect, it } from 'vitest';
import * as words from '../../src/checker/words';

const { hasMarker, isHandlerName, subjectOfSetter, wordsOf } = words;

it('ends a word only where the letters of any script end', () => {
  expect(['TODO: é', 'MÉTODO VAZIO', 'TODOЖ'].map(hasMarker)).toEqual([true, false, false]);
});

it('knows the capitals of any script', () => {
  expect(['onÉchec', 'onéchec'].map(isHandlerName)).toEqual([true, false]);
  expect(subjectOfSetter('setÉtat')).toBe('état');
  expect(wordsOf('найтиВсеID')).toEqual(['найти', 'все', 'id']);
});

it('has only patterns that compile once they are widened', () => {
  const guesses = Object.values(words) as ((text: string, second: string) => unknown)[];
  for (const text of ['é', 'TODO: é', 'é TODO é implement']) {
    for (const guess of guesses) expect(() => guess(text, text)).not.toThrow();
  }
});
