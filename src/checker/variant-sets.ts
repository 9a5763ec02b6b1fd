import ts from 'typescript';
import { memo, perProgram } from './cache';
import { type Branch, type Dispatch, dispatchesIn } from './dispatches';
import { evidentTypeOf } from './evident-types';
import { isErrorClass } from './heritage';
import { isLibrary, isOwn, ownFiles } from './origin';
import { classOf, nameOf, symbolAt, symbolOfName } from './symbols';
import { isAccess, isBinary, lastName, unwrap, unwrapAwait } from './syntax';
import { constituents, namingSymbol, printType } from './types';

/** An enum or a union: a set of variants that the compiler can check a dispatch against. */
export interface ClosedSet {
  /** Equal for every dispatch on the same set. */
  key: ts.Symbol | string;
  name: string;
  /** Every way to spell a variant in a `case`: its value and its name. */
  labels: Set<string>;
}

/** The type that a value was declared with, before any narrowing. */
function declaredTypeOf(program: ts.Program, expression: ts.Expression): ts.Type {
  const checker = program.getTypeChecker();
  const evident = evidentTypeOf(program, expression)?.getNonNullableType();
  if (evident && !evident.isTypeParameter()) return evident;
  const symbol = checker.getSymbolAtLocation(expression);
  const isValue = symbol && symbol.flags & (ts.SymbolFlags.Variable | ts.SymbolFlags.Property);
  const type = isValue ? checker.getTypeOfSymbol(symbol) : checker.getTypeAtLocation(expression);
  return (type.isTypeParameter() ? (checker.getBaseConstraintOfType(type) ?? type) : type).getNonNullableType();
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
  return isAccess(access) && key ? { holder: declaredTypeOf(program, access.expression), key } : undefined;
}

function setOfValues(program: ts.Program, subject: ts.Expression): ClosedSet | undefined {
  if (ts.isTypeOfExpression(subject)) return undefined;
  const checker = program.getTypeChecker();
  const discriminant = discriminantOf(program, subject);
  const property = discriminant?.holder.getProperty(discriminant.key);
  if (property?.declarations?.some((each) => isLibrary(program, each))) return undefined;
  const type = property ? checker.getTypeOfSymbol(property).getNonNullableType() : declaredTypeOf(program, subject);
  if (!type.isUnion() || !type.types.every((part) => part.isLiteral())) return undefined;
  const labels = new Set(type.types.flatMap((part) => [printType(program, part), part.getSymbol()?.name ?? []].flat()));
  for (const part of type.types) if (part.isStringLiteral() || part.isNumberLiteral()) labels.add(String(part.value));

  const [first] = type.types;
  const enumeration = first && first.flags & ts.TypeFlags.EnumLiteral ? checker.getBaseTypeOfLiteralType(first) : type;
  const union = discriminant?.holder.isUnion() ? discriminant.holder.aliasSymbol : undefined;
  const own = namingSymbol(enumeration);
  const symbol = own ?? union;
  if (symbol && !isOwn(program, symbol)) return undefined;
  const spelled = type.types.map((part) => printType(program, part)).sort();
  const name = own && union ? `${nameOf(union)}\` by \`${nameOf(own)}` : symbol && nameOf(symbol);
  return { key: symbol ?? spelled.join(), name: name ?? spelled.join(' | '), labels };
}

function setOfClasses(program: ts.Program, subject: ts.Expression): ClosedSet | undefined {
  const type = declaredTypeOf(program, subject);
  const classes = constituents(type).map((part) => part.getSymbol());
  const isVariant = (symbol?: ts.Symbol): symbol is ts.Symbol =>
    isOwn(program, symbol) && classOf(symbol) !== undefined && !isErrorClass(program, symbol);
  if (!type.isUnion() || !classes.every(isVariant)) return undefined;
  const names = classes.map(nameOf).sort();
  const { aliasSymbol } = type;
  return { key: aliasSymbol ?? names.join(), name: aliasSymbol?.name ?? names.join(' | '), labels: new Set(names) };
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
  if (labels.has(lastName(label) ?? '')) return true;
  const symbol = symbolOfName(program, label);
  if (!symbol || symbol.flags & (ts.SymbolFlags.EnumMember | ts.SymbolFlags.Class))
    return !symbol || labels.has(symbol.name);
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

/** The project's own subclasses that a dispatch tells apart, one list for each branch, and their declared base. */
export function openHierarchyOf(
  program: ts.Program,
  { by, subject, branches }: Dispatch,
): { base: string; branches: string[][] } | undefined {
  if (by !== 'class') return undefined;
  const checker = program.getTypeChecker();
  const type = declaredTypeOf(program, subject);
  const base = namingSymbol(type);
  if (type.isUnion() || !isOwn(program, base) || isErrorClass(program, base)) return undefined;
  const subclassName = (test: ts.Expression): string[] => {
    const symbol = symbolOfName(program, test);
    if (!isOwn(program, symbol) || !classOf(symbol) || symbol === base || isErrorClass(program, symbol)) return [];
    const instance = checker.getTypeOfSymbol(symbol).getProperty('prototype');
    return instance && checker.isTypeAssignableTo(checker.getTypeOfSymbol(instance), type) ? [nameOf(symbol)] : [];
  };
  const found = branches.map(({ cases }) => cases.flatMap(subclassName)).filter((names) => names.length > 0);
  return { base: nameOf(base), branches: found };
}

function soleCall({ body }: Branch): ts.CallExpression | undefined {
  const isEnd = (node: ts.Node): boolean =>
    ts.isBreakStatement(node) || (ts.isReturnStatement(node) && !node.expression);
  const [only, second] = body.filter((node) => !isEnd(node));
  if (!only || second) return undefined;
  const written = ts.isReturnStatement(only) || ts.isExpressionStatement(only) ? only.expression : only;
  if (!written || !ts.isExpression(written)) return undefined;
  const value = unwrapAwait(isBinary(written, ts.SyntaxKind.EqualsToken) ? written.right : written);
  return ts.isCallExpression(value) ? value : undefined;
}

/** The functions between which a plain `string` parameter picks, if they all receive the same arguments. */
export function parallelCalleesOf(program: ts.Program, { by, subject, branches }: Dispatch): string[] | undefined {
  const calls = branches.map(soleCall);
  if (by !== 'value' || !ts.isIdentifier(subject) || !calls.every((call) => call !== undefined)) return undefined;
  const argumentLists = new Set(calls.map((call) => call.arguments.map((each) => each.getText()).join()));
  const callees = [...new Set(calls.map((call) => call.expression.getText()))];
  if (argumentLists.size > 1 || argumentLists.has('') || callees.length < calls.length) return undefined;
  const declaration = symbolAt(program, subject)?.valueDeclaration;
  const root =
    declaration && ts.isBindingElement(declaration) ? ts.walkUpBindingElementsAndPatterns(declaration) : declaration;
  const isPlainString = (declaredTypeOf(program, subject).flags & ts.TypeFlags.String) !== 0;
  return root && ts.isParameter(root) && isPlainString ? callees : undefined;
}
