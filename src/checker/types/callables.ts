import ts from 'typescript';
import { perProgram } from '../cache';
import { type FunctionWithBody, isBinary, isFunctionWithBody, textOfName, unwrap, wrapped } from '../syntax/nodes';
import { outlineOf } from '../syntax/outline';
import { declaredType, symbolOfName } from './symbols';

export type Owner = ts.ClassLikeDeclaration | ts.ObjectLiteralExpression;

/** A function together with the name under which it is known. */
export interface Callable {
  fn: FunctionWithBody;
  /** What carries the name and the doc comment: the method, property or variable, else the function itself. */
  declaration: ts.NamedDeclaration;
  name: string | undefined;
  /** The node to underline. */
  nameNode: ts.Node;
  owner: Owner | undefined;
}

/** A method, an accessor or a function-valued property. */
export type Member = Callable & { name: string; owner: Owner };

export function isMember(callable: Callable): callable is Member {
  return callable.owner !== undefined && callable.name !== undefined;
}

function declarationOf(fn: FunctionWithBody): ts.NamedDeclaration {
  if (!ts.isArrowFunction(fn) && !ts.isFunctionExpression(fn)) return fn;
  const { parent } = wrapped(fn);
  const isNamed =
    ts.isPropertyDeclaration(parent) || ts.isPropertyAssignment(parent) || ts.isVariableDeclaration(parent);
  return isNamed ? parent : fn;
}

function markerOf(fn: FunctionWithBody): ts.Node {
  const { parent } = wrapped(fn);
  if (isBinary(parent, ts.SyntaxKind.EqualsToken)) return parent.left;
  if (ts.isArrowFunction(fn)) return fn.equalsGreaterThanToken;
  const keywords = [ts.SyntaxKind.FunctionKeyword, ts.SyntaxKind.ConstructorKeyword];
  return fn.getChildren().find(({ kind }) => keywords.includes(kind)) ?? fn;
}

function describe(fn: FunctionWithBody, declaration: ts.NamedDeclaration): Callable {
  const { name, parent } = declaration;
  return {
    fn,
    declaration,
    name: name && (textOfName(name) ?? name.getText()),
    get nameNode(): ts.Node {
      return name ?? markerOf(fn);
    },
    owner: ts.isClassLike(parent) || ts.isObjectLiteralExpression(parent) ? parent : undefined,
  };
}

export function callableOf(fn: FunctionWithBody): Callable {
  return describe(fn, declarationOf(fn));
}

/** The function that a declaration is, or is initialised with. */
export function functionIn(declaration: ts.Node): FunctionWithBody | undefined {
  if (isFunctionWithBody(declaration)) return declaration;
  if (ts.isParameter(declaration) || ts.isBindingElement(declaration)) return undefined;
  if (ts.isVariableDeclaration(declaration) && !(declaration.parent.flags & ts.NodeFlags.Const)) return undefined;
  const { initializer } = declaration as { initializer?: ts.Expression };
  const value = initializer && unwrap(initializer);
  return value && isFunctionWithBody(value) ? value : undefined;
}

export function functionOf(symbol: ts.Symbol | undefined): FunctionWithBody | undefined {
  return symbol?.declarations?.map(functionIn).find((fn) => fn !== undefined);
}

/** A member such as `save: refuse`, whose function is written elsewhere. */
export function borrowed(program: ts.Program, property: ts.Node): Callable[] {
  const isAssigned = ts.isPropertyAssignment(property) || ts.isPropertyDeclaration(property);
  if (!isAssigned && !ts.isShorthandPropertyAssignment(property)) return [];
  const value = isAssigned ? property.initializer : property.name;
  const fn = value && ts.isIdentifier(unwrap(value)) ? functionOf(symbolOfName(program, value)) : undefined;
  return fn ? [describe(fn, property)] : [];
}

/** Every function in a file, and every member that borrows one by name. */
export const callablesIn = perProgram((program, file: ts.SourceFile): Callable[] => {
  const { functions, classes, objects } = outlineOf(file);
  const properties = [
    ...classes.flatMap((each): readonly ts.Node[] => (each.heritageClauses ? each.members : [])),
    ...objects.flatMap((each): readonly ts.Node[] => each.properties),
  ];
  return [...functions.map(callableOf), ...properties.flatMap((property) => borrowed(program, property))];
});

export function isBorrowed({ fn, declaration }: Callable): boolean {
  return declarationOf(fn) !== declaration;
}

/** The node that a callable's doc comment stands above. */
export function documented({ declaration }: Callable): ts.Node {
  return ts.isVariableDeclaration(declaration) ? declaration.parent.parent : declaration;
}

/** The other declarations of a callable's name: its overloads, or the other half of an accessor. */
export function namesakesOf({ declaration, name }: Pick<Callable, 'declaration' | 'name'>): ts.Node[] {
  const found: ts.Node[] = [];
  ts.forEachChild(declaration.parent, (each) => {
    if (each !== declaration && ts.isFunctionLike(each) && name && textOfName(each.name) === name) found.push(each);
  });
  return found;
}

export function ownerName(owner: Owner): string | undefined {
  if (ts.isClassLike(owner) && owner.name) return owner.name.text;
  const { parent } = wrapped(owner);
  return ts.isVariableDeclaration(parent) ? textOfName(parent.name) : undefined;
}

/** `Bicycle.refuel`, `refuel`, or nothing for an anonymous function. */
export function qualifiedName({ fn, name, owner }: Callable): string | undefined {
  const parts = [owner && ownerName(owner), ts.isConstructorDeclaration(fn) ? 'constructor' : name];
  return parts.filter(Boolean).join('.') || undefined;
}

/** The nearest named function around a node: what a reader would call the place. */
export function enclosingCallable(node: ts.Node): Callable | undefined {
  let nearest: Callable | undefined;
  for (let at = node; !ts.isSourceFile(at); at = at.parent) {
    if (!isFunctionWithBody(at)) continue;
    nearest = callableOf(at);
    if (qualifiedName(nearest)) break;
  }
  return nearest;
}

/** The type of a class's instances, or of an object literal. */
export function typeOfOwner(program: ts.Program, owner: Owner): ts.Type {
  return ts.isClassLike(owner) ? declaredType(program, owner) : program.getTypeChecker().getTypeAtLocation(owner);
}
