import ts from 'typescript';
import { signaturesOf } from '../../checker/contracts/extended-interfaces';
import { mismatchOf } from '../../checker/contracts/stricter-parameters';
import { hasModifier, isFunctionWithBody, textOfName, typeParameterNames } from '../../checker/syntax/nodes';
import { outlineOf } from '../../checker/syntax/outline';
import { callablesIn, isMember, namesakesOf, ownerName } from '../../checker/types/callables';
import { isPrimitive, printType } from '../../checker/types/type-tests';
import { byImplementation } from '../support/one-cause';
import { flag } from '../support/options';
import { contractOfAll, membersIn } from '../support/refusals';
import { defineRule, type Finding } from '../support/rule';
import { isTestCode, siblingList } from '../support/siblings';
import { code, contractName } from '../support/wording';
import { isReportedOnContract, type NarrowedContract, narrowedContractsIn } from './narrowed-contracts';
import { type Narrowing, narrowingsOf, type Signed, variantsOf } from './narrowings';

interface Options {
  checkInterfaces: boolean;
}

type MessageId = 'stricter' | 'required' | 'manyStricter' | 'manyRequired' | 'contractWider' | 'contractOptional';

/** An abstract method narrows a contract for all its subclasses at once. */
function abstractMethodsIn(file: ts.SourceFile): Signed[] {
  return outlineOf(file).classes.flatMap((owner) =>
    owner.members.filter(ts.isMethodDeclaration).flatMap((fn) => {
      const name = textOfName(fn.name);
      if (!name || !hasModifier(fn, ts.ModifierFlags.Abstract)) return [];
      const member = { owner, name, declaration: fn, fn };
      return namesakesOf(member).length === 0 ? member : [];
    }),
  );
}

function typeIn(program: ts.Program, type: ts.Type): string {
  return code(printType(program, type));
}

/** Why the witness does not fit, as words that follow its name. */
function explain(program: ts.Program, narrowing: Narrowing): string {
  const mismatch = mismatchOf(program, narrowing);
  if (!mismatch) return '';
  const { name, type } = mismatch;
  return type ? `, whose ${code(name)} may be ${typeIn(program, type)}` : `, which has no ${code(name)}`;
}

/** What the member can do by itself. A signature has no inside, and a `readonly` list needs no test. */
function remedyFor(program: ts.Program, { member, allowed, witness }: Narrowing): string {
  const needsNoTest = ts.isInterfaceDeclaration(member.owner) || printType(program, witness).startsWith('readonly ');
  return `Accept ${typeIn(program, allowed)}${needsNoTest ? '' : ' and narrow it inside'}`;
}

/** The other way out, where the contract is the project's own to change. */
function alternativeTo(program: ts.Program, narrowing: Narrowing): string {
  const { member, contract, onlyRequires, accepted, witness } = narrowing;
  const isInterface = ts.isInterfaceDeclaration(member.owner);
  if (contract.fromLibrary)
    return isInterface ? `, or extend ${code(contract.name)} without ${code(member.name)}, through \`Omit\`` : '';
  if (onlyRequires) return ', or require it in the contract too';
  const isOneType = isPrimitive(witness) || (!isInterface && contract.isRequired && variantsOf(program, narrowing) < 2);
  if (isOneType) return `, or ask for ${typeIn(program, accepted)} in the contract too`;
  const isGeneric = contract.declarations.some(({ parent }) => typeParameterNames(parent).length > 0);
  return isGeneric ? ', or give the contract a type parameter for it' : ', or make the contract generic';
}

function describe(program: ts.Program, narrowing: Narrowing): Record<string, string> {
  return {
    parameter: code(narrowing.parameter.name.getText()),
    contract: contractName(narrowing.contract),
    accepted: typeIn(program, narrowing.accepted),
    witness: typeIn(program, narrowing.witness),
    mismatch: explain(program, narrowing),
  };
}

