import ts from 'typescript';

export type FunctionWithBody = ts.FunctionLikeDeclaration & { body: ts.ConciseBody };

/** Recursion is the faster way through a tree, and this deep it is safe from running out of stack. */
const MAX_RECURSION = 200;

function walkWithoutRecursion(root: ts.Node, visit: (node: ts.Node) => unknown): void {
  const stack = [root];
  const children: ts.Node[] = [];
  const collect = (child: ts.Node): undefined => void children.push(child);
  for (let node = stack.pop(); node; node = stack.pop()) {
    if (visit(node) !== false) ts.forEachChild(node, collect);
    for (let child = children.pop(); child; child = children.pop()) stack.push(child);
  }
}

/** Visits a tree of any depth in source order. A visitor that returns `false` skips the node's children. */
export function walk(root: ts.Node, visit: (node: ts.Node) => unknown): void {
  const { forEachChild } = ts;
  let depth = 0;
  const enter = (node: ts.Node): undefined => {
    if (depth === MAX_RECURSION) walkWithoutRecursion(node, visit);
    else if (visit(node) !== false) {
      depth++;
      forEachChild(node, enter);
      depth--;
    }
  };
  enter(root);
}

/** Visits the code that runs when `root` runs: not the functions and classes that it merely declares. */
export function walkOwnCode(root: ts.Node, visit: (node: ts.Node) => unknown): void {
  walk(root, (node) => !ts.isFunctionLike(node) && !ts.isClassLike(node) && visit(node));
}

export function descendants<Found extends ts.Node>(root: ts.Node, test: (node: ts.Node) => node is Found): Found[] {
  const found: Found[] = [];
  walk(root, (node) => {
    if (test(node)) found.push(node);
  });
  return found;
}

export function contains(root: ts.Node, test: (node: ts.Node) => boolean): boolean {
  let found = false;
  walk(root, (node) => !(found ||= test(node)));
  return found;
}

export function mentionsAny(root: ts.Node, names: readonly string[]): boolean {
  return names.length > 0 && contains(root, (node) => isVariableName(node) && names.includes(node.text));
}

/** An identifier that is looked up in scope, as opposed to the `b` of `a.b` or of `{ b: 1 }`. */
export function isVariableName(node: ts.Node): node is ts.Identifier {
  if (!ts.isIdentifier(node)) return false;
  const parent = node.parent as ts.Node & { name?: ts.Node; propertyName?: ts.Node };
  if (ts.isShorthandPropertyAssignment(parent)) return true;
  if (ts.isExportSpecifier(parent)) return !parent.parent.parent.moduleSpecifier;
  if (ts.isQualifiedName(parent)) return parent.left === node;
  return parent.name !== node && parent.propertyName !== node;
}

export function isWithin(node: ts.Node, ancestor: ts.Node): boolean {
  return node.pos >= ancestor.pos && node.end <= ancestor.end && node.getSourceFile() === ancestor.getSourceFile();
}

type Wrapper = ts.ParenthesizedExpression | ts.AssertionExpression | ts.SatisfiesExpression | ts.NonNullExpression;

function isWrapper(node: ts.Node): node is Wrapper {
  return (
    ts.isParenthesizedExpression(node) ||
    ts.isAssertionExpression(node) ||
    ts.isSatisfiesExpression(node) ||
    ts.isNonNullExpression(node)
  );
}

/** The expression inside parentheses and type-only wrappers. */
export function unwrap(expression: ts.Expression): ts.Expression {
  let inner = expression;
  while (isWrapper(inner)) inner = inner.expression;
  return inner;
}

export function unwrapAwait(expression: ts.Expression): ts.Expression {
  const inner = unwrap(expression);
  return ts.isAwaitExpression(inner) ? unwrap(inner.expression) : inner;
}

/** The node with the parentheses and type-only wrappers around it. */
export function wrapped(node: ts.Node): ts.Node {
  let outer = node;
  while (isWrapper(outer.parent)) outer = outer.parent;
  return outer;
}

/** The node with the parentheses and `!` around it, which leave its type alone. */
export function parenthesized(node: ts.Node): ts.Node {
  let outer = node;
  while (ts.isParenthesizedExpression(outer.parent) || ts.isNonNullExpression(outer.parent)) outer = outer.parent;
  return outer;
}

export function isFunctionWithBody(node: ts.Node): node is FunctionWithBody {
  return ts.isFunctionLike(node) && 'body' in node && node.body !== undefined;
}

export function hasModifier(node: ts.Node, flags: ts.ModifierFlags): boolean {
  return (ts.getCombinedModifierFlags(node as ts.Declaration) & flags) !== 0;
}

export function isPrivate(declaration: ts.NamedDeclaration): boolean {
  const { name } = declaration;
  return hasModifier(declaration, ts.ModifierFlags.Private) || (name !== undefined && ts.isPrivateIdentifier(name));
}

export function isPublic(declaration: ts.NamedDeclaration): boolean {
  return !isPrivate(declaration) && !hasModifier(declaration, ts.ModifierFlags.Protected);
}

