import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import type { ESLint } from 'eslint';
import { type ConfigFile, findConfigFile } from '../project/config-files';
import { foldersUpFrom } from '../support/paths';

/** The ESLint config that a folder has or shares with its workspace. One outside the repository is someone else's. */
export function ownConfigOf(folder: string): ConfigFile | undefined {
  const config = findConfigFile(folder);
  if (!config) return undefined;
  const home = path.dirname(config.file);
  const below = foldersUpFrom(folder).filter((each) => each.length > home.length);
  const has = (each: string, name: string): boolean => fs.existsSync(path.join(each, name));
  const isShared = has(home, 'package.json') && !below.some((each) => has(each, '.git'));
  return below.length === 0 || isShared ? config : undefined;
}

/** The files that a config lints, each with whether it gives the parser a project there. */
export type Typing = Map<string, boolean>;

interface Calculated {
  parserOptions?: Record<string, unknown>;
  languageOptions?: Calculated;
}

async function askESLint({ kind, file }: ConfigFile, files: readonly string[]): Promise<Typing> {
  const { loadESLint } = createRequire(file)('eslint') as {
    loadESLint: (options: object) => Promise<new (options: object) => ESLint>;
  };
  // Without `files`, ESLint would call TypeScript ignored in a config that does not mention it.
  const flat = { overrideConfigFile: file, overrideConfig: { files: ['**/*.{ts,tsx,mts,cts}'] } };
  const Reader = await loadESLint({ useFlatConfig: kind === 'flat' });
  const reader = new Reader({ cwd: path.dirname(file), ...(kind === 'flat' && flat) });
  const typing: Typing = new Map();
  for (const each of files) {
    if (await reader.isPathIgnored(each)) continue;
    const config = (await reader.calculateConfigForFile(each)) as Calculated;
    const { project, projectService, EXPERIMENTAL_useProjectService } =
      (config.languageOptions ?? config).parserOptions ?? {};
    typing.set(each, [project, projectService, EXPERIMENTAL_useProjectService].some(Boolean));
  }
  return typing;
}

/** Asks the project's own ESLint. Where that cannot load the config, as in a fresh clone, the config's text decides. */
export async function typingOf(config: ConfigFile, files: readonly string[], held: Set<string>): Promise<Typing> {
  try {
    return await askESLint(config, files);
  } catch {
    const text = fs.readFileSync(config.file, 'utf8');
    const isTyped = /\bproject["']?\s*:/.test(text) || (text.includes('projectService') && !text.includes('.svelte'));
    return new Map(files.map((file) => [file, isTyped && held.has(file)]));
  }
}
