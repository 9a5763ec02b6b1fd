import type ts from 'typescript';
import { memo } from '../cache';
import { memberParametersIn, spellingOf } from '../syntax/parameter-spellings';
import { ownFiles } from '../types/own-or-library';

const talliesOf = memo((program: ts.Program): Map<string, number> => {
  const tallies = new Map<string, number>();
  for (const file of ownFiles(program)) {
    for (const { slot, spelling } of memberParametersIn(file)) {
      for (const key of [slot, `${slot}:${spelling}`]) tallies.set(key, (tallies.get(key) ?? 0) + 1);
    }
  }
  return tallies;
});

/**
 * How many members of one name, anywhere in the project, annotate a parameter otherwise than a contract does. No more
 * than these can narrow it, and to count them takes no types.
 */
export function respellingsOf(
  program: ts.Program,
  name: string,
  position: number,
  parameter: ts.ParameterDeclaration,
): number {
  const [tallies, slot] = [talliesOf(program), `${String(position)} ${name}`];
  return (tallies.get(slot) ?? 0) - (tallies.get(`${slot}:${spellingOf(parameter)}`) ?? 0);
}
