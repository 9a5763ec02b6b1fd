import ts from 'typescript';
import { awaited } from '../compiler-internals';
import { fieldName, isAccess, isFunctionWithBody, lastName, statementsOf, textOfName } from '../syntax/nodes';
import { functionIn } from './callables';
import { classOf, propertyOf, symbolAt, symbolOfName } from './symbols';
import { constituents } from './type-tests';

/** How many variables, members and calls a value is traced back through. */
const MAX_STEPS = 12;

const CALLS_WITH_ELEMENT = /^(?:forEach|map|flatMap|filter|find|findIndex|some|every)$/;

function memberType(
  program: ts.Program,
  holder: ts.Type | undefined,
  name: string | undefined,
  steps: number,
): ts.Type | undefined {
  if (!holder || name === undefined) return undefined;
  // Narrowing picks the parts of a union that have the member, which leaves no doubt if only one does.
  const parts = constituents(holder).flatMap((part) => propertyOf(part, name) ?? []);
  const property = parts.length > 1 ? propertyOf(holder.getNonNullableType(), name) : parts[0];
  return property && typeOfSymbol(program, property, steps);
}

/** The type that a callback's parameter gets from the function that the callback is passed to, or assigned as. */
function contextualTypeOf(program: ts.Program, parameter: ts.ParameterDeclaration, steps: number): ts.Type | undefined {
  const checker = program.getTypeChecker();
  const { parent: fn } = parameter;
  const { parent: site } = fn;
  const parameterAt = (type: ts.Type | undefined, index: number): ts.Type | undefined => {
    const [signature, overload] = type?.getNonNullableType().getCallSignatures() ?? [];
    const symbol = overload ? undefined : signature?.parameters[index];
    const isRest = (symbol?.valueDeclaration as Partial<ts.ParameterDeclaration> | undefined)?.dotDotDotToken;
    return symbol && !isRest ? checker.getTypeOfSymbol(symbol) : undefined;
  };
  let expected = ts.isVariableDeclaration(site) && site.type ? checker.getTypeFromTypeNode(site.type) : undefined;
  if (ts.isCallExpression(site)) {
    const position = site.arguments.findIndex((each: ts.Node) => each === fn);
    expected = parameterAt(evidentTypeOf(program, site.expression, steps + 1), position);
  }
  return parameterAt(expected, fn.parameters.indexOf(parameter));
}

/** The collection whose elements a variable takes in turn: in `for…of`, or as the parameter of an array's callback. */
function collectionOf(declaration: ts.Node): ts.Expression | undefined {
  const { parent } = declaration.parent;
  if (ts.isVariableDeclaration(declaration)) return ts.isForOfStatement(parent) ? parent.expression : undefined;
  if (!ts.isParameter(declaration) || declaration.parent.parameters[0] !== declaration) return undefined;
  const callee = ts.isCallExpression(parent) ? parent.expression : undefined;
  return callee && isAccess(callee) && CALLS_WITH_ELEMENT.test(lastName(callee) ?? '') ? callee.expression : undefined;
}

/** The evident type of a variable, a parameter, or one part of a destructuring pattern. */
export function evidentTypeOfBinding(program: ts.Program, declaration: ts.Node, steps = 0): ts.Type | undefined {
  if (ts.isBindingElement(declaration)) {
    const holder = evidentTypeOfBinding(program, declaration.parent.parent, steps + 1);
    const isNamed = ts.isObjectBindingPattern(declaration.parent) && !declaration.dotDotDotToken;
    return isNamed
      ? memberType(program, holder, textOfName(declaration.propertyName ?? declaration.name), steps)
      : undefined;
  }
  const { type, initializer } = declaration as { type?: ts.TypeNode; initializer?: ts.Expression };
  if (type) return program.getTypeChecker().getTypeFromTypeNode(type);
  const collection = collectionOf(declaration);
  if (collection)
    return evidentTypeOf(program, collection, steps + 1)
      ?.getNonNullableType()
      .getNumberIndexType();
  if (initializer) return evidentTypeOf(program, initializer, steps + 1);
  return ts.isParameter(declaration) ? contextualTypeOf(program, declaration, steps) : undefined;
}

