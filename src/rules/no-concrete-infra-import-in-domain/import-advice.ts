import ts from 'typescript';
import { isDataType, isFunction, isRecord } from '../../checker/modules/concreteness';
import { decoratedBy } from '../../checker/syntax/decorated-by';
import { isAccess, wrapped } from '../../checker/syntax/nodes';
import { isErrorClass } from '../../checker/types/heritage';
import { classOf, nameOf } from '../../checker/types/symbols';
import { type HeldMembers, isInvoked, membersHeld } from '../../checker/usage/held-members';
import { ioOf } from '../../layers/behaviour';
import { isPureHelper } from '../../layers/catalogue';
import { placesOf } from '../../layers/imports';
import { type Infrastructure, portOf } from '../../layers/infrastructure';
import { homeLayerOf, isInner, type Project } from '../../layers/project';
import type { Group, InfrastructureBreach } from '../support/merged-imports';
import { code, codeList } from '../support/wording';

/** Where the names of one statement call for different steps, the first of these cures the most. */
const STEPS = [
  'concreteDecorator',
  'concreteQuery',
  'concreteBase',
  'concreteWithPort',
  'concrete',
  'concreteFunction',
  'concreteUtility',
  'concreteWrapper',
  'concreteData',
] as const;

export type Step = (typeof STEPS)[number];

/** What a file does with one import. */
interface Usage extends InfrastructureBreach {
  places: ts.Node[];
  held: HeldMembers;
  port: ts.Symbol | undefined;
}

function usageOf(project: Project, breach: InfrastructureBreach): Usage {
  const { imported, found } = breach;
  const places = placesOf(project, imported);
  const held = membersHeld(project.program, places, true);
  const port = found.symbol && found.by !== 'leak' ? portOf(project, found.symbol, held.names) : undefined;
  return { ...breach, places, held, port: port ?? found.port };
}

/** A generic class with no I/O, such as an emitter, is no adapter unless an inner layer has a port for it. */
function isUtility(project: Project, symbol: ts.Symbol, port: ts.Symbol | undefined): boolean {
  if (!classOf(symbol)?.typeParameters || (port && isInner(homeLayerOf(project, port)))) return false;
  return !ioOf(project, symbol);
}

function isExtended(place: ts.Node): boolean {
  const { parent } = wrapped(isAccess(place.parent) ? place.parent : place);
  const clause = ts.isExpressionWithTypeArguments(parent) ? parent.parent : parent;
  return ts.isHeritageClause(clause) && clause.token === ts.SyntaxKind.ExtendsKeyword && ts.isClassLike(clause.parent);
}

/** Rows, ids, errors and requests are values that pass by. Nothing implements one. */
function isData({ program }: Project, { imported, found, places, held, port }: Usage): boolean {
  const { by, chain, vendor } = found;
  const symbol = found.symbol ?? imported.brings[0]?.symbol;
  if (by === 'leak' && !held.isCalled) return true;
  if (by === 'package') {
    const isType = places.every((place) => ts.findAncestor(place, ts.isTypeNode) && !isExtended(place));
    // Most of what an ORM declares are rows and filters.
    const isPassive = !held.isHeld || (vendor?.kind === 'database' && !held.isCalled && !classOf(symbol));
    if ((isType && isPassive) || vendor?.kind === 'web framework' || isPureHelper(chain[0] ?? '')) return true;
  }
  if (!symbol || port) return false;
  if (!classOf(symbol)) return isDataType(program, symbol);
  return isErrorClass(program, symbol) || (isRecord(program, symbol) && !places.some(({ parent }) => isAccess(parent)));
}

/** The project's description of a table, which is handed to queries and never called. */
function isTable(project: Project, { symbol }: Infrastructure, places: ts.Node[]): boolean {
  if (!symbol || !(symbol.flags & ts.SymbolFlags.Variable) || isFunction(symbol) || places.some(isInvoked))
    return false;
  return ioOf(project, symbol)?.vendor?.kind === 'database';
}

/** No interface can stand for a decorator, a base class, a piece of data or a part of a query. */
function stepByUse(project: Project, usage: Usage): Step | undefined {
  const { imported, found, places, held, port } = usage;
  const decorated = decoratedBy(imported.node);
  // On a constructor's parameter it asks a container for something, which may as well be a port.
  if (decorated.some((each) => ts.isParameter(each) && ts.isConstructorDeclaration(each.parent))) return 'concrete';
  const isOrm = found.vendor?.kind === 'database';
  // An ORM's hooks are methods too, but they belong with the mapping of their class.
  if (decorated.length > 0)
    return decorated.every(ts.isMethodDeclaration) && !isOrm ? 'concreteWrapper' : 'concreteDecorator';
  if (places.length === 0) return undefined;
  if (isData(project, usage)) return 'concreteData';
  if (places.some(isExtended)) return 'concreteBase';
  if (held.isCalled || port) return undefined;
  return (found.by === 'package' ? isOrm : isTable(project, found, places)) ? 'concreteQuery' : undefined;
}

function stepFor(project: Project, usage: Usage): Step {
  const { port, found } = usage;
  const step = stepByUse(project, usage);
  if (step) return step;
  if (found.by === 'layer' && found.symbol && isFunction(found.symbol)) return 'concreteFunction';
  if (found.by === 'layer' && found.symbol && isUtility(project, found.symbol, port)) return 'concreteUtility';
  return port ? 'concreteWithPort' : 'concrete';
}

/** The step that can be followed for the imports of one report, with the members that a port would need. */
export function adviceFor(
  project: Project,
  group: Group<InfrastructureBreach>,
): { step: Step; abstraction: string; needs: string; uses: string } {
  const usages = group.map((each) => usageOf(project, each));
  const steps = usages.map((each) => stepFor(project, each));
  const served = usages.filter(
    ({ held }, index) => steps[index] !== 'concreteData' && (held.isCalled || steps[index] !== 'concreteQuery'),
  );
  const names = [...new Set(served.flatMap(({ held }) => held.names))];
  const port = usages[0]?.port;
  const type = port && project.program.getTypeChecker().getDeclaredTypeOfSymbol(port);
  const lacking = type ? names.filter((name) => !type.getProperty(name)) : [];
  const members = `${served.every(({ held }) => held.isComplete) ? '' : 'at least '}${codeList(names, 12)}`;
  const gap = lacking.length > 0 ? `, so add ${codeList(lacking)} to it` : '';
  return {
    step: STEPS.find((each) => steps.includes(each)) ?? 'concrete',
    abstraction: port ? code(nameOf(port)) : 'an interface',
    needs: names.length > 0 ? `with ${members}` : 'for what it needs',
    uses: names.length > 0 ? ` This file uses ${members}${gap}.` : '',
  };
}
