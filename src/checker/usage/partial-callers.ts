import ts from 'typescript';
import { memo, perOwner, perProgram } from '../cache';
import { isAssignable } from '../compiler-internals';
import { mentionsOf } from '../modules/project-mentions';
import { mentionsIn } from '../syntax/mentions';
import {
  descendants,
  type FunctionWithBody,
  hasModifier,
  isBinary,
  isPrivate,
  isVariableName,
  parenthesized,
  textOfName,
  valueParameters,
} from '../syntax/nodes';
import { callableOf, functionOf, ownerName } from '../types/callables';
import { evidentTypeOf } from '../types/evident-types';
import { extendsClauseOf, superCallsIn } from '../types/heritage';
import { classOf, resolved, symbolOfName, symbolOfTypeNode } from '../types/symbols';
import { referenceAt, referencesTo } from './references';

type Call = ts.CallExpression | ts.NewExpression;

/** A call whose argument has only some members of the parameter's type. */
export interface PartialCaller {
  call: Call;
  /** The type of what the caller really has. */
  part: ts.Type;
  /** The cast that makes it pass for the whole. Without one the call does not compile. */
  cast: ts.AssertionExpression | undefined;
}

/** The value inside `as T`, `as unknown as T` and parentheses, with those casts, outermost first. */
export function castsAround(expression: ts.Expression): { value: ts.Expression; casts: ts.AssertionExpression[] } {
  const casts: ts.AssertionExpression[] = [];
  let value = expression;
  while (
    ts.isParenthesizedExpression(value) ||
    (ts.isAssertionExpression(value) && !ts.isConstTypeReference(value.type))
  ) {
    if (!ts.isParenthesizedExpression(value)) casts.push(value);
    value = value.expression;
  }
  return { value, casts };
}

function callsAt(reference: ts.Node): Call[] {
  const callee = parenthesized(reference);
  const { parent } = callee;
  if (ts.isCallOrNewExpression(parent)) return parent.expression === callee ? [parent] : [];
  const heir = ts.isExpressionWithTypeArguments(parent) ? parent.parent.parent : undefined;
  return heir && ts.isClassLike(heir) ? superCallsIn(heir) : [];
}

/** The calls in a file of anything by a name, and the other names that its imports and exports give to that. */
const namedIn = perOwner((file: ts.SourceFile, name: string) => {
  const mentions = mentionsIn(file, name);
  return {
    calls: mentions.flatMap((mention) => callsAt(referenceAt(mention))).filter((call) => call.arguments?.length),
    aliases: mentions.flatMap(({ parent }) => (ts.isImportOrExportSpecifier(parent) ? parent.name.text : [])),
  };
});

/** The function that a call is of, as far as declarations and annotations show. Nothing is inferred. */
const calleeOf = perProgram((program, call: Call): ts.Node | undefined => {
  const { expression } = call;
  const heir = expression.kind === ts.SyntaxKind.SuperKeyword ? ts.findAncestor(call, ts.isClassLike) : undefined;
  const callee = heir ? extendsClauseOf(heir)?.expression : expression;
  const symbol = callee && symbolOfName(program, callee);
  if (symbol)
    return classOf(symbol)?.members.find(ts.isConstructorDeclaration) ?? functionOf(symbol) ?? symbol.valueDeclaration;
  return ts.isIdentifier(expression)
    ? undefined
    : evidentTypeOf(program, expression)?.getCallSignatures()[0]?.declaration;
});

