import ts from 'typescript';
import {
  admissionOf,
  constantOf,
  type DummyBody,
  dummyBodyOf,
  givesReason,
  remarksOn,
} from '../checker/bodies/dummy-bodies';
import { certainFailures, returnsNever } from '../checker/bodies/failures';
import { hasHelperName, placeholderOf } from '../checker/bodies/placeholders';
import { isNullObject, isWorking } from '../checker/bodies/working';
import { awaited } from '../checker/compiler-internals';
import { implementationsOf } from '../checker/contracts/implementations';
import { type Contract, contractsOf } from '../checker/contracts/member-contracts';
import { resultsOf } from '../checker/contracts/promised-results';
import { hasTag } from '../checker/syntax/comments';
import { isLoggingCall } from '../checker/syntax/logging-calls';
import { contains, type FunctionWithBody, hasModifier, isNullish, isPublic, wrapped } from '../checker/syntax/nodes';
import {
  type Callable,
  callableOf,
  callablesIn,
  documented,
  functionIn,
  functionOf,
  isBorrowed,
  isMember,
  type Member,
  namesakesOf,
  type Owner,
  typeOfOwner,
} from '../checker/types/callables';
import { isFullyKnown, symbolOfClass } from '../checker/types/heritage';
import { publicMembersOf } from '../checker/types/members';
import { isNullable } from '../checker/types/type-tests';
import { isEllipsis, isPendingTestCall, mayHaveNothingToUndo, saysForced, saysUnable } from '../checker/words';
import { perProject, type Project } from '../layers/project';
import { byImplementation, type Fault } from './support/one-cause';
import { flag, matchesAny, names } from './support/options';
import { contractOfAll, membersIn, ownerOf, tallyOf, wayOutOf, wayOutOfBase } from './support/refusals';
import { defineRule, type Finding, type Subject } from './support/rule';
import { implementationName, isTestCode } from './support/siblings';
import { code, excerpt, subjectOf } from './support/wording';

interface Options {
  checkEmpty: boolean;
  checkForced: boolean;
  checkUnexplained: boolean;
  allowErrors: string[];
}

type MessageId = 'stub' | 'inheritedStub' | 'baseStub' | 'manyBaseStubs' | 'forcedStub' | 'manyStubs';

interface Stub {
  callable: Callable;
  contract: Contract | undefined;
  evidence: string;
}

const DELIVERIES = {
  throw: 'throws a placeholder',
  rejection: 'rejects with a placeholder',
  return: 'returns a placeholder as its failure',
};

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
  return !!contract?.fromLibrary && contract.isRequired && isTestCode(project, fn);
}

function contractsOfCallable(program: ts.Program, callable: Callable): Contract[] {
  return isMember(callable) ? contractsOf(program, callable) : [];
}

function mainContractOf(program: ts.Program, callable: Callable): Contract | undefined {
  const contracts = contractsOfCallable(program, callable);
  return contracts.find(({ isRequired }) => isRequired) ?? contracts[0];
}

function placeholderEvidence(program: ts.Program, callable: Callable, { allowErrors }: Options): string | undefined {
  const placeholder = placeholderOf(program, callable.fn);
  if (!placeholder || placeholder.errorClasses.some((name) => matchesAny(name, allowErrors))) return undefined;
  // A borrowed function that is no helper has the report itself.
  const counts = isThrowingHelper(callableOf(callable.fn)) ? mainContractOf(program, callable) : !isBorrowed(callable);
  return counts ? `only ${DELIVERIES[placeholder.by]} ("${excerpt(placeholder.signal, 60)}")` : undefined;
}

/** The body that a member replaces. */
function baseOf({ declarations }: Contract): FunctionWithBody | undefined {
  return declarations.map(functionIn).find(Boolean);
}

/** `false`, or a `null` that the contract allows, is how a member says that it cannot. */
function declinesOpenly(program: ts.Program, { fn }: Member, contract: Contract): boolean {
  const value = constantOf(fn);
  if (!value || !isNullish(value)) return /^(?:true|false)$/.test(value?.getText() ?? '');
  return resultsOf(program, contract, fn).some((type) => isNullable(awaited(program, type)));
}

