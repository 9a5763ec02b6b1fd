import ts from 'typescript';
import { symbolNamed } from '../checker/compiler-internals';
import { someMention } from '../checker/modules/project-mentions';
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
function freeName(program: ts.Program, place: ts.Node, candidates: string[], taken: Set<string>): string | undefined {
  const isFree = (name: string): boolean =>
    !taken.has(name) && !symbolNamed(program, name, place) && !someMention(program, name, ts.isIdentifier);
  return candidates.find(isFree);
}

/** Hands out names for the roles of one type, with a number where all that are proposed are taken. */
export function namerAt(program: ts.Program, place: ts.Node): (candidates: string[]) => string {
  const taken = new Set<string>();
  const numbers = new Map<string, number>();
  return (candidates) => {
    const [stem = 'Role'] = candidates;
    let name = freeName(program, place, candidates, taken);
    while (name === undefined) {
      const number = (numbers.get(stem) ?? 1) + 1;
      numbers.set(stem, number);
      name = freeName(program, place, [stem + String(number)], taken);
    }
    taken.add(name);
    return name;
  };
}
