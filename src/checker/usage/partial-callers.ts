import ts from 'typescript';
import { perProgram } from '../cache';
import { isAssignable } from '../compiler-internals';
import { mentionsOf } from '../modules/project-mentions';
import { mentionsIn } from '../syntax/mentions';
import { type FunctionWithBody, hasModifier, isBinary, parenthesized, valueParameters } from '../syntax/nodes';
import { callableOf, ownerName } from '../types/callables';
import { evidentTypeOf } from '../types/evident-types';
import { superCallsIn } from '../types/heritage';
import { resolved, symbolOfName } from '../types/symbols';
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

/** The calls of anything by this name, or by a name that an import gives it. No type is asked for. */
const callsNamed = perProgram((program, name: string): Call[] => {
  const names = new Set([name]);
  const calls: Call[] = [];
  for (const each of names) {
    for (const mention of mentionsOf(program, each)) {
      if (ts.isImportOrExportSpecifier(mention.parent) && mention.parent.name.text !== 'default')
        names.add(mention.parent.name.text);
      else calls.push(...callsAt(referenceAt(mention)));
    }
  }
  return calls;
});

/** The calls that may be of a function, going by names. A default export has any name, so it is followed by symbol. */
const callsThatMayReach = perProgram((program, fn: FunctionWithBody): Call[] => {
  const { declaration, name: own } = callableOf(fn);
  const [holder, name] = ts.isConstructorDeclaration(fn) ? [fn.parent, ownerName(fn.parent)] : [declaration, own];
  const checker = program.getTypeChecker();
  const file = fn.getSourceFile();
  const isDefault =
    hasModifier(holder, ts.ModifierFlags.Default) ||
    ts.isExportAssignment(holder.parent) ||
    file.statements.some(
      (each) => ts.isExportAssignment(each) && ts.isIdentifier(each.expression) && each.expression.text === name,
    );
  const module = isDefault ? checker.getSymbolAtLocation(file) : undefined;
  const exported = module && resolved(program, checker.tryGetMemberInModuleExports('default', module));
  if (exported) return referencesTo(program, exported).nodes.flatMap(callsAt);
  return name === undefined ? [] : callsNamed(program, name);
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

/** The value behind an argument, with its cast, and whether its syntax suggests a type of its own. */
const sourceOf = perProgram((program, argument: ts.Expression) => {
  const direct = castsAround(argument);
  const start = direct.casts.length === 0 ? startOf(program, direct.value) : undefined;
  const held = start && castsAround(start);
  const { value, casts } = held?.casts.length ? held : direct;
  const isLiteral = [value, held?.value].some((each) => each && ts.isObjectLiteralExpression(each));
  const isWorthInferring = casts.length > 0 || isLiteral || ts.isNewExpression(held?.value ?? value);
  return { value, cast: casts[0], isWorthInferring };
});

const lacksMembersOf = perProgram((program, whole: ts.Type) => {
  const required = whole.getProperties().filter(({ flags }) => !(flags & ts.SymbolFlags.Optional));
  return (part: ts.Type | undefined): part is ts.Type => {
    if (!part || part === whole || !(part.flags & (ts.TypeFlags.Object | ts.TypeFlags.Intersection))) return false;
    const present = new Set(
      part.getProperties().flatMap(({ name, flags }) => (flags & ts.SymbolFlags.Optional ? [] : name)),
    );
    return required.some(({ name }) => !present.has(name)) && !isAssignable(program, part, whole);
  };
});

/**
 * The callers that have only a part of a parameter's type, in the order of their files. Syntax and annotations rule out
 * nearly all calls, and `mayMatter` is asked before the checker infers anything.
 */
export function partialCallersOf(
  program: ts.Program,
  parameter: ts.ParameterDeclaration,
  annotation: ts.TypeNode,
  mayMatter: () => boolean,
): PartialCaller[] {
  const checker = program.getTypeChecker();
  const fn = parameter.parent as FunctionWithBody;
  const index = valueParameters(fn).indexOf(parameter);
  const isPart = (type: ts.Type | undefined): type is ts.Type =>
    lacksMembersOf(program, checker.getTypeFromTypeNode(annotation))(type);
  const calls = callsThatMayReach(program, fn).filter(
    ({ arguments: all }) => all?.[index] && !all.slice(0, index + 1).some(ts.isSpreadElement),
  );
  if (calls.length === 0 || !mayMatter()) return [];
  return calls.flatMap((call) => {
    const argument = call.arguments?.[index];
    const source = argument && sourceOf(program, argument);
    if (!source || !(source.isWorthInferring || isPart(evidentTypeOf(program, source.value)?.getNonNullableType())))
      return [];
    const callee = ts.isCallExpression(call) ? evidentTypeOf(program, call.expression)?.getCallSignatures() : undefined;
    if (callee?.length && !callee.some(({ declaration }) => declaration === fn)) return [];
    const part = checker.getTypeAtLocation(source.value).getNonNullableType();
    return isPart(part) && checker.getResolvedSignature(call)?.declaration === fn
      ? { call, part, cast: source.cast }
      : [];
  });
}
