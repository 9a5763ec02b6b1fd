import ts from 'typescript';
import { contractsOf } from '../contracts/member-contracts';
import { ARITHMETIC } from '../dispatch/formulas';
import {
  contains,
  descendants,
  fieldName,
  type FunctionWithBody,
  isAccess,
  isAssignment,
  isBinary,
  isPublic,
  isThis,
  lastName,
  returnedValues,
  unwrap,
} from '../syntax/nodes';
import { callableOf, isMember } from '../types/callables';
import { bodiesOf, type DataField, dataFieldsOf, ingredientsOf } from './own-data';

const { SyntaxKind: Kind } = ts;
const UPDATES = [Kind.PlusEqualsToken, Kind.MinusEqualsToken, Kind.AsteriskEqualsToken, Kind.SlashEqualsToken];

/** A class's data, and what its callers can learn of it. */
export interface RecordOfData {
  fields: DataField[];
  /** The fields that are public, or that a member gives out as they are. */
  exposed: Set<string>;
  /** The members that compute on each field. */
  computed: Map<string, string>;
}

export function isDemanded(program: ts.Program, fn: FunctionWithBody): boolean {
  const callable = callableOf(fn);
  return isMember(callable) && contractsOf(program, callable).length > 0;
}

/** The `a` of `this.a`, `[...this.a]` and `this.a.slice()`. */
function fieldGivenOut(result: ts.Expression): string | undefined {
  const value = unwrap(result);
  const [first] = ts.isArrayLiteralExpression(value) ? value.elements : [];
  if (first && ts.isSpreadElement(first)) return fieldName(first.expression);
  const callee = ts.isCallExpression(value) && lastName(value.expression) === 'slice' ? value.expression : undefined;
  return fieldName(callee && isAccess(callee) ? callee.expression : value);
}

/** Looking an entry up is what any store does. Summing or joining the entries is computing on them. */
function foldsOrCounts(node: ts.Node): boolean {
  const folds = ts.isCallExpression(node) && ['reduce', 'join'].includes(lastName(node.expression) ?? '');
  return folds || isBinary(node, ...ARITHMETIC, ...UPDATES);
}

/** What a class shows of its data, through its public members that no contract demands and that `counts` admits. */
export function recordOf(
  program: ts.Program,
  owner: ts.ClassLikeDeclaration,
  counts: (fn: FunctionWithBody) => boolean = () => true,
): RecordOfData {
  const fields = dataFieldsOf(program, owner);
  const exposed = new Set(fields.flatMap((field) => (field.isPublic ? field.name : [])));
  const computed = new Map<string, string>();
  for (const fn of fields.length > 0 ? bodiesOf(owner) : []) {
    const { name, declaration } = callableOf(fn);
    if (name === undefined || !isPublic(declaration) || !counts(fn) || isDemanded(program, fn)) continue;
    const results = returnedValues(fn).flatMap((each) => (each && !isThis(each) ? each : []));
    const given = results.map(fieldGivenOut);
    const updates = descendants(fn.body, isAssignment).filter((each) => UPDATES.includes(each.operatorToken.kind));
    const worked = [...results.filter((_, index) => given[index] === undefined), ...updates];
    const used = ingredientsOf(program, owner, worked).fields;
    for (const field of fields) {
      if (given.includes(field.name)) exposed.add(field.name);
      const computes = used.has(field.name) && (!field.isCollection || contains(fn.body, foldsOrCounts));
      if (computes && !computed.has(field.name)) computed.set(field.name, name);
    }
  }
  return { fields, exposed, computed };
}

/** Whether a class is an entity: its own members change data that it shows to its callers. */
export function isEntity(program: ts.Program, owner: ts.ClassLikeDeclaration): boolean {
  const changed = bodiesOf(owner)
    .filter((fn) => !ts.isConstructorDeclaration(fn))
    .flatMap(({ body }) => descendants(body, isAssignment))
    .flatMap(({ left }) => fieldName(left) ?? []);
  return changed.length > 0 && [...recordOf(program, owner).exposed].some((name) => changed.includes(name));
}
