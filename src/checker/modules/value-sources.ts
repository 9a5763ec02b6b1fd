import { isObjectType } from 'ts-api-utils';
import ts from 'typescript';
import { fieldName, isAccess, isAssignment, isFunctionWithBody, isWithin, unwrapAwait, walk } from '../syntax/nodes';
import { isOwn } from '../types/own-or-library';
import { classOf, symbolAt, symbolOfName, symbolOfTypeNode, typeNameOf } from '../types/symbols';
import { loadAt } from './module-loads';
import { broughtBy, type Provenance, provenanceAt } from './provenance';

/** The names of the types that an annotation stands for, also inside a union, a promise or a collection. */
export function typeNamesIn(annotation: ts.Node): ts.Node[] {
  const names: ts.Node[] = [];
  walk(annotation, (node) => {
    const name = ts.isTypeQueryNode(node) ? node.exprName : typeNameOf(node);
    if (name) names.push(name);
    return !ts.isFunctionLike(node) && !ts.isIndexedAccessTypeNode(node) && !ts.isTypeOperatorNode(node);
  });
  return names;
}

/** The start of a chain of calls and accesses: the `a.b` of `a.b().c`, the `this.a` of `this.a.b()`, or a load. */
export function headOf(expression: ts.Expression): ts.Expression {
  let head = unwrapAwait(expression);
  let at = head;
  while (!fieldName(at)) {
    if (loadAt(at)) return at;
    if (!ts.isCallExpression(at) && !ts.isNewExpression(at) && !isAccess(at)) break;
    const isCall = !isAccess(at);
    at = unwrapAwait(at.expression);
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
export function contentsOf(declaration: ts.Declaration): ts.Node[] {
  const { type, initializer } = declaration as { type?: ts.TypeNode; initializer?: ts.Expression };
  if (type) return isFunctionWithBody(declaration) && !ts.isAccessor(declaration) ? [] : typeNamesIn(type);
  if (ts.isBindingElement(declaration)) return contentsOf(declaration.parent.parent);
  if (initializer) return [headOf(initializer)];
  if (!ts.isPropertyDeclaration(declaration)) return [];
  const assigned: ts.Node[] = [];
  walk(declaration.parent, (node) => {
    if (isAssignment(node) && fieldName(node.left) === declaration.name.getText()) assigned.push(headOf(node.right));
  });
  return assigned;
}

/** The field, or the variable inside `scope`, that a name starts with. */
function holderOf(program: ts.Program, name: ts.Node, scope: ts.Node): ts.Declaration | undefined {
  if (!ts.isExpression(name)) return undefined;
  const root = rootOf(name);
  if (fieldName(root) !== undefined) return symbolOfName(program, root)?.valueDeclaration;
  const declaration = ts.isIdentifier(root) ? symbolAt(program, root)?.valueDeclaration : undefined;
  // `Owner.field` is a static field.
  const member =
    declaration === scope && root !== name && ts.isPropertyAccessExpression(root.parent) ? root.parent : undefined;
  if (member) return symbolOfName(program, member)?.declarations?.find(ts.isPropertyDeclaration) ?? declaration;
  return declaration && isWithin(declaration, scope) ? declaration : undefined;
}

/** The `Store` of `Pick<Store, 'save'>`: the project's class only lends its shape, and anything may stand in for it. */
function onlyLendsShape(program: ts.Program, name: ts.Node): boolean {
  const wrapper = name.parent.parent;
  if (!ts.isTypeReferenceNode(name.parent) || !ts.isTypeReferenceNode(wrapper)) return false;
  const symbol = symbolAt(program, name);
  if (!isOwn(program, symbol) || !classOf(symbol)) return false;
  const generic = symbolOfTypeNode(program, wrapper);
  // A wrapper that does not resolve may be such a type too.
  if (!generic?.declarations?.length) return true;
  const type = program.getTypeChecker().getDeclaredTypeOfSymbol(generic);
  const isMapped = isObjectType(type) && (type.objectFlags & ts.ObjectFlags.Mapped) !== 0;
  // The values of a `Record`, its second argument, are the instances themselves.
  return isMapped && wrapper.typeArguments?.[0] === name.parent;
}

/** The outside names that a value comes from, through the fields, parameters and locals of `scope`. */
export function sourcesOf(program: ts.Program, start: ts.Node, scope: ts.Node): Provenance[] {
  const found: Provenance[] = [];
  const pending = new Set([start]);
  for (const name of pending) {
    const holder = holderOf(program, name, scope);
    if (holder) {
      for (const each of holder === scope ? [] : contentsOf(holder)) pending.add(each);
      continue;
    }
    if (onlyLendsShape(program, name)) continue;
    const load = loadAt(name);
    found.push(...(load ? broughtBy(program, load) : [provenanceAt(program, name) ?? []].flat()));
  }
  return found;
}
