import ts from 'typescript';
import { escapes, fateOf, readingOf } from '../../checker/bodies/input-reads';
import { isWorking } from '../../checker/bodies/working';
import { append } from '../../checker/cache';
import {
  type DeclaredParameter,
  demandedKeysOf,
  type Input,
  onlyCancels,
  parametersOf,
} from '../../checker/contracts/declared-inputs';
import { type Contract, contractsOf } from '../../checker/contracts/member-contracts';
import { isWrite, wrapped } from '../../checker/syntax/nodes';
import type { Member, Owner } from '../../checker/types/callables';
import type { Project } from '../../layers/project';
import { defineRule, type Finding } from '../support/rule';
import { implementationName, judgedMembersIn, memberName, siblingList } from '../support/siblings';
import { code, codeList, subjectOf } from '../support/wording';
import { baseHandingOn, canBeGiven, forwardedWithout } from './dropped';
import { isCommonlyIgnored, isIgnoredByAll, majorityReading } from './majorities';
import { hasUseFor, isImmediate } from './relevance';
import { mayIgnoreInput } from './suspects';
import { methodsHiddenBy } from './wrappers';

type Id = 'ignored' | 'notForwarded' | 'droppedFromBase' | 'hiddenMethod';

/** An input that a member never reads, with the evidence that it should. */
interface Lapse {
  member: Member;
  input: Input;
  messageId: Id;
  data: Finding['data'];
  /** Further inputs that it never reads, and that this lapse stands for. */
  otherInputs?: string[];
}

function nameOf({ parameter, key }: Input): string {
  return key === undefined ? parameter : `${parameter}.${key}`;
}

function isByMajority({ messageId }: Lapse): boolean {
  return messageId === 'ignored';
}

/** Options that are handed on count as read. A signal among them does not, where every helper shows that it drops it. */
function signalsLostInHelpers(program: ts.Program, { fn }: Member, parameter: DeclaredParameter): Input[] {
  if (escapes(program, fn, parameter.position)) return [];
  const isSignal = ({ symbol }: Input): boolean =>
    onlyCancels(program, program.getTypeChecker().getTypeOfSymbol(symbol));
  return parameter.keys().filter((each) => !fateOf(program, fn, each) && isSignal(each));
}

function lapseOf(project: Project, member: Member, contract: Contract, input: Input): Lapse | undefined {
  const { program } = project;
  if (!canBeGiven(program, member, contract, input)) return undefined;
  const majority = majorityReading(project, member, input);
  if (majority && hasUseFor(program, member, contract, input, majority.readers)) {
    const data = {
      siblings: siblingList(program, majority.readers),
      contract: code(majority.contract ?? contract.name),
    };
    return { member, input, messageId: 'ignored', data };
  }
  const call = forwardedWithout(program, member, input);
  if (call && !isIgnoredByAll(project, member, input)) {
    const data = { callee: code(call.expression.getText()), contract: code(contract.name) };
    return { member, input, messageId: 'notForwarded', data };
  }
  const handing = baseHandingOn(program, member, input);
  if (handing && isCommonlyIgnored(project, handing.base.declaration, input.id)) return undefined;
  const data = handing && { base: subjectOf(handing.base), callee: code(handing.callee) };
  return data && { member, input, messageId: 'droppedFromBase', data };
}

function lapsesAt(project: Project, member: Member, contract: Contract, parameter: DeclaredParameter): Lapse[] {
  const { program } = project;
  const { isRead, keys, wholes } = readingOf(program, member.fn, parameter.position);
  // An object that the member writes to is a context that is passed along, and no request.
  if (!parameter.isOptional && [...keys.values()].flat().some(isWrite)) return [];
  const lapses = (inputs: Input[]): Lapse[] => inputs.flatMap((each) => lapseOf(project, member, contract, each) ?? []);
  if (wholes.length > 0) return lapses(signalsLostInHelpers(program, member, parameter)).filter(isByMajority);
  if (!isRead && parameter.isOptional) return lapses([parameter]);
  // A member that skips even keys which are always there takes what it needs from a bundle of arguments.
  const picks = (): boolean =>
    !parameter.isOptional && demandedKeysOf(program, parameter).some((key) => !keys.has(key));
  const unread = lapses(parameter.keys().filter(({ key = '' }) => !keys.has(key))).filter(
    (each) => !isByMajority(each) || !picks(),
  );
  const [first, ...others] = unread;
  // What takes nothing from a required object, and has its answer at once, gives the same answer to every request.
  if (first && !isRead && isImmediate(program, member)) return [];
  // One call that lacks several keys, or a member that takes little from the object, is mended in one go.
  const isOneLapse = !isRead || others.length > 1 || !unread.some(isByMajority);
  return first && isOneLapse ? [{ ...first, otherInputs: others.map(({ input }) => nameOf(input)) }] : unread;
}

