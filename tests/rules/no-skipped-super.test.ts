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
      '`A.dispose` never calls `super.dispose`, so what `View.dispose` does with `this.releases` is left undone, and that is private: an override cannot do it instead. Call it.',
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
]);
