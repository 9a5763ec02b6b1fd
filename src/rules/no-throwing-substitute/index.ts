import ts from 'typescript';
import { type DocumentedError, documentedErrors, undocumentedClass } from '../../checker/bodies/documented-errors';
import { constantOf, dummyBodyOf } from '../../checker/bodies/dummy-bodies';
import { isExhaustivenessCheck } from '../../checker/bodies/exhaustiveness';
import {
  certainFailures,
  escapingFailures,
  type Failure,
  onlyRejects,
  passesOnTheRest,
  returnsNever,
} from '../../checker/bodies/failures';
import { endsInPlaceholder, placeholderOf } from '../../checker/bodies/placeholders';
import { awaited } from '../../checker/compiler-internals';
import { type Contract, contractsOf, declarationsAbove } from '../../checker/contracts/member-contracts';
import { resultsOf, resultTypeOf } from '../../checker/contracts/promised-results';
import { contains, type FunctionWithBody, hasModifier, usesSuper } from '../../checker/syntax/nodes';
import { callablesIn, functionIn, isMember, type Member } from '../../checker/types/callables';
import { constituents, isAny, isNullable } from '../../checker/types/type-tests';
import { saysItThrows } from '../../checker/words';
import type { Project } from '../../layers/project';
import { byImplementation, type Fault } from '../support/one-cause';
import { flag, matchesAny, names } from '../support/options';
import { contractOfAll, membersIn, wayOutOf } from '../support/refusals';
import { defineRule, type Subject } from '../support/rule';
import { implementationName, isTestCode } from '../support/siblings';
import { code, codeList, contractName, subjectOf } from '../support/wording';
import { refusedAbsentInput } from './absent-inputs';
import { isCallback } from './callbacks';
import { onlyForwards, parameterTestOf, rethrowsParameter, translatesError } from './preconditions';
import { isRedirect } from './redirects';
import { failsOnMissingResult, neverReturnsAbsent } from './throws-when-missing';

interface Options {
  resultTypes: string[];
  checkAbsentInput: boolean;
  checkConditional: boolean;
  checkTests: boolean;
  ignoreStubs: boolean;
}

type MessageId =
  | 'alwaysThrows'
  | 'manyAlwaysThrow'
  | 'demandsOptionalInput'
  | 'throwsInsteadOfResult'
  | 'throwsInsteadOfAbsence'
  | 'undocumentedError'
  | 'newPrecondition'
  | 'undocumentedThrow';

interface Breach {
  messageId: MessageId;
  detail?: string;
  listed?: string;
  /** What to underline, if not the member's name. */
  at?: ts.Node;
}

type Verdict = Breach & Fault & { rejects: boolean };

/** A member, the ways in which it fails, and one contract to hold them against. */
interface Case {
  project: Project;
  program: ts.Program;
  member: Member;
  contract: Contract;
  failures: Failure[];
  /** No path through the member returns. */
  always: boolean;
}

/** The body that a member replaces. */
function baseOf({ member, contract }: Case): FunctionWithBody | undefined {
  return contract.declarations
    .map(functionIn)
    .find((each) => each && ts.isSetAccessor(each) === ts.isSetAccessor(member.fn));
}

function unlistedError({ program, failures }: Case, documented: DocumentedError[]): Breach | undefined {
  const detail = failures.map((failure) => undocumentedClass(program, failure, documented)).find(Boolean);
  const listed = new Set(documented.flatMap((each) => (each === 'anything' ? [] : each.name)));
  return detail === undefined
    ? undefined
    : { messageId: 'undocumentedError', detail: code(detail), listed: codeList([...listed]) };
}

function refusedAbsence({ program, member: { fn }, failures }: Case, settled: ts.Type[]): Breach | undefined {
  if (!settled.every((type) => !isAny(type) && isNullable(type))) return undefined;
  if (!failures.some((each) => failsOnMissingResult(program, each, fn))) return undefined;
  if (!neverReturnsAbsent(program, fn)) return undefined;
  const isNull = settled.flatMap(constituents).some(({ flags }) => flags & ts.TypeFlags.Null);
  return { messageId: 'throwsInsteadOfAbsence', detail: code(isNull ? 'null' : 'undefined') };
}

function newPrecondition({ program, member, contract, failures }: Case, base: FunctionWithBody): Breach | undefined {
  // An empty base is a hook, and says nothing about what its overrides may refuse.
  if (dummyBodyOf(base) === 'empty') return undefined;
  // A base that only forwards the call refuses whatever its target does.
  if (onlyForwards(program, base, member.name)) return undefined;
  const bodies = usesSuper(base)
    ? declarationsAbove(program, contract).flatMap((each) => functionIn(each) ?? [])
    : [base];
  if (bodies.some((each) => contains(each, ts.isThrowStatement) || escapingFailures(program, each).length > 0))
    return undefined;
  const test = failures.map((each) => parameterTestOf(program, each, member.fn)).find(Boolean);
  return test === undefined ? undefined : { messageId: 'newPrecondition', detail: code(test) };
}

