import ts from 'typescript';
import { escapingFailures, type Failure } from '../../checker/bodies/failures';
import { absentValue, type Guard, guardOf } from '../../checker/bodies/guards';
import { givenInputOf, type InputPath, liesIn, readingsOf } from '../../checker/bodies/input-paths';
import { readingOf } from '../../checker/bodies/input-reads';
import { type Contract, declarationsAbove } from '../../checker/contracts/member-contracts';
import { isLoggingCall } from '../../checker/syntax/logging-calls';
import { type FunctionWithBody, isAccess, isBinary, parenthesized, unwrap } from '../../checker/syntax/nodes';
import type { Member } from '../../checker/types/callables';
import { isAny, isNullable } from '../../checker/types/type-tests';
import { perProject, type Project } from '../../layers/project';
import { workingImplementationsOf } from '../support/siblings';
import { endsRunOfTests } from './preconditions';

const { SyntaxKind: Kind } = ts;

/** Where this many implementations demand an input, and more than do without it, callers expect to give it. */
const DEMANDS_THAT_SET_THE_NORM = 3;

/** An input whose absence makes a function fail, and the expression that tests it. */
interface Demand {
  input: InputPath;
  tested: ts.Expression;
}

/** The tests of which any one is enough to pass a guard: `!a` and `!b` in `!a || !b`. */
function alternativesOf({ condition, holds }: Guard): Guard[] {
  const test = unwrap(condition);
  if (ts.isPrefixUnaryExpression(test) && test.operator === Kind.ExclamationToken) {
    return alternativesOf({ condition: test.operand, holds: !holds });
  }
  if (!isBinary(test, holds ? Kind.BarBarToken : Kind.AmpersandAmpersandToken)) return [{ condition, holds }];
  return [test.left, test.right].flatMap((each) => alternativesOf({ condition: each, holds }));
}

/** Whether a guard is met only in some mode of a function, so that the input is not always needed. */
function isInBranch({ condition }: Guard, fn: FunctionWithBody): boolean {
  const isBranch = (node: ts.Node): boolean =>
    ts.isIfStatement(node) ||
    ts.isCaseOrDefaultClause(node) ||
    ts.isCatchClause(node) ||
    ts.isConditionalExpression(node);
  return ts.findAncestor(condition.parent.parent, (node) => (node === fn ? 'quit' : isBranch(node))) !== undefined;
}

function demandsAt(program: ts.Program, guard: Guard | undefined, fn: FunctionWithBody): Demand[] {
  return (guard ? alternativesOf(guard) : []).flatMap((each) => {
    const absent = absentValue(each);
    const input = absent && !absent.isSearch ? givenInputOf(program, absent.value, fn) : undefined;
    return absent && input ? { input, tested: absent.value } : [];
  });
}

/** Whether a contract lets callers leave an input out. Nothing is known below `any` or a type that does not resolve. */
function mayBeAbsent(program: ts.Program, { property }: Contract, { position, keys }: InputPath): boolean | undefined {
  const checker = program.getTypeChecker();
  const verdicts = checker
    .getTypeOfSymbol(property)
    .getNonNullableType()
    .getCallSignatures()
    .map(({ parameters }): boolean | undefined => {
      let symbol = parameters[position];
      let isInAbsent = false;
      for (const key of [...keys, undefined]) {
        if (!symbol) return undefined;
        const { valueDeclaration: declaration, flags } = symbol;
        const type = checker.getTypeOfSymbol(symbol);
        const isOptional = declaration && ts.isParameter(declaration) && checker.isOptionalParameter(declaration);
        const isAbsent = isOptional === true || (flags & ts.SymbolFlags.Optional) !== 0 || isNullable(type);
        if (key === undefined) return isAbsent || (isAny(type) ? undefined : isInAbsent);
        isInAbsent ||= isAbsent;
        symbol = type.getNonNullableType().getProperty(key);
      }
      return undefined;
    });
  return verdicts.includes(true) || (verdicts.includes(undefined) ? undefined : false);
}

