import type { Linter } from 'eslint';
import ts from 'typescript';
import { append } from '../../checker/cache';
import { withMessages } from '../run/lint';
import type { Mark } from '../run/marks';
import { type CheckedFile, findingsIn } from '../run/outcome';

/** One of the places that a finding stands for. */
interface Place extends Mark {
  rule: string;
  message: Linter.LintMessage;
}

function placesIn(files: readonly CheckedFile[]): Place[] {
  return findingsIn(files).flatMap(
    ({ rule, message, trace }) => trace?.places.map((mark) => ({ ...mark, rule, message })) ?? [],
  );
}

/** Removes from both sets each pair of places with the same key. Messages do not count: they hold counts and paths. */
function pairOff(now: Set<Place>, before: Set<Place>, keyOf: (place: Place, isOld: boolean) => string[] | false): void {
  const waiting = new Map<string, Place[]>();
  for (const place of before) {
    const key = keyOf(place, true);
    if (key) append(waiting, JSON.stringify([place.rule, key]), place);
  }
  for (const place of now) {
    const match = waiting.get(JSON.stringify([place.rule, keyOf(place, false)]))?.pop();
    if (!match) continue;
    now.delete(place);
    before.delete(match);
  }
}

/** The files with only those messages that stand for a place which had no such finding before. */
export function withoutOldFindings<File extends CheckedFile>(
  files: readonly File[],
  old: readonly CheckedFile[],
): File[] {
  const [now, before] = [new Set(placesIn(files)), new Set(placesIn(old))];
  const isGone = ({ path }: Place): boolean => !ts.sys.fileExists(path);
  // From the surest match to the loosest: untouched, edited on its line, renamed around it, moved, in a renamed file.
  pairOff(now, before, ({ path, scope, text, lineText }) => [path, scope, text, lineText]);
  pairOff(now, before, ({ path, scope, text }) => [path, scope, text]);
  pairOff(now, before, ({ path, text, lineText }) => [path, text, lineText]);
  pairOff(now, before, ({ scope, text, lineText }) => scope !== '' && [scope, text, lineText]);
  const existed = new Set(old.map(({ path }) => path));
  const isRenamed = (place: Place, isOld: boolean): boolean => (isOld ? isGone(place) : !existed.has(place.path));
  pairOff(now, before, (place, isOld) => isRenamed(place, isOld) && [place.scope, place.text]);
  pairOff(now, before, (place, isOld) => isRenamed(place, isOld) && [place.text, place.lineText]);

  const added = new Set([...now].map(({ message }) => message));
  const wasUnparsed = new Set(old.filter(({ result }) => result.fatalErrorCount > 0).map(({ path }) => path));
  return files.map((file) => {
    const isNew = (message: Linter.LintMessage): boolean =>
      message.fatal ? !wasUnparsed.has(file.path) : added.has(message);
    return { ...file, result: withMessages(file.result, file.result.messages.filter(isNew)) };
  });
}
