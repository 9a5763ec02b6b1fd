import ts from 'typescript';
import { type Contract, declarationsAbove } from './contracts';
import { ancestorsOf } from './heritage';
import { mentionsOf } from './mentions';
import { referencesTo } from './references';
import { valueParameters } from './syntax';
import { namingSymbol } from './types';

/** How many different types the project's implementations of a contract's method give to one parameter. */
export function variantsOfParameter(program: ts.Program, contract: Contract, index: number): number {
  const holders: ts.Node[] = declarationsAbove(program, contract).map(({ parent }) => parent);
  const implementsIt = (owner: ts.Node): boolean =>
    ancestorsOf(program, owner)?.some(({ declarations }) => declarations?.some((each) => holders.includes(each))) ===
    true;
  const annotations = mentionsOf(program, contract.property.name).flatMap(({ parent }) => {
    const isMethod = ts.isMethodDeclaration(parent) && ts.isClassLike(parent.parent) && implementsIt(parent.parent);
    return (isMethod ? valueParameters(parent)[index]?.type?.getText() : undefined) ?? [];
  });
  return new Set(annotations).size;
}

/** The classes that name a type in their own `implements` or `extends` clause. */
export function directHeirsOf(program: ts.Program, type: ts.Type): ts.ClassLikeDeclaration[] {
  const symbol = namingSymbol(type);
  return (symbol ? referencesTo(program, symbol).nodes : []).flatMap((node) => {
    const { parent } = ts.isPropertyAccessExpression(node.parent) ? node.parent : node;
    const isClause = ts.isExpressionWithTypeArguments(parent) && ts.isHeritageClause(parent.parent);
    return isClause && ts.isClassLike(parent.parent.parent) ? parent.parent.parent : [];
  });
}
