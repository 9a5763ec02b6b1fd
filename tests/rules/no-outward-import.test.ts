import { ADAPTER, library } from '../layers/library';
import { runFixtures } from '../support/fixtures';

const files = {
  ...library,
  'src/application/lend.ts': `export interface LendRequest { isbn: string } export function lend() {}`,
  'src/presentation/page.ts': `export class Page {} export const TITLE = 'Your loans'; export enum Theme { Dark }`,
  'src/di/keys.ts': `declare const process: { env: Record<string, string | undefined> };
    export const KEYS = { loans: Symbol.for('loans'), mail: { sender: 'mail.sender' } };
    export const CLOCK = 'CLOCK';
    export enum ServiceTokens { Loans = 'loans' }
    export const config = { url: process.env.URL ?? 'localhost' };
    export const container = new Map<symbol, unknown>();`,
};

runFixtures('no-outward-import', { files, path: 'src/domain/desk.ts' }, [
  {
    name: 'the domain imports from each outer layer',
    code: `import type { «LendRequest» } from '../application/lend';
      import { Page as «Screen» } from '../presentation/page';
      import { «container» } from '../di/keys';`,
    reports: [
      'The domain layer imports `LendRequest` from the application layer (src/application/lend.ts), but dependencies must point inwards. Move it to the domain layer, or declare an interface there.',
      /imports `Screen` \(`Page`\) from the presentation layer \(src\/presentation\/page.ts\)/,
      /`container` from the composition layer/,
    ],
  },
  {
    name: 'inwards and sideways, and infrastructure is another rule’s',
    path: 'src/application/renew.ts',
    code: `import { Fine } from '../domain/loans';
      import { lend } from './lend';
      import { MysqlLoans } from '../infra/mysql-loans';`,
  },
  {
    name: 'tokens are exempt, and other constants are not',
    path: 'src/application/renew.ts',
    code: `import { KEYS, CLOCK, ServiceTokens, «config» } from '../di/keys';
      import * as keys from '../di/keys';
      import { «TITLE», «Theme» } from '../presentation/page';
      export const key = keys.KEYS.loans;`,
    reports: [/`config`/, /`TITLE`/, /`Theme`/],
  },
  {
    name: 'every form, and barrels in both directions',
    files: {
      'src/kit.ts': `export * from './application/lend';`,
      'src/application/index.ts': `export * from '../domain/loans';`,
      'src/main/start.ts': 'Object.freeze({});',
    },
    code: `import { Fine } from '../application';
      import { «lend» } from '../kit';
      import «'../main/start'»;
      export * from «'../presentation/page'»;
      export type Request = import(«'../application/lend'»).LendRequest;
      export const late = async () => (await import(«'../kit'»)).lend;`,
    reports: [
      /src\/application\/lend.ts/,
      /composition layer \(src\/main\/start.ts\)/,
      /`Page`/,
      /`LendRequest`/,
      /`lend`/,
    ],
  },
  {
    name: 'an index file may pass on what lies below it',
    path: 'src/domains/fines/index.ts',
    files: { 'src/domains/fines/application/waive.ts': 'export function waive() {}' },
    code: `export * from './application/waive';
      export { «lend» } from '../../application/lend';`,
    reports: [/`lend`/],
  },
  {
    name: 'use cases in the domain may share a base type',
    path: 'src/domain/use-cases/renew.ts',
    files: {
      'src/common/use-cases/base.ts': 'export interface UseCase { run(): void }',
      'src/application/use-cases/remind.ts': 'export function remind() {}',
    },
    code: `import type { UseCase } from '../../common/use-cases/base';
      import { «remind» } from '../../application/use-cases/remind';`,
    reports: [/`remind`/],
  },
  {
    name: 'a JSON file, however it is imported',
    compilerOptions: { resolveJsonModule: true },
    files: {
      'src/presentation/words.json': '{ "due": "Due" }',
      'src/domain/fees.json': '{ "daily": 20 }',
      'src/kit.ts': `export { default as passed } from './presentation/words.json';`,
    },
    code: `import «words», { «due» } from '../presentation/words.json';
      import * as all from «'../presentation/words.json'»;
      import { «passed» } from '../kit';
      import fees from './fees.json';
      export const both = [all];`,
    reports: [
      /`words` from the presentation layer \(src\/presentation\/words.json\)/,
      /`due`/,
      /`words.json`/,
      /`passed`/,
    ],
  },
  {
    name: 'a token is known by its shape or by its use',
    compilerOptions: { experimentalDecorators: true },
    files: {
      'src/application/keys.ts': `declare class Label<T> { constructor(name: string); readonly kind?: T; toString(): string }
        declare class Line<T> { constructor(name: string); add(job: T): Promise<void> }
        export const CLOCK = new Label<Date>('clock');
        export const mail = new Line<string>('mail');
        export enum Wanted { Clock }
        export enum Tokens { Silver }`,
    },
    code: `import { CLOCK, «mail», Wanted, «Tokens» } from '../application/keys';
      declare function Inject(key: unknown): ParameterDecorator;
      export class Desk { constructor(@Inject(Wanted.Clock) clock: Date, readonly coin = Tokens.Silver) {} }`,
    reports: [/`mail`/, /`Tokens`/],
  },
  {
    name: 'a sibling has the report for what is only passed on, unless a comment disables it there',
    settings: { oneReportPerCause: true },
    files: {
      'src/domain/requests.ts': `export { type LendRequest, lend } from '../application/lend';
        // eslint-disable-next-line
        export { Page } from '../presentation/page';`,
      'src/domain/views.ts': `export * from '../presentation/page';`,
    },
    code: `export { type LendRequest, «Page» } from './requests';
      export * from './views';
      import { TITLE, «Theme» } from './views';
      export { TITLE };
      export const theme = Theme.Dark;`,
    reports: [/`Page`/, /`Theme`/],
  },
  { name: 'tests may import anything', path: 'src/domain/desk.spec.ts', code: `import '../application/lend';` },
  {
    name: 'layer skipping is allowed by default',
    path: 'src/controllers/desk.ts',
    code: `import { MysqlLoans } from '../infra/mysql-loans';`,
  },
  {
    name: 'checkLayerSkipping leaves ports and the web framework alone',
    path: 'src/controllers/desk.ts',
    options: { checkLayerSkipping: true },
    code: `import Koa from 'koa';
      import { «Connection» } from 'mysql2';
      import { «MysqlLoans», type Shelves } from '../infra/mysql-loans';`,
    reports: [
      /^`Connection` comes from `mysql2`/,
      `${ADAPTER}. The presentation layer should reach it through the application layer.`,
    ],
  },
  {
    name: "a decorator of the wiring's is a mark for the container",
    path: 'src/application/renew.ts',
    compilerOptions: { experimentalDecorators: true },
    files: {
      'src/di/marks.ts': 'export const Service = (): ClassDecorator => () => {}; export const resolve = () => 1;',
      'src/presentation/marks.ts': 'export const Page = (): ClassDecorator => () => {};',
    },
    code: `import { Service, «resolve» } from '../di/marks'; import { «Page» } from '../presentation/marks';
      @Service() @Page() export class Renew { days = resolve(); }`,
    reports: [/`resolve` from the composition layer/, /`Page` from the presentation layer/],
  },
]);
