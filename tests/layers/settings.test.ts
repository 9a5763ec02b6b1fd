import { expect, it } from 'vitest';
import { readSettings } from '../../src/layers/settings';

const read = (given: unknown) => readSettings({ 'solid-principles': given });

it.each<[unknown, string]>([
  [{ layer: {} }, "`settings['solid-principles'].layer`: unknown key. Did you mean `layers`?"],
  [{ rootdir: '' }, 'Did you mean `rootDir`?'],
  [{ allowPackages: undefined }, 'Did you mean `allowedPackages`?'],
  [{ domain: [] }, 'Did you mean `layers.domain`?'],
  [{ layers: { infra: [] } }, '.layers.infra`: unknown key. Did you mean `infrastructure`?'],
  [{ layers: { domian: [] } }, 'Did you mean `domain`?'],
  [{ layers: { tests: [] } }, 'Did you mean `tests`, beside `layers`?'],
  [{ layers: [] }, '.layers`: expected an object, but got [].'],
  [{ layers: { domain: 'src/**' } }, ".layers.domain`: expected an array of non-empty strings, but got 'src/**'."],
  [{ tests: [/spec/] }, '.tests`: expected an array of non-empty strings, but got [ /spec/ ].'],
  [{ infrastructurePackages: [''] }, '.infrastructurePackages`: expected an array'],
  [{ rootDir: () => '.' }, '.rootDir`: expected a string'],
  [null, 'expected an object, but got null.'],
])('rejects %j', (given, message) => {
  expect(() => read(given)).toThrow(message);
});

it('rejects a misspelt namespace, and leaves other plugins alone', () => {
  expect(() => readSettings({ solidPrinciples: {} })).toThrow('Did you mean `solid-principles`?');
  expect(readSettings({ solid: { version: 1 } })).toEqual({});
});

it('gives one object for equal settings', () => {
  const make = () => ({ layers: { domain: ['a/**'] }, tests: [], allowedPackages: ['pg'], rootDir: '' });
  expect(read(make())).toEqual(make());
  expect(read(make())).toBe(read(make()));
});
