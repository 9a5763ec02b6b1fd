import ts from 'typescript';
import { type DocumentedError, documentedErrors, undocumentedClass } from '../../checker/bodies/documented-errors';
import { dummyBodyOf } from '../../checker/bodies/dummy-bodies';
import { isExhaustivenessCheck } from '../../checker/bodies/exhaustiveness';
import { certainFailures, escapingFailures, type Failure, returnsNever } from '../../checker/bodies/failures';
import { endsInPlaceholder, placeholderOf } from '../../checker/bodies/placeholders';
import { awaited } from '../../checker/compiler-internals';
import { type Contract, contractsOf, declarationsAbove } from '../../checker/contracts/member-contracts';
import { resultsOf, resultTypeOf } from '../../checker/contracts/promised-results';
import {
  contains,
  type FunctionWithBody,
  hasModifier,
  typeParameterNames,
  usesSuper,
  wrapped,
} from '../../checker/syntax/nodes';
import { callablesIn, functionIn, isMember, type Member } from '../../checker/types/callables';
import { constituents, isAny, isNullable } from '../../checker/types/type-tests';
import { isHandlerName, isNullObjectName, saysItThrows } from '../../checker/words';
import { layerOf } from '../../layers/project';
import { flag, matchesAny, names } from '../support/options';
import { wayOut } from '../support/refusals';
import { defineRule } from '../support/rule';
import { code, codeList, contractName, subjectOf } from '../support/wording';
import { onlyForwards, parameterTestOf, rethrowsParameter, translatesError } from './preconditions';
import { isRedirect } from './redirects';
import { failsOnMissingResult, neverReturnsAbsent } from './throws-when-missing';

interface Options {
  resultTypes: string[];
  checkConditional: boolean;
  checkTests: boolean;
  ignoreStubs: boolean;
}

type MessageId =
  | 'alwaysThrows'
  | 'throwsInsteadOfResult'
  | 'throwsInsteadOfAbsence'
  | 'undocumentedError'
  | 'newPrecondition'
  | 'undocumentedThrow';

interface Breach {
  messageId: MessageId;
  detail?: string;
  listed?: string;
}

/** A member, the ways in which it fails, and one contract to hold them against. */
interface Case {
  program: ts.Program;
  member: Member;
  contract: Contract;
  failures: Failure[];
  /** No path through the member returns. */
  always: boolean;
}

/** The `left` of `fold<R>(cases: { left(): R })`, whose result is up to whoever writes it. */
function isBranchOfFold({ parent }: ts.Declaration): boolean {
  return ts.isParameter(parent.parent) && typeParameterNames(parent.parent.parent).length > 0;
}

/** `subscribe({ onError() { throw … } })` hands over callbacks, and what they throw is their author's business. */
function isCallback({ owner, name }: Member, { isRequired, declarations }: Contract): boolean {
  if (!ts.isObjectLiteralExpression(owner)) return false;
  const isHandler = isHandlerName(name);
  if (!ts.isCallOrNewExpression(wrapped(owner).parent)) return isHandler && !isRequired;
  return !isRequired || isHandler || declarations.some(isBranchOfFold);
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
  return detail === undefined ? undefined : { messageId: 'undocumentedError', detail, listed: codeList([...listed]) };
}

function refusedAbsence({ program, member: { fn }, failures }: Case, settled: ts.Type[]): Breach | undefined {
  if (!settled.every((type) => !isAny(type) && isNullable(type))) return undefined;
  if (!failures.some((each) => failsOnMissingResult(program, each, fn))) return undefined;
  if (!neverReturnsAbsent(program, fn)) return undefined;
  const isNull = settled.flatMap(constituents).some(({ flags }) => flags & ts.TypeFlags.Null);
  return { messageId: 'throwsInsteadOfAbsence', detail: isNull ? 'null' : 'undefined' };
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
  // An accessor that throws is how a property is locked.
  if (contract.fromLibrary && contract.name === 'PropertyDescriptor') return true;
  if (!ts.isClassLike(owner)) return false;
  // Only the base class calls a protected hook, and a rejected promise is how the hook answers it.
  const isHook = contract.declarations.every((each) => hasModifier(each, ts.ModifierFlags.Protected));
  if (isHook && failures.every(({ rejects }) => rejects)) return true;
  // A null object stands for something that is not there, and fails as the real one does for what it lacks.
  if (!isNullObjectName(owner.name?.text)) return false;
  const working = owner.members.flatMap((each) => functionIn(each) ?? []).filter((fn) => !dummyBodyOf(fn));
  return working.length > 2 && working.every((fn) => certainFailures(program, fn));
}

