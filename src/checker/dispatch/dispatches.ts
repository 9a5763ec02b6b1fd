import ts from 'typescript';
import { memo } from '../cache';
import { isBinary, isNullish, statementsOf, unwrap } from '../syntax/nodes';
import { outlineOf } from '../syntax/outline';

interface Test {
  subject: ts.Expression;
  by: 'value' | 'class';
  /** The values or classes that the subject is compared with. */
  cases: ts.Expression[];
}

export interface Branch {
  cases: ts.Expression[];
  body: readonly ts.Node[];
}

/** A choice between branches by one value: a `switch`, an `if` chain, a run of early returns, or nested `?:`. */
export interface Dispatch {
  subject: ts.Expression;
  by: Test['by'];
  branches: Branch[];
  /** What runs when no branch is taken. */
  otherwise: readonly ts.Node[];
}

function isSameTest(a: Test, b: Test): boolean {
  return a.by === b.by && a.subject.getText() === b.subject.getText();
}

/** Either side of `a === b` may be the subject. It is the left, unless that is a literal or the right is `expected`. */
function testOf(condition: ts.Expression, expected?: ts.Expression): Test | undefined {
  const test = unwrap(condition);
  if (!ts.isBinaryExpression(test)) return undefined;
  const [left, right] = [unwrap(test.left), unwrap(test.right)];
  if (isBinary(test, ts.SyntaxKind.InstanceOfKeyword)) return { subject: left, by: 'class', cases: [right] };
  const { kind } = (test as ts.BinaryExpression).operatorToken;
  if (kind === ts.SyntaxKind.BarBarToken) {
    const second = testOf(right, expected);
    const first = second && testOf(left, second.subject);
    return first && isSameTest(first, second) ? { ...first, cases: [...first.cases, ...second.cases] } : undefined;
  }
  if (kind !== ts.SyntaxKind.EqualsEqualsEqualsToken && kind !== ts.SyntaxKind.EqualsEqualsToken) return undefined;
  if (isNullish(left) || isNullish(right)) return undefined;
  const isReversed = ts.isLiteralExpression(left) || (expected !== undefined && right.getText() === expected.getText());
  return isReversed ? { subject: right, by: 'value', cases: [left] } : { subject: left, by: 'value', cases: [right] };
}

/** The longer of two readings, with the subject on the left of the first comparison or on its right. */
function eitherWay<Reading extends Dispatch>(
  condition: ts.Expression | undefined,
  read: (expected?: ts.Expression) => Reading | undefined,
): Reading | undefined {
  const plain = read();
  const whole = condition && unwrap(condition);
  const last = whole && isBinary(whole, ts.SyntaxKind.BarBarToken) ? unwrap(whole.right) : whole;
  const right = last && ts.isBinaryExpression(last) ? unwrap(last.right) : undefined;
  const reversed = right && !ts.isLiteralExpression(right) ? read(right) : undefined;
  return reversed && reversed.branches.length > (plain?.branches.length ?? 0) ? reversed : plain;
}

function statementsAfter(statement: ts.Node): readonly ts.Node[] {
  const siblings = statementsOf(statement.parent);
  return siblings.slice(siblings.indexOf(statement) + 1 || siblings.length);
}

function fromSwitch(node: ts.SwitchStatement, expected?: ts.Expression): Dispatch | undefined {
  const onTrue = node.expression.kind === ts.SyntaxKind.TrueKeyword;
  const branches: Branch[] = [];
  let first: Test | undefined;
  let cases: ts.Expression[] = [];
  for (const clause of node.caseBlock.clauses) {
    if (ts.isCaseClause(clause)) {
      const direct: Test = { subject: unwrap(node.expression), by: 'value', cases: [unwrap(clause.expression)] };
      const test = onTrue ? testOf(clause.expression, first?.subject ?? expected) : direct;
      if (!test || (onTrue && first && !isSameTest(first, test))) return undefined;
      first ??= test;
      cases.push(...test.cases);
    }
    if (clause.statements.length === 0 || cases.length === 0) continue;
    branches.push({ cases, body: clause.statements.flatMap(statementsOf) });
    cases = [];
  }
  const fallback = node.caseBlock.clauses.find(ts.isDefaultClause);
  const otherwise = fallback ? fallback.statements.flatMap(statementsOf) : statementsAfter(node);
  return first && { subject: first.subject, by: first.by, branches, otherwise };
}

export function endsInJump(statement: ts.Node): boolean {
  const last = statementsOf(statement).at(-1);
  return !!last && (ts.isReturnStatement(last) || ts.isThrowStatement(last) || ts.isBreakOrContinueStatement(last));
}

type Link = ts.IfStatement | ts.ConditionalExpression;

function partsOf(link: Link): { condition: ts.Expression; body: ts.Node; rest: () => readonly ts.Node[] } {
  if (ts.isConditionalExpression(link)) {
    return { condition: link.condition, body: link.whenTrue, rest: () => [unwrap(link.whenFalse)] };
  }
  const rest = (): readonly ts.Node[] => {
    if (link.elseStatement) return statementsOf(link.elseStatement);
    let head: ts.Node = link;
    while (ts.isIfStatement(head.parent)) head = head.parent;
    const after = statementsAfter(head);
    // After a branch that falls out of its `if`, the code that follows is a further test or no part of the dispatch.
    return endsInJump(link.thenStatement) || (after[0] && ts.isIfStatement(after[0])) ? after : [];
  };
  return { condition: link.expression, body: link.thenStatement, rest };
}

function fromChain(head: Link, expected?: ts.Expression): (Dispatch & { links: Link[] }) | undefined {
  const first = testOf(partsOf(head).condition, expected);
  if (!first) return undefined;
  const links: Link[] = [];
  const branches: Branch[] = [];
  let otherwise: readonly ts.Node[] = [head];
  for (let [next] = otherwise; next; [next] = otherwise) {
    const link = ts.isReturnStatement(next) && next.expression ? unwrap(next.expression) : next;
    if (!ts.isIfStatement(link) && !ts.isConditionalExpression(link)) break;
    const { condition, body, rest } = partsOf(link);
    const test = link === head ? first : testOf(condition, first.subject);
    if (!test || (link !== head && !isSameTest(first, test))) break;
    links.push(link);
    branches.push({ cases: test.cases, body: statementsOf(body) });
    otherwise = rest();
  }
  return { subject: first.subject, by: first.by, branches, otherwise, links };
}

/** Every dispatch in a file, however short. */
export const dispatchesIn = memo((file: ts.SourceFile): Dispatch[] => {
  const taken = new Set<ts.Node>();
  return outlineOf(file).branches.flatMap((node) => {
    if (taken.has(node)) return [];
    if (ts.isSwitchStatement(node)) {
      const condition = node.caseBlock.clauses.find(ts.isCaseClause)?.expression;
      return eitherWay(condition, (expected) => fromSwitch(node, expected)) ?? [];
    }
    const chain = eitherWay(partsOf(node).condition, (expected) => fromChain(node, expected));
    for (const link of chain?.links ?? []) taken.add(link);
    return chain ?? [];
  });
});
