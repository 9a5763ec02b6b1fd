import ts from 'typescript';
import { append, memo } from '../cache';
import {
  contains,
  isAccess,
  isBinary,
  isFunctionWithBody,
  isNullish,
  isThis,
  lastName,
  statementsOf,
  unwrap,
  walk,
  wrapped,
} from '../syntax/nodes';
import { unnarrowedTypeOf } from '../types/evident-types';
import { ancestorsOfSymbol } from '../types/heritage';
import { isOwn, ownFiles } from '../types/own-or-library';
import { classOf, isConcreteClass, symbolOfName, symbolOfTypeNode } from '../types/symbols';
import { constituents, isAny, namingSymbol } from '../types/type-tests';
import { isOnlyTested } from '../usage/parameter-uses';
import { endsInJump } from './dispatches';
import { tellsKinds } from './kind-tests';

/** A cast to one of the project's classes, or an `instanceof` test for one. */
export interface Narrowing<Node extends ts.Node> {
  node: Node;
  value: ts.Expression;
  implementation: ts.Symbol;
}

const { SyntaxKind: Kind } = ts;

/** The casts in a file that name a type, and its `instanceof` tests. */
const narrowingsIn = memo((file: ts.SourceFile) => {
  const casts: ts.AssertionExpression[] = [];
  const tests: ts.BinaryExpression[] = [];
  walk(file, (node) => {
    if (ts.isAssertionExpression(node) && !ts.isToken(node.type) && !ts.isConstTypeReference(node.type))
      casts.push(node);
    else if (isBinary(node, Kind.InstanceOfKeyword)) tests.push(node);
    return !ts.isTypeNode(node);
  });
  return { casts, tests };
});

/** The project's class that a type names, also through an alias or beside `undefined`. */
function classNamedBy(program: ts.Program, written: ts.TypeNode): ts.Symbol | undefined {
  const isAbsent = (type: ts.TypeNode): boolean => /^(?:null|undefined)$/.test(type.getText());
  const [type, other] = ts.isUnionTypeNode(written) ? written.types.filter((each) => !isAbsent(each)) : [written];
  const named = type && !other ? symbolOfTypeNode(program, type) : undefined;
  const alias = named?.declarations?.find(ts.isTypeAliasDeclaration);
  return alias && ts.isTypeReferenceNode(alias.type) ? symbolOfTypeNode(program, alias.type) : named;
}

function isImplementation(program: ts.Program, symbol: ts.Symbol | undefined): symbol is ts.Symbol {
  return isConcreteClass(symbol) && isOwn(program, symbol) && classOf(symbol)?.heritageClauses !== undefined;
}

/** The casts in a file to a class of the project that implements or extends something. */
export function classCastsIn(program: ts.Program, file: ts.SourceFile): Narrowing<ts.AssertionExpression>[] {
  return narrowingsIn(file).casts.flatMap((node) => {
    const implementation = classNamedBy(program, node.type);
    return isImplementation(program, implementation) ? { node, value: unwrap(node.expression), implementation } : [];
  });
}

/** The program's `instanceof` tests for its own classes, under each type above the class. */
export const classTestsByAncestor = memo((program: ts.Program): Map<ts.Symbol, Narrowing<ts.BinaryExpression>[]> => {
  const index = new Map<ts.Symbol, Narrowing<ts.BinaryExpression>[]>();
  for (const file of ownFiles(program)) {
    for (const node of file.text.includes('instanceof') ? narrowingsIn(file).tests : []) {
      const implementation = symbolOfName(program, node.right);
      if (!isImplementation(program, implementation)) continue;
      const test = { node, value: unwrap(node.left), implementation };
      for (const ancestor of new Set(ancestorsOfSymbol(program, implementation))) append(index, ancestor, test);
    }
  }
  return index;
});

/** The named type that a value was declared with. */
export function declaredContractOf(program: ts.Program, value: ts.Expression): ts.Symbol | undefined {
  const type = unnarrowedTypeOf(program, value);
  const [only, other] = constituents(type);
  return only && !other && !isAny(only) ? namedAs(only) : undefined;
}

/** An alias of an interface stands for the interface. */
function namedAs(type: ts.Type): ts.Symbol | undefined {
  const symbol = type.getSymbol();
  return symbol && symbol.flags & (ts.SymbolFlags.Class | ts.SymbolFlags.Interface) ? symbol : namingSymbol(type);
}

/** The conditions that were tested, and the statements that were run, on the way to a node. */
function precedentsOf(node: ts.Node): ts.Node[] {
  const found: ts.Node[] = [];
  for (let at = node; !ts.isSourceFile(at) && !ts.isClassLike(at); at = at.parent) {
    const { parent } = at;
    if (ts.isIfStatement(parent) || ts.isSwitchStatement(parent) || ts.isWhileStatement(parent))
      found.push(parent.expression);
    else if (ts.isCaseClause(parent)) found.push(parent.expression);
    else if (ts.isConditionalExpression(parent)) found.push(parent.condition);
    else if (isBinary(parent, Kind.AmpersandAmpersandToken, Kind.BarBarToken)) found.push(parent.left);
    // `all.filter(test).map((each) => each as One)`
    else if (isFunctionWithBody(at) && ts.isCallExpression(parent) && isAccess(parent.expression))
      found.push(parent.expression.expression);
    for (const before of statementsOf(parent)) {
      if (before.end > at.pos) break;
      if (
        ts.isIfStatement(before) &&
        (endsInJump(before.thenStatement) || (before.elseStatement && endsInJump(before.elseStatement)))
      )
        found.push(before.expression);
      else if (ts.isExpressionStatement(before)) found.push(before);
    }
  }
  return found.filter((each) => each.end <= node.pos);
}

