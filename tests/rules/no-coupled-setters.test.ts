import { runFixtures } from '../support/fixtures';

const files = {
  'src/audio.ts': `export interface Balance { setLeft(level: number): void; setRight(level: number): void }
    export class Stereo {
      protected l = 0;
      protected r = 0;
      setLeft(level: number) { this.l = level; }
      setRight(level: number) { this.r = level; }
    }`,
};
const audio = `import { type Balance, Stereo } from './audio';`;
const overwritesRight = /stores its argument in `this\.r`, which `setRight` sets/;

runFixtures('no-coupled-setters', { files }, [
  {
    name: 'both overrides write both fields',
    code: `${audio}
      export class Mono extends Stereo {
        override «setLeft»(level: number) { this.l = this.r = level; }
        override «setRight»(level: number) { this.l = level; this.r = level; }
      }`,
    reports: [
      '`Mono.setLeft` stores its argument in `this.r`, which `setRight` sets, but callers of `Stereo` expect the two to be independent. Give this type a contract of its own, with one setter.',
      /in `this\.l`, which `setLeft` sets/,
    ],
  },
  {
    name: 'however the argument gets there',
    code: `${audio}
      export class A extends Stereo { override «setLeft»(n: number) { super.setLeft(n); super.setRight(n); } }
      export class B extends Stereo { override «setLeft»(n: number) { this.#both(n); } #both(n: number) { this.l = this['r'] = n; } }
      export class C extends Stereo { override «setLeft»(n: number, _fade = false) { const level = Math.max(0, n); this.setRight(level); } }
      export class D extends Stereo { override «setLeft»(l: number) { Object.assign(this, { l, r: l }); } }
      export class E extends Stereo { override «setLeft» = (n: number) => { [this.l, this.r] = [n, n]; }; }`,
    reports: [overwritesRight, overwritesRight, overwritesRight, overwritesRight, overwritesRight],
  },
  {
    name: 'of two that share a field, the later one',
    code: `${audio}
      export class Mono extends Stereo {
        private level = 0;
        override setLeft(n: number) { this.level = n; }
        override «setRight»(n: number) { this.level = n; }
      }
      export function mono(): Balance {
        let level = 0;
        return { setLeft(n) { level = n; }, «setRight»(n) { level = n; } };
      }`,
    reports: [/in `this\.level`, which `setLeft` sets/, /in `level`, which `setLeft` sets, but callers of `Balance`/],
  },
  {
    name: 'fluent setters',
    code: `class Mix { l = 0; r = 0; setLeft(n: number) { this.l = n; return this; } setRight(n: number) { this.r = n; return this; } }
      export class Mono extends Mix { override «setLeft»(n: number) { return super.setLeft(n).setRight(n); } }`,
    reports: [overwritesRight],
  },
  {
    name: 'accessors',
    code: `interface Levels { left: number; right: number }
      export class Mono implements Levels {
        #l = 0;
        #r = 0;
        set «left»(n: number) { this.#l = n; this.right = n; }
        set right(n: number) { this.#r = n; }
      }`,
    reports: [/^`Mono.left` stores its argument in `this\.#r`, which `right` sets/],
  },
  {
    name: 'setters that call each other',
    code: `${audio}
      export class Mono extends Stereo {
        override «setLeft»(n: number) { this.l = n; if (this.r !== n) this.setRight(n); }
        override «setRight»(n: number) { this.r = n; if (this.l !== n) this.setLeft(n); }
      }`,
    reports: [overwritesRight, /which `setLeft` sets/],
  },
  {
    name: 'bookkeeping',
    code: `${audio}
      export class Tracked extends Stereo {
        dirty = false;
        touched = 0;
        override setLeft(n: number) { this.l = n; this.touched = n; this.dirty = true; }
        override setRight(n: number) { this.r = n; this.touched = n; this.dirty = true; }
      }
      class Recent extends Stereo { lastLevel = 0; override setRight(n: number) { this.r = this.lastLevel = n; } }
      export class Both extends Recent { override setLeft(n: number) { this.l = this.lastLevel = n; } }`,
  },
  {
    name: 'a shorthand for several setters',
    code: `${audio}
      interface Volume extends Balance { setVolume(level: number): void }
      export class Amp extends Stereo implements Volume { setVolume(n: number) { this.setLeft(n); this.setRight(n); } }`,
  },
  {
    name: 'what the contract does itself, derived and clamped values, keyed entries and setters with no contract',
    code: `${audio}
      export class Linked { l = 0; r = 0; setLeft(n: number) { this.l = this.r = n; } setRight(n: number) { this.r = n; } }
      export class Same extends Linked { override setLeft(n: number) { this.l = this.r = n; } }
      export class Panned extends Stereo { override setLeft(n: number) { this.l = n; this.r = 1 - n; } }
      export class Capped extends Stereo { override setLeft(n: number) { this.l = n; this.r = Math.min(this.r, n); } }
      export class Extra extends Stereo { setBoth(n: number) { this.l = this.r = n; } }
      export class Keyed implements Balance {
        levels: Record<string, number> = {};
        setLeft(n: number) { this.put('l', n); }
        setRight(n: number) { this.put('r', n); }
        private put(key: string, n: number) { this.levels[key] = n; }
      }`,
  },
  {
    name: 'a base that does not resolve',
    broken: true,
    code: `import { Stereo } from 'missing';
      export class Mono extends Stereo { setLeft(n: number) { this.level = n; } setRight(n: number) { this.level = n; } }`,
  },
  {
    name: 'accessors that assign to their own names',
    code: `interface Levels { left: number; right: number }
      export class Mono implements Levels {
        set left(n: number) { this.left = this.right = n; }
        set «right»(n: number) { this.left = this.right = n; }
      }`,
    reports: [/^`Mono.right` stores its argument in `this\.\w+`, which `left` sets/],
  },
  {
    name: 'bookkeeping that the base does in one setter only, whatever it is called',
    code: `class Amp { l = 0; r = 0; echo = 0; setLeft(n: number) { this.l = n; } setRight(n: number) { this.r = this.echo = n; } }
      export class Both extends Amp { override setLeft(n: number) { this.l = this.echo = n; } }`,
  },
]);
