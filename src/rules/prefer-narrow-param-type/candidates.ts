import ts from 'typescript';
import { isFinalRole, isTooWideForRole, rolesCovering } from '../../checker/contracts/covering-roles';
import { hasOwnSignature, isMethodOf, isOverridden } from '../../checker/contracts/own-signature';
import { isDecorated, textOfName } from '../../checker/syntax/nodes';
import { outlineOf } from '../../checker/syntax/outline';
import { annotationsOf, type NamedType, namedTypeOf } from '../../checker/types/annotations';
import { type Callable, callableOf, isMember } from '../../checker/types/callables';
import { ancestorsOfSymbol } from '../../checker/types/heritage';
import { publicMembersOf, returnsItsOwner, type TypeMember } from '../../checker/types/members';
import { isOwn } from '../../checker/types/own-or-library';
import { classOf, isConcreteClass, nameOf } from '../../checker/types/symbols';
import { methodsAtMost } from '../../checker/types/written-methods';
import { neededBy, type Uses, usesOf } from '../../checker/usage/parameter-uses';
import { type PartialCaller, partialCallersOf } from '../../checker/usage/partial-callers';
import { withoutLoggerSuffix } from '../../checker/words';
import { toPick, toRole } from '../../fixes/retype';
import { hasMembersOf } from '../../fixes/safety/arguments';
import { isOptional, type Widening } from '../../fixes/safety/widening';
import { matchesAny } from '../support/options';
import { objectTypeOf, survivesPick } from './pickable';

export interface Options {
  minMembers: number;
  ignoreTypes: string[];
  checkClasses: boolean;
  checkDataTypes: boolean;
  checkCallers: boolean;
  checkInjected: boolean;
  autofix: boolean;
  fixExported: boolean;
}

/** A parameter that asks for more, or for other things, than its function uses. */
export interface Candidate extends Widening {
  typeName: string;

  total: number;
  isHandedOn: boolean;
  /** For an existing `Pick`: the keys that the body does not use, and those that it uses without having them. */
  unused: string[];
  missing: string[];
  /** The callers that have all that is used, but not the whole type. */
  partialCallers: PartialCaller[];
}

/** The class that an annotation stands for, also by way of an alias. */
function classBehind(program: ts.Program, { symbol }: NamedType): ts.Symbol | undefined {
  const isAlias = (symbol.flags & ts.SymbolFlags.TypeAlias) !== 0;
  const target = isAlias ? program.getTypeChecker().getDeclaredTypeOfSymbol(symbol).getSymbol() : symbol;
  return classOf(target) && target;
}

/** Decorators read types at run time. In a constructor that matters only for a class, which is the injection token. */
function isDecoratedPlace(program: ts.Program, { fn, declaration }: Callable, named: NamedType): boolean {
  if (!ts.isConstructorDeclaration(fn)) return isDecorated(fn) || isDecorated(declaration);
  return isDecorated(fn) && classBehind(program, named) !== undefined;
}

/** Whether a class has an interface or an abstract class above it, to which it could be narrowed. */
function hasAbstraction(program: ts.Program, namedClass: ts.Symbol | undefined): boolean {
  return namedClass !== undefined && !ancestorsOfSymbol(program, namedClass).every(isConcreteClass);
}

function isIgnored(typeName: string, { ignoreTypes }: Options): boolean {
  return matchesAny(typeName, ignoreTypes) || matchesAny(withoutLoggerSuffix(typeName), ignoreTypes);
}

/** What a function needs of a type. */
interface Need {
  type: ts.Type;
  members: TypeMember[];
  inUse: TypeMember[];
  uses: Uses;
}

/** Nothing unless every use is understood, and would work the same through a `Pick`. */
function needOf(program: ts.Program, named: NamedType, type: ts.Type, uses: Uses): Need | undefined {
  const members = publicMembersOf(program, type);
  const needed = neededBy(program, uses, type, named.picked);
  const inUse = members.filter(({ name }) => needed?.has(name));
  const isKnown = inUse.length > 0 && inUse.length === needed?.size;
  return isKnown && inUse.every(({ name }) => survivesPick(program, type, name))
    ? { type, members, inUse, uses }
    : undefined;
}

