import ts from 'typescript';
import { mentionsIn } from '../syntax/mentions';
import {
  type FunctionWithBody,
  hasModifier,
  isAccess,
  isBinary,
  isFunctionWithBody,
  unwrapAwait,
  walk,
  wrapped,
} from '../syntax/nodes';
import { type Callable, enclosingCallable } from '../types/callables';
import { type Handling, handlingAt, placesOfVariable } from './handling';

/** An object that a function makes or fetches, and then works with. */
export interface LocalProduct {
  /** The variable's name, or the class's where there is no variable. */
  nameNode: ts.Node;
  /** All that the variable may hold. */
  values: ts.Expression[];
  handling: Handling;
}

function inVariable(program: ts.Program, variable: ts.VariableDeclaration): LocalProduct[] {
  const { name, initializer } = variable;
  const start = initializer && unwrapAwait(initializer);
  const mayBeMade = !start || ts.isCallOrNewExpression(start) || ts.isConditionalExpression(start);
  if (!ts.isIdentifier(name) || !mayBeMade) return [];
  const places = placesOfVariable(program, variable);
  const assigned = places.flatMap((place) =>
    isBinary(place.parent, ts.SyntaxKind.EqualsToken) && place.parent.left === place ? place.parent.right : [],
  );
  return [{ nameNode: name, values: start ? [start, ...assigned] : assigned, handling: handlingAt(places) }];
}

/** The objects that a function and its callbacks make, call, and keep to themselves. */
export function localProductsOf(program: ts.Program, fn: FunctionWithBody): LocalProduct[] {
  const found: LocalProduct[] = [];
  walk(fn.body, (node) => {
    if (ts.isVariableDeclaration(node)) found.push(...inVariable(program, node));
    if (ts.isNewExpression(node) && isAccess(wrapped(node).parent)) {
      found.push({ nameNode: node.expression, values: [node], handling: handlingAt([node]) });
    }
    return !ts.isClassLike(node) && (!isFunctionWithBody(node) || enclosingCallable(node)?.fn === fn);
  });
  return found.filter(({ handling }) => handling.members.length > 0 && !handling.escapes);
}

/** Whether a function is where a program starts: it has no name, or takes nothing and is run by its own file on loading. */
export function isEntryPoint({ fn, name, owner, declaration }: Callable): boolean {
  if (name === undefined) return !owner && !ts.isFunctionDeclaration(fn);
  if (fn.parameters.length > 0 || (owner && !hasModifier(declaration, ts.ModifierFlags.Static))) return false;
  return mentionsIn(fn.getSourceFile(), name).some((mention) => {
    const { parent } = isAccess(mention.parent) ? mention.parent : mention;
    return ts.isCallExpression(parent) && !ts.findAncestor(parent, ts.isFunctionLike);
  });
}
