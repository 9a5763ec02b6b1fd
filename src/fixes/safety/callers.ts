import ts from 'typescript';
import { plainHolderOf } from '../../checker/contracts/own-signature';
import { membersTakenAt } from '../../checker/modules/module-loads';
import { mentionsOf } from '../../checker/modules/project-mentions';
import { type Mention, mentionsIn } from '../../checker/syntax/mentions';
import {
  descendants,
  hasModifier,
  isAccess,
  isBinary,
  isPrivate,
  isWithin,
  lastName,
  parenthesized,
} from '../../checker/syntax/nodes';
import { type Callable, isMember, type Member } from '../../checker/types/callables';
import { superCallsIn, symbolOfClass } from '../../checker/types/heritage';
import { resolved, symbolAt } from '../../checker/types/symbols';
import { memberAt, referenceAt, type References, referencesTo } from '../../checker/usage/references';
import { isContained } from './stand-ins';
import { libraryInferenceFrom, reachesAnyMember } from './unnamed-uses';

export interface Call {
  node: ts.CallExpression | ts.NewExpression;
  /** The arguments as the function receives them: without the `this` of `f.call(this, …)`. */
  args: readonly ts.Expression[];
}

/** Every way in which the program reaches one function, method or constructor. */
export interface Callers extends Omit<References, 'nodes'> {
  calls: Call[];
  /** The references that are no call: the function as a value, or its type. */
  others: ts.Node[];
}

const COMPARISONS = [ts.SyntaxKind.EqualsEqualsEqualsToken, ts.SyntaxKind.ExclamationEqualsEqualsToken];

function addReferences(callers: Callers, { names, isExported, escape }: References): void {
  for (const name of names) callers.names.add(name);
  callers.isExported ||= isExported;
  callers.escape ??= escape;
}

/** The constant that gives a function a second name: `const g = f` or `const { f } = module`. */
function aliasAt(reference: ts.Node): ts.Node | undefined {
  const { parent } = reference;
  const isTaken = ts.isBindingElement(parent) && !parent.initializer;
  const holder = isTaken ? parent : plainHolderOf(reference);
  const isConstant = holder && ts.getCombinedNodeFlags(holder) & ts.NodeFlags.Const;
  return isConstant && ts.isIdentifier(holder.name) ? holder.name : undefined;
}

function addFunctionUses(program: ts.Program, callers: Callers, start: ts.Node[]): void {
  const references = new Set(start);
  for (const reference of references) {
    const outer = parenthesized(reference);
    const { parent } = outer;
    const member = isAccess(parent) && parent.expression === outer ? lastName(parent) : undefined;
    const callee = member === 'call' ? parent : outer;
    const alias = aliasAt(outer);
    const symbol = alias && symbolAt(program, alias);
    if (ts.isCallExpression(callee.parent) && callee.parent.expression === callee) {
      callers.calls.push({ node: callee.parent, args: callee.parent.arguments.slice(member === 'call' ? 1 : 0) });
    } else if (symbol) {
      const found = referencesTo(program, symbol);
      addReferences(callers, found);
      for (const node of found.nodes) if (node !== alias) references.add(node);
    } else if (member !== 'name' && member !== 'length') callers.others.push(outer);
  }
}

/** The symbol by which code refers to a function or class: its own, or that of the variable or export that holds it. */
function handleOf(program: ts.Program, node: ts.FunctionLikeDeclaration | ts.ClassLikeDeclaration): ts.Symbol[] {
  const checker = program.getTypeChecker();
  const names = [plainHolderOf(node)?.name, node.name].flatMap((name) => (name && symbolAt(program, name)) ?? []);
  const isDefault =
    ts.isExportAssignment(parenthesized(node).parent) || (!node.name && hasModifier(node, ts.ModifierFlags.Default));
  const module = isDefault ? checker.getSymbolAtLocation(node.getSourceFile()) : undefined;
  const exported = module && resolved(program, checker.tryGetMemberInModuleExports('default', module));
  return exported ? [...names, exported] : names;
}

/** The places where `this` means the class itself. */
function staticThisIn(declaration: ts.ClassLikeDeclaration): ts.Node[] {
  const isStatic = (member: ts.Node): boolean =>
    ts.isClassStaticBlockDeclaration(member) || hasModifier(member, ts.ModifierFlags.Static);
  const isThis = (node: ts.Node): node is ts.Node => node.kind === ts.SyntaxKind.ThisKeyword;
  return declaration.members.filter(isStatic).flatMap((member) => descendants(member, isThis));
}

function addConstructorUses(program: ts.Program, callers: Callers, base: ts.ClassLikeDeclaration): void {
  // A subclass with no constructor of its own is called with its base's.
  const classes = new Set([base]);
  for (const declaration of classes) {
    const references = handleOf(program, declaration).map((symbol) => referencesTo(program, symbol));
    if (ts.isClassExpression(declaration) && !plainHolderOf(declaration)) callers.others.push(declaration);
    for (const each of references) addReferences(callers, each);
    for (const reference of [...references.flatMap(({ nodes }) => nodes), ...staticThisIn(declaration)]) {
      const outer = parenthesized(reference);
      const { parent } = outer;
      if (ts.isExpressionWithTypeArguments(parent) && ts.isHeritageClause(parent.parent)) {
        const { token, parent: heir } = parent.parent;
        if (token !== ts.SyntaxKind.ExtendsKeyword || !ts.isClassLike(heir)) continue;
        if (heir.members.some(ts.isConstructorDeclaration))
          callers.calls.push(...superCallsIn(heir).map((node) => ({ node, args: node.arguments })));
        else classes.add(heir);
      } else if (ts.isNewExpression(parent) && parent.expression === outer) {
        callers.calls.push({ node: parent, args: parent.arguments ?? [] });
      } else if (!ignoresConstructor(outer)) callers.others.push(outer);
    }
  }
}

