import type ts from 'typescript';
import { ownerName } from '../checker/callables';
import { alternativesOf, fillingsOf, isGiven, makerOf, productOf } from '../checker/fields';
import { outlineOf } from '../checker/outline';
import { mayKnowInfrastructure, serviceOf } from '../layers/consumers';
import type { Infrastructure } from '../layers/infrastructure';
import type { Project } from '../layers/project';
import { createRule } from './support/create-rule';
import { onFile } from './support/on-file';
import { code, evidenceOf } from './support/wording';

function obtainedBy(
  project: Project,
  consumer: ts.ClassLikeDeclaration,
  value: ts.Expression,
): Infrastructure | undefined {
  const maker = makerOf(project.program, value);
  const found = maker && serviceOf(project, consumer, maker);
  // Infrastructure may hand out a plain value, or an object of the domain.
  const product = found && productOf(project.program, value);
  return product?.made ? serviceOf(project, consumer, product.made) : product && found;
}

export default createRule<[], 'hidden'>({
  name: 'no-hidden-dependency',
  meta: {
    type: 'suggestion',
    docs: {
      description: 'Disallow classes that obtain their own infrastructure',
      principle: 'D',
      recommended: 'strict',
      requiresTypeChecking: true,
    },
    schema: [],
    messages: {
      hidden:
        '{{owner}} fills `{{field}}` with a `{{name}}` that it obtains itself, so no caller or test can replace it. `{{name}}` {{evidence}}. Take it as a constructor parameter.',
    },
  },
  create(context) {
    return onFile(context, ({ program, project, file, locOf }) => {
      const { classes } = outlineOf(file);
      if (classes.length === 0 || mayKnowInfrastructure(project, file)) return;
      for (const consumer of classes) {
        for (const [field, fillings] of fillingsOf(consumer)) {
          const values = fillings.flatMap(({ nameNode, value }) =>
            alternativesOf(program, value, consumer).map((each) => ({ nameNode, value: each })),
          );
          // A default argument, `given ?? new X()` and a setter all leave the choice to the caller.
          if (values.some(({ value }) => isGiven(program, value, consumer))) continue;
          const [first] = values.flatMap(({ nameNode, value }) => {
            const found = obtainedBy(project, consumer, value);
            return found ? { nameNode, found } : [];
          });
          if (!first) continue;
          const owner = ownerName(consumer);
          context.report({
            loc: locOf(first.nameNode),
            messageId: 'hidden',
            data: {
              owner: owner ? code(owner) : 'This class',
              field,
              name: first.found.chain[0],
              evidence: evidenceOf(program, first.found),
            },
          });
        }
      }
    });
  },
});
