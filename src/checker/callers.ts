import ts from 'typescript';
import { type Callable, isMember, type Member } from './callables';
import { symbolOfClass } from './heritage';
import { mentionsIn, mentionsOf } from './mentions';
import { membersTakenAt } from './module-loads';
import { plainHolderOf } from './overrides';
import { memberAt, referenceAt, type References, referencesTo } from './references';
import { resolved, symbolAt } from './symbols';
import { descendants, hasModifier, isAccess, isPrivate, isWithin, lastName, parenthesized, thisScope } from './syntax';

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

function addReferences(callers: Callers, { names, isExported, escape }: References): void {
  for (const name of names) callers.names.add(name);
  callers.isExported ||= isExported;
  callers.escape ??= escape;
}

function addFunctionUse(callers: Callers, reference: ts.Node): void {
  const outer = parenthesized(reference);
  const { parent } = outer;
  const member = isAccess(parent) && parent.expression === outer ? lastName(parent) : undefined;
  const call = member === 'call' ? parent.parent : parent;
  if (ts.isCallExpression(call) && call.expression === (member === 'call' ? parent : outer)) {
    callers.calls.push({ node: call, args: call.arguments.slice(member === 'call' ? 1 : 0) });
  } else if (member !== 'name' && member !== 'length') callers.others.push(outer);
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
      const clause = ts.isExpressionWithTypeArguments(parent) ? parent.parent : undefined;
      if (clause && ts.isHeritageClause(clause)) {
        if (clause.token !== ts.SyntaxKind.ExtendsKeyword || !ts.isClassLike(clause.parent)) continue;
        const own = clause.parent.members.filter(ts.isConstructorDeclaration);
        if (own.length === 0) classes.add(clause.parent);
        const calls = own.flatMap((each) => descendants(each, ts.isCallExpression));
        const supers = calls.filter(
          (call) => call.expression.kind === ts.SyntaxKind.SuperKeyword && thisScope(call)?.parent === clause.parent,
        );
        callers.calls.push(...supers.map((node) => ({ node, args: node.arguments })));
      } else if (ts.isNewExpression(parent) && parent.expression === outer) {
        callers.calls.push({ node: parent, args: parent.arguments ?? [] });
      } else if (!ignoresConstructor(outer)) callers.others.push(outer);
    }
  }
}

/** A use of a class as an instance type, in `instanceof`, or for a static member. */
function ignoresConstructor(reference: ts.Node): boolean {
  const { parent } = reference;
  if (ts.isBinaryExpression(parent)) return parent.operatorToken.kind === ts.SyntaxKind.InstanceOfKeyword;
  if (ts.isImportTypeNode(parent)) return !parent.isTypeOf;
  if (isAccess(parent))
    return parent.expression === reference && !/^(?:bind|call|apply|)$/.test(lastName(parent) ?? '');
  return ts.isTypeReferenceNode(parent) || ts.isQualifiedName(parent);
}

function addMethodUses(program: ts.Program, callers: Callers, { name, owner, declaration }: Member): void {
  const isHidden = isPrivate(declaration);
  if (!isHidden) callers.names.add(name);
  for (const mention of name.startsWith('#') ? mentionsIn(owner.getSourceFile(), name) : mentionsOf(program, name)) {
    const node = referenceAt(mention);
    const isString = ts.isStringLiteralLike(mention) && (mention.parent as ts.NamedDeclaration).name !== mention;
    if (isHidden && !isString && !isWithin(mention, owner)) continue;
    const isPattern = ts.isBindingElement(mention.parent) && !ts.isArrayBindingPattern(mention.parent.parent);
    const symbol = node !== mention || isPattern ? memberAt(program, mention) : undefined;
    // A string may name the method to `Pick`, to a spy or to a dispatcher.
    if (symbol?.declarations?.includes(declaration) ?? (isString && !ts.isImportDeclaration(mention.parent)))
      addFunctionUse(callers, node);
  }
  const holder = ts.isClassLike(owner)
    ? symbolOfClass(program, owner)
    : symbolAt(program, plainHolderOf(owner)?.name ?? owner);
  if (isHidden || !holder) return;
  if (ts.isClassLike(owner) && !hasModifier(declaration, ts.ModifierFlags.Static)) {
    // An instance can leave its module even if its class does not.
    callers.isExported ||= !ts.isExternalModule(owner.getSourceFile()) || /\bexport\b/.test(owner.getSourceFile().text);
    return;
  }
  const references = referencesTo(program, holder);
  callers.isExported ||= references.isExported;
  const escape = ts.isClassLike(owner) ? undefined : references.nodes.find((node) => !membersTakenAt(program, node));
  callers.escape ??= references.escape ?? escape;
}

export function callersOf(program: ts.Program, callable: Callable): Callers {
  const { fn } = callable;
  const callers: Callers = { calls: [], others: [], names: new Set(), isExported: false };
  if (ts.isConstructorDeclaration(fn)) addConstructorUses(program, callers, fn.parent);
  else if (isMember(callable)) addMethodUses(program, callers, callable);
  if (!callable.owner || ts.isFunctionExpression(fn)) {
    const handles = handleOf(program, fn);
    if (handles.length === 0 && !callable.owner) callers.others.push(fn);
    for (const references of handles.map((symbol) => referencesTo(program, symbol))) {
      addReferences(callers, references);
      for (const node of references.nodes) addFunctionUse(callers, node);
    }
  }
  return callers;
}
