import ts from 'typescript';
import { mentionsIn } from '../checker/syntax/mentions';
import { hasModifier } from '../checker/syntax/nodes';
import { type Edit, endWithComments, indentOf, insert, merge, replace, styleOf } from './edits';
import {
  bodyOf,
  isSplittable,
  type Part,
  planParts,
  type SplitRequest,
  type Splittable,
  typeParametersFor,
} from './split-plan';

/** The text between a type's braces, cut so that each member has its comments and the white space before it. */
interface Body {
  opening: string;
  members: Map<ts.TypeElement, string>;
  closing: string;
  isOneLine: boolean;
}

function cutBody(declaration: Splittable): Body {
  const { text } = declaration.getSourceFile();
  const elements = bodyOf(declaration);
  const end = (ts.isInterfaceDeclaration(declaration) ? declaration : declaration.type).end - 1;
  const isOneLine = !text.slice(elements.pos, end).includes('\n');
  // On one line, a comment belongs to the member that follows it.
  const start = (isOneLine ? undefined : ts.getTrailingCommentRanges(text, elements.pos)?.at(-1)?.end) ?? elements.pos;
  let at = start;
  const members = elements.map((member): [ts.TypeElement, string] => {
    const from = at;
    at = isOneLine && member !== elements.at(-1) ? member.end : endWithComments(member);
    // A member that shared a line with others may come to stand before a new neighbour.
    const needsSeparator = !/[;,]$/.test(member.getText()) && !/^\s*\n/.test(text.slice(at, end + 1));
    return [member, text.slice(from, member.end) + (needsSeparator ? ';' : '') + text.slice(member.end, at)];
  });
  return {
    opening: text.slice(elements.pos, start),
    members: new Map(members),
    closing: text.slice(at, end),
    isOneLine,
  };
}

function textOf(body: Body, members: readonly ts.TypeElement[]): string {
  const text = members.map((member) => body.members.get(member)).join('');
  return text.replace(/^(?:[ \t]*\r?\n)+(?=[ \t]*\r?\n)/, '');
}

function withArguments(name: string, items: string[]): string {
  return items.length > 0 ? `${name}<${items.join(', ')}>` : name;
}

function referenceTo(declaration: Splittable, part: Part): string {
  const names = typeParametersFor(declaration, part).map(({ name }) => name.text);
  return withArguments(part.name, names);
}

function isExported(declaration: Splittable): boolean {
  const mentions = mentionsIn(declaration.getSourceFile(), declaration.name.text);
  const isListed = mentions.some(({ parent }) => ts.isExportSpecifier(parent) || ts.isExportAssignment(parent));
  return isListed || hasModifier(declaration, ts.ModifierFlags.Export);
}

function declareRole(declaration: Splittable, body: Body, part: Part, prefix: string): string {
  const { eol } = styleOf(declaration.getSourceFile());
  const line = eol + indentOf(declaration);
  const parameters = typeParametersFor(declaration, part).map((each) => each.getText());
  const head = withArguments(part.name, parameters);
  const members = `{${textOf(body, part.members)}${body.isOneLine ? ' ' : line}}`;
  const bases = part.bases.map((base) => referenceTo(declaration, base));
  const text = ts.isInterfaceDeclaration(declaration)
    ? `interface ${head} ${bases.length > 0 ? `extends ${bases.join(', ')} ` : ''}${members}`
    : `type ${head} = ${[...bases, members].join(' & ')};`;
  return eol + line + prefix + text;
}

/** Makes the original compose the roles, and keep whatever they do not take. */
function compose(declaration: Splittable, body: Body, parts: Part[]): Edit[] {
  const moved = new Set(parts.flatMap(({ members }) => members));
  const kept = bodyOf(declaration).filter((member) => !moved.has(member));
  const inner = body.opening + textOf(body, kept) + body.closing;
  const rest = inner.trim() ? [`{${inner}}`] : [];
  const references = parts.map((part) => referenceTo(declaration, part));
  if (!ts.isInterfaceDeclaration(declaration)) return [replace(declaration.type, [...references, ...rest].join(' & '))];
  const braces = { start: declaration.members.pos - 1, end: declaration.end, text: rest[0] ?? '{}' };
  const clause = declaration.heritageClauses?.at(-1);
  const list = references.join(', ');
  return [clause ? insert(clause.end, `, ${list}`) : insert(braces.start, `extends ${list} `), braces];
}

/** Moves a type's members into role interfaces that it then extends, or gives nothing if that might not compile. */
export function splitInterface(
  program: ts.Program,
  declaration: ts.Node,
  request: SplitRequest,
): { edit: Edit; roles: string[] } | undefined {
  if (!isSplittable(program, declaration, request.symbol)) return undefined;
  const parts = planParts(program, declaration, request);
  if (parts.length === 0) return undefined;
  const body = cutBody(declaration);
  const prefix = isExported(declaration) ? 'export ' : '';
  const roles = parts.map((part) => declareRole(declaration, body, part, prefix)).join('');
  const edits = [...compose(declaration, body, parts), insert(endWithComments(declaration), roles)];
  return { edit: merge(declaration.getSourceFile().text, edits), roles: parts.map(({ name }) => name) };
}
