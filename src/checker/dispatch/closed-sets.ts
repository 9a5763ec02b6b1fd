import ts from 'typescript';
import { memo, perProgram } from '../cache';
import { isAccess, isNullish, lastName, unwrap } from '../syntax/nodes';
import { unnarrowedTypeOf } from '../types/evident-types';
import { isErrorClass } from '../types/heritage';
import { isLibrary, isOwn, ownFiles } from '../types/own-or-library';
import { classOf, nameOf, symbolAt, symbolOfName } from '../types/symbols';
import { constituents, namingSymbol, printType } from '../types/type-tests';
import { type Dispatch, dispatchesIn } from './dispatches';

/** An enum or a union: a set of variants that the compiler can check a dispatch against. */
export interface ClosedSet {
  /** Equal for every dispatch on the same set. */
  key: ts.Symbol | string;
  name: string;
  /** The union of objects whose tag this set is, where both have a name. */
  tagOf?: string;
  /** `name` lists the variants, for want of a name at this place. */
  isSpelledOut?: boolean;
  /** The property that tells the variants apart, where they are objects. */
  tag?: string;
  size: number;
  /** Every way to spell a variant in a `case`: its value and its name. */
  labels: Set<string>;
  /** The classes, interfaces or object types that the variants are, where they are more than values. */
  shapes: ts.Node[];
}

/** The object and key behind `plot.kind`, also after `const { kind } = plot` or `const kind = plot.kind`. */
function discriminantOf(program: ts.Program, subject: ts.Expression): { holder: ts.Type; key: string } | undefined {
  const declaration = ts.isIdentifier(subject) ? symbolAt(program, subject)?.valueDeclaration : undefined;
  if (declaration && ts.isBindingElement(declaration)) {
    const holder = program.getTypeChecker().getTypeAtLocation(declaration.parent);
    return { holder, key: (declaration.propertyName ?? declaration.name).getText() };
  }
  const copied = declaration && ts.isVariableDeclaration(declaration) ? declaration.initializer : undefined;
  const access = unwrap(copied ?? subject);
  const key = lastName(access);
  return isAccess(access) && key ? { holder: unnarrowedTypeOf(program, access.expression), key } : undefined;
}

function isErrorType(program: ts.Program, type: ts.Type): boolean {
  return constituents(type).every(({ symbol }) => classOf(symbol) !== undefined && isErrorClass(program, symbol));
}

function labelsOf({ types }: ts.UnionType): Set<string> {
  const values = types.flatMap((part) => (part.isStringLiteral() || part.isNumberLiteral() ? String(part.value) : []));
  return new Set([...values, ...types.flatMap((part) => part.getSymbol()?.name ?? [])]);
}

function setOfValues(program: ts.Program, subject: ts.Expression): ClosedSet | undefined {
  if (ts.isTypeOfExpression(subject)) return undefined;
  const checker = program.getTypeChecker();
  const { holder, key = '' } = discriminantOf(program, subject) ?? {};
  const property = holder?.getProperty(key);
  const tags = property?.declarations ?? [];
  if (tags.some((each) => isLibrary(program, each)) || (holder && isErrorType(program, holder))) return undefined;
  const type = property ? checker.getTypeOfSymbol(property).getNonNullableType() : unnarrowedTypeOf(program, subject);
  if (!type.isUnion() || !type.types.every((part) => part.isLiteral())) return undefined;

  const [first = type] = type.types;
  const symbol = namingSymbol(first.flags & ts.TypeFlags.EnumLiteral ? checker.getBaseTypeOfLiteralType(first) : type);
  const union = holder?.isUnion() ? holder.aliasSymbol : undefined;
  const common = {
    labels: labelsOf(type),
    size: type.types.length,
    tag: property?.name,
    shapes: tags.map(({ parent }) => parent),
  };
  if (symbol) {
    const tagOf = union && nameOf(union);
    return isOwn(program, symbol) ? { ...common, key: symbol, name: nameOf(symbol), tagOf } : undefined;
  }
  const spelled = type.types.map((part) => printType(program, part)).sort();
  // A generic union loses its alias on the way, so it is known by where its variants declare their tags.
  const places = holder?.isUnion() ? tags.map((tag) => `${tag.getSourceFile().fileName}:${String(tag.pos)}`) : [];
  const name = union ? nameOf(union) : spelled.join(' | ');
  return { ...common, key: [...spelled, ...places.sort()].join(), name, isSpelledOut: !union };
}

function setOfClasses(program: ts.Program, subject: ts.Expression): ClosedSet | undefined {
  const type = unnarrowedTypeOf(program, subject);
  const classes = constituents(type).map((part) => part.getSymbol());
  const isVariant = (symbol?: ts.Symbol): symbol is ts.Symbol =>
    isOwn(program, symbol) && classOf(symbol) !== undefined && !isErrorClass(program, symbol);
  if (!type.isUnion() || !classes.every(isVariant)) return undefined;
  const names = classes.map(nameOf).sort();
  const { aliasSymbol } = type;
  const name = aliasSymbol?.name ?? names.join(' | ');
  const shapes = classes.flatMap((symbol) => classOf(symbol) ?? []);
  return { key: names.join(), name, isSpelledOut: !aliasSymbol, size: names.length, labels: new Set(names), shapes };
}

export const closedSetOf = perProgram((program, { by, subject }: Dispatch): ClosedSet | undefined =>
  by === 'value' ? setOfValues(program, subject) : setOfClasses(program, subject),
);

const longDispatches = memo((program: ts.Program): Dispatch[] =>
  ownFiles(program).flatMap((file) =>
    file.isDeclarationFile ? [] : dispatchesIn(file).filter(({ branches }) => branches.length > 1),
  ),
);

/** Whether a case can be one of a set's variants, judged without inferring any type. */
function mayBelong(program: ts.Program, label: ts.Expression, { labels }: ClosedSet): boolean {
  if (ts.isLiteralExpression(label)) return labels.has(label.text);
  if (isNullish(label)) return true;
  if (labels.has(lastName(label) ?? '')) return true;
  const symbol = symbolOfName(program, label);
  if (!symbol) return true;
  if (symbol.flags & (ts.SymbolFlags.EnumMember | ts.SymbolFlags.Class)) return labels.has(nameOf(symbol));
  const type = program.getTypeChecker().getTypeOfSymbol(symbol);
  return (type.isStringLiteral() || type.isNumberLiteral()) && labels.has(String(type.value));
}

/** Every dispatch in the program on the same closed set, with at least so many branches. */
export function dispatchesOn(program: ts.Program, set: ClosedSet, minBranches: number): Dispatch[] {
  return longDispatches(program).filter(
    (dispatch) =>
      dispatch.branches.length >= minBranches &&
      dispatch.branches.every(({ cases }) => cases.every((label) => mayBelong(program, label, set))) &&
      closedSetOf(program, dispatch)?.key === set.key,
  );
}