/** A use of a class as an instance type, in `instanceof`, or for a static member. */
function ignoresConstructor(reference: ts.Node): boolean {
  const { parent } = reference;
  if (isBinary(parent, ts.SyntaxKind.InstanceOfKeyword)) return true;
  if (ts.isImportTypeNode(parent)) return !parent.isTypeOf;
  if (!isAccess(parent)) return ts.isTypeReferenceNode(parent) || ts.isQualifiedName(parent);
  const member = parent.expression === reference ? lastName(parent) : undefined;
  return member !== undefined && !['bind', 'call', 'apply'].includes(member);
}

/** Whether a string may serve as a member's key, as it does for a spy or a dispatcher, and is not mere text. */
function mayBeKey(program: ts.Program, text: ts.StringLiteralLike): boolean {
  const { parent } = text;
  if (ts.isLiteralTypeNode(parent)) {
    // A member that is picked keeps its declaration, so its uses are found by symbol.
    const user = ts.isUnionTypeNode(parent.parent) ? parent.parent.parent : parent.parent;
    return !ts.isTypeReferenceNode(user) || !/^(?:Pick|Omit)$/.test(user.typeName.getText());
  }
  const isName = (parent as ts.NamedDeclaration).name === text;
  const isCompared = ts.isCaseClause(parent) || isBinary(parent, ...COMPARISONS);
  if (isName || isCompared || ts.isImportDeclaration(parent) || ts.isExportDeclaration(parent)) return false;
  const expected = program.getTypeChecker().getContextualType(text)?.getNonNullableType();
  return !expected || !(expected.flags & (ts.TypeFlags.String | ts.TypeFlags.Any));
}

/** Whether a node is `Type['key']` for a type that is no variable, so that the key can mean only one member. */
function indexesKnownType(program: ts.Program, node: ts.Node): boolean {
  if (!ts.isIndexedAccessTypeNode(node)) return false;
  return !(program.getTypeChecker().getTypeFromTypeNode(node.objectType).flags & ts.TypeFlags.Instantiable);
}

function referencesToMethod(program: ts.Program, { name, owner, declaration }: Member): ts.Node[] {
  const isHidden = isPrivate(declaration);
  const mentions = name.startsWith('#') ? mentionsIn(owner.getSourceFile(), name) : mentionsOf(program, name);
  const refersToIt = (mention: Mention): boolean => {
    const { parent } = mention;
    const isText = ts.isStringLiteralLike(mention);
    // Only brackets reach a private method from outside its class.
    const isOutOfReach = isHidden && !isWithin(mention, owner);
    if (isOutOfReach && !isText) return false;
    const isLookUp = referenceAt(mention) !== mention || ts.isBindingElement(parent);
    const isIndex = isText && indexesKnownType(program, parent.parent);
    const symbol = isLookUp || isIndex ? memberAt(program, mention) : undefined;
    if (symbol) return symbol.declarations?.includes(declaration) === true;
    return isText && !isLookUp && !isOutOfReach && mayBeKey(program, mention);
  };
  return mentions.filter(refersToIt).map(referenceAt);
}

function addMethodUses(program: ts.Program, callers: Callers, member: Member): void {
  const { name, owner, declaration } = member;
  addFunctionUses(program, callers, referencesToMethod(program, member));
  if (isPrivate(declaration)) return;
  callers.names.add(name);
  const holder = ts.isClassLike(owner)
    ? symbolOfClass(program, owner)
    : symbolAt(program, plainHolderOf(owner)?.name ?? owner);
  if (!holder) return;
  const references = referencesTo(program, holder);
  callers.isExported ||= references.isExported;
  if (ts.isClassLike(owner) && !hasModifier(declaration, ts.ModifierFlags.Static)) {
    // An instance can leave its module even if its class does not.
    callers.isExported ||= /\bexport\b/.test(owner.getSourceFile().text) && !isContained(program, owner);
    callers.escape ??= references.nodes.find((node) => reachesAnyMember(program, node));
    callers.escape ??= libraryInferenceFrom(program, references.nodes, name);
    return;
  }
  const isWhole = (node: ts.Node): boolean =>
    ts.isClassLike(owner) ? ts.isTypeQueryNode(node.parent) : !membersTakenAt(program, node);
  callers.escape ??= references.escape ?? references.nodes.find(isWhole);
}

export function callersOf(program: ts.Program, callable: Callable): Callers {
  const { fn } = callable;
  const callers: Callers = { calls: [], others: [], names: new Set(), isExported: false };
  if (ts.isConstructorDeclaration(fn)) addConstructorUses(program, callers, fn.parent);
  else if (isMember(callable)) addMethodUses(program, callers, callable);
  if (callable.owner && !ts.isFunctionExpression(fn)) return callers;
  const handles = handleOf(program, fn);
  if (handles.length === 0 && !callable.owner) callers.others.push(fn);
  for (const references of handles.map((symbol) => referencesTo(program, symbol))) {
    addReferences(callers, references);
    addFunctionUses(program, callers, references.nodes);
  }
  return callers;
}
