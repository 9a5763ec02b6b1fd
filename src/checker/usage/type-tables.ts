import ts from 'typescript';
import { descendants, textOfName } from '../syntax/nodes';
import { isOwn, isStandard } from '../types/own-or-library';
import { symbolOfName, symbolOfTypeNode, typeNameOf } from '../types/symbols';
import { heirAt, viewAround } from './type-references';

/**
 * What a reference does with a type. It takes its `keys` or one `entry`, itself or through a generic; builds an `heir`
 * on it; makes all of it `optional`; hands it to code that does not show what it does with it; or has a `value` of it.
 */
export type TypeUse = 'keys' | 'entry' | 'heir' | 'optional' | 'unknown' | 'value';

/** The type parameter that an argument fills, or `unknown` if the generic did not resolve. */
function parameterFor(program: ts.Program, argument: ts.Node): ts.TypeParameterDeclaration[] | 'unknown' {
  const { parent } = argument;
  // A parameter's constraint or default stands for its arguments.
  if (ts.isTypeParameterDeclaration(parent)) return [parent];
  const index = (parent as ts.NodeWithTypeArguments).typeArguments?.indexOf(argument as ts.TypeNode) ?? -1;
  if (index < 0) return [];
  const isCall = ts.isCallOrNewExpression(parent);
  const generic = isCall ? symbolOfName(program, parent.expression) : symbolOfTypeNode(program, parent);
  if (!generic) return 'unknown';
  if (isStandard(program, generic)) return [];
  // A class that is held in a variable has its parameters in the variable's type, or in that of a cast.
  const isValue =
    generic.flags & (ts.SymbolFlags.Variable | ts.SymbolFlags.Property) && !ts.isTypeReferenceNode(parent);
  const type = isValue ? program.getTypeChecker().getTypeOfSymbol(generic) : undefined;
  const signatures = [...(type?.getConstructSignatures() ?? []), ...(type?.getCallSignatures() ?? [])];
  const viaSignatures = signatures.flatMap((each) => each.typeParameters?.[index]?.getSymbol()?.declarations ?? []);
  const written = (generic.declarations ?? []).flatMap(
    (each) => (each as ts.InterfaceDeclaration).typeParameters?.[index] ?? [],
  );
  return [...written, ...viaSignatures.filter(ts.isTypeParameterDeclaration)];
}

/** Whether a generic looks into one of its parameters by key, itself or through others. */
function isLookedInto(program: ts.Program, parameter: ts.TypeParameterDeclaration, seen: Set<ts.Node>): boolean {
  if (seen.has(parameter)) return false;
  seen.add(parameter);
  return descendants(parameter.parent, ts.isTypeReferenceNode)
    .filter(({ typeName }) => textOfName(typeName) === parameter.name.text)
    .some(
      (node) =>
        useOfType(program, node, seen) === 'keys' ||
        // The `T` of `T extends Table ? T : never` is handed on to whoever uses the result.
        (ts.isConditionalTypeNode(node.parent) && useOfType(program, node.parent, seen) === 'keys'),
    );
}

export function useOfType(program: ts.Program, reference: ts.Node, seen = new Set<ts.Node>()): TypeUse {
  const view = viewAround(reference);
  const { parent } = view;
  if (ts.isTypeOperatorNode(parent) && parent.operator === ts.SyntaxKind.KeyOfKeyword) return 'keys';
  if (ts.isIndexedAccessTypeNode(parent) && parent.objectType === view)
    return ts.isLiteralTypeNode(parent.indexType) ? 'entry' : 'keys';
  const parameters = parameterFor(program, view);
  if (parameters === 'unknown') return 'unknown';
  if (parameters.some((each) => isLookedInto(program, each, seen))) return 'keys';
  if (textOfName(typeNameOf(reference.parent)) === 'Partial') return 'optional';
  const heir = heirAt(program, reference);
  // A library's own table may be extended by merging.
  return !heir ? 'value' : isOwn(program, heir) ? 'heir' : 'unknown';
}
