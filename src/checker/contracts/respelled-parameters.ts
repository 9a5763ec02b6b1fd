import type ts from 'typescript';
import { memo } from '../cache';
import type { FunctionWithBody } from '../syntax/nodes';
import { memberParametersIn, spellingOf } from '../syntax/parameter-spellings';
import { ownFiles } from '../types/own-or-library';

/** The members of one name that annotate the parameter in one position, and how many spell it each way. */
export interface Namesakes {
  functions: FunctionWithBody[];
  spellings: Map<string, number>;
}

const indexOf = memo((program: ts.Program): Map<string, Namesakes> => {
  const index = new Map<string, Namesakes>();
  for (const { fn, slot, spelling } of ownFiles(program).flatMap((file) => memberParametersIn(file))) {
    const namesakes = index.get(slot) ?? { functions: [], spellings: new Map<string, number>() };
    namesakes.functions.push(fn);
    namesakes.spellings.set(spelling, (namesakes.spellings.get(spelling) ?? 0) + 1);
    index.set(slot, namesakes);
  }
  return index;
});

export function namesakesAt(program: ts.Program, name: string, position: number): Namesakes | undefined {
  return indexOf(program).get(`${String(position)} ${name}`);
}

/** How many annotate a parameter otherwise than a contract does. No more can narrow it, and this takes no types. */
export function respellingsOf({ functions, spellings }: Namesakes, parameter: ts.ParameterDeclaration): number {
  return functions.length - (spellings.get(spellingOf(parameter)) ?? 0);
}
