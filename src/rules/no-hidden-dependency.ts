import ts from 'typescript';
import { isContainer } from '../checker/modules/concreteness';
import {
  alternativesOf,
  type Filling,
  fillingsOf,
  isGiven,
  isGivenToBase,
  isOnlyHandedOut,
  makerOf,
  productOf,
} from '../checker/state/field-values';
import { outlineOf } from '../checker/syntax/outline';
import { ownerName } from '../checker/types/callables';
import { isDefaultName } from '../checker/words';
import { ioOf } from '../layers/behaviour';
import { isFellowPart, isValue, mayKnowInfrastructure, serviceOf } from '../layers/consumers';
import { type Infrastructure, infrastructureOf } from '../layers/infrastructure';
import type { Project } from '../layers/project';
import { evidenceOf } from './support/evidence';
import { defineRule } from './support/rule';
import { code } from './support/wording';

/** A list, a queue or an emitter that does no I/O is part of the class's state, whichever folder declares it. */
function isCollection(project: Project, { by, symbol }: Infrastructure): boolean {
  return by === 'layer' && symbol !== undefined && isContainer(project.program, symbol) && !ioOf(project, symbol);
}

function obtainedBy(
  project: Project,
  consumer: ts.ClassLikeDeclaration,
  value: ts.Expression,
): Infrastructure | undefined {
  const maker = makerOf(project.program, value);
  if (!maker || isFellowPart(project, consumer, maker) || !infrastructureOf(project, maker)) return undefined;
  // Infrastructure may hand out a plain value, or an object of the domain.
  const product = productOf(project.program, value);
  const source = product?.made ?? maker;
  const isKnownClass = product?.made !== undefined || ts.isNewExpression(value);
  if (!product || (isKnownClass && isValue(project, source))) return undefined;
  const found = serviceOf(project, consumer, source);
  return found && !isCollection(project, found) ? found : undefined;
}

/** The first place where a class fills a field with infrastructure that nobody else can choose. */
function hiddenFilling(
  project: Project,
  consumer: ts.ClassLikeDeclaration,
  [field, fillings]: [string, Filling[]],
): (Filling & { found: Infrastructure }) | undefined {
  const { program } = project;
  const choices = fillings.flatMap(({ nameNode, value }) =>
    alternativesOf(program, value, consumer).map((each) => ({ nameNode, value: each })),
  );
  // A default argument, `given ?? new X()` and a setter all leave the choice to the caller.
  if (choices.some(({ value }) => isGiven(program, value, field, consumer))) return undefined;
  for (const choice of choices) {
    const found = obtainedBy(project, consumer, choice.value);
    if (!found) continue;
    const isReplaceable = isDefaultName(field) || isGivenToBase(program, field, consumer);
    return isReplaceable || isOnlyHandedOut(field, consumer) ? undefined : { ...choice, found };
  }
  return undefined;
}

export default defineRule<object, 'hidden'>({
  name: 'no-hidden-dependency',
  description: 'Disallow classes that obtain their own infrastructure',
  type: 'suggestion',
  principle: 'D',
  level: 'strict',
  messages: {
    hidden:
      '{{owner}} obtains `{{field}}` itself, so its callers and tests cannot pass in another. {{evidence}}. Take it as a constructor parameter.',
  },
  *check({ project, file }) {
    const { program } = project;
    const { classes } = outlineOf(file);
    if (classes.length === 0 || mayKnowInfrastructure(project, file)) return;
    for (const consumer of classes) {
      for (const entry of fillingsOf(consumer)) {
        const hidden = hiddenFilling(project, consumer, entry);
        if (!hidden) continue;
        const name = ownerName(consumer);
        const [owner, evidence] = [name ? code(name) : 'This class', evidenceOf(program, hidden.found)];
        yield {
          at: hidden.nameNode,
          cause: hidden.nameNode.parent,
          messageId: 'hidden',
          data: { owner, field: entry[0], evidence },
        };
      }
    }
  },
});
