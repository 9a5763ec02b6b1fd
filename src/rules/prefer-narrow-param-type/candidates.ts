import ts from 'typescript';
import { isFinalRole, isTooWideForRole, rolesCovering } from '../../checker/contracts/covering-roles';
import { hasOwnSignature, isMethodOf, isOverridden } from '../../checker/contracts/own-signature';
import { isDecorated, textOfName } from '../../checker/syntax/nodes';
import { outlineOf } from '../../checker/syntax/outline';
import { annotationsOf, type NamedType, namedTypeOf } from '../../checker/types/annotations';
import { type Callable, callableOf, isMember } from '../../checker/types/callables';
import { ancestorsOfSymbol } from '../../checker/types/heritage';
import { publicMembersOf, returnsItsOwner, type TypeMember } from '../../checker/types/members';
import { classOf, isConcreteClass, nameOf } from '../../checker/types/symbols';
import { methodsAtMost } from '../../checker/types/written-methods';
import { neededBy, type Uses, usesOf } from '../../checker/usage/parameter-uses';
import { withoutLoggerSuffix } from '../../checker/words';
import { toPick, toRole } from '../../fixes/retype';
import type { Widening } from '../../fixes/safety/widening';
import { matchesAny } from '../support/options';
import { objectTypeOf, survivesPick } from './pickable';

export interface Options {
  minMembers: number;
  ignoreTypes: string[];
  checkClasses: boolean;
  checkDataTypes: boolean;
  autofix: boolean;
  fixExported: boolean;
}

/** A parameter that asks for more, or for other things, than its function uses. */
export interface Candidate extends Widening {
  typeName: string;
  /** The members in use, in declaration order. */
  used: string[];
  total: number;
  isHandedOn: boolean;
  /** For an existing `Pick`: the keys that the body does not use, and those that it uses without having them. */
  unused: string[];
  missing: string[];
}

/** The class that an annotation stands for, also by way of an alias. */
function classBehind(program: ts.Program, { symbol }: NamedType): ts.Symbol | undefined {
  const isAlias = (symbol.flags & ts.SymbolFlags.TypeAlias) !== 0;
  const target = isAlias ? program.getTypeChecker().getDeclaredTypeOfSymbol(symbol).getSymbol() : symbol;
  return classOf(target) && target;
}

/** A class in a decorated constructor is the injection token, and a concrete one is another rule's business. */
function isExemptPlace({ fn, declaration }: Callable, namedClass: ts.Symbol | undefined): boolean {
  if (!ts.isConstructorDeclaration(fn)) return isDecorated(fn) || isDecorated(declaration);
  return isConcreteClass(namedClass) || (namedClass !== undefined && isDecorated(fn));
}

/** Whether a class has an interface or an abstract class above it, to which it could be narrowed. */
function hasAbstraction(program: ts.Program, namedClass: ts.Symbol | undefined): boolean {
  return namedClass !== undefined && !ancestorsOfSymbol(program, namedClass).every(isConcreteClass);
}

function isIgnored(typeName: string, { ignoreTypes }: Options): boolean {
  return matchesAny(typeName, ignoreTypes) || matchesAny(withoutLoggerSuffix(typeName), ignoreTypes);
}

/** The exemptions that look at other files, and so come last. */
function isSettled(program: ts.Program, callable: Callable, symbol: ts.Symbol): boolean {
  if (isMethodOf(program, callable, symbol) || isFinalRole(program, symbol)) return true;
  return isMember(callable) && isOverridden(program, callable);
}

