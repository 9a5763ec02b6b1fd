import ts from 'typescript';
import { keywordType } from '../compiler-internals';
import { isAccess, unwrap } from '../syntax/nodes';
import { evidentTypeOf } from '../types/evident-types';
import { isStandard } from '../types/own-or-library';
import { symbolAt } from '../types/symbols';

/** `any`, `object` or `Object`. A type that did not resolve acts as `any`, but is another type to the checker. */
function saysNothing(program: ts.Program, type: ts.Type | undefined): boolean {
  if (!type) return false;
  if (type === keywordType(program, 'Any') || type.flags & ts.TypeFlags.NonPrimitive) return true;
  const symbol = type.getSymbol();
  return symbol?.name === 'Object' && isStandard(program, symbol);
}

/** A parameter with no annotation, which no context gives a type: or only a list of untyped values, to `reduce`. */
function isBare(program: ts.Program, { type, initializer, parent: fn }: ts.ParameterDeclaration): boolean {
  if (type ?? initializer) return false;
  const { parent: site } = fn;
  if (ts.isCallExpression(site) && isAccess(site.expression)) {
    const list = site.expression.expression;
    return saysNothing(program, evidentTypeOf(program, list)?.getNumberIndexType());
  }
  return ts.isFunctionDeclaration(fn) || ts.isClassLike(site) || (ts.isVariableDeclaration(site) && !site.type);
}

function startsUntyped(program: ts.Program, expression: ts.Expression): boolean {
  const value = unwrap(expression);
  const declaration = ts.isIdentifier(value) ? symbolAt(program, value)?.valueDeclaration : undefined;
  if (declaration && ts.isCatchClause(declaration.parent)) return false;
  const evident = evidentTypeOf(program, value);
  if (evident) return saysNothing(program, evident);
  if (isAccess(value)) return startsUntyped(program, value.expression);
  if (!declaration) return false;
  if (ts.isParameter(declaration)) return isBare(program, declaration);
  // A part of an untyped value: an element, a copy of a member, or a name in a pattern.
  const whole = ts.isBindingElement(declaration) ? ts.walkUpBindingElementsAndPatterns(declaration) : declaration;
  if (ts.isParameter(whole)) return whole.type?.kind === ts.SyntaxKind.AnyKeyword || isBare(program, whole);
  if (!ts.isVariableDeclaration(whole) || whole.type) return false;
  const { parent: loop } = whole.parent;
  const source = ts.isForOfStatement(loop) ? loop.expression : whole.initializer;
  return source !== undefined && source.end <= value.pos && startsUntyped(program, source);
}

/** Whether the author left a value untyped. What is caught, `unknown`, and what did not resolve are not that. */
export function isUntyped(program: ts.Program, value: ts.Expression): boolean {
  return startsUntyped(program, value) && saysNothing(program, program.getTypeChecker().getTypeAtLocation(value));
}
