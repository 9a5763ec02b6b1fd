import fs from 'node:fs';
import path from 'node:path';
import { expect, it } from 'vitest';
import { project, run } from './command';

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
