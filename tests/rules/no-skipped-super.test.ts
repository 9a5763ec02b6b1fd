import { runFixtures } from '../support/fixtures';

const files = {
  'src/view.ts': `export class View<T = string> {
      private readonly releases: (() => void)[] = [];
      #open = true;
      protected title = '';
      protected items: T[] = [];
      dispose() { this.releaseAll(); }
      async close(): Promise<void> { this.#open = false; }
      resize(width: number) { this.title = String(width); }
      reset() { this.items = []; }
      describe(): string { this.#open = true; return this.title; }
      show() { if (this.#open) this.onShow(); }
      protected onShow() {}
      protected releaseAll() { for (const release of this.releases.splice(0)) release(); }
    }
    export class Left extends View { override resize(width: number) { super.resize(width / 2); } }
    export class Right extends View { override resize(width: number) { this.items = []; super.resize(width); } }`,
};
const view = `import { View } from './view';`;

runFixtures('no-skipped-super', { files }, [
  {
    name: 'the siblings call super',
    code: `${view}
      export class Top extends View { override «resize»() { this.items = []; } }`,
    reports: [
      '`Top.resize` never calls `super.resize`, which `Left` and `Right` do, so what `View.resize` does with `this.title` is left undone. Call it.',
    ],
  },
  {
    name: 'half of the overrides are no majority',
    code: `${view}
      export class Top extends View { override resize() { this.items = []; } }
      export class Bottom extends View { override resize() {} }`,
  },
  {
    name: 'private state, through a helper, a middle class, an arrow field and a class expression',
    code: `${view}
      export class A extends View<number> { override «dispose»() { this.items = []; } }
      abstract class Middle extends View { override dispose() { super.dispose(); } }
      export class B extends Middle { override «dispose» = () => {}; }
      export const C = class extends View { override async «close»() { super.reset(); } };`,
    reports: [
      '`A.dispose` never calls `super.dispose`, so what `View.dispose` does with `this.releases` is left undone, and that is private to the base. Call it.',
      /what `Middle\.dispose` does with `this\.releases`/,
      /`C\.close` never calls `super\.close`.*`this\.#open`/,
    ],
  },
  {
    name: 'the work is done all the same',
    code: `${view}
      export class A extends View { override dispose() { this.releaseAll(); } }
      export class B extends View { override dispose() { void Promise.resolve().then(() => super.dispose()); } }
      export class C extends View { override dispose() { this.finish(); } private finish() { super.dispose(); } }
      export class D extends View { override dispose() { View.prototype.dispose.call(this); } }
      export class E extends View { override resize(width: number) { this.title = width.toFixed(); } }`,
  },
  {
    name: 'a result, reachable state, a base that only reads or is empty, a refusal and a proxy',
    code: `${view}
      export class A extends View {
        override describe() { return 'a'; }
        override reset() { this.title = ''; }
        override show() { this.title = 'shown'; }
        protected override onShow() { this.title = 'shown'; }
        override dispose() { throw new Error('Shared views stay'); }
      }
      export class B extends View { inner = new View(); override resize(width: number) { this.inner.resize(width); } }`,
  },
  {
    name: "a package's base shows no body, so it takes the siblings and private members",
    files: {
      'node_modules/widgets/index.d.ts':
        'export class Widget { private _flags; dispose(): void; paint(): void; onShow(message: string): void }',
    },
    code: `import { Widget } from 'widgets';
      export class A extends Widget { override dispose() { super.dispose(); } override onShow(message: string) { super.onShow(message); } }
      export class B extends Widget { override dispose() { super.dispose(); } override onShow(message: string) { super.onShow(message); } }
      export class C extends Widget { override «dispose»() {} override paint() {} override onShow() {} }`,
    reports: [/which `A` and `B` do, so whatever `Widget\.dispose` does is left undone/],
  },
  {
    name: 'a method under a symbol',
    code: `const stop = Symbol();
      class Base { private running = true; [stop]() { this.running = false; } }
      export class A extends Base { override «[stop]»() {} }
      export class B extends Base { override [stop]() { super[stop](); } }`,
    reports: [/never calls `super\[stop\]`/],
  },
  {
    name: 'test code',
    path: 'src/view.test.ts',
    code: `${view} export class Spy extends View { override dispose() {} }`,
  },
  {
    name: "the base's other method, called in its place",
    code: `class Base { protected shown = 0; protected due = 0; before(at: number) { this.due = at; } after(at: number) { this.shown = at; } fits(at: number) { return at > 0; } }
      export class A extends Base { override «after»(at: number) { super.before(at); } }
      export class B extends Base { override after(at: number) { super.before(at + 1); } }
      export class C extends Base { override after(at: number) { if (super.fits(at)) this.due = at; } }
      export class D extends Base { override before(at: number) { this.due = -at; } override after(at: number) { super.before(at); } }`,
    reports: [
      '`A.after` calls `super.before` and never `super.after`, so what `Base.after` does with `this.shown` is left undone. Call `super.after`.',
    ],
  },
  {
    name: 'clean-up of what every object holds, and a step that a framework runs',
    code: `declare function started(): (...all: unknown[]) => void;
      class Text { protected lines: string[]; protected ready = false; constructor(text: string) { this.lines = [text]; } dispose() { this.lines.length = 0; } protected seen = 0; @started() init() { this.ready = true; this.seen = 1; } }
      export class A extends Text { open = true; override «dispose»() { this.open = false; } @started() override «init»() { this.seen = 2; } }
      export class B extends Text { open = true; override dispose() {} override init() { this.open = true; } }
      class Tile { protected mask?: { drop(): void }; destroy() { this.mask?.drop(); } }
      export class C extends Tile { open = true; override destroy() { this.open = false; } }`,
    reports: [
      '`A.dispose` does its own part and never calls `super.dispose`, so what `Text.dispose` does with `this.lines` is left undone. Call it.',
      /`A\.init` does its own part/,
    ],
  },
  {
    name: 'clean-up that three subclasses replace',
    code: `class Text { protected lines = ['']; dispose() { this.lines.length = 0; } }
      ${['A', 'B', 'C'].map((name) => `export class ${name} extends Text { open = true; override dispose() { this.open = false; } }`).join('\n')}`,
  },
  {
    name: 'state that is set through a setter, or under a narrower declaration',
    code: `class Field { private size = 0; box: object = {}; protected set width(size: number) { this.size = size; } get area() { return this.size; } init() { this.size = 1; } fill() { this.box = {}; } }
      export class A extends Field { override init() { this.width = 2; } }
      export class B extends Field { override fill() { super.fill(); } }
      export class C extends Field { override fill() { super.fill(); } }
      export class D extends Field { declare box: { a?: 1 }; override fill() { this.box = { a: 1 }; } }`,
  },
  {
    name: 'state that the subclass does without',
    code: `declare const lamp: { lit: boolean; light(): void };
      class Tool { private on = false; get active() { return this.on; } activate() { this.on = true; } }
      export class A extends Tool { override get active() { return lamp.lit; } override activate() { lamp.light(); } }
      export class B extends Tool { override «activate»() { lamp.light(); } }
      class Once { private told = false; tell() { if (!this.told) this.told = true; } }
      export class C extends Once { override tell() { lamp.light(); } }
      class Motor { private running = false; get busy() { return this.running; } start() { this.running = true; } stop() { this.running = false; } }
      export class D extends Motor { override start() {} override stop() {} }
      class Count { private held = 0; take() { this.held++; } give() { if (--this.held === 0) lamp.light(); } }
      export class E extends Count { override «take»() { lamp.light(); } override «give»() { lamp.light(); } }`,
    reports: [/`B\.activate`/, /`E\.take`/, /`E\.give`/],
  },
  {
    name: 'work for one kind of thing, and an untyped value that is only handed on',
    code: `declare const model: { remove(name: unknown): void };
      class Step { private synced = false; private name: any; kind = ''; get done() { return this.synced && this.name; } bind() { if (this.kind === 'glyph') this.synced = true; } unbind() { model.remove(this.name); } }
      export class A extends Step { override bind() { model.remove(1); } override unbind() { model.remove(2); } }`,
  },
  {
    name: "an override that takes its base's place, which clean-up never does",
    code: `class Menu { protected icon = ''; protected box = ''; draw() { this.icon = 'i'; this.box = 'b'; } close() { this.icon = ''; this.box = ''; } }
      ${['A', 'B', 'C', 'D'].map((name) => `export class ${name} extends Menu { override draw() { super.draw(); } override close() { super.close(); } }`).join('\n')}
      export class Own extends Menu { override draw() { this.box = 'own'; } override «close»() { this.box = ''; } }
      export class Bare extends Menu { override draw() { /* Has nothing to show. */ } }`,
    reports: [/`Own\.close`.* does with `this\.icon`/],
  },
]);
