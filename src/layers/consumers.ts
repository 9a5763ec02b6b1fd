import type ts from 'typescript';
import { collaboratorsOf } from '../checker/collaborators';
import { isErrorClass, symbolOfClass } from '../checker/heritage';
import { hasBehaviour } from '../checker/natures';
import type { Provenance } from '../checker/provenance';
import { classOf } from '../checker/symbols';
import { isPureHelper, type Vendor, vendorOf } from './catalogue';
import { directIoOf, type Infrastructure, infrastructureOf } from './infrastructure';
import { layerOf, type Project } from './project';

/** Whether a file is one whose job is to know concrete types: an adapter's, the wiring's or a test's. */
export function mayKnowInfrastructure(project: Project, file: ts.SourceFile): boolean {
  const layer = layerOf(project, file);
  return layer === 'infrastructure' || layer === 'composition' || layer === 'tests';
}

/** A class in no layer that wraps a catalogued package directly is an adapter, wherever it lies. */
function isAdapter(project: Project, consumer: ts.ClassLikeDeclaration): boolean {
  return layerOf(project, consumer) === undefined && directIoOf(project, consumer) !== undefined;
}

/** The evidence that a class depends on infrastructure which it should leave to its callers to choose. */
export function serviceOf(
  project: Project,
  consumer: ts.ClassLikeDeclaration,
  dependency: Provenance,
): Infrastructure | undefined {
  const { program } = project;
  const { symbol } = dependency;
  const found = isPureHelper(dependency.name) ? undefined : infrastructureOf(project, dependency);
  if (!found || found.by === 'leak' || isAdapter(project, consumer)) return undefined;
  // Errors and records of data need no substitute.
  if (symbol && classOf(symbol) && (isErrorClass(program, symbol) || !hasBehaviour(program, symbol))) return undefined;
  // A class that is infrastructure only by way of this one is its part or its owner, not its collaborator.
  return symbol === symbolOfClass(program, consumer) || found.chain.includes(consumer.name?.text ?? '')
    ? undefined
    : found;
}

/** The catalogued packages that a class calls directly, one for each kind. */
export function vendorsCalledBy(project: Project, declaration: ts.ClassLikeDeclaration): Vendor[] {
  const byKind = new Map<string, Vendor>();
  for (const { provenance, role } of collaboratorsOf(project.program, declaration)) {
    const isCalled = role === 'called' || role === 'shared';
    const vendor = isCalled && !isPureHelper(provenance.name) ? vendorOf(project, provenance) : undefined;
    if (vendor && !byKind.has(vendor.kind)) byKind.set(vendor.kind, vendor);
  }
  return [...byKind.values()];
}
