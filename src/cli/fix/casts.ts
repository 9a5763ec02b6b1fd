import ts from 'typescript';
import { memo } from '../../checker/cache';
import { commentsInside } from '../../checker/syntax/comments';
import { descendants, hasModifier, isVariableName } from '../../checker/syntax/nodes';
import { castsAround } from '../../checker/usage/partial-callers';
import type { Retyping } from '../../fixes/retype';
import { spotOf } from './spots';

/** The casts that could go: each is a whole argument, or starts a variable that no other file can see. */
export const castsIn = memo((file: ts.SourceFile): ts.AssertionExpression[] =>
  descendants(file, ts.isAssertionExpression).filter((cast) => {
    const { parent } = cast;
    const isLocal = ts.isVariableDeclaration(parent) && !hasModifier(parent, ts.ModifierFlags.Export);
    const comments = (): number => commentsInside(cast).length - commentsInside(castsAround(cast).value).length;
    return (ts.isCallOrNewExpression(parent) || isLocal) && comments() === 0;
  }),
);

export function idOfCast(cast: ts.AssertionExpression): string {
  return `${spotOf(cast)} ${cast.getText()}`;
}

/** Takes away `as T` or `as unknown as T`, and with it an import that nothing else needs. */
export function withoutCast(cast: ts.AssertionExpression): Retyping {
  const { value, casts } = castsAround(cast);
  const edits = [
    { start: cast.getStart(), end: value.getStart(), text: '' },
    { start: value.end, end: cast.end, text: '' },
  ];
  const dropped = casts.flatMap(({ type }) => descendants(type, isVariableName));
  return { text: '', edits, imports: [], dropped, uses: [] };
}
