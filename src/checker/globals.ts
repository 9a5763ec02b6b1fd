import ts from 'typescript';
import { localSymbolAt } from './symbols';
import { hasModifier, isAccess, isVariableName, lastName, textOfName, unwrap, walk, wrapped } from './syntax';

export type GlobalKind = 'network' | 'storage' | 'host' | 'clock' | 'random' | 'console';

const GLOBALS: Record<GlobalKind, string> = {
  network: 'fetch WebSocket XMLHttpRequest EventSource WebTransport RTCPeerConnection navigator.sendBeacon',
  storage: 'localStorage sessionStorage indexedDB caches cookieStore document.cookie',
  host: `document navigator location history alert confirm prompt BroadcastChannel Worker SharedWorker Deno Bun
    process.env process.argv process.stdin process.stdout process.stderr process.cwd process.chdir process.exit`,
  clock: 'Date.now performance.now process.hrtime process.uptime Temporal.Now',
  random: 'Math.random crypto.randomUUID crypto.getRandomValues',
  console: 'console',
};

const KINDS = new Map(
  Object.entries(GLOBALS).flatMap(([kind, names]) =>
    names.split(/\s+/).map((name) => [name, kind as GlobalKind] as const),
  ),
);
const GLOBAL_OBJECTS = ['globalThis', 'window', 'self', 'global'];
const ROOTS = new Set([...GLOBAL_OBJECTS, ...[...KINDS.keys()].map((name) => name.replace(/\..*/, ''))]);

export interface GlobalUse {
  node: ts.Node;
  name: string;
  kind: GlobalKind;
}

/** Whether a name is the environment's: declared ambiently, or imported from Node's `process` module. */
function isEnvironmental(program: ts.Program, name: ts.Identifier): boolean {
  const symbol = localSymbolAt(program, name);
  if (name.text === 'globalThis') return symbol !== undefined && !symbol.declarations?.length;
  const declaration = symbol?.valueDeclaration;
  if (!declaration || ts.isParameter(declaration)) return false;
  const isAmbient = (node: ts.Node): boolean => hasModifier(node, ts.ModifierFlags.Ambient);
  return declaration.getSourceFile().isDeclarationFile || ts.findAncestor(declaration, isAmbient) !== undefined;
}

/** What `process` or `{ env }` stands for when it is imported and not taken from the global scope. */
function processImport(program: ts.Program, name: ts.Identifier): string | undefined {
  const [declaration] = localSymbolAt(program, name)?.declarations ?? [];
  const statement = declaration && ts.findAncestor(declaration, ts.isImportDeclaration);
  if (!statement || !/^(?:node:)?process$/.test(textOfName(statement.moduleSpecifier) ?? '')) return undefined;
  return ts.isImportSpecifier(declaration)
    ? `process.${(declaration.propertyName ?? declaration.name).text}`
    : 'process';
}

/** The uses that start at a node which stands for `path`; the empty path is the global object. */
function usesFrom(node: ts.Node, path: string): GlobalUse[] {
  const outer = wrapped(node);
  const { parent } = outer;
  const extend = (key: string | undefined, at: ts.Node): GlobalUse[] => {
    if (key === undefined) return [];
    return usesFrom(at, path ? `${path}.${key}` : GLOBAL_OBJECTS.includes(key) ? '' : key);
  };
  const deeper = isAccess(parent) && parent.expression === outer ? extend(lastName(parent), parent) : [];
  const holder = ts.isBindingElement(node) ? node : parent;
  const pattern = ts.isVariableDeclaration(holder) || ts.isBindingElement(holder) ? holder.name : undefined;
  if (pattern && ts.isObjectBindingPattern(pattern)) {
    deeper.push(...pattern.elements.flatMap((each) => extend(textOfName(each.propertyName ?? each.name), each)));
  }
  if (deeper.length > 0) return deeper;
  // Asking whether a global exists does no I/O.
  if (ts.isTypeOfExpression(parent)) return [];
  if (path === 'Date' && (ts.isNewExpression(parent) || ts.isCallExpression(parent)) && parent.expression === outer) {
    return parent.arguments?.length ? [] : [{ node: parent, name: 'new Date()', kind: 'clock' }];
  }
  const kind = KINDS.get(path);
  return kind ? [{ node, name: path, kind }] : [];
}

/** The I/O globals that code uses as values, known by symbol: a parameter called `fetch` is not one. */
export function globalUsesIn(program: ts.Program, root: ts.Node): GlobalUse[] {
  const uses: GlobalUse[] = [];
  const importsProcess = /from ['"](?:node:)?process['"]/.test(root.getSourceFile().text);
  walk(root, (node) => {
    if (ts.isPropertyAccessExpression(node) && ts.isMetaProperty(unwrap(node.expression)) && node.name.text === 'env') {
      uses.push({ node, name: 'import.meta.env', kind: 'host' });
    }
    if (!ts.isIdentifier(node)) {
      if (ts.isHeritageClause(node)) return ts.isClassLike(node.parent) && node.token === ts.SyntaxKind.ExtendsKeyword;
      if (ts.isModuleDeclaration(node)) return !hasModifier(node, ts.ModifierFlags.Ambient);
      return !ts.isTypeNode(node) || ts.isExpressionWithTypeArguments(node);
    }
    if (!(ROOTS.has(node.text) || importsProcess) || !isVariableName(node)) return false;
    const imported = importsProcess ? processImport(program, node) : undefined;
    const found = usesFrom(node, imported ?? (GLOBAL_OBJECTS.includes(node.text) ? '' : node.text));
    if (found.length > 0 && (imported ?? isEnvironmental(program, node))) uses.push(...found);
    return false;
  });
  return uses;
}
