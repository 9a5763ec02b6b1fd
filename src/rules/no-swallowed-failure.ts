import ts from 'typescript';
import { fallibleCallsIn, letsFailuresOut, walkAwaitedCode } from '../checker/bodies/fallible-calls';
import { forwardedCallsIn } from '../checker/bodies/forwarded-calls';
import { isNeutral, type Swallow, swallowsIn } from '../checker/bodies/swallowed-errors';
import { contractsOf, declarationsBehind, holderName } from '../checker/contracts/member-contracts';
import { commentsAbove } from '../checker/syntax/comments';
import {
  boundNames,
  contains,
  descendants,
  type FunctionWithBody,
  isWithin,
  lastName,
  mentionsAny,
  returnedValues,
  textOfName,
  unwrapAwait,
} from '../checker/syntax/nodes';
import type { Member } from '../checker/types/callables';
import { isCleanUpName, saysItNeverFails } from '../checker/words';
import { ioOfCode } from '../layers/behaviour';
import { perProject, type Project } from '../layers/project';
import { defineRule } from './support/rule';
import { judgedMembersIn, memberName, siblingList, workingImplementationsOf } from './support/siblings';
import { code } from './support/wording';

function throwsAnywhere(fn: FunctionWithBody): boolean {
  let found = false;
  walkAwaitedCode(fn.body, (node) => !(found ||= ts.isThrowStatement(node)));
  return found;
}

/** The implementations of one member of a contract that can meet a failure, and let their caller have it. */
const lettingFail = perProject((project, declaration: ts.Declaration): Member[] => {
  const { program } = project;
  return workingImplementationsOf(project, declaration).filter(
    (each) =>
      (throwsAnywhere(each.fn) || letsFailuresOut(program, each.fn)) &&
      !lossOf(program, each) &&
      // A wrapper fails only if what it wraps does.
      forwardedCallsIn(program, each).every(({ to }) => to === 'other'),
  );
});

const swallowersOf = perProject(
  (project, declaration: ts.Declaration): number =>
    workingImplementationsOf(project, declaration).filter((each) => lossOf(project.program, each)).length,
);

/** `{ ok: false }`, where success gives `{ ok: true }`, tells the caller of the failure. */
function isStatus(fn: FunctionWithBody, { value }: Swallow): boolean {
  const keysSetTo = (result: ts.Expression | undefined, kind: ts.SyntaxKind): (string | undefined)[] => {
    const literal = result && unwrapAwait(result);
    const properties = literal && ts.isObjectLiteralExpression(literal) ? literal.properties : [];
    return properties.flatMap((each) =>
      ts.isPropertyAssignment(each) && each.initializer.kind === kind ? textOfName(each.name) : [],
    );
  };
  const denied = keysSetTo(value, ts.SyntaxKind.FalseKeyword);
  return returnedValues(fn).some((each) =>
    keysSetTo(each, ts.SyntaxKind.TrueKeyword).some((key) => denied.includes(key)),
  );
}

/** Whether a call outside the guarded code only gets ready for it: it comes first, and its result goes there. */
function isPreparation(fn: FunctionWithBody, call: ts.CallExpression, { guarded }: Swallow): boolean {
  const common = ts.findAncestor(call, (node) => isWithin(guarded, node));
  const isOtherBranch = common && ts.isIfStatement(common) && !isWithin(call, common.expression);
  if (call.pos > guarded.pos || isOtherBranch) return false;
  const holder = ts.findAncestor(call, (node) => ts.isVariableDeclaration(node) || ts.isStatement(node));
  if (holder && ts.isVariableDeclaration(holder)) {
    const later = returnedValues(fn).filter((each) => each && each.pos >= guarded.end);
    return !later.some((each) => each && mentionsAny(each, boundNames(holder.name)));
  }
  const parameters = fn.parameters.flatMap(({ name }) => boundNames(name));
  return !!holder && (!ts.isExpressionStatement(holder) || !mentionsAny(call, parameters));
}

/** Whether the code after a handler has an answer of its own to give, such as an estimate or a default. */
function fallsBack(fn: FunctionWithBody, { node, guarded }: Swallow): boolean {
  const locals = descendants(fn.body, ts.isVariableDeclaration);
  const isBlank = ({ initializer: value }: ts.VariableDeclaration): boolean =>
    !value || isNeutral(value) || ts.isObjectLiteralExpression(value) || isWithin(guarded, value);
  return returnedValues(fn).some((result) => {
    if (!result || result.pos < node.end || isNeutral(result) || result.kind === ts.SyntaxKind.TrueKeyword)
      return false;
    const sources = locals.filter((each) => mentionsAny(result, boundNames(each.name)));
    const parameters = fn.parameters.flatMap(({ name }) => boundNames(name));
    return sources.length > 0
      ? sources.every((each) => each.pos < node.end && !isBlank(each))
      : !mentionsAny(result, parameters);
  });
}

