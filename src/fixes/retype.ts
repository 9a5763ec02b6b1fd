import ts from 'typescript';
import { mentionsIn } from '../checker/mentions';
import type { Role } from '../checker/roles';
import { localSymbolAt } from '../checker/symbols';
import { descendants, hasModifier, isVariableName, isWithin } from '../checker/syntax';
import { type Edit, insert, merge, quoted, replace } from './edits';
import { type Binding, importEdits, isBinding, isRemovable } from './imports';
import { type NeededImport, writeType } from './type-names';

/** A change of the annotations of one parameter and of the field that it fills. */
export interface Retyping {
  /** The new type. */
  text: string;
  edits: Edit[];
  imports: NeededImport[];
  /** The names in the old annotations that the new ones do not repeat. */
  dropped: ts.Identifier[];
  /** The names already in scope that the new ones start to use. */
  uses: string[];
}

function keyList(file: ts.SourceFile, keys: readonly string[]): string {
  return keys.map((key) => quoted(file, key)).join(' | ');
}

/** Wraps each annotation in `Pick`, or gives an existing `Pick` other keys. */
export function toPick(annotations: { node: ts.TypeNode; whole: ts.TypeNode }[], keys: readonly string[]): Retyping {
  const edits = annotations.flatMap(({ node, whole }) => {
    const list = keyList(node.getSourceFile(), keys);
    const written = node === whole ? undefined : (node as ts.TypeReferenceNode).typeArguments?.[1];
    return written ? replace(written, list) : [insert(node.getStart(), 'Pick<'), insert(node.end, `, ${list}>`)];
  });
  const text =
    annotations.map(({ whole }) => `Pick<${whole.getText()}, ${keyList(whole.getSourceFile(), keys)}>`)[0] ?? '';
  return { text, edits, imports: [], dropped: [], uses: [] };
}

/** Replaces each annotation by a role, if the role can be named or imported there. */
export function toRole(program: ts.Program, annotations: ts.TypeNode[], role: Role): Retyping | undefined {
  const written = annotations.map((node) => writeType(program, role.spelling, node));
  const [first] = written;
  if (!first || written.some((each) => each?.text !== first.text)) return undefined;
  const namesIn = (node: ts.Node): ts.Identifier[] => descendants(node, isVariableName);
  return {
    ...first,
    edits: annotations.map((node) => replace(node, first.text)),
    dropped: annotations.flatMap(namesIn),
    uses: [...first.uses, ...role.kept.flatMap(namesIn).map(({ text }) => text)],
  };
}

/** The declarations in the file that nothing refers to any more once the retypings are made. */
function orphansOf(program: ts.Program, retypings: readonly Retyping[]): ts.Declaration[] {
  const dropped = new Set<ts.Node>(retypings.flatMap((each) => each.dropped));
  const orphans = retypings.flatMap(({ dropped: names, uses }) =>
    names.flatMap((name) => {
      const symbol = uses.includes(name.text) ? undefined : localSymbolAt(program, name);
      const declaration = symbol?.declarations?.find((each) => each.getSourceFile() === name.getSourceFile());
      if (!declaration || hasModifier(declaration, ts.ModifierFlags.Export)) return [];
      const isTypeParameter = ts.isTypeParameterDeclaration(declaration);
      const keepsIt = retypings.some(
        (other) =>
          other.uses.includes(name.text) &&
          other.dropped.some((each) => isBinding(declaration) || localSymbolAt(program, each) === symbol),
      );
      const isUsed = mentionsIn(name.getSourceFile(), name.text).some(
        (each) =>
          !dropped.has(each) &&
          isVariableName(each) &&
          (isTypeParameter || !symbol?.declarations?.some((own) => isWithin(each, own))) &&
          localSymbolAt(program, each) === symbol,
      );
      return isUsed || keepsIt ? [] : declaration;
    }),
  );
  return [...new Set(orphans)];
}

/** A name that the retypings would leave unused and that cannot be removed with them. */
export function strandedBy(program: ts.Program, retypings: readonly Retyping[]): string | undefined {
  const stranded = orphansOf(program, retypings).find((each) => !isBinding(each) || !isRemovable(program, each));
  return stranded && ts.getNameOfDeclaration(stranded)?.getText();
}

/** One edit that makes the retypings and brings the imports into line with all of them. */
export function applyRetypings(program: ts.Program, file: ts.SourceFile, retypings: readonly Retyping[]): Edit {
  const removed = new Set<Binding>(
    orphansOf(program, retypings)
      .filter(isBinding)
      .filter((each) => isRemovable(program, each)),
  );
  const imports = importEdits(
    program,
    file,
    retypings.flatMap((each) => each.imports),
    removed,
  );
  // Whether an import is still needed depends on every role in the file, so no two such fixes may be applied blind
  // to each other. Touching one common place makes them overlap, and ESLint then takes only one.
  const anchor = retypings.some(({ dropped }) => dropped.length > 0) ? [insert(1, '')] : [];
  const edit = merge(file.text, [...retypings.flatMap((each) => each.edits), ...imports]);
  return anchor.length > 0 && edit.start > 1 ? merge(file.text, [...anchor, edit]) : edit;
}

/**
 * The fix for each retyping, such that one pass of ESLint applies them all. ESLint skips a fix that overlaps an
 * earlier one, so in each run of overlapping fixes the first does the work of all, and starts before the others.
 */
export function fixesFor(
  program: ts.Program,
  file: ts.SourceFile,
  retypings: readonly Retyping[],
): Map<Retyping, Edit> {
  const fixes = new Map(retypings.map((each) => [each, applyRetypings(program, file, [each])]));
  const runs: { members: Retyping[]; end: number }[] = [];
  for (const [retyping, { start, end }] of [...fixes].sort(([, a], [, b]) => a.start - b.start)) {
    const run = runs.at(-1);
    if (!run || start > run.end + 1) runs.push({ members: [retyping], end });
    else Object.assign(run, { members: [...run.members, retyping], end: Math.max(run.end, end) });
  }
  for (const { members } of runs.filter((run) => run.members.length > 1)) {
    const joint = applyRetypings(program, file, members);
    const start = Math.max(0, Math.min(joint.start, ...members.map((each) => fixes.get(each)?.start ?? 0)) - 1);
    const early = merge(file.text, [insert(start, ''), joint]);
    for (const [index, each] of members.entries())
      if (index === 0 || fixes.get(each)?.start === start) fixes.set(each, early);
  }
  return fixes;
}
