import ts from 'typescript';
import { append } from '../checker/cache';
import { contains, hasModifier, mentionsAny, textOfName, typeParameterNames } from '../checker/syntax/nodes';
import { heritageOf, inheritedType } from '../checker/types/heritage';
import { membersOf } from '../checker/types/members';
import type { UsageSplit } from '../checker/usage/usage-groups';
import { namerAt, namesForGroup } from './role-names';

export type Splittable = ts.InterfaceDeclaration | (ts.TypeAliasDeclaration & { type: ts.TypeLiteralNode });

/** A type to split, and how its callers use it. */
export interface SplitRequest {
  symbol: ts.Symbol;
  split: UsageSplit;
  /** The members that weigh against `max`. */
  counted: ReadonlySet<string>;
  max: number;
}

/** One role to extract. */
export interface Part {
  name: string;
  members: ts.TypeElement[];
  bases: Part[];
}

function keyOf({ name }: ts.TypeElement): string {
  return name ? (textOfName(name) ?? name.getText()) : '';
}

export function bodyOf(declaration: Splittable): ts.NodeArray<ts.TypeElement> {
  return ts.isInterfaceDeclaration(declaration) ? declaration.members : declaration.type.members;
}

/** In a role, `this` has only the role's members. It can be returned or taken, but not indexed or constrained. */
function needsWholeThis(node: ts.Node): boolean {
  if (!ts.isThisTypeNode(node)) return false;
  const { parent } = node;
  const isHarmless = ts.isTypeReferenceNode(parent) && /^(?:Promise|Array|Partial)$/.test(parent.typeName.getText());
  return ts.isIndexedAccessTypeNode(parent) || (ts.isTypeReferenceNode(parent) && !isHarmless);
}

/** Whether moving a type's members into roles is known to compile. */
export function isSplittable(program: ts.Program, declaration: ts.Node, symbol: ts.Symbol): declaration is Splittable {
  if (ts.isTypeAliasDeclaration(declaration)) {
    // An alias becomes an intersection, which cannot carry variance annotations.
    const hasVariance = declaration.typeParameters?.some((each) =>
      hasModifier(each, ts.ModifierFlags.In | ts.ModifierFlags.Out),
    );
    return ts.isTypeLiteralNode(declaration.type) && !hasVariance;
  }
  if (!ts.isInterfaceDeclaration(declaration) || contains(declaration, needsWholeThis)) return false;
  const isMerged = symbol.declarations?.some((each) => each !== declaration && ts.isInterfaceDeclaration(each));
  // An interface cannot extend two types that declare one member differently.
  const inherited = heritageOf(declaration).flatMap((node) => membersOf(program, inheritedType(program, node)));
  const own = new Set(declaration.members.map(keyOf));
  return !isMerged && !inherited.some(({ name }) => own.has(name));
}

/**
 * A role for each group, and one for the members that they share. What is left gets a role too if one can hold it, so
 * that the type only composes. Otherwise it stays, since nothing tells where to cut it.
 */
export function planParts(program: ts.Program, declaration: Splittable, { split, counted, max }: SplitRequest): Part[] {
  const typeName = declaration.name.text;
  const left = new Map<string, ts.TypeElement[]>();
  for (const member of bodyOf(declaration)) append(left, keyOf(member), member);
  const freeName = namerAt(program, declaration);
  const take = (keys: string[], names: string[], bases: Part[] = []): Part[] => {
    const members = keys.flatMap((key) => left.get(key) ?? []).sort((a, b) => a.pos - b.pos);
    for (const key of keys) left.delete(key);
    return members.length > 0 ? [{ name: freeName(names), members, bases }] : [];
  };
  const core = take(split.shared, [`${typeName}Core`]);
  const groups = split.groups.flatMap(({ members, alsoUses, users }) =>
    // A caller that also needs shared members can then still name a single role.
    take(
      members,
      [...namesForGroup(typeName, members, users[0]?.name), `${typeName}Role`],
      alsoUses.length > 0 ? core : [],
    ),
  );
  const rest = [...left.keys()].filter((key) => counted.has(key));
  const extras = rest.length <= max ? take(rest, [...namesForGroup(typeName, rest), `${typeName}Extras`]) : [];
  return [...core, ...groups, ...extras];
}

/** The type parameters that a part's members need, with those that their constraints and defaults need. */
export function typeParametersFor(declaration: Splittable, part: Part): ts.TypeParameterDeclaration[] {
  const needed = new Set<ts.Node>([part, ...part.bases].flatMap(({ members }) => members));
  const all = declaration.typeParameters ?? [];
  for (const user of needed) {
    const visible = all.filter(({ name }) => !typeParameterNames(user).includes(name.text));
    for (const each of visible) if (mentionsAny(user, [each.name.text])) needed.add(each);
  }
  return all.filter((each) => needed.has(each));
}