/** The comment in which a dummy body says that it is forced on its class, or cannot be done there. */
function complaintOf(program: ts.Program, member: Member, body: DummyBody): string | undefined {
  const remarks = remarksOn(member);
  const contract = remarks.length > 0 ? mainContractOf(program, member) : undefined;
  if (!contract) return undefined;
  const base = baseOf(contract);
  // A hook demands nothing.
  if (base && dummyBodyOf(base)) return undefined;
  const forced = remarks.find((text) => saysForced(text, [contract.name, contract.declaredIn ?? '']));
  if (forced !== undefined || body === 'constant' || mayHaveNothingToUndo(member.name)) return forced;
  return remarks.find((text) => saysUnable(text, member.name) && !declinesOpenly(program, member, contract));
}

/** Examples sketch their work by printing it. */
function worksOrPrints(program: ts.Program, fn: FunctionWithBody): boolean {
  const prints = contains(fn.body, (node) => ts.isCallExpression(node) && isLoggingCall(node));
  return prints ? !certainFailures(program, fn) : isWorking(program, fn);
}

const firstWorkerOf = perProject((project, declaration: ts.Declaration): Member | undefined =>
  implementationsOf(project.program, declaration).find(
    ({ fn }) => !isTestCode(project, fn) && worksOrPrints(project.program, fn),
  ),
);

/** A null object neither inherits any work nor prints. */
const doesNothingAtAll = perProject(({ program }, owner: Owner): boolean => {
  if (!isNullObject(program, owner)) return false;
  const bodies = publicMembersOf(program, typeOfOwner(program, owner)).flatMap(
    ({ symbol }) => functionOf(symbol) ?? [],
  );
  return !bodies.some((fn) => worksOrPrints(program, fn));
});

/** The name of an implementation that does the work which an empty member leaves undone. */
function workerBeside(project: Project, member: Member, contract: Contract): string | undefined {
  const { program } = project;
  if (mayHaveNothingToUndo(member.name) || remarksOn(member).some(isEllipsis)) return undefined;
  // A test's double is empty wherever the test does not look.
  if (isTestCode(project, member.fn) || doesNothingAtAll(project, member.owner)) return undefined;
  const base = baseOf(contract);
  if (base) return worksOrPrints(program, base) ? code(contract.declaredIn ?? contract.name) : undefined;
  const workers = contract.isRequired
    ? contract.declarations.flatMap((each) => firstWorkerOf(project, each) ?? [])
    : [];
  const worker = workers.find(({ owner }) => owner !== member.owner);
  return worker && implementationName(program, worker.owner);
}

const constantsGivenTo = perProject(
  ({ program }, declaration: ts.Declaration): Set<string> =>
    new Set(implementationsOf(program, declaration).flatMap(({ fn }) => constantOf(fn)?.getText() ?? [])),
);

/** `0` or `false` is a real answer where another implementation gives another constant, or nothing else is asked. */
function isRealAnswer(project: Project, body: DummyBody, { type, declarations }: Contract): boolean {
  if (body !== 'neutral') return body === 'constant';
  return type.getProperties().length === 1 || declarations.some((each) => constantsGivenTo(project, each).size > 1);
}

function dummyEvidence(project: Project, callable: Callable, options: Options): string | undefined {
  const { program } = project;
  // An empty constructor still declares fields, or hides itself.
  const body = ts.isConstructorDeclaration(callable.fn) ? undefined : dummyBodyOf(callable.fn);
  if (!body) return undefined;
  const does = body === 'empty' ? 'does nothing' : 'only returns a constant';
  const admission = admissionOf(callableOf(callable.fn), body);
  if (admission && isBorrowed(callable)) return undefined;
  if (admission) return `${does}, and its comment admits that it is unfinished ("${excerpt(admission, 60)}")`;
  if (!isMember(callable)) return undefined;
  const complaint = options.checkForced ? complaintOf(program, callable, body) : undefined;
  if (complaint) return `${does}, and its comment says that it does not belong here ("${excerpt(complaint, 60)}")`;

  const needsSibling = options.checkUnexplained && body === 'empty';
  const contract = (options.checkEmpty || needsSibling) && !givesReason(callable) && mainContractOf(program, callable);
  if (!contract) return undefined;
  const worker = needsSibling ? workerBeside(project, callable, contract) : undefined;
  if (worker) return `does nothing and gives no reason, while ${worker} does the work`;
  return options.checkEmpty && contract.isRequired && !isRealAnswer(project, body, contract) ? does : undefined;
}

function stubOf(project: Project, callable: Callable, options: Options): Stub | undefined {
  const { program } = project;
  const evidence = placeholderEvidence(program, callable, options) ?? dummyEvidence(project, callable, options);
  if (!evidence || isPendingTest(callable)) return undefined;
  const contract = mainContractOf(program, callable);
  if (isForcedOnDouble(project, callable, contract)) return undefined;
  return isDeliberate(callable, contractsOfCallable(program, callable)) ? undefined : { callable, contract, evidence };
}

