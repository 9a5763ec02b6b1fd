import ts from 'typescript';
import { append } from '../../checker/cache';
import { isGenerated } from '../../checker/modules/generated-files';
import { fileOf } from '../../checker/modules/module-loads';
import { type Import, placesOf, suspectImportsIn } from '../../layers/imports';
import type { Infrastructure } from '../../layers/infrastructure';
import { layerOf, type Project } from '../../layers/project';
import { isTestHelper } from '../../layers/test-helpers';
import { evidenceOf, evidenceOfNames } from './evidence';
import type { Subject } from './rule';

/** An import that breaks a rule. */
export interface Breach {
  imported: Import;
  /** The project's declaration that it is about. */
  declaration?: ts.Node;
  /** Or else the package that the name comes from. */
  packageName?: string;
}

/** The imports that share one report, which goes on the first. */
export type Group<Each> = [Each, ...Each[]];

export type InfrastructureBreach = Breach & { found: Infrastructure };

export function declarationOf(symbol: ts.Symbol | undefined): ts.Node | undefined {
  return symbol?.valueDeclaration ?? symbol?.declarations?.[0];
}

export function breachBy(imported: Import, found: Infrastructure): InfrastructureBreach {
  const packageName = found.by === 'package' ? found.vendor?.name : undefined;
  return { imported, found, declaration: declarationOf(found.symbol) ?? found.home, packageName };
}

export function writtenName({ imported: { node } }: Breach): string | undefined {
  return ts.isIdentifier(node) ? node.text : undefined;
}

export function evidenceOfGroup(program: ts.Program, group: Group<InfrastructureBreach>): string {
  const [first] = group;
  const { found } = first;
  const names = group.map((each) => writtenName(each) ?? each.found.chain[0] ?? '');
  return group.length > 1 && found.vendor
    ? evidenceOfNames(names, found.vendor)
    : evidenceOf(program, found, writtenName(first));
}

/** Where a group's report goes, and what has to change: the project's declaration, or else the import itself. */
export function siteOf([first, ...others]: Group<Breach>): { at: ts.Node; cause: ts.Node; places: ts.Node[] } {
  const { node, load } = first.imported;
  return { at: node, cause: first.declaration ?? load.node, places: others.map(({ imported }) => imported.node) };
}

function isPassedOn(project: Project, imported: Import): boolean {
  if (ts.isExportDeclaration(imported.load.node)) return true;
  const places = placesOf(project, imported);
  return (
    places.length > 0 && places.every(({ parent }) => ts.isExportSpecifier(parent) || ts.isExportAssignment(parent))
  );
}

/** The file of the same layer that an import loads, if that file gets reports. */
function siblingBehind(project: Project, { load: { specifier } }: Import): ts.SourceFile | undefined {
  const file = fileOf(project.program, specifier);
  const isSibling = file && !file.isDeclarationFile && layerOf(project, file) === layerOf(project, specifier);
  return isSibling && !isGenerated(project.program, file) ? file : undefined;
}

/** The declarations and packages that have a report in a file, or past a disabled import in the sibling behind that. */
function reportedFrom(
  { project, isDisabledAt }: Subject,
  start: ts.SourceFile,
  breachesIn: (file: ts.SourceFile) => Breach[],
): Set<unknown> {
  const [files, reported] = [new Set([start]), new Set<unknown>()];
  for (const file of files) {
    for (const { imported, declaration, packageName } of breachesIn(file)) {
      if (isDisabledAt(imported.node)) {
        files.add(siblingBehind(project, imported) ?? file);
        continue;
      }
      reported.add(packageName ?? declaration);
      for (const { symbol } of imported.brings) if (symbol) reported.add(declarationOf(symbol));
    }
  }
  return reported;
}

/** A file's imports that break a rule, in one group for each report. A helper of the tests has none. */
export function breachesOf<Each extends Breach>(
  subject: Subject,
  judge: (imported: Import) => Each | undefined,
): Group<Each>[] {
  const { project, file, isDisabledAt } = subject;
  const imports = suspectImportsIn(project, file);
  if (imports.length === 0) return [];
  const breaches = imports.flatMap((each) => judge(each) ?? []);
  if (breaches.length === 0 || isTestHelper(project, file)) return [];
  if (!project.settings.oneReportPerCause) return breaches.map((each) => [each]);

  const breachesIn = (other: ts.SourceFile): Each[] =>
    suspectImportsIn(project, other).flatMap((each) => judge(each) ?? []);
  const known = new Map<ts.SourceFile, Set<unknown>>();
  const hasSiblingReport = ({ imported, declaration, packageName }: Each): boolean => {
    const sibling = siblingBehind(project, imported);
    if (!sibling || sibling === file || !isPassedOn(project, imported)) return false;
    if (!known.has(sibling)) known.set(sibling, reportedFrom(subject, sibling, breachesIn));
    return known.get(sibling)?.has(packageName ?? declaration) === true;
  };
  const groups = new Map<Each | string, Each[]>();
  for (const each of breaches) {
    const { imported, packageName } = each;
    if (isDisabledAt(imported.node)) groups.set(each, [each]);
    else if (!hasSiblingReport(each))
      append(groups, packageName ? `${String(imported.load.node.pos)} ${packageName}` : each, each);
  }
  return [...groups.values()] as Group<Each>[];
}
