import type ts from 'typescript';
import type { Callable } from '../../checker/types/callables';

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
  | { kind: 'leftOutFile' | 'jsDoc'; file: string }
  | { kind: 'composite' | 'exported' };
