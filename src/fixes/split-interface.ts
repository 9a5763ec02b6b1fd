import ts from 'typescript';
import { heritageOf, inheritedType } from '../checker/heritage';
import { mentionsIn } from '../checker/mentions';
import { contains, hasModifier, mentionsAny, textOfName, typeParameterNames } from '../checker/syntax';
import type { UsageSplit } from '../checker/usage-groups';
import { type Edit, endWithComments, indentOf, insert, merge, replace, styleOf } from './edits';
import { freeName, namesForGroup } from './role-names';

type Splittable = ts.InterfaceDeclaration | (ts.TypeAliasDeclaration & { type: ts.TypeLiteralNode });

interface Part {
  name: string;
  keys: string[];
  bases: Part[];
}

function keyOf({ name }: ts.TypeElement): string | undefined {
  return name && (textOfName(name) ?? name.getText());
}

function bodyOf(declaration: Splittable): ts.NodeArray<ts.TypeElement> {
  return ts.isInterfaceDeclaration(declaration) ? declaration.members : declaration.type.members;
}

function canSplit(program: ts.Program, declaration: ts.Node, symbol: ts.Symbol): declaration is Splittable {
  const isAlias = ts.isTypeAliasDeclaration(declaration) && ts.isTypeLiteralNode(declaration.type);
  if (!isAlias && !ts.isInterfaceDeclaration(declaration)) return false;
  if (
    symbol.declarations?.some(
      (each) => each !== declaration && (ts.isInterfaceDeclaration(each) || ts.isClassLike(each)),
    )
  )
    return false;
  const members = bodyOf(declaration as Splittable);
  const bases = heritageOf(declaration).map((node) => inheritedType(program, node));
  // An interface cannot extend two types that declare one member differently.
  if (
    members.some((member) =>
      bases.some((base) =>
        base
          .getProperties()
          .some(({ name }) => name === keyOf(member) || (name.startsWith('__@') && keyOf(member)?.startsWith('['))),
      ),
    )
  )
    return false;
  // In a role, `this` has only the role's members: it can be returned or taken, but not indexed or passed to a type.
  const needsWholeThis = (node: ts.Node): boolean =>
    ts.isThisTypeNode(node) &&
    !ts.isFunctionLike(node.parent) &&
    !ts.isParameter(node.parent) &&
    !ts.isTypePredicateNode(node.parent) &&
    !/^Promise</.test(node.parent.getText());
  return !members.some((member) => contains(member, needsWholeThis));
}

function chunks(keys: string[], counted: ReadonlySet<string>, max: number): string[][] {
  const weight = keys.filter((key) => counted.has(key)).length;
  const size = Math.ceil(weight / Math.max(1, Math.ceil(weight / max)));
  const found: string[][] = [];
  for (const key of keys) {
    const last = found.at(-1);
    if (last && (!counted.has(key) || last.filter((each) => counted.has(each)).length < size)) last.push(key);
    else found.push([key]);
  }
  return found;
}

function planParts(
  program: ts.Program,
  declaration: Splittable,
  split: UsageSplit,
  counted: ReadonlySet<string>,
  max: number,
): Part[] {
  const typeName = declaration.name.text;
  const own = [...new Set(bodyOf(declaration).flatMap((member) => keyOf(member) ?? []))];
  const taken = new Set<string>();
  const partsFor = (keys: string[], names: (keys: string[]) => string[]): Part[] =>
    chunks(
      own.filter((key) => keys.includes(key)),
      counted,
      max,
    ).map((each) => ({
      name: freeName(program, declaration, names(each), taken),
      keys: each,
      bases: [],
    }));
  const shared = partsFor(split.shared, () => [`${typeName}Core`]);
  const groups = split.groups.flatMap(({ members, users }) => {
    const parts = partsFor(members, (keys) =>
      namesForGroup(
        typeName,
        keys,
        users.map(({ name }) => name),
      ),
    );
    // A caller that also needs shared members can then still name a single role.
    const bases = shared.filter(({ keys }) => users.some((user) => keys.some((key) => user.members.has(key))));
    const size = (part: Part): number =>
      [part, ...bases].flatMap(({ keys }) => keys).filter((key) => counted.has(key)).length;
    return parts.map((part) => ({ ...part, bases: size(part) <= max ? bases : [] }));
  });
  const placed = [...shared, ...groups].flatMap(({ keys }) => keys);
  const rest = own.filter((key) => counted.has(key) && !placed.includes(key));
  return [
    ...shared,
    ...groups,
    ...partsFor(rest, (keys) => [...namesForGroup(typeName, keys, []).slice(0, -1), `${typeName}Extras`]),
  ];
}

