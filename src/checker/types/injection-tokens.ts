import ts from 'typescript';
import { hasModifier, unwrap } from '../syntax/nodes';
import { isStandard } from './own-or-library';
import { classOf } from './symbols';
import { constituents, isAny } from './type-tests';

/** Tables of tokens are small, and a recursive generic type never runs out of parts. */
const MAX_PARTS = 5000;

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

function isWrittenAsKey(value: ts.Expression): boolean {
  if (ts.isStringLiteralLike(value)) return isKey(value.text);
  if (ts.isTemplateExpression(value)) return isKey(value.getText());
  return ts.isPropertyAccessExpression(value) && value.name.text === 'name';
}

/** Whether every member of an enum is given a string that could be a key. */
export function isKeyEnum({ valueDeclaration }: ts.Symbol): boolean {
  if (!valueDeclaration || !ts.isEnumDeclaration(valueDeclaration)) return false;
  return valueDeclaration.members.every(({ initializer }) => initializer && isWrittenAsKey(initializer));
}

/** Whether a type only carries its argument for the compiler: it holds nothing of that type, and does no work. */
function isLabel(program: ts.Program, type: ts.Type): boolean {
  const checker = program.getTypeChecker();
  const isGeneric = type.aliasTypeArguments ?? (type as Partial<ts.TypeReference>).typeArguments;
  if (!isGeneric?.length || isStandard(program, type.getSymbol()) || type.getCallSignatures().length > 0) return false;
  const works = (member: ts.Symbol): boolean => {
    const held = checker.getTypeOfSymbol(member);
    if (member.name === 'toString') return false;
    const { body } = (member.valueDeclaration ?? {}) as { body?: ts.Node };
    return held
      .getCallSignatures()
      .some(
        (each) => body ?? each.getReturnType().getProperty('then') ?? each.getReturnType().flags & ts.TypeFlags.Void,
      );
  };
  return !type.getProperties().some(works);
}

/**
 * Whether a value is made as `new Token<Clock>('clock')` is: from a key, and for a type. Nothing means that it is
 * written so, but that its type did not resolve.
 */
function isTokenObject(program: ts.Program, symbol: ts.Symbol): boolean | undefined {
  const value = initializerOf(symbol);
  const made = value && ts.isCallOrNewExpression(value) ? value : undefined;
  const [key] = made?.arguments ?? [];
  // A built file keeps only the type.
  const isBuilt = !classOf(symbol) && symbol.valueDeclaration?.getSourceFile().isDeclarationFile;
  if (!isBuilt && !(key && (ts.isStringLiteralLike(key) || isWrittenAsKey(key)))) return false;
  const type = program.getTypeChecker().getTypeOfSymbol(symbol);
  if (!isAny(type)) return isLabel(program, type);
  return (made?.typeArguments ?? (symbol.valueDeclaration as { type?: ts.Node }).type) && !isBuilt ? undefined : false;
}

function holdsOnlyStatics({ members }: ts.ClassLikeDeclaration): boolean {
  const isStaticField = (member: ts.ClassElement): boolean =>
    ts.isPropertyDeclaration(member) && hasModifier(member, ts.ModifierFlags.Static);
  return (
    members.some(isStaticField) && members.every((each) => isStaticField(each) || ts.isConstructorDeclaration(each))
  );
}

/** The entries of a value: none if it is a token itself, and nothing if it is neither a token nor a table. */
function entriesOf(program: ts.Program, symbol: ts.Symbol, inDoubt: boolean): ts.Symbol[] | undefined {
  const checker = program.getTypeChecker();
  const value = initializerOf(symbol);
  if ((value && isWrittenAsKey(value)) || (isTokenObject(program, symbol) ?? inDoubt)) return [];
  const declaration = classOf(symbol);
  if (declaration && !holdsOnlyStatics(declaration)) return undefined;
  const type = checker.getTypeOfSymbol(symbol);
  const isLeaf = (part: ts.Type): boolean =>
    part.isStringLiteral() ? isKey(part.value) : (part.flags & ts.TypeFlags.ESSymbolLike) !== 0;
  if (constituents(type).every(isLeaf)) return [];
  // A built file keeps only the type of a string in a table.
  if (type.flags & ts.TypeFlags.String)
    return symbol.valueDeclaration?.getSourceFile().isDeclarationFile ? [] : undefined;
  if (!(type.flags & ts.TypeFlags.Object) || type.getCallSignatures().length > 0) return undefined;
  // An instance is no table, whatever its fields hold.
  if (!declaration && classOf(type.getSymbol())) return undefined;
  const entries = type.getProperties().filter(({ flags }) => !(flags & ts.SymbolFlags.Prototype));
  return entries.length > 0 && !checker.isArrayLikeType(type) ? entries : undefined;
}

/**
 * Whether a value is an injection token, or a table of them: symbols, token objects and strings written as keys. While
 * its package is not installed, `new Queue<Job>('mail')` looks like a token too, and `inDoubt` is the answer.
 */
export function isToken(program: ts.Program, symbol: ts.Symbol, inDoubt: boolean): boolean {
  if (symbol.flags & ts.SymbolFlags.Enum || !(symbol.flags & ts.SymbolFlags.Value)) return false;
  const pending = new Set([symbol]);
  for (const each of pending) {
    const entries = pending.size > MAX_PARTS ? undefined : entriesOf(program, each, inDoubt);
    if (!entries) return false;
    for (const entry of entries) pending.add(entry);
  }
  return true;
}
