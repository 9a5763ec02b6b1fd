import ts from 'typescript';
import { mentionsOf } from '../checker/mentions';

const READS = /^(?:get|find|list|load|read|fetch|query|search|count|has|exists|is|lookup|select|all)$/;
const WRITES = /^(?:set|save|store|put|add|create|insert|update|upsert|write|delete|remove|erase|drop|clear|patch)$/;
const FILLER = /^(?:by|all|one|many|id|ids|for|of|to|with|on|from)$/;

function wordsOf(name: string): string[] {
  return (name.match(/\p{Lu}+(?!\p{Ll})|\p{Lu}?[\p{Ll}\p{Lo}\d]+/gu) ?? []).map((word) => word.toLowerCase());
}

function capitalised(words: string[]): string {
  return words.map((word) => word.charAt(0).toUpperCase() + word.slice(1)).join('');
}

/** Names for a role, best first: by what its members have in common, then by who calls them. */
export function namesForGroup(typeName: string, members: string[], firstCaller = ''): string[] {
  const subject = typeName.replace(
    /(?<=.)(?:Repository|Repo|Service|Store|Manager|Gateway|Client|Interface|Port)$/,
    '',
  );
  const words = members.map(wordsOf);
  const all = (pattern: RegExp): boolean => words.every(([verb = '']) => pattern.test(verb));
  const kind = all(READS) ? 'Reader' : all(WRITES) ? 'Writer' : undefined;
  const isTelling = (word: string): boolean =>
    ![READS, WRITES, FILLER].some((pattern) => pattern.test(word)) &&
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
