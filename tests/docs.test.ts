import fs from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import ts from 'typescript';
import { describe, expect, it } from 'vitest';
import plugin from '../dist/index.js';
import { lintProgram, lintProject, read } from './support/lint';
import { compile, type Files, programOf, writeProject } from './support/project';

const checkout = path.join(import.meta.dirname, '..');
const ruleNames = Object.keys(plugin.rules);
const pages = [
  'README.md',
  ...fs.readdirSync(path.join(checkout, 'docs'), { recursive: true, encoding: 'utf8' }).map((name) => `docs/${name}`),
].filter((name) => name.endsWith('.md'));

const packages = {
  'node_modules/pg/index.d.ts':
    'export declare class Pool { constructor(options?: object); query(text: string, values?: unknown[]): Promise<{ rows: any[] }> }',
  'node_modules/nodemailer/index.d.ts': `export interface Transporter { sendMail(mail: object): Promise<void> }
    export declare function createTransport(options?: unknown): Transporter;`,
};
const compilerOptions = {
  lib: ['es2022', 'dom'],
  types: ['node'],
  typeRoots: [path.join(checkout, 'node_modules/@types')],
  moduleDetection: 'force',
};

/** The TypeScript blocks under each heading make one project. A line such as `// src/a.ts` starts a file. */
function examplesIn(page: string): { heading: string; files: Files }[] {
  return read(checkout, page)
    .split(/^(?=#{2,} )/m)
    .map((section) => {
      const blocks = [...section.matchAll(/^```ts\n([^]*?)^```/gm)].map(([, block = '']) => block);
      const parts = blocks.flatMap((block) => block.split(/^(?=\/\/ \S+\.ts$)/m));
      const files = parts.map(
        (text, index) => [/^\/\/ (\S+\.ts)$/m.exec(text)?.[1] ?? `src/example-${String(index)}.ts`, text] as const,
      );
      return { heading: /^#+ (.*)/.exec(section)?.[1] ?? '', files: Object.fromEntries(files) };
    })
    .filter(({ files }) => Object.keys(files).length > 0);
}

describe.each(pages)('%s', (page) => {
  const rule = ruleNames.find((name) => page === `docs/rules/${name}.md`);

  it('links only to files that exist', () => {
    const targets = [...read(checkout, page).matchAll(/\]\((?!https?:|#)([^)#]+)/g)].map(([, target = '']) => target);
    expect(targets.filter((target) => !fs.existsSync(path.join(checkout, path.dirname(page), target)))).toEqual([]);
  });

  for (const { heading, files } of examplesIn(page)) {
    it(`has an example under "${heading}" that compiles and gets its verdict`, () => {
      const root = writeProject({ ...packages, ...files }, compilerOptions);
      const program = programOf(root);
      expect(ts.getPreEmitDiagnostics(program).map(({ messageText }) => messageText)).toEqual([]);
      const reports = lintProgram(root, program, heading.includes('pedantic') ? 'pedantic' : 'strict', rule);
      expect(reports.filter(({ fatal }) => fatal)).toEqual([]);
      if (/^(?:Incorrect|Violation|Before)/.test(heading)) expect(reports).not.toEqual([]);
      if (/^(?:Correct|Cure|After)/.test(heading)) expect(reports).toEqual([]);
    });
  }
});

it.each(ruleNames)('%s links to a page with an incorrect and a correct example', (name) => {
  const { meta } = plugin.rules[name] as unknown as { meta: { docs: { url: string } } };
  const page = path.relative(checkout, fileURLToPath(meta.docs.url));
  expect(page).toBe(`docs/rules/${name}.md`);
  expect(examplesIn(page).map(({ heading }) => heading)).toEqual(expect.arrayContaining(['Incorrect', 'Correct']));
});

describe('the example project', () => {
  const root = path.join(checkout, 'docs/example');

  it('compiles, and has one fault for each rule', async () => {
    expect(compile(root).errors).toEqual([]);
    const reports = await lintProject(root);
    expect(reports.map(({ ruleId }) => ruleId?.replace('solid-principles/', '')).sort()).toEqual(ruleNames.toSorted());
  });

  it('gives the output that the README shows', async () => {
    const squeeze = (text: string) => text.replace(/\s+/g, ' ');
    const [, shown = ''] = /```text\n([^]*?)```/.exec(read(checkout, 'README.md')) ?? [];
    const reports = (await lintProject(root)).map(({ file, line, column, message, ruleId }) =>
      squeeze(`${file} ${String(line)}:${String(column)} error ${message.replace(/\.$/, '')} ${String(ruleId)}`),
    );
    const findings = shown.trim().split('\n\n').map(squeeze);
    expect(reports).toEqual(expect.arrayContaining(findings));
  });
});
