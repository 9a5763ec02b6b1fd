import js from '@eslint/js';
import { defineConfig, globalIgnores } from 'eslint/config';
import tseslint from 'typescript-eslint';
import solid from './dist/index.js';

export default defineConfig(
  // The example is faulty on purpose.
  globalIgnores(['dist', '.corpus', 'docs/example/src']),
  js.configs.recommended,
  {
    files: ['**/*.{js,mjs,cjs}'],
    languageOptions: {
      globals: {
        console: 'readonly',
        process: 'readonly',
        performance: 'readonly',
        URL: 'readonly',
        setTimeout: 'readonly',
      },
    },
  },
  { files: ['**/*.{js,cjs}'], languageOptions: { sourceType: 'commonjs' } },
  {
    files: ['**/*.ts'],
    extends: [tseslint.configs.strictTypeChecked, solid.configs['flat/strict']],
    languageOptions: { parserOptions: { projectService: true, tsconfigRootDir: import.meta.dirname } },
    settings: {
      'solid-principles': {
        layers: {
          domain: ['src/checker/**', 'src/layers/**', 'src/fixes/**'],
          application: ['src/rules/**'],
          composition: ['src/*.ts'],
          presentation: ['src/cli/**'],
        },
      },
    },
  },
  {
    files: ['src/**/*.ts'],
    rules: { '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }] },
  },
);
