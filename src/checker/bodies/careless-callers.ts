import ts from 'typescript';
import { perProgram } from '../cache';
import { mentionsOf } from '../modules/project-mentions';
import { isFunctionWithBody, isWithin, textOfName } from '../syntax/nodes';
import { enclosingCallable } from '../types/callables';
import { symbolAt } from '../types/symbols';
import { swallowsIn } from './swallowed-errors';

function isSwallowed(program: ts.Program, use: ts.Node): boolean {
  const swallows = (node: ts.Node): boolean =>
    isFunctionWithBody(node) && swallowsIn(program, node).some(({ guarded }) => isWithin(use, guarded));
  return ts.findAncestor(use, swallows) !== undefined;
}

/** Whether the program calls a member of a contract, and only in places that drop its failures themselves. */
export const hasOnlyCarelessCallers = perProgram((program, declaration: ts.Declaration): boolean => {
  const name = textOfName(ts.getNameOfDeclaration(declaration));
  const uses = (name === undefined ? [] : mentionsOf(program, name)).filter(
    (each) =>
      ts.isPropertyAccessExpression(each.parent) &&
      each.parent.name === each &&
      // A wrapper or an override that hands the call on has the same callers.
      enclosingCallable(each)?.name !== name &&
      symbolAt(program, each)?.declarations?.includes(declaration),
  );
  return uses.length > 0 && uses.every((each) => isSwallowed(program, each));
});
