import { callableOf, isMember } from '../checker/callables';
import { contractsOf } from '../checker/contracts';
import { outlineOf } from '../checker/outline';
import { couplingOf, setterSubject } from '../checker/setters';
import { createRule } from './support/create-rule';
import { onFile } from './support/on-file';
import { contractName, subjectOf } from './support/wording';

export default createRule<[], 'coupled'>({
  name: 'no-coupled-setters',
  meta: {
    type: 'problem',
    docs: {
      description: 'Disallow a setter that overwrites the state of another setter of its contract',
      principle: 'L',
      recommended: 'strict',
      requiresTypeChecking: true,
    },
    schema: [],
    messages: {
      coupled:
        '{{subject}} stores its argument in `{{state}}`, which `{{sibling}}` sets, but callers of {{contract}} expect the two to be independent. Give this type a contract of its own, with one setter.',
    },
  },
  create(context) {
    return onFile(context, ({ program, file, locOf }) => {
      for (const member of outlineOf(file).functions.map(callableOf).filter(isMember)) {
        if (!setterSubject(member.name, member.fn)) continue;
        const [found] = contractsOf(program, member).flatMap((contract) => {
          const coupling = couplingOf(program, member, contract);
          return coupling ? { ...coupling, contract } : [];
        });
        if (!found) continue;
        context.report({
          loc: locOf(member.nameNode),
          messageId: 'coupled',
          data: {
            subject: subjectOf(member),
            state: found.state,
            sibling: found.sibling,
            contract: contractName(found.contract),
          },
        });
      }
    });
  },
});
