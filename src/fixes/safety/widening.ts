import ts from 'typescript';
import type { Role } from '../../checker/contracts/covering-roles';
import type { NamedType } from '../../checker/types/annotations';
import type { Callable } from '../../checker/types/callables';
import type { Retyping } from '../retype';

/** A parameter that is about to accept more: any object with just some members of its type. */
export interface Widening {
  callable: Callable;
  parameter: ts.ParameterDeclaration;
  /** The private field that changes with it. */
  field?: ts.PropertyDeclaration | ts.ParameterDeclaration;
  annotations: NamedType[];
  /** Its type now, without `null` and `undefined`. */
  type: ts.Type;
  /** The members in use, in declaration order. */
  used: string[];
  /** The members that the new type keeps. */
  kept: ReadonlySet<string>;
  role?: Role;
  retyping: Retyping;
}

/** The first thing about a widening that is not on the list of what is known to be safe. */
export type Doubt =
  | { kind: 'inlineObject' | 'inferredArgument' | 'misfit' | 'expectedError' | 'reference'; at: ts.Node }
  | { kind: 'unreadFile' | 'stranded' | 'importClash'; name: string }
  | {
      kind:
        | 'shadowedPick'
        | 'weakType'
        | 'generic'
        | 'metadata'
        | 'comment'
        | 'layout'
        | 'role'
        | 'inferredType'
        | 'composite'
        | 'exported'
        | 'global';
    };

/** Whether a `@ts-expect-error` stands in a node, on the line above it, or earlier in its statement. */
export function expectsError(node: ts.Node): boolean {
  const { text } = node.getSourceFile();
  const lineAbove = text.lastIndexOf('\n', text.lastIndexOf('\n', node.getStart()) - 1);
  const statement = ts.findAncestor(node, (each) => ts.isStatement(each) || ts.isClassElement(each)) ?? node;
  return text.slice(Math.max(0, Math.min(statement.pos, lineAbove)), node.end).includes('@ts-expect-error');
}

export function isOptional(member: ts.Symbol | undefined): boolean {
  return ((member?.flags ?? 0) & ts.SymbolFlags.Optional) !== 0;
}
