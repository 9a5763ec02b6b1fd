import ts from 'typescript';
import { createESLint } from './lint.mjs';

const closers = { '{': '}', '(': ')', '[': ']' };
const attemptsPerCut = 20;

/** Lints files that stop in mid-edit. Only text that parses reaches the rules, so only such cuts count. */
export async function checkTruncated(project, { seed, cuts }) {
  const eslint = await createESLint(project);
  const pick = createPicker(seed);
  const failures = [];
  let linted = 0;

  for (let attempt = 0; linted < cuts && attempt < cuts * attemptsPerCut; attempt++) {
    const filePath = pick(project.files);
    const whole = ts.sys.readFile(filePath);
    const { offset, text } = cutOff(parse(filePath, whole), pick);
    if (parse(filePath, text).parseDiagnostics.length > 0) continue;
    let place = `cut at offset ${offset}`;
    try {
      const [result] = await eslint.lintText(text, { filePath });
      if (result?.fatalErrorCount === 0) linted++;
      // The parser keeps the last text it saw: put the file back, so that each cut stands alone.
      place = 'whole';
      await eslint.lintText(whole, { filePath });
    } catch (error) {
      if (place !== 'whole') linted++;
      failures.push(`crash: ${project.relative(filePath)}, ${place}: ${error.stack}`);
    }
  }

  const counts = { 'cuts linted': linted, crashes: failures.length };
  if (linted < cuts) failures.push(`Only ${linted} of ${cuts} cuts could be parsed.`);
  return { counts, failures };
}

/** Cuts after a token and closes the brackets that are open there, as an editor does while one types. */
function cutOff(source, pick) {
  const tokens = tokensOf(source, source);
  const offset = pick(tokens).end;
  const open = [];
  for (const token of tokens.filter(({ end }) => end <= offset)) {
    const text = ts.tokenToString(token.kind);
    if (Object.hasOwn(closers, text)) open.push(closers[text]);
    else if (text && text === open.at(-1)) open.pop();
  }
  return { offset, text: source.text.slice(0, offset) + open.reverse().join('') };
}

function tokensOf(node, source) {
  if (ts.isJSDoc(node)) return [];
  return ts.isToken(node) ? [node] : node.getChildren(source).flatMap((child) => tokensOf(child, source));
}

function parse(file, text) {
  return ts.createSourceFile(file, text, ts.ScriptTarget.Latest, true);
}

/** Seeded choice, by a 32-bit linear congruential generator. */
function createPicker(seed) {
  let state = seed;
  return (items) => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return items[Math.floor((state / 2 ** 32) * items.length)];
  };
}
