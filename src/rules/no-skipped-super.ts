import ts from 'typescript';
import { certainFailures } from '../checker/bodies/failures';
import { namesakeCallsIn } from '../checker/bodies/forwarded-calls';
import { callsSuper, straySuperCallIn } from '../checker/bodies/super-calls';
import { isWorking } from '../checker/bodies/working';
import { awaited } from '../checker/compiler-internals';
import { implementationsOf } from '../checker/contracts/implementations';
import { holderName, inheritedMember } from '../checker/contracts/member-contracts';
import { isFilledFromTheStart, stateLostBy } from '../checker/state/lost-state';
import { fieldsChangedBy } from '../checker/state/state-changes';
import { commentsInside } from '../checker/syntax/comments';
import {
  evaluatedBy,
  type FunctionWithBody,
  hasModifier,
  isPrivate,
  returnedValues,
  statementsOf,
  textOfName,
  valueParameters,
} from '../checker/syntax/nodes';
import { functionIn, type Member } from '../checker/types/callables';
import { extendsClauseOf } from '../checker/types/heritage';
import { constituents } from '../checker/types/type-tests';
import { isCleanUpName } from '../checker/words';
import { perProject, type Project } from '../layers/project';
import { defineRule, type Finding } from './support/rule';
import { isMajority, isTestCode, judgedMembersIn, memberName, siblingList } from './support/siblings';
import { code, codeList } from './support/wording';

type Id = 'skipped' | 'privateState' | 'lifecycle' | 'otherMethod';

/** A proxy, which gives its arguments to another object's method of the same name, has no use for the base's state. */
function onlyDelegates(member: Member): boolean {
  const [only, second] = statementsOf(member.fn.body);
  const isAll = (call: ts.CallExpression): boolean => call.arguments.length > 0 && !!only && evaluatedBy(only) === call;
  return !second && namesakeCallsIn(member).some(isAll);
}

/** The direct overrides of a method, by whether they call it. One that always throws is neither. */
const overridesOf = perProject((project, base: ts.Declaration): { chaining: Member[]; skipping: number } => {
  const { program } = project;
  const all = implementationsOf(program, base).filter(
    (each) => !isTestCode(project, each.owner) && inheritedMember(program, each)?.declarations?.includes(base),
  );
  const skipping = all.filter((each) => !callsSuper(each) && !certainFailures(program, each.fn));
  return { chaining: all.filter(callsSuper), skipping: skipping.length };
});

function returnsNothing(program: ts.Program, method: ts.MethodDeclaration): boolean {
  const fn = functionIn(method);
  if (fn && !fn.asteriskToken && returnedValues(fn).every((each) => !each)) return true;
  const result = program.getTypeChecker().getSignatureFromDeclaration(method)?.getReturnType();
  return !!result && constituents(awaited(program, result)).every(({ flags }) => flags & ts.TypeFlags.VoidLike);
}

/** A package shows no bodies. A method that is given nothing, in a class with private members, is there for those. */
function hidesState({ parameters, parent }: ts.MethodDeclaration): boolean {
  return parameters.length === 0 && ts.isClassLike(parent) && parent.members.some(isPrivate);
}

function fieldList(fields: ts.Declaration[]): string {
  return codeList(
    fields.map((each) => `this.${textOfName(ts.getNameOfDeclaration(each)) ?? ''}`),
    3,
  );
}

/** A step in an object's life, which each class adds to: its clean-up, or a method that both mark for a framework to run. */
function isLifecycle(
  program: ts.Program,
  { name, fn }: Member,
  base: ts.MethodDeclaration,
  lost: ts.Declaration[],
): boolean {
  const marksOf = (node: ts.Node): string[] =>
    (ts.canHaveDecorators(node) ? (ts.getDecorators(node) ?? []) : []).map((each) => each.getText());
  return (
    isWorking(program, fn) &&
    ((isCleanUpName(name) && lost.some(isFilledFromTheStart)) ||
      marksOf(base).some((each) => marksOf(fn).includes(each)))
  );
}

