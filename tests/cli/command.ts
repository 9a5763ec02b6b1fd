import { execFile } from 'node:child_process';
import path from 'node:path';
import type { ESLint } from 'eslint';
import { type Files, writeProject } from '../support/project';

export const CHECKOUT = path.join(__dirname, '../..');
export const MAIN = path.join(CHECKOUT, 'dist/cli/main.js');

/** A small library, because parsing it is most of what a run on a tiny project costs. */
const OPTIONS = { strict: true, lib: ['es5'], module: 'preserve', types: [] };

export const STUB = "export function later(): void {\n  throw new Error('Not implemented');\n}\n";

export function project(files: Files): string {
  return writeProject(files, OPTIONS);
}

export function tsconfig(rest: object = {}, options: object = {}): string {
  return JSON.stringify({ compilerOptions: { ...OPTIONS, ...options }, ...rest });
}

export function interfaceWith(name: string, methods: number): string {
  const members = Array.from({ length: methods }, (_, index) => `m${String(index)}(): void;`);
  return `export interface ${name} { ${members.join(' ')} }\n`;
}

export interface Exit {
  status: number;
  stdout: string;
  stderr: string;
}

export interface Setup {
  cwd: string;
  env?: Record<string, string>;
  /** The script to run, and any of Node's flags before it. */
  entry?: string[];
}

/** Runs the built command in a process of its own. */
export function run(setup: string | Setup, ...args: string[]): Promise<Exit> {
  const { cwd, env, entry = [MAIN] }: Setup = typeof setup === 'string' ? { cwd: setup } : setup;
  const options = { cwd, env: { ...process.env, NO_COLOR: undefined, FORCE_COLOR: undefined, ...env }, maxBuffer: 1e8 };
  return new Promise((resolve) => {
    execFile(process.execPath, [...entry, ...args], options, (error, stdout, stderr) => {
      resolve({ status: error ? Number(error.code) : 0, stdout, stderr });
    });
  });
}

/** The findings in the output of `--format json`, as `src/a.ts:1 rule`, with a warning marked as one. */
export function findingsOf(root: string, { stdout }: Exit): string[] {
  return (JSON.parse(stdout) as ESLint.LintResult[]).flatMap(({ filePath, messages }) =>
    messages.map(({ line, ruleId, severity }) => {
      const rule = ruleId?.replace('solid-principles/', '') ?? 'not parsed';
      const file = path.relative(root, filePath).replaceAll(path.sep, '/');
      return `${file}:${String(line)} ${rule}${severity === 1 ? ' (warning)' : ''}`;
    }),
  );
}
