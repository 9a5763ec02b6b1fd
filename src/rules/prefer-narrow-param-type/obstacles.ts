import ts from 'typescript';
import { hasStandardPick } from '../../checker/annotations';
import { commentsInside } from '../../checker/comments';
import { isDecorated } from '../../checker/syntax';
import { isCallable } from '../../checker/types';
import { type Obstacle, obstacleTo } from '../../checker/widening';
import { type Retyping, strandedBy } from '../../fixes/retype';
import { code, placeOf } from '../support/wording';
import type { Candidate, Options } from './candidates';

function describe(program: ts.Program, obstacle: Obstacle): string {
  const place = 'at' in obstacle ? placeOf(program, obstacle.at) : '';
  switch (obstacle.kind) {
    case 'inlineObject':
      return `the inline object at ${place} would have excess properties`;
    case 'inference':
      return `types are inferred through this parameter at ${place}`;
    case 'badArgument':
      return `the argument at ${place} is not known to fit the new type`;
    case 'expectedError':
      return `the call at ${place} is under \`@ts-expect-error\``;
    case 'signatureUse':
      return `the code at ${place} may depend on the exact signature`;
    case 'namesake':
      return `the member at ${place} may have to match this signature`;
    case 'leftOutFile':
      return `${obstacle.file}, which the tsconfig leaves out, may call it`;
    case 'composite':
      return 'other projects may call the exports of a `composite` project';
    case 'exported':
      return 'it is exported, and `fixExported` is off';
    case 'partialProgram':
      return 'the parser gave a program of this file alone, so callers cannot be seen';
  }
}

/** Why the new type may be wrong where it stands, whoever calls the function. */
function localObstacle(program: ts.Program, candidate: Candidate, accepted: Retyping[]): string | undefined {
  const { annotations, role, type, kept, retyping, callable } = candidate;
  if ([...kept].every((key) => (type.getProperty(key)?.flags ?? 0) & ts.SymbolFlags.Optional)) {
    return 'the new type has only optional members, so callers could fail the check for weak types';
  }
  const { emitDecoratorMetadata, noUnusedLocals, noUnusedParameters } = program.getCompilerOptions();
  const isValue = annotations.some(({ symbol }) => symbol.flags & ts.SymbolFlags.Value);
  const mayShow =
    isCallable(type) ||
    type.getProperty('then') !== undefined ||
    (isValue && annotations.some(({ symbol }) => isCallable(program.getTypeChecker().getTypeOfSymbol(symbol))));
  if (
    emitDecoratorMetadata &&
    isDecorated(callable.fn) &&
    (mayShow || (role && role.symbol.flags & ts.SymbolFlags.Value))
  ) {
    return 'decorator metadata records this type';
  }
  if (annotations.some(({ node, picked }) => (role ?? picked) && commentsInside(node).length > 0)) {
    return 'a comment inside the type would be lost';
  }
  const stranded =
    role && (noUnusedLocals || noUnusedParameters) ? strandedBy(program, [...accepted, retyping]) : undefined;
  return stranded && `${code(stranded)} would be left unused`;
}

/** Whether the new type can be written at all. */
export function isWritable(program: ts.Program, { annotations, role }: Candidate): boolean {
  return role !== undefined || annotations.every(({ node }) => hasStandardPick(program, node));
}

/** What stands in the way of an autofix, in words, given the fixes already accepted in the file. */
export function obstacleOf(
  program: ts.Program,
  candidate: Candidate,
  accepted: Retyping[],
  options: Options,
): string | undefined {
  if (!isWritable(program, candidate)) return '`Pick` means something else in this file';
  const local = localObstacle(program, candidate, accepted);
  const obstacle = local ? undefined : obstacleTo(program, candidate, options.fixExported);
  return local ?? (obstacle && describe(program, obstacle));
}
