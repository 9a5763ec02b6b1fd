import ts from 'typescript';
import { memo } from '../cache';
import { mentionsIn } from '../syntax/mentions';
import { hasModifier, isAccess, isVariableName, lastName, textOfName, unwrap, walk, wrapped } from '../syntax/nodes';
import { localSymbolAt } from '../types/symbols';

export type GlobalKind = 'network' | 'storage' | 'host' | 'clock' | 'random' | 'console';

const GLOBALS: Record<GlobalKind, string> = {
  network: 'fetch WebSocket XMLHttpRequest EventSource WebTransport RTCPeerConnection navigator.sendBeacon',
  storage: 'localStorage sessionStorage indexedDB caches cookieStore document.cookie',
  host: `document navigator location history alert confirm prompt BroadcastChannel Worker SharedWorker Deno Bun
    Notification open postMessage addEventListener removeEventListener dispatchEvent matchMedia screen
    process.env process.argv process.stdin process.stdout process.stderr process.cwd process.chdir process.exit
    process.kill process.send process.on`,
  clock: 'Date.now performance.now process.hrtime process.uptime Temporal.Now',
  random: 'Math.random crypto.randomUUID crypto.getRandomValues crypto.randomBytes crypto.randomInt',
  console: 'console',
};

const KINDS = new Map(
  Object.entries(GLOBALS).flatMap(([kind, names]) =>
    names.split(/\s+/).map((name) => [name, kind as GlobalKind] as const),
  ),
);
const GLOBAL_OBJECTS = ['globalThis', 'window', 'self', 'global'];
/** The paths that are a listed global, or lead to one. */
const PREFIXES = new Set(['', ...[...KINDS.keys()].flatMap((name) => [name, name.replace(/\..*/, '')])]);
/** Node's modules that export what is also global, each with the path of that. */
const MODULES = new Map(Object.entries({ process: 'process', crypto: 'crypto', console: 'console', perf_hooks: '' }));

/** A server's globals, whose types are often left out of a program. A browser's `location` may be a misspelt local. */
const OF_SERVERS = new Set(
  `process global fetch WebSocket EventSource BroadcastChannel localStorage sessionStorage navigator crypto performance
  console Deno Bun`.split(/\s+/),
);

export interface GlobalUse {
  node: ts.Node;
  name: string;
  kind: GlobalKind;
}

/** Whether a name is the environment's: a value that is declared ambiently. */
function isEnvironmental(symbol: ts.Symbol, name: string): boolean {
  if (name === 'globalThis') return !symbol.declarations?.length;
  const declaration = symbol.valueDeclaration;
  if (!declaration || symbol.flags & ts.SymbolFlags.Property || ts.isParameter(declaration)) return false;
  const isAmbient = (node: ts.Node): boolean => hasModifier(node, ts.ModifierFlags.Ambient);
  return declaration.getSourceFile().isDeclarationFile || ts.findAncestor(declaration, isAmbient) !== undefined;
}

/** The path of the global that each name stands for which a file imports from Node's module for that global. */
const importedGlobalsIn = memo((file: ts.SourceFile): Map<string, string> => {
  const paths = new Map<string, string>();
  for (const { importClause, moduleSpecifier } of file.statements.filter(ts.isImportDeclaration)) {
    const prefix = MODULES.get(textOfName(moduleSpecifier)?.replace(/^node:/, '') ?? '');
    if (prefix === undefined || !importClause) continue;
    const { name, namedBindings } = importClause;
    if (name) paths.set(name.text, prefix);
    if (namedBindings && ts.isNamespaceImport(namedBindings)) paths.set(namedBindings.name.text, prefix);
    for (const each of namedBindings && ts.isNamedImports(namedBindings) ? namedBindings.elements : []) {
      paths.set(each.name.text, extend(prefix, (each.propertyName ?? each.name).text));
    }
  }
  return paths;
});

/** The path of a member of the thing at `path`. The empty path is the global object. */
function extend(path: string, key: string): string {
  if (path) return `${path}.${key}`;
  return GLOBAL_OBJECTS.includes(key) ? '' : key;
}

