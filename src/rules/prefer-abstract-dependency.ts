import ts from 'typescript';
import { type Role, rolesCovering } from '../checker/contracts/covering-roles';
import { classNamedBy } from '../checker/modules/concreteness';
import type { Provenance } from '../checker/modules/provenance';
import { type Handling, handlingAt, placesOfParameter } from '../checker/state/handling';
import { isEntity } from '../checker/state/records';
import { commentsInside } from '../checker/syntax/comments';
import { type FunctionWithBody, isDecorated } from '../checker/syntax/nodes';
import { outlineOf } from '../checker/syntax/outline';
import { annotationsOf, onlyNameIn } from '../checker/types/annotations';
import { callableOf } from '../checker/types/callables';
import { extendsClauseOf, inheritedType, isErrorClass, symbolOfClass } from '../checker/types/heritage';
import { classOf, nameOf, symbolAt } from '../checker/types/symbols';
import { isReadOutside, isSeenOutside } from '../checker/usage/field-readers';
import { directHeirsOf } from '../checker/usage/heirs';
import { neededBy, type Uses, usesOf } from '../checker/usage/parameter-uses';
import { referencesTo } from '../checker/usage/references';
import type { Edit } from '../fixes/edits';
import { applyRetypings, strandedBy, toRole } from '../fixes/retype';
import { type Consumer, isFellowProvider, isValue, mayKnowInfrastructure, serviceOf } from '../layers/consumers';
import { isPort, portOf } from '../layers/infrastructure';
import type { Project } from '../layers/project';
import { type SketchedService, sketchedServiceOf } from '../layers/sketched-services';
import { isTestHelper } from '../layers/test-helpers';
import { evidenceOfService, isLeftToImport } from './support/dependencies';
import { flag } from './support/options';
import { defineRule, type Subject } from './support/rule';
import { code, codeList } from './support/wording';

interface Options {
  checkFunctions: boolean;
  checkSketches: boolean;
}

/** A parameter that is typed as a concrete infrastructure class. */
interface Dependency {
  consumer: Consumer;
  isSketch: boolean;
  parameter: ts.ParameterDeclaration;
  evidence: string;
  symbol: ts.Symbol | undefined;
  /** What the class does with it, and the members that this needs, where those are known. */
  uses: Uses | undefined;
  needed: Set<string> | undefined;
  /** The same members, where they are worth listing. */
  listed: Set<string> | undefined;
}

/** The base class asks for the concrete type, so the choice is not this class's. */
function isChosenByBase(program: ts.Program, consumer: Consumer, { keys, handovers, field }: Uses): boolean {
  const base = ts.isClassLike(consumer) ? extendsClauseOf(consumer) : undefined;
  const inherited = base && field && inheritedType(program, base).getProperty(field.name.getText());
  if (inherited)
    return classOf(program.getTypeChecker().getTypeOfSymbol(inherited).getNonNullableType().getSymbol()) !== undefined;
  const toBase = handovers.filter(({ call }) => call.expression.kind === ts.SyntaxKind.SuperKeyword);
  return keys.size === 0 && !field && toBase.length > 0;
}

/** The name that gives a parameter its type: in its annotation, or else in its default `new X()`. */
function typeNameOfParameter({ type, initializer }: ts.ParameterDeclaration): ts.Node | undefined {
  if (type) return onlyNameIn(type);
  return initializer && ts.isNewExpression(initializer) ? initializer.expression : undefined;
}

function sketchTakenBy(
  project: Project,
  consumer: Consumer,
  named: Provenance,
  handling: Handling,
): SketchedService | undefined {
  const { program } = project;
  const found = sketchedServiceOf(project, consumer, named, handling);
  // A class with subclasses is the abstraction already.
  if (!found || directHeirsOf(program, program.getTypeChecker().getDeclaredTypeOfSymbol(found.symbol)).length > 0)
    return undefined;
  // An entity that is given classes for its output has its data apart from its I/O, which is a cure in itself.
  return ts.isClassLike(consumer) && isEntity(program, consumer) ? undefined : found;
}

