import ts from 'typescript';
import { append } from '../cache';
import { mentionsAmong } from '../modules/project-mentions';
import type { Mention } from '../syntax/mentions';
import { isAccess, isFunctionWithBody, isThis, thisScope, typeParameterNames, unwrap, wrapped } from '../syntax/nodes';
import { callableOf } from '../types/callables';
import { ancestorsOfSymbol } from '../types/heritage';
import type { TypeMember } from '../types/members';
import { isOwn } from '../types/own-or-library';
import { classesBelow } from './declared-implementers';
import { usesOf } from './member-users';

/** A visitor may have a few members besides its cases, such as one for the result. */
const SHARE_OF_CASES = 3 / 4;

/** One call of a member, as a case of some dispatch. */
interface Case {
  member: string;
  /** What would be the same for all cases of the dispatch. */
  dispatch: string | ts.Node;
  /** What would be different for each. */
  variant: ts.Node;
}

/** The arm of a `switch`, an `if` or a `?:` in which a call stands, within its function. */
function armAround(call: ts.Node, fn: ts.Node): ts.Node | undefined {
  const isArm = (node: ts.Node): boolean =>
    ts.isCaseOrDefaultClause(node) || ts.isIfStatement(node.parent) || ts.isConditionalExpression(node.parent);
  return ts.findAncestor(call, (node) => (node === fn ? 'quit' : isArm(node)));
}

/** A call from a method that each variant has, on the visitor that it is given; or from one arm of a test of a value. */
function caseAt(use: Mention): Case[] {
  const { parent: access } = use;
  const { parent: call } = wrapped(access);
  const fn = ts.findAncestor(use, isFunctionWithBody);
  if (!fn || !isAccess(access) || !ts.isCallExpression(call)) return [];
  const { name, owner } = callableOf(fn);
  const receiver = unwrap(access.expression).getText();
  const isGiven = fn.parameters.some((each) => each.name.getText() === receiver);
  const accepted =
    owner && name && (isGiven || call.arguments.some(isThis))
      ? [{ member: use.text, dispatch: name, variant: owner }]
      : [];
  const arm = armAround(call, fn);
  return arm ? [...accepted, { member: use.text, dispatch: fn, variant: arm }] : accepted;
}

function signatureOf({ symbol }: TypeMember): ts.SignatureDeclaration | undefined {
  const declaration: ts.Node | undefined = symbol.valueDeclaration;
  return [declaration, (declaration as Partial<ts.PropertySignature> | undefined)?.type].find(ts.isFunctionLike);
}

/** Whether a signature gives a type parameter of its owner, as each case of a fold does. */
function givesParameter(signature: ts.SignatureDeclaration): boolean {
  const owner = ts.findAncestor(signature, (node) => ts.isStatement(node));
  return owner !== undefined && typeParameterNames(owner).includes(signature.type?.getText() ?? '');
}

/** The calls that the classes which implement a type make to their own members. */
function callsToSelf(program: ts.Program, symbol: ts.Symbol, members: readonly TypeMember[]): Mention[] {
  const classes = new Set<ts.Node | undefined>(classesBelow(program, symbol));
  const files = new Set([...classes].flatMap((each) => each?.getSourceFile() ?? []));
  return members
    .flatMap(({ name }) => (files.size > 0 ? mentionsAmong(program, name, files) : []))
    .filter(({ parent }) => isAccess(parent) && isThis(parent.expression) && classes.has(thisScope(parent)?.parent));
}

/**
 * Whether a type's members are the cases of one dispatch, one for each variant. Such a type is as wide as the set of
 * variants, and whoever dispatches needs all of it.
 */
export function isVisitor(program: ts.Program, symbol: ts.Symbol, members: readonly TypeMember[]): boolean {
  const dispatches = new Map<Case['dispatch'], Case[]>();
  const uses = usesOf(program, symbol);
  const own = uses.flatMap(caseAt);
  // A visitor may add cases to a smaller one.
  const bases = own.length > 0 && own.length >= uses.length ? ancestorsOfSymbol(program, symbol) : [];
  const inherited = bases.flatMap((base) => (isOwn(program, base) ? usesOf(program, base).flatMap(caseAt) : []));
  for (const each of [...own, ...inherited, ...callsToSelf(program, symbol, members).flatMap(caseAt)])
    append(dispatches, each.dispatch, each);
  const isMost = (items: unknown[]): boolean => new Set(items).size >= members.length * SHARE_OF_CASES;
  const signatures = members.flatMap((member) => signatureOf(member) ?? []);
  const takesVariants =
    isMost(signatures.flatMap(({ parameters }) => parameters[0]?.type?.getText() ?? [])) ||
    isMost(signatures.filter(givesParameter));
  return [...dispatches.values()].some((cases) => {
    const variants = cases.map(({ variant }) => variant);
    // Arms may as well route commands to a service, whose members take much the same, or have other callers too.
    const isByClass = variants.every((each) => ts.isClassLike(each) || ts.isObjectLiteralExpression(each));
    const isOneEach = new Set(variants).size >= cases.length * SHARE_OF_CASES;
    return (
      isOneEach &&
      isMost(cases.map(({ member }) => member)) &&
      isMost(variants) &&
      (isByClass || (takesVariants && cases.length * 2 > uses.length))
    );
  });
}
