import ts from 'typescript';
import { symbolNamed } from '../compiler-internals';
import { isLibrary, isOwn } from './own-or-library';
import { symbolOfTypeNode, typeNameOf } from './symbols';

/** An annotation that names one type, whole or through `Pick`. */
export interface NamedType {
  /** The part to rewrite: the annotation without its `| null` and `| undefined`. */
  node: ts.TypeNode;
  /** The `T` of `T` or of `Pick<T, …>`. */
  whole: ts.TypeNode;
  symbol: ts.Symbol;
  /** The keys of a `Pick`. */
  picked?: string[];
  /** Where those keys are written. */
  keyList?: ts.TypeNode;
}

export function isAbsent(node: ts.TypeNode): boolean {
  const kind = ts.isLiteralTypeNode(node) ? node.literal.kind : node.kind;
  return kind === ts.SyntaxKind.NullKeyword || kind === ts.SyntaxKind.UndefinedKeyword;
}

function partsOf(node: ts.TypeNode): ts.TypeNode[] {
  if (ts.isParenthesizedTypeNode(node)) return partsOf(node.type);
  return ts.isUnionTypeNode(node) ? node.types.flatMap(partsOf) : [node];
}

/** The alternatives in an annotation, apart from `null` and `undefined`. */
export function presentPartsOf(annotation: ts.TypeNode | undefined): ts.TypeNode[] {
  return annotation ? partsOf(annotation).filter((part) => !isAbsent(part)) : [];
}

/** The type must be the project's own, unless `mayBeForeign`. */
export function namedTypeOf(
  program: ts.Program,
  annotation: ts.TypeNode | undefined,
  mayBeForeign = false,
): NamedType | undefined {
  const [node, second] = presentPartsOf(annotation);
  const symbol = node && !second ? symbolOfTypeNode(program, node) : undefined;
  if (!node || !symbol || symbol.flags & ts.SymbolFlags.TypeParameter) return undefined;
  const { name } = symbol;
  if (isOwn(program, symbol) || (mayBeForeign && name !== 'Pick')) return { node, whole: node, symbol };

  const [whole, keyList] = (node as ts.NodeWithTypeArguments).typeArguments ?? [];
  const inner = name === 'Pick' ? namedTypeOf(program, whole, mayBeForeign) : undefined;
  if (!inner || inner.picked || !keyList) return undefined;
  const keys = partsOf(keyList).map((key) => (ts.isLiteralTypeNode(key) ? key.literal : key));
  return keys.every(ts.isStringLiteralLike)
    ? { ...inner, node, keyList, picked: keys.map(({ text }) => text) }
    : undefined;
}

/** Whether `Pick` means the standard one at a place. */
export function hasStandardPick(program: ts.Program, place: ts.Node): boolean {
  const symbol = symbolNamed(program, 'Pick', place, ts.SymbolFlags.Type);
  return symbol?.declarations?.every((each) => ts.isTypeAliasDeclaration(each) && isLibrary(program, each)) === true;
}

/** The annotations that change together: a parameter's, and that of the field which it fills, if that is the same. */
export function annotationsOf(
  program: ts.Program,
  parameter: ts.ParameterDeclaration,
  field: ts.PropertyDeclaration | ts.ParameterDeclaration | undefined,
): NamedType[] | undefined {
  const own = namedTypeOf(program, parameter.type, true);
  if (!own || !field?.type || field === parameter) return own && [own];
  const other = namedTypeOf(program, field.type, true);
  const squeeze = ({ node }: NamedType): string => node.getText().replace(/\s/g, '');
  return other?.symbol === own.symbol && squeeze(other) === squeeze(own) ? [own, other] : undefined;
}

/** The name in an annotation that names one type, with parentheses, `null` and `undefined` aside. */
export function onlyNameIn(annotation: ts.TypeNode): ts.Node | undefined {
  const [only, second] = presentPartsOf(annotation);
  return only && !second ? typeNameOf(only) : undefined;
}