/** Whether the member's result stands or falls with the guarded code. A step on the side may be tried and let go. */
function losesTheJob(program: ts.Program, fn: FunctionWithBody, swallow: Swallow): boolean {
  const calls = fallibleCallsIn(program, swallow.guarded);
  if (calls.every(({ expression }) => isCleanUpName(lastName(expression))) || isStatus(fn, swallow)) return false;
  if (swallow.returns && swallow.value && ts.findAncestor(swallow.node, ts.isFunctionLike) === fn) return true;
  const others = fallibleCallsIn(program, fn.body).filter((call) => !isWithin(call, swallow.node));
  const throwsLater = descendants(fn.body, ts.isThrowStatement).some(({ pos }) => pos >= swallow.node.end);
  return !throwsLater && !fallsBack(fn, swallow) && others.every((call) => isPreparation(fn, call, swallow));
}

function lossOf(program: ts.Program, { fn }: Member): Swallow | undefined {
  return swallowsIn(program, fn).find((each) => losesTheJob(program, fn, each));
}

function isYes({ kind, parent }: ts.Node): boolean {
  return kind === ts.SyntaxKind.TrueKeyword && (ts.isReturnStatement(parent) || ts.isArrowFunction(parent));
}

/** With no sibling that can fail, the handler has to be around all that the member does, and that has to be I/O. */
function isWholeIoJob(project: Project, { fn }: Member, { node, guarded, value }: Swallow): boolean {
  // `true` if it worked and `false` if not is a way to report the failure.
  if (value?.kind === ts.SyntaxKind.FalseKeyword && contains(fn.body, isYes)) return false;
  // Whoever gives nothing and gets nothing back, as with `close()`, has nothing that can be lost.
  if (fn.parameters.length === 0 && returnedValues(fn).every((each) => !each)) return false;
  const isWhole = fallibleCallsIn(project.program, fn.body).every((call) => isWithin(call, node));
  return isWhole && ioOfCode(project, [guarded]) !== undefined;
}

function outcomeOf({ value, isSelective }: Swallow): string {
  const errors = isSelective ? 'an error that it does not recognise' : 'any error';
  return value ? `gives ${code(value.getText(), 40)} for ${errors}` : `carries on after ${errors}`;
}

export default defineRule<object, 'swallowed' | 'swallowedIo'>({
  name: 'no-swallowed-failure',
  description: 'Disallow an implementation that turns a failure into a normal result',
  type: 'problem',
  principle: 'L',
  level: 'strict',
  messages: {
    swallowed:
      '{{subject}} {{outcome}}, where {{siblings}} {{let}} it fail. A caller of {{contract}} cannot tell that from success. Catch only the error that you expect, and rethrow the rest.',
    swallowedIo:
      '{{subject}} {{outcome}} from its I/O, so a caller of {{contract}} cannot tell a failure from success. Catch only the error that you expect, and rethrow the rest.',
  },
  *check({ program, project, file }) {
    if (!/\b(?:catch|then)\b/.test(file.text)) return;
    for (const member of judgedMembersIn(project, file)) {
      if (swallowsIn(program, member.fn).length === 0 || isCleanUpName(member.name)) continue;
      const [contract] = contractsOf(program, member);
      const declarations = declarationsBehind(program, member);
      if (!contract || [member.name, ...declarations.map(commentsAbove)].some(saysItNeverFails)) continue;
      const swallow = lossOf(program, member);
      if (!swallow) continue;
      const finding = { at: swallow.at, cause: member.declaration };
      const data = { subject: memberName(program, member), outcome: outcomeOf(swallow), contract: code(contract.name) };
      const shared = declarations.find((each) => lettingFail(project, each).length > 0);
      if (shared) {
        const siblings = lettingFail(project, shared);
        yield {
          ...finding,
          messageId: 'swallowed',
          data: {
            ...data,
            siblings: siblingList(program, siblings),
            let: siblings.length > 1 ? 'let' : 'lets',
            contract: code(holderName(shared) ?? contract.name),
          },
        };
      } else if (
        declarations.every((each) => swallowersOf(project, each) <= 1) &&
        isWholeIoJob(project, member, swallow)
      ) {
        yield { ...finding, messageId: 'swallowedIo', data };
      }
    }
  },
});
