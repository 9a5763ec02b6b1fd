import path from 'node:path';
import type ts from 'typescript';
import { describe, expect, it } from 'vitest';
import { callableOf } from '../../../src/checker/types/callables';
import { callersOf } from '../../../src/fixes/safety/callers';
import { outlineOf } from '../../../src/checker/syntax/outline';
import { type Files, programOf, writeProject } from '../../support/project';

/** How the program reaches the first function in `home.ts`. */
function reach(files: Files) {
  const root = writeProject(files);
  const program = programOf(root);
  program.getTypeChecker();
  const home = program.getSourceFile(`${root}/home.ts`);
  const fn = home && outlineOf(home).functions[0];
  if (!fn) throw new Error('home.ts has no function.');
  const { calls, others, names, isExported, escape } = callersOf(program, callableOf(fn));
  const show = (node: ts.Node) => `${path.basename(node.getSourceFile().fileName)}: ${node.parent.getText()}`;
  return {
    args: calls.map(({ args }) => args.map((each) => each.getText()).join()).sort(),
    others: others.map(show),
    names: [...names].sort(),
    isExported,
    escape: escape && show(escape),
  };
}

const RING = 'export function ring(times: number) {}';

describe('the callers of a function', () => {
  it('are found under a second name for a module and in a nested pattern, and not on look-alikes', () => {
    const found = reach({
      'home.ts': RING,
      'barrel.ts': "export * as bells from './home';",
      'a.ts': "import * as home from './home'; const same = home; same.ring(1);",
      'b.ts': "import * as all from './barrel'; const { bells: { ring } } = all; ring(2);",
      'c.ts': 'export const call = (phone: { ring(times: number): void }) => phone.ring(0);',
    });
    expect(found.args).toContain('1');
    expect(found.args).not.toContain('0');
    expect(found.args.includes('2') || found.others.some((each) => each.startsWith('b.ts'))).toBe(true);
  });

  it('are found through renames, barrels, namespaces and default exports', () => {
    const found = reach({
      'home.ts': `${RING} ring(1);`,
      'barrel.ts': "export { ring as chime, ring as default } from './home'; export * as bells from './home';",
      'outer.ts': "export * from './barrel';",
      'a.ts': "import { chime as toll, bells } from './outer'; toll(2); bells.ring.call(null, 3);",
      'b.ts': "import peal from './barrel'; const again = peal; again(4); (await import('./home')).ring(5);",
      'unrelated.ts': 'export function ring(times: number) {} ring(0);',
    });
    expect(found).toMatchObject({ args: ['1', '2', '3', '4', '5'], others: [], isExported: true, escape: undefined });
    expect(found.names).toEqual(['again', 'chime', 'default', 'peal', 'ring', 'toll']);
  });

  it('are kept apart from its uses as a value or a type', () => {
    const found = reach({
      'home.ts': 'function ring(times: number) {} [1].map(ring); export type Ring = typeof ring; ring.name;',
    });
    expect(found).toMatchObject({
      args: [],
      others: ['home.ts: [1].map(ring)', 'home.ts: typeof ring'],
      isExported: false,
    });
  });

  it('may be anywhere once its module is handed on whole', () => {
    const found = reach({ 'home.ts': RING, 'a.ts': "import * as bells from './home'; Object.values(bells);" });
    expect(found.escape).toBe('a.ts: Object.values(bells)');
  });

  it('include other scripts if it is global', () => {
    expect(reach({ 'home.ts': 'function ring(times: number) {}', 'a.ts': 'ring(1);' })).toMatchObject({
      args: ['1'],
      isExported: true,
    });
  });
});

describe('the callers of a class member', () => {
  it('reach a constructor through subclasses, super and a static this', () => {
    const found = reach({
      'home.ts': 'export default class Bell { constructor(size: number) {} static make() { return new this(1); } }',
      'a.ts': `import Base from './home';
        class Plain extends Base {} new Plain(2);
        class Own extends Plain { constructor(name: string) { super(3); } } new Own('not a size');
        let bell: Base | undefined; bell instanceof Base;`,
    });
    expect(found).toMatchObject({ args: ['1', '2', '3'], others: [] });
  });

  it('reach a method by its symbol, whatever else has its name', () => {
    const found = reach({
      'home.ts': 'export class Bell { ring(times: number) {} }',
      'a.ts': `import { Bell } from './home';
        class Big extends Bell { twice() { super.ring(1); } }
        declare const some: Partial<Bell>; some.ring?.(2); new Big()['ring'](3);
        ({ ring(times: number) {} }).ring(0); 'a'.concat('ring'); const key = 'ring'; some[key];`,
    });
    expect(found).toMatchObject({ args: ['1', '2', '3'], others: ['a.ts: some[key];'] });
  });
});
