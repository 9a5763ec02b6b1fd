import { withDom } from '../layers/library';
import { runFixtures } from '../support/fixtures';

const files = {
  'src/env.d.ts': `declare var process: { env: Record<string, string>; platform: string; nextTick(run: () => void): void };
    declare module 'node:process' { export const env: Record<string, string>; export default process; }
    declare module 'node:crypto' { export function randomUUID(): string; export function hash(text: string): string; }
    interface ImportMeta { env: Record<string, string> }`,
};

const optional = `import { hash, randomUUID } from 'node:crypto';
  export const times = [Date.now(), new Date(), performance.now(), new Date(0), Date.parse('2020')];
  export const ids = [Math.random(), randomUUID(), Math.max(1), hash('a')];
  console.warn('late');`;

runFixtures('no-io-in-domain', { files, path: 'src/domain/desk.ts', compilerOptions: withDom }, [
  {
    name: 'the network, storage and the host',
    code: `export const cover = () => «fetch»('/cover');
      export class Feed extends «WebSocket» {}
      export const last = «sessionStorage».getItem('isbn');
      export const title = «document».title + «document.cookie»;
      export const branch = «process.env».BRANCH ?? «import.meta.env».BRANCH;`,
    reports: [
      '`fetch` ties the domain layer to the network. Move this code to the infrastructure, and pass in its result or an interface to it.',
      /^`WebSocket`/,
      /^`sessionStorage` ties the domain layer to browser storage/,
      /^`document` ties the domain layer to the environment that it runs in/,
      /^`document.cookie` ties the domain layer to browser storage/,
      /^`process.env`/,
      /^`import.meta.env`/,
    ],
  },
  {
    name: 'other spellings',
    path: 'src/application/desk.ts',
    code: `import node, { env as variables } from 'node:process';
      export const a = [«window.fetch», «globalThis['localStorage']», «(self as Window).window.indexedDB»];
      export const { «env» } = process;
      const host = globalThis;
      export const b = [«host.fetch», { «fetch» }, «variables».A, «node.env»];`,
    reports: [
      /^`fetch` ties the application/,
      /^`localStorage`/,
      /^`indexedDB`/,
      /^`process.env`/,
      /^`fetch`/,
      /^`fetch`/,
      /^`process.env`/,
      /^`process.env`/,
    ],
  },
  {
    name: 'namesakes, types and tests for presence',
    files: { 'src/domain/history.ts': 'export const history: string[] = [];' },
    code: `import { history } from './history';
      class WebSocket {}
      export function file(document: { title: string }, window: { fetch(): void }) {
        const location = 'shelf 3';
        window.fetch();
        return { fetch: document.title, location, history, socket: new WebSocket() };
      }
      export type Client = { get: typeof fetch; request: XMLHttpRequest };
      export interface Page extends Document {}
      export const online = typeof fetch === 'function' && typeof globalThis.localStorage !== 'undefined';
      process.nextTick(() => new URL('a:b'));`,
  },
  {
    name: 'a server’s globals need no types, and a word that may be a misspelt local does',
    broken: true,
    files: { 'src/env.d.ts': '' },
    compilerOptions: { lib: ['es2022'] },
    code: `import { argv } from 'node:process';
      export const a = [«fetch»('/cover'), «process.env».BRANCH, «global.process.exit», «argv», «Deno».env];
      export const { «cwd» } = process;
      export const b = [location, history, process.platform];`,
    reports: [/^`fetch`/, /^`process.env`/, /^`process.exit`/, /^`process.argv`/, /^`Deno`/, /^`process.cwd`/],
  },
  { name: 'other layers', path: 'src/adapters/covers.ts', code: `export const cover = () => fetch('/cover');` },
  {
    name: 'layers',
    path: 'src/controllers/covers.ts',
    options: { layers: ['presentation'] },
    code: `export const cover = () => «fetch»('/cover');`,
    reports: [/the presentation layer/],
  },
  { name: 'the clock, randomness and the console are allowed by default', code: optional },
  {
    name: 'checkClock',
    options: { checkClock: true },
    code: optional.replace(/Date\.now|new Date\(\)|performance\.now/g, '«$&»'),
    reports: [/^`Date.now` ties the domain layer to the clock/, /^`new Date\(\)`/, /^`performance.now`/],
  },
  {
    name: 'checkRandom',
    options: { checkRandom: true },
    code: optional.replace(/Math\.random|randomUUID(?=\()/g, '«$&»'),
    reports: [/^`Math.random` ties the domain layer to a source of randomness/, /^`crypto.randomUUID`/],
  },
  {
    name: 'checkConsole',
    options: { checkConsole: true },
    code: optional.replace('console', '«$&»'),
    reports: [/^`console` ties the domain layer to the console/],
  },
]);
