import { isTypeReference } from 'ts-api-utils';
import ts from 'typescript';
import { perProgram } from '../cache';
import { mentionsOf } from '../modules/project-mentions';
import { type Mention, mentionsIn } from '../syntax/mentions';
import { compareNodes, isAccess, isWithin, textOfName, unwrap, unwrapAwait } from '../syntax/nodes';
import { enclosingCallable, ownerName, qualifiedName } from '../types/callables';
import { evidentTypeOf, evidentTypeOfBinding } from '../types/evident-types';
import { ancestorsOf } from '../types/heritage';
import { isLibrary } from '../types/own-or-library';
import { nameOf, symbolAt } from '../types/symbols';
import { constituents } from '../types/type-tests';

/** A function or a class that uses some members of a type. */
export interface MemberUser {
  name: string;
  node: ts.Node;
  members: Set<string>;
}

/** The type of the value that a mention takes a member from: in `value.member`, `value['member']` or a pattern. */
function holderTypeAt(program: ts.Program, mention: ts.Node): ts.Type | undefined {
  const { parent } = mention;
  if (isAccess(parent)) return parent.expression === mention ? undefined : evidentTypeOf(program, parent.expression);
  const isKey = ts.isBindingElement(parent) && (parent.propertyName ?? parent.name) === mention;
  return isKey && ts.isObjectBindingPattern(parent.parent)
    ? evidentTypeOfBinding(program, parent.parent.parent)
    : undefined;
}

/** The same, at the cost of inference where no annotation tells. */
function inferredHolderTypeAt(program: ts.Program, mention: ts.Node): ts.Type | undefined {
  const { parent } = mention;
  const evident = holderTypeAt(program, mention);
  const tells = evident && !constituents(evident).some(({ flags }) => flags & ts.TypeFlags.Instantiable);
  if (tells || !isAccess(parent) || parent.expression === mention) return evident;
  return program.getTypeChecker().getTypeAtLocation(parent.expression);
}

/** The part of a value's type that leads a mention to the member's declaration. */
function holderOf(type: ts.Type | undefined, mention: Mention, declaration: ts.Declaration): ts.Type | undefined {
  const parts = type ? constituents(type.isTypeParameter() ? (type.getConstraint() ?? type) : type) : [];
  return parts.map(genericOf).find((part) => part.getProperty(mention.text)?.declarations?.includes(declaration));
}

/** A generic type has the same declarations as each of its instances, and its members are known already. */
function genericOf(type: ts.Type): ts.Type {
  return isTypeReference(type) ? type.target : type;
}

/** Whether a member is taken from a part of `this`, also by way of a local such as `const { store } = this`. */
function comesFromThis(program: ts.Program, { parent }: ts.Node): boolean {
  const holder = isAccess(parent) ? unwrap(parent.expression) : parent;
  const declaration = ts.isIdentifier(holder) ? symbolAt(program, holder)?.valueDeclaration : undefined;
  const local = declaration && ts.isBindingElement(declaration) ? declaration.parent.parent : declaration;
  const source =
    local && ts.isVariableDeclaration(local) && local.initializer ? unwrapAwait(local.initializer) : holder;
  return /^this\b/.test(source.getText());
}

/** A class uses what its constructor and fields do; otherwise the user is the outermost named function. */
function userAt(program: ts.Program, node: ts.Node): { name: string; node: ts.Node } | undefined {
  let callable = enclosingCallable(node);
  for (let outer = callable; outer && !(callable?.owner && ts.isClassLike(callable.owner));) {
    outer = enclosingCallable(outer.fn.parent);
    if (outer && qualifiedName(outer)) callable = outer;
  }
  if (!callable) return undefined;
  const { owner, fn } = callable;
  const isShared = ts.isConstructorDeclaration(fn) || comesFromThis(program, node);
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
  const members = type.getProperties().flatMap(({ name, declarations: [declaration] = [] }) => {
    const isOwn = declaration && symbol.declarations?.some((each) => isWithin(declaration, each));
    return declaration && !isLibrary(program, declaration) ? { name, declaration, isOwn } : [];
  });
  // Whoever holds only a base is that type's caller, not this one's.
  const standsForIt = (holder: ts.Type): boolean =>
    members.some(
      ({ name, declaration, isOwn }) => isOwn && holder.getProperty(name)?.declarations?.includes(declaration),
    );
  const files = new Set(mentionsOf(program, nameOf(symbol)).map((each) => each.getSourceFile()));
  for (const { name, declaration, isOwn } of members) {
    // An inherited member is used all over, so it is looked for only in files that show some sign of this type.
    for (const use of isOwn ? mentionsOf(program, name) : [...files].flatMap((file) => mentionsIn(file, name))) {
      const holder = holderOf(holderTypeAt(program, use), use, declaration);
      if (!holder || !standsForIt(holder)) continue;
      files.add(use.getSourceFile());
      const user = userAt(program, use);
      const owner = user && ts.findAncestor(user.node, ts.isClassLike);
      if (!user || (owner && ancestorsOf(program, owner)?.includes(symbol))) continue;
      users.set(user.node, { ...user, members: (users.get(user.node)?.members ?? new Set<string>()).add(name) });
    }
  }
  // A caller that is listed must be listed with all that it uses, or groups would seem separate that are not.
  for (const user of users.values()) {
    for (const { name, declaration } of members.filter((each) => !user.members.has(each.name))) {
      const isUse = (use: Mention): boolean => {
        if (!isWithin(use, user.node) || userAt(program, use)?.node !== user.node) return false;
        const holder = holderOf(inferredHolderTypeAt(program, use), use, declaration);
        return holder !== undefined && standsForIt(holder);
      };
      if (mentionsIn(user.node.getSourceFile(), name).some(isUse)) user.members.add(name);
    }
  }
  return [...users.values()].sort((a, b) => compareNodes(a.node, b.node));
});
