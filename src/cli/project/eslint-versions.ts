import { ESLint, loadESLint } from 'eslint';

export const ESLINT_MAJOR = Number.parseInt(ESLint.version, 10);

/** ESLint 10 has no `.eslintrc`. */
export const READS_ESLINTRC = ESLINT_MAJOR < 10;

/** Before version 10, the loader takes the kind of config, and the two classes take different options. */
const load = loadESLint as (options: { useFlatConfig: boolean }) => Promise<new (options: object) => ESLint>;

export async function createESLint(kind: 'flat' | 'eslintrc', options: object): Promise<ESLint> {
  return new (await load({ useFlatConfig: kind === 'flat' }))(options);
}
