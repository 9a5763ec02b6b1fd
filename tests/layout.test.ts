import fs from 'node:fs';
import path from 'node:path';
import ts from 'typescript';
import { expect, it } from 'vitest';

const SOURCE = path.join(import.meta.dirname, '../src');

/** A file may import from its own folder and from those listed before it. The longest match places a file. */
const ORDER = [
  'checker/',
  'checker/syntax/',
  'checker/types/',
  'checker/modules/',
  'checker/contracts/',
  'checker/usage/',
  'checker/dispatch/',
  'checker/bodies/',
  'checker/state/',
  'layers/',
  'fixes/',
  'fixes/safety/',
  'rules/support/',
  'rules/',
  '',
  'cli/support/',
  'cli/project/',
  'cli/run/',
  'cli/fix/',
  'cli/since/',
  'cli/output/',
  'cli/report/',
  'cli/workers/',
  'cli/init/',
  'cli/commands/',
  'cli/',
];

const files = fs
  .readdirSync(SOURCE, { recursive: true, encoding: 'utf8' })
  .filter((name) => name.endsWith('.ts'))
  .map((name) => name.replaceAll(path.sep, '/'));
const textOf = (file: string) => fs.readFileSync(path.join(SOURCE, file), 'utf8');
const specifiersOf = (file: string) => ts.preProcessFile(textOf(file)).importedFiles.map(({ fileName }) => fileName);

function importsOf(file: string): string[] {
  return specifiersOf(file).flatMap((specifier) => {
    const stem = specifier.startsWith('.') && path.posix.join(path.posix.dirname(file), specifier.replace(/\.js$/, ''));
    return stem ? files.filter((each) => each === `${stem}.ts` || each === `${stem}/index.ts`) : [];
  });
}

function rankOf(file: string): number {
  const [folder = ''] = ORDER.filter((each) => file.startsWith(each)).sort((a, b) => b.length - a.length);
  return ORDER.indexOf(folder);
}

const imports = new Map(files.map((file) => [file, importsOf(file)]));

it('imports one way between folders', () => {
  expect(imports.get('index.ts')).toContain('rules/index.ts');
  const backwards = [...imports].flatMap(([file, targets]) =>
    targets.filter((target) => rankOf(target) > rankOf(file)).map((target) => `${file} → ${target}`),
  );
  expect(backwards).toEqual([]);
});

it('has no cycle of imports', () => {
  const left = new Set(files);
  const isLeaf = (file: string) => !imports.get(file)?.some((target) => left.has(target));
  for (let leaf = files.find(isLeaf); leaf; leaf = [...left].find(isLeaf)) left.delete(leaf);
  expect([...left]).toEqual([]);
});

it('keeps ESLint out of the facts and the fixes', () => {
  const inner = files.filter((file) => rankOf(file) < ORDER.indexOf('rules/support/'));
  expect(inner.filter((file) => specifiersOf(file).some((each) => each.includes('eslint')))).toEqual([]);
});

it('touches the undeclared parts of the compiler in one file', () => {
  const touching = files.filter((file) =>
    /configFilePath|ProjectReferenceRedirect|__@|getAwaitedType/.test(textOf(file)),
  );
  expect(touching).toEqual(['checker/compiler-internals.ts']);
});

it('has no variable that a module can reassign', () => {
  expect(files.filter((file) => /^(?:export )?(?:let|var) /m.test(textOf(file)))).toEqual([]);
});
