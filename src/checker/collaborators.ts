import ts from 'typescript';
import { perProgram } from './cache';
import { isLoggingCall } from './loggers';
import { type Provenance, provenanceAt } from './provenance';
import { symbolAt, symbolOfName, typeNameOf } from './symbols';
import {
  fieldName,
  isAccess,
  isAssignment,
  isFunctionWithBody,
  isPublic,
  isVariableName,
  isWithin,
  unwrapAwait,
  walk,
} from './syntax';

/** Something outside a declaration that the declaration extends, holds or calls. */
export interface Collaborator {
  provenance: Provenance;
  /**
   * `called` includes the type or the maker of a field, parameter or local whose method is called. `shared` is the
   * same for a variable of some module: the `Pool` behind `db.query()`.
   */
  role: 'base' | 'held' | 'called' | 'shared';
}

/** The names of the types that an annotation stands for, also inside a union, a promise or a collection. */
function typeNamesIn(annotation: ts.Node): ts.Node[] {
  const names: ts.Node[] = [];
  walk(annotation, (node) => {
    const name = ts.isTypeQueryNode(node) ? node.exprName : typeNameOf(node);
    if (name) names.push(name);
    return !ts.isFunctionLike(node) && !ts.isIndexedAccessTypeNode(node) && !ts.isTypeOperatorNode(node);
  });
  return names;
}

/** The start of a chain of calls and accesses: the `a.b` of `a.b().c`, or the `this.a` of `this.a.b()`. */
function headOf(expression: ts.Expression): ts.Expression {
  let head = unwrapAwait(expression);
  for (let at = head; !fieldName(at);) {
    const isCall = ts.isCallExpression(at) || ts.isNewExpression(at);
    if (!isCall && !isAccess(at)) return head;
    at = unwrapAwait((at as ts.CallExpression).expression);
    if (isCall || fieldName(at)) head = at;
  }
  return head;
}

function rootOf(expression: ts.Expression): ts.Expression {
  let root = expression;
  while (isAccess(root) && !fieldName(root)) root = unwrapAwait(root.expression);
  return root;
}

/** The annotation or the initialisers that tell what a variable or field holds. */
function contentsOf(declaration: ts.Declaration): ts.Node[] {
  const { type, initializer } = declaration as { type?: ts.TypeNode; initializer?: ts.Expression };
  if (type) return isFunctionWithBody(declaration) && !ts.isAccessor(declaration) ? [] : typeNamesIn(type);
  if (ts.isBindingElement(declaration)) return contentsOf(declaration.parent.parent);
  if (initializer || !ts.isPropertyDeclaration(declaration)) return initializer ? [headOf(initializer)] : [];
  const assigned: ts.Node[] = [];
  walk(declaration.parent, (node) => {
    if (isAssignment(node) && fieldName(node.left) === declaration.name.getText()) assigned.push(headOf(node.right));
  });
  return assigned;
}

/** The outside names that a value comes from, through the declaration's own fields, parameters and locals. */
function sourcesOf(program: ts.Program, start: ts.Node, scope: ts.Node): Provenance[] {
  const found: Provenance[] = [];
  const pending = new Set([start]);
  for (const name of pending) {
    const root = ts.isExpression(name) ? rootOf(name) : name;
    const isField = ts.isExpression(root) && fieldName(root) !== undefined;
    if (!isField && !ts.isIdentifier(root) && !ts.isQualifiedName(root)) continue;
    const declaration = (isField ? symbolOfName(program, root) : symbolAt(program, root))?.valueDeclaration;
    if (declaration && (isField || isWithin(declaration, scope))) {
      for (const each of declaration === scope ? [] : contentsOf(declaration)) pending.add(each);
      continue;
    }
    const provenance = provenanceAt(program, name);
    if (provenance) found.push(provenance);
  }
  return found;
}

/** What a class, function or variable extends, holds or calls, in source order. Logging does not count. */
export const collaboratorsOf = perProgram((program, declaration: ts.Node): Collaborator[] => {
  const found: Collaborator[] = [];
  const seen = new Set<string>();
  const add = (name: ts.Node, role: Collaborator['role']): void => {
    for (const provenance of sourcesOf(program, name, declaration)) {
      const key = `${role} ${provenance.name} ${provenance.specifiers[0]?.text ?? ''}`;
      if (!seen.has(key)) found.push({ provenance, role });
      seen.add(key);
    }
  };
  const hold = (value: ts.Node): void => {
    walk(value, (node) => {
      if (isAccess(node) || isVariableName(node)) add(headOf(node), 'held');
      return !isAccess(node) && !ts.isFunctionLike(node) && !ts.isClassLike(node) && !ts.isTypeNode(node);
    });
  };
  if (ts.isExportAssignment(declaration)) hold(declaration.expression);
  if (ts.isBindingElement(declaration)) for (const each of contentsOf(declaration)) add(each, 'held');
  walk(declaration, (node) => {
    if (ts.isHeritageClause(node) && node.token === ts.SyntaxKind.ExtendsKeyword) {
      for (const { expression } of node.types) add(headOf(expression), 'base');
    }
    const isField = ts.isPropertyDeclaration(node) || ts.isParameterPropertyDeclaration(node, node.parent);
    if (isField || (node === declaration && ts.isVariableDeclaration(node))) {
      for (const name of node.type ? typeNamesIn(node.type) : []) add(name, 'held');
      if (node.initializer) hold(node.initializer);
    }
    if (ts.isCallExpression(node) && isLoggingCall(node)) return false;
    const isDecorator = ts.isDecorator(node.parent);
    if (ts.isCallExpression(node)) add(headOf(node.expression), isDecorator ? 'held' : 'called');
    if (ts.isNewExpression(node)) add(headOf(node.expression), 'held');
    if (ts.isTaggedTemplateExpression(node)) add(headOf(node.tag), 'called');
    return !ts.isTypeNode(node) || ts.isExpressionWithTypeArguments(node);
  });
  for (const { provenance, role } of [...found]) {
    const variable = provenance.symbol?.valueDeclaration;
    if (role !== 'called' || !variable || !ts.isVariableDeclaration(variable)) continue;
    for (const name of contentsOf(variable)) add(name, 'shared');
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
