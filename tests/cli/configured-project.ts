import type { Files } from '../support/project';
import { interfaceWith, STUB, tsconfig } from './command';

export const SOURCES: Files = {
  'app/tsconfig.json': tsconfig(),
  'app/src/core/order.ts': "import { Table } from '../sql/table';\nnew Table();",
  'app/src/sql/table.ts': 'export class Table {}',
  'app/src/three.ts': interfaceWith('Three', 3),
  'app/src/later.ts': `/* eslint no-var: 2, absent/rule: 2 */ var a; // eslint-disable-line absent/other\n${STUB}`,
  'app/src/excused.ts': `// eslint-disable-next-line solid-principles/no-unimplemented-stub, absent/rule\n${STUB}`,
  'app/src/legacy/later.ts': STUB,
  'app/src/vendor/later.ts': STUB,
};
export const SHARED = {
  settings: { 'solid-principles': { layers: { domain: ['app/src/core/**'], infrastructure: ['app/src/sql/**'] } } },
  rules: { 'no-var': 'error', 'solid-principles/max-interface-members': ['warn', { max: 2 }] },
};
export const OVERRIDE = { files: ['**/legacy/*.ts'], rules: { 'solid-principles/no-unimplemented-stub': 'off' } };
export const EXPECTED = [
  'app/src/core/order.ts:1 no-concrete-infra-import-in-domain',
  'app/src/later.ts:2 no-unimplemented-stub',
  'app/src/three.ts:1 max-interface-members (warning)',
];

export const flatConfig = (plugin: string): Files => ({
  'eslint.config.cjs': `module.exports = [
    { ignores: ['app/src/vendor/'] },
    require(${JSON.stringify(plugin)}).configs['flat/recommended'],
    ...${JSON.stringify([SHARED, OVERRIDE])},
  ];`,
});
export const eslintrc = (config: object): Files => ({
  '.eslintrc.json': JSON.stringify({ root: true, plugins: ['solid-principles'], ...config }),
});
