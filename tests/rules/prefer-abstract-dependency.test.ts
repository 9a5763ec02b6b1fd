import { ADAPTER, library } from '../layers/library';
import { type Fixture, runFixtures } from '../support/fixtures';

const adapter = `import type { MysqlLoans } from '../infra/mysql-loans';`;
const lends = `export class Desk { constructor(private readonly «store»: MysqlLoans) {} lend() { this.store.lend('1'); } }`;
const covers = (port: string) =>
  `\`store\` has a concrete type. ${ADAPTER}. \`${port}\` covers every use of it here: depend on that.`;

/** A fixture whose suggestion swaps the adapter for a port, in the import and in each annotation. */
function switches(name: string, port: string, body: string, more: Partial<Fixture> = {}): Fixture {
  const output = `import type { ${port} } from '../domain/loans';\n${body.replace(/[«»]/g, '').replaceAll('MysqlLoans', port)}`;
  const suggestion = { desc: `Change the type to \`${port}\`.`, output };
  return { name, code: `${adapter}\n${body}`, reports: [{ message: covers(port), suggestion }], ...more };
}

/** A fixture in which the port is named, but the switch could break something. */
function withholds(name: string, body: string, more: Partial<Fixture> = {}): Fixture {
  return { name, code: `${adapter}\n${body}`, reports: [covers('Loans')], ...more };
}