/** `a = 1` in a signature or a pattern, `a ?? 1`, `a || 1` or `a ??= 1`. */
function givesDefault(reading: ts.Node): boolean {
  if (ts.isParameter(reading) || ts.isBindingElement(reading)) return true;
  const outer = parenthesized(reading);
  const operators = [
    Kind.QuestionQuestionToken,
    Kind.BarBarToken,
    Kind.QuestionQuestionEqualsToken,
    Kind.BarBarEqualsToken,
  ];
  return isBinary(outer.parent, ...operators) && outer.parent.left === outer;
}

/** `a?.b`, a test of `a`, or a copy into a record, where the compiler knows that it may be missing. */
function allowsForAbsence({ parent }: ts.Node): boolean {
  if (isAccess(parent) || ts.isCallExpression(parent)) return parent.questionDotToken !== undefined;
  if (ts.isBinaryExpression(parent)) return /^(?:[!=]==?|&&|=)$/.test(parent.operatorToken.getText());
  const isTest = ts.isIfStatement(parent) || ts.isConditionalExpression(parent) || ts.isTypeOfExpression(parent);
  return isTest || ts.isPrefixUnaryExpression(parent) || ts.isObjectLiteralElement(parent) || ts.isTemplateSpan(parent);
}

/** Where the types do not say that an input is optional, only a default value shows it. */
function copes(program: ts.Program, fn: FunctionWithBody, input: InputPath, isOptional: boolean): boolean {
  // One that hands the whole argument on may fail wherever its callee does.
  const handsOn = ({ parent }: ts.Node): boolean => ts.isCallExpression(parent) && !isLoggingCall(parent);
  if (input.keys.length > 0 && readingOf(program, fn, input.position).wholes.some(handsOn)) return false;
  const readings = readingsOf(program, input, fn);
  if (!readings.some((each) => givesDefault(each) || (isOptional && allowsForAbsence(each)))) return false;
  return !readings.some(({ parent }) => ts.isNonNullExpression(parent));
}

function demands(program: ts.Program, fn: FunctionWithBody, input: InputPath): boolean {
  return escapingFailures(program, fn)
    .flatMap(({ node }) => demandsAt(program, guardOf(node, fn), fn))
    .some((each) => liesIn(each.input, input));
}

function findCoper(
  project: Project,
  declaration: ts.Declaration,
  input: InputPath,
  isOptional: boolean,
): Member | undefined {
  const { program } = project;
  const all = workingImplementationsOf(project, declaration);
  const rest = all.filter(({ fn }) => !demands(program, fn, input));
  const copers = rest.filter(({ fn }) => copes(program, fn, input, isOptional));
  const demanding = all.length - rest.length;
  return demanding >= DEMANDS_THAT_SET_THE_NORM && demanding > copers.length ? undefined : copers[0];
}

const copersOf = perProject<ts.Declaration, Map<string, Member | undefined>>(() => new Map());

/** The first implementation that does without an input. Many members that demand it share one search. */
function coperOf(
  project: Project,
  declaration: ts.Declaration,
  input: InputPath,
  isOptional: boolean,
): Member | undefined {
  const [known, question] = [copersOf(project, declaration), JSON.stringify([input, isOptional])];
  if (!known.has(question)) known.set(question, findCoper(project, declaration, input, isOptional));
  return known.get(question);
}

/** The test of an optional input that leads to a failure, and a sibling that does without that input. */
export function refusedAbsentInput(
  project: Project,
  { fn, owner }: Member,
  contract: Contract,
  failures: readonly Failure[],
): { tested: ts.Expression; sibling: Member } | undefined {
  const { program } = project;
  const guards = failures.flatMap(({ node }) => guardOf(node, fn) ?? []);
  const needed = guards
    .filter((guard) => !isInBranch(guard, fn) && !endsRunOfTests(guard))
    .flatMap((guard) => demandsAt(program, guard, fn));
  for (const { input, tested } of needed) {
    const isOptional = mayBeAbsent(program, contract, input);
    if (isOptional === false) continue;
    for (const declaration of declarationsAbove(program, contract)) {
      const sibling = coperOf(project, declaration, input, isOptional === true);
      if (sibling && sibling.owner !== owner) return { tested, sibling };
    }
  }
  return undefined;
}
