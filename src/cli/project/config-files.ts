import fs from 'node:fs';
import path from 'node:path';
import { foldersUpFrom } from '../support/paths';
import { ESLINT_MAJOR, READS_ESLINTRC } from './eslint-versions';

/** The ESLint config that governs a folder. */
export interface ConfigFile {
  kind: 'flat' | 'eslintrc';
  file: string;
  /** The folder from which its ignore patterns count. */
  base: string;
}

const FLAT_EXTENSIONS = ['js', 'mjs', 'cjs', ...(ESLINT_MAJOR > 8 ? ['ts', 'mts', 'cts'] : [])];
const FLAT = FLAT_EXTENSIONS.map((extension) => `eslint.config.${extension}`);
const ESLINTRC = [...['.js', '.cjs', '.yaml', '.yml', '.json', ''].map((end) => `.eslintrc${end}`), 'package.json'];

function isPresent(file: string): boolean {
  if (!fs.existsSync(file)) return false;
  return path.basename(file) !== 'package.json' || /"eslintConfig"\s*:/.test(fs.readFileSync(file, 'utf8'));
}

function nearest(folder: string, names: readonly string[]): string | undefined {
  return foldersUpFrom(folder)
    .flatMap((each) => names.map((name) => path.join(each, name)))
    .find(isPresent);
}

/** The search starts at the file's folder on every ESLint version, so that the working directory does not matter. */
export function findConfigFile(folder: string): ConfigFile | undefined {
  const wantsEslintrc = READS_ESLINTRC && process.env.ESLINT_USE_FLAT_CONFIG === 'false';
  const flat = wantsEslintrc ? undefined : nearest(folder, FLAT);
  if (flat) return { kind: 'flat', file: flat, base: path.dirname(flat) };
  const file = nearest(folder, ESLINTRC);
  return file ? { kind: 'eslintrc', file, base: path.dirname(nearest(folder, ['.eslintignore']) ?? file) } : undefined;
}

export function mentionsPlugin({ file }: ConfigFile): boolean {
  return fs.readFileSync(file, 'utf8').includes('solid-principles');
}
