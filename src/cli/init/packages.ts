import fs from 'node:fs';
import path from 'node:path';
import { foldersUpFrom } from '../support/paths';

/** The project's own packages. Under `npx -p` they are not the ones that this command runs on. */
export interface Packages {
  /** As installed, or else the least that a manifest asks for. */
  versionOf: (name: string) => string | undefined;
  /** The start of a command that adds development packages in the folder. */
  add: string;
}

interface Manifest {
  version?: string;
  packageManager?: string;
  dependencies?: Record<string, string>;
  devDependencies?: Record<string, string>;
}

export const PLUGIN = 'eslint-plugin-solid-principles';
const PARSER = '@typescript-eslint/parser';

const UNKNOWN = 'latest';

const MANAGERS = [
  { name: 'pnpm', signs: ['pnpm-lock.yaml', 'pnpm-workspace.yaml'], add: 'pnpm add --save-dev' },
  { name: 'yarn', signs: ['yarn.lock'], add: 'yarn add --dev' },
  { name: 'bun', signs: ['bun.lock', 'bun.lockb'], add: 'bun add --dev' },
  { name: 'npm', signs: ['package-lock.json'], add: 'npm install --save-dev' },
];

function manifestIn(folder: string): Manifest {
  try {
    return { ...(JSON.parse(fs.readFileSync(path.join(folder, 'package.json'), 'utf8')) as Manifest) };
  } catch {
    return {};
  }
}

function addCommandFor(folder: string): string {
  const managerIn = (each: string): (typeof MANAGERS)[number] | undefined =>
    MANAGERS.find(({ name }) => manifestIn(each).packageManager?.startsWith(`${name}@`)) ??
    MANAGERS.find(({ signs }) => signs.some((sign) => fs.existsSync(path.join(each, sign))));
  const { name, add = 'npm install --save-dev' } = foldersUpFrom(folder).map(managerIn).find(Boolean) ?? {};
  return name === 'pnpm' && fs.existsSync(path.join(folder, 'pnpm-workspace.yaml')) ? `${add} --workspace-root` : add;
}

export function packagesOf(folder: string): Packages {
  const folders = foldersUpFrom(folder);
  const declared = (name: string, { dependencies, devDependencies }: Manifest): string | undefined => {
    const range = devDependencies?.[name] ?? dependencies?.[name];
    // A tag, a path or a catalogue says that it is there, and is taken to mean a version that fits.
    return range && (/^[\^~>=v ]*(\d+(?:\.\d+)*)/.exec(range)?.[1] ?? UNKNOWN);
  };
  const versionIn = (each: string, name: string): string | undefined =>
    manifestIn(path.join(each, 'node_modules', name)).version ?? declared(name, manifestIn(each));
  return {
    versionOf: (name) => folders.map((each) => versionIn(each, name)).find(Boolean),
    add: addCommandFor(folder),
  };
}

/** A version as a number to compare: 857 for 8.57.1. A package that is missing will be installed at its newest. */
export function rankOf(version: string | undefined): number {
  const [major = Infinity, minor = 99] = version?.match(/\d+/g)?.map(Number) ?? [];
  return major * 100 + minor;
}

export function parserVersionOf({ versionOf }: Packages): string | undefined {
  return versionOf(PARSER) ?? versionOf('typescript-eslint');
}

function typeScriptFor(version: string | undefined): string[] {
  const rank = rankOf(version);
  if (rank >= 700 && rank < Infinity) return ['typescript@6.0', '@typescript/native@npm:typescript@7'];
  return rank < 500 || !version ? ['typescript@6.0'] : [];
}

/** The command that installs what the project lacks, or has in a version that the plugin cannot use. */
export function installCommand(packages: Packages): string | undefined {
  const { versionOf, add } = packages;
  const [eslint, parser] = [versionOf('eslint'), parserVersionOf(packages)];
  const isParserFit = rankOf(parser) >= 600;
  const { version = '' } = manifestIn(path.join(__dirname, '../../..'));
  const wanted = [
    ...(versionOf(PLUGIN) ? [] : [`./${PLUGIN}-${version}.tgz`]),
    ...(eslint ? [] : [rankOf(parser) < 800 ? 'eslint@8.57' : 'eslint']),
    ...(rankOf(eslint) < 857 ? ['eslint@8.57'] : []),
    ...(isParserFit && !versionOf(PARSER) ? [parser ? `${PARSER}@${parser}` : PARSER] : []),
    ...(isParserFit ? [] : [PARSER, '@typescript-eslint/eslint-plugin'].filter(versionOf).map((name) => `${name}@6`)),
    ...typeScriptFor(versionOf('typescript')),
  ];
  return wanted.length > 0 ? `${add} ${wanted.join(' ')}` : undefined;
}
