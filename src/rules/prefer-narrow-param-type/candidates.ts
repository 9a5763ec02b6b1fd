import ts from 'typescript';
import { annotationsOf, type NamedType, namedTypeOf } from '../../checker/annotations';
import { type Callable, isMember } from '../../checker/callables';
import { publicMembersOf } from '../../checker/members';
import { hasOwnSignature, isMethodOf, isOverridden } from '../../checker/overrides';
import { objectTypeOf, survivesPick } from '../../checker/picks';
import { isFinalRole, type Role, rolesCovering } from '../../checker/roles';
import { classOf, isConcreteClass, nameOf } from '../../checker/symbols';
import { isDecorated, textOfName } from '../../checker/syntax';
import { neededBy, usesOf } from '../../checker/uses';
import type { Widening } from '../../checker/widening';
import { type Retyping, toPick, toRole } from '../../fixes/retype';
import { matchesAny } from '../support/options';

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
  annotations: NamedType[];
  typeName: string;
  /** The members in use, in declaration order. */
  used: string[];
  total: number;
  role?: Role;
  /** For an existing `Pick`: the keys that the body does not use, and those that it uses without having them. */
  unused: string[];
  missing: string[];
  retyping: Retyping;
}

/** A class in a decorated constructor is the injection token, and a concrete one is another rule's business. */
function isExemptPlace({ fn, declaration }: Callable, { symbol }: NamedType): boolean {
  if (!ts.isConstructorDeclaration(fn)) return isDecorated(fn) || isDecorated(declaration);
  return isConcreteClass(symbol) || (classOf(symbol) !== undefined && isDecorated(fn));
}

function firstRole(
  program: ts.Program,
  { fn }: Callable,
  annotations: NamedType[],
  roles: Role[],
): { role: Role; retyping: Retyping } | undefined {
  for (const role of roles) {
    // A class would show up in decorator metadata.
    const retyping =
      classOf(role.symbol) && isDecorated(fn)
        ? undefined
        : toRole(
            program,
            annotations.map(({ node }) => node),
            role,
          );
    if (retyping) return { role, retyping };
  }
  return undefined;
}

export function candidateFor(
  program: ts.Program,
  callable: Callable,
  parameter: ts.ParameterDeclaration,
  options: Options,
): Candidate | undefined {
  const named =
    parameter.dotDotDotToken || textOfName(parameter.name) === 'this'
      ? undefined
      : namedTypeOf(program, parameter.type);
  if (!named || isExemptPlace(callable, named)) return undefined;
  const { symbol, picked } = named;
  const mayPick = options.checkClasses || !isConcreteClass(symbol);
  if (!mayPick && (picked || !classOf(symbol)?.heritageClauses)) return undefined;

  const uses = usesOf(program, parameter);
  if (!uses || (uses.keys.size === 0 && uses.handovers.length === 0)) return undefined;
  const typeName = nameOf(symbol);
  if (matchesAny(typeName, options.ignoreTypes) || !hasOwnSignature(program, callable)) return undefined;
  const annotations = annotationsOf(program, parameter, uses.field);
  const type = objectTypeOf(program, named);
  if (!annotations || !type) return undefined;

  const members = publicMembersOf(program, type);
  const counts = ({ isMethod }: (typeof members)[number]): boolean => options.checkDataTypes || isMethod;
  if (members.filter((each) => !each.fromLibrary && counts(each)).length < options.minMembers) return undefined;
  const needed = neededBy(program, uses, type);
  const inUse = members.filter(({ name }) => needed?.has(name));
  if (!needed || inUse.length < needed.size || !inUse.some(counts)) return undefined;

  const used = inUse.map(({ name }) => name);
  const keys = picked?.map(({ text }) => text);
  const unused = keys?.filter((key) => !needed.has(key)) ?? [];
  const missing = keys ? used.filter((key) => !keys.includes(key)) : [];
  if (keys ? unused.length + missing.length === 0 : used.length * 2 > members.length) return undefined;
  if (!used.every((key) => survivesPick(program, type, key)) || isMethodOf(program, callable, symbol)) return undefined;
  if (isFinalRole(program, symbol) || (isMember(callable) && isOverridden(program, callable))) return undefined;

  const roles = keys
    ? []
    : rolesCovering(program, named.whole, needed).filter((role) => role.members.length < members.length);
  const found = firstRole(program, callable, annotations, roles);
  if (!found && !mayPick) return undefined;
  const kept = keys && missing.length === 0 ? keys.filter((key) => needed.has(key)) : used;
  return {
    ...{ callable, parameter, type, field: uses.field, kept: new Set(found?.role.members ?? kept) },
    ...{ annotations, typeName, used, total: members.length, unused, missing },
    ...(found ?? { retyping: toPick(annotations, kept) }),
  };
}
