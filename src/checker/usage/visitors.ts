import ts from 'typescript';
import { append } from '../cache';
import type { Mention } from '../syntax/mentions';
import { isAccess, isFunctionWithBody, isThis, unwrap, wrapped } from '../syntax/nodes';
import { callableOf } from '../types/callables';
import { ancestorsOfSymbol } from '../types/heritage';
import type { TypeMember } from '../types/members';
import { isOwn } from '../types/own-or-library';
import { usesOf } from './member-users';

/** A visitor may have a few members besides its cases, such as one for the result. */
const SHARE_OF_CASES = 2 / 3;

/** One call of a member, as a case of some dispatch. */
interface Case {
  member: string;
  /** What would be the same for all cases of the dispatch. */
  dispatch: string;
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
  const subject = call.arguments[0] && unwrap(call.arguments[0]);
  if (!arm || !subject || !ts.isIdentifier(subject)) return accepted;
  return [
    ...accepted,
    { member: use.text, dispatch: `${fn.getSourceFile().fileName}:${String(fn.pos)}:${subject.text}`, variant: arm },
  ];
}

/** The written type of what a member takes first. */
function subjectTypeOf({ symbol }: TypeMember): string | undefined {
  const declaration = symbol.valueDeclaration as Partial<ts.PropertySignature> | undefined;
  const signature = [declaration, declaration?.type].find((each) => each && ts.isFunctionLike(each as ts.Node));
  return (signature as ts.SignatureDeclaration | undefined)?.parameters[0]?.type?.getText();
}

/**
 * Whether a type's members are the cases of one dispatch, one for each variant. Such a type is as wide as the set of
 * variants, and whoever dispatches needs all of it.
 */
export function isVisitor(program: ts.Program, symbol: ts.Symbol, members: readonly TypeMember[]): boolean {
  const dispatches = new Map<string, Case[]>();
  const uses = usesOf(program, symbol);
  const own = uses.flatMap(caseAt);
  // A visitor may add cases to a smaller one.
  const bases = own.length > 0 && own.length >= uses.length ? ancestorsOfSymbol(program, symbol) : [];
  const inherited = bases.flatMap((base) => (isOwn(program, base) ? usesOf(program, base).flatMap(caseAt) : []));
  for (const each of [...own, ...inherited]) append(dispatches, each.dispatch, each);
  const isMost = (items: unknown[]): boolean => new Set(items).size >= members.length * SHARE_OF_CASES;
  const takesVariants = isMost(members.flatMap((member) => subjectTypeOf(member) ?? []));
  return [...dispatches.values()].some((cases) => {
    const variants = cases.map(({ variant }) => variant);
    // Arms may as well route commands to a service, which shows in members that all take the same.
    const isByClass = variants.every((each) => ts.isClassLike(each) || ts.isObjectLiteralExpression(each));
    const isOneEach = new Set(variants).size >= cases.length * SHARE_OF_CASES;
    return isOneEach && isMost(cases.map(({ member }) => member)) && isMost(variants) && (isByClass || takesVariants);
  });
}
