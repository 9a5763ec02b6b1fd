import fs from 'node:fs';
import path from 'node:path';
import ts from 'typescript';
import { describe, expect, it } from 'vitest';
import { layerOf, projectOf } from '../../src/layers/project';
import type { Settings } from '../../src/layers/settings';
import { isTestHelper } from '../../src/layers/test-helpers';
import { findingsOf } from '../../src/rules/support/run-rule';
import importRule from '../../src/rules/no-concrete-infra-import-in-domain';
import { type Files, programOf, writeProject } from '../support/project';

const json = JSON.stringify;

function sourceIn(program: ts.Program, ending: string): ts.SourceFile {
  const file = program.getSourceFiles().find(({ fileName }) => fileName.endsWith(`/${ending}`));
  if (!file) throw new Error(`${ending} is not in the program.`);
  return file;
}

function layersIn(program: ts.Program, files: string[], settings: Settings = {}) {
  return files.map((name) => layerOf(projectOf(program, settings), sourceIn(program, name)));
}

describe('a project in the folder of a workspace', () => {
  it.each<[string, Files, string]>([
    ['a member', { 'package.json': json({ workspaces: ['./e2e/*/'] }) }, 'tests'],
    ['no member', { 'package.json': json({ workspaces: ['packages/*'] }) }, 'domain'],
    ['left out', { 'package.json': json({ workspaces: { packages: ['**', '!e2e/*'] } }) }, 'domain'],
    ['a member under pnpm', { 'pnpm-workspace.yaml': `packages:\n  # all\n  - apps/*\n\n  - "e2e/**"\n` }, 'tests'],
    ['the same in brackets', { 'pnpm-workspace.yaml': `packages: [apps/*, 'e2e/*']\n` }, 'tests'],
    ['no member under pnpm', { 'pnpm-workspace.yaml': `packages:\n- apps/*\nignored:\n- e2e/*\n` }, 'domain'],
    ['under Nx', { 'nx.json': '{}' }, 'tests'],
  ])('%s', (_, files, layer) => {
    const root = writeProject({
      'e2e/shop/package.json': '{}',
      'e2e/shop/tsconfig.json': json({ compilerOptions: { noLib: true, types: [] } }),
      'e2e/shop/domain/a.ts': '',
      ...files,
    });
    expect(layersIn(programOf(path.join(root, 'e2e/shop')), ['a.ts'])).toEqual([layer]);
  });
});

it('leaves a `domain` folder inside `application` to that layer, where the domain lies beside it', () => {
  const files = [
    'shop/domain/cart.ts',
    'shop/application/handlers/domain/paid.ts',
    'bank/application/domain/account.ts',
  ];
  const program = programOf(writeProject(Object.fromEntries(files.map((name) => [name, '']))));
  expect(layersIn(program, files)).toEqual(['domain', 'application', 'domain']);
});

it('matches globs against the letter case that the disk has', () => {
  const root = writeProject({ 'src/a.ts': `import './SQL/Loans';`, 'src/sql/loans.ts': 'export {};' });
  const options = { noLib: true, types: [] };
  const onDisk = (name: string) => root + name.slice(root.length).toLowerCase();
  const host = ts.createCompilerHost(options, true);
  host.directoryExists = host.fileExists = (name) => fs.existsSync(onDisk(name));
  host.readFile = (name) => ts.sys.readFile(onDisk(name));
  const program = ts.createProgram([`${root}/src/a.ts`], options, host);
  expect(layersIn(program, ['SQL/Loans.ts'], { layers: { infrastructure: ['src/sql/loans.ts'] } })).toEqual([
    'infrastructure',
  ]);
});

it('takes components and their hooks out of a feature folder, unless a glob puts them there', () => {
  const files = {
    'web/domain/button.tsx': 'export const Button = () => <button />;',
    'web/domain/panel.ts': `import { Component } from '@angular/core';`,
    'web/domain/loans.ts': 'export const useLoans = () => 1;',
    'web/domain/rate.tsx': 'export const rate = 1;',
    'api/domain/coupon.ts': 'export const useCoupon = () => 1;',
  };
  const program = programOf(writeProject(files, { jsx: 'preserve', lib: ['es5'] }));
  const names = Object.keys(files);
  expect(layersIn(program, names)).toEqual(['presentation', 'presentation', 'presentation', 'domain', 'domain']);
  expect(new Set(layersIn(program, names, { layers: { domain: ['*/domain/**'] } }))).toEqual(new Set(['domain']));
});

describe('a file that only tests import', () => {
  const files = {
    'tsconfig.json': json({ compilerOptions: { lib: ['es5'], types: [] }, include: ['src'] }),
    'package.json': json({ main: 'dist/domain/front.js' }),
    'src/domain/builders.ts': `import './rows'; export const loan = 1;`,
    'src/domain/rows.ts': 'export {};',
    'src/domain/arrange.ts': 'export {};',
    'src/domain/lend.ts': 'export {};',
    'src/domain/lend.test.ts': `import './lend'; import './builders'; import './scripted'; import './wired';`,
    'src/domain/renew.ts': 'export class Renewal {}',
    'src/domain/front.ts': 'export {};',
    'src/domain/scripted.ts': 'export {};',
    'src/domain/wired.ts': 'export {};',
    'src/domain/unused.ts': 'export {};',
    'src/main.ts': `import './domain/wired';`,
    'scripts/seed.mjs': `import '../src/domain/scripted.js';`,
    'test/desk.ts': `import '../src/domain/arrange'; import '../src/domain/renew'; import '../src/domain/front';
      describe('Renewal', () => {});`,
  };

  it('is a helper, unless a test is about it or something else may load it', () => {
    const program = programOf(writeProject(files));
    const names = Object.keys(files).filter((name) => /domain\/\w+\.ts$/.test(name));
    const helpers = names.filter((name) => isTestHelper(projectOf(program, {}), sourceIn(program, name)));
    expect(helpers).toEqual(['src/domain/builders.ts', 'src/domain/rows.ts', 'src/domain/arrange.ts']);
  });

  it('may import infrastructure', () => {
    const driver = `import { Pool } from 'pg';`;
    const program = programOf(writeProject({ ...files, 'src/domain/rows.ts': driver, 'src/domain/lend.ts': driver }));
    const count = (name: string) =>
      findingsOf(importRule, { program, file: sourceIn(program, name), settings: {}, ruleId: 'a', options: {} }).length;
    expect([count('rows.ts'), count('lend.ts')]).toEqual([0, 1]);
  });
});

it('gives a disabled name a report of its own, and the merged one to the next', () => {
  const code = `import {\n  Pool, // eslint-disable-line\n  Client,\n  Query,\n} from 'pg';`;
  const program = programOf(writeProject({ 'src/domain/a.ts': code }, { lib: ['es5'] }));
  const run = { program, file: sourceIn(program, 'a.ts'), ruleId: 'a', options: {} };
  const found = findingsOf(importRule, { ...run, settings: { oneReportPerCause: true } });
  expect(found.map(({ at, places = [] }) => [at, ...places].map((node) => node.getText()))).toEqual([
    ['Pool'],
    ['Client', 'Query'],
  ]);
});
