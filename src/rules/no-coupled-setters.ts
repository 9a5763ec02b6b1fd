import { contractsOf } from '../checker/contracts/member-contracts';
import { couplingOf, setterSubject } from '../checker/state/coupled-setters';
import { outlineOf } from '../checker/syntax/outline';
import { callableOf, isMember } from '../checker/types/callables';
import { defineRule } from './support/rule';
import { code, contractName, subjectOf } from './support/wording';

export default defineRule<object, 'coupled'>({
  name: 'no-coupled-setters',
  description: 'Disallow a setter that overwrites the state of another setter of its contract',
  type: 'problem',
  principle: 'L',
  level: 'strict',
  messages: {
    coupled:
      '{{subject}} stores its argument in {{state}}, which {{sibling}} sets, but callers of {{contract}} expect the two to be independent. Give this type a contract of its own, with one setter.',
  },
  *check({ program, file }) {
    for (const member of outlineOf(file).functions.map(callableOf).filter(isMember)) {
      if (!setterSubject(member.name, member.fn)) continue;
      const [found] = contractsOf(program, member).flatMap((contract) => {
        const coupling = couplingOf(program, member, contract);
        return coupling ? { ...coupling, contract } : [];
      });
      if (!found) continue;
      yield {
        at: member.nameNode,
        cause: member.owner,
        messageId: 'coupled',
        data: {
          subject: subjectOf(member),
          state: code(found.state),
          sibling: code(found.sibling),
          contract: contractName(found.contract),
        },
      };
    }
  },
});
