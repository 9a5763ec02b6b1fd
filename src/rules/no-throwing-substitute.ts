import ts from 'typescript';
import { callablesIn, functionIn, isMember, type Member, ownerName } from '../checker/callables';
import { type Contract, contractsOf } from '../checker/contracts';
import { dummyBodyOf } from '../checker/dummy-bodies';
import { certainFailures, escapingFailures, type Failure } from '../checker/failures';
import {
  failsOnMissingResult,
  isExhaustivenessCheck,
  neverReturnsAbsent,
  parameterTestOf,
  rethrowsParameter,
} from '../checker/guards';
import { placeholderOf } from '../checker/placeholders';
import { documentedErrors, resultsOf, resultTypeOf, undocumentedClass } from '../checker/promises';
import { contains, wrapped } from '../checker/syntax';
import { awaited, isAny, isNullable } from '../checker/types';
import { layerOf } from '../layers/project';
import { createRule } from './support/create-rule';
import { onFile } from './support/on-file';
import { flag, matchesAny, names } from './support/options';
import { code, codeList, contractName, subjectOf } from './support/wording';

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

/** `subscribe({ onError() { throw … } })` hands over callbacks, and what they throw is their author's business. */
function isCallback({ owner, name }: Member, { isRequired, declarations }: Contract): boolean {
  const { parent } = wrapped(owner);
  if (!ts.isObjectLiteralExpression(owner) || !(ts.isCallExpression(parent) || ts.isNewExpression(parent)))
    return false;
  return !isRequired || /^on[A-Z]/.test(name) || declarations.some((each) => ts.isParameter(each.parent.parent));
}

function breachOf(
  program: ts.Program,
  member: Member,
  contract: Contract,
  { failures, always }: { failures: Failure[]; always: boolean },
  options: Options,
): Breach | undefined {
  const { fn } = member;
  const results = resultsOf(program, contract, ts.isAccessor(fn));
  const settled = results.map((type) => awaited(program, type));
  if (results.length === 0 || settled.some(({ flags }) => flags & ts.TypeFlags.Never)) return undefined;
  const base = contract.declarations
    .map(functionIn)
    .find((each) => each && ts.isSetAccessor(each) === ts.isSetAccessor(fn));
  if (base && certainFailures(program, base)) return undefined;

  const documented = documentedErrors(program, contract);
  if (documented.length > 0) {
    const detail = failures.map((failure) => undocumentedClass(program, failure, documented)).find(Boolean);
    const listed = codeList([...new Set(documented.flatMap((each) => (each === 'anything' ? [] : each.name)))]);
    return detail === undefined ? undefined : { messageId: 'undocumentedError', detail, listed };
  }
  if (always) return { messageId: 'alwaysThrows' };

  const resultType = resultTypeOf(program, contract, results, (name) => matchesAny(name, options.resultTypes));
  if (resultType) return { messageId: 'throwsInsteadOfResult', detail: resultType };

  const mayBeAbsent = settled.every((type) => !isAny(type) && isNullable(type));
  if (
    mayBeAbsent &&
    failures.some((each) => failsOnMissingResult(program, each, fn)) &&
    neverReturnsAbsent(program, fn)
  ) {
    const isNull = settled.some((type) => type.isUnion() && type.types.some(({ flags }) => flags & ts.TypeFlags.Null));
    return { messageId: 'throwsInsteadOfAbsence', detail: isNull ? 'null' : 'undefined' };
  }
  // An empty base is a hook, and says nothing about what its overrides may refuse.
  const acceptsAll =
    base &&
    dummyBodyOf(base) !== 'empty' &&
    !contains(base, ts.isThrowStatement) &&
    escapingFailures(program, base).length === 0;
  const test = acceptsAll ? failures.map((each) => parameterTestOf(program, each, fn)).find(Boolean) : undefined;
  if (test) return { messageId: 'newPrecondition', detail: code(test.getText()) };
  return options.checkConditional ? { messageId: 'undocumentedThrow' } : undefined;
}

export default createRule<[Options], MessageId>({
  name: 'no-throwing-substitute',
  meta: {
    type: 'problem',
    docs: {
      description: 'Disallow throwing where callers of the contract cannot expect it',
      principle: 'L',
      recommended: 'recommended',
      requiresTypeChecking: true,
    },
    schema: [
      {
        type: 'object',
        properties: {
          resultTypes: names('Names of the generic types in which contracts return their errors.'),
          checkConditional: flag('Report every throw that the contract does not document.'),
          checkTests: flag('Check test files as well.'),
          ignoreStubs: flag('Leave placeholders to `no-unimplemented-stub`.'),
        },
        additionalProperties: false,
      },
    ],
    defaultOptions: [
      {
        resultTypes: ['Result', 'ResultAsync', 'Either', 'TaskEither', 'Option', 'Maybe'],
        checkConditional: false,
        checkTests: false,
        ignoreStubs: false,
      },
    ],
    messages: {
      alwaysThrows:
        '{{subject}} always throws, but callers of {{contract}} expect it to return. Move `{{member}}` to an interface that {{owner}} need not implement.',
      throwsInsteadOfResult:
        '{{subject}} throws, but {{contract}} returns its errors in `{{detail}}`, so callers will not catch it. Return the failure instead.',
      throwsInsteadOfAbsence:
        '{{subject}} throws when the value is missing, but callers of {{contract}} expect `{{detail}}` then. Return `{{detail}}` instead.',
      undocumentedError:
        '{{subject}} throws `{{detail}}`, but {{contract}} documents only {{listed}}. Throw one of those, or add it to the `@throws` of the contract.',
      newPrecondition:
        '{{subject}} throws on a test of its argument ({{detail}}), but {{contract}} accepts every argument. Accept it here too, or document the limit there with `@throws`.',
      undocumentedThrow:
        '{{subject}} can throw, but {{contract}} does not say so. Document it there with `@throws`, or return the failure.',
    },
  },
  create(context, [options]) {
    return onFile(context, ({ program, project, file, locOf }) => {
      // Fakes fail on purpose.
      if (!options.checkTests && layerOf(project, file) === 'tests') return;
      for (const member of callablesIn(program, file).filter(isMember)) {
        const { fn, owner } = member;
        if (ts.isClassLike(owner) && !owner.heritageClauses) continue;
        const certain = certainFailures(program, fn);
        const escaping = certain ?? escapingFailures(program, fn);
        if (escaping.length === 0 || (certain && options.ignoreStubs && placeholderOf(program, fn))) continue;

        const breachesWith = (failures: Failure[]): (Breach & { contract: Contract })[] =>
          contractsOf(program, member).flatMap((contract) => {
            const breach =
              failures.length > 0 &&
              !isCallback(member, contract) &&
              breachOf(program, member, contract, { failures, always: !!certain }, options);
            return breach ? { ...breach, contract } : [];
          });
        // Telling an exhaustiveness check takes the types of locals, so it waits until a report is in sight.
        if (breachesWith(escaping).length === 0) continue;
        const [breach] = breachesWith(
          escaping.filter((each) => !rethrowsParameter(program, each, fn) && !isExhaustivenessCheck(program, each, fn)),
        );
        if (!breach) continue;
        const name = ownerName(owner);
        context.report({
          loc: locOf(member.nameNode),
          messageId: breach.messageId,
          data: {
            subject: subjectOf(member),
            contract: contractName(breach.contract),
            member: member.name,
            owner: name ? code(name) : 'this object',
            detail: breach.detail,
            listed: breach.listed,
          },
        });
      }
    });
  },
});
