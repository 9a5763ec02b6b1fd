import ts from 'typescript';
import { memo, perProgram } from '../../checker/cache';
import { mentionsOf } from '../../checker/modules/project-mentions';
import { mentionsIn } from '../../checker/syntax/mentions';
import { contains, descendants, isVariableName, parenthesized, textOfName, walk } from '../../checker/syntax/nodes';
import { isLibrary } from '../../checker/types/own-or-library';
import { localSymbolAt, symbolAt, symbolOfName, symbolOfTypeNode } from '../../checker/types/symbols';
import { constituents } from '../../checker/types/type-tests';

/** The `keyof T` of `[K in keyof T]` or `K extends keyof T`. Members keep their names and declarations through it. */
function keepsKeys({ parent }: ts.Node): boolean {
  const holder: ts.Node = parent.parent;
  return ts.isTypeParameterDeclaration(parent) && !(ts.isMappedTypeNode(holder) && holder.nameType);
}

/** Whether a generic alias or function, or an alias that it uses, renames members or takes them by a computed key. */
const computesKeys = perProgram((program, generic: ts.Symbol): boolean => {
  const pending = new Set(generic.declarations?.flatMap((each) => (each as { type?: ts.TypeNode }).type ?? []));
  for (const type of pending) {
    // The standard aliases, such as `Omit`, keep what they do not drop.
    if (program.isSourceFileDefaultLibrary(type.getSourceFile())) continue;
    const isOpenKey = (node: ts.Node): boolean =>
      ts.isTypeOperatorNode(node) && node.operator === ts.SyntaxKind.KeyOfKeyword && !keepsKeys(node);
    if (contains(type, isOpenKey)) return true;
    walk(type, (node) => {
      const alias = symbolOfTypeNode(program, node)?.declarations?.find(ts.isTypeAliasDeclaration);
      if (alias) pending.add(alias.type);
    });
  }
  return false;
});

/** Whether a reference to a class reaches members without naming them: `keyof C`, `C[Key]`, or a type that does so. */
export function reachesAnyMember(program: ts.Program, { parent: type }: ts.Node): boolean {
  if (!ts.isTypeReferenceNode(type)) return false;
  const { parent } = type;
  if (ts.isIndexedAccessTypeNode(parent)) return !ts.isLiteralTypeNode(parent.indexType);
  if (ts.isTypeOperatorNode(parent)) return !keepsKeys(parent);
  const generic = ts.isCallExpression(parent)
    ? symbolOfName(program, parent.expression)
    : symbolOfTypeNode(program, parent);
  return generic !== undefined && computesKeys(program, generic);
}

/** The expressions that a reference to a class shows to be the class or an instance, through one variable at most. */
function valuesAt(program: ts.Program, reference: ts.Node): ts.Node[] {
  const { parent } = reference;
  const value = ts.isNewExpression(parent) || ts.isTypeReferenceNode(parent) ? parenthesized(parent) : reference;
  const holder = value.parent;
  if ((!ts.isVariableDeclaration(holder) && !ts.isParameter(holder)) || !ts.isIdentifier(holder.name)) return [value];
  return mentionsIn(holder.getSourceFile(), holder.name.text).filter(
    (each) => isVariableName(each) && localSymbolAt(program, each)?.valueDeclaration === holder,
  );
}

/** The call that hands a class or an instance to a library's generic, which may infer types from one of its methods. */
export function libraryInferenceFrom(program: ts.Program, references: ts.Node[], method: string): ts.Node | undefined {
  const checker = program.getTypeChecker();
  const asksForMethod = (type: ts.Type): boolean =>
    constituents(checker.getBaseConstraintOfType(type) ?? type)
      .flatMap((part) => [part, ...part.getConstructSignatures().map((each) => each.getReturnType())])
      .some((part) => part.getProperty(method));
  return references
    .flatMap((reference) => valuesAt(program, reference))
    .find((value) => {
      const { parent: call } = value;
      if (!ts.isCallOrNewExpression(call) || call.typeArguments) return false;
      const index = call.arguments?.findIndex((each) => each === value) ?? -1;
      if (index < 0) return false;
      const callee = checker.getTypeAtLocation(call.expression).getNonNullableType();
      const signatures = ts.isNewExpression(call) ? callee.getConstructSignatures() : callee.getCallSignatures();
      return signatures.some(({ declaration, typeParameters, parameters: { [index]: parameter } }) => {
        const isGeneric = declaration && typeParameters && isLibrary(program, declaration);
        return isGeneric && parameter && asksForMethod(checker.getTypeOfSymbol(parameter));
      });
    });
}

const computedAccessesIn = memo((file: ts.SourceFile): ts.ElementAccessExpression[] =>
  descendants(file, ts.isElementAccessExpression).filter((each) => !ts.isLiteralExpression(each.argumentExpression)),
);

/** The place outside its class where brackets read a private field: `service['field']`, or `service[key]`. */
export function bracketReaderOf(program: ts.Program, field: ts.NamedDeclaration): ts.Node | undefined {
  const checker = program.getTypeChecker();
  const [owner, name = ''] = [ts.findAncestor(field, ts.isClassLike), textOfName(field.name)];
  const texts = mentionsOf(program, name).filter(
    (each) => ts.isStringLiteralLike(each) && ts.findAncestor(each, ts.isClassLike) !== owner,
  );
  const isIndex = ({ parent }: ts.Node): boolean =>
    ts.isElementAccessExpression(parent) || ts.isIndexedAccessTypeNode(parent.parent);
  const direct = texts.find((each) => isIndex(each) && symbolAt(program, each)?.declarations?.includes(field));
  if (direct ?? texts.every(isIndex)) return direct;

  // The name is held in a constant, which is used where it is written or where the class is known.
  const near = [...texts, ...mentionsOf(program, owner?.name?.text ?? '')].map((each) => each.getSourceFile());
  return [...new Set(near)].flatMap(computedAccessesIn).find(({ expression, argumentExpression }) => {
    const keys = constituents(checker.getTypeAtLocation(argumentExpression));
    if (!keys.some((key) => key.isStringLiteral() && key.value === name)) return false;
    return checker.getTypeAtLocation(expression).getNonNullableType().getProperty(name)?.declarations?.includes(field);
  });
}
