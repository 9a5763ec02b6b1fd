import type ts from 'typescript';
import type { Doubt } from '../../fixes/safety/widening';
import { placeOf } from '../support/wording';

const REASONS: Record<Doubt['kind'], string> = {
  shadowedPick: '`Pick` means something else in this file',
  weakType: 'the new type has only optional members, so callers could fail the check for weak types',
  generic: 'type arguments may be inferred or compared through this parameter',
  metadata: 'decorator metadata records this type',
  comment: 'a comment inside the type would be lost',
  layout: 'the type spans lines, which can decide how the JavaScript around it is laid out',
  role: 'the role is not known to behave exactly as this type does',
  inferredType: 'the type of a member in use, or a type predicate, is inferred and could change',
  importClash: 'another fix imports a different `%`',
  stranded: '`%` would be left unused',
  expectedError: 'the code at % is under `@ts-expect-error`',
  inlineObject: 'the inline object at % is checked against the exact type',
  inferredArgument: 'the argument at % may take its type from the parameter',
  misfit: 'the argument at % is not known to fit the new type',
  reference: 'the code at % may depend on the exact signature',
  unreadFile: '% may use it, and the compiler does not see that file here',
  composite: 'other projects may call the exports of a `composite` project',
  global: 'it is global, so any script may use it',
  exported: 'it is exported, and `fixExported` is off',
};

export function describeDoubt(program: ts.Program, doubt: Doubt): string {
  const detail = 'at' in doubt ? placeOf(program, doubt.at) : 'name' in doubt ? doubt.name : '';
  return REASONS[doubt.kind].replace('%', () => detail);
}
