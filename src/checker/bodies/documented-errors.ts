import ts from 'typescript';
import { isAssignable, symbolNamed } from '../compiler-internals';
import { type Contract, declarationsAbove } from '../contracts/member-contracts';
import { mentionsOf } from '../modules/project-mentions';
import { commentsAbove } from '../syntax/comments';
import { unwrap } from '../syntax/nodes';
import { ancestorsOfSymbol, isFullyKnown } from '../types/heritage';
import { classOf, nameOf, resolved, symbolAt } from '../types/symbols';
import { constituents } from '../types/type-tests';
import { isErrorName } from '../words';
import { certainFailures, type Failure } from './failures';

/** An error that a `@throws` tag lists. A tag that names no known type lets anything be thrown. */
export type DocumentedError = { name: string; type: ts.Type | undefined } | 'anything';

function documentedError(program: ts.Program, name: string, place: ts.Node): DocumentedError {
  const symbol = resolved(program, symbolNamed(program, name, place, ts.SymbolFlags.Type));
  if (symbol) return { name: nameOf(symbol), type: classOf(symbol) ? undefined : aliasedType(program, symbol) };
  // Tags often name a class that their file does not import.
  const isDeclared = mentionsOf(program, name).some(({ parent }) => ts.isClassDeclaration(parent));
  return isDeclared ? { name, type: undefined } : 'anything';
}

/** The type behind an alias or a plain interface. The built-in errors all look alike, so they go by name. */
function aliasedType(program: ts.Program, symbol: ts.Symbol): ts.Type | undefined {
  return symbol.flags & ts.SymbolFlags.Value ? undefined : program.getTypeChecker().getDeclaredTypeOfSymbol(symbol);
}

/** The types that the first word of a tag names: `{A | B}`, `{@link A}` or a bare `SomeError`. */
function namesInTag(tag: string): string[] {
  const isTyped = tag.startsWith('{') || isErrorName(tag);
  return (isTyped ? tag.replace(/@link\w*/, '').match(/[\p{L}_$][\p{L}\d_$]*(?![\p{L}\d_$.])/gu) : null) ?? [];
}

/** The `@throws` tags of a contract's member and of those that it overrides. */
export function documentedErrors(program: ts.Program, contract: Contract): DocumentedError[] {
  return declarationsAbove(program, contract).flatMap((declaration) => {
    const tags = [...commentsAbove(declaration).matchAll(/@(?:throws?|exception)\b[ \t]*(\{[^}]*\}|\S*)/g)];
    return tags.flatMap(([, tag = '']): DocumentedError[] => {
      const names = namesInTag(tag);
      return names.length > 0 ? names.map((name) => documentedError(program, name, declaration)) : ['anything'];
    });
  });
}

/** Whether an error is built in plain sight. A value that is merely typed `Error` may be of any subclass. */
function isBuiltHere(program: ts.Program, error: ts.Expression): boolean {
  const value = unwrap(error);
  const declaration = ts.isIdentifier(value) ? symbolAt(program, value)?.valueDeclaration : undefined;
  const source = declaration && ts.isVariableDeclaration(declaration) ? declaration.initializer : value;
  if (!source) return false;
  return ts.isNewExpression(source) || (ts.isCallExpression(source) && source.expression.getText() === 'Error');
}

/** The expressions that a failure throws, itself or through its helpers. */
export function errorsOf(program: ts.Program, failure: Failure): ts.Expression[] {
  const helpers = new Set<ts.Node>();
  const failures = [failure];
  for (const { helper } of failures) {
    if (!helper || helpers.has(helper)) continue;
    helpers.add(helper);
    failures.push(...(certainFailures(program, helper) ?? []));
  }
  return failures.flatMap(({ error }) => error ?? []);
}

/** The classes that a failure is known to throw, with all that they extend. */
function thrownClasses(program: ts.Program, failure: Failure): { type: ts.Type; lineage: string[] }[] {
  return errorsOf(program, failure).flatMap((error) =>
    constituents(program.getTypeChecker().getTypeAtLocation(unwrap(error))).flatMap((type) => {
      if (type.flags & ts.TypeFlags.StringLike) return { type, lineage: ['string'] };
      const symbol = type.getSymbol();
      if (!symbol || !(symbol.flags & (ts.SymbolFlags.Class | ts.SymbolFlags.Variable))) return [];
      if (!isFullyKnown(program, symbol) || (symbol.name === 'Error' && !isBuiltHere(program, error))) return [];
      return { type, lineage: [symbol, ...ancestorsOfSymbol(program, symbol)].map(nameOf) };
    }),
  );
}

/** The class that a failure throws and that neither is nor extends a documented one. */
export function undocumentedClass(
  program: ts.Program,
  failure: Failure,
  documented: DocumentedError[],
): string | undefined {
  const uncovered = thrownClasses(program, failure).find(({ type, lineage }) =>
    documented.every((each) => {
      if (each === 'anything' || lineage.includes(each.name)) return false;
      return !each.type || !isAssignable(program, type, each.type);
    }),
  );
  return uncovered?.lineage[0];
}
