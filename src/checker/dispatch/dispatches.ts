import ts from 'typescript';
import { memo } from '../cache';
import { isBinary, isNullish, lastName, statementsOf, unwrap } from '../syntax/nodes';
import { outlineOf } from '../syntax/outline';
import { isConstantName } from '../words';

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

function isConstant(expression: ts.Expression): boolean {
  return ts.isLiteralExpression(expression) || isConstantName(lastName(expression));
}

function isSameTest(a: Test, b: Test): boolean {
  return a.by === b.by && a.subject.getText() === b.subject.getText();
}

function testOf(condition: ts.Expression): Test | undefined {
  const test = unwrap(condition);
  if (!ts.isBinaryExpression(test)) return undefined;
  const [left, right] = [unwrap(test.left), unwrap(test.right)];
  if (isBinary(test, ts.SyntaxKind.InstanceOfKeyword)) return { subject: left, by: 'class', cases: [right] };
  const { kind } = (test as ts.BinaryExpression).operatorToken;
  if (kind === ts.SyntaxKind.BarBarToken) {
    const second = testOf(right);
    const first = second && testOf(left);
    return first && isSameTest(first, second) ? { ...first, cases: [...first.cases, ...second.cases] } : undefined;
  }
  if (kind !== ts.SyntaxKind.EqualsEqualsEqualsToken && kind !== ts.SyntaxKind.EqualsEqualsToken) return undefined;
  if (isNullish(left) || isNullish(right)) return undefined;
  const [subject, value] = isConstant(left) && !isConstant(right) ? [right, left] : [left, right];
  return { subject, by: 'value', cases: [value] };
}

function statementsAfter(statement: ts.Node): readonly ts.Node[] {
  const siblings = statementsOf(statement.parent);
  return siblings.slice(siblings.indexOf(statement) + 1 || siblings.length);
}

function fromSwitch(node: ts.SwitchStatement): Dispatch | undefined {
  const onTrue = node.expression.kind === ts.SyntaxKind.TrueKeyword;
  const branches: Branch[] = [];
  let first: Test | undefined;
  let cases: ts.Expression[] = [];
  for (const clause of node.caseBlock.clauses) {
    if (ts.isCaseClause(clause)) {
      const direct: Test = { subject: unwrap(node.expression), by: 'value', cases: [unwrap(clause.expression)] };
      const test = onTrue ? testOf(clause.expression) : direct;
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

function fromChain(head: Link, taken: Set<ts.Node>): Dispatch | undefined {
  const first = testOf(partsOf(head).condition);
  if (!first) return undefined;
  const branches: Branch[] = [];
  let otherwise: readonly ts.Node[] = [head];
  for (let [next] = otherwise; next; [next] = otherwise) {
    const link = ts.isReturnStatement(next) && next.expression ? unwrap(next.expression) : next;
    if (!ts.isIfStatement(link) && !ts.isConditionalExpression(link)) break;
    const { condition, body, rest } = partsOf(link);
    const test = testOf(condition);
    if (!test || (link !== head && !isSameTest(first, test))) break;
    taken.add(link);
    branches.push({ cases: test.cases, body: statementsOf(body) });
    otherwise = rest();
  }
  return { subject: first.subject, by: first.by, branches, otherwise };
}

/** Every dispatch in a file, however short. */
export const dispatchesIn = memo((file: ts.SourceFile): Dispatch[] => {
  const taken = new Set<ts.Node>();
  return outlineOf(file).branches.flatMap((node) => {
    if (taken.has(node)) return [];
    return (ts.isSwitchStatement(node) ? fromSwitch(node) : fromChain(node, taken)) ?? [];
  });
});
