import ts from 'typescript';
import { isAccess, unwrapAwait } from '../../checker/syntax/nodes';
import { membersHeld } from '../../checker/usage/held-members';
import { ioOf } from '../../layers/behaviour';
import { reachesNoIo } from '../../layers/idle-heirs';
import { type Import, isOnlyInjected, placesOf, suspectImportsIn } from '../../layers/imports';
import { type Infrastructure, infrastructureImportedBy } from '../../layers/infrastructure';
import { isInner, layerOf, type Project } from '../../layers/project';
import type { Subject } from './rule';

/** The infrastructure that an import makes its file depend on, going by what the file does with it too. */
export function infrastructureNeededBy(project: Project, imported: Import): Infrastructure | undefined {
  const found = infrastructureImportedBy(project, imported);
  if (found?.symbol && isOnlyInjected(project, imported, found.symbol) && !ioOf(project, found.symbol))
    return undefined;
  if (found?.by !== 'behaviour' || imported.brings.length > 1) return found;
  const { names, isComplete } = membersHeld(project.program, placesOf(project, imported), false);
  return isComplete && reachesNoIo(project, found, names) ? undefined : found;
}

/** The `a` of `a.b`, `new a.b()` and `a.b().c`, or the whole of `import('x').T`. */
function startOf(written: ts.Node): ts.Node {
  let start = ts.isImportTypeNode(written.parent) ? written.parent : written;
  for (;;) {
    if (ts.isExpression(start)) start = unwrapAwait(start);
    if (ts.isQualifiedName(start)) start = start.left;
    else if (isAccess(start) || ts.isCallOrNewExpression(start)) start = start.expression;
    else return start;
  }
}

/** Whether the import of a written name has a report that stands for this place too, by that rule's defaults. */
export function isImportReported({ project, file, isRuleDisabledAt }: Subject, written: ts.Node): boolean {
  if (!project.settings.oneReportPerCause || !isInner(layerOf(project, file))) return false;
  const start = startOf(written);
  const imported = suspectImportsIn(project, file).find((each) => placesOf(project, each).includes(start));
  if (!imported || !infrastructureNeededBy(project, imported)) return false;
  return !isRuleDisabledAt('no-concrete-infra-import-in-domain', imported.node);
}
