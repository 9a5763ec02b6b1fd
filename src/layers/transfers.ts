import ts from 'typescript';
import { globalUsesIn } from '../checker/bodies/io-globals';
import { bodiesOf, type Ingredients, ingredientsOf } from '../checker/state/own-data';
import {
  descendants,
  fieldName,
  type FunctionWithBody,
  isAccess,
  isAssignment,
  isThis,
  isWithin,
  lastName,
  textOfName,
  unwrap,
  walk,
} from '../checker/syntax/nodes';
import { symbolAt } from '../checker/types/symbols';
import { isStatementRunnerName, isStoreWriteName } from '../checker/words';
import type { Vendor } from './catalogue';
import type { Project } from './project';
import { packagesInReach, vendorsAt } from './vendor-calls';

/** The kinds of package that keep data. */
const STORES = ['database', 'cache', 'file system', 'cloud', 'network'];

type Call = ts.CallExpression | ts.TaggedTemplateExpression;

interface StoreCall {
  call: Call;
  kind: string;
  /** The package or the global. */
  via: string;
}

/** A member that moves its own object's data to a store, or from one. */
export interface Transfer {
  fn: FunctionWithBody;
  via: string;
  isWrite: boolean;
  /** The fields that it moves, or none where it moves the whole object. */
  fields: string[] | undefined;
}

/** Sockets, and Node's own network modules, carry a protocol. A class that is built on them is no record. */
function keepsData({ kind, name }: Vendor): boolean {
  return STORES.includes(kind) && !/^(?:node:)?(?:http[s2]?|net|tls|dgram|dns|ws)$/.test(name);
}

function isCall(node: ts.Node): node is Call {
  return ts.isCallExpression(node) || ts.isTaggedTemplateExpression(node);
}

function calleeOf(call: Call): ts.Expression {
  return ts.isCallExpression(call) ? call.expression : call.tag;
}

function argumentsOf(call: Call): readonly ts.Expression[] {
  return ts.isCallExpression(call) ? call.arguments : [call.template];
}

function storeCallsIn(project: Project, owner: ts.ClassLikeDeclaration): StoreCall[] {
  const globals = globalUsesIn(project.program, owner).filter(({ kind }) => kind === 'network' || kind === 'storage');
  const hasPackage = packagesInReach(project, owner.getSourceFile()).some(keepsData);
  if (!hasPackage && globals.length === 0) return [];
  return descendants(owner, isCall).flatMap((call) => {
    const global = globals.find(({ node }) => isWithin(node, calleeOf(call)));
    if (global) return { call, kind: global.kind, via: global.name };
    const vendors = hasPackage ? vendorsAt(project, calleeOf(call), owner) : [];
    const vendor = vendors.find(keepsData);
    return vendor ? { call, kind: vendor.kind, via: vendor.name } : [];
  });
}

/** What a call writes, as opposed to where and how. */
function payloadOf({ call, kind }: StoreCall): readonly ts.Node[] {
  const given = argumentsOf(call);
  const method = lastName(calleeOf(call)) ?? '';
  if (kind === 'database' && isStatementRunnerName(method)) return /\bselect\b/i.test(call.getText()) ? [] : given;
  if (!isStoreWriteName(method)) {
    const properties = given.flatMap((each) => descendants(each, ts.isObjectLiteralElement));
    return properties.filter(({ name }) => /^(?:body|Body|Item)$/.test(textOfName(name) ?? ''));
  }
  const [first, second] = given;
  const isAddress = first && second && !ts.isObjectLiteralExpression(unwrap(first)) && !isThis(first);
  if (!isAddress) return given;
  return kind === 'database' || kind === 'cache' ? given.slice(1) : [second];
}

/** The values that a member puts into its own object or into a new one, each with its field if it names one. */
function fillingsIn(
  program: ts.Program,
  owner: ts.ClassLikeDeclaration,
  fn: FunctionWithBody,
): { field?: string; values: readonly ts.Node[] }[] {
  const found: ReturnType<typeof fillingsIn> = [];
  walk(fn.body, (node) => {
    const field = isAssignment(node) ? fieldName(node.left) : undefined;
    if (isAssignment(node) && field !== undefined) found.push({ field, values: [node.right] });
    if (!ts.isCallOrNewExpression(node)) return;
    const { expression: callee, arguments: values = [] } = node;
    if (ts.isNewExpression(node)) {
      if (isThis(callee) || symbolAt(program, callee)?.valueDeclaration === owner) found.push({ values });
    } else if (callee.getText() === 'Object.assign') {
      if (values.slice(0, 1).some(isThis)) found.push({ values: values.slice(1) });
    } else if (isAccess(callee) && lastName(callee) === 'push' && fieldName(callee.expression) !== undefined) {
      found.push({ field: fieldName(callee.expression), values });
    }
  });
  return found;
}

/**
 * The members of a class that store or load its own data. There are none in a class that also does I/O with what its
 * callers give it: that is a store or a client, whose fields are its settings or its cache.
 */
export function transfersOf(project: Project, owner: ts.ClassLikeDeclaration): Transfer[] {
  const { program } = project;
  const calls = storeCallsIn(project, owner);
  if (calls.length === 0) return [];
  const traced = (values: readonly ts.Node[]): Ingredients => ingredientsOf(program, owner, values);
  const transfers: Transfer[] = [];
  const loading = new Set<StoreCall>();
  for (const fn of bodiesOf(owner)) {
    for (const each of calls.filter(({ call }) => isWithin(call, fn))) {
      const { fields, isWhole, isGiven } = traced(payloadOf(each));
      if (isGiven) return [];
      if (isWhole || fields.size > 0)
        transfers.push({ fn, via: each.via, isWrite: true, fields: isWhole ? undefined : [...fields] });
    }
    for (const { field, values } of fillingsIn(program, owner, fn)) {
      const sources = traced(values).calls;
      const reads = calls.filter(({ call }) => sources.has(call));
      for (const each of reads) loading.add(each);
      if (reads[0])
        transfers.push({ fn, via: reads[0].via, isWrite: false, fields: field === undefined ? undefined : [field] });
    }
  }
  const servesOthers = (each: StoreCall): boolean =>
    !loading.has(each) &&
    !transfers.some(({ fn }) => isWithin(each.call, fn)) &&
    traced(argumentsOf(each.call)).isGiven;
  return calls.some(servesOthers) ? [] : transfers;
}

/** The members of a class that use a store, themselves or through others of its members. */
export function storeUsersIn(project: Project, owner: ts.ClassLikeDeclaration): FunctionWithBody[] {
  const calls = storeCallsIn(project, owner);
  return bodiesOf(owner).filter(({ body }) => {
    const reached = ingredientsOf(project.program, owner, [body]).calls;
    return calls.some(({ call }) => reached.has(call));
  });
}
