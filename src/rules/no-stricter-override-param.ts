import ts from 'typescript';
import { callablesIn, isBorrowed, isMember } from '../checker/callables';
import { contractsOf } from '../checker/contracts';
import { stricterParameters } from '../checker/parameters';
import { printType } from '../checker/types';
import { createRule } from './support/create-rule';
import { onFile } from './support/on-file';
import { code, contractName, subjectOf } from './support/wording';

export default createRule<[], 'stricter' | 'required'>({
  name: 'no-stricter-override-param',
  meta: {
    type: 'problem',
    docs: {
      description: 'Disallow parameters that accept less than their contract does',
      principle: 'L',
      recommended: 'recommended',
      requiresTypeChecking: true,
    },
    schema: [],
    messages: {
      stricter:
        '{{subject}} takes only {{accepted}} for {{parameter}}, but callers of {{contract}} may pass {{witness}}{{lacks}}. Accept {{allowed}} and narrow it inside, or make the contract generic.',
      required:
        '{{subject}} requires {{parameter}}, but callers of {{contract}} may leave it `undefined`. Make it optional, or give it a default value.',
    },
  },
  create(context) {
    return onFile(context, ({ program, file, locOf }) => {
      const print = (type: ts.Type): string => code(printType(program, type));
      for (const member of callablesIn(program, file).filter(isMember)) {
        const { fn, owner } = member;
        if (!fn.parameters.some(({ type }) => type) || (ts.isClassLike(owner) && !owner.heritageClauses)) continue;
        const reported = new Set<ts.Node>();
        for (const contract of contractsOf(program, member)) {
          for (const { parameter, accepted, allowed, witness, lacks } of stricterParameters(
            program,
            member,
            contract,
          )) {
            const place = isBorrowed(member) ? member.nameNode : parameter.name;
            if (reported.has(place)) continue;
            reported.add(place);
            context.report({
              loc: locOf(place),
              messageId: witness.flags & ts.TypeFlags.Undefined ? 'required' : 'stricter',
              data: {
                subject: subjectOf(member),
                parameter: code(parameter.name.getText()),
                contract: contractName(contract),
                accepted: print(accepted),
                allowed: print(allowed),
                witness: print(witness),
                lacks: lacks ? `, which has no ${code(lacks)}` : '',
              },
            });
          }
        }
      }
    });
  },
});
