import ts from 'typescript';
import { append, memo, perProgram } from '../cache';
import {
  contains,
  type FunctionWithBody,
  isAccess,
  isBinary,
  isNullish,
  isVariableName,
  isWrite,
  lastName,
  textOfName,
  valueParameters,
  walk,
  wrapped,
} from '../syntax/nodes';
import { functionOf } from '../types/callables';
import { localSymbolAt, symbolOfName } from '../types/symbols';

/** What a body does with one of its arguments. */
export interface Reading {
  /** The body looks at the argument at all, if only to see whether it is there. */
  isRead: boolean;
  /** The places that use each key which is read by name. */
  keys: Map<string, ts.Node[]>;
  /** The places that use the value as a whole, where any of its keys may be read. */
  wholes: ts.Node[];
}

/** An argument, or one key of it. */
export interface Slot {
  position: number;
  key?: string;
}

/** How many helpers deep an argument is followed. */
const MAX_HELPER_DEPTH = 4;

const { SyntaxKind: Kind } = ts;

/** The variables that a function uses and those that it declares, by name. */
const namesIn = memo((fn: FunctionWithBody) => {
  const used = new Map<string, ts.Identifier[]>();
  const declared = new Map<string, ts.Identifier[]>();
  walk(fn, (node) => {
    if (!ts.isIdentifier(node)) return !ts.isTypeNode(node) || ts.isExpressionWithTypeArguments(node);
    const { parent, text } = node;
    const declares = ts.isVariableDeclaration(parent) || ts.isParameter(parent) || ts.isBindingElement(parent);
    if (declares && parent.name === node) append(declared, text, node);
    else if (isVariableName(node)) append(used, text, node);
    return false;
  });
  return { used, declared };
});

/** `void x` and a bare `x;`, which only keep the compiler from calling a parameter unused. */
function isDiscarded(use: ts.Node): boolean {
  const { parent } = wrapped(use);
  return ts.isVoidExpression(parent) || ts.isExpressionStatement(parent);
}

function usesOf(program: ts.Program, fn: FunctionWithBody, name: ts.Identifier): ts.Identifier[] {
  const { used, declared } = namesIn(fn);
  const uses = (used.get(name.text) ?? []).filter((use) => !isDiscarded(use));
  if (declared.get(name.text)?.length === 1) return uses;
  const symbol = localSymbolAt(program, name);
  return uses.filter((use) => localSymbolAt(program, use) === symbol);
}

/** The expression that has the same keys as a value inside it: `value ?? {}`, or `{ ...defaults, ...value }`. */
function carrierOf(value: ts.Node): ts.Node | undefined {
  const { parent } = value;
  if (isBinary(parent, Kind.QuestionQuestionToken, Kind.BarBarToken)) return parent;
  if (isBinary(parent, Kind.AmpersandAmpersandToken) && parent.right === value) return parent;
  if (ts.isConditionalExpression(parent) && parent.condition !== value) return parent;
  return ts.isSpreadAssignment(parent) ? parent.parent : undefined;
}

/** Whether a use only asks if the value is there, or gives it a default. To refuse a value that is there is more. */
function isPresenceTest(value: ts.Node): boolean {
  const { parent } = value;
  if (ts.isIfStatement(parent)) return !contains(parent.thenStatement, ts.isThrowStatement);
  if (ts.isTypeOfExpression(parent) || ts.isConditionalExpression(parent)) return true;
  if (ts.isPrefixUnaryExpression(parent)) return parent.operator === Kind.ExclamationToken;
  if (!ts.isBinaryExpression(parent)) return false;
  const operator = parent.operatorToken.getText();
  if (['=', '??=', '||=', '&&'].includes(operator)) return parent.left === value;
  if (!isNullish(parent.left) && !isNullish(parent.right)) return false;
  return operator.startsWith('=') || !ts.isIfStatement(parent.parent) || isPresenceTest(parent);
}

/** `options = { ...defaults, ...options }`, after which the name stands for the same keys. */
function isReassigned({ parent }: ts.Node, use: ts.Node): boolean {
  return isBinary(parent, Kind.EqualsToken) && parent.left.getText() === use.getText();
}