runFixtures('prefer-abstract-dependency', { files: library, path: 'src/service/desk.ts' }, [
  switches('a parameter property', 'Loans', lends, {
    compilerOptions: { noUnusedLocals: true, verbatimModuleSyntax: true },
  }),
  switches(
    'the smallest port, for an optional parameter and its field',
    'LoanReader',
    `export class Desk {
      readonly #store: MysqlLoans | undefined;
      constructor(«store»?: MysqlLoans) { this.#store = store; }
      total() { return this.#store?.count(); }
    }`,
  ),
  {
    name: 'a field that the base class declares with the concrete type',
    code: `${adapter}
      abstract class Counter { abstract store: MysqlLoans; }
      export class Desk extends Counter {
        constructor(readonly store: MysqlLoans) { super(); }
        lend() { this.store.lend('1'); }
      }`,
  },
  switches('a public field that nobody else reads', 'Loans', lends.replace('private ', '')),
  withholds(
    'a public field that somebody reads',
    `${lends.replace('private ', '')}
    export const tidy = (desk: Desk) => desk.store.reindex();`,
  ),
  withholds(
    'a private field read with brackets',
    `${lends}\nexport const tidy = (desk: Desk) => desk['store'].reindex();`,
  ),
  withholds(
    'a type taken from the constructor',
    `${lends}
    export const tidy = (store: ConstructorParameters<typeof Desk>[0]) => store.reindex();`,
  ),
  withholds('the class is the injection token', `declare const Service: ClassDecorator;\n@Service ${lends}`, {
    compilerOptions: { experimentalDecorators: true },
  }),
  {
    name: 'a type that is inferred from the default',
    code: `import { MysqlLoans } from '../infra/mysql-loans';\n${lends.replace(': MysqlLoans', ' = new MysqlLoans()')}`,
    reports: [covers('Loans')],
  },
  {
    name: 'a class that only holds a client is no record',
    files: {
      'src/infra/db.ts': `import { createConnection } from 'mysql2'; export class Db { link = createConnection(); }`,
    },
    code: `import type { Db } from '../infra/db'; export class Desk { constructor(«db»: Db) { db.link.close(); } }`,
    reports: [/Declare an interface with `link`/],
  },
  {
    name: 'a generic port keeps its argument',
    files: {
      'src/infra/table.ts': `export interface Rows<T> { first(): T }
        export class Table<T> implements Rows<T> { rows: T[] = []; first() { return this.rows[0]; } }`,
    },
    code: `import { Table } from '../infra/table';\nexport class Desk { constructor(«rows»: Table<string>) { rows.first().trim(); } }`,
    reports: [
      {
        message: /`Rows` covers every use/,
        suggestion: {
          desc: 'Change the type to `Rows`.',
          output: `import { type Rows } from '../infra/table';\nexport class Desk { constructor(rows: Rows<string>) { rows.first().trim(); } }`,
        },
      },
    ],
  },
  {
    name: 'no port covers the uses',
    code: `${adapter}
      declare function audit(store: MysqlLoans): void;
      export class A { constructor(private «store»: MysqlLoans) {} run() { this.store.lend('1'); this.store.reindex(); } }
      export class B { constructor(«store»: MysqlLoans) { store.count(); audit(store); } }
      export class C { constructor(private «kept»: MysqlLoans) {} all() { return [this.kept]; } }`,
    reports: [
      `\`store\` has a concrete type. ${ADAPTER}. Declare an interface with \`lend\` and \`reindex\`, and depend on that.`,
      /Declare an interface with at least `count`,/,
      /Declare an interface for what this class needs of it,/,
    ],
  },
  {
    name: 'a base class that does the I/O is no port',
    files: {
      'src/infra/books.ts': `import { createConnection } from 'mysql2';
        export abstract class Table { clear() { createConnection().close(); } }
        export class Books extends Table {}
        export type Stock = Books;`,
    },
    code: `import type { Stock } from '../infra/books';
      export class Desk { constructor(«stock»: (Stock | null)) { stock?.clear(); } }`,
    reports: [/`Stock` \(`Books`\) is concrete.*Declare an interface with `clear`/],
  },
  {
    name: 'ports, domain classes, records, methods and what a base class asks for',
    files: {
      'src/infra/base.ts': `import type { MysqlLoans } from './mysql-loans';
        export class LoanRow { isbn = ''; }
        export class Job { constructor(readonly store: MysqlLoans) {} }`,
    },
    code: `${adapter}
      import type { Fine, Loans } from '../domain/loans';
      import { Job, type LoanRow } from '../infra/base';
      export class Desk { constructor(a: Loans, b: Fine, c: LoanRow, d: Pick<MysqlLoans, 'count'>) {} use(e: MysqlLoans) {} }
      export class Nightly extends Job { constructor(store: MysqlLoans) { super(store); } }`,
  },
  {
    name: 'an adapter is silent, and so is code three classes from the I/O',
    code: `import type { Connection } from 'mysql2';
      export class Wire { constructor(private link: Connection) {} send() { this.link.close(); } }
      export class Post { constructor(private «wire»: Wire) {} send() { this.wire.send(); } }
      export class Reminders { constructor(private «post»: Post) {} send() { this.post.send(); } }
      export class Desk { constructor(private reminders: Reminders) {} close() { this.reminders.send(); } }`,
    reports: [/`Wire` → `mysql2`/, /`Post` → `Wire` → `mysql2`/],
  },
  {
    name: 'the inner layers answer for packages and for chains of any length',
    path: 'src/application/desk.ts',
    files: {
      'src/kit.ts': `import type { Connection } from 'mysql2';
        class Wire { constructor(readonly link: Connection) {} }
        class Post { constructor(readonly wire: Wire) {} }
        export class Reminders { constructor(readonly post: Post) {} send() {} }`,
    },
    code: `import type * as mysql from 'mysql2';
      import type { Reminders } from '../kit';
      export class Desk { constructor(«link»: mysql.Connection, «reminders»: Reminders) { link.close(); reminders.send(); } }`,
    reports: [/`Connection` comes from `mysql2`.*with `close`/, /`Reminders` → `Post` → `Wire` → `mysql2`/],
  },
  {
    name: 'a type that does not resolve',
    path: 'src/application/desk.ts',
    broken: true,
    code: `import type { Redis } from 'ioredis'; export class Desk { constructor(private cache: Redis) {} }`,
  },
  { name: 'wiring may know concrete types', path: 'src/di/desk.ts', code: `${adapter} ${lends.replace(/[«»]/g, '')}` },
  {
    name: 'a class in no layer that the domain uses is the adapter, and the port belongs in front of it',
    compilerOptions: { lib: ['es2022', 'dom'] },
    files: {
      'src/domain/renewal.ts': `import type { Shelf } from '../service/desk'; export class Renewal { constructor(readonly shelf: Shelf) {} }`,
    },
    code: `class Transport { get() { return fetch('/books'); } }
      export class Shelf { constructor(private transport: Transport) {} all() { return this.transport.get(); } }`,
  },
  {
    name: "a container's service that takes a facade of its I/O",
    compilerOptions: { lib: ['es2022', 'dom'], experimentalDecorators: true },
    code: `declare function Service(): ClassDecorator; interface Starts { start(): void } interface Pager { page(): Promise<Response> }
      @Service() class Hook implements Starts { start() {} page() { return fetch('/'); } }
      @Service() class PortedHook implements Pager { page() { return fetch('/'); } }
      @Service() export class Desk { constructor(private hook: Hook) {} ring() { this.hook.page(); } }
      @Service() export class Ported { constructor(private «hook»: PortedHook) {} ring() { this.hook.page(); } }
      export class Plain { constructor(private «hook»: Hook) {} ring() { this.hook.page(); } }`,
    reports: [/`Pager` covers every use/, /Declare an interface with `page`/],
  },
  {
    name: 'a container does not excuse an inner layer',
    path: 'src/application/desk.ts',
    compilerOptions: { lib: ['es2022', 'dom'], experimentalDecorators: true },
    files: {
      'src/hook.ts': `export declare function Service(): ClassDecorator; @Service() export class Hook { page() { return fetch('/'); } }`,
    },
    code: `import { Hook, Service } from '../hook';
      @Service() export class Desk { constructor(private «hook»: Hook) {} ring() { this.hook.page(); } }`,
    reports: [/Declare an interface with `page`/],
  },
  {
    name: 'an error takes the thing that it is about',
    code: `${adapter} export class Stale extends Error { constructor(store: MysqlLoans) { super(String(store.count())); } }`,
  },
  {
    name: 'a dependency that is not used needs no port',
    compilerOptions: { lib: ['es2022', 'dom'] },
    code: `class Hook { page() { return fetch('/'); } }
      export class Desk { constructor(readonly «hook»: Hook) {} } export const names = { hook: 'Hook' };
      export class Shelf { constructor(readonly «bell»: Hook) {} }
      export const ring = (shelf: Shelf) => shelf.bell.page();`,
    reports: [/This class uses no member of it: remove it\.$/, /Declare an interface for what this class needs/],
  },
  {
    name: 'a class that only borrows the shape of an adapter is none',
    compilerOptions: { lib: ['es2022', 'dom'] },
    files: {
      'src/parts.ts': `class Hook { page() { return fetch('/'); } path() { return '/'; } }
        type Shape<T> = Pick<T, keyof T>;
        export class Planner { constructor(private hook: Shape<Hook>) {} plan() { return this.hook.path(); } }
        export class Pagers { constructor(private hooks: Record<string, Hook>) {} all() { return this.hooks; } }`,
    },
    code: `import type { Pagers, Planner } from '../parts';
      export class Desk { constructor(private planner: Planner, private «pagers»: Pagers) {} run() { this.planner.plan(); this.pagers.all(); } }`,
    reports: [/^`pagers` has a concrete type/],
  },
  {
    name: 'one report for each cause: the import has it',
    path: 'src/application/desk.ts',
    settings: { oneReportPerCause: true },
    code: `${adapter}\n${lends.replace(/[«»]/g, '')}`,
  },
  withholds(
    'one report for each cause: outside the inner layers no import is reported',
    lends.replace('private ', '') + '\nexport const all = (desk: Desk) => desk.store;',
    {
      settings: { oneReportPerCause: true },
    },
  ),
  {
    name: 'members that reach none of the I/O of a base class',
    code: `import type { Connection } from 'mysql2';
      abstract class Table { constructor(protected link: Connection) {} }
      class Fees extends Table { due(days: number) { return days * 20; } waive() { this.link.close(); } }
      export class Sums { constructor(private fees: Fees) {} run() { return this.fees.due(1); } }
      export class Desk { constructor(private «fees»: Fees) {} run() { this.fees.waive(); } }`,
    reports: [/with `waive`/],
  },
  {
    name: "an ORM's operator is a part of a query",
    path: 'src/application/desk.ts',
    files: { 'node_modules/typeorm/index.d.ts': 'export declare class FindOperator { sql(): string }' },
    code: `import type { FindOperator } from 'typeorm';
      export class Desk { constructor(private due: FindOperator) {} list(find: (query: object) => void) { find({ where: { due: this.due } }); } }`,
  },
  {
    name: 'checkFunctions: not adapters, wiring, methods or callbacks',
    options: { checkFunctions: true },
    code: `${adapter} import type { Connection } from 'mysql2';
      export function lend(«store»: MysqlLoans) { store.lend('1'); }
      export const tidy = («store»?: MysqlLoans) => store?.reindex();
      export function close(link: Connection) { link.close(); }
      export function wire(store: MysqlLoans) { return { store }; }
      export const job = { run(store: MysqlLoans) { store.reindex(); } };
      export const counts = (all: MysqlLoans[]) => all.map((store: MysqlLoans) => store.count());`,
    reports: [covers('Loans'), /Declare an interface with `reindex`/],
  },
  {
    name: 'checkSketches: not a base class, nor what an entity is given',
    options: { checkSketches: true },
    compilerOptions: { lib: ['es2022', 'dom'] },
    code: `class Bell { ring() { console.log('ding'); } }
      class Link { /* to the database */ }
      class Lamp { flash() { console.log('on'); } } export class RedLamp extends Lamp {}
      export class Desk { constructor(private «bell»: Bell, private «link»: Link, private lamp: Lamp) {} call() { this.bell.ring(); this.lamp.flash(); } }
      export class Loan { status = 'open'; constructor(private bell: Bell) {} close() { this.status = 'closed'; this.bell.ring(); } }`,
    reports: [
      '`bell` has a concrete type. `Bell` does output: it prints in `ring`. Declare an interface with `ring`, and depend on that.',
      /`Link` is a sketch, with no working code yet. Declare an interface/,
    ],
  },
]);
