import ts from 'typescript';
import { isRecord } from '../checker/modules/concreteness';
import { shareImportCycle } from '../checker/modules/import-cycles';
import type { Provenance } from '../checker/modules/provenance';
import type { Handling } from '../checker/state/handling';
import { type FunctionWithBody, isDecorated } from '../checker/syntax/nodes';
import { callableOf } from '../checker/types/callables';
import { extendsClauseOf, isErrorClass, symbolOfClass } from '../checker/types/heritage';
import { isLibrary } from '../checker/types/own-or-library';
import { classOf, symbolAt } from '../checker/types/symbols';
import { referencesTo } from '../checker/usage/references';
import { directIoOf } from './behaviour';
import { isPureHelper, vendorOf } from './catalogue';
import { reachesNoIo } from './idle-heirs';
import { type Infrastructure, infrastructureOf } from './infrastructure';
import { isInner, layerOf, type Project } from './project';

/** Outside the inner layers, the most classes that may lie between a dependency and its I/O. */
const MAX_GO_BETWEENS = 1;

/** Code that has dependencies: a class, or a function outside any. */
export type Consumer = ts.ClassLikeDeclaration | FunctionWithBody;

export function symbolOfConsumer(program: ts.Program, consumer: Consumer): ts.Symbol | undefined {
  if (ts.isClassLike(consumer)) return symbolOfClass(program, consumer);
  const { name } = callableOf(consumer).declaration;
  return name && symbolAt(program, name);
}

/** Whether a file is one whose job is to know concrete types: an adapter's, the wiring's or a test's. */
export function mayKnowInfrastructure(project: Project, file: ts.SourceFile): boolean {
  const layer = layerOf(project, file);
  return layer === 'infrastructure' || layer === 'composition' || layer === 'tests';
}

/**
 * Code in no layer is an adapter, wherever it lies, if it wraps a catalogued package directly or if an inner layer
 * uses it. In the second case the port belongs in front of it, and the inner layer's import has the report.
 */
export function isAdapter(project: Project, consumer: Consumer): boolean {
  const { program } = project;
  if (layerOf(project, consumer) !== undefined) return false;
  if (directIoOf(project, consumer)) return true;
  const symbol = symbolOfConsumer(program, consumer);
  return !!symbol && referencesTo(program, symbol).nodes.some((node) => isInner(layerOf(project, node)));
}

/** Whether the instances of a class are errors, ids or records of data, which need no substitute. */
export function isValue(project: Project, provenance: Provenance): boolean {
  const { name, symbol } = provenance;
  if (isPureHelper(name) && vendorOf(project, provenance)) return true;
  if (!symbol || !classOf(symbol)) return false;
  return isErrorClass(project.program, symbol) || isRecord(project.program, symbol);
}

/** What a controller, or a class in no layer, may hold although the domain and the application may not. */
function suitsOuterCode({ links, vendor }: Infrastructure): boolean {
  // A server or a router calls the class, and is what such code is made of.
  if (vendor?.kind === 'web framework') return true;
  // A port nearer to the I/O, which gets its own report, cures every class above it.
  return links.filter(({ symbol }) => classOf(symbol)).length > MAX_GO_BETWEENS;
}

/** Classes in no layer whose files import each other are parts of one machine, as a driver's cursor and client are. */
export function isFellowPart(project: Project, consumer: Consumer, { symbol }: Provenance): boolean {
  const [file, home] = [consumer.getSourceFile(), symbol?.valueDeclaration?.getSourceFile()];
  if (!home || isLibrary(project.program, home) || layerOf(project, file) || layerOf(project, home)) return false;
  return shareImportCycle(project.program, file, home);
}

/**
 * In code without layers, one decorated class that takes another is how a container's services are composed. The second
 * is the facade of its I/O and its own token, unless it inherits a driver's members.
 */
export function isFellowProvider(
  project: Project,
  consumer: ts.ClassLikeDeclaration,
  symbol: ts.Symbol | undefined,
): boolean {
  const provider = classOf(symbol);
  if (!provider || !isDecorated(consumer) || !isDecorated(provider) || extendsClauseOf(provider)) return false;
  return !layerOf(project, provider) && !isInner(layerOf(project, consumer));
}

/** The evidence that some code depends on infrastructure which it should leave to its callers to choose. */
export function serviceOf(
  project: Project,
  consumer: Consumer,
  dependency: Provenance,
  handling: () => Handling,
): Infrastructure | undefined {
  const { program } = project;
  if (isFellowPart(project, consumer, dependency)) return undefined;
  const found = infrastructureOf(project, dependency);
  if (!found || found.by === 'leak' || found.isWeak) return undefined;
  const { members, escapes, isOperand } = handling();
  // No interface can stand in for a part of a query, which only its own package can read.
  if (isOperand && found.by === 'package' && found.vendor?.kind === 'database') return undefined;
  if ((!escapes && reachesNoIo(project, found, members)) || isAdapter(project, consumer)) return undefined;
  if (!isInner(layerOf(project, consumer)) && suitsOuterCode(found)) return undefined;
  // A class that is infrastructure only by way of this one is its part or its owner, not its collaborator.
  const self = symbolOfConsumer(program, consumer);
  return self && [dependency, ...found.links].some(({ symbol }) => symbol === self) ? undefined : found;
}