function dependencyOf(
  subject: Subject,
  consumer: Consumer,
  parameter: ts.ParameterDeclaration,
  { checkSketches }: Options,
): Dependency | undefined {
  const { project } = subject;
  const { program } = project;
  const written = typeNameOfParameter(parameter);
  const named = written && classNamedBy(program, written);
  if (!named) return undefined;
  const handling = (): Handling => handlingAt(placesOfParameter(program, parameter));
  const found =
    serviceOf(project, consumer, named, handling) ??
    (checkSketches ? sketchTakenBy(project, consumer, named, handling()) : undefined);
  if (!found || isValue(project, named) || isLeftToImport(subject, written, parameter.name)) return undefined;
  // An error takes the thing that it is about, and does no work with it. Nor does a function that only hands it on.
  const isIdler = ts.isClassLike(consumer)
    ? isErrorClass(program, symbolOfClass(program, consumer))
    : handling().members.length === 0;
  if (isIdler) return undefined;
  const uses = usesOf(program, parameter, true);
  if (uses && isChosenByBase(program, consumer, uses)) return undefined;
  const type = program.getTypeChecker().getTypeAtLocation(parameter).getNonNullableType();
  const evidence = evidenceOfService(program, found, written.getText().replace(/.*\./s, ''));
  const needed = uses && neededBy(program, uses, type);
  // A callee that asks for the class itself needs all of it, which says nothing about a port.
  const isAll = uses?.handovers.length && needed?.size === type.getProperties().length;
  return {
    consumer,
    isSketch: found.by === 'sketch',
    parameter,
    evidence,
    symbol: named.symbol,
    uses,
    needed,
    listed: isAll ? undefined : needed,
  };
}

/** The smallest contract that covers every use, or the widest where there is no use to go by. */
function portFor(project: Project, { parameter, needed }: Dependency): Role | undefined {
  const [annotation] = annotationsOf(project.program, parameter, undefined) ?? [];
  if (!needed || !annotation) return undefined;
  const roles = rolesCovering(project.program, annotation.whole, needed);
  return roles
    .filter(({ symbol, members }) => members.length > 0 && isPort(project, symbol))
    .at(needed.size > 0 ? 0 : -1);
}

/** The same for a parameter without an annotation, where there is nothing to rewrite and only a name is needed. */
function inferredPortFor(project: Project, { parameter, symbol, needed }: Dependency): ts.Symbol | undefined {
  const port = symbol && !parameter.type ? portOf(project, symbol) : undefined;
  const type = port && project.program.getTypeChecker().getDeclaredTypeOfSymbol(port);
  return type && needed && [...needed].every((key) => type.getProperty(key)) ? port : undefined;
}

/** Whether some type is computed from a class's constructor, as `ConstructorParameters<typeof X>` is. */
function isSignatureRead(program: ts.Program, consumer: ts.ClassLikeDeclaration): boolean {
  const symbol = consumer.name && symbolAt(program, consumer.name);
  return !!symbol && referencesTo(program, symbol).nodes.some(({ parent }) => ts.isTypeQueryNode(parent));
}

/** The edit that switches to a port, where it is known to compile and to leave the program's behaviour alone. */
function switchTo(program: ts.Program, role: Role, { parameter, uses }: Dependency): Edit | undefined {
  const { parent: constructor } = parameter;
  // A function's type may be named, passed or overloaded anywhere, which is not looked into here.
  if (!ts.isConstructorDeclaration(constructor)) return undefined;
  // Under decorators the class is the injection token.
  if (isDecorated(constructor) || isSignatureRead(program, constructor.parent)) return undefined;
  if (uses?.field && isSeenOutside(program, uses.field)) return undefined;
  const annotations = annotationsOf(program, parameter, uses?.field)?.map(({ node }) => node) ?? [];
  if (annotations.some((node) => commentsInside(node).length > 0)) return undefined;
  const retyping = toRole(program, annotations, role);
  if (!retyping || (program.getCompilerOptions().noUnusedLocals && strandedBy(program, [retyping]))) return undefined;
  return applyRetypings(program, parameter.getSourceFile(), [retyping]);
}

