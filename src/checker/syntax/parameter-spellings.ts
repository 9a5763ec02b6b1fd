import ts from 'typescript';
import { memo } from '../cache';
import { type FunctionWithBody, textOfName, valueParameters, wrapped } from './nodes';
import { outlineOf } from './outline';

/** A parameter's annotation, and whether it can be left out. */
export function spellingOf({ type, questionToken, initializer }: ts.ParameterDeclaration): string {
  return `${(questionToken ?? initializer) ? '?' : ''}${type?.getText() ?? ''}`;
}

/** Each annotated parameter of a member that may have a contract, under the member's name and its own position. */
export const memberParametersIn = memo(
  (file: ts.SourceFile): { fn: FunctionWithBody; slot: string; spelling: string }[] =>
    outlineOf(file).functions.flatMap((fn) => {
      if (fn.parameters.length === 0) return [];
      const declaration = ts.isArrowFunction(fn) || ts.isFunctionExpression(fn) ? wrapped(fn).parent : fn;
      const { parent } = declaration;
      if (!(ts.isClassLike(parent) ? parent.heritageClauses : ts.isObjectLiteralExpression(parent))) return [];
      const name = textOfName((declaration as ts.NamedDeclaration).name);
      return (name === undefined ? [] : valueParameters(fn)).flatMap((parameter, position) =>
        parameter.type ? { fn, slot: `${String(position)} ${name ?? ''}`, spelling: spellingOf(parameter) } : [],
      );
    }),
);