function lapsesOf(project: Project, member: Member): Lapse[] {
  const { program } = project;
  if (ts.isAccessor(member.fn) || !mayIgnoreInput(program, member)) return [];
  const found = contractsOf(program, member).flatMap((contract) =>
    parametersOf(program, contract.property).flatMap((parameter) => lapsesAt(project, member, contract, parameter)),
  );
  if (found.length === 0 || !isWorking(program, member.fn)) return [];
  // Two contracts may declare one input.
  const lapses = [...new Map(found.reverse().map((each) => [nameOf(each.input), each])).values()].reverse();
  const [first, ...others] = lapses;
  if (!first || others.length < 2 || !project.settings.oneReportPerCause) return lapses;
  const names = lapses.flatMap(({ input, otherInputs = [] }) => [nameOf(input), ...otherInputs]);
  return [{ ...first, otherInputs: names.slice(1) }];
}

function findingFor(program: ts.Program, lapse: Lapse, others: Lapse[]): Finding<Id> {
  const { member, input, messageId, data, otherInputs = [] } = lapse;
  const names = others.map((each) => each.member.name);
  return {
    at: member.nameNode,
    cause: member.declaration,
    places: others.map((each) => each.member.nameNode),
    messageId,
    data: {
      ...data,
      subject: memberName(program, member),
      input: code(nameOf(input)),
      others:
        (otherInputs.length > 0 ? ` It also leaves out ${codeList(otherInputs, 5)}.` : '') +
        (names.length > 0 ? ` The same goes for its ${codeList(names, 5)}.` : ''),
    },
  };
}

/** A class's name, the variable that holds an object, or else the object's opening brace. */
function markerOf(owner: Owner): ts.Node {
  if (ts.isClassLike(owner) && owner.name) return owner.name;
  const { parent } = wrapped(owner);
  return ts.isVariableDeclaration(parent) ? parent.name : (owner.getFirstToken() ?? owner);
}

export default defineRule<object, Id>({
  name: 'no-ignored-input',
  description: 'Disallow an implementation that ignores an input which its siblings honour',
  type: 'problem',
  principle: 'L',
  level: 'strict',
  messages: {
    ignored:
      '{{subject}} never reads {{input}}, which {{siblings}} do. A caller of {{contract}} who passes it is ignored here without notice.{{others}} Honour it, or throw when it is given.',
    notForwarded:
      '{{subject}} hands the call on to {{callee}} without {{input}}, which a caller of {{contract}} may pass.{{others}} Pass it on.',
    droppedFromBase:
      '{{subject}} never reads {{input}}. It replaces {{base}}, which hands that to {{callee}}, and makes the same request without it.{{others}} Pass it on.',
    hiddenMethod:
      '{{owner}} forwards its calls to {{wrapped}}, but lacks the optional {{names}} of {{contract}}. A caller that tests for {{first}} skips it, even where {{siblings}} is wrapped. Forward {{them}} too.',
  },
  *check({ program, project, file, isDisabledAt }) {
    const owners = new Map<Owner, Member[]>();
    for (const member of judgedMembersIn(project, file)) append(owners, member.owner, member);
    for (const [owner, members] of owners) {
      const byInput = new Map<string, Lapse[]>();
      for (const lapse of members.flatMap((member) => lapsesOf(project, member))) {
        const name = lapse.input.key ?? lapse.input.parameter;
        if (byInput.get(name)?.at(-1)?.member !== lapse.member) append(byInput, name, lapse);
      }
      for (const lapses of byInput.values()) {
        const [first, ...others] = lapses.filter(({ member }) => !isDisabledAt(member.nameNode));
        if (first) yield findingFor(program, first, others);
        for (const lapse of lapses) if (isDisabledAt(lapse.member.nameNode)) yield findingFor(program, lapse, []);
      }

      const hidden = methodsHiddenBy(project, owner, members);
      const [sibling] = hidden?.siblings ?? [];
      if (!hidden || !sibling) continue;
      yield {
        at: markerOf(owner),
        cause: owner,
        messageId: 'hiddenMethod',
        data: {
          owner: implementationName(program, owner).replace(/^the/, 'The'),
          wrapped: code(hidden.wrapped.getText()),
          names: codeList(hidden.names),
          contract: code(hidden.contract),
          first: code(sibling.name),
          siblings: implementationName(program, sibling.owner),
          them: hidden.names.length > 1 ? 'them' : 'it',
        },
      };
    }
  },
});
