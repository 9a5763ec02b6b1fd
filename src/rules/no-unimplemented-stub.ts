import ts from 'typescript';
import { admissionOf, dummyBodyOf, givesReason } from '../checker/bodies/dummy-bodies';
import { returnsNever } from '../checker/bodies/failures';
import { hasHelperName, placeholderOf } from '../checker/bodies/placeholders';
import { type Contract, contractsOf } from '../checker/contracts/member-contracts';
import { hasTag } from '../checker/syntax/comments';
import { hasModifier, isPrivate, isPublic, wrapped } from '../checker/syntax/nodes';
import {
  type Callable,
  callableOf,
  callablesIn,
  documented,
  isBorrowed,
  isMember,
  type Member,
  namesakesOf,
} from '../checker/types/callables';
import { isFullyKnown, symbolOfClass } from '../checker/types/heritage';
import { membersOf } from '../checker/types/members';
import { isPendingTestCall } from '../checker/words';
import { layerOf, type Project } from '../layers/project';
import { flag, matchesAny, names } from './support/options';
import { ownerOf, wayOut } from './support/refusals';
import { defineRule } from './support/rule';
import { code, excerpt, plural, subjectOf } from './support/wording';

interface Options {
  checkEmpty: boolean;
  allowErrors: string[];
}

interface Stub {
  callable: Callable;
  contract: Contract | undefined;
  evidence: string;
}

/** A function whose whole job is to throw the placeholder for others. */
function isThrowingHelper({ fn, declaration }: Callable): boolean {
  return returnsNever(fn) || returnsNever(declaration) || hasHelperName(fn);
}

/** TypeScript has no `abstract static`, so a static placeholder on an abstract class stands in for one. */
function isAbstractStatic({ owner, declaration }: Callable): boolean {
  return !!owner && hasModifier(owner, ts.ModifierFlags.Abstract) && hasModifier(declaration, ts.ModifierFlags.Static);
}

/** A retired member is not going to be finished, and an `@abstract` one is for subclasses to finish. */
function isDeliberate(callable: Callable, contracts: Contract[]): boolean {
  if (isAbstractStatic(callable)) return true;
  const own = [documented(callable), ...namesakesOf(callable)];
  if (own.some((node) => hasTag(node, 'deprecated') || hasTag(node, 'abstract'))) return true;
  const isRetired = ({ declarations }: Contract): boolean => declarations.every((each) => hasTag(each, 'deprecated'));
  return contracts.length > 0 && contracts.every(isRetired);
}

/** The body of `test.skip(…)` or `xit(…)`, which the test runner lists as pending. */
function isPendingTest({ fn }: Callable): boolean {
  const { parent } = wrapped(fn);
  return ts.isCallExpression(parent) && isPendingTestCall(parent.expression.getText());
}

/** A test's double of a library's type has to fill in members that it does not need and cannot take away. */
function isForcedOnDouble(project: Project, { fn }: Callable, contract: Contract | undefined): boolean {
  return !!contract?.fromLibrary && contract.isRequired && layerOf(project, fn) === 'tests';
}

/** What shows that a callable is a stub, and whether that only counts where a contract calls for the member. */
interface Sign {
  evidence: string;
  needs?: 'contract' | 'requirement';
}

function placeholderSign(program: ts.Program, callable: Callable, { allowErrors }: Options): Sign | undefined {
  const placeholder = placeholderOf(program, callable.fn);
  if (!placeholder || placeholder.errorClasses.some((name) => matchesAny(name, allowErrors))) return undefined;
  const evidence = `only throws a placeholder ("${excerpt(placeholder.signal, 60)}")`;
  if (isThrowingHelper(callableOf(callable.fn))) return { evidence, needs: 'contract' };
  // A borrowed function that is no helper has the report itself.
  return isBorrowed(callable) ? undefined : { evidence };
}

