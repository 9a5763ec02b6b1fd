import ts from 'typescript';
import { displayPath } from '../../checker/modules/workspace-roots';
import { mentionsAny, typeParameterNames, valueParameters } from '../../checker/syntax/nodes';
import { isMember } from '../../checker/types/callables';
import { symbolOfClass } from '../../checker/types/heritage';
import { ownFiles } from '../../checker/types/own-or-library';
import { referencesTo } from '../../checker/usage/references';
import { argumentObstacle } from './arguments';
import { type Call, type Callers, callersOf } from './callers';
import { isHarmlessValue } from './function-values';
import { leftOutFileMentioning } from './left-out-files';
import type { Obstacle, Widening } from './obstacle';
import { standInFor } from './stand-ins';
import { bracketReaderOf } from './unnamed-uses';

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

/** Without a member, a field may no longer tell two instances of a generic class apart, and an expected error goes. */
function expectedMismatch(
  program: ts.Program,
  { callable: { owner }, parameter, field }: Widening,
): ts.Node | undefined {
  if (!field || !owner || !ts.isClassLike(owner) || !carriesInference(parameter)) return undefined;
  return referencesTo(program, symbolOfClass(program, owner)).nodes.find(expectsError);
}

/** A checked JavaScript file whose JSDoc holds a type that mentions one of these names. */
function jsDocMentioning(program: ts.Program, names: Iterable<string>): ts.SourceFile | undefined {
  const { allowJs, checkJs } = program.getCompilerOptions();
  const scripts =
    allowJs === true || checkJs ? ownFiles(program).filter(({ fileName }) => /\.[cm]?jsx?$/.test(fileName)) : [];
  return scripts.find(({ text }) => {
    const types = (checkJs ?? text.includes('@ts-check')) ? text.match(/@\w+\s*\{.*(?:typeof|\[['"]).*/g) : null;
    return types?.some((type) => [...names].some((name) => type.includes(name)));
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
  const use = callers.escape ?? callers.others.find(mayBreak) ?? (field && bracketReaderOf(program, field));
  if (use) return { kind: 'signatureUse', at: use };
  const mismatch = expectedMismatch(program, widening);
  if (mismatch) return { kind: 'expectedError', at: mismatch };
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
  const script = jsDocMentioning(program, callers.names);
  if (script) return { kind: 'jsDoc', file: displayPath(program, script) };
  const file = leftOutFileMentioning(program, widening.parameter.getSourceFile(), callers.names);
  return file === undefined ? undefined : { kind: 'leftOutFile', file };
}
