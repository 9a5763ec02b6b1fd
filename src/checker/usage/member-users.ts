import { isTypeReference } from 'ts-api-utils';
import ts from 'typescript';
import { perProgram } from '../cache';
import { mentionsAmong } from '../modules/project-mentions';
import type { Mention } from '../syntax/mentions';
import {
  compareNodes,
  contains,
  hasModifier,
  isAccess,
  isFunctionWithBody,
  isVariableName,
  isWithin,
  lastName,
  textOfName,
  thisScope,
  wrapped,
} from '../syntax/nodes';
import { callableOf, ownerName, qualifiedName } from '../types/callables';
import { evidentTypeOf, evidentTypeOfBinding } from '../types/evident-types';
import { ancestorsOf } from '../types/heritage';
import { declaredType } from '../types/symbols';
import { constituents } from '../types/type-tests';
import { codeHolding, topStatementOf } from './type-references';

/** A class, an object or a function that uses some members of a type. */
export interface MemberUser {
  name: string;
  node: ts.Node;
  members: Set<string>;
  /** It also passes the value to other code, which may need more of it. */
  handsOn: boolean;
}

/** The value that a mention takes a member from: in `value.member`, `value['member']` or a pattern. */
export function holderAt(mention: ts.Node): ts.Expression | ts.ObjectBindingPattern | undefined {
  const { parent } = mention;
  if (isAccess(parent)) {
    const isKey = parent.expression !== mention && (ts.isPropertyAccessExpression(parent) || !ts.isIdentifier(mention));
    return isKey ? parent.expression : undefined;
  }
  const isKey = ts.isBindingElement(parent) && (parent.propertyName ?? parent.name) === mention;
  return isKey && !parent.dotDotDotToken && ts.isObjectBindingPattern(parent.parent) ? parent.parent : undefined;
}

/** The types that a value may have. A generic type stands for its instances, whose declarations are the same. */
function alternativesOf(type: ts.Type): ts.Type[] {
  const parts = constituents(type).flatMap((part) =>
    constituents(part.isTypeParameter() ? (part.getConstraint() ?? part) : part),
  );
  return parts.map((part) => (isTypeReference(part) ? part.target : part));
}

/** The class that a value is an instance of, if it is `this`. */
function instanceAt(program: ts.Program, value: ts.Expression): ts.Type | undefined {
  const scope = value.kind === ts.SyntaxKind.ThisKeyword ? thisScope(value) : undefined;
  const isInstance = scope && ts.isClassLike(scope.parent) && !hasModifier(scope, ts.ModifierFlags.Static);
  return isInstance ? declaredType(program, scope.parent) : undefined;
}

/** The same as far as annotations show them, or nothing where they leave it open. */
export function evidentAlternativesOf(
  program: ts.Program,
  holder: ts.Expression | ts.ObjectBindingPattern,
): ts.Type[] | undefined {
  const type = ts.isObjectBindingPattern(holder)
    ? evidentTypeOfBinding(program, holder.parent)
    : (instanceAt(program, holder) ?? evidentTypeOf(program, holder));
  const parts = type && alternativesOf(type);
  return parts?.some(({ flags }) => flags & ts.TypeFlags.Instantiable) ? undefined : parts;
}

/** Whether a value's type is a given one, or built on it. Whoever holds only a base is that type's caller. */
export const testFor = perProgram((program, symbol: ts.Symbol): ((holder: ts.Type) => boolean) => {
  const own = new Set(membersToFind(program, symbol).flatMap(({ declaration, isOwn }) => (isOwn ? declaration : [])));
  const known = new Map<ts.Type, boolean>();
  return (holder) => {
    if (!known.has(holder))
      known.set(
        holder,
        holder.getProperties().some(({ declarations }) => declarations?.some((each) => own.has(each))),
      );
    return known.get(holder) === true;
  };
});

function membersToFind(
  program: ts.Program,
  symbol: ts.Symbol,
): { name: string; declaration: ts.Declaration; isOwn: boolean }[] {
  const type = program.getTypeChecker().getDeclaredTypeOfSymbol(symbol);
  return type.getProperties().flatMap(({ name, declarations: [declaration] = [] }) => {
    if (!declaration) return [];
    const isOwn = symbol.declarations?.some((each) => isWithin(declaration, each)) === true;
    return { name, declaration, isOwn };
  });
}

/** Whether a mention takes a member from a type, given what the value may be. */
function takesFrom(program: ts.Program, symbol: ts.Symbol, { text }: Mention, holders: ts.Type[]): boolean {
  const [declaration] = program.getTypeChecker().getDeclaredTypeOfSymbol(symbol).getProperty(text)?.declarations ?? [];
  return holders.some(
    (holder) =>
      declaration && holder.getProperty(text)?.declarations?.includes(declaration) && testFor(program, symbol)(holder),
  );
}

