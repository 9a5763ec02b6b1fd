import { ADAPTER, library } from '../layers/library';
import { runFixtures } from '../support/fixtures';

const imports = `import { Fine, type Loans } from '../domain/loans';
  import { loans, MysqlLoans, openLoans } from '../infra/mysql-loans';`;

runFixtures('no-hidden-dependency', { files: library, path: 'src/desk/desk.ts' }, [
  {
    name: 'new, a static factory, a function and singletons',
    code: `${imports}
      export class Desk {
        private «made»: Loans = new MysqlLoans();
        readonly «#opened» = MysqlLoans.open();
        private «shared» = MysqlLoans.shared;
        private «global» = loans;
        static «fallback» = openLoans();
      }`,
    reports: [
      `\`Desk\` obtains \`made\` itself, so its callers and tests cannot pass in another. ${ADAPTER}. Take it as a constructor parameter.`,
      /`#opened`.*`MysqlLoans`/,
      /`shared`.*`MysqlLoans`/,
      /`global`.*`loans` is concrete/,
      /`fallback`.*`openLoans` is concrete/,
    ],
  },
  {
    name: 'assigned later, lazily, by choice or through a private method',
    code: `${imports}
      export const Desk = class {
        private a?: Loans; private b?: Loans; private c?: Loans; private d: Loans | null; private e: Loans;
        constructor(online: boolean) {
          const store = new MysqlLoans();
          this.«a» = store;
          this.«d» = online ? (new MysqlLoans() as Loans) : null;
          this.«e» = this.connect();
        }
        lend() { (this.«b» ??= new MysqlLoans()).lend('1'); this.«c» = this.c ?? new MysqlLoans(); }
        close() { this.a = undefined; }
        private connect() { return new MysqlLoans(); }
      };`,
    reports: [/^`Desk` obtains `a`/, /`d`/, /`e`/, /`b`/, /`c`/],
  },
  {
    name: 'a caller can choose',
    code: `${imports}
      export class Desk {
        private b: Loans; private c: Loans; private d: Loans = new MysqlLoans(); private e: Loans; private f: Loans;
        constructor(private a: Loans = new MysqlLoans(), options: { b?: Loans; c?: Loans } = {}) {
          const { c = new MysqlLoans() } = options;
          this.b = options.b || new MysqlLoans();
          this.c = c;
          this.e = this.connect();
          let f: Loans = new MysqlLoans();
          if (options.b) f = options.b;
          this.f = f;
        }
        use(other: Loans) { this.d = other; }
        protected connect(): Loans { return new MysqlLoans(); }
      }`,
  },
  {
    name: 'factories, also those that cache',
    code: `${imports}
      export class Stores {
        private static only?: Loans;
        private make = () => new MysqlLoans();
        private kind = MysqlLoans;
        static get(): Loans { return (Stores.only ??= new MysqlLoans()); }
        fresh(): Loans { return new MysqlLoans(); }
      }`,
  },
  {
    name: 'a class that uses its own getter is no factory',
    code: `${imports}
      export class Desk {
        private kept?: Loans;
        get store() { return (this.«kept» ??= new MysqlLoans()); }
        lend() { this.store.lend('1'); }
      }`,
    reports: [/`kept`/],
  },
  {
    name: 'values and collections',
    files: {
      'src/infra/kit.ts': `export class Signal<T> { private listeners: ((value: T) => void)[] = []; on(run: (value: T) => void) { this.listeners.push(run); } }
        export class LoanRow { isbn = ''; }
        export class Timeout extends Error { retry() {} }
        export const readHours = () => ({ opens: new Date(), days: ['mon'] });`,
    },
    code: `${imports}
      import { LoanRow, readHours, Signal, Timeout } from '../infra/kit';
      export class Desk {
        fine = MysqlLoans.fine(); own = new Fine(); table = MysqlLoans.TABLE; total = loans.count();
        stores = new Map<string, MysqlLoans>(); changed = new Signal<string>();
        row = new LoanRow(); failure = new Timeout(); hours = readHours();
      }`,
  },
  {
    name: 'a generic class that does I/O is no collection',
    files: {
      'src/infra/table.ts': `import { createConnection } from 'mysql2';
        export class Table<T> { private pending: T[] = []; flush() { createConnection().close(); } }`,
    },
    code: `import { Table } from '../infra/table'; export class Desk { private «rows» = new Table<string>(); }`,
    reports: [/`Table` is concrete/],
  },
  {
    name: 'a class in no layer that wraps a package is an adapter, and its user is not',
    code: `import { createConnection } from 'mysql2';
      export class Archive { private link = createConnection(); keep() { return this.link.execute('x'); } }
      export class Desk { private «archive» = new Archive(); }`,
    reports: [/`Archive`, in src\/desk\/desk.ts, is infrastructure by what it uses \(`Archive` → `mysql2`\)/],
  },
  {
    name: 'in a layer, a package is a dependency like any other',
    path: 'src/application/desk.ts',
    code: `import * as mysql from 'mysql2';
      export class Desk { private «link» = mysql.createConnection(); private failure = new mysql.QueryError(); }`,
    reports: [/`Connection` comes from `mysql2`, a database package/],
  },
  {
    name: 'outer code may own its server',
    path: 'src/controllers/site.ts',
    files: { 'src/server.ts': `import Koa from 'koa'; export class Server { koa = new Koa(); start() {} }` },
    code: `import Koa from 'koa';
      import { Server } from '../server';
      export class Site { private app = new Koa(); private server = new Server(); }`,
  },
  {
    name: 'the parts of one machine',
    files: {
      'src/desk/wire.ts': `import { createConnection } from 'mysql2';
        import type { Cursor } from './desk';
        export class Wire { link = createConnection(); send(from: Cursor) { return from; } }`,
    },
    code: `import { Wire } from './wire'; export class Cursor { private wire = new Wire(); }`,
  },
  {
    name: 'a class that only calls a helper from an infrastructure folder',
    files: { 'src/infra/text.ts': 'export const trim = (text: string) => text.trim();' },
    code: `import { trim } from '../infra/text';
      class Labels { of(title: string) { return trim(title); } }
      export class Desk { private labels = new Labels(); }`,
  },
  ...['src/adapters/desk.ts', 'src/di/desk.ts', 'src/test/desk.ts'].map((path) => ({
    name: `${path} may know concrete types`,
    path,
    code: `${imports} export class Desk { private store = new MysqlLoans(); }`,
  })),
  {
    name: "a base class's setter, or a field that is only its first value, leaves the choice open",
    compilerOptions: { lib: ['es2022', 'dom'] },
    code: `class Probe { ping() { return fetch('/'); } }
      class Box { protected probe?: Probe; withProbe(probe: Probe) { this.probe = probe; } }
      class Crate { protected probe?: Probe; constructor(probe?: Probe) { this.probe = probe; } }
      export class Kafka extends Box { constructor() { super(); this.probe = new Probe(); } }
      export class Search extends Box { private defaultProbe = new Probe(); start() { this.withProbe(this.defaultProbe); } }
      export class Fixed extends Crate { constructor() { super(); this.«probe» = new Probe(); } }`,
    reports: [/^`Fixed` obtains `probe` itself/],
  },
  {
    name: 'a function that may hand back what the class was given',
    compilerOptions: { lib: ['es2022', 'dom'] },
    code: `class Probe { constructor(readonly url: string) {} ping() { return fetch(this.url); } }
      function asProbe(given: Probe | string) { if (given instanceof Probe) return given; return new Probe(given); }
      function probeAt(url: string) { return new Probe(url); }
      export class Open { private probe; constructor(given: Probe | string) { this.probe = asProbe(given); } run() { return this.probe.ping(); } }
      export class Shut { private probe; constructor(url: string) { this.«probe» = probeAt(url); } run() { return this.probe.ping(); } }`,
    reports: [/^`Shut` obtains/],
  },
  {
    name: 'a fallback is known by its use, and not by its name',
    code: `${imports}
      export class Desk {
        private usual = new MysqlLoans(); private «defaultStore» = new MysqlLoans();
        lend(given?: Loans) { (given ?? this.usual).lend('1'); this.defaultStore.lend('1'); }
      }`,
    reports: [/`defaultStore`/],
  },
  {
    name: 'what is opened for each call is not asked for as a constructor parameter',
    code: `${imports}
      export class Desk {
        private a?: Loans; private b?: Loans; private c?: Loans; private d?: Loans;
        constructor() { this.start(); }
        lend() { this.«a» = new MysqlLoans(); this.a.lend('1'); }
        open() { if (!this.b) this.«b» = new MysqlLoans(); if (!this.c) this.«c» = new MysqlLoans(); }
        close() { this.b = undefined; }
        private start() { this.«d» = new MysqlLoans(); }
      }`,
    reports: [
      `\`Desk\` obtains \`a\` itself, in a method that may do so on each call, so its callers and tests cannot pass in another. ${ADAPTER}. Let the class be given a function that makes one.`,
      /a function that makes one\.$/,
      /constructor parameter\.$/,
      /constructor parameter\.$/,
    ],
  },
  {
    name: "an ORM's operator is a part of a query",
    path: 'src/application/desk.ts',
    files: {
      'node_modules/typeorm/index.d.ts':
        'export declare class FindOperator { sql(): string } export declare function IsNull(): FindOperator;',
    },
    code: `import { IsNull } from 'typeorm';
      export class Desk { private open = IsNull(); list(find: (query: object) => void) { find({ where: { back: this.open } }); } }`,
  },
  {
    name: 'one report for each cause: the import has it',
    path: 'src/application/desk.ts',
    settings: { oneReportPerCause: true },
    code: `${imports} export class Desk { private store: Loans = MysqlLoans.open(); lend() { this.store.lend('1'); } }`,
  },
  {
    name: 'members that reach none of the I/O of a base class',
    code: `import { createConnection } from 'mysql2';
      class Table { protected link = createConnection(); }
      class Fees extends Table { due(days: number) { return days * 20; } waive() { this.link.close(); } }
      export class Desk { private sums = new Fees(); private «fees» = new Fees(); run() { this.sums.due(1); this.fees.waive(); } }`,
    reports: [/`fees`/],
  },
  {
    name: 'checkLocals: made and used in a method, a function or a callback',
    options: { checkLocals: true },
    code: `${imports}
      export class Desk { lend() { const «store» = MysqlLoans.open(); store.lend('1'); } count = () => new «MysqlLoans»().count(); }
      export function lendAll(all: string[]) { all.forEach((isbn) => { let «store»; store = openLoans(); store.lend(isbn); }); }`,
    reports: [
      `\`Desk.lend\` obtains \`store\` itself, so its callers and tests cannot pass in another. ${ADAPTER}. Let it be given a function that makes one, or the object itself if calls can share it.`,
      /^`Desk.count` obtains `MysqlLoans`/,
      /^`lendAll` obtains `store`/,
    ],
  },
  {
    name: 'checkLocals: factories, wiring, entry points and choices',
    options: { checkLocals: true },
    code: `${imports}
      class Report { constructor(private store: MysqlLoans) {} size() { return this.store.count(); } }
      export function make() { const store = new MysqlLoans(); store.reindex(); return store; }
      export function wire() { const store = new MysqlLoans(); store.reindex(); return new Report(store).size(); }
      export function lend(given?: Loans) { let store = given; if (!store) store = new MysqlLoans(); store.lend('1'); }
      export function fine() { const owed = MysqlLoans.fine(); return owed.due(); }
      function start() { const store = new MysqlLoans(); store.reindex(); }
      start();
      (() => { new MysqlLoans().reindex(); })();`,
  },
  {
    name: 'checkSketches: a class that only prints, or is not written yet',
    options: { checkSketches: true, checkLocals: true },
    compilerOptions: { lib: ['es2022', 'dom'] },
    code: `class Bell { static only() { return new Bell(); } ring(times: number) { for (let i = 0; i < times; i++) console.log('ding'); } }
      class Ledger { add(_isbn: string) { /* insert a row */ } }
      class Samples { all() { return [{ isbn: '1' }]; } }
      class Scanner {}
      export class Desk {
        private «bell» = Bell.only(); private «samples» = new Samples(); private «scanner» = new Scanner();
        lend() { this.bell.ring(this.samples.all().length); const «ledger» = new Ledger(); ledger.add('1'); }
      }`,
    reports: [
      '`Desk` obtains `bell` itself, so its callers and tests cannot pass in another. `Bell` does output: it prints in `ring`. Take it as a constructor parameter.',
      /`Samples` is a sketch, with no working code in `all`/,
      /`Scanner` is a sketch, with no working code yet/,
      /`Ledger` is a sketch, with no working code in `add`/,
    ],
  },
  {
    name: 'checkSketches: state, records, null objects, parts, adapters and wiring',
    options: { checkSketches: true },
    compilerOptions: { lib: ['es2022', 'dom'] },
    code: `interface Alarm { raise(): void }
      class Bell { ring() { console.log('ding'); } }
      class Rules { limit = 3; check() { /* compare with the limit */ } }
      class Quiet implements Alarm { raise() {} }
      class Count { n = 0; add() { this.n++; console.log(this.n); } }
      class Card { name = ''; initial() { return this.name[0]; } show() { console.log(this.name); } }
      class View { constructor(private desk: Desk) {} show() { console.log(this.desk); } }
      export class Desk {
        private rules = new Rules(); private quiet = new Quiet(); private count = new Count(); private card = new Card(); private view = new View(this);
        run() { this.rules.check(); this.quiet.raise(); this.count.add(); this.card.show(); this.view.show(); }
      }
      export class BellAlarm implements Alarm { private bell = new Bell(); raise() { this.bell.ring(); } }
      class Door { constructor(readonly bell: { ring(): void }) {} }
      export class Building { private bell = new Bell(); door = new Door(this.bell); }`,
  },
  {
    name: 'a helper that only tests import',
    files: { 'src/desk/fines.test.ts': `import { Desk } from './desk'; export const desk = new Desk();` },
    code: `${imports} export class Desk { private store = new MysqlLoans(); }`,
  },
  {
    name: 'one report for each cause: a disabled import leaves the report to the field',
    path: 'src/application/desk.ts',
    settings: { oneReportPerCause: true },
    code: `/* eslint-disable */\nimport { MysqlLoans } from '../infra/mysql-loans';\nexport class Shelf { private kept = new MysqlLoans(); }\n/* eslint-enable */
      export class Desk { private «store» = new MysqlLoans(); }`,
    reports: [/`store`/],
  },
]);
