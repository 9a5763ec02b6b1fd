import ts from 'typescript';
import { append, memo } from '../cache';
import { outlineOf } from '../syntax/outline';
import { functionIn, type Owner } from '../types/callables';
import { ancestorsOf, ancestorsOfSymbol } from '../types/heritage';
import { ownFiles } from '../types/own-or-library';
import { namingSymbol } from '../types/type-tests';
import { contractTypesOf } from './member-contracts';

function typesAbove(program: ts.Program, owner: Owner): ts.Symbol[] {
  if (ts.isClassLike(owner)) return ancestorsOf(program, owner) ?? [];
  // An object that holds no function is data, and its contextual type is costly to ask for.
  if (!owner.properties.some(functionIn)) return [];
  const direct = contractTypesOf(program, owner).flatMap((type) => namingSymbol(type) ?? []);
  return direct.flatMap((symbol) => [symbol, ...ancestorsOfSymbol(program, symbol)]);
}

const indexOf = memo((program: ts.Program): Map<ts.Symbol, Owner[]> => {
  const index = new Map<ts.Symbol, Owner[]>();
  for (const file of ownFiles(program)) {
    const { classes, objects } = outlineOf(file);
    for (const owner of [...classes, ...objects]) {
      for (const symbol of new Set(typesAbove(program, owner))) append(index, symbol, owner);
    }
  }
  return index;
});

/**
 * The classes that implement or extend a type at any depth, and the object literals that stand for it, in the order
 * of their files. The first call reads the whole program, so this is not for rules.
 */
export function implementersOf(program: ts.Program, symbol: ts.Symbol): Owner[] {
  return indexOf(program).get(symbol) ?? [];
}
