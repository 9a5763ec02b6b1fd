import ts from 'typescript';
import { commentsInside } from '../../checker/syntax/comments';
import { hasStandardPick } from '../../checker/types/annotations';
import { type Retyping, strandedBy } from '../../fixes/retype';
import { hasMetadata, isRecorded, keepsImportAlive, lacksTypeMark } from '../../fixes/safety/decorator-metadata';
import type { Obstacle } from '../../fixes/safety/obstacle';
import { expectsError, obstacleTo } from '../../fixes/safety/widening';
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
      return `the code at ${place} is under \`@ts-expect-error\``;
    case 'signatureUse':
      return `the code at ${place} may depend on the exact signature`;
    case 'standIn':
      return `the member at ${place} may have to match this signature`;
    case 'leftOutFile':
      return `${obstacle.file}, which the tsconfig leaves out, may call it`;
    case 'jsDoc':
      return `a JSDoc type in ${obstacle.file} may depend on the exact signature`;
    case 'composite':
      return 'other projects may call the exports of a `composite` project';
    case 'exported':
      return 'it is exported, and `fixExported` is off';
  }
}

function changesMetadata(program: ts.Program, { callable, annotations: [own], role, retyping }: Candidate): boolean {
  if (!own || own.picked || !hasMetadata(program, callable.fn)) return false;
  if (isRecorded(program, own.symbol) || (role && isRecorded(program, role.symbol))) return true;
  const [before = '', after = ''] = [own.node.getText(), retyping.text].map((text) => text.split(/[\s.<]/, 1)[0]);
  if (before === after) return false;
  return (
    lacksTypeMark(program, after, own.node) || [before, after].some((name) => keepsImportAlive(program, name, own.node))
  );
}

/** Why a role cannot join the fixes already accepted in the file. */
function importObstacle(program: ts.Program, retyping: Retyping, accepted: Retyping[]): string | undefined {
  const taken = accepted.flatMap(({ imports }) => imports);
  const clash = retyping.imports.find(({ local, symbol }) =>
    taken.some((other) => other.local === local && other.symbol !== symbol),
  );
  if (clash) return `another fix imports a different ${code(clash.local)}`;
  const { noUnusedLocals = false, noUnusedParameters = false } = program.getCompilerOptions();
  const stranded = noUnusedLocals || noUnusedParameters ? strandedBy(program, [...accepted, retyping]) : undefined;
  return stranded && `${code(stranded)} would be left unused`;
}

/** Why the new type may be wrong where it stands, whoever calls the function. */
function localObstacle(program: ts.Program, candidate: Candidate, accepted: Retyping[]): string | undefined {
  const { annotations, role, type, kept, retyping, callable, field } = candidate;
  if (!role && !annotations.every(({ node, picked }) => picked ?? hasStandardPick(program, node))) {
    return '`Pick` means something else in this file';
  }
  if ([...kept].every((key) => (type.getProperty(key)?.flags ?? 0) & ts.SymbolFlags.Optional)) {
    return 'the new type has only optional members, so callers could fail the check for weak types';
  }
  if (changesMetadata(program, candidate)) return 'decorator metadata records this type';
  const rewritten = annotations.flatMap(({ node, keyList }) => (role ? node : (keyList ?? [])));
  if (rewritten.some((node) => commentsInside(node).length > 0)) return 'a comment inside the type would be lost';
  if (!role) return undefined;
  // A role may allow what its subtype forbids, such as writing to a member.
  const user = field ? callable.fn.parent : callable.fn;
  return expectsError(user)
    ? describe(program, { kind: 'expectedError', at: user })
    : importObstacle(program, retyping, accepted);
}

/** What stands in the way of an autofix, in words, given the fixes already accepted in the file. */
export function obstacleOf(
  program: ts.Program,
  candidate: Candidate,
  accepted: Retyping[],
  options: Options,
): string | undefined {
  const local = localObstacle(program, candidate, accepted);
  if (local) return local;
  const obstacle = obstacleTo(program, candidate, options.fixExported);
  return obstacle && describe(program, obstacle);
}
