import ts from 'typescript';
import { hasOnlyCarelessCallers } from '../checker/bodies/careless-callers';
import { absorbsAny, fallibleCallsIn, letsFailuresOut, throwsAnywhere } from '../checker/bodies/fallible-calls';
import { forwardedCallsIn } from '../checker/bodies/forwarded-calls';
import { lossIn, workerOf } from '../checker/bodies/lost-jobs';
import { type Swallow, swallowsIn } from '../checker/bodies/swallowed-errors';
import { contractsOf, declarationsBehind, holderName } from '../checker/contracts/member-contracts';
import { commentsAbove } from '../checker/syntax/comments';
import {
  contains,
  descendants,
  type FunctionWithBody,
  isWithin,
  lastName,
  returnedValues,
} from '../checker/syntax/nodes';
import type { Member } from '../checker/types/callables';
import { isCleanUpName, isMildLogLevel, saysItNeverFails } from '../checker/words';
import { ioOfCode } from '../layers/behaviour';
import { perProject, type Project } from '../layers/project';
import { defineRule } from './support/rule';
import { isCallback, judgedMembersIn, memberName, siblingList, workingImplementationsOf } from './support/siblings';
import { code } from './support/wording';

function lossOf(program: ts.Program, { fn }: Member): Swallow | undefined {
  return lossIn(program, workerOf(program, fn));
}

/** The implementations of one member of a contract that can meet a failure, and let their caller have it. */
const lettingFail = perProject((project, declaration: ts.Declaration): Member[] => {
  const { program } = project;
  return workingImplementationsOf(project, declaration).filter(
    (each) =>
      (throwsAnywhere(each.fn) || letsFailuresOut(program, each.fn)) &&
      !lossOf(program, each) &&
      !absorbsAny(program, each.fn) &&
      // A wrapper fails only if what it wraps does.
      forwardedCallsIn(program, each).every(({ to }) => to === 'other'),
  );
});

const swallowersOf = perProject(
  (project, declaration: ts.Declaration): number =>
    workingImplementationsOf(project, declaration).filter((each) => lossOf(project.program, each)).length,
);

/** Whoever gives nothing and gets nothing back, as with `close()`, has little that can be lost. */
function isChore(fn: FunctionWithBody): boolean {
  return fn.parameters.length === 0 && !fn.asteriskToken && returnedValues(fn).every((each) => !each);
}

/** A chore whose author has rated its failure as less than an error. */
function isTolerated(fn: FunctionWithBody, { node, guarded }: Swallow): boolean {
  const warns = (call: ts.CallExpression): boolean =>
    call.pos >= guarded.end && isMildLogLevel(lastName(call.expression));
  return isChore(fn) && descendants(node, ts.isCallExpression).some(warns);
}

function isYes({ kind, parent }: ts.Node): boolean {
  return kind === ts.SyntaxKind.TrueKeyword && (ts.isReturnStatement(parent) || ts.isArrowFunction(parent));
}

/** `true` if it worked and `false` if not is a way to report the failure. */
function isVerdict(fn: FunctionWithBody, { value }: Swallow): boolean {
  return value?.kind === ts.SyntaxKind.FalseKeyword && contains(fn.body, isYes);
}

/** Whether `false` is what most siblings can answer to a call that worked, as it is for `has`. */
const canAnswerNo = perProject((project, declaration: ts.Declaration): boolean => {
  const siblings = lettingFail(project, declaration);
  const answering = siblings.filter(({ fn }) => returnedValues(fn).some((each) => each && !isYes(each)));
  return answering.length * 2 > siblings.length;
});

/** With no sibling that can fail, the handler has to be around all that the member does, and that has to be I/O. */
function isWholeIoJob(project: Project, fn: FunctionWithBody, swallow: Swallow): boolean {
  if (isVerdict(fn, swallow) || isChore(fn)) return false;
  const { node, guarded } = swallow;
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
    const reported = new Set<ts.Node>();
    for (const member of judgedMembersIn(project, file)) {
      const worker = workerOf(program, member.fn);
      if (swallowsIn(program, worker).length === 0 || reported.has(worker) || isCleanUpName(member.name)) continue;
      const [contract] = contractsOf(program, member);
      const declarations = declarationsBehind(program, member);
      const comments = declarations.flatMap((each) => [each, each.parent]).map(commentsAbove);
      if (!contract || [member.name, ...comments].some(saysItNeverFails)) continue;
      const swallow = lossIn(program, worker);
      if (!swallow || isTolerated(member.fn, swallow)) continue;
      // A rethrown error would only be dropped one step later.
      if (hasOnlyCarelessCallers(program, declarations.at(-1) ?? member.declaration)) continue;
      const finding = { at: swallow.at, cause: member.declaration };
      const data = { subject: memberName(program, member), outcome: outcomeOf(swallow), contract: code(contract.name) };
      const shared = declarations.find((each) => lettingFail(project, each).length > 0);
      if (shared) {
        if (isCallback(program, member, contract)) continue;
        const siblings = lettingFail(project, shared);
        if (isVerdict(worker, swallow) && !canAnswerNo(project, shared)) continue;
        reported.add(worker);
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
        isWholeIoJob(project, worker, swallow)
      ) {
        reported.add(worker);
        yield { ...finding, messageId: 'swallowedIo', data };
      }
    }
  },
});
