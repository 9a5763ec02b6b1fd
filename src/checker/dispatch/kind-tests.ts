import ts from 'typescript';
import { contains, isAccess } from '../syntax/nodes';
import { isCapitalised } from '../words';

/** Whether a condition tells kinds of anything apart. A tag that stands for the value may be kept beside it. */
export function tellsKinds(condition: ts.Node): boolean {
  if (ts.isSwitchStatement(condition.parent)) return true;
  return contains(condition, (node) => {
    if (!ts.isBinaryExpression(node)) return false;
    const operator = node.operatorToken.getText();
    if (!/^[!=]==?$/.test(operator)) return operator === 'instanceof';
    return (
      !ts.isTypeOfExpression(node.left) &&
      [node.left, node.right].some(
        (side) =>
          (ts.isStringLiteralLike(side) && side.text !== '') ||
          (isAccess(side) && ts.isIdentifier(side.expression) && isCapitalised(side.expression.text)),
      )
    );
  });
}
