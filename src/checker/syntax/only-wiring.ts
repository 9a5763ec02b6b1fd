import ts from 'typescript';
import { boundNames, contains, hasModifier, isAccess, isFunctionWithBody, mentionsAny, unwrap, walk } from './nodes';

function importedNames(file: ts.SourceFile): string[] {
  return file.statements.filter(ts.isImportDeclaration).flatMap(({ importClause }) => {
    const bindings = importClause?.namedBindings;
    const listed = bindings && ts.isNamedImports(bindings) ? bindings.elements : [bindings];
    return [importClause, ...listed].flatMap((each) => each?.name?.text ?? []);
  });
}

/** Whether a value is a function or a class, or comes from a method of one of `objects`. Arguments of `new` are free. */
function holdsLogic(value: ts.Node, objects: string[]): boolean {
  let found = false;
  walk(value, (node) => {
    const callee = ts.isCallExpression(node) ? unwrap(node.expression) : undefined;
    const usesObject = callee !== undefined && isAccess(callee) && mentionsAny(callee, objects);
    found ||= usesObject || isFunctionWithBody(node) || ts.isClassLike(node);
    return !found && !ts.isNewExpression(node);
  });
  return found;
}

/** Whether a file constructs objects of imported classes, and does nothing with them but connect and export them. */
export function isWiring(file: ts.SourceFile): boolean {
  const imported = importedNames(file);
  const objects = file.statements
    .filter(ts.isVariableStatement)
    .flatMap(({ declarationList }) => declarationList.declarations.flatMap(({ name }) => boundNames(name)));
  const isPlumbing = (statement: ts.Statement): boolean => {
    if (ts.isImportDeclaration(statement) || ts.isExportDeclaration(statement)) return true;
    if (ts.isInterfaceDeclaration(statement) || ts.isTypeAliasDeclaration(statement)) return true;
    if (ts.isVariableStatement(statement) || ts.isExportAssignment(statement)) return !holdsLogic(statement, objects);
    if (ts.isExpressionStatement(statement) && ts.isNewExpression(statement.expression)) return true;
    // A private leftover that touches none of the objects does no harm.
    const isOffered = ts.isClassDeclaration(statement) || hasModifier(statement, ts.ModifierFlags.Export);
    return !isOffered && !mentionsAny(statement, [...imported, ...objects]);
  };
  const constructs = (node: ts.Node): boolean => ts.isNewExpression(node) && mentionsAny(node.expression, imported);
  return contains(file, constructs) && file.statements.every(isPlumbing);
}
