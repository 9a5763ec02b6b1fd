import type ts from 'typescript';
import type { Contract } from '../../checker/contracts/member-contracts';
import { displayPath } from '../../checker/modules/workspace-roots';
import { type Callable, qualifiedName } from '../../checker/types/callables';

/** Text from the user's code, on one line and of a length that a message can carry. */
export function excerpt(text: string, limit = 80): string {
  const line = text.replace(/\s+/g, ' ');
  return line.length > limit ? `${line.slice(0, limit - 1)}…` : line;
}

/** A name or a type between backticks. One that holds backticks itself gets a longer fence, as in Markdown. */
export function code(text: string, limit = 120): string {
  const shown = excerpt(text, limit);
  const fence = '`'.repeat(Math.max(0, ...(shown.match(/`+/g) ?? []).map(({ length }) => length)) + 1);
  return [fence, shown, fence].join(fence.length > 1 ? ' ' : '');
}

/** "a, b and c", or "a, b and 3 more". */
export function inWords(items: readonly string[], limit = 8): string {
  const shown =
    items.length > limit ? [...items.slice(0, limit - 1), `${String(items.length - limit + 1)} more`] : [...items];
  const last = shown.pop() ?? '';
  return shown.length > 0 ? `${shown.join(', ')} and ${last}` : last;
}

export function codeList(names: readonly string[], limit?: number): string {
  return inWords(
    names.map((name) => code(name)),
    limit,
  );
}

export function plural(amount: number, noun: string): string {
  return `${String(amount)} ${noun}${amount === 1 ? '' : 's'}`;
}

/** `src/shop/order.ts:12`. */
export function placeOf(program: ts.Program, node: ts.Node): string {
  const file = node.getSourceFile();
  return `${displayPath(program, file)}:${String(file.getLineAndCharacterOfPosition(node.getStart()).line + 1)}`;
}

/** The subject of a sentence about a function. */
export function subjectOf(callable: Callable): string {
  const name = qualifiedName(callable);
  return name ? code(name) : 'This function';
}

export function contractName({ name, declaredIn }: Contract): string {
  return declaredIn ? `${code(name)} (from ${code(declaredIn)})` : code(name);
}
