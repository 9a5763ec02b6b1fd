import fs from 'node:fs';
import path from 'node:path';
import type { Files } from '../../support/project';
import { CHECKOUT } from './commands';

export function writeFiles(root: string, files: Files): void {
  for (const [name, text] of Object.entries(files)) {
    fs.mkdirSync(path.dirname(path.join(root, name)), { recursive: true });
    fs.writeFileSync(path.join(root, name), text);
  }
}

function readFiles(root: string, names: string[]): Files {
  return Object.fromEntries(names.map((name) => [name, fs.readFileSync(path.join(root, name), 'utf8')]));
}

export function sourcesIn(root: string): Files {
  const names = fs.readdirSync(path.join(root, 'src'), { recursive: true, encoding: 'utf8' });
  return readFiles(
    root,
    names.filter((name) => name.endsWith('.ts')).map((name) => `src/${name}`),
  );
}

const example = path.join(CHECKOUT, 'docs/example');

/** The demo project, which has one fault for each rule. */
export const EXAMPLE: Files = { ...sourcesIn(example), ...readFiles(example, ['package.json', 'tsconfig.json']) };

export const RECOMMENDED_RULES = [
  'max-interface-members',
  'no-concrete-infra-import-in-domain',
  'no-io-in-domain',
  'no-outward-import',
  'no-stricter-override-param',
  'no-throwing-substitute',
  'no-unimplemented-stub',
  'prefer-narrow-param-type',
];

export const ALL_RULES = [
  ...RECOMMENDED_RULES,
  'no-coupled-setters',
  'no-downcast',
  'no-ignored-input',
  'no-skipped-super',
  'no-swallowed-failure',
  'no-hidden-dependency',
  'no-mixed-responsibilities',
  'no-type-switch',
  'prefer-abstract-dependency',
].sort();

/** A file with one finding of `no-unimplemented-stub`, on its first line. */
export const STUB = "export function refund() { throw new Error('Not implemented'); }\n";