/** The places where annotations show that one of a type's own members is taken from it. */
export const usesOf = perProgram((program, symbol: ts.Symbol): Mention[] => {
  const { statements, files } = codeHolding(program, symbol);
  return membersToFind(program, symbol)
    .flatMap(({ name, isOwn }) => (isOwn ? mentionsAmong(program, name, files) : []))
    .filter((mention) => {
      const holder = holderAt(mention);
      if (!holder || !statements.has(topStatementOf(mention))) return false;
      return takesFrom(program, symbol, mention, evidentAlternativesOf(program, holder) ?? []);
    });
});

/** The user is the whole class, else the outermost named object or function. */
function userAt(node: ts.Node): { name: string; node: ts.Node } | undefined {
  let user: { name: string; node: ts.Node } | undefined;
  let isInFunction = false;
  for (let at = node; !ts.isSourceFile(at); at = at.parent) {
    if (ts.isClassLike(at)) return { name: ownerName(at) ?? 'an unnamed class', node: at };
    isInFunction ||= isFunctionWithBody(at);
    // An object of functions, and a function that is passed to a wrapper, go by the name of their variable.
    const isVariable = isInFunction && ts.isVariableDeclaration(at) && ts.isSourceFile(at.parent.parent.parent);
    const name = isFunctionWithBody(at)
      ? qualifiedName(callableOf(at))
      : isVariable
        ? textOfName((at as ts.VariableDeclaration).name)
        : undefined;
    if (name !== undefined) user = { name, node: at };
  }
  return user;
}

/** Whether code passes a variable or a field of some name to a call, puts it into an object or returns it. */
function isHandedOn(code: ts.Node, names: ReadonlySet<string | undefined>): boolean {
  return contains(code, (node) => {
    if (!(isVariableName(node) || isAccess(node)) || !names.has(lastName(node))) return false;
    const value = wrapped(node);
    const { parent } = value;
    if (ts.isCallOrNewExpression(parent)) return parent.expression !== value;
    return ts.isObjectLiteralElementLike(parent) || ts.isReturnStatement(parent) || ts.isJsxExpression(parent);
  });
}

/** Adds what some callers take from values whose types have to be inferred, and from the type's bases. */
function complete(program: ts.Program, symbol: ts.Symbol, users: MemberUser[]): void {
  const byNode = new Map<ts.Node | undefined, MemberUser>(users.map((user) => [user.node, user]));
  const files = new Set(users.map(({ node }) => node.getSourceFile()));
  for (const { name } of files.size > 0 ? membersToFind(program, symbol) : []) {
    for (const mention of mentionsAmong(program, name, files)) {
      const holder = holderAt(mention);
      const user = holder && byNode.get(userAt(mention)?.node);
      if (!user || user.members.has(name)) continue;
      // Inference is costly, and a caller that hands the value on is given no role, whatever else it uses.
      const types =
        evidentAlternativesOf(program, holder) ??
        (user.handsOn ? [] : alternativesOf(program.getTypeChecker().getTypeAtLocation(holder)));
      if (takesFrom(program, symbol, mention, types)) user.members.add(name);
    }
  }
}

/**
 * Who uses which members of a type, in the order of their files. Its own implementers are no callers. Annotations find
 * the callers, and each is then listed with all that it uses, or groups would seem separate that are not.
 */
export const usersOf = perProgram((program, symbol: ts.Symbol): MemberUser[] => {
  const found = new Map<ts.Node, { name: string; uses: Mention[] }>();
  for (const use of usesOf(program, symbol)) {
    const place = userAt(use);
    if (!place) continue;
    const user = found.get(place.node) ?? { name: place.name, uses: [] };
    found.set(place.node, user);
    user.uses.push(use);
  }
  const isImplementer = (node: ts.Node): boolean | undefined =>
    ts.isClassLike(node) && (symbol.valueDeclaration === node || ancestorsOf(program, node)?.includes(symbol));
  const users = [...found].flatMap(([node, { name, uses }]): MemberUser[] => {
    if (isImplementer(node)) return [];
    const holders = uses.flatMap(({ parent }) => (isAccess(parent) ? (lastName(parent.expression) ?? []) : []));
    return [
      { name, node, members: new Set(uses.map(({ text }) => text)), handsOn: isHandedOn(node, new Set(holders)) },
    ];
  });
  complete(program, symbol, users);
  return users.sort((a, b) => compareNodes(a.node, b.node));
});