/** The calls that may be of a function, going by names. A default export has any name, so it is followed by symbol. */
const callsThatMayReach = perProgram((program, fn: FunctionWithBody): Call[] => {
  const { declaration, name: own, owner } = callableOf(fn);
  const [holder, name] = ts.isConstructorDeclaration(fn) ? [fn.parent, ownerName(fn.parent)] : [declaration, own];
  const [checker, file] = [program.getTypeChecker(), fn.getSourceFile()];
  const mentions = name === undefined ? [] : mentionsIn(file, name);
  const isDefault =
    hasModifier(holder, ts.ModifierFlags.Default) ||
    [holder, ...mentions].some(({ parent }) => ts.isExportAssignment(parent));
  const module = isDefault ? checker.getSymbolAtLocation(file) : undefined;
  const exported = module && resolved(program, checker.tryGetMemberInModuleExports('default', module));
  if (exported) return referencesTo(program, exported).nodes.flatMap(callsAt);
  if (name === undefined) return [];
  const isMethod = owner !== undefined && holder !== owner;
  const isShared = isMethod
    ? !isPrivate(declaration)
    : hasModifier(holder, ts.ModifierFlags.Export) ||
      !ts.isExternalModule(file) ||
      namedIn(file, name).aliases.length > 0;
  return isShared ? callsNamed(program, name) : namedIn(file, name).calls;
});

const callsNamed = perProgram((program, name: string): Call[] => {
  const names = new Set([name]);
  const calls: Call[][] = [];
  for (const each of names) {
    for (const file of new Set(mentionsOf(program, each).map((mention) => mention.getSourceFile()))) {
      const found = namedIn(file, each);
      calls.push(found.calls);
      for (const alias of found.aliases) if (alias !== 'default') names.add(alias);
    }
  }
  return calls.flat();
});

/** What a variable or a field starts as, or is given in a set-up step if it starts as nothing. */
function startOf(program: ts.Program, value: ts.Expression): ts.Expression | undefined {
  const symbol = symbolOfName(program, value);
  const declaration = symbol?.valueDeclaration;
  if (!declaration) return undefined;
  if (ts.isPropertyDeclaration(declaration) || ts.isPropertyAssignment(declaration)) return declaration.initializer;
  if (!ts.isVariableDeclaration(declaration) || !ts.isIdentifier(declaration.name)) return undefined;
  if (declaration.initializer ?? declaration.parent.flags & ts.NodeFlags.Const) return declaration.initializer;
  const assignments = mentionsIn(declaration.getSourceFile(), declaration.name.text).flatMap((mention) => {
    const { parent } = mention;
    return isBinary(parent, ts.SyntaxKind.EqualsToken) && parent.left === mention ? parent : [];
  });
  return assignments.find(({ left }) => symbolOfName(program, left) === symbol)?.right;
}

/** The value behind an argument, with its cast, and the object literal that it is or starts as. */
const sourceOf = perProgram((program, argument: ts.Expression) => {
  const direct = castsAround(argument);
  const start = direct.casts.length === 0 ? startOf(program, direct.value) : undefined;
  const held = start && castsAround(start);
  const { value, casts } = held?.casts.length ? held : direct;
  const origin =
    value === direct.value && casts.length > 0 ? (startOf(program, value) ?? value) : (held?.value ?? value);
  return { value, cast: casts[0], literal: ts.isObjectLiteralExpression(origin) ? origin : undefined };
});

/** Whether, by syntax alone, a parameter may be used for its members only. One that is returned or stored is not. */
const isOnlyOpened = memo((parameter: ts.ParameterDeclaration): boolean => {
  const { name, parent: fn } = parameter;
  if (!ts.isIdentifier(name) || ts.isConstructorDeclaration(fn)) return true;
  const uses = descendants(
    fn,
    (each): each is ts.Node => ts.isIdentifier(each) && each.text === name.text && isVariableName(each),
  );
  const isKept = ({ parent }: ts.Node): boolean =>
    ts.isReturnStatement(parent) || ts.isObjectLiteralElement(parent) || ts.isArrayLiteralExpression(parent);
  return uses.length > 0 && !uses.some((each) => isKept(each) && ts.findAncestor(each, ts.isFunctionLike) === fn);
});

const lacksMembersOf = perProgram((program, whole: ts.Type) => {
  const required = whole.getProperties().filter(isRequired);
  return (part: ts.Type | undefined): boolean => {
    if (!part || part === whole || !(part.flags & (ts.TypeFlags.Object | ts.TypeFlags.Intersection))) return false;
    const present = new Set(
      part.getProperties().flatMap(({ name, flags }) => (flags & ts.SymbolFlags.Optional ? [] : name)),
    );
    const isOverlapping = whole.getProperties().some(({ name }) => part.getProperty(name));
    return isOverlapping && required.some(({ name }) => !present.has(name)) && !isAssignable(program, part, whole);
  };
});

