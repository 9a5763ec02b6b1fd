/** A small lending library: a port, its adapter, and stand-ins for two catalogued packages. */
export const library = {
  'node_modules/mysql2/index.d.ts': `export declare class Connection { execute(sql: string): Promise<Row[]>; close(): void }
export declare class QueryError extends Error {}
export interface Row { fields: string[] }
export declare function createConnection(): Connection;
export declare function isRow(value: unknown): boolean;`,
  'node_modules/koa/index.d.ts': `export default class Koa { listen(port: number): void }
export interface Context { redirect(to: string): void }`,
  'src/domain/loans.ts': `export interface LoanReader { count(): number }
export interface Loans extends LoanReader { lend(isbn: string): void }
export class Fine { days = 0; due() { return this.days * 20; } }`,
  'src/infra/mysql-loans.ts': `import { createConnection, type Row } from 'mysql2';
import { Fine, type Loans } from '../domain/loans';
export class MysqlLoans implements Loans {
  static readonly TABLE = 'loans';
  static readonly shared = new MysqlLoans();
  static open() { return new MysqlLoans(); }
  static fine() { return new Fine(); }
  private link = createConnection();
  count() { return 0; }
  lend(isbn: string) { void this.link.execute(isbn); }
  reindex() { void this.link.execute('reindex'); }
}
export const loans: Loans = new MysqlLoans();
export function openLoans(): Loans { return new MysqlLoans(); }
export interface RowSource { next(): Row }
export interface Shelves { free(): number }
export const LOANS = Symbol('loans');`,
};

export const ADAPTER = '`MysqlLoans` is concrete infrastructure, declared in src/infra/mysql-loans.ts';
export const withDom = { lib: ['es2022', 'dom'] };