/** The members of a type and those that are in use, if the type is wide and the function uses its behaviour. */
function usageOf(
  program: ts.Program,
  named: NamedType,
  uses: Uses,
  options: Options,
): Pick<Candidate, 'used' | 'total'> | undefined {
  const type = objectTypeOf(program, named);
  if (!type) return undefined;
  const members = publicMembersOf(program, type);
  const counts = (member: TypeMember): boolean => options.checkDataTypes || member.isMethod;
  if (members.length < options.minMembers) return undefined;
  if (uses.handovers.length === 0 && !members.some((each) => uses.keys.has(each.name) && counts(each)))
    return undefined;
  if (members.filter((each) => !each.fromLibrary && counts(each)).length < options.minMembers) return undefined;
  const needed = neededBy(program, uses, type, named.picked);
  const inUse = members.filter(({ name }) => needed?.has(name));
  if (inUse.length !== needed?.size || !inUse.some(counts)) return undefined;
  // What `extends Partial<Console>` adds asks nothing of callers, and was never the author's to choose.
  const rest = members.filter((each) => !inUse.includes(each));
  if (rest.length > 0 && rest.every((each) => each.isOptional && each.fromLibrary)) return undefined;
  // A builder hands the whole of itself back, so a part of it would be no easier to supply.
  if (inUse.every(({ symbol }) => returnsItsOwner(program, symbol, type))) return undefined;
  const used = inUse.map(({ name }) => name);
  return used.every((key) => survivesPick(program, type, key)) ? { used, total: members.length } : undefined;
}

/** The smallest declared supertype that covers the uses and can be written there. */
function roleFor(
  program: ts.Program,
  { fn }: Callable,
  annotations: NamedType[],
  { used, total }: Pick<Candidate, 'used' | 'total'>,
): Pick<Candidate, 'role' | 'retyping' | 'kept'> | undefined {
  const nodes = annotations.map(({ node }) => node);
  for (const role of nodes[0] ? rolesCovering(program, nodes[0], new Set(used)) : []) {
    if (isTooWideForRole(program, role.type)) continue;
    // A class in a decorated constructor would become an injection token.
    if (role.members.length >= total || (classOf(role.symbol) && isDecorated(fn))) continue;
    const retyping = toRole(program, nodes, role);
    if (retyping) return { role, retyping, kept: new Set(role.members) };
  }
  return undefined;
}

function candidateFor(
  program: ts.Program,
  callable: Callable,
  parameter: ts.ParameterDeclaration,
  options: Options,
): Candidate | undefined {
  if (parameter.dotDotDotToken || textOfName(parameter.name) === 'this') return undefined;
  const named = namedTypeOf(program, parameter.type);
  if (!named) return undefined;
  const { symbol, picked } = named;
  // A class is ruled out more cheaply by its place, below.
  if (!options.checkDataTypes && !classOf(symbol) && methodsAtMost(program, symbol) < options.minMembers)
    return undefined;
  const [typeName, namedClass] = [nameOf(symbol), classBehind(program, named)];
  if (isExemptPlace(callable, namedClass) || isIgnored(typeName, options)) return undefined;
  const mayPick = options.checkClasses || !isConcreteClass(namedClass);
  if (!mayPick && (picked ?? !hasAbstraction(program, namedClass))) return undefined;

  const uses = usesOf(program, parameter);
  if (!uses || uses.keys.size + uses.handovers.length === 0 || !hasOwnSignature(program, callable)) return undefined;
  const annotations = annotationsOf(program, parameter, uses.field);
  const usage = annotations && usageOf(program, named, uses, options);
  if (!usage) return undefined;

  const { used, total } = usage;
  const unused = picked?.filter((key) => !used.includes(key)) ?? [];
  const missing = picked ? used.filter((key) => !picked.includes(key)) : [];
  const isFine = picked ? unused.length + missing.length === 0 : used.length * 2 > total;
  if (isFine) return undefined;
  const toDeclared = picked ? undefined : roleFor(program, callable, annotations, usage);
  if ((!toDeclared && !mayPick) || isSettled(program, callable, symbol)) return undefined;

  const type = program.getTypeChecker().getTypeFromTypeNode(named.node);
  const isHandedOn = uses.handovers.length > 0;
  const found = {
    callable,
    isHandedOn,
    parameter,
    type,
    field: uses.field,
    annotations,
    typeName,
    used,
    total,
    unused,
    missing,
  };
  if (toDeclared) return { ...found, ...toDeclared };
  // Dropping keys leaves the others in the author's order.
  const keys = picked && missing.length === 0 ? picked.filter((key) => used.includes(key)) : used;
  return { ...found, kept: new Set(keys), retyping: toPick(program, annotations, keys) };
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
