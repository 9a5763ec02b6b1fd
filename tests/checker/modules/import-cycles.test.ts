import path from 'node:path';
import { expect, it } from 'vitest';
import { shareImportCycle } from '../../../src/checker/modules/import-cycles';
import { programOf, writeProject } from '../../support/project';

// Two cycles joined one way, a file between them, and a shortcut across the first.
const imports = { a: 'bc', b: 'cg', c: 'ad', d: 'e', e: 'f', f: 'e', g: 'd' };
const root = writeProject(
  Object.fromEntries(
    Object.entries(imports).map(([name, targets]) => [`${name}.ts`, targets.replace(/./g, `import './$&';`)]),
  ),
);
const names = Object.keys(imports);

it.each([[names], [names.toReversed()]])('finds the cycles when asked in the order %j', (order) => {
  const program = programOf(root);
  const files = order.flatMap((name) => program.getSourceFile(path.join(root, `${name}.ts`)) ?? []);
  const cycles = files.map((file) =>
    files
      .filter((other) => shareImportCycle(program, other, file))
      .map(({ fileName }) => path.basename(fileName, '.ts'))
      .sort()
      .join(''),
  );
  expect(cycles.sort()).toEqual(['', '', 'abc', 'abc', 'abc', 'ef', 'ef']);
});
