import fs from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { type Browser, chromium, type Page } from 'playwright-core';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import type { Files } from '../support/project';
import { project, run, STUB } from '../cli/command';

function findChromium(): string {
  const folders = (process.env.PATH ?? '').split(path.delimiter);
  const onPath = ['chromium', 'chromium-browser', 'google-chrome'].flatMap((name) =>
    folders.map((folder) => path.join(folder, name)),
  );
  const found = process.env.CHROME_BIN ?? onPath.find((file) => fs.existsSync(file));
  if (found) return found;
  throw new Error(
    'These tests need Chromium. Put chromium, chromium-browser or google-chrome on PATH, or set CHROME_BIN.',
  );
}

let browser: Browser | undefined;
beforeAll(async () => {
  const args = ['--disable-gpu', '--disable-quic', '--disable-background-networking', '--disable-component-update'];
  browser = await chromium.launch({ executablePath: findChromium(), args });
});
afterAll(() => browser?.close());

interface Opened {
  root: string;
  html: string;
  page: Page;
  /** Requests for anything but the page, and what the browser complained of. */
  incidents: string[];
}

/** With `bypassCSP`, the escaping has to hold by itself. */
async function openReport(files: Files, { bypassCSP = false } = {}): Promise<Opened> {
  if (!browser) throw new Error('Chromium did not start.');
  const root = project(files);
  expect(await run(path.dirname(root), root, '--html', path.join(root, 'report.html'))).toMatchObject({ status: 1 });
  const url = pathToFileURL(path.join(root, 'report.html'));
  const page = await browser.newPage({ bypassCSP, offline: true });
  const incidents: string[] = [];
  page.on('request', (request) => request.url() === url.href || incidents.push(request.url()));
  page.on('console', (message) => incidents.push(message.text()));
  page.on('pageerror', (error) => incidents.push(error.message));
  await page.goto(url.href);
  return { root, html: fs.readFileSync(url, 'utf8'), page, incidents };
}

function overflows(page: Page): Promise<boolean> {
  return page.evaluate(() => document.documentElement.scrollWidth > window.innerWidth);
}

const LIBRARY: Files = {
  'src/domain/shelf.ts': `export interface Shelf {
  find(): void; list(): void; add(): void; remove(): void; count(): void; weigh(): void; dust(): void;
}`,
  'src/domain/loan.ts': `import { Pool } from 'pg';
import { browse } from '../application/browse';
export const parts = [Pool, browse];`,
  'src/application/browse.ts': `import type { Shelf } from '../domain/shelf';
import { PaperShelf } from '../infra/shelves';
export function browse(shelf: Shelf): void { shelf.find(); shelf.list(); }
export function search(shelf: Shelf): void { shelf.find(); shelf.list(); }
export function stock(shelf: Shelf): void { shelf.add(); shelf.remove(); }
export function audit(shelf: Shelf): void { shelf.count(); shelf.weigh(); }
browse(new PaperShelf());`,
  'src/infra/shelves.ts': `import type { Shelf } from '../domain/shelf';
export class PaperShelf implements Shelf {
  find(): void {} list(): void {} add(): void {} remove(): void {} count(): void {} weigh(): void {} dust(): void {}
}
export class LockedShelf extends PaperShelf {
  add(): void { throw new Error('Locked'); }
}
export class PlainShelf extends PaperShelf {}
export const cloudShelf: Shelf = {
  find() {}, list() {}, add() {}, remove() {}, count() {}, weigh() {},
  dust() { throw new Error('Not implemented'); },
};`,
};

