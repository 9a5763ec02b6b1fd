import ts from 'typescript';
import { memo } from '../../checker/cache';
import { mentionsOf } from '../../checker/modules/project-mentions';
import { type Mention, mentionsIn } from '../../checker/syntax/mentions';
import { isBinary, isWithin, textOfName } from '../../checker/syntax/nodes';
import { memberAt, referenceAt } from '../../checker/usage/references';

const suppressesErrors = memo(({ text }: ts.SourceFile) => /@ts-(?:ignore|expect-error)/.test(text));

/** Whether a string is mere text: it is compared, names something, or goes where any string would do. */
function isText(program: ts.Program, text: ts.StringLiteralLike): boolean {
  const { parent } = text;
  const isCompared = isBinary(
    parent,
    ts.SyntaxKind.EqualsEqualsEqualsToken,
    ts.SyntaxKind.ExclamationEqualsEqualsToken,
  );
  const isName = (parent as ts.NamedDeclaration).name === text || ts.isImportDeclaration(parent);
  if (isCompared || isName || ts.isCaseClause(parent)) return true;
  const expected = program.getTypeChecker().getContextualType(text)?.getNonNullableType();
  return ((expected?.flags ?? 0) & (ts.TypeFlags.String | ts.TypeFlags.Any)) !== 0;
}

/** The places that may reach a private member: its class, brackets, a string that may be a key, a suppressed error. */
export function referencesToPrivate(program: ts.Program, member: ts.NamedDeclaration, owner: ts.Node): ts.Node[] {
  const name = textOfName(member.name) ?? '';
  const reaches = (mention: Mention): boolean => {
    const { parent } = mention;
    const isString = ts.isStringLiteralLike(mention);
    if (mention === member.name) return false;
    if (!isString && !isWithin(mention, owner) && !suppressesErrors(mention.getSourceFile())) return false;
    if (referenceAt(mention) !== mention || ts.isBindingElement(parent)) {
      return memberAt(program, mention)?.declarations?.includes(member) === true;
    }
    return isString && !isText(program, mention);
  };
  const mentions = name.startsWith('#') ? mentionsIn(owner.getSourceFile(), name) : mentionsOf(program, name);
  return mentions.filter(reaches).map(referenceAt);
}
