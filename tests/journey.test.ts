import fs from 'node:fs';
import path from 'node:path';
import { expect, it } from 'vitest';
import { lintProject, read } from './support/lint';
import { compile, writeProject } from './support/project';

const repository = `export interface Order { id: string; cents: number }

export interface OrderRepository {
  /** The order, if it exists. */
  findById(id: string): Order | undefined;
  findByCustomer(customer: string): Order[];
  findRecent(limit: number): Order[];
  search(text: string): Order[];
  insert(order: Order): void;
  update(order: Order): void;
  delete(id: string): void;
  revenueByDay(): number[];
  revenueByProduct(): number[];
  revenueTotal(): number;
  archiveBefore(date: Date): void;
  restoreArchive(name: string): void;
  listArchives(): string[];
  migrate(): void;
  schemaVersion(): number;
  ping(): boolean;
  close(): void;
}
`;

const header = "import type { OrderRepository } from './orders';\n";
const callers = {
  'src/browse.ts': `${header}export class OrderPages {
  constructor(private readonly orders: OrderRepository) {}
  one(id: string) { return this.orders.findById(id); }
  many(text: string) { return [this.orders.findByCustomer(text), this.orders.findRecent(5), this.orders.search(text)]; }
}`,
  'src/edit.ts': `${header}export function amend(orders: OrderRepository, id: string) {
  const order = orders.findById(id);
  if (!order) orders.insert({ id, cents: 0 });
  else if (order.cents > 0) orders.update(order);
  else orders.delete(id);
}`,
  'src/report.ts': `${header}export const summary = (orders: OrderRepository) => [orders.revenueByDay(), orders.revenueByProduct(), orders.revenueTotal()];`,
  'src/archive.ts': `${header}export function rotate(orders: OrderRepository) {
  orders.archiveBefore(new Date(0));
  for (const name of orders.listArchives()) orders.restoreArchive(name);
}`,
  'src/upgrade.ts': `${header}export function upgrade(orders: OrderRepository) { if (orders.schemaVersion() < 2) orders.migrate(); }`,
};

it('takes a repository of 17 methods to callers that each name one role', async () => {
  const root = writeProject({ 'src/orders.ts': repository, ...callers }, { noUnusedLocals: true, rootDir: '.' });
  const before = compile(root);
  expect(before.errors).toEqual([]);

  const [report] = await lintProject(root, { only: ['max-interface-members'] });
  expect(report?.message).toContain('demands 17 methods');
  const { range: [start, end] = [0, 0], text = '' } = report?.suggestions?.[0]?.fix ?? {};
  fs.writeFileSync(path.join(root, 'src/orders.ts'), repository.slice(0, start) + text + repository.slice(end));

  expect(await lintProject(root, { fix: true })).toEqual([]);
  expect(compile(root)).toEqual(before);
  const roles = Object.keys(callers).map(
    (file) => /^import type \{ (\w+) \}[^]*orders: \1\b/.exec(read(root, file))?.[1],
  );
  expect(roles).toEqual(['OrderReader', 'OrderWriter', 'OrderRevenue', 'OrderArchive', 'OrderForUpgrade']);

  // The rule's page shows this very split.
  const page = read(path.join(import.meta.dirname, '..'), 'docs/rules/max-interface-members.md');
  const declared = (source: string) => source.replace(/\s+/g, ' ').match(/interface Order\w+ (?:extends [^{]*)?\{/g);
  expect(declared(page.slice(page.indexOf('### After the split')))).toEqual(declared(read(root, 'src/orders.ts')));
});
