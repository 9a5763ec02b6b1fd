import fs from 'node:fs';
import path from 'node:path';
import vm from 'node:vm';
import { expect, it } from 'vitest';
import type { Files } from '../support/project';
import { findingsOf, project, run } from './command';

function projectWith(...names: string[]): string {
  return project(Object.fromEntries(names.map((name) => [name, 'export {};'])));
}

it.concurrent('prints which folders fell into which layer and why, and what fell into none', async () => {
  const root = projectWith(
    'src/cart/domain/cart.ts',
    'src/cart/domain/items/item.ts',
    'src/cart/domain/cart.test.ts',
    'src/user/domain/user.ts',
    'src/cart/adapters/sql.ts',
    ...['add', 'drop', 'list', 'pay'].map((name) => `src/cart/web/${name}/${name}.controller.ts`),
    'src/main.ts',
    'src/config.ts',
    'src/utils/dates/format.ts',
    'src/utils/text.ts',
  );
  const [whole, part] = await Promise.all([run(root, 'layers'), run(root, 'layers', 'src/utils')]);
  expect(whole.status).toBe(0);
  expect(whole.stdout).toBe(`domain: 3 files
  2  src/cart/domain/              folder "domain"
  1  src/user/domain/              folder "domain"
application: no files
infrastructure: 1 file
  1  src/cart/adapters/            folder "adapters"
presentation: 4 files
  4  src/cart/web/**               file name
composition: 1 file
  1  src/main.ts                   file name
tests: 1 file
  1  src/cart/domain/cart.test.ts  test file name
no layer: 3 files
  1  src/config.ts
  2  src/utils/
`);
  // The project has a domain, though not in these paths.
  expect(part.stdout).toMatch(/no layer: 2 files\n {2}2 {2}src\/utils\/\n$/);
});

it.concurrent('says that it found no domain, and prints settings that work when pasted', async () => {
  const root = projectWith('src/core/order.ts', 'src/core/price.ts', 'src/repositories/orders.ts', 'src/routes/pay.ts');
  const { status, stdout } = await run(path.join(root, 'src'), 'layers');
  expect(status).toBe(0);
  expect(stdout).toContain('No domain layer was found');

  const settings = stdout.slice(stdout.indexOf('settings: {'));
  fs.writeFileSync(path.join(root, 'eslint.config.mjs'), `export default [{ ${settings} }];`);
  const after = (await run(root, 'layers')).stdout;
  expect(after).toMatch(/^domain: 2 files\n {2}2 {2}src\/core\/ +glob "src\/core\/\*\*"\n/);
  expect(after).toMatch(/infrastructure: 1 file\n.*\npresentation: 1 file\n[^]*no layer: no files\n$/);
});

it.concurrent('names a glob that matches no file, here and in an audit', async () => {
  const root = projectWith('src/domain/order.ts', 'src/store/orders.ts');
  const settings = { 'solid-principles': { layers: { domain: ['src/domian/**'], infrastructure: ['src/store'] } } };
  fs.writeFileSync(path.join(root, 'eslint.config.mjs'), `export default [${JSON.stringify({ settings })}];`);
  const [layers, audit] = await Promise.all([run(root, 'layers'), run(root, 'src/domain')]);
  for (const { stdout } of [layers, audit]) {
    expect(stdout.match(/^The glob .* in \S+/gm)).toEqual(['The glob "src/domian/**" in layers.domain']);
  }
  expect(layers.stdout).toContain("domain: ['src/domain/**'],");
});

/** The `settings` that the command prints, as a config would load them. */
async function guessedFor(files: Files): Promise<{ stdout: string; root: string; layers: unknown }> {
  const root = project(files);
  const { stdout } = await run(root, 'layers');
  const text = stdout.slice(stdout.indexOf('settings: {'));
  fs.writeFileSync(path.join(root, 'eslint.config.mjs'), `export default [{ ${text} }];`);
  const { settings } = vm.runInNewContext(`({ ${text} })`) as { settings: Record<string, { layers: unknown }> };
  return { stdout, root, layers: settings['solid-principles']?.layers };
}

it.concurrent('goes by what the code does, whatever its folders are called', async () => {
  const { layers } = await guessedFor({
    'src/shop/contracts/orders.ts': 'export interface Orders { keep(): void }\nexport type Bell = { ring(): void };',
    'src/shop/prices/price.ts': 'export function price() { return 1; }',
    'src/flows/order.ts': `import type { Orders } from '../shop/contracts/orders';
      export function order(orders: Orders) { orders.keep(); }`,
    'src/core/sql.ts': `import { Pool } from 'pg';
      import type { Orders } from '../shop/contracts/orders';
      export class Sql implements Orders { keep() { new Pool(); } }`,
    'src/quiet/bell.ts': `import type { Bell } from '../shop/contracts/orders';
      export const createBell = (): Bell => ({ ring: () => undefined });`,
    'src/(door)/[id]/open.ts': `import express from 'express';\nexport function open() { express(); }`,
    'src/text/pad.ts': 'export function pad() {}',
  });
  expect(layers).toEqual({
    domain: ['src/shop/**'],
    application: ['src/flows/**'],
    infrastructure: ['src/core/**', 'src/quiet/**'],
    presentation: ['src/[(]door[)]/**'],
  });
});

it.concurrent('names no folder where none stands out', async () => {
  const { layers, stdout } = await guessedFor({ 'src/app.ts': 'export {};', 'src/text/pad.ts': 'export {};' });
  expect(layers).toEqual({ domain: [] });
  expect(stdout).not.toContain('core');
});

it.concurrent('gives NestJS feature folders their recipe, with the ORM in services as a choice', async () => {
  const { layers, root } = await guessedFor({
    'src/users/users.service.ts': `import { Injectable } from '@nestjs/common';
      import { InjectRepository } from '@nestjs/typeorm';
      @Injectable() export class UsersService { constructor(@InjectRepository() readonly users: object) {} }`,
    'src/prisma/prisma.service.ts': `import { PrismaClient } from '@prisma/client';
      export class PrismaService extends PrismaClient {}`,
    'src/database/seed.ts': 'export {};',
  });
  expect(layers).toEqual({
    application: ['**/*.service.ts'],
    infrastructure: ['src/prisma/prisma.service.ts', '**/database/**'],
  });
  const audit = async () => findingsOf(root, await run(root, '--format', 'json'));
  expect(await audit()).toEqual(['src/users/users.service.ts:2 no-concrete-infra-import-in-domain']);

  const config = path.join(root, 'eslint.config.mjs');
  fs.writeFileSync(config, fs.readFileSync(config, 'utf8').replace('// allowedPackages', 'allowedPackages'));
  expect(await audit()).toEqual([]);
});
