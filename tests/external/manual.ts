import fs from 'node:fs';
import path from 'node:path';
import { CHECKOUT } from '../integration/support/commands';

/** The code blocks in one language under a heading of the manual, so that a test runs what a user would copy. */
export function blocksUnder(page: string, heading: string, language: string): [string, ...string[]] {
  const sections = fs.readFileSync(path.join(CHECKOUT, page), 'utf8').split(/^#{2,} /m);
  const section = sections.find((each) => each.startsWith(`${heading}\n`)) ?? '';
  const [first, ...others] = [...section.matchAll(new RegExp(`^\`\`\`${language}\n([^]*?)^\`\`\``, 'gm'))];
  if (!first) throw new Error(`${page} has no ${language} block under "${heading}".`);
  return [first[1] ?? '', ...others.map(([, block = '']) => block)];
}

export function commandsUnder(page: string, heading: string): [string, ...string[]] {
  const lines = blocksUnder(page, heading, 'sh')[0].trim().split('\n');
  return lines.map((line) => line.replace(/ +#.*/, '')) as [string, ...string[]];
}
