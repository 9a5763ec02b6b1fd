import ts from 'typescript';
import { hasModifier, isAccess, isThis, lastName, thisScope, unwrap } from '../syntax/nodes';

/** The symbol that an import or re-export finally stands for, or none if it does not resolve. */
export function resolved(program: ts.Program, symbol: ts.Symbol | undefined): ts.Symbol | undefined {
  if (!symbol) return undefined;
  const checker = program.getTypeChecker();
  const target = symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
  return target.declarations?.length ? checker.getExportSymbolOfSymbol(target) : undefined;
}

/** The symbol that a name has in its own file: for an imported name, the import. */
export function localSymbolAt(program: ts.Program, node: ts.Node): ts.Symbol | undefined {
  const checker = program.getTypeChecker();
  const { parent } = node;
  if (ts.isShorthandPropertyAssignment(parent) && parent.name === node) {
    return checker.getShorthandAssignmentValueSymbol(parent);
  }
  if (ts.isExportSpecifier(parent) && !parent.parent.parent.moduleSpecifier) {
    return checker.getExportSpecifierLocalTargetSymbol(parent);
  }
  return checker.getSymbolAtLocation(node);
}

export function symbolAt(program: ts.Program, node: ts.Node): ts.Symbol | undefined {
  return resolved(program, localSymbolAt(program, node));
}

/** The instance type of a class, or the type that an interface or alias declares. */
export function declaredType(program: ts.Program, declaration: ts.Declaration): ts.Type {
  const checker = program.getTypeChecker();
  const type = checker.getTypeAtLocation(declaration);
  if (!ts.isClassExpression(declaration)) return type;
  // The type of a mixin's class is an intersection with that of its base.
  const symbols = (type.isIntersection() ? type.types : [type]).map((part) => part.getSymbol());
  const own = symbols.find((symbol) => symbol?.valueDeclaration === declaration);
  return own ? checker.getDeclaredTypeOfSymbol(own) : type;
}

/** A type's member by its written name, `#private` ones included. */
export function propertyOf(type: ts.Type, name: string): ts.Symbol | undefined {
  return name.startsWith('#') ? type.getProperties().find((each) => each.name === name) : type.getProperty(name);
}

function memberOfThis(program: ts.Program, access: ts.Node, name: string): ts.Symbol | undefined {
  const scope = thisScope(access);
  if (!scope || !ts.isClassLike(scope.parent)) return undefined;
  const instance = declaredType(program, scope.parent);
  const isStatic = hasModifier(scope, ts.ModifierFlags.Static);
  return propertyOf(isStatic ? program.getTypeChecker().getTypeOfSymbol(instance.symbol) : instance, name);
}

function memberOf(program: ts.Program, holder: ts.Symbol, name: string): ts.Symbol | undefined {
  const checker = program.getTypeChecker();
  if (holder.flags & ts.SymbolFlags.Module) {
    const exported = checker.tryGetMemberInModuleExports(name, holder);
    if (exported) return exported;
  }
  const declaration = holder.valueDeclaration;
  if (!declaration) return undefined;
  const { type, initializer } = declaration as { type?: ts.TypeNode; initializer?: ts.Expression };
  const isWrittenOut =
    holder.flags & (ts.SymbolFlags.Class | ts.SymbolFlags.Enum) ||
    type !== undefined ||
    (initializer !== undefined && ts.isObjectLiteralExpression(unwrap(initializer)));
  return isWrittenOut ? checker.getTypeOfSymbol(holder).getNonNullableType().getProperty(name) : undefined;
}

/**
 * What `a`, `a.b.c` or `this.a` names, as far as declarations and annotations tell. It never makes the checker infer
 * the type of a call, so it is cheap enough to ask of every statement.
 */
export function symbolOfName(program: ts.Program, expression: ts.Expression): ts.Symbol | undefined {
  const inner = unwrap(expression);
  if (ts.isIdentifier(inner)) return symbolAt(program, inner);
  const name = lastName(inner);
  if (!isAccess(inner) || name === undefined) return undefined;
  if (isThis(inner.expression)) return memberOfThis(program, inner, name);
  const holder = symbolOfName(program, inner.expression);
  return holder && resolved(program, memberOf(program, holder, name));
}

/** The name by which a type is referred to in an annotation or a heritage clause. */
export function typeNameOf(node: ts.Node): ts.EntityName | ts.Expression | undefined {
  if (ts.isTypeReferenceNode(node)) return node.typeName;
  if (ts.isExpressionWithTypeArguments(node)) return node.expression;
  return ts.isImportTypeNode(node) && !node.isTypeOf ? node.qualifier : undefined;
}

export function symbolOfTypeNode(program: ts.Program, node: ts.Node): ts.Symbol | undefined {
  const name = typeNameOf(node);
  return name && symbolAt(program, name);
}

/** A symbol's name as its author wrote it, also for a default export. */
export function nameOf(symbol: ts.Symbol): string {
  const name = symbol.name === 'default' ? ts.getNameOfDeclaration(symbol.declarations?.[0]) : undefined;
  return name && ts.isIdentifier(name) ? name.text : symbol.name;
}

export function classOf(symbol: ts.Symbol | undefined): ts.ClassLikeDeclaration | undefined {
  return symbol?.declarations?.find(ts.isClassLike);
}

export function isConcreteClass(symbol: ts.Symbol | undefined): boolean {
  const declaration = classOf(symbol);
  return declaration !== undefined && !hasModifier(declaration, ts.ModifierFlags.Abstract);
}