function readingFrom(program: ts.Program, fn: FunctionWithBody, root: ts.BindingName): Reading {
  const reading: Reading = { isRead: false, keys: new Map(), wholes: [] };
  const names = new Set([root]);
  const follow = (use: ts.Node): void => {
    let value = wrapped(use);
    for (let outer = carrierOf(value); outer; outer = carrierOf(value)) value = wrapped(outer);
    const { parent } = value;
    const key = isAccess(parent) && parent.expression === value ? lastName(parent) : undefined;
    const tested = isBinary(parent, Kind.InKeyword) && ts.isStringLiteralLike(parent.left) ? parent.left.text : key;
    if (tested !== undefined) append(reading.keys, tested, parent);
    else if (ts.isVariableDeclaration(parent)) names.add(parent.name);
    else if (!isPresenceTest(value) && !isReassigned(value, use)) reading.wholes.push(value);
  };
  for (const name of names) {
    if (ts.isIdentifier(name)) {
      const uses = usesOf(program, fn, name);
      reading.isRead ||= uses.length > 0;
      uses.forEach(follow);
      continue;
    }
    for (const element of name.elements) {
      if (!ts.isBindingElement(element)) continue;
      const key = ts.isObjectBindingPattern(name) ? textOfName(element.propertyName ?? element.name) : undefined;
      const uses = ts.isIdentifier(element.name) ? usesOf(program, fn, element.name) : [element];
      reading.isRead ||= uses.length > 0;
      if (element.dotDotDotToken) names.add(element.name);
      else if (key === undefined) reading.wholes.push(...uses);
      else for (const use of uses) append(reading.keys, key, use);
    }
  }
  return reading;
}

const readingsOf = perProgram<FunctionWithBody, Reading[]>(() => []);

/** What a function does with the argument at one position, whether or not it has a parameter for it. */
export function readingOf(program: ts.Program, fn: FunctionWithBody, position: number): Reading {
  const read = (): Reading => {
    const parameters = valueParameters(fn);
    const rest = parameters.slice(0, position + 1).find(({ dotDotDotToken }) => dotDotDotToken)?.name;
    const all = rest && (ts.isIdentifier(rest) ? usesOf(program, fn, rest) : [rest]);
    const wholes: ts.Node[] = [...(namesIn(fn).used.get('arguments') ?? []), ...(all ?? [])];
    const name = parameters[position]?.name;
    if (name && !rest && wholes.length === 0) return readingFrom(program, fn, name);
    return { isRead: wholes.length > 0, keys: new Map(), wholes };
  };
  return (readingsOf(program, fn)[position] ??= read());
}

/** The places where a body may use an argument, or one key of it. */
export function placesOfUse({ keys, wholes }: Reading, key: string | undefined): ts.Node[] {
  return [...(key === undefined ? [...keys.values()].flat() : (keys.get(key) ?? [])), ...wholes];
}

/** Whether a function counts on being given an input: its own signature requires it, or it asserts that it is there. */
export function demands(program: ts.Program, fn: FunctionWithBody, { position, key }: Slot): boolean {
  const own = valueParameters(fn)[position];
  const isRequired = own?.type && !own.questionToken && !own.initializer && !own.dotDotDotToken;
  const reading = readingOf(program, fn, position);
  if (key === undefined && isRequired && reading.isRead && !/\b(?:undefined|any|unknown)\b/.test(own.type.getText()))
    return true;
  const uses = key === undefined ? reading.wholes : (reading.keys.get(key) ?? []);
  return uses.some((use) => ts.isNonNullExpression(use) || ts.isNonNullExpression(use.parent));
}

/**
 * Whether a function, with the helpers that it gives an argument to, `reads` that argument or a key of it, or only
 * `passes` it as a whole to code that cannot be seen.
 */
export function fateOf(
  program: ts.Program,
  fn: FunctionWithBody,
  { position, key }: Slot,
  depth = 0,
): 'reads' | 'passes' | undefined {
  const { isRead, keys, wholes } = readingOf(program, fn, position);
  const named = key === undefined ? [...keys.values()].flat() : (keys.get(key) ?? []);
  if (!named.every(isWrite) || (key === undefined && isRead && named.length + wholes.length === 0)) return 'reads';
  const fates = wholes.map((value) => {
    const { parent: call } = value;
    if (!ts.isCallExpression(call) || call.expression === value) return key === undefined ? 'reads' : 'passes';
    const helper = depth < MAX_HELPER_DEPTH ? functionOf(symbolOfName(program, call.expression)) : undefined;
    const next = { position: call.arguments.findIndex((each) => each === value), key };
    if (helper && !call.arguments.some(ts.isSpreadElement)) return fateOf(program, helper, next, depth + 1);
    return key === undefined ? 'reads' : 'passes';
  });
  return fates.includes('reads') ? 'reads' : fates.find(Boolean);
}

/** Whether an argument gets, as a whole, into code that cannot be seen, where any of its keys may be read. */
export function escapes(program: ts.Program, fn: FunctionWithBody, position: number): boolean {
  return fateOf(program, fn, { position, key: '' }) !== undefined;
}
