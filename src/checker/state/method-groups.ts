import ts from 'typescript';
import { connectedGroups } from '../connected-groups';
import { isLoggingStatement } from '../syntax/logging-calls';
import {
  evaluatedBy,
  fieldName,
  type FunctionWithBody,
  hasModifier,
  isAccess,
  isBinary,
  isDecorated,
  isPrivate,
  isPublic,
  isThis,
  lastName,
  statementsOf,
  textOfName,
  unwrap,
  unwrapAwait,
  walk,
  wrapped,
} from '../syntax/nodes';
import { functionIn } from '../types/callables';
import { isLoggerName } from '../words';
import { fillingsOf } from './field-values';
import { fieldsOf } from './own-data';

/** Public methods that belong together, and the fields that tie them. */
export interface MethodGroup {
  methods: string[];
  fields: string[];
  /** Every one of the fields is public. */
  isExposed: boolean;
  /** Most of the methods return `this`, as a builder's do. */
  isFluent: boolean;
  /** Every one of the methods is decorated, as routes and resolvers are. */
  isDecorated: boolean;
}

/** Stands for all that this class cannot see: inherited members, and whatever is done with `this` itself. */
const ELSEWHERE = '';
/** `this` as a value. No member has this name. */
const ITSELF = '<this>';

function isReturnOfThis(node: ts.Node): boolean {
  return ts.isReturnStatement(node) && !!node.expression && isThis(node.expression);
}

/** A method that only reads or assigns one field, or only passes its arguments on. */
function isTrivial({ body }: FunctionWithBody): boolean {
  const isNoise = (node: ts.Node): boolean => isReturnOfThis(node) || isLoggingStatement(node);
  const [only, second] = statementsOf(body).filter((node) => !isNoise(node));
  if (!only || second) return !only;
  const written = evaluatedBy(only);
  if (!written || !ts.isExpression(written)) return !written || ts.isThrowStatement(only);
  const isPath = (node: ts.Expression): boolean => {
    const inner = unwrap(ts.isSpreadElement(node) ? node.expression : node);
    return isAccess(inner) ? isPath(inner.expression) : ts.isToken(inner);
  };
  const value = unwrapAwait(written);
  if (ts.isCallExpression(value)) return isPath(value.expression) && value.arguments.every(isPath);
  return isBinary(value, ts.SyntaxKind.EqualsToken) ? isPath(value.left) && isPath(value.right) : isPath(value);
}

function returnsThis({ type, body }: FunctionWithBody): boolean {
  const last = statementsOf(body).at(-1);
  return type?.kind === ts.SyntaxKind.ThisType || (!!last && isReturnOfThis(last));
}

function membersUsedBy(root: ts.Node): string[] {
  const used: string[] = [];
  walk(root, (node) => {
    if (node.kind === ts.SyntaxKind.SuperKeyword) used.push(ELSEWHERE);
    if (node.kind !== ts.SyntaxKind.ThisKeyword) return !ts.isClassLike(node);
    const { parent } = wrapped(node);
    if (ts.isVariableDeclaration(parent) && ts.isObjectBindingPattern(parent.name)) {
      used.push(...parent.name.elements.map((each) => textOfName(each.propertyName ?? each.name) ?? ELSEWHERE));
    } else if (!ts.isReturnStatement(parent)) {
      used.push(isAccess(parent) ? (fieldName(parent) ?? ELSEWHERE) : ITSELF);
    }
    return false;
  });
  return used;
}

function isLoggerField({ name, type, initializer }: ts.PropertyDeclaration | ts.ParameterDeclaration): boolean {
  const made = initializer && (ts.isNewExpression(initializer) || ts.isCallExpression(initializer));
  return [textOfName(name), type?.getText(), made ? lastName(initializer.expression) : undefined].some(isLoggerName);
}

/** The groups into which a class's working public methods fall, where groups share no field and no call. */
export function methodGroupsOf(declaration: ts.ClassLikeDeclaration, minMethods: number): MethodGroup[] {
  const members = declaration.members.filter((each) => !hasModifier(each, ts.ModifierFlags.Static));
  const bodies = members.flatMap((member) => {
    const [fn, name] = [functionIn(member), textOfName(member.name)];
    return fn && name ? [{ fn, name, counts: isPublic(member) && !ts.isAccessor(member) && !isTrivial(fn) }] : [];
  });
  if (bodies.filter(({ counts }) => counts).length < minMethods) return [];

  const fields = fieldsOf(declaration);
  const loggers = fields.filter(isLoggerField).map(({ name }) => textOfName(name));
  const state = fields.flatMap(({ name }) => textOfName(name) ?? []).filter((name) => !loggers.includes(name));
  const declared = new Set([...state, ...bodies.map(({ name }) => name)]);
  // Whoever is handed `this`, and whoever fills in an abstract method, can reach every field that is not private.
  const abstract = members.filter(
    (each) => ts.isMethodDeclaration(each) && !each.body && hasModifier(each, ts.ModifierFlags.Abstract),
  );
  const openings = [ITSELF, ...abstract.map(({ name }) => textOfName(name))];
  const visible = state.filter((name) => fields.some((each) => textOfName(each.name) === name && !isPrivate(each)));
  const linked = bodies.map((body) => {
    const used = membersUsedBy(body.fn).filter((name) => !loggers.includes(name) && !isLoggerName(name));
    const links = used.map((name) => (declared.has(name) ? name : ELSEWHERE));
    return { ...body, links: [body.name, ...links, ...(used.some((name) => openings.includes(name)) ? visible : [])] };
  });
  // A field that is built from methods, such as a bound one, is tied to them.
  const built = [...fillingsOf(declaration)].flatMap(([name, fillings]) => {
    const methods = fillings.flatMap(({ value }) => membersUsedBy(value)).filter((each) => !state.includes(each));
    const links = [name, ...methods.filter((each) => declared.has(each))];
    return state.includes(name) ? { name, counts: false, links } : [];
  });
  const exposed = new Set(fields.filter(isPublic).map(({ name }) => textOfName(name)));
  const fluent = new Set(bodies.filter(({ fn }) => returnsThis(fn)).map(({ name }) => name));
  const decorated = new Set(bodies.filter(({ fn }) => isDecorated(fn)).map(({ name }) => name));
  return connectedGroups([...linked, ...built], ({ links }) => links).map((group) => {
    const methods = group.filter(({ counts }) => counts).map(({ name }) => name);
    const used = state.filter((name) => group.some(({ links }) => links.includes(name)));
    return {
      methods,
      fields: used,
      isExposed: used.every((name) => exposed.has(name)),
      isFluent: methods.filter((name) => fluent.has(name)).length * 2 > methods.length,
      isDecorated: methods.every((name) => decorated.has(name)),
    };
  });
}
