import ts from 'typescript';
import { isBinary, mentionsAny, parenthesized } from '../../checker/syntax/nodes';
import { presentPartsOf } from '../../checker/types/annotations';
import { constituents, isAny } from '../../checker/types/type-tests';
import { stillFits } from './arguments';
import type { Widening } from './obstacle';

/** The outermost expression whose contextual type reaches down to a value. */
function carrierOf(value: ts.Node): ts.Node {
  const outer = parenthesized(value);
  const { parent } = outer;
  if (ts.isPropertyAssignment(parent) || ts.isShorthandPropertyAssignment(parent)) return carrierOf(parent.parent);
  const isBranch = ts.isConditionalExpression(parent) && parent.condition !== outer;
  return isBranch || ts.isArrayLiteralExpression(parent) ? carrierOf(parent) : outer;
}

/** What a signature passes to the callback at an index, as written, unless a type argument may be inferred from that. */
function callbackInputs(signature: ts.Signature, index: number): string | undefined {
  const declaration = signature.parameters[index]?.valueDeclaration;
  const [callback, other] = declaration && ts.isParameter(declaration) ? presentPartsOf(declaration.type) : [];
  if (!callback || other) return undefined;
  const inputs: readonly ts.Node[] = ts.isFunctionTypeNode(callback) ? callback.parameters : [callback];
  const inferred = signature.typeParameters?.map(({ symbol }) => symbol.name) ?? [];
  return inputs.some((each) => mentionsAny(each, inferred)) ? undefined : inputs.map((each) => each.getText()).join();
}

/** Whether the type that is expected of a value is written down somewhere, and owes nothing to the value. */
function hasFixedContext(program: ts.Program, value: ts.Node): boolean {
  const carrier = carrierOf(value);
  const { parent } = carrier;
  if (ts.isCallExpression(parent) || ts.isNewExpression(parent)) {
    const callee = program.getTypeChecker().getTypeAtLocation(parent.expression).getNonNullableType();
    const signatures = ts.isNewExpression(parent) ? callee.getConstructSignatures() : callee.getCallSignatures();
    const index = parent.arguments?.findIndex((each) => each === carrier) ?? -1;
    // Overloads that pass the same, as those of `filter` do, cannot be told apart by the callback's parameters.
    const inputs = new Set(signatures.map((each) => callbackInputs(each, index)));
    return inputs.size === 1 && !inputs.has(undefined);
  }
  if (ts.isReturnStatement(parent)) return ts.findAncestor(parent, ts.isFunctionLike)?.type !== undefined;
  if (isBinary(parent, ts.SyntaxKind.EqualsToken))
    return parent.right === carrier && ts.isExpressionStatement(parent.parent);
  const isDeclared = ts.isVariableDeclaration(parent) || ts.isPropertyDeclaration(parent) || ts.isParameter(parent);
  return isDeclared && parent.type !== undefined;
}

/** Whether a class goes where any class would do, such as a container's `bind().to()`. */
function isTakenAsAnyClass(program: ts.Program, value: ts.Expression): boolean {
  const checker = program.getTypeChecker();
  // `satisfies` gives a context, but leaves the value its own type.
  const isChecked = ts.findAncestor(value, (each) => (ts.isStatement(each) ? 'quit' : ts.isSatisfiesExpression(each)));
  const context = isChecked ? undefined : checker.getContextualType(value);
  if (!context || context.flags & ts.TypeFlags.Unknown) return context !== undefined;
  const expected = context.getNonNullableType();
  const signatures = constituents(expected).flatMap((each) => each.getConstructSignatures());
  if (signatures.length === 0) return isAny(expected) || expected.getSymbol()?.name === 'Function';
  return signatures.every(
    ({ parameters: [only, second] }) =>
      only && !second && /^(?:any|never)\[\]$/.test(checker.typeToString(checker.getTypeOfSymbol(only))),
  );
}

/** `ReturnType<typeof f>` and `InstanceType<typeof C>` never look at the parameters. */
function asksForResult(query: ts.TypeQueryNode): boolean {
  return ts.isTypeReferenceNode(query.parent) && /^(?:Return|Instance)Type$/.test(query.parent.typeName.getText());
}

/** Whether a function or class is used, without being called, in a way that takes nothing from one parameter. */
export function isHarmlessValue(program: ts.Program, widening: Widening, value: ts.Node, index: number): boolean {
  if (ts.isTypeQueryNode(value.parent)) return asksForResult(value.parent);
  if (!ts.isExpression(value)) return false;
  if (ts.isConstructorDeclaration(widening.callable.fn)) return isTakenAsAnyClass(program, value);
  const checker = program.getTypeChecker();
  const expected = hasFixedContext(program, value) ? checker.getContextualType(value) : undefined;
  const [signature, other] = expected ? constituents(expected).flatMap((each) => each.getCallSignatures()) : [];
  if (!signature || other) return false;
  const passed = signature.parameters[index];
  return !passed || stillFits(program, widening, checker.getTypeOfSymbol(passed));
}