/** The need, if the type is wide and the function uses little of its behaviour, or other keys than it picks. */
function needOfWide(program: ts.Program, named: NamedType, uses: Uses, options: Options): Need | undefined {
  const type = objectTypeOf(program, named);
  const members = type ? publicMembersOf(program, type) : [];
  const counts = (member: TypeMember): boolean => options.checkDataTypes || member.isMethod;
  if (!type || members.length < options.minMembers) return undefined;
  if (uses.handovers.length === 0 && !members.some((each) => uses.keys.has(each.name) && counts(each)))
    return undefined;
  // Telling whether a property holds a function resolves its type, so the count stops at the limit.
  let wanted = options.minMembers;
  if (!members.some((each) => !each.fromLibrary && counts(each) && --wanted === 0)) return undefined;
  const need = needOf(program, named, type, uses);
  if (!need?.inUse.some(counts)) return undefined;
  const { inUse } = need;
  // What `extends Partial<Console>` adds asks nothing of callers, and was never the author's to choose.
  const rest = members.filter((each) => !inUse.includes(each));
  if (rest.length > 0 && rest.every((each) => each.isOptional && each.fromLibrary)) return undefined;
  // A builder hands the whole of itself back, so a part of it would be no easier to supply.
  if (inUse.every(({ symbol }) => returnsItsOwner(program, symbol, type))) return undefined;
  const { picked } = named;
  const isFine = picked
    ? picked.every((key) => inUse.some(({ name }) => name === key)) && inUse.every(({ name }) => picked.includes(name))
    : inUse.length * 2 > members.length;
  return isFine ? undefined : need;
}

/** The smallest declared supertype that covers the uses, that the callers can supply, and that can be written there. */
function roleFor(
  program: ts.Program,
  { fn }: Callable,
  annotations: NamedType[],
  { inUse, members, uses }: Need,
  callers: PartialCaller[],
): Pick<Candidate, 'role' | 'retyping' | 'kept'> | undefined {
  const nodes = annotations.map(({ node }) => node);
  for (const role of nodes[0] ? rolesCovering(program, nodes[0], new Set(inUse.map(({ name }) => name))) : []) {
    if (role.members.length >= members.length || isTooWideForRole(program, role.type)) continue;
    // What fits a callee as a whole type need not fit it as a role.
    if (!neededBy(program, uses, role.type)) continue;
    // A class in a decorated constructor would become an injection token.
    if (classOf(role.symbol) && isDecorated(fn)) continue;
    if (
      !callers.every(({ part }) =>
        role.members.every((key) => part.getProperty(key) ?? isOptional(role.type.getProperty(key))),
      )
    )
      continue;
    const retyping = toRole(program, nodes, role);
    if (retyping) return { role, retyping, kept: new Set(role.members) };
  }
  return undefined;
}

/** A parameter that names one type, and what is done with it. The uses are looked for once, and only if asked. */
interface Subject {
  callable: Callable;
  parameter: ts.ParameterDeclaration;
  named: NamedType;
  uses: () => Uses | undefined;
}

function candidateFrom(
  program: ts.Program,
  { callable, parameter, named, uses }: Subject,
  need: Need,
  partialCallers: PartialCaller[],
): Candidate | undefined {
  const { field, handovers = [] } = uses() ?? {};
  const annotations = annotationsOf(program, parameter, field);
  if (!annotations || (isMember(callable) && isOverridden(program, callable))) return undefined;
  const { picked, symbol, node } = named;
  const used = need.inUse.map(({ name }) => name);
  const unused = picked?.filter((key) => !used.includes(key)) ?? [];
  const missing = picked ? used.filter((key) => !picked.includes(key)) : [];
  // Dropping keys leaves the others in the author's order.
  const keys = picked && missing.length === 0 ? picked.filter((key) => used.includes(key)) : used;
  const toDeclared = picked ? undefined : roleFor(program, callable, annotations, need, partialCallers);
  return {
    ...{ callable, parameter, field, annotations, used, unused, missing, partialCallers },
    ...(toDeclared ?? { kept: new Set(keys), retyping: toPick(program, annotations, keys) }),
    type: program.getTypeChecker().getTypeFromTypeNode(node),
    typeName: nameOf(symbol),
    total: need.members.length,
    isHandedOn: handovers.length > 0,
  };
}

