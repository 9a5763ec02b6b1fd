import ts from 'typescript';
import { isContainer } from '../checker/modules/concreteness';
import {
  alternativesOf,
  type Filling,
  fillingsOf,
  isGiven,
  isGivenToBase,
  isOnlyFallback,
  isOnlyHandedOut,
  isRenewed,
  makerOf,
  productOf,
} from '../checker/state/field-values';
import { type Handling, handlingAt, placesOfMember } from '../checker/state/handling';
import { isEntryPoint, localProductsOf } from '../checker/state/local-products';
import { isNullish, isThis } from '../checker/syntax/nodes';
import { outlineOf } from '../checker/syntax/outline';
import { presentPartsOf } from '../checker/types/annotations';
import { callableOf, enclosingCallable, ownerName } from '../checker/types/callables';
import { isOwn } from '../checker/types/own-or-library';
import { classOf, symbolOfTypeNode } from '../checker/types/symbols';
import { ioOf } from '../layers/behaviour';
import { type Consumer, isFellowPart, isValue, mayKnowInfrastructure, serviceOf } from '../layers/consumers';
import { type Infrastructure, infrastructureOf } from '../layers/infrastructure';
import type { Project } from '../layers/project';
import { sketchedServiceOf } from '../layers/sketched-services';
import { isTestHelper } from '../layers/test-helpers';
import { evidenceOfService, isLeftToImport, type Service } from './support/dependencies';
import { flag } from './support/options';
import { defineRule, type Finding, type Subject } from './support/rule';
import { code, subjectOf } from './support/wording';

interface Options {
  checkLocals: boolean;
  checkSketches: boolean;
}

type MessageId = 'hidden' | 'hiddenAnew' | 'hiddenLocal';

/** A list, a queue or an emitter that does no I/O is part of the class's state, whichever folder declares it. */
function isCollection(project: Project, { by, symbol }: Infrastructure): boolean {
  return by === 'layer' && symbol !== undefined && isContainer(project.program, symbol) && !ioOf(project, symbol);
}

function obtainedBy(
  project: Project,
  consumer: Consumer,
  value: ts.Expression,
  handling: () => Handling,
  { checkSketches }: Options,
): Service | undefined {
  const maker = makerOf(project.program, value);
  if (!maker || isFellowPart(project, consumer, maker)) return undefined;
  const isReal = infrastructureOf(project, maker) !== undefined;
  if (!isReal && !(checkSketches && isOwn(project.program, maker.symbol))) return undefined;
  // Infrastructure may hand out a plain value, or an object of the domain.
  const product = productOf(project.program, value);
  const source = product?.made ?? maker;
  const isKnownClass = product?.made !== undefined || ts.isNewExpression(value);
  if (!product || (isKnownClass && isValue(project, source))) return undefined;
  if (isReal) {
    const found = serviceOf(project, consumer, source, handling);
    return found && !isCollection(project, found) ? found : undefined;
  }
  // What is made around its owner is a part of it, and could not be made first.
  const isPart = ts.isNewExpression(value) && value.arguments?.some(isThis);
  return isKnownClass && !isPart ? sketchedServiceOf(project, consumer, source, handling()) : undefined;
}

/** The first of the places that fill a field or a variable with a service, unless a caller can choose another. */
function hiddenFilling(
  subject: Subject,
  consumer: Consumer,
  [field, fillings]: [string | undefined, Filling[]],
  handling: () => Handling,
  options: Options,
): (Filling & { found: Service }) | undefined {
  const { project } = subject;
  const { program } = project;
  const choices = fillings.flatMap(({ nameNode, value }) =>
    alternativesOf(program, value, consumer).map((each) => ({ nameNode, value: each })),
  );
  // A default argument, `given ?? new X()` and a setter all leave the choice to the caller.
  if (choices.some(({ value }) => isGiven(program, value, field, consumer))) return undefined;
  for (const choice of choices) {
    const found = obtainedBy(project, consumer, choice.value, handling, options);
    if (!found || isLeftToImport(subject, choice.value, choice.nameNode)) continue;
    return { ...choice, found };
  }
  return undefined;
}