/**
 * Whether an override is there to take the place of its base: it is empty and says why, or it does a part of the same
 * work in its own way, and could have done the rest. Clean-up is never like that, as each class has its own to do.
 */
function isReplacement(
  program: ts.Program,
  { name, fn }: Member,
  base: FunctionWithBody,
  lost: ts.Declaration[],
): boolean {
  if (isCleanUpName(name)) return false;
  if (!isWorking(program, fn)) return commentsInside(fn.body).length > 0;
  const own = fieldsChangedBy(program, fn);
  return !lost.some(isPrivate) && [...fieldsChangedBy(program, base).keys()].some((each) => own.has(each));
}

/** What shows that an override was meant to call its base, with the state that this is about. */
function evidenceFor(
  project: Project,
  member: Member,
  base: ts.MethodDeclaration,
  lost: ts.Declaration[],
): { messageId: Id; fields: ts.Declaration[]; data?: Finding['data'] } | undefined {
  const { program } = project;
  const { chaining, skipping } = overridesOf(project, base);
  if (isMajority(chaining.length, chaining.length + skipping))
    return { messageId: 'skipped', fields: lost, data: { siblings: siblingList(program, chaining) } };
  const stray = straySuperCallIn(member);
  if (stray) return { messageId: 'otherMethod', fields: lost, data: { other: code(stray.expression.getText()) } };
  if (valueParameters(base).length > 0 || lost.length === 0) return undefined;
  if (lost.some(isPrivate)) return { messageId: 'privateState', fields: lost.filter(isPrivate) };
  // Where several do without it, that is the custom.
  return skipping < 3 && isLifecycle(program, member, base, lost)
    ? { messageId: 'lifecycle', fields: lost }
    : undefined;
}

export default defineRule<object, Id>({
  name: 'no-skipped-super',
  description: 'Disallow an override that leaves the work of its base method undone',
  type: 'problem',
  principle: 'L',
  level: 'strict',
  messages: {
    skipped: '{{subject}} never calls {{call}}, which {{siblings}} do, so {{loss}} is left undone. Call it.',
    privateState:
      '{{subject}} never calls {{call}}, so {{loss}} is left undone, and that is private to the base. Call it.',
    lifecycle: '{{subject}} does its own part and never calls {{call}}, so {{loss}} is left undone. Call it.',
    otherMethod: '{{subject}} calls {{other}} and never {{call}}, so {{loss}} is left undone. Call {{call}}.',
  },
  *check({ program, project, file }) {
    for (const member of judgedMembersIn(project, file)) {
      const { owner, name, fn, declaration } = member;
      if (!ts.isClassLike(owner) || !extendsClauseOf(owner) || ts.isAccessor(fn)) continue;
      if (hasModifier(declaration, ts.ModifierFlags.Static) || callsSuper(member) || onlyDelegates(member)) continue;
      const methods = inheritedMember(program, member)?.declarations?.filter(ts.isMethodDeclaration) ?? [];
      const base = methods.find(({ body }) => body) ?? methods[0];
      if (!base || hasModifier(base, ts.ModifierFlags.Abstract) || !returnsNothing(program, base)) continue;
      const body = functionIn(base);
      if (body ? !isWorking(program, body) : !hidesState(base)) continue;
      const lost = body ? stateLostBy(program, member, body) : [];
      if ((body && lost.length === 0) || certainFailures(program, fn)) continue;
      const evidence = evidenceFor(project, member, base, lost);
      if (
        !evidence ||
        (body && ['skipped', 'privateState'].includes(evidence.messageId) && isReplacement(program, member, body, lost))
      )
        continue;
      const { messageId, fields, data } = evidence;
      const method = code([holderName(base), name].filter(Boolean).join('.'));
      yield {
        at: member.nameNode,
        cause: declaration,
        messageId,
        data: {
          ...data,
          subject: memberName(program, member),
          call: code(name.startsWith('[') ? `super${name}` : `super.${name}`),
          loss: body ? `what ${method} does with ${fieldList(fields)}` : `whatever ${method} does`,
        },
      };
    }
  },
});