/** The members that a new port would need, in words: all of them, or those that the class is seen to use. */
function needsOf({ uses, listed }: Dependency): string {
  if (listed?.size) return `with ${codeList([...listed])}`;
  return uses?.keys.size ? `with at least ${codeList([...uses.keys])}` : 'for what this class needs of it';
}

/** Whether no member of a dependency is used, in its class or through its field, so that a port would be empty. */
function isIdle(program: ts.Program, { uses, isSketch }: Dependency): boolean {
  // The user of a sketch is often a sketch too, whose calls are still to be written.
  if (isSketch || !uses || uses.keys.size > 0 || uses.handovers.length > 0) return false;
  return !uses.field || !isReadOutside(program, uses.field);
}

/** A function with a name of its own. What a method or a callback takes is often somebody else's choice. */
function isPlain(fn: FunctionWithBody): boolean {
  const { declaration, owner } = callableOf(fn);
  return !owner && (ts.isFunctionDeclaration(fn) || (ts.isVariableDeclaration(declaration) && !declaration.type));
}

export default defineRule<Options, 'usePort' | 'declarePort' | 'removeDependency' | 'switchToPort'>({
  name: 'prefer-abstract-dependency',
  description: 'Require constructors to take abstractions in place of concrete infrastructure',
  type: 'suggestion',
  principle: 'D',
  level: 'strict',
  hasSuggestions: true,
  options: {
    schema: {
      checkFunctions: flag('Check the parameters of plain functions too.'),
      checkSketches: flag('Count a class that only prints, or whose bodies are only sketched, as infrastructure.'),
    },
    defaults: { checkFunctions: false, checkSketches: false },
    presets: { pedantic: { checkFunctions: true, checkSketches: true } },
  },
  messages: {
    usePort: '{{parameter}} has a concrete type. {{evidence}}. {{port}} covers every use of it here: depend on that.',
    declarePort:
      '{{parameter}} has a concrete type. {{evidence}}. Declare an interface {{needs}}, and depend on that.{{token}}',
    removeDependency: '{{parameter}} has a concrete type. {{evidence}}. This class uses no member of it: remove it.',
    switchToPort: 'Change the type to {{port}}.',
  },
  *check(subject, options) {
    const { project, file } = subject;
    const { program } = project;
    const { classes, functions } = outlineOf(file);
    if ((classes.length === 0 && !options.checkFunctions) || mayKnowInfrastructure(project, file)) return;
    const dependencies = functions.flatMap((fn) => {
      const consumer = ts.isConstructorDeclaration(fn) ? fn.parent : options.checkFunctions && isPlain(fn) && fn;
      return consumer
        ? fn.parameters.flatMap((parameter) => dependencyOf(subject, consumer, parameter, options) ?? [])
        : [];
    });
    if (dependencies.length === 0 || isTestHelper(project, file)) return;
    for (const dependency of dependencies) {
      const {
        evidence,
        parameter: { name },
      } = dependency;
      const [at, parameter] = [name, code(name.getText())];
      const role = portFor(project, dependency);
      const contract = role?.symbol ?? inferredPortFor(project, dependency);
      if (!contract) {
        const { consumer, symbol } = dependency;
        if (ts.isClassLike(consumer) && isFellowProvider(project, consumer, symbol)) continue;
        const token = isDecorated(dependency.parameter.parent)
          ? ' A container also needs a token for it, such as an abstract class.'
          : '';
        const messageId = isIdle(program, dependency) ? 'removeDependency' : 'declarePort';
        yield { at, cause: at.parent, messageId, data: { parameter, evidence, needs: needsOf(dependency), token } };
        continue;
      }
      const port = code(nameOf(contract));
      const edit = role && switchTo(program, role, dependency);
      yield {
        at,
        cause: at.parent,
        messageId: 'usePort',
        data: { parameter, evidence, port },
        suggestions: edit ? [{ messageId: 'switchToPort', data: { port }, edit }] : [],
      };
    }
  },
});
