import { runFixtures } from '../support/fixtures';

const files = {
  'src/player.ts': `export interface Player { play(): void; pause(): void; position(): number; cast?(): void }`,
  'src/errors.ts': `export class NotImplementedError extends Error {}
    export class Pending extends NotImplementedError {}
    export class Unfinished extends Error { constructor() { super('This is not yet implemented'); } }
    export class Refused extends Error { constructor(message = 'Not implemented') { super(message); } }
    export const SOON = 'Unimplemented';
    export const MESSAGES = { soon: 'implement me', gone: 'The track is gone' };
    export enum Code { Gone, NOT_IMPLEMENTED }
    export function errorFor(code: Code): Error { return new Error(String(code)); }
    export function soon(): never { if (Date.now() < 0) Date.now(); throw new Unfinished(); }
    export function fail(why = 'not implemented'): never { throw new Error(why); }
    export function explain(code: number): Error {
      if (code === 501) return new Error('not implemented');
      return new Error('failed');
    }`,
};
const player = `import type { Player } from './player';`;
const errors = `import * as errors from './errors';`;

function signals(...texts: string[]): RegExp[] {
  return texts.map((text) => new RegExp(`\\("${text.replace(/[.()]/g, '\\$&')}"\\)`));
}

runFixtures('no-unimplemented-stub', { files }, [
  {
    name: 'a plain function',
    code: `export function «shuffle»(): void { throw new Error('Not implemented'); }`,
    reports: ['`shuffle` only throws a placeholder ("Not implemented"). Implement it or remove it.'],
  },
  {
    name: 'the contract is named, with a count of its stubs',
    code: `${player}
      export class Radio implements Player {
        play() {}
        «pause»(): void { throw new Error('TODO'); }
        «position»() { /* TODO: implement */ return 0; }
        «tune»(): void { throw new Error('FIXME'); }
      }`,
    reports: [
      '`Radio.pause` only throws a placeholder ("TODO"): `Radio` stubs 2 of 4 members of `Player`. Implement it, or move `pause` to an interface that `Radio` need not implement.',
      '`Radio.position` only returns a constant, and its comment admits that it is unfinished ("TODO: implement"): `Radio` stubs 2 of 4 members of `Player`. Implement it, or move `position` to an interface that `Radio` need not implement.',
      '`Radio.tune` only throws a placeholder ("FIXME"). Implement it or remove it.',
    ],
  },
  {
    name: 'the advice fits an optional member, an inherited one and a library contract',
    code: `${player}
      interface Deck extends Player { eject(): void }
      export const deck: Deck = {
        play() {}, eject() {}, position: () => 0,
        «pause»() { throw new Error('todo'); },
        «cast»() { throw new Error('todo'); },
      };
      export class Tracks implements Iterable<string> {
        «[Symbol.iterator]»(): Iterator<string> { throw new Error('todo'); }
      }`,
    reports: [
      /`deck` stubs 2 of 5 members of `Deck` \(this one is from `Player`\)/,
      /or leave `cast` out, since it is optional\.$/,
      /stubs 1 of 1 member of `Iterable`\. Implement it, or give `Tracks` a narrower type than `Iterable`\.$/,
    ],
  },
  {
    name: 'wordings',
    code: `export function «a»(): void { throw new TypeError("Seeking isn't implemented"); }
      export function «b»(): void { throw 'ERR_NOT_IMPLEMENTED'; }
      export function «c»(): void { throw Error('methodNotImplemented'); }
      export function «d»(): void { throw new Error('not ' + 'implemented'); }
      export function «e»(id: string): void { throw new Error(\`TODO(\${id})\`); }
      export function «f»(): void { throw { code: 'unimplemented' }; }`,
    reports: signals(
      "Seeking isn't implemented",
      'ERR_NOT_IMPLEMENTED',
      'methodNotImplemented',
      'not implemented',
      'TODO(',
      'unimplemented',
    ),
  },
  {
    name: 'a class, a constant, a code or a helper in another file',
    code: `${errors}
      import { NotImplementedError as Later } from './errors';
      export function «a»(): void { throw new Later(); }
      export function «b»(): void { throw new errors.Pending(); }
      export function «c»(): void { throw new errors.Refused(); }
      export function «d»(): void { throw new Error(errors.SOON); }
      export function «e»(): void { throw new Error(errors.MESSAGES.soon); }
      export function «f»(): void { throw errors.errorFor(errors.Code.NOT_IMPLEMENTED); }
      export const «g» = (): string => errors.soon();
      export function «h»(): void { errors.fail(); }`,
    reports: signals(
      'NotImplementedError',
      'NotImplementedError',
      'Not implemented',
      'Unimplemented',
      'implement me',
      'NOT_IMPLEMENTED',
      'This is not yet implemented',
      'not implemented',
    ),
  },
  {
    name: 'the same helpers with a real error',
    code: `${errors}
      export function a(): void { throw new errors.Refused('No licence'); }
      export function b(): void { errors.fail('No licence'); }
      export function c(): void { throw new Error(errors.MESSAGES.gone); }
      export function d(code: number): void { throw errors.explain(code); }
      export function e(): void { throw errors.errorFor(errors.Code.Gone); }
      export function f(id: string): void { throw new Error('No such todo: ' + id); }
      export function g(notImplemented: Error): void { throw notImplemented; }`,
  },
  {
    name: 'logging, void and locals that build the error',
    code: `declare const logger: { child(tags: object): { info(text: string): void } };
      export async function «seek»(to: number) {
        void to;
        logger.child({}).info('seek');
        const text = 'not implemented';
        const error = new Error(text);
        error.name = 'Seek';
        throw error;
      }
      export function «skip»() {
        const error = new Error('skip');
        Object.assign(error, { code: 'NOT_IMPLEMENTED' });
        return Promise.reject(error);
      }`,
    reports: signals('not implemented', 'NOT_IMPLEMENTED'),
  },
  {
    name: 'work before the throw, a throw on some paths, and a placeholder that is only logged',
    code: `declare const session: { logOut(): void; warn(text: string): void };
      export function a(): void { session.logOut(); throw new Error('not implemented'); }
      export function b(loud: boolean): void { if (loud) throw new Error('not implemented'); }
      export function c(): void { session.warn('not implemented'); throw new Error('No licence'); }`,
  },
  {
    name: 'every kind of function',
    code: `export class Mixer {
        «constructor»() { throw new Error('TODO'); }
        set «volume»(_level: number) { throw new Error('TODO'); }
        static «open» = () => new Promise((_resolve, reject) => reject(new Error('TODO')));
        *«#frames»() { throw new Error('TODO'); }
      }
      export const all = [1].map(() «=>» { throw new Error('TODO'); });`,
    reports: [/^`Mixer.constructor`/, /^`Mixer.volume`/, /^`Mixer.open`/, /^`Mixer.#frames`/, /^This function/],
  },
  {
    name: 'a helper is silent, and the members that use it are not',
    code: `${player}
      const notImplemented = () => { throw new Error('not implemented'); };
      export const mute: Player = { play() {}, «pause»: notImplemented, «position»: () => notImplemented() };
      export const loose = { pause: notImplemented };
      export class Base {
        protected notImplemented(): number { throw new Error('later'); }
        «length»(): number { return this.notImplemented(); }
      }`,
    reports: [/`mute` stubs 2 of 4/, /`mute` stubs 2 of 4/, /^`Base.length`/],
  },
  {
    name: 'a call to unfinished work, or a member that borrows it, has no report of its own',
    code: `${player}
      function «measure»(): number { throw new Error('TODO'); }
      export function length(): number { return measure(); }
      export const meter: Pick<Player, 'position'> = { position: measure };`,
    reports: [/^`measure`/],
  },
  {
    name: 'never is silent only without a contract',
    code: `${player}
      export function later(): never { throw new Error('TODO'); }
      export class Still implements Pick<Player, 'play'> { «play»(): never { throw new Error('TODO'); } }`,
    reports: [/1 of 1 member of `Player`/],
  },
  {
    name: 'a mixin',
    code: `${player}
      export function muted<Base extends new (...args: any[]) => Player>(base: Base) {
        return class extends base {
          «pause»() { this.later(); }
          later(): never { throw new Error('TODO'); }
        };
      }`,
    reports: [/this class stubs 1 of 4 members of `Player`/],
  },
  {
    name: 'deprecated and abstract, wherever the tag stands',
    code: `/** @deprecated */
      export const rewind = () => { throw new Error('not implemented'); };
      export class Base { /** @abstract */ play() { throw new Error('not implemented'); } }
      /** @deprecated */
      export function seek(to: number): void;
      export function seek(to: string): void;
      export function seek(): void { throw new Error('not implemented'); }
      interface Old {
        /** @deprecated */
        flip(): void;
      }
      export const old: Old = { flip() { throw new Error('not implemented'); } };`,
  },
  {
    name: 'comments that admit it',
    code: `export function «a»() { // todo
      }
      export function «b»() { return []; /* FIXME: ask the server */ }
      export const «c» = () => null; // TODO implement
      /** Not implemented yet. */
      export const «d» = async () => {};
      export function «e»() { /* TODO: use the real rate */ return { hertz: 44100 }; }`,
    reports: signals(
      'todo',
      'FIXME: ask the server',
      'TODO implement',
      'Not implemented yet.',
      'TODO: use the real rate',
    ),
  },
  {
    name: 'comments that do not',
    code: `export function a() { /* Not implemented on purpose: a stream has no end. */ }
      export function b() { /* TODO: remove in the next major */ }
      export function c() { /* TODO: make it configurable */ return 30; }
      // TODO: find a better name
      export function d() {}
      export function e() { /* An empty todo list */ return []; }
      export function f() { return 501; /* Not Implemented */ }
      export function g() { /* Not implemented here: subclasses do it. */ }
      export class Token { constructor(readonly id: string) { /* TODO */ } }`,
  },
  {
    name: 'a test fake counts',
    path: 'src/radio.test.ts',
    code: `${player} export const fake = { «play»() { throw new Error('not implemented'); } } as Partial<Player>;`,
    reports: [/of `Player`/],
  },
  {
    name: 'an unresolved contract is not named, and an unresolved helper is not guessed at',
    broken: true,
    code: `import { type Player, notImplemented } from 'missing';
      export class Radio implements Player {
        «play»() { throw new Error('TODO'); }
        pause() { notImplemented(); }
      }`,
    reports: [
      '`Radio.play` only throws a placeholder ("TODO"). Implement it, or remove it here and from any contract that demands it.',
    ],
  },
  { name: 'generated code', path: 'src/generated/a.ts', code: `export function a() { throw new Error('TODO'); }` },
  {
    name: 'empty bodies pass by default',
    code: `${player} export const idle: Player = { play() {}, pause() {}, position: () => 0 };`,
  },
  {
    name: 'checkEmpty reports required members that give no reason',
    options: { checkEmpty: true },
    code: `${player}
      export class Idle implements Player {
        «play»() { /* Required by the interface. */ }
        pause() { /* Nothing is playing. */ }
        «position»() { return 0; }
        cast() {}
        own() {}
      }
      export class Idler extends Idle { override play() {} }
      export const idle: Player = {
        // Silence needs no device.
        play() {},
        «pause»: () => {}, // no-op
        position: () => 0, // A live stream has no position.
      };`,
    reports: [
      '`Idle.play` does nothing: `Idle` stubs 2 of 4 members of `Player`. Implement it, or move `play` to an interface that `Idle` need not implement.',
      /^`Idle.position` only returns a constant:/,
      /^`idle.pause` does nothing: `idle` stubs 1 of 4/,
    ],
  },
  {
    name: 'allowErrors covers subclasses and helpers',
    options: { allowErrors: ['NotImplemented*', 'Unfinished'] },
    code: `${errors}
      export function a(): void { throw new errors.Pending('TODO'); }
      export function b(): void { errors.soon(); }
      export function «c»(): void { throw new Error('TODO'); }`,
    reports: [/^`c`/],
  },
  {
    name: 'a test that the runner lists as pending',
    broken: true,
    code: `test.skip('a', () => { /* TODO: implement */ }); xit('b', () => { throw new Error('TODO'); });
      test.describe.fixme('c', () => { /* TODO: implement */ });
      test('d', () «=>» { /* TODO: implement */ });`,
    reports: [/admits that it is unfinished/],
  },
  {
    name: "a test's double of a library's type",
    path: 'src/reader.test.ts',
    code: `interface Own { next(): void }
      export class Ticks implements Iterator<number> { next(): never { throw new Error('Not implemented'); } }
      export class Steps implements Own { «next»() { throw new Error('Not implemented'); } }`,
    reports: [/^`Steps.next`/],
  },
  {
    name: 'a static member of an abstract class stands in for `abstract static`',
    code: `export abstract class Message { static parse(): Message { throw new Error('Not implemented'); } «size»(): number { throw new Error('Not implemented'); } }
      export class Ping { static «parse»(): Ping { throw new Error('Not implemented'); } }`,
    reports: [/^`Message.size`/, /^`Ping.parse`/],
  },
]);
