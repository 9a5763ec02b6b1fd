import ts from 'typescript';
import { memo } from '../cache';
import { isHookName } from '../words';
import { contains, lastName, textOfName } from './nodes';

/** What a framework exports for writing a component without JSX. */
const COMPONENT_MAKERS = new Map([
  ['@angular/core', ['Component', 'Directive']],
  ['lit', ['LitElement', 'html']],
  ['preact', ['h', 'createElement']],
  ['react', ['createElement', 'Component', 'PureComponent']],
  ['vue', ['defineComponent', 'h']],
]);

function importsComponentMaker(statement: ts.Statement): boolean {
  if (!ts.isImportDeclaration(statement)) return false;
  const makers = COMPONENT_MAKERS.get(textOfName(statement.moduleSpecifier) ?? '');
  const bindings = makers && statement.importClause?.namedBindings;
  if (!bindings || !ts.isNamedImports(bindings)) return false;
  return bindings.elements.some(({ propertyName, name }) => makers.includes((propertyName ?? name).text));
}

const rendersJsx = memo((file: ts.SourceFile): boolean =>
  contains(file, (node) => ts.isJsxElement(node) || ts.isJsxSelfClosingElement(node) || ts.isJsxFragment(node)),
);

/** Whether a file holds a component of a user interface. */
export function holdsComponent(file: ts.SourceFile): boolean {
  if (file.languageVariant === ts.LanguageVariant.JSX && rendersJsx(file)) return true;
  return /\.(?:vue|svelte|astro)$/.test(file.fileName) || file.statements.some(importsComponentMaker);
}

function isHookIn(node: ts.Node): boolean {
  if (ts.isCallExpression(node)) return isHookName(lastName(node.expression));
  const isShared = ts.isVariableDeclaration(node) && ts.isSourceFile(node.parent.parent.parent);
  return (isShared || ts.isFunctionDeclaration(node)) && isHookName(textOfName(node.name));
}

/** Whether a file seems to declare or call a hook, which only a component or another hook may use. */
export function holdsHook(file: ts.SourceFile): boolean {
  return /\buse\p{Lu}/u.test(file.text) && contains(file, isHookIn);
}