describe('a layered project', () => {
  let opened: Opened;
  beforeAll(async () => {
    opened = await openReport(LIBRARY);
  });

  it('loads nothing, and holds no path of the machine', () => {
    expect(opened.incidents).toEqual([]);
    expect(opened.html).not.toContain(path.dirname(opened.root));
    expect(opened.html).not.toMatch(/(?:https?|file):/);
  });

  it('lists the findings by principle, with their source lines', async () => {
    const { page } = opened;
    expect(await page.locator('.score :is(strong, em)').allInnerTexts()).toEqual([
      '0',
      'not checked: its rules are off',
      '1',
      '6',
      '3',
    ]);
    const finding = page.locator('#principle-L .finding');
    expect(await finding.locator('.hit').innerText()).toBe("  add(): void { throw new Error('Locked'); }");
    expect(await finding.locator('mark').innerText()).toBe('add');
  });

  it('opens with the causes to mend first, each leading to its finding', async () => {
    const { page } = opened;
    const kinds = await page.locator('#first .cause .count').allTextContents();
    expect(kinds.map((text) => text.split(',')[0]).join(' ')).toMatch(/^(?:problem ){5}policy(?: policy)*$/);
    expect((await page.locator('#first').boundingBox())?.y).toBeLessThan(250);
    await page.locator('#first .cause a').first().click();
    expect(await page.locator('.finding:target p').innerText()).toContain(
      await page.locator('#first .cause p').nth(1).innerText(),
    );
    expect(await page.locator('#skipped').textContent()).toContain('pg: the package is not installed');
  });

  it('draws the imports between layers, and leads from a broken one to its finding', async () => {
    const { page } = opened;
    const arrows = async (kind: string) => (await page.locator(`.arrow.${kind} title`).allTextContents()).sort();
    expect(await arrows('allowed')).toEqual(['application → domain: 1 import', 'infrastructure → domain: 1 import']);
    expect(await arrows('broken')).toEqual([
      'application → infrastructure: 1 import against the rules',
      'domain → I/O packages: 1 import against the rules',
      'domain → application: 1 import against the rules',
    ]);
    await page.locator('.arrow.broken[data-to="infrastructure"] text').click();
    await page.locator('.breach[open] a').click();
    expect(await page.locator('.finding:target mark').innerText()).toBe('PaperShelf');
  });

  it('shows the split and the stubs of a fat interface in a grid', async () => {
    const { page } = opened;
    const columns = await page.locator('.grid [scope=col]').allTextContents();
    expect(columns).toEqual(['browse+1', 'stock', 'audit', 'LockedShelf', 'cloudShelf', 'PaperShelf']);
    const rows = await page
      .locator('.grid tbody tr')
      .evaluateAll((all) =>
        all.map((row) =>
          [...row.children].map((cell) => cell.querySelector('i')?.className ?? (cell.textContent || '.')).join(' '),
        ),
      );
    expect(rows).toEqual([
      'role 1 find calls . . inherits implements implements',
      'list calls . . inherits implements implements',
      'role 2 add . calls . throws implements implements',
      'remove . calls . inherits implements implements',
      'role 3 count . . calls inherits implements implements',
      'weigh . . calls inherits implements implements',
      'never called dust . . . inherits stub implements',
    ]);
  });

  it('follows the colour scheme, and fits a narrow window', async () => {
    const { page } = opened;
    const background = () => page.evaluate(() => getComputedStyle(document.body).backgroundColor);
    const light = await background();
    await page.emulateMedia({ colorScheme: 'dark' });
    expect(await background()).not.toBe(light);
    await page.setViewportSize({ width: 400, height: 800 });
    expect(await overflows(page)).toBe(false);
  });
});

it('shows markup in names and source as text', async () => {
  const markup = '"><img src=x onerror=console.log(1)><script>console.log(2)</script>';
  const folder = markup.replaceAll('/', '');
  const members = [`'${markup}'`, 'a', 'b', 'c', 'd', 'e', 'f'];
  const { page, incidents } = await openReport(
    {
      [`${folder}/domain/odd.ts`]: `import { Db } from '../infra/db'; // </pre>${markup}
export interface Odd { ${members.map((name) => `${name}(): void;`).join(' ')} }
export const user = { '${markup}'(odd: Odd): void { odd['${markup}'](); } };
export class Fake implements Odd { '${markup}'(): void { throw new Error('TODO ${markup}'); } }`,
      [`${folder}/infra/db.ts`]: 'export class Db {}',
    },
    { bypassCSP: true },
  );
  expect(await page.locator('img').count()).toBe(0);
  expect(await page.locator('script').count()).toBe(1);
  expect(incidents).toEqual([]);
  expect(await page.locator('.grid [scope=row]').first().textContent()).toBe(markup);
  expect(await page.locator('.file .path').first().textContent()).toBe(`${folder}/domain/odd.ts`);
  expect(await page.locator('#principle-D .hit').textContent()).toContain(`</pre>${markup}`);
});

it('keeps a backtick in a name as text', async () => {
  const { page } = await openReport({
    'odd.ts': "export const odd = { 'a`b`c'(): void { throw new Error('TODO'); } };",
  });
  expect(await page.locator('#first .cause p > code').allTextContents()).toEqual(['odd.a`b`c']);
});

it('opens as a short page with 2,000 findings, and filters them', async () => {
  const stubs = (file: number): string =>
    Array.from({ length: 20 }, (_, index) => STUB.replace('later', `step${String(file)}x${String(index)}`)).join('');
  const files = Array.from({ length: 100 }, (_, file) => [`src/part${String(file)}.ts`, stubs(file)] as const);
  const { page, incidents } = await openReport(Object.fromEntries(files));
  expect(await page.locator('.finding').count()).toBe(2000);
  expect(await page.evaluate(() => document.documentElement.scrollHeight)).toBeLessThan(2200);

  await page.getByRole('searchbox').fill('part42.ts x19');
  expect(await page.locator('.filter output').innerText()).toBe('1 of 2000');
  expect(await page.locator('.finding:not([hidden]) mark').innerText()).toBe('step42x19');
  expect(await overflows(page)).toBe(false);
  expect(incidents).toEqual([]);
});
