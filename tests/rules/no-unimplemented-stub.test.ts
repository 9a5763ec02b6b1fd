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

const deck = `interface Deck { play(): void; pause(): void; skip(): void; eject(): void; record(): void; rewind(): void }
  const later = 'not implemented';`;
const stubs = (...names: string[]) => names.map((name) => `${name}(): void { throw new Error(later); }`).join('\n');
const merging = { oneReportPerCause: true };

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
      /stubs 1 of 1 member of `Iterable`\. Implement it, or do not let `Tracks` implement `Iterable`\.$/,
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
    reports: [/1 of 4 members of `Player`/],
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
  {
    name: 'many stubs of one contract are one report, with the role that is left',
    settings: merging,
    code: `${deck}
      export class Radio implements Deck {
        on = false;
        play() { this.on = true; }
        pause() { this.on = false; }
        ${stubs('«skip»', 'eject', 'record', 'rewind')}
      }
      export const brick: Deck = { ${stubs('«play»', 'pause', 'skip', 'eject', 'record', 'rewind').replaceAll('\n', ',\n')} };`,
    reports: [
      '`Radio.skip` only throws a placeholder ("not implemented"), and `eject`, `record` and `rewind` are stubs too: `Radio` stubs 4 of 6 members of `Deck`. Implement them, or give `Radio`, in place of `Deck`, an interface with only what it supports: `play` and `pause`.',
      /stubs 6 of 6 members of `Deck`\. Implement them, or do not offer `brick` where `Deck` is expected\.$/,
    ],
  },
  {
    name: 'a disabled stub passes the report on to the next',
    settings: merging,
    code: `${deck}
      export class Radio implements Deck {
        play() {}
        ${stubs('pause')} // eslint-disable-line
        ${stubs('«skip»', 'eject', 'record', 'rewind')}
      }
      export class Clock implements Deck {
        play() {} pause() {}
        ${stubs('skip')} // eslint-disable-line
        ${stubs('«eject»', 'record', 'rewind')}
      }`,
    reports: [
      /and `eject`, `record` and `rewind` are stubs too: `Radio` stubs 5 of 6/,
      /^`Clock\.eject`.*and `record` and `rewind` are stubs too/,
    ],
  },
  {
    name: 'stubs of two contracts are not added up, and an accessor is one member',
    settings: merging,
    code: `${deck} interface Dial { level: number; up(): void; down(): void } interface Door { open(): void }
      export class Knob implements Dial, Door {
        get «level»(): number { throw new Error(later); }
        set «level»(_level) { throw new Error(later); }
        ${stubs('«up»', '«down»', '«open»')}
      }`,
    reports: [/3 of 3/, /3 of 3/, /3 of 3/, /or do not let `Knob` implement `Dial`\.$/, /1 of 1 member of `Door`/],
  },
  {
    name: 'the many stubs of a base class are one fault',
    settings: merging,
    code: `${deck}
      export class Device { ${stubs('«boot»', 'halt', 'wake', 'rest')} }
      export class Phone extends Device {
        on = false;
        ${['boot', 'halt', 'wake', 'rest'].map((name) => `override ${name}() { this.on = !this.on; }`).join(' ')}
      }`,
    reports: [/`halt`, `wake` and `rest` are stubs too\. Implement them, or leave them to subclasses such as `Phone`/],
  },
  {
    name: 'a base class leaves a stub to its subclasses, and a subclass to a class between them',
    code: `${deck}
      export class Device { name() { return String(this); } ${stubs('«boot»')} halt() { this.name(); } }
      export class Phone extends Device { override boot() { this.name(); } ${stubs('«halt»')} }`,
    reports: [
      /Implement it, or leave it to subclasses such as `Phone`: declare it `abstract`, or move it down if only some need it\.$/,
      /or move `halt` from `Device` to a subclass that `Phone` need not extend\.$/,
    ],
  },
  {
    name: 'data is a role too, but one field is not',
    code: `${deck} interface Job { id: string; run(): void } interface Track extends Job { seconds: number }
      export const job: Job = { id: '', ${stubs('«run»')} };
      export const track: Track = { id: '', seconds: 0, ${stubs('«run»')} };`,
    reports: [/or do not offer `job` where `Job` is expected\.$/, /or move `run` to an interface/],
  },
  {
    name: 'a count is of the type that is named',
    code: `${deck} interface Lamp { dim(): void }
      export const part: Partial<Deck & Lamp> = { ${stubs('«dim»')}, ${stubs('«skip»')} };`,
    reports: [/1 of 1 member of `Lamp`/, /1 of 6 members of `Deck`/],
  },
  {
    name: 'a placeholder in a failure value or a rejection',
    code: `${errors}
      declare const Result: { fail(why: string): { ok: false } };
      declare function refuse(error: Error): { error: Error };
      const notImplemented = () => Result.fail('not implemented');
      export const «a» = () => Result.fail('Not implemented');
      export const «b» = () => Promise.resolve(refuse(new errors.Pending()));
      export function «c»() { return { success: false, message: errors.SOON }; }
      export function «d»() { return [new Error('TODO'), null] as const; }
      export function «e»(done: (error: Error) => void) { done(new Error('TODO')); }
      export function «f»() { return notImplemented(); }
      const UNIMPLEMENTED = Result.fail('later');
      export const «h» = () => UNIMPLEMENTED;
      export async function «g»() { throw new Error('TODO'); }`,
    reports: [...Array<RegExp>(7).fill(/only returns a placeholder as its failure/), /only rejects with a placeholder/],
  },
  {
    name: 'values that are no failure, and a failure in one branch',
    code: `declare function wrap(error: Error): Error;
      declare const toast: { error(text: string): void }, fail: (why: string) => object;
      export const a = () => new Error('not implemented');
      export const b = () => wrap(new Error('not implemented'));
      export const c = () => toast.error('not implemented');
      export const d = () => ({ done: false, column: 'TODO' });
      export const e = [1].map(() => fail('not implemented'));`,
  },
  {
    name: '"todo" as a noun, and in other languages',
    code: `enum State { TODO = 'TODO', DONE = 'DONE' }
      class BadMove extends Error { constructor(from: string, to?: string) { super(from + to); } }
      export function a(): void { throw new Error('Only an open task can be set to TODO'); }
      export function b(id: string): void { throw new Error(\`TODO \${id} was archived\`); }
      export function c(): void { throw new BadMove(State.TODO); }
      export function d(): void { throw new BadMove('todo', 'done'); }
      export function i(): void { throw new Error('Invalid status: TODO'); }
      export function j(): void { throw new Error('Todo: a title is required'); }
      export function e() { /* A card in TODO has no end date */ return null; }
      export function f() { /* Ya está todo implementado en la base */ }
      export function g() { /* TODO ESTÁ LISTO */ }
      export function h() { /* Todo computador tem um */ return 1; }`,
  },
  {
    name: 'a TODO about the work, and one about the member',
    code: `export function «a»() { /* TODO: remove the listeners */ }
      export function «b»() { /* todo: move the file to the archive */ }
      export function «deleteAll»() { /* TODO: delete */ }
      export function «h»() { /* TODO: delete the verification code */ }
      export function c() { /* TODO: delete this method */ }
      export function d() { /* TODO: document */ }
      export function e() { /* TODO: this can be removed */ }
      export function f() { /* TODO: optimize */ return true; }
      export function g() { /* Does nothing if not implemented. */ }`,
    reports: [/^`a`/, /^`b`/, /^`deleteAll`/, /^`h`/],
  },
  {
    name: 'checkEmpty leaves a real answer alone',
    options: { checkEmpty: true },
    code: `interface Plan { title(): string; isShared(): boolean } interface Fee { cents(): number }
      export class Solo implements Plan { title() { return 'Solo'; } isShared() { return false; } }
      export class Family implements Plan { title() { return 'Family'; } async renew() {} isShared() { return true; } }
      export const free: Fee = { cents: () => 0 };`,
  },
  {
    name: 'checkForced reports a comment that blames the contract or denies the act',
    options: { checkForced: true },
    code: `${player}
      export class Poster implements Player {
        «play»() { /* Posters don't play. */ }
        /** Only here to satisfy the interface. */
        «pause»() {}
        «position»() {
          // A poster has no position, but this is required
          // by Player.
          return 1;
        }
      }
      class Bird { height = 0; fly() { this.height++; } }
      export class Emu extends Bird { override «fly»() { /* Not supported */ } }`,
    reports: [
      '`Poster.play` does nothing, and its comment says that it does not belong here ("Posters don\'t play."): `Poster` stubs 3 of 4 members of `Player`. Implement it, or do not let `Poster` implement `Player`.',
      /^`Poster.pause`/,
      /^`Poster.position` only returns a constant/,
      /^`Emu.fly`/,
    ],
  },
  {
    name: 'checkForced leaves reasons, open refusals, clean-up, hooks and own members alone',
    options: { checkForced: true },
    code: `interface Tape { sync(): void; seek(): boolean; label(): string | undefined; close(): void; port(): number }
      export class Loop implements Tape {
        sync() { /* Memory cannot fall behind. */ }
        seek() { /* Not supported */ return false; }
        label() { /* Not supported */ return undefined; }
        close() { /* A loop does not close. */ }
        port() { /* Required by IANA */ return 80; }
        own() { /* Not supported */ }
      }
      class View { shown() {} }
      export class Blank extends View { override shown() { /* Not applicable */ } }`,
  },
  {
    name: 'checkUnexplained reports an empty body beside one that works or prints',
    options: { checkUnexplained: true },
    code: `declare const logger: { info(text: string): void };
      interface Worker { work(): void; eat(): void }
      export class Cook implements Worker { work() { logger.info('cooks'); } eat() { logger.info('eats'); } }
      export class Robot implements Worker { work() { logger.info('welds'); } «eat»() {} }
      export class Fasting extends Cook { override «eat»() { /* empty */ } }`,
    reports: [
      '`Robot.eat` does nothing and gives no reason, while `Cook` does the work: `Robot` stubs 1 of 2 members of `Worker`. Implement it, or move `eat` to an interface that `Robot` need not implement.',
      /^`Fasting.eat` does nothing and gives no reason, while `Cook`/,
    ],
  },
  {
    name: 'checkUnexplained leaves null objects, reasons, clean-up, optional members and idle siblings alone',
    options: { checkUnexplained: true },
    code: `interface Fan { spin(): void; tilt(): void; hum(): void; destroy(): void; glow?(): void }
      export class Desk implements Fan { n = 0; spin() { this.n++; } tilt() { this.n--; } hum() {} destroy() { this.n = 0; } glow() { this.n++; } }
      export class Roof implements Fan { n = 0; spin() { this.n++; } tilt() { /* It is level. */ } hum() {} destroy() {} glow() {} }
      export class Still implements Fan { spin() {} tilt() {} hum() {} destroy() {} }`,
  },
]);