function typeOfSymbol(program: ts.Program, symbol: ts.Symbol, steps: number): ts.Type | undefined {
  const declaration = symbol.valueDeclaration;
  if (!declaration || ts.isSourceFile(declaration)) return undefined;
  const { type, initializer } = declaration as { type?: ts.TypeNode; initializer?: ts.Expression };
  // A field without an annotation or an initialiser has the type of what its constructor assigns to it.
  const isAssigned = ts.isPropertyDeclaration(declaration) && !initializer;
  const isFunction = !ts.isAccessor(declaration) && functionIn(declaration) !== undefined;
  if (type !== undefined || isAssigned || isFunction) return program.getTypeChecker().getTypeOfSymbol(symbol);
  return ts.isAccessor(declaration)
    ? returnedBy(program, declaration, steps)
    : evidentTypeOfBinding(program, declaration, steps);
}

/** What a function with no return annotation gives, going by its last statement. */
function returnedBy(program: ts.Program, declaration: ts.Node, steps: number): ts.Type | undefined {
  const last = isFunctionWithBody(declaration) ? statementsOf(declaration.body).at(-1) : undefined;
  const value = last && ts.isReturnStatement(last) ? last.expression : last;
  return value && ts.isExpression(value) ? evidentTypeOf(program, value, steps + 1) : undefined;
}

function resultOf(program: ts.Program, call: ts.CallExpression, steps: number): ts.Type | undefined {
  const callee = evidentTypeOf(program, call.expression, steps + 1)?.getNonNullableType();
  const [signature] = callee?.getCallSignatures() ?? [];
  if (!signature?.declaration) return undefined;
  return signature.declaration.type ? signature.getReturnType() : returnedBy(program, signature.declaration, steps);
}

/**
 * The type of a value as far as annotations show it, through variables, members and calls. Nothing is inferred and
 * nothing narrowed, which makes it cheap enough to ask all over a program; the type arguments may be inexact.
 */
export function evidentTypeOf(program: ts.Program, value: ts.Expression, steps = 0): ts.Type | undefined {
  if (steps > MAX_STEPS) return undefined;
  if (ts.isAssertionExpression(value) && !ts.isConstTypeReference(value.type)) {
    return program.getTypeChecker().getTypeFromTypeNode(value.type);
  }
  if (ts.isParenthesizedExpression(value) || ts.isNonNullExpression(value) || ts.isAwaitExpression(value)) {
    const type = evidentTypeOf(program, value.expression, steps);
    return type && ts.isAwaitExpression(value) ? awaited(program, type) : type;
  }
  if (ts.isCallExpression(value)) return resultOf(program, value, steps);
  if (ts.isNewExpression(value)) {
    const made = symbolOfName(program, value.expression);
    // An instance of a generic class has type arguments that only inference can tell.
    const owner = classOf(made);
    return made && owner && !owner.typeParameters ? program.getTypeChecker().getDeclaredTypeOfSymbol(made) : undefined;
  }
  if (ts.isIdentifier(value) || fieldName(value) !== undefined) {
    const symbol = symbolOfName(program, value);
    return symbol && typeOfSymbol(program, symbol, steps);
  }
  if (!isAccess(value)) return undefined;
  const holder = ts.isIdentifier(value.expression) ? symbolAt(program, value.expression) : undefined;
  if (holder && holder.flags & (ts.SymbolFlags.Module | ts.SymbolFlags.Class)) {
    const member = symbolOfName(program, value);
    return member && typeOfSymbol(program, member, steps);
  }
  const type = evidentTypeOf(program, value.expression, steps + 1);
  return (
    memberType(program, type, lastName(value), steps) ??
    (ts.isElementAccessExpression(value) ? type?.getNumberIndexType() : undefined)
  );
}

/** The type that a value was declared with, before any narrowing. */
export function unnarrowedTypeOf(program: ts.Program, expression: ts.Expression): ts.Type {
  const checker = program.getTypeChecker();
  const evident = evidentTypeOf(program, expression);
  const isOpen = (part: ts.Type): boolean =>
    (part.flags & (ts.TypeFlags.Instantiable | ts.TypeFlags.Intersection)) !== 0;
  if (evident && !constituents(evident).some(isOpen)) return evident.getNonNullableType();
  const symbol = checker.getSymbolAtLocation(expression);
  const isValue = symbol && symbol.flags & (ts.SymbolFlags.Variable | ts.SymbolFlags.Property);
  const type = isValue ? checker.getTypeOfSymbol(symbol) : checker.getTypeAtLocation(expression);
  return (type.isTypeParameter() ? (checker.getBaseConstraintOfType(type) ?? type) : type).getNonNullableType();
}