/** Whether a condition asks more of a value than that it is there. */
function examines(condition: ts.Node, text: string): boolean {
  return contains(condition, (node) => {
    if (
      !(ts.isIdentifier(node) || isAccess(node) || ts.isCallExpression(node)) ||
      node.getText().replaceAll(/[?!]/g, '') !== text
    )
      return false;
    const { parent } = wrapped(node);
    if (ts.isBinaryExpression(parent)) {
      const isLogical = ['&&', '||'].includes(parent.operatorToken.getText());
      return !isLogical && !isNullish(parent.left) && !isNullish(parent.right);
    }
    return (isAccess(parent) && parent.expression === wrapped(node)) || ts.isCallExpression(parent);
  });
}

/** Whether a condition asks an object for a flag, such as `config.isPnpm`, which may stand for the kind of a value. */
function readsFlag(program: ts.Program, condition: ts.Node): boolean {
  const checker = program.getTypeChecker();
  return contains(
    condition,
    (node) =>
      isAccess(node) &&
      isOnlyTested(node) &&
      constituents(checker.getTypeAtLocation(node)).every(({ flags }) => flags & ts.TypeFlags.BooleanLike),
  );
}

/** Whether a statement can only be passed by a value of some kind: it asserts something of it, or assigns to it. */
function vouchesFor(program: ts.Program, { expression }: ts.ExpressionStatement, text: string): boolean {
  if (isBinary(expression, Kind.EqualsToken)) return expression.left.getText() === text;
  if (
    !ts.isCallExpression(expression) ||
    !expression.arguments.some((each) => each.getText() === text || examines(each, text))
  )
    return false;
  if (expression.arguments.some(tellsKinds)) return true;
  return (symbolOfName(program, expression.expression)?.declarations ?? []).some(
    (each) =>
      ts.isFunctionLike(each) &&
      ((each.type && ts.isTypePredicateNode(each.type)) || contains(each, ts.isThrowStatement)),
  );
}

/** Whether the cast only serves to ask what the value is: `(x as A).a !== undefined`, or `(x as A).a?.()`. */
function isProbe(cast: ts.Node): boolean {
  let value = wrapped(cast);
  if (isAccess(value.parent)) value = wrapped(value.parent);
  const { parent } = value;
  if ((isAccess(parent) || ts.isCallExpression(parent)) && parent.questionDotToken && value !== wrapped(cast))
    return true;
  if (ts.isTypeOfExpression(parent) || ts.isIfStatement(parent) || ts.isPrefixUnaryExpression(parent)) return true;
  if (ts.isConditionalExpression(parent)) return parent.condition === value;
  if (!ts.isBinaryExpression(parent)) return false;
  const operator = parent.operatorToken.getText();
  return /^(?:[!=]==?|instanceof|in)$/.test(operator) || (/^(?:&&|\|\||\?\?)$/.test(operator) && parent.left === value);
}

/** Whether any test, before a cast or straight after it, may be what makes it safe. */
export function isGuarded(
  program: ts.Program,
  { node, value, implementation }: Narrowing<ts.AssertionExpression>,
): boolean {
  if (isThis(value) || isProbe(node)) return true;
  const scope = ts.findAncestor(node, isFunctionWithBody);
  if (scope?.type && ts.isTypePredicateNode(scope.type)) return true;
  const text = value.getText().replaceAll(/[?!]/g, '');
  const guards = (each: ts.Node): boolean =>
    ts.isExpressionStatement(each)
      ? vouchesFor(program, each, text)
      : examines(each, text) || tellsKinds(each) || readsFlag(program, each);
  // That one parameter is of the class says nothing of another.
  const isParameter = (each: ts.Node): boolean =>
    scope?.parameters.some(({ name }) => name.getText() === each.getText()) === true;
  const testsAnother = (each: ts.Node): boolean =>
    isBinary(each, Kind.InstanceOfKeyword) &&
    each.left.getText() !== text &&
    [each.left, value].every(isParameter) &&
    symbolOfName(program, each.right) === implementation;
  if (precedentsOf(node).some((each) => guards(each) && !testsAnother(each))) return true;
  // `const a = x as A; if (a.kind !== 'a') …`
  const { parent } = wrapped(node);
  if (!ts.isVariableDeclaration(parent) || !ts.isIdentifier(parent.name)) return false;
  const { text: name } = parent.name;
  const [next] = statementsOf(parent.parent.parent.parent).filter(({ pos }) => pos >= parent.end);
  return (
    !!next &&
    (ts.isIfStatement(next) || ts.isSwitchStatement(next)) &&
    (examines(next.expression, name) || lastName(next.expression) === name)
  );
}
