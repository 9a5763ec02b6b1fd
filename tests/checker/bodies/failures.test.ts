import { describe, expect, it } from 'vitest';
import { callablesIn } from '../../../src/checker/types/callables';
import { certainFailures, escapingFailures } from '../../../src/checker/bodies/failures';
import { programOf, writeProject } from '../../support/project';

const helpers = `declare const flag: boolean, maybe: string | undefined, error: Error;
  declare function die(): never;
  declare function dieLater(): Promise<never>;
  declare function exit(): never;
  function refuse() { throw error; }
  async function refuseLater() { throw error; }
  function* lazy() { throw error; }
  function ping(): void { pong(); }
  function pong(): void { ping(); }
  function link0() { throw error; }
  ${Array.from({ length: 33 }, (_, index) => `function link${String(index + 1)}() { link${String(index)}(); }`).join('\n')}`;

/** A body, whether no path through it returns, and the failures that escape. */
const bodies: [body: string, isCertain: boolean, escaping: string[]][] = [
  ['throw error;', true, ['throw error;']],
  ['if (flag) throw error;', false, ['throw error;']],
  ['if (flag) return; throw error;', false, ['throw error;']],
  ['if (flag) die(); else throw error;', true, ['die()', 'throw error;']],
  ['die(); return 1;', true, ['die()']],
  ['return (flag ? die() : dieLater());', true, ['die()', 'dieLater()']],
  ['return maybe ?? die();', false, ['die()']],
  ['switch (maybe) { case "a": case "b": die(); default: throw error; }', true, ['die()', 'throw error;']],
  ['switch (maybe) { case "a": break; default: throw error; }', false, ['throw error;']],
  ['for (const each of [1]) { if (each) break; } throw error;', true, ['throw error;']],
  ['try { throw error; } catch { return; }', false, []],
  ['try { throw error; } catch { die(); }', true, ['die()']],
  ['try { return 1; } finally { die(); }', true, ['die()']],
  ['try { await dieLater(); } catch { return; }', false, []],
  ['if (flag) try { return dieLater(); } catch { return; }', false, ['dieLater()']],
  ['await Promise.reject(error);', true, ['Promise.reject(error)']],
  ['return new Promise((_, no) => no(error));', true, ['new Promise((_, no) => no(error))']],
  ['Promise.reject(error);', false, []],
  ['dieLater();', false, []],
  ['const later = flag && dieLater(); return 1;', false, []],
  ['return () => { throw error; };', false, []],
  ['refuse();', true, ['refuse()']],
  ['refuseLater();', false, []],
  ['return refuseLater();', true, ['refuseLater()']],
  ['return lazy();', false, []],
  ['exit();', false, []],
  ['ping();', false, []],
  ['link31();', true, ['link31()']],
  ['link32();', false, []],
];

const source = [helpers, ...bodies.map(([body], index) => `async function case${String(index)}() { ${body} }`)];
const root = writeProject({ 'subject.ts': source.join('\n') });
const program = programOf(root);
const callables = program
  .getSourceFiles()
  .filter(({ fileName }) => fileName.startsWith(root))
  .flatMap((file) => callablesIn(program, file));

describe('how a body can fail', () => {
  it.each(bodies.map((row, index) => [...row, index] as const))('%s', (_body, isCertain, escaping, index) => {
    const found = callables
      .filter(({ name }) => name === `case${String(index)}`)
      .map(({ fn }) => ({
        isCertain: certainFailures(program, fn) !== undefined,
        escaping: escapingFailures(program, fn).map(({ node }) => node.getText()),
      }));
    expect(found).toEqual([{ isCertain, escaping }]);
  });
});
