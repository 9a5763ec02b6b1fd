import ts from 'typescript';
import { contains, hasModifier, mentionsAny, textOfName, typeParameterNames } from '../checker/syntax/nodes';
import { heritageOf, inheritedType } from '../checker/types/heritage';
import { membersOf } from '../checker/types/members';
import type { UsageSplit } from '../checker/usage/usage-groups';
import { freeName, namesForGroup } from './role-names';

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
  keys: string[];
  bases: Part[];
}

export function keyOf({ name }: ts.TypeElement): string {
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
  return !isMerged && !inherited.some(({ name }) => declaration.members.some((member) => keyOf(member) === name));
}

function weightOf(keys: string[], { counted }: SplitRequest): number {
  return keys.filter((key) => counted.has(key)).length;
}

/** Cuts a list of members into the fewest even pieces that are within the limit. */
function piecesOf(keys: string[], request: SplitRequest): string[][] {
  const weight = weightOf(keys, request);
  const size = Math.ceil(weight / Math.max(1, Math.ceil(weight / request.max)));
  const pieces: string[][] = [];
  for (const key of keys) {
    const last = pieces.at(-1);
    if (last && weightOf([...last, key], request) <= size) last.push(key);
    else pieces.push([key]);
  }
  return pieces;
}

/** The roles for the shared members, for each group, and for the demands that nobody calls. */
export function planParts(program: ts.Program, declaration: Splittable, request: SplitRequest): Part[] {
  const typeName = declaration.name.text;
  const own = [...new Set(bodyOf(declaration).map(keyOf))];
  const taken = new Set<string>();
  const partsFor = (wanted: string[], namesFor: (keys: string[]) => string[]): Part[] => {
    const present = own.filter((key) => wanted.includes(key));
    return piecesOf(present, request).map((keys) => {
      return { name: freeName(program, declaration, namesFor(keys), taken), keys, bases: [] };
    });
  };
  const shared = partsFor(request.split.shared, () => [`${typeName}Core`]);
  const groups = request.split.groups.flatMap(({ members, users }) => {
    // A caller that also needs shared members can then still name a single role.
    const bases = shared.filter(({ keys }) => users.some((user) => keys.some((key) => user.members.has(key))));
    const inherited = bases.flatMap(({ keys }) => keys);
    const parts = partsFor(members, (keys) => [...namesForGroup(typeName, keys, users[0]?.name), `${typeName}Role`]);
    return parts.map((part) =>
      weightOf([...part.keys, ...inherited], request) <= request.max ? { ...part, bases } : part,
    );
  });
  const placed = [...shared, ...groups].flatMap(({ keys }) => keys);
  const uncalled = own.filter((key) => request.counted.has(key) && !placed.includes(key));
  const rest = partsFor(uncalled, (keys) => [...namesForGroup(typeName, keys), `${typeName}Extras`]);
  // Where callers differ only in what they take from the bases, there is nothing to extract.
  return groups.length > 0 ? [...shared, ...groups, ...rest] : [];
}

/** The type parameters that a part's members need, with those that their constraints and defaults need. */
export function typeParametersFor(declaration: Splittable, part: Part): ts.TypeParameterDeclaration[] {
  const keys = [part, ...part.bases].flatMap((each) => each.keys);
  const needed = new Set<ts.Node>(bodyOf(declaration).filter((member) => keys.includes(keyOf(member))));
  const all = declaration.typeParameters ?? [];
  for (const user of needed) {
    const visible = all.filter(({ name }) => !typeParameterNames(user).includes(name.text));
    for (const each of visible) if (mentionsAny(user, [each.name.text])) needed.add(each);
  }
  return all.filter((each) => needed.has(each));
}
