import ts from 'typescript';
import { perProgram } from '../cache';
import { mentionsOf } from '../modules/project-mentions';
import { nameOf, symbolAt } from '../types/symbols';

/** The mentions of a type in the results of functions and in the annotations of fields. */
const keptMentionsOf = perProgram((program, symbol: ts.Symbol): ts.Node[] =>
  mentionsOf(program, nameOf(symbol)).flatMap((mention) => {
    let type: ts.Node = mention;
    while (ts.isTypeNode(type.parent)) type = type.parent;
    const { parent } = type;
    const keeps = ts.isFunctionLike(parent) || ts.isPropertyDeclaration(parent) || ts.isPropertySignature(parent);
    const isKept = keeps && parent.type === type && !ts.isFunctionTypeNode(type);
    return isKept && symbolAt(program, mention) === symbol ? mention : [];
  }),
);

/** Whether the project returns values of a type, or holds them in fields. */
export function isKept(program: ts.Program, symbol: ts.Symbol): boolean {
  return keptMentionsOf(program, symbol).length > 0;
}

/** Whether the project returns or holds lists of a type. */
export function isKeptInLists(program: ts.Program, symbol: ts.Symbol): boolean {
  const isList = (node: ts.Node): boolean =>
    ts.isArrayTypeNode(node) ||
    (ts.isTypeReferenceNode(node) && /^(?:Readonly)?(?:Array|Set)$/.test(node.typeName.getText()));
  return keptMentionsOf(program, symbol).some(({ parent }) => isList(parent.parent));
}