/** Whether a public member's class implements or extends something that did not resolve. */
function hasUnknownContract(program: ts.Program, { owner, declaration }: Callable): boolean {
  return (
    !!owner && ts.isClassLike(owner) && isPublic(declaration) && !isFullyKnown(program, symbolOfClass(program, owner))
  );
}

/** The stubs that no contract is known to demand. A base class is the contract of its subclasses, and so one cause. */
function* looseFindings(subject: Subject, stubs: readonly Stub[]): Iterable<Finding<MessageId>> {
  const { project } = subject;
  const inBases: (Stub & { at: ts.Node; member: Member })[] = [];
  for (const stub of stubs) {
    const { callable, evidence } = stub;
    const at = callable.nameNode;
    if (isMember(callable) && wayOutOfBase(project, [callable])) inBases.push({ ...stub, at, member: callable });
    else {
      const messageId = hasUnknownContract(project.program, callable) ? 'inheritedStub' : 'stub';
      yield { at, cause: callable.declaration, messageId, data: { subject: subjectOf(callable), evidence } };
    }
  }
  for (const { fault, others } of byImplementation(subject, inBases)) {
    const { at, member, evidence } = fault;
    const wayOut = wayOutOfBase(project, [member, ...others.map((each) => each.member)]);
    const data = { subject: subjectOf(member), evidence, others: membersIn(others, member.name), wayOut };
    const places = others.map((each) => each.at);
    yield { at, cause: member.owner, places, messageId: others.length > 0 ? 'manyBaseStubs' : 'baseStub', data };
  }
}

export default defineRule<Options, MessageId>({
  name: 'no-unimplemented-stub',
  description: 'Disallow functions and members that are only a placeholder',
  type: 'problem',
  principle: 'I',
  level: 'recommended',
  options: {
    schema: {
      checkEmpty: flag('Also report required members that are empty, or only return `0`, `false` or the like.'),
      checkForced: flag('Also report empty or constant members whose comment says that they are forced or impossible.'),
      checkUnexplained: flag('Also report empty members that give no reason, where another implementation works.'),
      allowErrors: names('Names of error classes that may be thrown as a placeholder.'),
    },
    defaults: { checkEmpty: false, checkForced: false, checkUnexplained: false, allowErrors: [] },
    presets: { strict: { checkForced: true }, pedantic: { checkUnexplained: true } },
  },
  messages: {
    stub: '{{subject}} {{evidence}}. Implement it or remove it.',
    inheritedStub: '{{subject}} {{evidence}}. Implement it, or remove it here and from any contract that demands it.',
    baseStub: '{{subject}} {{evidence}}. Implement it, or {{wayOut}}.',
    manyBaseStubs: '{{subject}} {{evidence}}, and {{others}} are stubs too. Implement them, or {{wayOut}}.',
    forcedStub: '{{subject}} {{evidence}}: {{owner}} stubs {{tally}}. Implement it, or {{wayOut}}.',
    manyStubs:
      '{{subject}} {{evidence}}, and {{others}} are stubs too: {{owner}} stubs {{tally}}. Implement them, or {{wayOut}}.',
  },
  *check(subject, options) {
    const { project, file } = subject;
    const { program } = project;
    const forced: (Fault & Stub)[] = [];
    const loose: Stub[] = [];
    for (const stub of callablesIn(program, file).flatMap((callable) => stubOf(project, callable, options) ?? [])) {
      const { callable, contract } = stub;
      if (contract && isMember(callable)) forced.push({ ...stub, at: callable.nameNode, member: callable, contract });
      else loose.push(stub);
    }
    yield* looseFindings(subject, loose);
    for (const { fault, others, all } of byImplementation(subject, forced)) {
      const { at, member, evidence } = fault;
      const contract = contractOfAll(program, fault.contract, others);
      const refused = all.map((each) => each.member.name);
      yield {
        at,
        cause: member.owner,
        places: others.map((each) => each.at),
        messageId: others.length > 0 ? 'manyStubs' : 'forcedStub',
        data: {
          subject: subjectOf(member),
          evidence,
          others: membersIn(others, member.name),
          owner: ownerOf(member),
          tally: tallyOf(program, contract, refused),
          wayOut: wayOutOf(project, [member, ...others.map((each) => each.member)], contract, refused),
        },
      };
    }
  },
});
