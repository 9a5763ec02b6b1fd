import ts from 'typescript';
import type { Trail } from '../../checker/modules/workspace-mentions';
import { isMember } from '../../checker/types/callables';
import { resolved, symbolAt } from '../../checker/types/symbols';
import { referencesTo } from '../../checker/usage/references';
import type { Reach } from '../../fixes/safety/reach';
import type { Widening } from '../../fixes/safety/widening';
import { boundNames, descendants } from '../../checker/syntax/nodes';

/** What the statement at the top of a file declares, around a node. */
function symbolsAround(program: ts.Program, node: ts.Node): (ts.Symbol | undefined)[] {
  const checker = program.getTypeChecker();
  const file = node.getSourceFile();
  const top = ts.findAncestor(node, (each) => each.parent === file);
  if (top && ts.isVariableStatement(top)) {
    const names = top.declarationList.declarations.map(({ name }) => name);
    const bound = names.flatMap(boundNames);
    return names
      .flatMap((name) => descendants(name, ts.isIdentifier))
      .filter(({ text }) => bound.includes(text))
      .map((name) => symbolAt(program, name));
  }
  const { name } = (top ?? {}) as { name?: ts.Node };
  const module =
    top && !name && /^export\s+default\b/.test(top.getText()) ? checker.getSymbolAtLocation(file) : undefined;
  return [
    name
      ? symbolAt(program, name)
      : module && resolved(program, checker.tryGetMemberInModuleExports('default', module)),
  ];
}

/**
 * The trails to a function, with those through references that the rule does not follow. Such a reference may hand the
 * function on under the name of whatever holds it, as `export const api = { stop }` does.
 */
export function trailsWithLeaks(program: ts.Program, { callable }: Widening, { trails, unlisted }: Reach): Trail[] {
  const found = [...trails];
  const home = callable.fn.getSourceFile();
  const places = new Set(unlisted);
  const seen = new Set<ts.Symbol>();
  for (const place of places) {
    for (const symbol of symbolsAround(program, place)) {
      if (!symbol || seen.has(symbol)) continue;
      seen.add(symbol);
      const { isExported, names, nodes } = referencesTo(program, symbol);
      if (isExported) found.push({ home: place.getSourceFile(), names });
      else for (const node of nodes) places.add(node);
    }
  }
  const isShared = found.length > trails.length && isMember(callable);
  return isShared ? [...found, { home, names: [callable.name] }] : found;
}