function isRequired(member: ts.Symbol | undefined): boolean {
  return !!member && !(member.flags & ts.SymbolFlags.Optional);
}

/** Whether an object literal may lack a required member, going by the keys that are written in it. */
function mayLackMembers({ properties }: ts.ObjectLiteralExpression, whole: ts.Type): boolean {
  const keys = new Set(properties.map(({ name }) => textOfName(name)));
  return whole.getProperties().some((each) => isRequired(each) && !keys.has(each.name));
}

function mayBeObject(argument: ts.Expression): boolean {
  return !ts.isLiteralExpression(argument) && !ts.isFunctionLike(argument) && !ts.isArrayLiteralExpression(argument);
}

/** Whether a variable is declared with the very type that is asked for, as most arguments are. This makes no type. */
function isDeclaredAs(program: ts.Program, value: ts.Expression, symbol: ts.Symbol | undefined): boolean {
  const declaration = ts.isIdentifier(value) ? symbolOfName(program, value)?.valueDeclaration : undefined;
  const written = declaration && ts.isParameter(declaration) ? declaration.type : undefined;
  return (
    !!written && !!symbol && !(symbol.flags & ts.SymbolFlags.TypeAlias) && symbolOfTypeNode(program, written) === symbol
  );
}

/**
 * The callers that have only a part of a parameter's type. Names, syntax and annotations rule out nearly all calls, and
 * the checker infers nothing about a value that lacks one of the `usedKeys`, or where the uses are not understood.
 */
export function partialCallersOf(
  program: ts.Program,
  parameter: ts.ParameterDeclaration,
  annotation: ts.TypeNode,
  usedKeys: () => ReadonlySet<string> | undefined,
): PartialCaller[] {
  const checker = program.getTypeChecker();
  const fn = parameter.parent as FunctionWithBody;
  const symbol = symbolOfTypeNode(program, annotation);
  // An enum, a union or a function type has no part.
  const alias = symbol?.declarations?.find(ts.isTypeAliasDeclaration)?.type;
  const isPartless = alias && (ts.isUnionTypeNode(alias) || ts.isFunctionTypeNode(alias));
  if (isPartless ?? (symbol?.flags ?? 0) & ts.SymbolFlags.Enum) return [];
  if (!isOnlyOpened(parameter)) return [];
  const index = valueParameters(fn).indexOf(parameter);
  const whole = (): ts.Type => checker.getTypeFromTypeNode(annotation);
  const isPart = (type: ts.Type | undefined): boolean => lacksMembersOf(program, whole())(type);
  return callsThatMayReach(program, fn).flatMap((call) => {
    const argument = call.arguments?.[index];
    if (!argument || call.arguments.slice(0, index + 1).some(ts.isSpreadElement)) return [];
    if (!mayBeObject(argument)) return [];
    // Where annotations do not show the callee, only a cast in the call is worth asking the checker.
    const callee = calleeOf(program, call);
    if (callee ? callee !== fn : !ts.isAssertionExpression(argument)) return [];
    if (isDeclaredAs(program, argument, symbol)) return [];
    const { value, cast, literal } = sourceOf(program, argument);
    const declared = literal ? undefined : evidentTypeOf(program, value);
    // A generic function's result is known only by inference.
    const evident =
      declared && !(declared.flags & ts.TypeFlags.Instantiable) ? declared.getNonNullableType() : undefined;
    const hasKey = (key: string): boolean => !!evident?.getProperty(key) || !isRequired(whole().getProperty(key));
    const isSuspect = evident
      ? isPart(evident) && [...(usedKeys() ?? [])].every(hasKey)
      : cast && !ts.isCallExpression(value);
    if (!(literal ? mayLackMembers(literal, whole()) : isSuspect) || !usedKeys()) return [];
    const part = checker.getTypeAtLocation(value).getNonNullableType();
    return isPart(part) && (callee ?? checker.getResolvedSignature(call)?.declaration) === fn
      ? { call, part, cast }
      : [];
  });
}
