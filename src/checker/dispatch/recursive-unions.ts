import ts from 'typescript';
import { perProgram } from '../cache';
import { walk } from '../syntax/nodes';
import { symbolAt, typeNameOf } from '../types/symbols';
import { constituents } from '../types/type-tests';

/** The names in the types of a shape's data. What its methods and callbacks take or return is not held. */
function heldTypeNames(shape: ts.Node): ts.Node[] {
  const names: ts.Node[] = [];
  walk(shape, (node) => {
    const name = typeNameOf(node);
    if (name) names.push(name);
    if (ts.isParameter(node)) return ts.isParameterPropertyDeclaration(node, node.parent);
    if (ts.isFunctionLike(node)) return ts.isConstructorDeclaration(node);
    return !ts.isBlock(node) && !ts.isHeritageClause(node);
  });
  return names;
}

/** Whether a variant holds values of a union that it belongs to, as a sum holds the expressions that it adds. */
export const holdsOwnUnion = perProgram((program, shape: ts.Node): boolean =>
  heldTypeNames(shape).some((name) => {
    const symbol = symbolAt(program, name);
    if (!symbol || !(symbol.flags & ts.SymbolFlags.TypeAlias)) return false;
    const variants = constituents(program.getTypeChecker().getDeclaredTypeOfSymbol(symbol));
    return variants.length > 1 && variants.some((each) => each.getSymbol()?.declarations?.some((own) => own === shape));
  }),
);
