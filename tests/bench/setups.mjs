// An ESLint config, chosen by `SETUP`. Each set-up loads only what it uses, so that a plugin pays for its own start.
import parser from '@typescript-eslint/parser';
import { loadPlugin, strictConfig } from '../corpus/plugin.mjs';

const load = async (name) => (await import(name)).default;

const setups = {
  'no rules': () => [],
  strict: async () => [await strictConfig()],
  recommended: async () => [(await loadPlugin()).configs['flat/recommended']],
  'import rule': async () => [await strictConfig({ 'no-concrete-infra-import-in-domain': 'error' })],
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