function findingOnContract(program: ts.Program, found: NarrowedContract): Finding<MessageId>[] {
  const { member, parameter, narrowings, implementers } = found;
  const [first] = narrowings;
  if (!first) return [];
  const { name, declaredIn } = first.contract;
  const owners = narrowings
    .slice(0, 3)
    .flatMap(({ member: { owner } }) => (ts.isInterfaceDeclaration(owner) ? [] : { owner }));
  const data = {
    ...describe(program, first),
    subject: code(`${declaredIn ?? name}.${textOfName(member.name) ?? ''}`),
    parameter: code(parameter.name.getText()),
    ...(found.property && { accepted: `a narrower ${code(found.property)}` }),
    share: `${narrowings.length === implementers ? 'all' : `${String(narrowings.length)} of`} its ${String(implementers)}`,
    implementers: siblingList(program, owners, narrowings.length),
  };
  const messageId = first.onlyRequires ? 'contractOptional' : 'contractWider';
  return [{ at: parameter.name, cause: parameter, places: narrowings.map(({ at }) => at), messageId, data }];
}

export default defineRule<Options, MessageId>({
  name: 'no-stricter-override-param',
  description: 'Disallow parameters that accept less than their contract does',
  type: 'problem',
  principle: 'L',
  level: 'recommended',
  options: {
    schema: { checkInterfaces: flag('Also report an interface that narrows a method of one that it extends.') },
    defaults: { checkInterfaces: false },
    presets: { strict: { checkInterfaces: true } },
  },
  messages: {
    stricter:
      '{{subject}} takes only {{accepted}} for {{parameter}}, but callers of {{contract}} may pass {{witness}}{{mismatch}}. {{remedy}}{{alternative}}.',
    required:
      '{{subject}} requires {{parameter}}, but callers of {{contract}} may leave it `undefined`. Make it optional{{orDefault}}{{alternative}}.',
    manyStricter:
      '{{subject}} takes only {{accepted}} for {{parameter}}, and so do {{others}}, but callers of {{contract}} may pass {{witness}}{{mismatch}}. {{remedy}} in each{{alternative}}.',
    manyRequired:
      '{{subject}} requires {{parameter}}, and so do {{others}}, but callers of {{contract}} may leave it `undefined`. Make it optional in each{{alternative}}.',
    contractWider:
      '{{subject}} lets callers pass {{witness}} for {{parameter}}, but {{share}} implementations take only {{accepted}}: {{implementers}}. Ask for {{accepted}} here.',
    contractOptional:
      '{{subject}} lets callers leave {{parameter}} `undefined`, but {{share}} implementations require it: {{implementers}}. Require it here.',
  },
  *check(subject, { checkInterfaces }) {
    const { project, file } = subject;
    const { program } = project;
    // A test chooses what its own doubles are called with.
    if (isTestCode(project, file)) return;
    yield* narrowedContractsIn(subject).flatMap((each) => findingOnContract(program, each));

    const interfaces = checkInterfaces ? outlineOf(file).types.filter(ts.isInterfaceDeclaration) : [];
    const narrowings = [
      ...callablesIn(program, file).filter(isMember),
      ...abstractMethodsIn(file),
      ...interfaces.flatMap(signaturesOf),
    ]
      .flatMap((member) => narrowingsOf(program, member))
      .filter((each) => !isReportedOnContract(subject, each));
    for (const { fault, others } of byImplementation(subject, narrowings)) {
      const { owner, name, fn } = fault.member;
      const [one, many] = fault.onlyRequires
        ? (['required', 'manyRequired'] as const)
        : (['stricter', 'manyStricter'] as const);
      const holder = ts.isInterfaceDeclaration(owner) ? owner.name.text : ownerName(owner);
      yield {
        at: fault.at,
        cause: owner,
        places: others.map(({ at }) => at),
        messageId: others.length > 0 ? many : one,
        data: {
          ...describe(program, { ...fault, contract: contractOfAll(program, fault.contract, others) }),
          subject: code([holder, name].filter(Boolean).join('.')),
          others: membersIn(others, name),
          remedy: remedyFor(program, fault),
          orDefault: isFunctionWithBody(fn) ? ' or give it a default value' : '',
          alternative: alternativeTo(program, fault),
        },
      };
    }
  },
});