function dummySign(callable: Callable, { checkEmpty }: Options): Sign | undefined {
  // An empty constructor still declares fields, or hides itself.
  const body = ts.isConstructorDeclaration(callable.fn) ? undefined : dummyBodyOf(callable.fn);
  if (!body) return undefined;
  const does = body === 'empty' ? 'does nothing' : 'only returns a constant';
  const admission = admissionOf(callableOf(callable.fn), body);
  if (admission) {
    const evidence = `${does}, and its comment admits that it is unfinished ("${excerpt(admission, 60)}")`;
    return isBorrowed(callable) ? undefined : { evidence };
  }
  return checkEmpty && !givesReason(callable) ? { evidence: does, needs: 'requirement' } : undefined;
}

function stubOf(project: Project, callable: Callable, options: Options): Stub | undefined {
  const { program } = project;
  const sign = placeholderSign(program, callable, options) ?? dummySign(callable, options);
  if (!sign || isPendingTest(callable)) return undefined;
  const contracts = isMember(callable) ? contractsOf(program, callable) : [];
  const contract = contracts.find(({ isRequired }) => isRequired) ?? contracts[0];
  if (sign.needs === 'contract' && !contract) return undefined;
  if (sign.needs === 'requirement' && !contract?.isRequired) return undefined;
  if (isForcedOnDouble(project, callable, contract)) return undefined;
  return isDeliberate(callable, contracts) ? undefined : { callable, contract, evidence: sign.evidence };
}

/** "2 of 5 members of `Archive`". */
function tally(program: ts.Program, member: Member, contract: Contract, stubs: Stub[]): string {
  const visible = membersOf(program, contract.type).filter(({ symbol }) => !symbol.declarations?.some(isPrivate));
  const siblings = stubs.filter((each) => each.contract && each.callable.owner === member.owner);
  const stubbed = visible.filter(({ symbol }) =>
    siblings.some((each) => each.contract?.property.escapedName === symbol.escapedName),
  );
  const origin = contract.declaredIn ? ` (this one is from ${code(contract.declaredIn)})` : '';
  return `${String(stubbed.length)} of ${plural(visible.length, 'member')} of ${code(contract.name)}${origin}`;
}

/** Whether a public member's class implements or extends something that did not resolve. */
function hasUnknownContract(program: ts.Program, { owner, declaration }: Callable): boolean {
  return (
    !!owner && ts.isClassLike(owner) && isPublic(declaration) && !isFullyKnown(program, symbolOfClass(program, owner))
  );
}

export default defineRule<Options, 'stub' | 'inheritedStub' | 'forcedStub'>({
  name: 'no-unimplemented-stub',
  description: 'Disallow functions and members that are only a placeholder',
  type: 'problem',
  principle: 'I',
  level: 'recommended',
  options: {
    schema: {
      checkEmpty: flag('Also report empty or constant bodies of members that a contract requires.'),
      allowErrors: names('Names of error classes that may be thrown as a placeholder.'),
    },
    defaults: { checkEmpty: false, allowErrors: [] },
  },
  messages: {
    stub: '{{subject}} {{evidence}}. Implement it or remove it.',
    inheritedStub: '{{subject}} {{evidence}}. Implement it, or remove it here and from any contract that demands it.',
    forcedStub: '{{subject}} {{evidence}}: {{owner}} stubs {{tally}}. Implement it, or {{wayOut}}.',
  },
  *check({ program, project, file }, options) {
    const stubs = callablesIn(program, file).flatMap((callable) => stubOf(project, callable, options) ?? []);
    for (const { callable, contract, evidence } of stubs) {
      const [at, subject] = [callable.nameNode, subjectOf(callable)];
      if (!contract || !isMember(callable)) {
        const messageId = hasUnknownContract(program, callable) ? 'inheritedStub' : 'stub';
        yield { at, cause: callable.declaration, messageId, data: { subject, evidence } };
        continue;
      }
      yield {
        at,
        cause: callable.owner,
        messageId: 'forcedStub',
        data: {
          subject,
          evidence,
          owner: ownerOf(callable),
          tally: tally(program, callable, contract, stubs),
          wayOut: wayOut(callable, contract),
        },
      };
    }
  },
});
