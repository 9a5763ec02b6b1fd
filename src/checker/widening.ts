import ts from 'typescript';
import { argumentObstacle } from './arguments';
import { type Callable, isMember } from './callables';
import { type Call, type Callers, callersOf } from './callers';
import { isHarmlessValue } from './function-values';
import { leftOutFileMentioning } from './left-out-files';
import { mentionsOf } from './mentions';
import { standInFor } from './stand-ins';
import { symbolAt } from './symbols';
import { mentionsAny, textOfName, typeParameterNames, valueParameters } from './syntax';

/** A parameter that is about to accept more: any object with just some members of its type. */
export interface Widening {
  callable: Callable;
  parameter: ts.ParameterDeclaration;
  /** Its type now, without `null` and `undefined`. */
  type: ts.Type;
  /** The members that the new type keeps. */
  kept: ReadonlySet<string>;
  /** The private field that changes with it. */
  field?: ts.NamedDeclaration;
}

/** Something that is not known to survive a widening. */
export type Obstacle =
  | { kind: 'inlineObject' | 'inference' | 'badArgument' | 'expectedError' | 'signatureUse' | 'standIn'; at: ts.Node }
  | { kind: 'leftOutFile'; file: string }
  | { kind: 'composite' | 'exported' };

/** Whether callers get their type arguments inferred through the parameter. */
function carriesInference({ type, parent: fn }: ts.ParameterDeclaration): boolean {
  return type !== undefined && mentionsAny(type, typeParameterNames(ts.isConstructorDeclaration(fn) ? fn.parent : fn));
}

/** Whether a `@ts-expect-error` stands in a node, on the line above it, or earlier in its statement. */
export function expectsError(node: ts.Node): boolean {
  const { text } = node.getSourceFile();
  if (!text.includes('@ts-expect-error')) return false;
  const lineAbove = text.lastIndexOf('\n', text.lastIndexOf('\n', node.getStart()) - 1);
  const statement = ts.findAncestor(node, (each) => ts.isStatement(each) || ts.isClassElement(each)) ?? node;
  return text.slice(Math.max(0, Math.min(statement.pos, lineAbove)), node.end).includes('@ts-expect-error');
}

function callObstacle(program: ts.Program, widening: Widening, call: Call, index: number): Obstacle | undefined {
  const { node, args } = call;
  if (expectsError(node)) return { kind: 'expectedError', at: node };
  const hasTypeArguments = node.typeArguments !== undefined || node.expression.kind === ts.SyntaxKind.SuperKeyword;
  if (carriesInference(widening.parameter) && !hasTypeArguments) return { kind: 'inference', at: node };
  const spread = args.findIndex(ts.isSpreadElement);
  const candidates = spread >= 0 && spread <= index ? args.slice(spread) : args.slice(index, index + 1);
  return candidates.map((each) => argumentObstacle(program, widening, each)).find(Boolean);
}

/** `service['field']` reads a private field from anywhere. */
function fieldReader(program: ts.Program, field: ts.NamedDeclaration): ts.Node | undefined {
  const owner = ts.findAncestor(field, ts.isClassLike);
  return mentionsOf(program, textOfName(field.name) ?? '').find((mention) => {
    if (!ts.isStringLiteralLike(mention) || ts.findAncestor(mention, ts.isClassLike) === owner) return false;
    if (!ts.isElementAccessExpression(mention.parent) && !ts.isIndexedAccessTypeNode(mention.parent.parent))
      return false;
    return symbolAt(program, mention)?.declarations?.includes(field) ?? false;
  });
}

function obstacleInProgram(program: ts.Program, widening: Widening, callers: Callers): Obstacle | undefined {
  const { callable, parameter, field } = widening;
  const { initializer } = parameter;
  if (initializer && expectsError(initializer)) return { kind: 'expectedError', at: initializer };
  const inDefault = initializer && argumentObstacle(program, widening, initializer);
  if (inDefault) return inDefault;
  const index = valueParameters(callable.fn).indexOf(parameter);
  for (const call of callers.calls) {
    const obstacle = callObstacle(program, widening, call, index);
    if (obstacle) return obstacle;
  }
  const mayBreak = (node: ts.Node): boolean =>
    carriesInference(parameter) || expectsError(node) || !isHarmlessValue(program, widening, node, index);
  const use = callers.escape ?? callers.others.find(mayBreak) ?? (field && fieldReader(program, field));
  if (use) return { kind: 'signatureUse', at: use };
  const standIn = isMember(callable) ? standInFor(program, callable, index) : undefined;
  return standIn && { kind: 'standIn', at: standIn };
}

/** The first thing in or around the program that is not known to survive a wider parameter. */
export function obstacleTo(program: ts.Program, widening: Widening, mayChangeExports: boolean): Obstacle | undefined {
  const callers = callersOf(program, widening.callable);
  if (callers.isExported && !mayChangeExports) return { kind: 'exported' };
  if (callers.isExported && program.getCompilerOptions().composite) return { kind: 'composite' };
  const obstacle = obstacleInProgram(program, widening, callers);
  if (obstacle || !callers.isExported) return obstacle;
  const file = leftOutFileMentioning(program, widening.parameter.getSourceFile(), callers.names);
  return file === undefined ? undefined : { kind: 'leftOutFile', file };
}