function breachOf(given: Case, options: Options): Breach | undefined {
  const { program, member, contract } = given;
  if (given.failures.length === 0 || isCallback(member, contract)) return undefined;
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
  if (resultType) return { messageId: 'throwsInsteadOfResult', detail: resultType };
  const breach = refusedAbsence(given, settled) ?? (base && newPrecondition(given, base));
  return breach ?? (options.checkConditional ? { messageId: 'undocumentedThrow' } : undefined);
}

/** Whether a failure comes from a stub that has a report of its own, as a helper that returns `never` has not. */
function callsStub(program: ts.Program, failure: Failure): boolean {
  return failure.helper !== undefined && !returnsNever(failure.helper) && endsInPlaceholder(program, failure);
}

function findBreach(
  program: ts.Program,
  member: Member,
  options: Options,
): (Breach & { contract: Contract }) | undefined {
  const { fn, owner } = member;
  if (ts.isClassLike(owner) && !owner.heritageClauses) return undefined;
  const certain = certainFailures(program, fn);
  const escaping = [...(certain ?? []), ...escapingFailures(program, fn)];
  const own = escaping.filter((each) => !rethrowsParameter(program, each, fn));
  // `if (e instanceof Error) throw e; throw new Error(String(e))` is a rethrow as a whole.
  if (own.length === 0 || (certain && own.length < escaping.length)) return undefined;
  if (certain && options.ignoreStubs && placeholderOf(program, fn)) return undefined;

  const breachesWith = (failures: Failure[], always: boolean): (Breach & { contract: Contract })[] =>
    contractsOf(program, member).flatMap((contract) => {
      const breach = breachOf({ program, member, contract, failures, always }, options);
      return breach ? { ...breach, contract } : [];
    });
  // Telling an exhaustiveness check takes the types of locals, so it waits until a report is in sight.
  if (breachesWith(own, certain !== undefined).length === 0) return undefined;
  const real = own.filter((each) => !isRedirect(program, each));
  const isExcused = (failure: Failure): boolean =>
    isExhaustivenessCheck(program, failure, fn) || (options.ignoreStubs && callsStub(program, failure));
  const left = real.filter((each) => !isExcused(each));
  return breachesWith(left, certain !== undefined && real.length === own.length)[0];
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
      checkConditional: flag('Report every throw that the contract does not document.'),
      checkTests: flag('Check test files as well.'),
      ignoreStubs: flag('Leave placeholders to `no-unimplemented-stub`.'),
    },
    defaults: {
      resultTypes: ['Result', 'ResultAsync', 'Either', 'TaskEither', 'Option', 'Maybe'],
      checkConditional: false,
      checkTests: false,
      ignoreStubs: false,
    },
    // One fault, one report: placeholders belong to no-unimplemented-stub.
    presets: { recommended: { ignoreStubs: true } },
  },
  messages: {
    alwaysThrows: '{{subject}} always throws, but callers of {{contract}} expect it to return. {{wayOut}}.',
    throwsInsteadOfResult:
      '{{subject}} throws, but {{contract}} returns its errors in `{{detail}}`, so callers will not catch it. Return the failure instead.',
    throwsInsteadOfAbsence:
      '{{subject}} throws when the value is missing, but callers of {{contract}} expect `{{detail}}` then. Return `{{detail}}` instead, and give a look-up that throws a name of its own.',
    undocumentedError:
      '{{subject}} throws `{{detail}}`, but {{contract}} documents only {{listed}}. Throw one of those, or add it to the `@throws` of the contract.',
    newPrecondition:
      '{{subject}} throws on a test of its argument ({{detail}}), but the version in {{contract}} has no `throw`. Accept the argument here too, or document the limit there with `@throws`.',
    undocumentedThrow:
      '{{subject}} can throw, but {{contract}} does not say so. Document it there with `@throws`, or return the failure.',
  },
  *check({ program, project, file }, options) {
    // Fakes fail on purpose.
    if (!options.checkTests && layerOf(project, file) === 'tests') return;
    for (const member of callablesIn(program, file).filter(isMember)) {
      const breach = findBreach(program, member, options);
      if (!breach) continue;
      yield {
        at: member.nameNode,
        cause: member.owner,
        messageId: breach.messageId,
        data: {
          subject: subjectOf(member),
          contract: contractName(breach.contract),
          wayOut: wayOut(program, member, breach.contract, [member.name]).replace(/^./, (first) => first.toUpperCase()),
          detail: breach.detail,
          listed: breach.listed,
        },
      };
    }
  },
});