function* inFields(
  subject: Subject,
  consumer: ts.ClassLikeDeclaration,
  options: Options,
): Iterable<Finding<MessageId>> {
  const { program } = subject.project;
  for (const [field, fillings] of fillingsOf(consumer)) {
    const handling = (): Handling => handlingAt(placesOfMember(consumer, field));
    const hidden = hiddenFilling(subject, consumer, [field, fillings], handling, options);
    if (!hidden || isOnlyHandedOut(field, consumer)) continue;
    if (isOnlyFallback(program, field, consumer) || isGivenToBase(program, field, consumer)) continue;
    const name = ownerName(consumer);
    const isAnew = [hidden, ...fillings].some((each) => !isNullish(each.value) && isRenewed(field, each, consumer));
    yield {
      at: hidden.nameNode,
      cause: hidden.nameNode.parent,
      messageId: isAnew ? 'hiddenAnew' : 'hidden',
      data: {
        owner: name ? code(name) : 'This class',
        field: code(field),
        evidence: evidenceOfService(program, hidden.found),
      },
    };
  }
}

/** Whether a class reaches I/O through another that its constructor takes. Whoever makes it hides nothing. */
function isGivenItsIo(program: ts.Program, service: Service): boolean {
  const next = service.by === 'behaviour' ? service.links[0]?.symbol : undefined;
  const constructors = classOf(service.symbol)?.members.filter(ts.isConstructorDeclaration) ?? [];
  const taken = constructors.flatMap(({ parameters }) => parameters.flatMap(({ type }) => presentPartsOf(type)));
  return next !== undefined && taken.some((type) => symbolOfTypeNode(program, type) === next);
}

function* inLocals(subject: Subject, options: Options): Iterable<Finding<MessageId>> {
  const { program } = subject.project;
  for (const fn of outlineOf(subject.file).functions) {
    const callable = callableOf(fn);
    if (enclosingCallable(fn)?.fn !== fn || isEntryPoint(callable)) continue;
    const consumer = ts.findAncestor(fn, ts.isClassLike) ?? fn;
    for (const { nameNode, values, handling } of localProductsOf(program, fn)) {
      const fillings = values.map((value) => ({ nameNode, value }));
      const hidden = hiddenFilling(subject, consumer, [undefined, fillings], () => handling, options);
      if (!hidden || isGivenItsIo(program, hidden.found)) continue;
      const data = {
        owner: subjectOf(callable),
        field: code(nameNode.getText()),
        evidence: evidenceOfService(program, hidden.found),
      };
      yield { at: nameNode, cause: nameNode.parent, messageId: 'hiddenLocal', data };
    }
  }
}

export default defineRule<Options, MessageId>({
  name: 'no-hidden-dependency',
  description: 'Disallow classes that obtain their own infrastructure',
  type: 'suggestion',
  principle: 'D',
  level: 'strict',
  options: {
    schema: {
      checkLocals: flag('Report infrastructure that a method or a function makes for its own use.'),
      checkSketches: flag('Count a class that only prints, or whose bodies are only sketched, as infrastructure.'),
    },
    defaults: { checkLocals: false, checkSketches: false },
    presets: { pedantic: { checkLocals: true, checkSketches: true } },
  },
  messages: {
    hidden:
      '{{owner}} obtains {{field}} itself, so its callers and tests cannot pass in another. {{evidence}}. Take it as a constructor parameter.',
    hiddenAnew:
      '{{owner}} obtains {{field}} itself, in a method that may do so on each call, so its callers and tests cannot pass in another. {{evidence}}. Let the class be given a function that makes one.',
    hiddenLocal:
      '{{owner}} obtains {{field}} itself, so its callers and tests cannot pass in another. {{evidence}}. Let it be given a function that makes one, or the object itself if calls can share it.',
  },
  *check(subject, options) {
    const { project, file } = subject;
    const { classes } = outlineOf(file);
    if ((classes.length === 0 && !options.checkLocals) || mayKnowInfrastructure(project, file)) return;
    const findings = classes.flatMap((consumer) => [...inFields(subject, consumer, options)]);
    if (options.checkLocals) findings.push(...inLocals(subject, options));
    if (findings.length > 0 && !isTestHelper(project, file)) yield* findings;
  },
});
