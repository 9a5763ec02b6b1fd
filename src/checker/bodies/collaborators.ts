import ts from 'typescript';
import { perProgram } from '../cache';
import { type Provenance, provenanceAt } from '../modules/provenance';
import { contentsOf, headOf, sourcesOf, typeNamesIn } from '../modules/value-sources';
import { isLoggingCall } from '../syntax/logging-calls';
import {
  fieldName,
  isAccess,
  isAssignment,
  isPublic,
  isThis,
  isVariableName,
  lastName,
  textOfName,
  walk,
} from '../syntax/nodes';
import { symbolAt, symbolOfName, typeNameOf } from '../types/symbols';
import { isPrimitive } from '../types/type-tests';
import { isLoggerName } from '../words';

/**
 * `called` includes the type or the maker of a field, parameter or local whose method is called. `shared` is the same
 * for a variable of some module: the `Pool` behind `db.query()`.
 */
type Role = 'base' | 'held' | 'called' | 'shared';

/** Something outside a declaration that the declaration extends, holds or calls. */
export interface Collaborator {
  provenance: Provenance;
  role: Role;
  /** The last name written at the place of use: the `isValid` of `ObjectId.isValid(id)`. */
  member: string | undefined;
}

/** A written name, and what the code does with it. */
type Use = [name: ts.Node, role: Role];

/** `Table.NAME` and `Level.High` are values of their own, and holding one is not holding its owner. */
function isConstant(program: ts.Program, access: ts.AccessExpression): boolean {
  const symbol = symbolOfName(program, access);
  return symbol !== undefined && isPrimitive(program.getTypeChecker().getTypeOfSymbol(symbol));
}

/** Whether an access such as `options.size` takes a part of what the code has already, so that it adds nothing. */
function startsLocally(program: ts.Program, access: ts.AccessExpression): boolean {
  let root: ts.Expression = access;
  while (isAccess(root)) root = root.expression;
  const declaration = ts.isIdentifier(root) ? symbolAt(program, root)?.valueDeclaration : undefined;
  return isThis(root) || (declaration !== undefined && ts.isParameter(declaration));
}

function heldIn(program: ts.Program, value: ts.Node): Use[] {
  const uses: Use[] = [];
  walk(value, (node) => {
    if (isVariableName(node) || (isAccess(node) && !isConstant(program, node))) uses.push([headOf(node), 'held']);
    return !isAccess(node) && !ts.isFunctionLike(node) && !ts.isClassLike(node) && !ts.isTypeNode(node);
  });
  return uses;
}

/** A function that returns a variable of some module, as `getPool` does, holds it as much as a field would. */
function handedOutBy(program: ts.Program, result: ts.Node | undefined): Use[] {
  const variable = result && ts.isIdentifier(result) ? symbolAt(program, result)?.valueDeclaration : undefined;
  const isShared = variable && ts.isVariableDeclaration(variable) && ts.isSourceFile(variable.parent.parent.parent);
  return result && isShared ? [[result, 'held']] : [];
}

/** A built class has lost the types of its private fields, so its constructor's parameters stand in for them. */
function isField(node: ts.Node): node is ts.PropertyDeclaration | ts.ParameterDeclaration {
  if (!ts.isParameter(node)) return ts.isPropertyDeclaration(node);
  const isBuilt = ts.isConstructorDeclaration(node.parent) && node.getSourceFile().isDeclarationFile;
  return isBuilt || ts.isParameterPropertyDeclaration(node, node.parent);
}

function usesAt(program: ts.Program, node: ts.Node, root: ts.Node): Use[] {
  if (ts.isCallExpression(node)) {
    return isLoggingCall(node) ? [] : [[headOf(node), ts.isDecorator(node.parent) ? 'held' : 'called']];
  }
  if (ts.isReturnStatement(node)) return handedOutBy(program, node.expression);
  if (ts.isArrowFunction(node)) return handedOutBy(program, node.body);
  if (ts.isNewExpression(node)) return [[headOf(node), 'held']];
  if (ts.isTaggedTemplateExpression(node)) return [[headOf(node.tag), 'called']];
  if (ts.isHeritageClause(node) && node.token === ts.SyntaxKind.ExtendsKeyword) {
    return node.types.map(({ expression }) => [headOf(expression), 'base']);
  }
  if (isAssignment(node)) {
    const field = fieldName(node.left);
    const isOwnPart = isAccess(node.right) && startsLocally(program, node.right);
    return field === undefined || isOwnPart || isLoggerName(field) ? [] : heldIn(program, node.right);
  }
  if (node === root && ts.isExportAssignment(node)) return heldIn(program, node.expression);
  if (node === root && ts.isBindingElement(node)) return contentsOf(node).map((name) => [name, 'held']);
  const isHolder = isField(node) || (node === root && ts.isVariableDeclaration(node));
  if (!isHolder || isLoggerName(textOfName(node.name))) return [];
  const typed = (node.type ? typeNamesIn(node.type) : []).map((name): Use => [name, 'held']);
  return node.initializer ? [...typed, ...heldIn(program, node.initializer)] : typed;
}

/** What a class, function, variable or statement extends, holds or calls, in source order. Logging does not count. */
export const collaboratorsOf = perProgram((program, declaration: ts.Node): Collaborator[] => {
  const found: Collaborator[] = [];
  const seen = new Set<string>();
  const add = ([name, role]: Use): void => {
    const written = `${role} ${name.getText()}`;
    // A field means the same all through its class, so it need not be traced twice.
    if (seen.has(written) && ts.isExpression(name) && fieldName(name) !== undefined) return;
    seen.add(written);
    const member = ts.isExpression(name) && isAccess(name) && !fieldName(name) ? lastName(name) : undefined;
    for (const provenance of sourcesOf(program, name, declaration)) found.push({ provenance, role, member });
  };
  walk(declaration, (node) => {
    usesAt(program, node, declaration).forEach(add);
    return !ts.isTypeNode(node) || ts.isExpressionWithTypeArguments(node);
  });
  const called = found.flatMap(
    ({ provenance, role }) => (role === 'called' && provenance.symbol?.valueDeclaration) || [],
  );
  for (const variable of new Set(called.filter(ts.isVariableDeclaration))) {
    for (const name of contentsOf(variable)) add([name, 'shared']);
  }
  return found;
});

/** The named types that an interface or alias shows to its users. */
export function exposedTypesOf(program: ts.Program, symbol: ts.Symbol): Provenance[] {
  const found: Provenance[] = [];
  for (const declaration of symbol.declarations ?? []) {
    walk(declaration, (node) => {
      if (ts.isClassElement(node) && !isPublic(node)) return false;
      const name = ts.isTypeQueryNode(node) ? node.exprName : typeNameOf(node);
      const provenance = name && provenanceAt(program, name);
      if (provenance) found.push(provenance);
      return true;
    });
  }
  return found;
}