/** Whether callers expect no better of a member that always fails. */
function isExpectedRefusal({ program, member: { owner, fn }, contract, failures }: Case): boolean {
  // A handler that turns one error into another is called so that it throws.
  if (failures.some((each) => translatesError(program, each, fn))) return true;
  // An accessor or a trap that throws is the language's way to lock an object.
  if (contract.fromLibrary && ['PropertyDescriptor', 'ProxyHandler'].includes(contract.name)) return true;
  if (!ts.isClassLike(owner)) return false;
  // Only the base class calls a protected hook, and a rejected promise is how the hook answers it.
  const isHook = contract.declarations.every((each) => hasModifier(each, ts.ModifierFlags.Protected));
  if (isHook && failures.every(({ rejects }) => rejects)) return true;
  // A null object answers `false` when asked whether it has a thing, and then fails as the real one does for what it lacks.
  const bodies = owner.members.flatMap((each) => functionIn(each) ?? []);
  if (!bodies.some((each) => constantOf(each)?.kind === ts.SyntaxKind.FalseKeyword)) return false;
  const rest = bodies.filter((each) => !dummyBodyOf(each));
  return rest.length > 2 && rest.every((each) => certainFailures(program, each));
}

function demandedInput({ project, member, contract, failures }: Case): Breach | undefined {
  const found = refusedAbsentInput(project, member, contract, failures);
  if (!found) return undefined;
  const listed = implementationName(project.program, found.sibling.owner);
  return { messageId: 'demandsOptionalInput', at: found.tested, detail: code(found.tested.getText()), listed };
}

function breachOf(given: Case, options: Options): Breach | undefined {
  const { program, member, contract } = given;
  if (given.failures.length === 0 || isCallback(program, member, contract)) return undefined;
  const results = resultsOf(program, contract, member.fn);
  const settled = results.map((type) => awaited(program, type));
  if (results.length === 0 || settled.some(({ flags }) => flags & ts.TypeFlags.Never)) return undefined;
  const base = baseOf(given);
  if (base && certainFailures(program, base)) return undefined;

  const documented = documentedErrors(program, contract);
  if (documented.length > 0) return unlistedError(given, documented);
  if (saysItThrows(member.name)) return undefined;
  if (given.always) return isExpectedRefusal(given) ? undefined : { messageId: 'alwaysThrows' };
  const resultType = resultTypeOf(program, contract, results, (name) => matchesAny(name, options.resultTypes));
  if (resultType) {
    const isThrownOn = given.failures.every((each) => passesOnTheRest(program, each, member.fn));
    return isThrownOn ? undefined : { messageId: 'throwsInsteadOfResult', detail: code(resultType) };
  }
  const breach =
    refusedAbsence(given, settled) ??
    (base && newPrecondition(given, base)) ??
    (options.checkAbsentInput ? demandedInput(given) : undefined);
  return breach ?? (options.checkConditional ? { messageId: 'undocumentedThrow' } : undefined);
}

/** Whether a failure comes from a stub that has a report of its own, as a helper that returns `never` has not. */
function callsStub(program: ts.Program, failure: Failure): boolean {
  return failure.helper !== undefined && !returnsNever(failure.helper) && endsInPlaceholder(program, failure);
}

function verdictOn({ project, isDisabledAt }: Subject, member: Member, options: Options): Verdict | undefined {
  const { program } = project;
  const { fn, owner } = member;
  if (ts.isClassLike(owner) && !owner.heritageClauses) return undefined;
  const certain = certainFailures(program, fn);
  const escaping = [...(certain ?? []), ...escapingFailures(program, fn)];
  const own = escaping.filter((each) => !rethrowsParameter(program, each, fn));
  // `if (e instanceof Error) throw e; throw new Error(String(e))` is a rethrow as a whole.
  if (own.length === 0 || (certain && own.length < escaping.length)) return undefined;
  // A comment that disables this rule on a placeholder stays in use.
  const leavesStubs =
    options.ignoreStubs || (project.settings.oneReportPerCause === true && !isDisabledAt(member.nameNode));
  if (certain && leavesStubs && placeholderOf(program, fn)) return undefined;

  const breachesWith = (failures: Failure[], always: boolean): Verdict[] =>
    contractsOf(program, member).flatMap((contract) => {
      const breach = breachOf({ project, program, member, contract, failures, always }, options);
      return breach ? { at: member.nameNode, ...breach, member, contract, rejects: onlyRejects(fn, failures) } : [];
    });
  // Telling an exhaustiveness check takes the types of locals, so it waits until a report is in sight.
  if (breachesWith(own, certain !== undefined).length === 0) return undefined;
  const real = own.filter((each) => !isRedirect(program, each));
  const isExcused = (failure: Failure): boolean =>
    isExhaustivenessCheck(program, failure, fn) || (leavesStubs && callsStub(program, failure));
  const left = real.filter((each) => !isExcused(each));
  return breachesWith(left, certain !== undefined && real.length === own.length)[0];
}

