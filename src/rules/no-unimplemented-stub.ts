import ts from 'typescript';
import { type Callable, callablesIn, documented, isBorrowed, isMember, callableOf } from '../checker/callables';
import { hasTag } from '../checker/comments';
import { type Contract, contractsOf } from '../checker/contracts';
import { admissionOf, dummyBodyOf, givesReason } from '../checker/dummy-bodies';
import { returnsNever } from '../checker/failures';
import { publicMembersOf } from '../checker/members';
import { isPlaceholderName, placeholderOf } from '../checker/placeholders';
import { createRule } from './support/create-rule';
import { onFile } from './support/on-file';
import { flag, matchesAny, names } from './support/options';
import { contractName, excerpt, plural, subjectOf } from './support/wording';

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
function isThrowingHelper({ fn, declaration, name = '' }: Callable): boolean {
  return returnsNever(fn) || returnsNever(declaration) || isPlaceholderName(name) || /^todo$/i.test(name);
}

function stubOf(program: ts.Program, callable: Callable, options: Options): Stub | undefined {
  const { fn } = callable;
  const placeholder = placeholderOf(program, fn);
  const body = placeholder || ts.isConstructorDeclaration(fn) ? undefined : dummyBodyOf(fn);
  const admission = body && !isBorrowed(callable) ? admissionOf(callable, body) : undefined;
  if (!placeholder && !admission && !(body && options.checkEmpty)) return undefined;
  if (['deprecated', 'abstract'].some((tag) => hasTag(documented(callable), tag))) return undefined;

  const contracts = isMember(callable) ? contractsOf(program, callable) : [];
  const contract = contracts.find(({ isRequired }) => isRequired) ?? contracts[0];
  if (placeholder) {
    if (placeholder.errorClasses.some((name) => matchesAny(name, options.allowErrors))) return undefined;
    if (!contract && (isThrowingHelper(callable) || isBorrowed(callable))) return undefined;
    // A borrowed function that is no helper has the report itself.
    if (isBorrowed(callable) && !isThrowingHelper(callableOf(fn))) return undefined;
    return { callable, contract, evidence: `only throws a placeholder ("${excerpt(placeholder.signal, 60)}")` };
  }
  const does = body === 'empty' ? 'does nothing' : 'only returns a constant';
  if (admission)
    return { callable, contract, evidence: `${does}, and its comment says why ("${excerpt(admission, 60)}")` };
  return contract?.isRequired && !givesReason(callable) ? { callable, contract, evidence: does } : undefined;
}

export default createRule<[Options], 'stub' | 'forcedStub'>({
  name: 'no-unimplemented-stub',
  meta: {
    type: 'problem',
    docs: {
      description: 'Disallow functions and members that are only a placeholder',
      principle: 'I',
      recommended: 'recommended',
      requiresTypeChecking: true,
    },
    schema: [
      {
        type: 'object',
        properties: {
          checkEmpty: flag('Also report empty or constant bodies of members that a contract requires.'),
          allowErrors: names('Names of error classes that may be thrown as a placeholder.'),
        },
        additionalProperties: false,
      },
    ],
    defaultOptions: [{ checkEmpty: false, allowErrors: [] }],
    messages: {
      stub: '{{subject}} {{evidence}}. Implement it or remove it.',
      forcedStub:
        '{{subject}} {{evidence}}. It stands in for a member of {{contract}}, and this implementation stubs {{stubbed}} of its {{total}}. Implement it, or move `{{member}}` to an interface that this one need not implement.',
    },
  },
  create(context, [options]) {
    return onFile(context, ({ program, file, locOf }) => {
      const stubs = callablesIn(program, file).flatMap((callable) => stubOf(program, callable, options) ?? []);
      for (const { callable, contract, evidence } of stubs) {
        const [loc, subject] = [locOf(callable.nameNode), subjectOf(callable)];
        if (!contract) {
          context.report({ loc, messageId: 'stub', data: { subject, evidence } });
          continue;
        }
        const members = publicMembersOf(program, contract.type).map(({ name }) => name);
        const all = new Set([...members, callable.name]);
        const siblings = stubs.filter((each) => each.callable.owner === callable.owner && all.has(each.callable.name));
        const stubbed = new Set(siblings.map((each) => each.callable.name)).size;
        context.report({
          loc,
          messageId: 'forcedStub',
          data: {
            subject,
            evidence,
            contract: contractName(contract),
            stubbed,
            total: plural(all.size, 'member'),
            member: callable.name,
          },
        });
      }
    });
  },
});
