import { runFixtures } from '../support/fixtures';
import { ARCHIVE, files, fixed, suggested } from '../support/narrowing';

const read = (from = 'Archive', to = 'Loader') => `export const read = («it»: ⟦${from}→${to}⟧) => it.load('a');`;
const FOUR = 'a(): void; b(): void; c(): void; d(): void';
const vault = {
  'src/safe.ts': `import type { Loader } from './ports.js';
    export interface Vault extends Loader { ${FOUR} }
    export default interface Safe extends Loader { ${FOUR} }
    export class Crypt implements Loader { load(id: string) { return id; } has(id: string) { return !id; } a() {} b() {} }
    export const key = 1;`,
};
const many = Array.from({ length: 10 }, (_, index) => {
  const id = String(index);
  return `export const read${id} = («it»: ⟦Archive→Loader⟧) => it.has('a');
export const stop${id} = («it»: ⟦Queue→Pick<Queue, 'pause'>⟧) => it.pause();
export const drop${id} = («it»: ⟦Archive→Saver⟧) => it.erase('a');`;
});

runFixtures('prefer-narrow-param-type', { files: { ...files, ...vault }, compilerOptions: { noUnusedLocals: true } }, [
  fixed('the role replaces the import', `import type { ⟦Archive→Loader⟧ } from './ports';\n${read()}`),
  fixed(
    'an import that is still needed stays',
    `import { type Archive, ⟦→type Loader, ⟧version } from './ports';\n${read()}\nexport const all: Archive[] = Array(version);`,
  ),
  fixed(
    'a role under another name',
    `import type { ⟦Archive, →⟧Loader as In } from './ports';\n${read('Archive', 'In')}\nexport type { In };`,
  ),
  fixed(
    'an import that is exported again',
    `import type { Archive⟦→, Loader⟧ } from './ports';\n${read()}\nexport type { Archive };`,
  ),
  fixed(
    'a shebang',
    `#!/usr/bin/env node\nimport type { ⟦Archive→Loader⟧ } from './ports';\n${read()}\n${read().replace('read', 'again')}`,
  ),
  fixed('a namespace import', `import type * as ports from './ports';\n${read('ports.Archive', 'ports.Loader')}`),
  fixed('an inline import', read("import('./ports').Archive", "import('./ports').Loader")),
  fixed(
    'a namespace',
    `namespace Io { export interface In { load(id: string): void } export interface Disk extends In { ${FOUR} } }\n${read('Io.Disk', 'Io.In')}`,
  ),
  fixed(
    'a role from a third file, in the style of this one',
    `import type {⟦Vault→Loader⟧} from "⟦./safe→./ports⟧"\n${read('Vault')}`,
  ),
  fixed(
    'node16 and verbatimModuleSyntax',
    `import { key⟦, type Vault→⟧ } from './safe.js';\n⟦→import type { Loader } from './ports.js';\n⟧void key;\n${read('Vault')}`,
    {
      files: { 'package.json': '{"type":"module"}' },
      compilerOptions: { module: 'node16', verbatimModuleSyntax: true },
    },
  ),
  fixed(
    'a default import beside others',
    `import ⟦Safe, →⟧{ key } from './safe';\n⟦→import type { Loader } from './ports';\n⟧void key;\n${read('Safe')}`,
  ),
  fixed(
    'comments in the list',
    `import type {\n  // old films\n  ⟦Archive→Loader⟧, // all of them\n} from './ports';\n${read()}`,
  ),
  fixed(
    'a header above an import that goes',
    `// Licence\nimport type ⟦{ Vault }→{}⟧ from './safe';\nimport type { Loader } from './ports';\n${read('Vault')}\nexport type { Loader };`,
  ),
  fixed(
    'a module that only this import brings into the program',
    `import type ⟦{ Vault }→{}⟧ from './safe';\n⟦→import type { Loader } from './ports';\n⟧${read('Vault')}`,
    {
      files: {
        'tsconfig.json':
          '{"compilerOptions":{"types":[],"lib":["es2022"],"noUnusedLocals":true},"files":["src/subject.ts"]}',
      },
    },
  ),
  fixed(
    'a module that declares globals',
    `import type ⟦{ Host }→{}⟧ from './host';\n⟦→import type { Loader } from './ports';\n⟧${read('Host')}`,
    {
      files: {
        'src/host.ts': `import type { Loader } from './ports'; export interface Host extends Loader { ${FOUR} } declare global { const BUILD: string }`,
      },
    },
  ),
  fixed(
    'a token of the same name does not take the name',
    `import type { ⟦Archive→Loader⟧ } from './ports';\nconst TYPES = { Loader: 1 };\nvoid TYPES.Loader;\n${read()}`,
  ),
  fixed(
    'a role whose name is taken gives way to Pick',
    `${ARCHIVE}export class Loader {}\n${read('Archive', "Pick<Archive, 'load'>")}`,
  ),
  fixed(
    'double quotes and CRLF',
    [
      'import type { ⟦→Loader, ⟧Queue } from "./ports";',
      `⟦import type { Vault } from "./safe";\r\n→⟧${read('Vault')}`,
      'export const stop = («it»: ⟦Queue→Pick<Queue, "pause">⟧) => it.pause();',
    ].join('\r\n'),
  ),
  fixed(
    'thirty fixes in one pass',
    `import type { ⟦Archive, Queue→Loader, Queue, Saver⟧ } from './ports';\n${many.join('\n')}`,
  ),
  fixed(
    'a disabled report does not ride along',
    `import type { Archive⟦→, Loader⟧ } from './ports';\n${read()}
    // eslint-disable-next-line -- part of the public API
    export const drop = (it: Archive) => it.erase('a');
    /* eslint-disable */ export const keep = (it: Archive) => it.save('a'); /* eslint-enable */
    export const find = («it»: ⟦Archive→Loader⟧) => it.has('a');`,
  ),
  suggested(
    'an import that is emitted cannot go',
    `import { Crypt } from './safe';\nimport type { Loader } from './ports';\nexport type { Loader };\n${read('Crypt')}`,
    /Not fixed automatically: `Crypt` would be left unused\.$/,
    { compilerOptions: { verbatimModuleSyntax: true, noUnusedLocals: false, noUnusedParameters: true } },
  ),
  suggested(
    'a shadowed Pick',
    `interface Pick { round: number } export interface Deck { top: Pick; ${FOUR} }
    export const draw = («it»: ⟦Deck→globalThis.Pick<Deck, 'a'>⟧) => it.a();`,
    /Not fixed automatically: `Pick` means something else in this file\.$/,
  ),
]);
