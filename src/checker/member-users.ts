import ts from 'typescript';
import { perProgram } from './cache';
import { enclosingCallable, ownerName, qualifiedName } from './callables';
import { ancestorsOf } from './heritage';
import { mentionsIn, mentionsOf } from './mentions';
import { memberAt } from './references';
import { nameOf } from './symbols';
import { compareNodes, isAccess, isWithin, textOfName, wrapped } from './syntax';

/** A function or a class that uses some members of a type. */
export interface MemberUser {
  name: string;
  node: ts.Node;
  members: Set<string>;
}

/** The declarations whose annotation mentions a type, under any name that imports, aliases or subtypes give it. */
function annotatedWith(program: ts.Program, symbol: ts.Symbol): Set<ts.NamedDeclaration> {
  const found = new Set<ts.NamedDeclaration>();
  const names = new Set([nameOf(symbol)]);
  for (const name of names) {
    for (const mention of mentionsOf(program, name)) {
      let at = mention.parent;
      if (ts.isImportOrExportSpecifier(at)) names.add(at.name.text);
      if (!ts.isTypeNode(at) && !ts.isQualifiedName(at)) continue;
      while ((ts.isTypeNode(at) && !ts.isFunctionLike(at)) || ts.isQualifiedName(at) || ts.isHeritageClause(at))
        at = at.parent;
      if (ts.isTypeAliasDeclaration(at) || ts.isInterfaceDeclaration(at)) names.add(at.name.text);
      else if (!ts.isClassLike(at) && !ts.isExpression(at)) found.add(at as ts.NamedDeclaration);
    }
  }
  return found;
}

/** The mentions of a parameter or local within its function, and of anything else in the whole project. */
function mentionsOfCarrier(program: ts.Program, carrier: ts.NamedDeclaration, done: Set<string>): ts.Node[] {
  const name = textOfName(carrier.name);
  if (name === undefined) return [];
  const isProperty = ts.isParameterPropertyDeclaration(carrier, carrier.parent);
  const isVariable = ts.isVariableDeclaration(carrier) || ts.isParameter(carrier) || ts.isBindingElement(carrier);
  const scope = isVariable && !isProperty ? ts.findAncestor(carrier, ts.isFunctionLike) : undefined;
  if (scope) return mentionsIn(carrier.getSourceFile(), name).filter((each) => isWithin(each, scope));
  if (done.has(name)) return [];
  done.add(name);
  return mentionsOf(program, name);
}

/** The names taken from values of a type. Names lead to them, so that the checker is asked only about likely places. */
function candidateMembers(program: ts.Program, symbol: ts.Symbol): Set<ts.Node> {
  const candidates = new Set<ts.Node>();
  const carriers = annotatedWith(program, symbol);
  const done = new Set<string>();
  for (const carrier of carriers) {
    if (carrier.name && ts.isObjectBindingPattern(carrier.name)) {
      for (const each of carrier.name.elements) candidates.add(each.propertyName ?? each.name);
    }
    for (const mention of mentionsOfCarrier(program, carrier, done)) {
      if (ts.isBindingElement(mention.parent)) carriers.add(mention.parent);
      let value = wrapped(isAccess(mention.parent) && mention.parent.expression !== mention ? mention.parent : mention);
      if (ts.isCallExpression(value.parent) && value.parent.expression === value) value = wrapped(value.parent);
      if (ts.isAwaitExpression(value.parent)) value = wrapped(value.parent);
      const { parent } = value;
      if (isAccess(parent) && parent.expression === value) {
        candidates.add(ts.isPropertyAccessExpression(parent) ? parent.name : parent.argumentExpression);
      } else if (ts.isVariableDeclaration(parent) && parent.initializer === value) carriers.add(parent);
    }
  }
  return candidates;
}

/** A class uses what its constructor and fields do; otherwise the user is the outermost named function. */
function userAt(node: ts.Node): { name: string; node: ts.Node } | undefined {
  let callable = enclosingCallable(node);
  for (let outer = callable; outer && !(callable?.owner && ts.isClassLike(callable.owner));) {
    outer = enclosingCallable(outer.fn.parent);
    if (outer && qualifiedName(outer)) callable = outer;
  }
  if (!callable) return undefined;
  const { owner, fn } = callable;
  const isShared = ts.isConstructorDeclaration(fn) || /^this\b/.test(node.parent.getText());
  if (owner && ts.isClassLike(owner) && isShared) return { name: ownerName(owner) ?? 'default', node: owner };
  // A function that is passed to a wrapper goes by the name of the result.
  const holder = ts.findAncestor(fn.parent, (each) => ts.isVariableStatement(each) && ts.isSourceFile(each.parent));
  const [variable] = holder && ts.isVariableStatement(holder) ? holder.declarationList.declarations : [];
  const isOwnName = !variable || callable.declaration === variable || (owner && ownerName(owner));
  const name = isOwnName ? qualifiedName(callable) : textOfName(variable.name);
  return name === undefined ? undefined : { name, node: isOwnName ? fn : variable };
}

/** Who uses which members of an interface, in the order of their files. Its own implementers are no callers. */
export const usersOf = perProgram((program, symbol: ts.Symbol): MemberUser[] => {
  const type = program.getTypeChecker().getDeclaredTypeOfSymbol(symbol);
  const users = new Map<ts.Node, MemberUser>();
  for (const candidate of candidateMembers(program, symbol)) {
    if (!ts.isMemberName(candidate) && !ts.isStringLiteralLike(candidate)) continue;
    const [declaration] = type.getProperty(candidate.text)?.declarations ?? [];
    const user = declaration && userAt(candidate);
    if (!user || users.get(user.node)?.members.has(candidate.text)) continue;
    const owner = ts.findAncestor(user.node, ts.isClassLike);
    if (owner && ancestorsOf(program, owner)?.includes(symbol)) continue;
    if (!memberAt(program, candidate)?.declarations?.includes(declaration)) continue;
    users.set(user.node, {
      ...user,
      members: (users.get(user.node)?.members ?? new Set<string>()).add(candidate.text),
    });
  }
  return [...users.values()].sort((a, b) => compareNodes(a.node, b.node));
});
