import { runFixtures } from '../support/fixtures';
import { files, fixed, QUEUE } from '../support/narrowing';

const LETTER = 'export interface Letter { to: string; from: string; grams: number }\n';
const CASTS = /the call at src\/\w+\.ts:\d casts a value that has only a part of it\. Ask for `[^`]+` instead\.$/;

runFixtures('prefer-narrow-param-type', { files, options: { checkCallers: true } }, [
  fixed(
    'data, with a cast in the call',
    `${LETTER}export const stamp = («letter»: ⟦Letter→Pick<Letter, 'grams'>⟧) => letter.grams;
    export const address = (letter: Letter) => letter.to;
    stamp({ grams: 1 } as Letter);`,
    {
      reports: [
        "`stamp` uses only `grams` of `Letter`, and the call at src/subject.ts:4 casts a value that has only a part of it. Ask for `Pick<Letter, 'grams'>` instead.",
      ],
    },
  ),
  fixed(
    'a class in a constructor, faked in a set-up step under another name',
    `export class Oven { private on = false; heat() { return this.on; } vent() {} }
    export default class Baker { constructor(private «oven»: ⟦Oven→Pick<Oven, 'heat'>⟧) {} bake() { return this.oven.heat(); } }`,
    {
      files: {
        'src/spec.ts': `import Cook, { type Oven } from './subject'; let oven: Oven;
          export function before() { oven = { heat: () => true } as unknown as Oven; } export const make = () => new Cook(oven);`,
      },
      reports: [CASTS],
    },
  ),
  fixed(
    "a library's types, in a method and under a renamed import",
    `export class Diary { month(«day»: ⟦Date→Pick<Date, 'getMonth'>⟧) { return day.getMonth(); } }
    export const known = («ids»: ⟦Set<string>→Pick<Set<string>, 'has'>⟧) => ids.has('a');`,
    {
      files: {
        'src/spec.ts': `import { Diary, known as isKnown } from './subject';
          new Diary().month(<Date>{ getMonth: () => 1 }); isKnown({ has: () => true } as any);`,
      },
      reports: [CASTS, CASTS],
    },
  ),
  fixed(
    'a role only where the caller has all of it',
    `import type { Archive, ⟦→Loader, ⟧Saver } from './ports';
    export const read = («it»: ⟦Archive→Loader⟧) => it.load('a');
    export const save = («it»: ⟦Archive→Pick<Archive, 'save'>⟧) => it.save('a');
    declare const saver: Pick<Saver, 'save'>; save(saver as Archive); read({ load: String, has: Boolean } as unknown as Archive);`,
    { reports: [CASTS, CASTS] },
  ),
  fixed(
    'a call that does not compile',
    `${LETTER}export function stamp(«letter»: ⟦Letter→Pick<Letter, 'grams'>⟧) { return letter.grams; }
    export const weigh = (parcel: { grams: number }) => stamp(parcel);`,
    { broken: true, reports: [/the call at src\/subject.ts:3 fails for want of other members\./] },
  ),
  {
    name: 'parts that do not cover the uses, calls that fail for other reasons, and namesakes',
    code: `${LETTER}export function stamp(letter: Letter) { return letter.grams; }
    const [light, wrong, typo] = [{ to: '' }, { grams: '1' }, { grams: 1, to: 1 }];
    stamp(light); stamp(wrong); stamp({ ...typo }); stamp({} as Letter);
    declare const other: { stamp(letter: { grams: number }): void }; other.stamp({ grams: 1 });`,
    broken: true,
  },
  {
    name: 'checkInjected off',
    code: `${QUEUE}export class Pool { constructor(private queue: Queue) {} stop() { this.queue.pause(); } }
    new Pool({ pause() {} } as Queue);`,
    options: { checkCallers: true, checkInjected: false },
  },
  {
    name: 'off by default',
    code: `${LETTER}export const stamp = (letter: Letter) => letter.grams; stamp({ grams: 1 } as Letter);`,
    options: {},
  },
]);
