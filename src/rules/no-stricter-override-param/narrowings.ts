import ts from 'typescript';
import { dummyBodyOf } from '../../checker/bodies/dummy-bodies';
import { memo, perProgram } from '../../checker/cache';
import { isCheckedByCompiler } from '../../checker/contracts/bivariance';
import { contractsAbove, type Signature } from '../../checker/contracts/extended-interfaces';
import { implementationsOf } from '../../checker/contracts/implementations';
import { type Contract, contractsOf, declarationsAbove, type Slot } from '../../checker/contracts/member-contracts';
import { type StricterParameter, stricterParameters } from '../../checker/contracts/stricter-parameters';
import {
  boundNames,
  hasModifier,
  isFunctionWithBody,
  isWithin,
  mentionsAny,
  usesSuper,
  valueParameters,
} from '../../checker/syntax/nodes';
import { parametersForBase } from '../../checker/types/heritage';
import { constituents, isCallable, printType } from '../../checker/types/type-tests';
import type { Fault } from '../support/one-cause';

/** A member with its parameters. It need not have a body. */
export type Signed = (Slot & { fn: ts.SignatureDeclaration }) | Signature;

/** A parameter that accepts less than its contract does, with no excuse. Those of one `kind` narrow in the same way. */
export interface Narrowing extends Fault<Signed>, StricterParameter {
  kind: string;
  /** The parameter only lacks the contract's `?`. */
  onlyRequires: boolean;
}

/** With this many types for one parameter, something picks the implementation by its argument, as a registry does. */
const FAMILY_SIZE = 8;

function isInInterface(member: Signed): member is Signature {
  return ts.isInterfaceDeclaration(member.owner);
}

/** Finding a contract is the costly step, so a member has to get past its own spelling first. */
function contractsToCompare(program: ts.Program, member: Signed): Contract[] {
  const { fn, owner } = member;
  if (ts.isClassLike(owner) && !owner.heritageClauses) return [];
  if (!valueParameters(fn).some(({ type }) => type && type.kind !== ts.SyntaxKind.AnyKeyword)) return [];
  if (isInInterface(member)) return contractsAbove(program, member);
  return isCheckedByCompiler(program, member) ? [] : contractsOf(program, member);
}

/** For each parameter of a contract's member, the annotations that its implementations give it. */
const annotationsGivenTo = perProgram((program, declaration: ts.Declaration): Set<string>[] => {
  const given: Set<string>[] = [];
  for (const { fn } of implementationsOf(program, declaration)) {
    for (const [position, { type }] of valueParameters(fn).entries()) {
      if (type) (given[position] ??= new Set()).add(type.getText());
    }
  }
  return given;
});

/** How many different types the implementations of a contract's method give to one parameter. */
export function variantsOf(program: ts.Program, { member, contract, parameter }: Narrowing): number {
  const position = valueParameters(member.fn).indexOf(parameter);
  const counts = declarationsAbove(program, contract).map((each) => annotationsGivenTo(program, each)[position]?.size);
  return Math.max(0, ...counts.map((count) => count ?? 0));
}

/** Only the base class calls a protected hook, and it hands back what the subclass's constructor insisted on. */
function isPairedHook({ member: { owner }, contract, parameter: { type } }: Narrowing): boolean {
  if (!type || !ts.isTypeReferenceNode(type) || !ts.isClassLike(owner)) return false;
  if (!contract.declarations.every((each) => hasModifier(each, ts.ModifierFlags.Protected))) return false;
  return parametersForBase(owner).some((given) => given.type?.getText() === type.getText());
}

/**
 * An emitter overrides `on(event, listener)` and `emit(event, ...values)` only to give its events types. The contract
 * takes any string and then a function or a list, and any other event still works as in the base.
 */
function typesItsEvents(program: ts.Program, { member, contract }: Narrowing): boolean {
  if (!isInInterface(member) && !usesSuper(member.fn)) return false;
  const checker = program.getTypeChecker();
  const signatures = checker.getTypeOfSymbol(contract.property).getNonNullableType().getCallSignatures();
  return (
    signatures.some(({ parameters: [event, payload] }) => {
      if (!event || !payload) return false;
      if (!constituents(checker.getTypeOfSymbol(event)).some(({ flags }) => flags & ts.TypeFlags.String)) return false;
      const { dotDotDotToken } = (payload.valueDeclaration ?? {}) as Partial<ts.ParameterDeclaration>;
      return dotDotDotToken !== undefined || constituents(checker.getTypeOfSymbol(payload)).some(isCallable);
    }) && picksEvents(program, member)
  );
}

/** Whether a member's first parameter takes some strings, and not all. */
function picksEvents(program: ts.Program, { fn }: Signed): boolean {
  const [event] = valueParameters(fn);
  const type = event && program.getTypeChecker().getTypeAtLocation(event);
  const some = ts.TypeFlags.StringLiteral | ts.TypeFlags.Instantiable | ts.TypeFlags.UniqueESSymbol;
  return type !== undefined && constituents(type).every(({ flags }) => flags & some);
}

/** Whether a narrower parameter can do no harm, or is how the contract is meant to be used. */
function isExcused(program: ts.Program, narrowing: Narrowing): boolean {
  const {
    member: { fn },
    parameter,
  } = narrowing;
  if (isPairedHook(narrowing) || typesItsEvents(program, narrowing)) return true;
  const works = isFunctionWithBody(fn) && dummyBodyOf(fn) === undefined;
  if (works && !mentionsAny(fn, [...boundNames(parameter.name), 'arguments'])) return true;
  return !narrowing.onlyRequires && variantsOf(program, narrowing) >= FAMILY_SIZE;
}

function findNarrowings(program: ts.Program, member: Signed): Narrowing[] {
  const { fn, declaration } = member;
  const narrowings = new Map<ts.Node, Narrowing>();
  for (const contract of contractsToCompare(program, member)) {
    for (const found of stricterParameters(program, member, contract)) {
      // A function that is borrowed by name may serve others well, so the member takes the report.
      const at = isWithin(fn, declaration) ? found.parameter.name : (declaration.name ?? declaration);
      const onlyRequires = (found.witness.flags & ts.TypeFlags.Undefined) !== 0;
      const types = onlyRequires ? [found.allowed] : [found.allowed, found.accepted];
      const kind = types.map((type) => printType(program, type.getNonNullableType())).join(' to ');
      const narrowing = { ...found, at, member, contract, kind, onlyRequires };
      if (!narrowings.has(at) && !isExcused(program, narrowing)) narrowings.set(at, narrowing);
    }
  }
  return [...narrowings.values()];
}

const knownNarrowings = memo<ts.Program, Map<ts.Node, Narrowing[]>>(() => new Map());

/** The parameters of a member that accept less than one of its contracts does, each with the first such contract. */
export function narrowingsOf(program: ts.Program, member: Signed): Narrowing[] {
  const known = knownNarrowings(program);
  const found = known.get(member.declaration) ?? findNarrowings(program, member);
  known.set(member.declaration, found);
  return found;
}
