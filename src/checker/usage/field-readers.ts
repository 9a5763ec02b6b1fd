import ts from 'typescript';
import { mentionsOf } from '../modules/project-mentions';
import { isAccess, isPrivate, isVariableName, isWithin, textOfName } from '../syntax/nodes';
import { localSymbolAt } from '../types/symbols';

type Field = ts.PropertyDeclaration | ts.ParameterDeclaration;

/** Whether a mention of a field's name is known to mean something else: a variable, or another class's member. */
function meansOther(program: ts.Program, mention: ts.Node, field: Field): boolean {
  const { parent } = mention;
  if (ts.isStringLiteralLike(mention)) return !ts.isElementAccessExpression(parent) && !ts.isLiteralTypeNode(parent);
  if (isPrivate(field) || isVariableName(mention)) return true;
  if (ts.isPropertyAccessExpression(parent)) return !localSymbolAt(program, mention)?.declarations?.includes(field);
  if (ts.isPropertyDeclaration(parent) || ts.isParameterPropertyDeclaration(parent, parent.parent)) {
    // A subclass may declare the field again.
    return !ts.findAncestor(parent, ts.isClassLike)?.heritageClauses;
  }
  return ts.isVariableDeclaration(parent) || ts.isParameter(parent) || ts.isImportOrExportSpecifier(parent);
}

function isMentionedOutside(program: ts.Program, field: Field, counts: (mention: ts.Node) => boolean): boolean {
  const owner = ts.findAncestor(field, ts.isClassLike);
  return mentionsOf(program, textOfName(field.name) ?? '').some(
    (mention) => counts(mention) && !(owner && isWithin(mention, owner)) && !meansOther(program, mention, field),
  );
}

/** Whether code outside a field's class may depend on the field's type. Brackets reach even a private one. */
export function isSeenOutside(program: ts.Program, field: Field): boolean {
  return isMentionedOutside(program, field, () => true);
}

/** Whether code outside a field's class may take the field's value: by a dot, by brackets or in a pattern. */
export function isReadOutside(program: ts.Program, field: Field): boolean {
  return isMentionedOutside(program, field, ({ parent }) => isAccess(parent) || ts.isBindingElement(parent));
}
