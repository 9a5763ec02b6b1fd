import ts from 'typescript';
import { declaredType } from '../types/symbols';
import { namingSymbol } from '../types/type-tests';
import { referencesTo } from './references';

/** The classes that name a type in their own `implements` or `extends` clause. */
export function directHeirsOf(program: ts.Program, type: ts.Type): ts.ClassLikeDeclaration[] {
  const symbol = namingSymbol(type);
  return (symbol ? referencesTo(program, symbol).nodes : []).flatMap((node) => {
    const { parent } = ts.isPropertyAccessExpression(node.parent) ? node.parent : node;
    const isClause = ts.isExpressionWithTypeArguments(parent) && ts.isHeritageClause(parent.parent);
    return isClause && ts.isClassLike(parent.parent.parent) ? parent.parent.parent : [];
  });
}

/** The classes below a type, at any depth. */
export function heirsOf(program: ts.Program, type: ts.Type): ts.ClassLikeDeclaration[] {
  const heirs = new Set(directHeirsOf(program, type));
  for (const heir of heirs) for (const each of directHeirsOf(program, declaredType(program, heir))) heirs.add(each);
  return [...heirs];
}
