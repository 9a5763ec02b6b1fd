import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { placeOf } from './lint.mjs';

const file = path.join(import.meta.dirname, 'findings.txt');
const byNumberAndName = new Intl.Collator('en', { numeric: true }).compare;

/** What a package's findings add to the committed list and lose from it, as lines of a diff. */
export function snapshotDifference(name, findings) {
  const recorded = new Set(read().filter((line) => belongsTo(name, line)));
  const current = new Set(linesOf(name, findings));
  return [
    ...[...recorded].filter((line) => !current.has(line)).map((line) => `- ${line}`),
    ...[...current].filter((line) => !recorded.has(line)).map((line) => `+ ${line}`),
  ];
}

/** Replaces one package's part of the committed list. */
export function updateSnapshot(name, findings) {
  const lines = [...read().filter((line) => !belongsTo(name, line)), ...linesOf(name, findings)].sort(byNumberAndName);
  writeFileSync(file, lines.map((line) => `${line}\n`).join(''));
}

function linesOf(name, findings) {
  return findings.map((finding) => `${finding.rule} ${name}/${placeOf(finding)}`);
}

function belongsTo(name, line) {
  return line.split(' ')[1].startsWith(`${name}/`);
}

function read() {
  return existsSync(file) ? readFileSync(file, 'utf8').split(/\r?\n/).filter(Boolean) : [];
}
