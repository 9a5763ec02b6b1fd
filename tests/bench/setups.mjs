// An ESLint config, chosen by `SETUP`. Each set-up loads only what it uses, so that a plugin pays for its own start.
import { createRequire } from 'node:module';
import parser from '@typescript-eslint/parser';
import { strictConfig } from '../corpus/plugin.mjs';

const load = async (name) => (await import(name)).default;
const typeChecked = async () => (await load('typescript-eslint')).configs.recommendedTypeChecked;
const resolver = createRequire(import.meta.url).resolve('eslint-import-resolver-typescript');

const setups = {
  'no rules': () => [],
  strict: async () => [await strictConfig()],
  'type-checked': typeChecked,
  'type-checked and strict': async () => [...(await typeChecked()), await strictConfig()],
  'import rule': async () => [await strictConfig({ 'no-concrete-infra-import-in-domain': 'error' })],
  boundaries: async () => [
    {
      plugins: { boundaries: await load('eslint-plugin-boundaries') },
      settings: {
        'import/resolver': { [resolver]: {} },
        'boundaries/elements': ['domain', 'application', 'infrastructure', 'presentation'].map((type) => ({
          type,
          pattern: `src/*/${type}`,
        })),
      },
      rules: {
        'boundaries/dependencies': [
          'error',
          {
            default: 'allow',
            policies: ['domain', 'application'].map((type) => ({
              from: { element: { type } },
              disallow: { to: { element: { type: 'infrastructure' } } },
            })),
          },
        ],
      },
    },
  ],
  'import-x': async () => [
    {
      plugins: { 'import-x': await load('eslint-plugin-import-x') },
      settings: {
        'import-x/resolver-next': [
          (await import('eslint-import-resolver-typescript')).createTypeScriptImportResolver(),
        ],
      },
      rules: {
        'import-x/no-restricted-paths': [
          'error',
          { zones: [{ target: ['src/*/domain/**', 'src/*/application/**'], from: 'src/*/infrastructure/**' }] },
        ],
      },
    },
  ],
};

export default [
  // The presets differ on JavaScript files, and every set-up has to lint the same ones.
  { ignores: ['**/*.{js,mjs,cjs}'] },
  ...(await setups[process.env.SETUP]()),
  {
    files: ['**/*.{ts,tsx,mts,cts}'],
    languageOptions: { parser, parserOptions: { project: 'tsconfig.json', tsconfigRootDir: process.cwd() } },
  },
];
