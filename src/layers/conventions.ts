import type { Layer } from './settings';

/** Where a file belongs, and what put it there. */
export interface Placement {
  layer: Layer | 'tests';
  reason: string;
  /** The name of the deepest folder that stands for a layer, where that decided. */
  folder?: string;
}

const TEST_FOLDER = /^(?:tests?|mocks|fixtures|e2e)$/;
const TEST_FILE = /\.(?:test|spec|e2e[-_]?spec)\./i;
const INFRASTRUCTURE = /^infra(?:structure)?$/;
const ADAPTERS = /^(?:adapters?|persistence|database|db|dal)$/;
const PORTS = /^ports?$/;
const HOLDS_PORTS = /^(?:ports?|application)$/;
const USE_CASES = /^usecases?$/;

const FOLDERS: [Layer, RegExp][] = [
  ['composition', /^(?:main|di|bootstrap|dependencyinjection)$/],
  ['presentation', /^(?:presentation|interfaceadapters|controllers)$/],
  ['domain', /^domains?$/],
  ['application', /^application$/],
];

const FILES: [Layer, RegExp][] = [
  ['composition', /^(?:main|container|composition[-_]?root|.+\.module)$/i],
  ['presentation', /(?:^|[._-])(?:controller|CONTROLLER)$|Controller$/],
];

function normalise(folder: string): string {
  return folder.toLowerCase().replace(/[-_]/g, '');
}

function split(path: string): { folders: string[]; file: string } {
  const folders = path.split('/');
  return { file: folders.pop() ?? '', folders };
}

function stemOf(file: string): string {
  return file.replace(/(?:\.d)?\.[cm]?[jt]sx?$/, '');
}

const TELLING = new RegExp(`${TEST_FILE.source}|^main\\.|^container\\.|^composition|\\.module\\.|controller\\.`, 'i');

/** Whether a file's own name may bear on its layer, by the patterns above. */
export function mayBeTellingName(file: string): boolean {
  return TELLING.test(file);
}

export function testPlacement(path: string): Placement | undefined {
  const { folders, file } = split(path);
  if (TEST_FILE.test(file)) return { layer: 'tests', reason: 'test file name' };
  const folder = folders.find((each) => TEST_FOLDER.test(normalise(each)));
  return folder === undefined ? undefined : { layer: 'tests', reason: `folder "${folder}"` };
}

/** The layer that a folder's name stands for below the folders `above`, of which some may have named a layer. */
function layerOfFolder(name: string, above: string[], isInLayer: boolean): Layer | undefined {
  // Below `ports` or `application`, a folder called `persistence` holds the interfaces and not the adapters.
  if (ADAPTERS.test(name)) return above.some((each) => HOLDS_PORTS.test(each)) ? undefined : 'infrastructure';
  if (PORTS.test(name)) return isInLayer ? undefined : 'domain';
  if (USE_CASES.test(name)) return isInLayer ? undefined : 'application';
  return FOLDERS.find(([, pattern]) => pattern.test(name))?.[0];
}

function folderPlacement(folders: string[], isOn: (layer: Layer) => boolean): Placement | undefined {
  let found: Placement | undefined;
  const above: string[] = [];
  for (const folder of folders) {
    const name = normalise(folder);
    const layer = layerOfFolder(name, above, found !== undefined);
    if (layer && isOn(layer)) found = { layer, reason: `folder "${folder}"`, folder };
    above.push(name);
  }
  return found;
}

/** The layer that common folder and file names give a path below the root. `isOn` tells whose defaults apply. */
export function defaultPlacement(path: string, isOn: (layer: Layer) => boolean): Placement | undefined {
  const { folders, file } = split(path);
  const infrastructure = folders.find((folder) => INFRASTRUCTURE.test(normalise(folder)));
  if (infrastructure && isOn('infrastructure')) {
    return { layer: 'infrastructure', reason: `folder "${infrastructure}"` };
  }
  const byFolder = folderPlacement(folders, isOn);
  // In the domain, `container.ts` may be about cargo.
  if (byFolder?.layer === 'domain') return byFolder;
  const stem = stemOf(file);
  const layer = FILES.find(([each, pattern]) => isOn(each) && pattern.test(stem))?.[0];
  return layer ? { layer, reason: 'file name' } : byFolder;
}

export function namesUseCases(folder: string): boolean {
  return USE_CASES.test(normalise(folder));
}

export function isDomainFolder(name: string): boolean {
  return layerOfFolder(normalise(name), [], true) === 'domain';
}

export function isApplicationFolder(name: string): boolean {
  return layerOfFolder(normalise(name), [], true) === 'application';
}