/** The type parameters that a part's members need, with those that their constraints and defaults need. */
function typeParametersFor(declaration: Splittable, part: Part): ts.TypeParameterDeclaration[] {
  const keys = [part, ...part.bases].flatMap((each) => each.keys);
  const users = new Set<ts.Node>(bodyOf(declaration).filter((member) => keys.includes(keyOf(member) ?? '')));
  const all = declaration.typeParameters ?? [];
  for (const user of users) {
    const shadowed = typeParameterNames(user);
    for (const each of all)
      if (!shadowed.includes(each.name.text) && mentionsAny(user, [each.name.text])) users.add(each);
  }
  return all.filter((each) => users.has(each));
}

/** Moves a type's members into role interfaces that it then extends, or gives nothing if that might not compile. */
export function splitInterface(
  program: ts.Program,
  declaration: ts.Node,
  plan: { symbol: ts.Symbol; split: UsageSplit; counted: ReadonlySet<string>; max: number },
): { edit: Edit; roles: string[] } | undefined {
  if (!canSplit(program, declaration, plan.symbol)) return undefined;
  const file = declaration.getSourceFile();
  const { eol } = styleOf(file);
  const members = bodyOf(declaration);
  const parts = planParts(program, declaration, plan.split, plan.counted, plan.max);
  const isInterface = ts.isInterfaceDeclaration(declaration);
  const indent = indentOf(declaration);
  const isOneLine = !file.text.slice(members.pos, declaration.end).includes('\n');

  // Each member owns the text from the end of the one before, so its comments travel with it.
  const opening = ts.getTrailingCommentRanges(file.text, members.pos)?.findLast(() => !isOneLine)?.end ?? members.pos;
  const ends = members.map((member, index) =>
    isOneLine && index < members.length - 1 ? member.end : endWithComments(member),
  );
  const textOf = (keep: (key: string) => boolean): string => {
    const texts = members.flatMap((member, index) => {
      const text = file.text.slice(ends[index - 1] ?? opening, ends[index]);
      return keep(keyOf(member) ?? '')
        ? text.includes('\n') || /[;,]$/.test(member.getText())
          ? text
          : `${text};`
        : [];
    });
    return texts.join('').replace(/^(?:[ \t]*\r?\n)+(?=[ \t]*\r?\n)/, '');
  };
  const listOf = (items: string[]): string => (items.length > 0 ? `<${items.join(', ')}>` : '');
  const referenceTo = (part: Part): string =>
    part.name + listOf(typeParametersFor(declaration, part).map(({ name }) => name.text));
  const isExported =
    hasModifier(declaration, ts.ModifierFlags.Export) ||
    mentionsIn(file, declaration.name.text).some(
      ({ parent }) => ts.isExportSpecifier(parent) || ts.isExportAssignment(parent),
    );
  const roles = parts.map((part) => {
    const head = part.name + listOf(typeParametersFor(declaration, part).map((each) => each.getText()));
    const body = `{${textOf((key) => part.keys.includes(key))}${isOneLine ? ' ' : eol + indent}}`;
    const bases = part.bases.map(referenceTo);
    const text = isInterface
      ? `interface ${head} ${bases.length > 0 ? `extends ${bases.join(', ')} ` : ''}${body}`
      : `type ${head} = ${[...bases, body].join(' & ')};`;
    return `${eol}${eol}${indent}${isExported ? 'export ' : ''}${text}`;
  });

  const left = textOf((key) => !parts.some(({ keys }) => keys.includes(key)));
  const closing = file.text.slice(ends.at(-1), (isInterface ? declaration : declaration.type).end - 1);
  const inner = file.text.slice(members.pos, opening) + left + closing;
  const body = inner.trim() ? `{${inner}}` : '{}';
  const references = parts.map(referenceTo);
  const edits = [insert(endWithComments(declaration), roles.join(''))];
  if (isInterface) {
    const clause = declaration.heritageClauses?.at(-1);
    const list = references.join(', ');
    edits.push({ start: members.pos - 1, end: declaration.end, text: clause ? body : `extends ${list} ${body}` });
    if (clause) edits.push(insert(clause.end, `, ${list}`));
  } else edits.push(replace(declaration.type, [...references, ...(inner.trim() ? [body] : [])].join(' & ')));
  return { edit: merge(file.text, edits), roles: parts.map(({ name }) => name) };
}
