import type { Linter } from 'eslint';
import { describe, expect, it } from 'vitest';
import { writeProject } from '../support/project';
import { configFile, eslint, linterFor, plugin } from './support/built-plugin';
import { ALL_RULES, EXAMPLE, STUB, writeFiles } from './support/files';
import { placesIn, resultsOf, rulesIn } from './support/findings';

describe('without type information', () => {
  it('stops with one error, whose line for the config cures it', async () => {
    const root = writeProject({ ...EXAMPLE, 'eslint.config.cjs': configFile({}) });
    const { status, output } = await eslint(root, ['src']);
    expect(status).toBe(2);
    expect(output.match(/^\w*Error: .*/gm)).toEqual([expect.stringContaining('needs type information')]);

    const line = /languageOptions: .*\}/.exec(output)?.[0] ?? '';
    writeFiles(root, { 'eslint.config.cjs': `${configFile({})}\nmodule.exports.push({ ${line} });` });
    expect(rulesIn(placesIn(root, resultsOf(await eslint(root, ['src']))))).toEqual(ALL_RULES);
  });

  it('says the same under another parser', async () => {
    const root = writeProject({ 'src/refund.js': STUB });
    const linter = linterFor(root, [{ plugins: { solid: plugin }, rules: { 'solid/no-unimplemented-stub': 'error' } }]);
    await expect(linter.lintFiles('src')).rejects.toThrow(/needs type information.*refund\.js[^]*projectService/);
  });

  it('passes over the code blocks of any processor', async () => {
    const root = writeProject({ 'guide.adoc': `${STUB}debugger;` });
    const processor: Linter.Processor = {
      preprocess: (text) => [{ text, filename: 'block.ts' }],
      postprocess: (messages) => messages.flat(),
    };
    const linter = linterFor(root, [
      { files: ['*.adoc'], processor },
      { languageOptions: { parserOptions: { projectService: false } }, rules: { 'no-debugger': 'error' } },
    ]);
    expect(placesIn(root, await linter.lintFiles('.'))).toEqual(['guide.adoc:2 no-debugger']);
  });
});

describe('a wrong config', () => {
  const root = writeProject({ 'src/refund.ts': STUB });
  const lint = async (config: Linter.Config) => linterFor(root, [{ files: ['**/*.ts'], ...config }]).lintFiles('src');

  it.each<[unknown, RegExp]>([
    [{ layer: {} }, /\.layer\b.*`layers`/],
    [{ layers: { domian: [] } }, /\.domian\b.*`domain`/],
    [{ layers: { infra: [] } }, /\.infra\b.*`infrastructure`/],
    [{ domain: ['src/core/**'] }, /`layers\.domain`/],
    [{ layers: { domain: 'src/core/**' } }, /\.layers\.domain\b.*array/],
    [{ allowedPackages: [1] }, /\.allowedPackages\b.*strings/],
    [{ rootDir: true }, /\.rootDir\b.*string/],
    ['strict', /solid-principles.*object/],
  ])('names the setting in %j', async (settings, error) => {
    await expect(lint({ settings: { 'solid-principles': settings } })).rejects.toThrow(error);
  });

  it('names a misspelt namespace', async () => {
    await expect(lint({ settings: { solidPrinciples: {} } })).rejects.toThrow(/solidPrinciples.*`solid-principles`/);
  });

  it.each(ALL_RULES)('names an unknown option of %s', async (rule) => {
    const rules: Linter.RulesRecord = { [`solid-principles/${rule}`]: ['error', { maximum: 3 }] };
    await expect(lint({ rules })).rejects.toThrow(new RegExp(`${rule}[^]*maximum`));
  });

  it.each<[string, object, RegExp]>([
    ['max-interface-members', { max: 'six' }, /"six" should be integer/],
    ['prefer-narrow-param-type', { ignoreTypes: '*Logger' }, /"\*Logger" should be array/],
    ['no-io-in-domain', { layers: ['core'] }, /"core" should be equal to one of/],
  ])('names a mistyped option of %s', async (rule, options, error) => {
    await expect(lint({ rules: { [`solid-principles/${rule}`]: ['error', options] } })).rejects.toThrow(error);
  });
});

describe('code that does not compile', () => {
  it('gets no report and no fix that rests on an unresolved import', async () => {
    const root = writeProject({
      'src/domain/lost.ts': `import { Base, Cat, Dog, Fish, helper, type Kind, type Pet, type Port } from './missing';
import { Client } from '../infrastructure/missing';
import * as unknown from 'not-installed';
export * from '../application/missing';

export interface Wide extends Port { own(): void }
interface Keeper { feed(pet: Pet): void; walk(): Kind }
export class Sub extends Base implements Port {
  private readonly client = new Client();
  constructor(private readonly port: Port, readonly other: Client) { super(); }
  run(): void { throw new Error('refused'); }
  call(): void { helper(this.client, unknown.thing, this.port.one()); }
  setWidth(value: number) { this.width = value; this.height = value; }
}
export class CatKeeper implements Keeper {
  feed(pet: Cat): void { helper(pet); }
  walk(): Kind { if (!helper()) throw new Error('missing'); return helper(); }
}
export function read(port: Port, wide: Wide) { port.one(); wide.own(); }
export function noise(pet: Pet) {
  if (pet instanceof Cat) return 1;
  if (pet instanceof Dog) return 2;
  if (pet instanceof Fish) return 3;
  return 0;
}`,
      'src/refund.ts': STUB,
    });
    const results = await linterFor(root, [], { fix: true }).lintFiles('src');
    expect(placesIn(root, results)).toEqual(['src/refund.ts:1 no-unimplemented-stub']);
    expect(results.flatMap(({ output }) => output ?? [])).toEqual([]);
  });

  it('still knows a catalogued package that is not installed', async () => {
    const root = writeProject({
      'src/domain/orders.ts': "import { Pool } from 'pg';\nexport const pool = new Pool();",
    });
    expect(placesIn(root, await linterFor(root).lintFiles('src'))).toEqual([
      'src/domain/orders.ts:1 no-concrete-infra-import-in-domain',
    ]);
  });

  it('keeps the findings in other files when one does not parse', async () => {
    const root = writeProject({ ...EXAMPLE, 'src/draft.ts': 'export class Draft implements {{ run(' });
    const places = placesIn(root, await linterFor(root).lintFiles('src'));
    expect(places.filter((place) => place.startsWith('src/draft.ts'))).toEqual([expect.stringContaining('Parsing')]);
    expect(rulesIn(places.filter((place) => !place.startsWith('src/draft.ts')))).toEqual(ALL_RULES);
  });
});
