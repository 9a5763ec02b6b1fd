import ts from 'typescript';
import { memo } from '../../checker/cache';
import { mentionsOf } from '../../checker/modules/project-mentions';
import { type Mention, mentionsIn } from '../../checker/syntax/mentions';
import { descendants, isWithin, textOfName } from '../../checker/syntax/nodes';
import { ownerName } from '../../checker/types/callables';
import { isAssignedTo } from '../../checker/usage/parameter-uses';
import { memberAt, referenceAt } from '../../checker/usage/references';

const suppressesErrors = memo(({ text }: ts.SourceFile) => /@ts-(?:ignore|expect-error)/.test(text));

/** The `a` of `a[key]`, of `A[Key]` and of `const { [key]: b } = a`, where the key is not spelled out. */
const indexedIn = memo((file: ts.SourceFile): ts.Node[] =>
  descendants(file, (node): node is ts.Node => {
    const { parent } = node;
    if (ts.isObjectBindingPattern(node)) return node.elements.some(({ propertyName: key }) => key && !textOfName(key));
    if (ts.isSourceFile(node)) return false;
    if (ts.isIndexedAccessTypeNode(parent)) return parent.objectType === node;
    return (
      ts.isElementAccessExpression(parent) &&
      parent.expression === node &&
      !ts.isLiteralExpression(parent.argumentExpression)
    );
  }),
);

/** The places that may reach a private member: its class, a suppressed error, and brackets with any key. */
export function referencesToPrivate(
  program: ts.Program,
  member: ts.NamedDeclaration,
  owner: ts.ClassLikeDeclaration,
): ts.Node[] {
  const name = textOfName(member.name) ?? '';
  const reaches = (mention: Mention): boolean => {
    const { parent } = mention;
    if (ts.isMemberName(mention) && !isWithin(mention, owner) && !suppressesErrors(mention.getSourceFile()))
      return false;
    if (ts.isObjectLiteralElement(parent) && ts.isObjectLiteralExpression(parent.parent)) return isAssignedTo(parent);
    const isLookUp = referenceAt(mention) !== mention || ts.isBindingElement(parent);
    return isLookUp && memberAt(program, mention)?.declarations?.includes(member) === true;
  };
  if (name.startsWith('#')) return mentionsIn(owner.getSourceFile(), name).filter(reaches).map(referenceAt);
  const mentions = mentionsOf(program, name);
  const strings = mentions.filter(ts.isStringLiteralLike);
  // A key travels under the name of the constant or the enum that holds it.
  const holders = strings.map((each) =>
    ts.findAncestor(
      each,
      (at) =>
        ts.isVariableDeclaration(at) ||
        ts.isEnumDeclaration(at) ||
        ts.isTypeAliasDeclaration(at) ||
        (ts.isFunctionLike(at) && 'quit'),
    ),
  );
  const names = [
    ownerName(owner),
    ...holders.map((each) => textOfName((each as ts.NamedDeclaration | undefined)?.name)),
  ];
  const near = [owner, ...strings, ...names.flatMap((each) => (each === undefined ? [] : mentionsOf(program, each)))];
  const hasIt = (node: ts.Node): boolean =>
    program.getTypeChecker().getTypeAtLocation(node).getNonNullableType().getProperty(name)?.valueDeclaration ===
    member;
  const indexed = [...new Set(near.map((each) => each.getSourceFile()))].flatMap(indexedIn).filter(hasIt);
  return [
    ...mentions.filter(reaches).map(referenceAt),
    ...indexed.map(({ parent }) => parent.getLastToken() ?? parent),
  ];
}