/** A parameter whose type is wide, whoever calls the function. */
function tooWide(program: ts.Program, subject: Subject, options: Options): Candidate | undefined {
  const { callable, named } = subject;
  const { symbol, picked } = named;
  if (!isOwn(program, symbol)) return undefined;
  // A class is ruled out more cheaply by its place, below.
  if (!options.checkDataTypes && !classOf(symbol) && methodsAtMost(program, symbol) < options.minMembers)
    return undefined;
  const namedClass = classBehind(program, named);
  // A concrete class in a constructor is another rule's business.
  if (ts.isConstructorDeclaration(callable.fn) && isConcreteClass(namedClass)) return undefined;
  const mayPick = options.checkClasses || !isConcreteClass(namedClass);
  if (!mayPick && (picked ?? !hasAbstraction(program, namedClass))) return undefined;
  const uses = subject.uses();
  const need = uses && needOfWide(program, named, uses, options);
  if (!need || isMethodOf(program, callable, symbol) || isFinalRole(program, symbol)) return undefined;
  const candidate = candidateFrom(program, subject, need, []);
  return mayPick || candidate?.role ? candidate : undefined;
}

/** A parameter of any object type, of which some caller has only a part that covers every use. */
function tooWideForCallers(program: ts.Program, subject: Subject): Candidate | undefined {
  const { parameter, named, uses } = subject;
  const callers = partialCallersOf(program, parameter, named.node, () => uses()?.keys);
  const [found, type] = callers.length > 0 ? [uses(), objectTypeOf(program, named, true)] : [];
  const need = found && type && needOf(program, named, type, found);
  const keys = need?.inUse.map(({ name }) => name) ?? [];
  if (!need || !keys.every((key) => named.picked?.includes(key) ?? true)) return undefined;
  // A call that fails for another reason too, or a value that has none of the members, shows no need.
  const isCovered = ({ part, cast }: PartialCaller): boolean => {
    const shared = need.members.filter(({ name }) => !cast && part.getProperty(name)).map(({ name }) => name);
    return keys.some((key) => part.getProperty(key)) && hasMembersOf(program, part, need.type, [...keys, ...shared]);
  };
  const covered = callers.filter(isCovered);
  return covered.length > 0 ? candidateFrom(program, subject, need, covered) : undefined;
}

function candidateFor(
  program: ts.Program,
  callable: Callable,
  parameter: ts.ParameterDeclaration,
  options: Options,
): Candidate | undefined {
  if (parameter.dotDotDotToken || textOfName(parameter.name) === 'this') return undefined;
  if (!options.checkInjected && ts.isConstructorDeclaration(callable.fn)) return undefined;
  const named = namedTypeOf(program, parameter.type, options.checkCallers);
  if (!named) return undefined;
  const findUses = (): Uses | undefined => {
    if (isDecoratedPlace(program, callable, named) || isIgnored(nameOf(named.symbol), options)) return undefined;
    const uses = usesOf(program, parameter);
    return uses && uses.keys.size + uses.handovers.length > 0 && hasOwnSignature(program, callable) ? uses : undefined;
  };
  let known: { uses: Uses | undefined } | undefined;
  const subject = { callable, parameter, named, uses: (): Uses | undefined => (known ??= { uses: findUses() }).uses };
  return (options.checkCallers ? tooWideForCallers(program, subject) : undefined) ?? tooWide(program, subject, options);
}

export function candidatesIn(program: ts.Program, file: ts.SourceFile, options: Options): Candidate[] {
  return outlineOf(file).functions.flatMap((fn) =>
    fn.parameters.flatMap(
      (parameter) => (parameter.type && candidateFor(program, callableOf(fn), parameter, options)) ?? [],
    ),
  );
}

/** More keys tighten the parameter, which is the author's decision. */
export function mayBeFixed({ missing }: Candidate, { autofix }: Options): boolean {
  return autofix && missing.length === 0;
}
