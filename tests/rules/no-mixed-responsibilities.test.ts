import { runFixtures } from '../support/fixtures';

const files = {
  'node_modules/mongodb/index.d.ts': `export declare class Db { insert(name: string): void }
export declare class ObjectId { static isValid(id: string): boolean }`,
  'node_modules/mysql2/index.d.ts': 'export declare function query(text: string): void;',
  'node_modules/stripe/index.d.ts': 'export default class Stripe { charges: { create(cents: number): void } }',
};

const kitchen = `
  private orders: string[] = [];
  private shifts = new Map<string, number>();
  order(dish: string) { if (dish) this.orders.push(dish); }
  serve() { return this.orders.shift() ?? 'nothing'; }
  backlog() { return this.orders.length > 3; }
  clockIn(cook: string) { this.shifts.set(cook, Date.now()); }
  clockOut(cook: string) { if (this.shifts.has(cook)) this.shifts.delete(cook); }
  cooks() { return [...this.shifts.keys()]; }`;

const groups =
  'The methods of `Kitchen` fall into groups that, logging aside, share no field and no call: `order`, `serve` and `backlog` between them use `orders`; `clockIn`, `clockOut` and `cooks` between them use `shifts`. Make each group a class.';

runFixtures('no-mixed-responsibilities', { files }, [
  { name: 'two groups that share nothing', code: `export class «Kitchen» {${kitchen} }`, reports: [groups] },
  {
    name: 'a logger ties nothing together',
    code: `export class «Kitchen» {
      constructor(private readonly logger: { info(text: string): void }) {}
      ${kitchen.replace(/\) \{ if/g, ') { this.logger.info("x"); if')} }`,
    reports: [groups],
  },
  {
    name: 'a method that uses both',
    code: `export class Kitchen {${kitchen} load() { return this.orders.length / this.shifts.size; } }`,
  },
  {
    name: 'a private helper that both call',
    code: `export class Kitchen {${kitchen.replace(/\) \{ if/g, ') { this.check(); if')} private check() { if (Date.now() < 0) throw new Error(); } }`,
  },
  {
    name: 'whoever is handed `this` may use the visible field of the other group',
    code: `declare function notify(kitchen: Kitchen): void;
      export class Kitchen {${kitchen.replace('private shifts', 'shifts').replace('if (dish)', 'notify(this); if (dish)')} }`,
  },
  {
    name: 'inherited members may share state',
    code: `class Base { protected touch() {} }
      export class Kitchen extends Base {${kitchen.replace(/\) \{ if/g, ') { this.touch(); if')} }`,
  },
  {
    name: 'a field that is built from a method of the other group',
    code: `export class Kitchen {${kitchen.replace('Date.now()', 'this.clock()')}
      private clock = this.pace.bind(this);
      private pace() { return this.orders.length * 2; } }`,
  },
  {
    name: "a library's interface demands both groups",
    files: { 'node_modules/pos/index.d.ts': 'export interface Till { serve(): string; cooks(): string[] }' },
    code: `import type { Till } from 'pos'; export class Kitchen implements Till {${kitchen} }`,
  },
  { name: 'fewer methods than minMethods', options: { minMethods: 7 }, code: `export class Kitchen {${kitchen} }` },
  {
    name: 'a facade only delegates',
    code: `interface Part { a(x: number): void; b(): void; c(): void }
      export class Facade {
        constructor(private left: Part, private right: Part) {}
        a(x: number) { this.left.a(x); } b() { this.left.b(); } c() { this.left.c(); }
        d(x: number) { this.right.a(x); } e() { this.right.b(); } f() { this.right.c(); }
      }`,
  },
  {
    name: 'a database and payments',
    code: `import type { Db } from 'mongodb';
      import Stripe from 'stripe';
      export class «Checkout» {
        private stripe = new Stripe();
        pay(db: Db) { db.insert('order'); this.stripe.charges.create(5); }
      }`,
    reports: [
      '`Checkout` calls at least 2 kinds of infrastructure directly: database (`mongodb`) and payment (`stripe`). Put each behind a class of its own.',
    ],
  },
  {
    name: 'a client from another module, and a package that is not installed',
    broken: true,
    files: { 'src/db.ts': `import { Db } from 'mongodb'; export const db = new Db();` },
    code: `import * as mailer from 'nodemailer';
      import { db } from './db';
      export class «Signup» { run() { db.insert('user'); mailer.createTransport().sendMail('hi'); } }`,
    reports: [/mail \(`nodemailer`\) and database \(`mongodb`\)/],
  },
  {
    name: 'two packages of one kind',
    code: `import type { Db } from 'mongodb';
      import { query } from 'mysql2';
      export class Copy { run(db: Db) { query('select'); db.insert('row'); } }`,
  },
  {
    name: 'an id check does no I/O',
    code: `import { ObjectId } from 'mongodb';
      import type Stripe from 'stripe';
      export class Pay { run(stripe: Stripe, id: string) { if (ObjectId.isValid(id)) stripe.charges.create(1); } }`,
  },
  {
    name: "a web framework and Node's server are one job",
    broken: true,
    code: `import express from 'express'; import { createServer } from 'node:http';
      export class Site { start() { createServer(express()).listen(80); } }`,
  },
  {
    name: 'a proxy joins a server to a client, and no more',
    broken: true,
    code: `import type { Request, Response } from 'express'; import axios from 'axios'; import type { Pool } from 'pg';
      export class TicketProxy { async pass(res: Response) { res.send(await axios.get('/tickets')); } }
      export class Relay { async pass(req: Request) { return axios({ url: req.url, headers: req.headers }); } }
      export class «FareProxy» { async pass(res: Response) { const fare = await axios.get('/fare'); res.send(fare.data * 2); } }
      export class «CountingProxy» { async pass(res: Response, db: Pool) { db.query(''); res.send(await axios.get('/')); } }`,
    reports: [/calls at least 2 kinds/, /calls at least 3 kinds/],
  },
  {
    name: 'a client in a static field',
    broken: true,
    code: `import axios from 'axios'; import { Pool } from 'pg';
      export class «Sync» { static db = new Pool(); static run() { Sync.db.query(''); axios.get('/'); } }`,
    reports: [/database \(`pg`\) and network \(`axios`\)/],
  },
  { name: 'tests are left alone', path: 'src/kitchen.test.ts', code: `export class Kitchen {${kitchen} }` },
  {
    name: 'reading a template or a certificate is part of sending',
    broken: true,
    code: `import fs, { existsSync, readFileSync, writeFileSync } from 'node:fs'; import { connect } from 'node:tls'; import https from 'node:https';
      import { createTransport } from 'nodemailer'; import { Pool } from 'pg';
      export class Letters { send() { if (existsSync('a')) createTransport().sendMail(fs.readFileSync('a')); } }
      export class Link { open() { connect({ ca: readFileSync('ca.pem') }); } }
      export class Site { open() { https.createServer({ key: readFileSync('key.pem') }); } }
      export class «Upload» { run() { https.request('/').end(readFileSync('a')); } }
      export class «Archived» { send() { createTransport().sendMail(readFileSync('a')); writeFileSync('sent', ''); } }
      export class «Import» { db = new Pool(); run() { this.db.query(readFileSync('a')); } }
      export class «Digest» { db = new Pool(); run() { createTransport().sendMail(this.db.query(readFileSync('a'))); } }`,
    reports: [
      /^`Upload` calls at least 2 kinds/,
      /^`Archived` calls at least 2 kinds/,
      /^`Import` calls at least 2 kinds/,
      /^`Digest` calls at least 3 kinds/,
    ],
  },
  {
    name: 'an interface that another class implements too demands both groups',
    code: `interface Till { serve(): string; cooks(): string[] }
      export class Kitchen implements Till {${kitchen} }
      export class Stall implements Till { serve() { return ''; } cooks() { return ['']; } }`,
  },
  {
    name: 'an interface that only a test implements too can be split with the class',
    files: {
      'src/stall.test.ts': `import type { Till } from './subject';
        export class Stall implements Till { serve() { return ''; } cooks() { return ['']; } }`,
    },
    code: `export interface Till { serve(): string; cooks(): string[] } export class «Kitchen» implements Till {${kitchen} }`,
    reports: [groups],
  },
  {
    name: 'public fields alone make no record',
    code: `export class «Kitchen» {${kitchen.replaceAll('private ', '')} }`,
    reports: [groups],
  },
  {
    name: 'a record with builder methods',
    code: `export class Kitchen {${kitchen.replaceAll('private ', '').replace(/(\(cook\);|now\(\)\);) \}/g, '$1 return this; }')} }`,
  },
  {
    name: 'a record of twelve public fields',
    code: `export class Kitchen { ${Array.from('abcdefghij')
      .map((name) => `${name} = 0;`)
      .join(' ')}
      ${kitchen.replaceAll('private ', '').replace(
        '> 3',
        `> ${Array.from('abcdefghij')
          .map((name) => `this.${name}`)
          .join(' + ')}`,
      )} }`,
  },
  {
    name: 'routes follow the shape of an API',
    compilerOptions: { experimentalDecorators: true },
    code: `declare const Route: MethodDecorator;
      export class Routes {${kitchen.replace(/^ +(?=\w+\()/gm, '@Route ')} }
      export class «Kitchen» {${kitchen.replace('order(', '@Route order(')} }`,
    reports: [groups],
  },
  {
    name: 'checkRecords: a record that stores or loads itself, however it does',
    options: { checkRecords: true },
    broken: true,
    compilerOptions: { lib: ['es2022', 'dom'] },
    files: { 'src/db.ts': `import { Pool } from 'pg'; export const pool = new Pool();` },
    code: `import * as fs from 'node:fs'; import type { Pool } from 'pg'; import { pool } from './db';
      export class «Dish» {
        constructor(readonly name: string, private cents: number) {}
        withTip() { return this.cents * 1.1; }
        save(path: string) { fs.writeFileSync(path, JSON.stringify(this)); }
      }
      export class «Cook» { name = ''; wage = 0; save = (db: Pool) => db.query('insert into cooks values ($1, $2)', [this.name, this.wage]); }
      export class «Shift» { #hours = 0; pay() { return this.#hours * 9; } async add(n: number) { this.#hours += n; await pool.query(\`update shifts set hours = \${this.#hours}\`); } }
      export class «Menu» {
        private lines: string[] = [];
        toString() { return this.lines.join(); }
        save(path: string) { this.write(path, this.toString()); }
        private write(path: string, text: string) { fs.writeFileSync(path, text); }
      }
      export class «Guest» { name = ''; seat = 0; async book() { const body = JSON.stringify([this.name, this.seat]); await fetch('/seats', { method: 'POST', body }); } }
      export class «Tab» { table = 0; cents = 0; restore() { Object.assign(this, JSON.parse(localStorage.getItem('tab') ?? '')); } }
      export class «Diary» { notes: string[] = []; add(note: string) { this.notes.push(note); } save(path: string) { fs.writeFileSync(path, this.notes.join()); } }
      export class «Wine» {
        constructor(readonly name: string, readonly year: number) {}
        static async find(id: string) { const { rows } = await pool.query('select * from wines', [id]); return new Wine(rows[0].name, rows[0].year); }
      }`,
    reports: [
      '`Dish` computes on `cents` in `withTip`, and also stores or loads that data itself, through `node:fs` in `save`. Move that I/O to a class that takes or returns the data.',
      /exposes `name` and `wage`.*`pg` in `save`/,
      /computes on `#hours` in `pay`/,
      /computes on `lines` in `toString`/,
      /`fetch` in `book`/,
      /`localStorage` in `restore`/,
      /exposes `notes`/,
      /`pg` in `find`/,
    ],
  },
  {
    name: 'checkRecords: stores, clients, and what a contract demands',
    options: { checkRecords: true },
    broken: true,
    compilerOptions: { lib: ['es2022', 'dom'] },
    code: `import { readFileSync, writeFileSync } from 'node:fs'; import { Pool } from 'pg';
      export class Files {
        constructor(readonly folder: string, readonly suffix: string) {}
        pathOf(name: string) { return this.folder + name + this.suffix; }
        save(name: string, dish: object) { writeFileSync(this.pathOf(name), JSON.stringify(dish)); }
        touch() { writeFileSync(this.folder + this.suffix, ''); }
      }
      export class Pantry {
        private jars = new Map<string, number>();
        get(name: string) { return this.jars.get(name); }
        all() { return [...this.jars]; }
        set(name: string, n: number) { this.jars.set(name, n); this.flush(); }
        private flush() { writeFileSync('jars', JSON.stringify([...this.jars])); }
      }
      export class Rows {
        constructor(private db: Pool, readonly limit: number, readonly offset: number) {}
        page() { return this.db.query('select * from dishes limit $1 offset $2', [this.limit, this.offset]); }
      }
      export class Link { pool?: Pool; constructor(readonly host: string, readonly port: number) {} open() { this.pool = new Pool({ host: this.host, port: this.port }); } }
      export class Supplier {
        private token = ''; private until = 0;
        isStale() { return this.until < Date.now(); }
        async logIn() { const reply = await (await fetch('/login')).json(); this.token = reply.token; this.until = reply.until; }
        order(path: string) { return fetch(path, { headers: { token: this.token } }); }
      }
      export class Template { private text = readFileSync('menu.html', 'utf8'); fill(dish: string) { return this.text.replace('$', dish); } }
      interface Saved { save(): void }
      export class Note implements Saved { title = ''; text = ''; save() { this.write(); } private write() { writeFileSync('note', this.title + this.text); } }`,
  },
  {
    name: 'checkPrinting: a record with members that only print',
    options: { checkPrinting: true },
    compilerOptions: { lib: ['es2022', 'dom'] },
    code: `export class «Bill» {
        private lines: number[] = [];
        total() { return this.lines.reduce((sum, each) => sum + each, 0); }
        show() { this.lines.forEach((each) => console.log(each)); }
        archive() { console.log('archived'); return Promise.resolve(); }
        store(path: string) { console.log('Saving to', path); }
      }
      export class «Guest» { constructor(public name: string, public seat: number) {} greet = () => console.log(this.name); }
      export class «Cook» { name = ''; email = ''; keep() { /* write it to the database */ } validateEmail() { /* check the email */ } }`,
    reports: [
      '`Bill` computes on `lines` in `total`, and also does its own I/O, in `show`, `archive` and `store`. Move that to a class that takes the data.',
      /exposes `name` and `seat`.*`greet`/,
      /its own I\/O, in `keep`\./,
    ],
  },
  {
    name: 'checkPrinting: printers, contracts, hierarchies and logging on the way',
    options: { checkPrinting: true },
    compilerOptions: { lib: ['es2022', 'dom'] },
    code: `interface Dish { name: string } interface Shown { show(): void }
      export class Card { constructor(public dish: Dish) {} show() { console.log(this.dish.name); } }
      export class Printer { width = 40; margin = 2; print(dish: Dish) { console.log(dish.name.padEnd(this.width)); } }
      export class Sign implements Shown { text = ''; size = 1; show() { console.log(this.text, this.size); } }
      export class Cook { name = ''; age = 0; work() { console.log(this.name); } rest() { console.log('rests'); } }
      export class Baker extends Cook { override work() { console.log('bakes'); } }
      export class Waiter { name = ''; greet() { console.log(this.name); } }
      export class Till { cents = 0; count = 0; ring(n: number) { this.cents += n; console.log(this.cents); } mean() { console.log(this.count); return this.cents / this.count; } }`,
  },
]);