/** The nodes that stand for members of what `node` stands for, each with its key: `node.a`, and `{ a } = node`. */
function membersTakenFrom(node: ts.Node): [ts.Node, string | undefined][] {
  const outer = wrapped(node);
  const { parent } = outer;
  if (isAccess(parent) && parent.expression === outer) return [[parent, lastName(parent)]];
  const holder = ts.isBindingElement(node) ? node : parent;
  const binds = ts.isVariableDeclaration(holder) || ts.isParameter(holder) || ts.isBindingElement(holder);
  if (!binds || !ts.isObjectBindingPattern(holder.name)) return [];
  return holder.name.elements.map((each) => [each, textOfName(each.propertyName ?? each.name)]);
}

/** The places that use a constant which only gives `node` a second name: `const host = globalThis`. */
function aliasesOf(program: ts.Program, node: ts.Node): ts.Node[] {
  const { parent } = wrapped(node);
  if (!ts.isVariableDeclaration(parent) || !ts.isIdentifier(parent.name)) return [];
  if (!(parent.parent.flags & ts.NodeFlags.Const)) return [];
  const symbol = localSymbolAt(program, parent.name);
  return mentionsIn(node.getSourceFile(), parent.name.text).filter(
    (each) => isVariableName(each) && localSymbolAt(program, each) === symbol,
  );
}

/** The most specific uses that start at a node which stands for `path`. */
function usesFrom(program: ts.Program, node: ts.Node, path: string): GlobalUse[] {
  if (!PREFIXES.has(path)) return [];
  const deeper = membersTakenFrom(node).flatMap(([member, key]) =>
    key === undefined ? [] : usesFrom(program, member, extend(path, key)),
  );
  if (deeper.length > 0) return deeper;
  const outer = wrapped(node);
  const { parent } = outer;
  // Asking whether a global exists does no I/O.
  if (ts.isTypeOfExpression(parent)) return [];
  if (path === 'Date' && ts.isCallOrNewExpression(parent) && parent.expression === outer) {
    return parent.arguments?.length ? [] : [{ node: parent, name: 'new Date()', kind: 'clock' }];
  }
  const kind = KINDS.get(path);
  if (kind) return [{ node, name: path, kind }];
  return aliasesOf(program, node).flatMap((alias) => usesFrom(program, alias, path));
}

function usesAt(program: ts.Program, name: ts.Identifier, imported: string | undefined): GlobalUse[] {
  const found = usesFrom(program, name, imported ?? extend('', name.text));
  if (found.length === 0) return [];
  const symbol = localSymbolAt(program, name);
  if (!symbol) return OF_SERVERS.has(name.text) ? found : [];
  const isGlobal = imported === undefined ? isEnvironmental(symbol, name.text) : symbol.flags & ts.SymbolFlags.Alias;
  return isGlobal ? found : [];
}

/** Whether there may be code that runs below a node. */
function holdsValues(node: ts.Node): boolean {
  if (ts.isHeritageClause(node)) return ts.isClassLike(node.parent) && node.token === ts.SyntaxKind.ExtendsKeyword;
  if (ts.isModuleDeclaration(node)) return !hasModifier(node, ts.ModifierFlags.Ambient);
  return !ts.isTypeNode(node) || ts.isExpressionWithTypeArguments(node);
}

/** The I/O globals that code uses as values, known by symbol: a parameter called `fetch` is not one. */
export function globalUsesIn(program: ts.Program, root: ts.Node): GlobalUse[] {
  const uses: GlobalUse[] = [];
  const imported = importedGlobalsIn(root.getSourceFile());
  walk(root, (node) => {
    if (ts.isPropertyAccessExpression(node) && node.name.text === 'env' && ts.isMetaProperty(unwrap(node.expression))) {
      uses.push({ node, name: 'import.meta.env', kind: 'host' });
    }
    if (!ts.isIdentifier(node)) return holdsValues(node);
    const mayBeGlobal = imported.has(node.text) || PREFIXES.has(extend('', node.text));
    if (mayBeGlobal && isVariableName(node)) uses.push(...usesAt(program, node, imported.get(node.text)));
    return false;
  });
  return uses;
}
