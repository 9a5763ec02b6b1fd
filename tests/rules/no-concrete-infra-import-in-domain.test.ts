import { ADAPTER, library, withDom } from '../layers/library';
import { runFixtures } from '../support/fixtures';

const usePort = 'The domain layer should depend on `Loans`, which it implements.';
const declarePort = 'The domain layer should declare an interface for what it needs, and be given an implementation.';
const nodeRequire = { 'src/env.d.ts': 'declare function require(name: string): any;' };

runFixtures('no-concrete-infra-import-in-domain', { files: library, path: 'src/domain/desk.ts' }, [
  {
    name: 'a class, an instance and a function',
    code: `import { «MysqlLoans», «loans», LOANS, «openLoans» } from '../infra/mysql-loans';`,
    reports: [
      `${ADAPTER}. ${usePort}`,
      `\`loans\` is concrete infrastructure, declared in src/infra/mysql-loans.ts. ${usePort}`,
      '`openLoans` is concrete infrastructure, declared in src/infra/mysql-loans.ts. If it does no I/O, move it out of the infrastructure; otherwise the domain layer should be given it as a parameter.',
    ],
  },
  {
    name: 'a generic class with no I/O may only be in the wrong folder',
    files: {
      'src/domain/rack.ts': 'export interface Rack<T> { put(item: T): void }',
      'src/infra/tools.ts': `import type { Rack } from '../domain/rack';
        export interface Source<T> { on(listen: (value: T) => void): void }
        export class Signal<T> implements Source<T> { on() {} }
        export class Lazy<T> { value?: T; get() { return this.value; } }
        export class MemoryRack<T> implements Rack<T> { put() {} }`,
    },
    code: `import { «Signal», «Lazy», «MemoryRack» } from '../infra/tools';`,
    reports: [
      /No I\/O was found in it: .* should depend on `Source`\.$/,
      /No I\/O was found in it: .* should depend on an interface\.$/,
      /should depend on `Rack`, which it implements\.$/,
    ],
  },
  {
    name: 'a neighbour in the domain that passes infrastructure on, beside what it declares',
    files: { 'src/domain/near.ts': `export class Near {} export { MysqlLoans } from '../infra/mysql-loans';` },
    code: `import { Near, «MysqlLoans» } from './near.js';`,
    reports: [`${ADAPTER}. ${usePort}`],
  },
  {
    name: 'abstractions, enums, tokens and written data',
    files: {
      'src/infra/keys.ts': `declare class InjectionToken<T> { constructor(name: string); of(): T }
        type Token = string | (new () => object);
        export abstract class Catalogue { abstract find(): void }
        export enum Dialect { Mysql }
        export const TABLES = Object.freeze({ loans: 'loans', limits: [1, 2] });
        export const CLOCK = new InjectionToken<Date>('clock');
        export const MAILER: Token = 'mailer';
        export class Keys { static readonly loans = Symbol.for('loans'); private constructor() {} }
        export namespace Rows { export interface Loan { id: string } export const SIZE = 3; }
        export const PORT = Number('3306');`,
    },
    code: `import { Catalogue, Dialect, TABLES, CLOCK, MAILER, Keys, Rows, PORT } from '../infra/keys';
      import { type Shelves, LOANS } from '../infra/mysql-loans';`,
  },
  {
    name: 'renames, aliases and default exports show both names',
    files: {
      'src/kit/index.ts': `export { MysqlLoans as Ledger } from '../infra/mysql-loans';
        export type Store = import('../infra/mysql-loans').MysqlLoans | null;`,
      'src/infra/printer.ts': 'export default { print() {} };',
      'src/infra/branch.ts': `const detect = () => ({ floors: 2 }); export const branch = detect();`,
    },
    code: `import type { «Ledger», «Store» } from '../kit';
      import «printer» from '../infra/printer';
      import { «branch» } from '../infra/branch';`,
    reports: [
      /^`Ledger` \(`MysqlLoans`\) is concrete infrastructure, declared in src\/infra\/mysql-loans.ts/,
      /^`Store` \(`MysqlLoans`\) is concrete/,
      `\`printer\` is concrete infrastructure, declared in src/infra/printer.ts. ${declarePort}`,
      /^`branch` is concrete/,
    ],
  },
  {
    name: 'a base class that does the I/O, or a marker, is no port',
    files: {
      'src/infra/tables.ts': `import { createConnection } from 'mysql2';
        interface Marked {}
        abstract class Table { protected link = createConnection(); }
        export class Books extends Table implements Marked {}`,
    },
    code: `import { «Books» } from '../infra/tables';`,
    reports: [`\`Books\` is concrete infrastructure, declared in src/infra/tables.ts. ${declarePort}`],
  },
  {
    name: 'packages, installed or not, also through a barrel',
    broken: true,
    files: { 'src/kit.ts': `export { Kafka as Bus } from 'kafkajs'; export * from 'mysql2';` },
    code: `import type { «Row» } from 'mysql2';
      import * as fs from «'node:fs/promises'»;
      import { «Bus», «Connection» } from '../kit';
      import { join } from 'node:path';
      import { pipe } from 'fp-ts/function';
      import { gone } from '../infra/missing';`,
    reports: [
      `\`Row\` comes from \`mysql2\`, a database package. ${declarePort}`,
      `\`node:fs/promises\` comes from \`node:fs\`, a file system package. ${declarePort}`,
      /^`Bus` \(`Kafka`\) comes from `kafkajs`, a queue package/,
      /^`Connection` comes from `mysql2`/,
    ],
  },
  {
    name: 'types that expose a package, at any depth',
    broken: true,
    files: {
      'src/infra/feeds.ts': `import type { RowSource } from './mysql-loans';
        export interface Feed { source(): RowSource; parent: Feed }
        export type Cache = { client: import('ioredis').Redis };`,
    },
    code: `import type { «Feed», «Cache» } from '../infra/feeds';`,
    reports: [
      `\`Feed\`, in src/infra/feeds.ts, exposes the types of an infrastructure package (\`Feed\` → \`RowSource\` → \`mysql2\`). ${declarePort}`,
      /`Cache` → `ioredis`/,
    ],
  },
  {
    name: 'forms that list no names',
    files: nodeRequire,
    code: `import * as all from «'../infra/mysql-loans'»;
      import old = require(«'../infra/mysql-loans'»);
      export * as store from «'../infra/mysql-loans'»;
      export import passed = require(«'../infra/mysql-loans'»);
      export const kept = [all, old.loans, require(«'../infra/mysql-loans'»).openLoans];
      export const late = () => import(«'../infra/mysql-loans'»).then(({ loans }) => loans);
      export type Whole = typeof import(«'../infra/mysql-loans'»);`,
    reports: [/^`\w+` is concrete/, /^`loans`/, /concrete/, /concrete/, /^`openLoans`/, /^`loans`/, /concrete/],
  },
  {
    name: 'a namespace is judged by the members that are used',
    files: {
      ...nodeRequire,
      'src/kit.ts': `export * as store from './infra/mysql-loans';`,
      'src/infra/sql.ts': 'export namespace Sql { export const KEY = 1; export class Query {} }',
    },
    code: `import * as direct from '../infra/mysql-loans';
      import * as kit from '../kit';
      import { store } from '../kit';
      import * as sql from '../infra/sql';
      export const keys = [sql.Sql.KEY, direct.LOANS, direct['LOANS'], kit.store.LOANS, store.LOANS];
      export const { LOANS } = require('../infra/mysql-loans');
      export async function late() { const module = await import('../infra/mysql-loans'); return module.LOANS; }
      export type Both = direct.Shelves | import('../kit').store.Shelves;
      export function local(require: (name: string) => void) { require('mysql2'); }`,
  },
  {
    name: 'side effects',
    files: {
      'src/infra/patch.ts': `Object.assign(globalThis, { patched: true });`,
      'src/infra/shapes.ts': 'export interface Shape { sides: number }',
      'src/warm-up.ts': `import { openLoans } from './infra/mysql-loans'; openLoans().count();`,
      'src/polyfill.ts': 'Object.freeze(Array.prototype); export {};',
    },
    code: `import «'../infra/patch'»;
      import «'../warm-up'»;
      import '../infra/shapes';
      import '../polyfill';`,
    reports: [
      `\`../infra/patch\` is concrete infrastructure, declared in src/infra/patch.ts. ${declarePort}`,
      /in src\/warm-up.ts, is infrastructure by what it uses \(`..\/warm-up` → `openLoans` → `MysqlLoans`\)/,
    ],
  },
  {
    name: 'code in no layer that extends, holds or calls infrastructure',
    compilerOptions: withDom,
    files: {
      ...nodeRequire,
      'src/infra/text.ts': 'export const trim = (text: string) => text.trim();',
      'src/kit.ts': `import * as mysql from 'mysql2';
        import { loans } from './infra/mysql-loans';
        import { trim } from './infra/text';
        type Link = mysql.Connection;
        abstract class Base { constructor(protected link: Link) {} }
        export class Storage extends Base {}
        export class Archive { constructor(readonly storage: Storage) {} name() { return trim(' a'); } }
        export class Counter { private source: { count(): number }; constructor() { this.source = loans; } }
        export const remember = (isbn: string) => window.localStorage.setItem('last', isbn);
        export async function purge() { const driver = await import('mysql2'); driver.createConnection(); }
        export function report() { console.log(require('mysql2').createConnection()); }
        export const current = () => loans;
        export const title = (text: string) => trim(text);`,
    },
    code: `import { «Archive», «Counter», «remember», «purge», «report», «current», «title» } from '../kit';`,
    reports: [
      `\`Archive\`, in src/kit.ts, is infrastructure by what it uses (\`Archive\` → \`Storage\` → \`Base\` → \`mysql2\`). ${declarePort}`,
      /`Counter` → `loans`/,
      /`remember` → `localStorage`/,
      /`purge` → `mysql2`/,
      /`report` → `mysql2`/,
      /`current` → `loans`/,
      /`title` → `trim`/,
    ],
  },
  {
    name: 'what does not make code infrastructure',
    compilerOptions: withDom,
    files: {
      'src/env.d.ts': 'declare var process: { env: Record<string, string> };',
      'src/infra/logger.ts': 'export class FileLogger { info(text: string) { return text; } }',
      'src/kit.ts': `import { isRow, QueryError, type Row } from 'mysql2';
        import type { Loans } from './domain/loans';
        import { FileLogger } from './infra/logger';
        import { MysqlLoans } from './infra/mysql-loans';
        export class Noisy { private out = new FileLogger(); run() { this.out.info('x'); console.log(process.env.A); } }
        export const stamp = () => Date.now() + Math.random();
        export class Named { table = MysqlLoans.TABLE; }
        export class Polite { constructor(private loans: Loans) {} run() { this.loans.lend('1'); } }
        export class Parsed { constructor(private row: Row) {} text() { return this.row.fields.join(); } }
        export function check(value: unknown) { if (!isRow(value)) throw new QueryError(); }
        export function ping(fetch: () => void): void { fetch(); pong(); }
        function pong(): void { ping(pong); }`,
    },
    code: `import { Noisy, stamp, Named, Polite, Parsed, check, ping } from '../kit';`,
  },
  {
    name: 'a paths alias that shares a name with a package',
    compilerOptions: { paths: { redis: ['./src/kit.ts'], '@infra/*': ['./src/infra/*'] } },
    files: { 'src/kit.ts': 'export const slug = (text: string) => text;' },
    code: `import { slug } from 'redis'; import { «MysqlLoans» } from '@infra/mysql-loans';`,
    reports: [`${ADAPTER}. ${usePort}`],
  },
  {
    name: 'allowTypeImports',
    options: { allowTypeImports: true },
    code: `import type { MysqlLoans } from '../infra/mysql-loans';
      import type * as mysql from 'mysql2';
      import { type Connection, «createConnection» } from 'mysql2';
      export type { Row } from 'mysql2';
      export type * from 'koa';
      export type Link = import('mysql2').Connection;`,
    reports: [/^`createConnection`/],
  },
  { name: 'layers', options: { layers: ['application'] }, code: `import { Connection } from 'mysql2';` },
  {
    name: 'the catalogue as the settings change it',
    broken: true,
    settings: { allowedPackages: ['mysql2'], infrastructurePackages: ['@town/*'] },
    code: `import { Connection } from 'mysql2';
      import type { RowSource } from '../infra/mysql-loans';
      import { «send» } from '@town/post/v2';`,
    reports: [`\`send\` comes from \`@town/post\`, an infrastructure package. ${declarePort}`],
  },
  {
    name: 'wiring, even with a leftover function',
    path: 'src/use-cases/lend/index.ts',
    code: `import { MysqlLoans } from '../../infra/mysql-loans';
      function scratch() {}
      scratch();
      const store = new MysqlLoans();
      export { store };`,
  },
  {
    name: 'an index file that uses what it constructs is no wiring',
    path: 'src/use-cases/lend/index.ts',
    code: `import { «MysqlLoans» } from '../../infra/mysql-loans';
      const store = new MysqlLoans();
      export const total = store.count();`,
    reports: [/The application layer should depend on `Loans`/],
  },
  {
    name: 'a barrel that holds a map is no wiring',
    path: 'src/application/index.ts',
    code: `export { «MysqlLoans» } from '../infra/mysql-loans'; export const seen = new Map();`,
    reports: [/The application layer/],
  },
  {
    name: 'a decorator cannot be injected, so the advice is to map',
    broken: true,
    code: `import { «Entity» } from 'typeorm'; @Entity() export class Loan {}`,
    reports: [/Keep the decorated class in the infrastructure, and map it to a plain one in the domain layer\.$/],
  },
  {
    name: 'a decorator of methods wraps them, unless it is the hook of an ORM',
    broken: true,
    files: { 'src/infra/traced.ts': 'export function Traced(): MethodDecorator { return () => {}; }' },
    code: `import { «Traced» } from '../infra/traced'; import { «BeforeInsert» } from 'typeorm';
      export class Loan { @Traced() renew() {} @BeforeInsert() stamp() {} }`,
    reports: [/Put the decorator on an adapter that calls the domain layer, or move it/, /Keep the decorated class/],
  },
  {
    name: 'the advice follows the use: operators, tables, data, bases and injected clients',
    broken: true,
    compilerOptions: { experimentalDecorators: true },
    files: {
      'src/db/tables.ts': `import { pgTable } from 'drizzle-orm/pg-core'; export const books = pgTable('books');`,
    },
    code: `import { «eq» } from 'drizzle-orm';
      import { «books» } from '../db/tables';
      import { «QueryError» } from 'mysql2';
      import { «Model», type «WhereOptions» } from 'sequelize';
      import { «InjectRepository» } from '@nestjs/typeorm';
      export const byIsbn = (isbn: string, more: WhereOptions) => [eq(books.isbn, isbn), more];
      export const isRetried = (error: unknown) => error instanceof QueryError;
      export class Book extends Model { constructor(@InjectRepository(Book) all: unknown) { super(); } }`,
    reports: [
      '`eq` comes from `drizzle-orm`, a database package. Move the queries into the infrastructure, and have the domain layer ask for their results in its own terms.',
      /^`books`.* Move the queries/,
      /Let an adapter translate at the boundary, so that the domain layer sees only types of its own\.$/,
      /Move the class that extends it/,
      /^`WhereOptions`.* Let an adapter translate/,
      /should declare an interface for what it needs/,
    ],
  },
  {
    name: 'the members that a port would need',
    files: {
      'src/infra/post.ts': 'export class Post { send() {} track() {} weigh() {} } export class Van { load() {} }',
    },
    code: `import { «MysqlLoans» } from '../infra/mysql-loans';
      import { «Post», «Van» } from '../infra/post';
      export class Desk {
        private readonly post;
        private van = new Van();
        constructor(private loans: MysqlLoans, post: Post) { this.post = post; }
        close() { this.loans.count(); this.loans.reindex(); this.post.send(); this.van.load(); return this.van; }
      }
      export const follow = ({ post }: { post?: Post }) => post?.track();`,
    reports: [
      `${ADAPTER}. ${usePort} This file uses \`count\` and \`reindex\`, so add \`reindex\` to it.`,
      /an interface with `send` and `track`, and be given/,
      /an interface with at least `load`, and be given/,
    ],
  },
  {
    name: 'the names of one package in one statement share a report',
    settings: { oneReportPerCause: true },
    files: { 'src/kit.ts': `export * from 'mysql2'; export type { Context } from 'koa';` },
    code: `import { «Connection», type «Context», createConnection, QueryError } from '../kit';
      import { «isRow» } from 'mysql2';
      import { «MysqlLoans», «loans» } from '../infra/mysql-loans';
      export const close = (link: Connection) => link.close();`,
    reports: [
      '`Connection`, `createConnection` and `QueryError` come from `mysql2`, a database package. The domain layer should declare an interface with `close`, and be given an implementation.',
      /^`Context`/,
      /^`isRow`/,
      /^`MysqlLoans`/,
      /^`loans`/,
    ],
  },
  {
    name: 'a class that only inherits a connection is judged by the members that are used',
    files: {
      'src/kit.ts': `import type { Connection } from 'mysql2';
        class Service { constructor(protected link: Connection) {} protected run() { return this.link.execute(''); } }
        export class Fees extends Service { due(days: number) { return days * this.rate(); } rate() { return 20; } }
        export class Fines extends Service { due() { return this.load(); } load() { return super.run(); } }
        export class Dues extends Service { due() { return 1; } }`,
    },
    code: `import type { Fees, «Fines», «Dues» } from '../kit';
      export const total = (fees: Fees, fines: Fines, dues: Dues) => [fees.due(1), fines.due(), dues.due(), dues];`,
    reports: [/^`Fines`/, /^`Dues`/],
  },
  {
    name: 'an abstract class that does I/O',
    compilerOptions: withDom,
    files: {
      'src/infra/bases.ts': `export abstract class Remote { protected get() { return fetch('/'); } }
        export abstract class Mirror extends Remote {}
        export abstract class Named { abstract name: string; title() { return this.name.trim(); } }`,
    },
    code: `import { «Mirror», Named } from '../infra/bases'; export class Covers extends Mirror {}`,
    reports: [/\(`Mirror` → `Remote` → `fetch`\)\. Move the class that extends it/],
  },
  {
    name: 'an adapter in no layer fills a port from outside the program, and a strategy does not',
    broken: true,
    compilerOptions: withDom,
    files: {
      'src/domain/ports.ts': `export interface Chime { ring(): void } export type Clock = () => number;
        export interface Digest { of(text: string): Promise<string> } export interface Fee { of(days: number): number }`,
      'src/kit.ts': `import { hash } from 'argon2'; import { round } from 'lodash';
        import type { Chime, Clock, Digest, Fee } from './domain/ports';
        const show = () => alert('Due');
        export const chime = { ring: () => show() } satisfies Chime;
        export const makeChime = async (): Promise<Chime> => ({ ring() { document.title = 'Due'; } });
        export const clock: Clock = () => Date.now();
        export class Argon implements Digest { of(text: string) { return hash(text); } }
        export class Flat implements Fee { of(days: number) { console.log(days); return round(days); } }`,
    },
    code: `import { «chime», «makeChime», «clock», «Argon», Flat } from '../kit';`,
    reports: [
      '`chime`, in src/kit.ts, is an adapter for `Chime` (`chime` → `show` → `alert`). The domain layer should depend on `Chime`, which it implements.',
      /adapter for `Chime` \(`makeChime` → `document`\)/,
      /adapter for `Clock`/,
      /adapter for `Digest` \(`Argon` → `argon2`\)/,
    ],
  },
  {
    name: 'an unlisted package is judged by what it needs and by its client’s shape',
    settings: { allowedPackages: ['trusted'] },
    files: {
      'node_modules/covers/package.json': '{ "dependencies": { "covers-core": "1" } }',
      'node_modules/covers-core/package.json': '{ "dependencies": { "axios": "1" } }',
      'node_modules/covers/index.d.ts': `export declare class Covers { images: { list(): Promise<string[]> } }
        export declare function sizeOf(name: string): number; export interface Cover { url: string }`,
      'node_modules/isbns/package.json': '{}',
      'node_modules/isbns/index.d.ts': `export declare function open(options: { apiKey: string }): { find(): Promise<void> };
        export declare class Link { constructor(url: string); host(): string }
        export declare function schema(options: { hostname?: RegExp }): { check(): Promise<boolean> };`,
      'node_modules/lanes/package.json':
        '{ "peerDependencies": { "redis": "4" }, "peerDependenciesMeta": { "redis": { "optional": true } } }',
      'node_modules/lanes/index.d.ts': 'export declare class Lane { add(job: () => void): Promise<void> }',
      'node_modules/trusted/package.json': '{ "dependencies": { "axios": "1" } }',
      'node_modules/trusted/index.d.ts': 'export declare function check(): Promise<void>;',
    },
    code: `import { «Covers», sizeOf, type Cover } from 'covers';
      import * as isbns from «'isbns'»;
      import { Link, schema } from 'isbns';
      import { Lane } from 'lanes';
      import { check } from 'trusted';
      export const registry = isbns.open({ apiKey: '' });`,
    reports: [
      /^`Covers` comes from `covers`, a client package that depends on `axios`\./,
      /^`open` comes from `isbns`, a client package that connects by `apiKey`\./,
    ],
  },
  {
    name: 'vector stores, agents and MCP, and a queue that looks like a token',
    broken: true,
    files: { 'src/infra/jobs.ts': `import { Queue } from 'bullmq'; export const jobs = new Queue<string>('jobs');` },
    code: `import { «QdrantClient» } from '@qdrant/js-client-rest';
      import { «Agent» } from '@openai/agents';
      import { «Client» } from '@modelcontextprotocol/sdk/client/index.js';
      import { «jobs» } from '../infra/jobs';`,
    reports: [/a database package/, /a model package/, /a network package/, /`jobs` → `bullmq`/],
  },
  {
    name: 'process.getBuiltinModule',
    broken: true,
    code: `import { getBuiltinModule } from 'node:process';
      export const a = [process.getBuiltinModule(«'fs'»), globalThis.process?.getBuiltinModule?.(«'node:net'»)];
      export const b = [getBuiltinModule(«'node:fs'»), process.getBuiltinModule('node:path')];
      export const c = (process: { getBuiltinModule(id: string): void }) => process.getBuiltinModule('fs');`,
    reports: [/^`fs` is a file system package/, /^`node:net`/, /^`node:fs`/],
  },
]);
