import ts from 'typescript';
import { mentionsOf } from '../checker/modules/project-mentions';
import { isFillerWord, isReadingVerb, isWritingVerb, subjectOfType, wordsOf } from '../checker/words';

function capitalised(words: string[]): string {
  return words.map((word) => word.charAt(0).toUpperCase() + word.slice(1)).join('');
}

/** Names for a role, best first: by what its members have in common, then by who calls them. */
export function namesForGroup(typeName: string, members: string[], firstCaller = ''): string[] {
  const subject = subjectOfType(typeName);
  const words = members.map(wordsOf);
  const all = (test: (word?: string) => boolean): boolean => words.every(([verb]) => test(verb));
  const kind = all(isReadingVerb) ? 'Reader' : all(isWritingVerb) ? 'Writer' : undefined;
  const isTelling = (word: string): boolean =>
    ![isReadingVerb, isWritingVerb, isFillerWord].some((test) => test(word)) &&
    !wordsOf(typeName).includes(word.replace(/s$/, ''));
  const singular = (word: string): string => word.replace(/s$/, '');
  const topic = words[0]?.find(
    (word) => isTelling(word) && words.every((each) => each.map(singular).includes(singular(word))),
  );
  const caller = wordsOf(firstCaller).filter((word) => !wordsOf(subject).includes(singular(word)));
  return [
    topic && members.length > 1 && subject + capitalised([topic]) + (kind ?? ''),
    kind && subject + kind,
    members.length === 1 && subject + capitalised((words[0] ?? []).filter((word) => !wordsOf(subject).includes(word))),
    caller.length > 0 && `${subject}For${capitalised(caller)}`,
  ].filter((name) => typeof name === 'string');
}

/** The first of these names that the project does not use anywhere, since a barrel would make two of them clash. */
export function freeName(program: ts.Program, place: ts.Node, candidates: string[], taken: Set<string>): string {
  const isFree = (name: string): boolean =>
    !taken.has(name) &&
    !program.getTypeChecker().resolveName(name, place, ts.SymbolFlags.All, false) &&
    !mentionsOf(program, name).some(ts.isIdentifier);
  let name = candidates.find(isFree);
  for (let number = 2; name === undefined; number++)
    name = [`${candidates[0] ?? 'Role'}${String(number)}`].find(isFree);
  taken.add(name);
  return name;
}