export function isDecorated(node: ts.Node): boolean {
  if (ts.canHaveDecorators(node) && ts.getDecorators(node)) return true;
  if (ts.isConstructorDeclaration(node) && isDecorated(node.parent)) return true;
  return ts.isFunctionLike(node) && node.parameters.some(isDecorated);
}

/** The text of a name that is written out: `a`, `#a`, `'a'` or `['a']`. */
export function textOfName(name: ts.Node | undefined): string | undefined {
  if (!name) return undefined;
  if (ts.isComputedPropertyName(name))
    return ts.isStringLiteralLike(name.expression) ? name.expression.text : undefined;
  return ts.isMemberName(name) || ts.isStringLiteralLike(name) ? name.text : undefined;
}

/** The `c` of `a.b.c`, of `a['c']` or of `c`. */
export function lastName(expression: ts.Expression): string | undefined {
  const inner = unwrap(expression);
  if (ts.isPropertyAccessExpression(inner)) return inner.name.text;
  if (ts.isElementAccessExpression(inner) && ts.isStringLiteralLike(inner.argumentExpression)) {
    return inner.argumentExpression.text;
  }
  return ts.isIdentifier(inner) ? inner.text : undefined;
}

export function isAccess(node: ts.Node): node is ts.AccessExpression {
  return ts.isPropertyAccessExpression(node) || ts.isElementAccessExpression(node);
}

export function isThis(expression: ts.Expression): boolean {
  return unwrap(expression).kind === ts.SyntaxKind.ThisKeyword;
}

/** The `a` of `this.a`. */
export function fieldName(expression: ts.Expression): string | undefined {
  const inner = unwrap(expression);
  return isAccess(inner) && isThis(inner.expression) ? lastName(inner) : undefined;
}

/** The member or function that gives `this` its meaning at a node. */
export function thisScope(node: ts.Node): ts.Node | undefined {
  return ts.findAncestor(
    node.parent,
    (ancestor) => ts.isClassElement(ancestor) || (ts.isFunctionLike(ancestor) && !ts.isArrowFunction(ancestor)),
  );
}

export function isBinary(node: ts.Node, ...operators: ts.SyntaxKind[]): node is ts.BinaryExpression {
  return ts.isBinaryExpression(node) && operators.includes(node.operatorToken.kind);
}

export function isAssignment(node: ts.Node): node is ts.BinaryExpression {
  if (!ts.isBinaryExpression(node)) return false;
  const { kind } = node.operatorToken;
  return kind >= ts.SyntaxKind.FirstAssignment && kind <= ts.SyntaxKind.LastAssignment;
}

/** Whether an expression is given a value where it stands, as opposed to having its value taken. */
export function isWrite(use: ts.Node): boolean {
  return isAssignment(use.parent) && use.parent.left === use;
}

export function isNullish(expression: ts.Expression): boolean {
  const inner = unwrap(expression);
  return inner.kind === ts.SyntaxKind.NullKeyword || (ts.isIdentifier(inner) && inner.text === 'undefined');
}

export function statementsOf(node: ts.Node): readonly ts.Node[] {
  return ts.isBlock(node) || ts.isCaseOrDefaultClause(node) || ts.isSourceFile(node) ? node.statements : [node];
}

/** What a `return` or an expression statement evaluates. Any other node, such as an arrow's body, stands for itself. */
export function evaluatedBy(node: ts.Node): ts.Node | undefined {
  return ts.isReturnStatement(node) || ts.isExpressionStatement(node) ? node.expression : node;
}

export function usesSuper(root: ts.Node): boolean {
  return contains(root, ({ kind }) => kind === ts.SyntaxKind.SuperKeyword);
}

/** The parameters that callers fill: all but a `this` parameter. */
export function valueParameters(signature: ts.SignatureDeclaration): ts.ParameterDeclaration[] {
  return signature.parameters.filter(({ name }) => textOfName(name) !== 'this');
}

/** The variables that a declaration or a destructuring pattern binds. */
export function boundNames(name: ts.BindingName): string[] {
  if (ts.isIdentifier(name)) return [name.text];
  return name.elements.flatMap((element) => (ts.isBindingElement(element) ? boundNames(element.name) : []));
}

export function typeParameterNames(node: ts.Node): string[] {
  const { typeParameters } = node as { typeParameters?: readonly ts.TypeParameterDeclaration[] };
  return typeParameters?.map(({ name }) => name.text) ?? [];
}

/** Orders nodes by file and position, which does not depend on the order in which files were loaded. */
export function compareNodes(a: ts.Node, b: ts.Node): number {
  const [first, second] = [a.getSourceFile().fileName, b.getSourceFile().fileName];
  return first === second ? a.pos - b.pos : first < second ? -1 : 1;
}

/** What a function returns on each path. A bare `return` gives `undefined`. */
export function returnedValues(fn: FunctionWithBody): (ts.Expression | undefined)[] {
  if (!ts.isBlock(fn.body)) return [fn.body];
  const values: (ts.Expression | undefined)[] = [];
  walkOwnCode(fn.body, (node) => {
    if (ts.isReturnStatement(node)) values.push(node.expression);
  });
  return values;
}
