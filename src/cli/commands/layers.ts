import { plural } from '../../rules/support/wording';
import { describeGaps } from '../output/summary';
import { survey } from '../project/survey';
import { guessSettings } from '../run/guess-settings';
import { clued, type CluedFile } from '../run/layer-clues';
import { type Area, filesIn, mapLayers, type Zone } from '../run/layer-map';
import { hasDomain } from '../run/outcome';
import type { Request } from '../support/arguments';
import { paint, print } from '../support/terminal';

/** One long path should not push every reason off the screen. */
const MAX_COLUMN = 60;

function describeMap(map: Map<Zone, Area[]>): string[] {
  const all = [...map.values()].flat();
  const placeWidth = Math.min(Math.max(...all.map(({ place }) => place.length)), MAX_COLUMN);
  const countWidth = Math.max(...all.map(({ files }) => String(files).length));
  const row = ({ place, files, reason }: Area): string =>
    `  ${String(files).padStart(countWidth)}  ${reason ? `${place.padEnd(placeWidth)}  ${paint('dim', reason)}` : place}`;
  return [...map].flatMap(([zone, areas]) => [
    `${paint('bold', zone)}: ${areas.length > 0 ? plural(filesIn(areas), 'file') : 'no files'}`,
    ...areas.map(row),
  ]);
}

function describeMissingDomain(files: readonly CluedFile[]): string[] {
  return [
    '',
    paint('yellow', 'No domain layer was found, so the rules that guard it have nothing to check.'),
    'Paste this into your ESLint config, and correct the globs, which are guesses:',
    '',
    ...guessSettings(files).map((line) => `  ${line}`),
  ];
}

export async function showLayers(request: Request): Promise<number> {
  const covered = await survey(request);
  const files = covered.tsconfigs.flatMap((tsconfig) => covered.open(tsconfig).sources.map(clued));
  const lines = [
    ...describeGaps(covered),
    ...describeMap(mapLayers(files, process.cwd())),
    ...(hasDomain(files) ? [] : describeMissingDomain(files)),
  ];
  print(process.stdout, lines.join('\n'));
  return covered.gaps().failures.length > 0 ? 2 : 0;
}
