import { expect, it } from 'vitest';
import { hasMarker, isConstantName, isHandlerName, subjectOfSetter, wordsOf } from '../../src/checker/words';

it('ends a word only where the letters of any script end', () => {
  expect(['TODO: é', 'MÉTODO VAZIO', 'TODOЖ'].map(hasMarker)).toEqual([true, false, false]);
});

it('knows the capitals of any script', () => {
  expect(['onÉchec', 'onéchec'].map(isHandlerName)).toEqual([true, false]);
  expect(['Круг', 'круг'].map(isConstantName)).toEqual([true, false]);
  expect(subjectOfSetter('setÉtat')).toBe('état');
  expect(wordsOf('найтиВсеID')).toEqual(['найти', 'все', 'id']);
});
