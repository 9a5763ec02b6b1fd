import path from 'node:path';
import ts from 'typescript';
import { expect, it } from 'vitest';
import { type Embedding, scriptsIn, withWrittenLines, writtenEdit } from '../../../src/rules/support/components';
import { programOf, writeProject } from '../../support/project';

// The external tests use the real parsers. This one stands for a parser that joins two blocks and adds code of its own.
const COMPILED = '\nconst first = 1;\n// why\nconst second = 2;\n;\nconst third = 3;\nconst madeUp = 4;\n';
const WRITTEN = `<p>const madeUp = 4;</p>
<script lang="ts">
const third = 3;
</script>
<script setup lang='ts'>
const first = 1;
// why
const second = 2;
</script>`;

const root = writeProject({ 'cart.ts': COMPILED }, { noLib: true, lib: undefined });
const program = programOf(root);
const file = program.getSourceFile(path.join(root, 'cart.ts')) ?? ts.createSourceFile('', '', ts.ScriptTarget.Latest);

function embedding(text: string): Embedding {
  return { file, text, scripts: scriptsIn(text), startOf: (node) => text.indexOf(node.getText()) };
}

/** The written text after an edit of the compiler's, from the start of one phrase to the start of another. */
function edited(written: string, from: string, to: string, text: string): string | undefined {
  const edit = writtenEdit(embedding(written), { start: COMPILED.indexOf(from), end: COMPILED.indexOf(to), text });
  return edit && written.slice(0, edit.start) + edit.text + written.slice(edit.end);
}

it.each(['\n', '\r\n'])('moves an edit into its block, with the line ending %j', (eol) => {
  const own = (text: string) => text.replaceAll('\n', eol);
  const written = own(WRITTEN);
  expect(edited(written, '1;', '2;', '5;\nlet other = ')).toContain(own('const first = 5;\nlet other = 2;\n</script>'));
  expect(edited(written, '// why', '// why', 'let a;\n')).toContain(own('= 1;\nlet a;\n// why\n'));
  expect(edited(written, '', '', 'let a;\n')).toContain(own("lang='ts'>\nlet a;\n\nconst first"));
});

it('withholds an edit that spans two blocks, or lies in code that the parser made up', () => {
  expect(edited(WRITTEN, 'second', 'third', '')).toBeUndefined();
  expect(edited(WRITTEN, 'madeUp', ' = 4', 'other')).toBeUndefined();
});

it("corrects the lines of this file that a message names, and no other file's", () => {
  expect(withWrittenLines(embedding(WRITTEN), program, 'cart.ts:2, src/cart.ts:2 and cart.ts:6')).toBe(
    'cart.ts:6, src/cart.ts:2 and cart.ts:3',
  );
});
