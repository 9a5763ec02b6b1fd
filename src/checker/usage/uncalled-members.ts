import ts from 'typescript';
import { memo } from '../cache';
import { someMention } from '../modules/project-mentions';
import type { Mention } from '../syntax/mentions';
import { isAccess, isAssignment, unwrap, walk, wrapped } from '../syntax/nodes';
import { isAbstractMember } from '../types/members';
import { isStandard } from '../types/own-or-library';
import { localSymbolAt } from '../types/symbols';
import { isAny, isNullable } from '../types/type-tests';
import { evidentAlternativesOf, holderAt, testFor, usesOf } from './member-users';
import { codeHolding, referencesToFamily, viewAround } from './type-references';

/** The language itself calls these. */
const CALLED_IMPLICITLY = /^(?:\[|(?:toString|toJSON|valueOf|then|next|return|throw|handleEvent)$)/;

const REFLECTION = /^(?:Object\.(?:keys|values|entries|getOwn\w+)|Reflect\.\w+|Proxy)$/;

/** The values in some code whose members are taken without being named: by a computed key, or by reflection. */
const reflectedIn = memo((code: ts.Node): ts.Expression[] => {
  const { text } = code.getSourceFile();
  const values: ts.Expression[] = [];
  walk(code, (node) => {
    if (ts.isElementAccessExpression(node) && !ts.isLiteralExpression(node.argumentExpression))
      values.push(node.expression);
    else if (ts.isCallOrNewExpression(node) && node.arguments?.[0]) {
      const { pos, end } = node.expression;
      if (REFLECTION.test(text.slice(pos, end).trim())) values.push(node.arguments[0]);
    }
    return !ts.isTypeNode(node);
  });
  return values;
});

/** Whether a value is the `a` of `a[key]()`. */
function isDispatchedOn(value: ts.Expression): boolean {
  const callee = wrapped(value.parent);
  return isAccess(value.parent) && ts.isCallExpression(callee.parent) && callee.parent.expression === callee;
}

/** The types that a value has, or had before a cast. */
function typesOf(program: ts.Program, value: ts.Expression): ts.Type[] {
  return [...new Set([value, unwrap(value)])].flatMap((each) => evidentAlternativesOf(program, each) ?? []);
}

/** Whether some code calls a member of a type that it picks by a computed key. */
export function isCalledByKey(program: ts.Program, symbol: ts.Symbol): boolean {
  return [...codeHolding(program, symbol).statements]
    .flatMap((each) => (/\][!\s)]*(?:\?\.)?\(/.test(each.getText()) ? reflectedIn(each) : []))
    .some((value) => isDispatchedOn(value) && typesOf(program, value).some(testFor(program, symbol)));
}

/** Whether members may be taken from a type without being named, in any file that shows a sign of it. */
function mayBeReflected(program: ts.Program, symbol: ts.Symbol): boolean {
  return [...codeHolding(program, symbol).files].flatMap(reflectedIn).some((value) => {
    const types = typesOf(program, value);
    return types.some(testFor(program, symbol)) || (isDispatchedOn(value) && types.every(isAny));
  });
}

/** Whether a value's member is known to be a class's, a module's or the language's, and so no contract's. */
function isConcreteMember(program: ts.Program, holder: ts.Expression | ts.ObjectBindingPattern, name: string): boolean {
  if (ts.isIdentifier(holder) && localSymbolAt(program, holder)?.declarations?.some(ts.isNamespaceImport)) return true;
  const types = evidentAlternativesOf(program, holder)?.filter((type) => !isNullable(type)) ?? [];
  const isConcrete = (type: ts.Type): boolean => {
    const member = program.getTypeChecker().getApparentType(type).getProperty(name);
    return isStandard(program, member) || member?.declarations?.some(isAbstractMember) === false;
  };
  return types.length > 0 && types.every(isConcrete);
}

/** Types are structural, so a call through any other contract, or on a value of unknown type, may be the one. */
function mayTakeMember(program: ts.Program, mention: Mention): boolean {
  const holder = holderAt(mention);
  if (holder) return !isConcreteMember(program, holder, mention.text);
  const { parent } = mention;
  if (ts.isObjectLiteralElementLike(parent) && parent.name === mention) {
    // The left side of `({ name } = value)`.
    const assignment = ts.findAncestor(parent, isAssignment);
    return assignment !== undefined && mention.end <= assignment.left.end;
  }
  return ts.isStringLiteralLike(mention)
    ? (parent as ts.NamedDeclaration).name !== mention
    : ts.isQualifiedName(parent);
}

/** Those of a type's own members that the program's files are certain not to take from it. */
export function uncalledMembersOf(program: ts.Program, symbol: ts.Symbol, own: readonly string[]): string[] {
  const used = new Set(usesOf(program, symbol).map(({ text }) => text));
  const isKeyed = (node: ts.Node): boolean => ts.isTypeOperatorNode(viewAround(node).parent);
  if (referencesToFamily(program, symbol).some(isKeyed)) return [];
  const uncalled = own.filter(
    (name) =>
      !used.has(name) &&
      !CALLED_IMPLICITLY.test(name) &&
      !someMention(program, name, (mention) => mayTakeMember(program, mention)),
  );
  return uncalled.length > 0 && !mayBeReflected(program, symbol) ? uncalled : [];
}
