import ts from 'typescript';
import { hasModifier, lastName, unwrap } from '../syntax/nodes';
import { isTokenMakerName, isTokenTableName, isTokenTypeName } from '../words';
import { classOf } from './symbols';
import { constituents } from './type-tests';

/** Tables of tokens are small, and a recursive generic type never runs out of parts. */
const MAX_PARTS = 5000;

export function isTokenType(type: ts.Type): boolean {
  return [type.aliasSymbol, type.getSymbol()].some((each) => each && isTokenTypeName(each.name));
}

/** The expression that gives a variable, a property or a default export its value. */
export function initializerOf({ valueDeclaration }: ts.Symbol): ts.Expression | undefined {
  if (valueDeclaration && ts.isExportAssignment(valueDeclaration)) return unwrap(valueDeclaration.expression);
  const { initializer } = (valueDeclaration ?? {}) as { initializer?: ts.Expression };
  return initializer && unwrap(initializer);
}

/** Text that could be a key, as opposed to a sentence, a route or a URL. */
function isKey(text: string): boolean {
  return !/\s|^\/|:\/\//.test(text);
}

function isWrittenAsToken(value: ts.Expression): boolean {
  if (ts.isStringLiteralLike(value)) return isKey(value.text);
  if (ts.isTemplateExpression(value)) return isKey(value.getText());
  if (ts.isNewExpression(value)) return isTokenTypeName(lastName(value.expression) ?? '');
  if (ts.isCallExpression(value)) return isTokenMakerName(value.expression.getText());
  return ts.isPropertyAccessExpression(value) && value.name.text === 'name';
}

function holdsOnlyStatics({ members }: ts.ClassLikeDeclaration): boolean {
  const isStaticField = (member: ts.ClassElement): boolean =>
    ts.isPropertyDeclaration(member) && hasModifier(member, ts.ModifierFlags.Static);
  return (
    members.some(isStaticField) && members.every((each) => isStaticField(each) || ts.isConstructorDeclaration(each))
  );
}

/** The entries of a value: none if it is a token itself, and nothing if it is neither a token nor a table. */
function entriesOf(program: ts.Program, symbol: ts.Symbol): ts.Symbol[] | undefined {
  const checker = program.getTypeChecker();
  const value = initializerOf(symbol);
  if (value && isWrittenAsToken(value)) return [];
  const declaration = classOf(symbol);
  if (declaration && !holdsOnlyStatics(declaration)) return undefined;
  const type = checker.getTypeOfSymbol(symbol);
  const isLeaf = (part: ts.Type): boolean =>
    part.isStringLiteral() ? isKey(part.value) : (part.flags & ts.TypeFlags.ESSymbolLike) !== 0;
  if (isTokenType(type) || constituents(type).every(isLeaf)) return [];
  // A built file keeps only the type of a string in a table.
  if (type.flags & ts.TypeFlags.String)
    return symbol.valueDeclaration?.getSourceFile().isDeclarationFile ? [] : undefined;
  if (!(type.flags & ts.TypeFlags.Object) || type.getCallSignatures().length > 0) return undefined;
  // An instance is no table, whatever its fields hold.
  if (!declaration && classOf(type.getSymbol())) return undefined;
  const entries = type.getProperties().filter(({ flags }) => !(flags & ts.SymbolFlags.Prototype));
  return entries.length > 0 && !checker.isArrayLikeType(type) ? entries : undefined;
}

/** Whether a value is an injection token, or a table of them: symbols, token objects and strings written as keys. */
export function isToken(program: ts.Program, symbol: ts.Symbol): boolean {
  if (symbol.flags & ts.SymbolFlags.Enum) return isTokenTableName(symbol.name);
  if (!(symbol.flags & ts.SymbolFlags.Value)) return false;
  const pending = new Set([symbol]);
  for (const each of pending) {
    const entries = pending.size > MAX_PARTS ? undefined : entriesOf(program, each);
    if (!entries) return false;
    for (const entry of entries) pending.add(entry);
  }
  return true;
}