const VERBS = {
  throws: { fail: 'throw', fails: 'throws', failsWith: 'throws', succeed: 'return' },
  rejects: { fail: 'reject', fails: 'rejects', failsWith: 'rejects with', succeed: 'succeed' },
};

function wordsFor({ member, contract, detail, listed, rejects }: Verdict): Record<string, string | undefined> {
  return {
    ...VERBS[rejects ? 'rejects' : 'throws'],
    subject: subjectOf(member),
    contract: contractName(contract),
    detail,
    listed,
    orRequire: contract.fromLibrary ? '' : ', or require it in the contract',
  };
}

export default defineRule<Options, MessageId>({
  name: 'no-throwing-substitute',
  description: 'Disallow throwing where callers of the contract cannot expect it',
  type: 'problem',
  principle: 'L',
  level: 'recommended',
  options: {
    schema: {
      resultTypes: names('Names of the generic types in which contracts return their errors.'),
      checkAbsentInput: flag('Also report a throw for an absent optional input, where another implementation copes.'),
      checkConditional: flag('Report every throw that the contract does not document.'),
      checkTests: flag('Check test files as well.'),
      ignoreStubs: flag('Leave placeholders to `no-unimplemented-stub`.'),
    },
    defaults: {
      resultTypes: ['Result', 'ResultAsync', 'Either', 'TaskEither', 'Option', 'Maybe'],
      checkAbsentInput: false,
      checkConditional: false,
      checkTests: false,
      ignoreStubs: false,
    },
    // One fault, one report: placeholders belong to no-unimplemented-stub.
    presets: { recommended: { ignoreStubs: true }, strict: { checkAbsentInput: true } },
  },
  messages: {
    alwaysThrows: '{{subject}} always {{fails}}, but callers of {{contract}} expect it to {{succeed}}. {{wayOut}}.',
    manyAlwaysThrow:
      '{{subject}} always {{fails}}, and {{others}} always fail too, but callers of {{contract}} expect them to work. {{wayOut}}.',
    throwsInsteadOfResult:
      '{{subject}} {{fails}}, but {{contract}} returns its errors in {{detail}}, so callers will not catch it. Return the failure instead.',
    throwsInsteadOfAbsence:
      '{{subject}} {{fails}} when the value is missing, but callers of {{contract}} expect {{detail}} then. Return {{detail}} instead, and give a look-up that {{fails}} a name of its own.',
    undocumentedError:
      '{{subject}} {{failsWith}} {{detail}}, but {{contract}} documents only {{listed}}. Throw one of those, or add it to the `@throws` of the contract.',
    newPrecondition:
      '{{subject}} {{fails}} on a test of its argument ({{detail}}), but the version in {{contract}} has no `throw`. Accept the argument here too, or document the limit there with `@throws`.',
    demandsOptionalInput:
      '{{subject}} {{fails}} when {{detail}} is absent, but {{listed}} copes without it, so callers of {{contract}} may leave it out. Do without it here too{{orRequire}}.',
    undocumentedThrow:
      '{{subject}} can {{fail}}, but {{contract}} does not say so. Document it there with `@throws`, or return the failure.',
  },
  *check(subject, options) {
    const { project, file } = subject;
    const { program } = project;
    // Fakes fail on purpose.
    if (!options.checkTests && isTestCode(project, file)) return;
    const verdicts = callablesIn(program, file).flatMap(
      (each) => (isMember(each) && verdictOn(subject, each, options)) || [],
    );
    for (const verdict of verdicts.filter(({ messageId }) => messageId !== 'alwaysThrows')) {
      const { at, member, messageId } = verdict;
      yield { at, cause: member.owner, messageId, data: wordsFor(verdict) };
    }
    const refusals = verdicts.filter(({ messageId }) => messageId === 'alwaysThrows');
    for (const { fault, others, all } of byImplementation(subject, refusals)) {
      const { at, member } = fault;
      const contract = contractOfAll(program, fault.contract, others);
      const refused = all.map((each) => each.member.name);
      const advice = wayOutOf(project, [member, ...others.map((each) => each.member)], contract, refused);
      yield {
        at,
        cause: member.owner,
        places: others.map((each) => each.at),
        messageId: others.length > 0 ? 'manyAlwaysThrow' : 'alwaysThrows',
        data: {
          ...wordsFor({ ...fault, contract }),
          others: membersIn(others, member.name),
          wayOut: advice.replace(/^./, (first) => first.toUpperCase()),
        },
      };
    }
  },
});
