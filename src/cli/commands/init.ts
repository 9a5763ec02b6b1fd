import fs from 'node:fs';
import path from 'node:path';
import { eslintrcLines, flatConfig, flatEntries, importLine, indented } from '../init/config-text';
import { ownConfigOf } from '../init/own-config';
import { installCommand, packagesOf, rankOf } from '../init/packages';
import { type Plan, planFor } from '../init/plan';
import { type ConfigFile, findConfigFile, mentionsPlugin } from '../project/config-files';
import type { Request } from '../support/arguments';
import { causeOf, Misuse } from '../support/misuse';
import { shown } from '../support/paths';
import { print } from '../support/terminal';

type Paragraph = string[];

function folderOf([given = '.', second]: string[]): string {
  if (second !== undefined) throw new Misuse('init takes one folder.');
  if (!fs.existsSync(given) || !fs.statSync(given).isDirectory()) throw new Misuse(`No such folder: ${given}`);
  return fs.realpathSync(given);
}

function linesToAdd(config: ConfigFile, plan: Plan): Paragraph[] {
  const name = shown(config.file);
  const opening = mentionsPlugin(config)
    ? `${name} names the plugin already, and was left as it is. Add what it lacks of this`
    : `${name} was left as it is. Add this to it`;
  if (config.kind === 'eslintrc') {
    const choice = plan.guess?.choice;
    const offer = choice && [
      choice.question,
      `"allowedPackages": ${JSON.stringify(choice.allowedPackages)}, beside "layers".`,
    ];
    return [[`${opening}, joining the keys with its own:`], indented(eslintrcLines(plan)), offer ?? []];
  }
  const text = fs.readFileSync(config.file, 'utf8');
  const isCommonJs = /\bmodule\.exports\b|^export =/m.test(text);
  return [
    [`${opening}. At the top:`],
    indented([importLine(isCommonJs)]),
    ['And first in its list of entries, so that its own parsers and settings stay in force:'],
    indented(flatEntries(plan)),
  ];
}

function write(root: string, plan: Plan): Paragraph {
  const file = path.join(root, 'eslint.config.mjs');
  try {
    fs.writeFileSync(file, flatConfig(plan), { flag: 'wx' });
  } catch (error) {
    throw new Misuse(`Cannot write ${shown(file)}: ${causeOf(error)}`);
  }
  return [`Wrote ${shown(file)}, with the preset ${plan.preset}.`];
}

function describeLayers({ guess }: Plan): Paragraph {
  if (!guess) return [];
  return guess.hasInnerLayer
    ? ['The layers are a guess. `npx solid-principles layers` shows where each folder fell.']
    : ['No domain layer was found, so the layer rules have nothing to check. `npx solid-principles layers` says more.'];
}

export async function init(request: Request): Promise<number> {
  const folder = folderOf(request.paths);
  const found = ownConfigOf(folder);
  const root = found ? path.dirname(found.file) : folder;
  const packages = packagesOf(root);
  const eslint = rankOf(packages.versionOf('eslint'));
  const config = found?.kind === 'eslintrc' && eslint >= 1000 ? undefined : found;
  const plan = await planFor(root, config, packages, request);

  const governing = [...new Set(plan.sources.map((file) => path.dirname(file)))].map(findConfigFile);
  // An `.eslintrc` adds to the one above it, and any other config takes its place.
  const inner = governing.filter(
    (each) =>
      each && path.dirname(each.file).length > root.length && (each.kind === 'flat' || config?.kind !== 'eslintrc'),
  );
  const folders = [...new Set(inner.flatMap((each) => (each ? shown(path.dirname(each.file)) : [])))];
  // Under ESLint 8, a flat config at the root would put every `.eslintrc` below it out of use.
  const isLeftToPackages = !found && inner.length > 0 && (inner.length === governing.length || eslint < 900);
  const outcome = config ? linesToAdd(config, plan) : [isLeftToPackages ? ['Nothing was written.'] : write(root, plan)];
  const install = installCommand(packages);
  const where = shown(root) === '.' ? '' : ` in ${shown(root)}`;
  const paragraphs = [
    ...outcome,
    plan.failures,
    found && !config ? [`${shown(found.file)} was left as it is. ESLint 10 and later do not read it.`] : [],
    folders.length > 0
      ? ['These folders have an ESLint config of their own. Run init on each:', ...indented(folders)]
      : [],
    ...(isLeftToPackages
      ? []
      : [describeLayers(plan), [`Then run${where}:`], indented([...(install ? [install] : []), 'npx eslint .'])]),
  ];
  print(process.stdout, paragraphs.flatMap((lines) => (lines.length > 0 ? lines.join('\n') : [])).join('\n\n'));
  return plan.failures.length > 0 ? 2 : 0;
}
