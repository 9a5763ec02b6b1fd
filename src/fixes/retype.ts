import ts from 'typescript';
import type { Role } from '../checker/contracts/covering-roles';
import { mentionsIn } from '../checker/syntax/mentions';
import { descendants, hasModifier, isVariableName, isWithin } from '../checker/syntax/nodes';
import { hasStandardPick, type NamedType } from '../checker/types/annotations';
import { localSymbolAt } from '../checker/types/symbols';
import { type Edit, insert, merge, quoted, replace } from './edits';
import { type Binding, importEdits, isBinding, isRemovable } from './imports';
import { type NeededImport, writeType } from './type-names';

/** A place near a file's start. ESLint shows the parser `//` for a shebang's `#!`, so no fix may copy those two. */
const TOP = 3;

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

/** Wraps each annotation in `Pick`, or gives an existing `Pick` other keys. */
export function toPick(program: ts.Program, annotations: NamedType[], keys: readonly string[]): Retyping {
  const changes = annotations.map(({ node, whole, keyList }) => {
    const list = keys.map((key) => quoted(node.getSourceFile(), key)).join(' | ');
    const open = hasStandardPick(program, node) ? 'Pick<' : 'globalThis.Pick<';
    const edits = keyList ? [replace(keyList, list)] : [insert(node.getStart(), open), insert(node.end, `, ${list}>`)];
    return { text: `${open}${whole.getText()}, ${list}>`, edits };
  });
  const edits = changes.flatMap((each) => each.edits);
  return { text: changes[0]?.text ?? '', edits, imports: [], dropped: [], uses: [] };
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
  const namesBySymbol = new Map(
    retypings.flatMap((each) => each.dropped).map((name) => [localSymbolAt(program, name), name]),
  );
  return [...namesBySymbol].flatMap(([symbol, name]) => {
    const declarations = symbol?.declarations ?? [];
    const declaration = declarations.find((each) => each.getSourceFile() === name.getSourceFile());
    if (!declaration || hasModifier(declaration, ts.ModifierFlags.Export)) return [];
    // Type parameters of the same name are told apart by their scope.
    const scope = ts.isTypeParameterDeclaration(declaration) ? declaration.parent : name.getSourceFile();
    const isWrittenAgain = retypings.some(
      ({ uses, dropped: [place] }) => uses.includes(name.text) && place && isWithin(place, scope),
    );
    // To the compiler, a type that only mentions itself is unused.
    const isUse = (each: ts.Node): boolean =>
      !dropped.has(each) && isVariableName(each) && !declarations.some((own) => isWithin(each, own));
    const isUsed = mentionsIn(name.getSourceFile(), name.text).some(
      (each) => isUse(each) && localSymbolAt(program, each) === symbol,
    );
    return isWrittenAgain || isUsed ? [] : declaration;
  });
}

/** A name that the retypings would leave unused and that cannot be removed with them. */
export function strandedBy(program: ts.Program, retypings: readonly Retyping[]): string | undefined {
  const stranded = orphansOf(program, retypings).find((each) => !isBinding(each) || !isRemovable(program, each));
  return stranded && ts.getNameOfDeclaration(stranded)?.getText();
}

/** One edit that makes the retypings and brings the imports into line with all of them. */
export function applyRetypings(program: ts.Program, file: ts.SourceFile, retypings: readonly Retyping[]): Edit {
  const orphans = orphansOf(program, retypings).filter(isBinding);
  const removed = new Set<Binding>(orphans.filter((each) => isRemovable(program, each)));
  const needed = retypings.flatMap((each) => each.imports);
  const edits = [...retypings.flatMap((each) => each.edits), ...importEdits(program, file, needed, removed)];
  return merge(file.text, edits);
}

/** An edit that reaches the imports repeats all the text in between, so a file gets only so many of them. */
const MAX_LONG_EDITS = 32;

/** The edit that makes each retyping alone. Those past the limit get theirs once the earlier ones are made. */
export function editsFor(
  program: ts.Program,
  file: ts.SourceFile,
  retypings: readonly Retyping[],
): Map<Retyping, Edit> {
  const orphans = new Set(orphansOf(program, retypings).map((each) => ts.getNameOfDeclaration(each)?.getText()));
  const edits = new Map<Retyping, Edit>();
  let long = 0;
  for (const each of retypings) {
    const touchesImports = each.imports.length > 0 || each.dropped.some(({ text }) => orphans.has(text));
    if (!touchesImports) edits.set(each, merge(file.text, each.edits));
    else if (long++ < MAX_LONG_EDITS) edits.set(each, applyRetypings(program, file, [each]));
  }
  return edits;
}

/**
 * The fixes for the retypings, such that one pass of ESLint makes them all. ESLint skips a fix that overlaps an
 * earlier one, so in each run of overlapping fixes the first does the work of all, and starts before the others.
 */
export function fixesFor(
  program: ts.Program,
  file: ts.SourceFile,
  retypings: readonly Retyping[],
): Map<Retyping, Edit> {
  const fixes = editsFor(program, file, retypings);
  // Whether an import is still needed depends on every role in the file, so no two such fixes may be applied blind to
  // each other. Reaching up to the file's start makes them overlap.
  const isShared = orphansOf(program, retypings).length > 0 || retypings.some(({ imports }) => imports.length > 0);
  const spans = retypings.map((retyping) => {
    const { start, end } = fixes.get(retyping) ?? merge(file.text, retyping.edits);
    return { retyping, start: isShared && retyping.dropped.length > 0 ? Math.min(start, TOP) : start, end };
  });
  const runs: { members: typeof spans; end: number }[] = [];
  let long = 0;
  for (const span of spans.sort((a, b) => a.start - b.start)) {
    const [run, fix] = [runs.at(-1), fixes.get(span.retyping)];
    if (fix && span.start <= TOP && long++ >= MAX_LONG_EDITS) fixes.delete(span.retyping);
    else if (fix) fixes.set(span.retyping, merge(file.text, [insert(span.start, ''), fix]));
    if (!run || span.start > run.end + 1) runs.push({ members: [span], end: span.end });
    else {
      run.members.push(span);
      run.end = Math.max(run.end, span.end);
    }
  }
  for (const { members } of runs.filter((run) => run.members.length > 1)) {
    const joint = applyRetypings(
      program,
      file,
      members.map(({ retyping }) => retyping),
    );
    const start = Math.max(0, Math.min(joint.start, members[0]?.start ?? 0) - 1);
    const early = merge(file.text, [insert(start, ''), joint]);
    for (const [index, { retyping }] of members.entries()) {
      if (index === 0 || fixes.get(retyping)?.start === start) fixes.set(retyping, early);
    }
  }
  return fixes;
}
