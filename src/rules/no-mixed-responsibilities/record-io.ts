import ts from 'typescript';
import { announcesIo, printsOf, sketchesIo } from '../../checker/bodies/sketches';
import { implementationsOf } from '../../checker/contracts/implementations';
import { bodiesOf, entrancesTo, ingredientsOf, isFilledByCaller } from '../../checker/state/own-data';
import { isDemanded, type RecordOfData, recordOf } from '../../checker/state/records';
import {
  contains,
  type FunctionWithBody,
  isAccess,
  isThis,
  isVariableName,
  returnedValues,
} from '../../checker/syntax/nodes';
import { callableOf } from '../../checker/types/callables';
import { extendsClauseOf } from '../../checker/types/heritage';
import { declaredType } from '../../checker/types/symbols';
import { directHeirsOf } from '../../checker/usage/heirs';
import type { Project } from '../../layers/project';
import { storeUsersIn, transfersOf } from '../../layers/transfers';
import { code, codeList } from '../support/wording';

/** The evidence that a record does its own I/O, in words. */
export type RecordIo = Record<'record' | 'members' | 'via', string | undefined>;

/** Whether the author is free to move a member: no contract asks for it, and no subclass overrides it. */
function isFree(program: ts.Program, owner: ts.ClassLikeDeclaration, fn: FunctionWithBody): boolean {
  return entrancesTo(owner, fn).some(
    (each) => !isDemanded(program, each) && implementationsOf(program, callableOf(each).declaration).length === 0,
  );
}

function namesOf(members: FunctionWithBody[]): string {
  return codeList([...new Set(members.map((fn) => callableOf(fn).name ?? 'constructor'))], 4);
}

/** What makes a class a record of some of its fields, if anything does. */
function asRecord({ fields, exposed, computed }: RecordOfData, names: string[]): string | undefined {
  const [worked] = names.flatMap((name) => computed.get(name) ?? []);
  const inWorked = names.filter((name) => computed.get(name) === worked);
  if (worked !== undefined) return `computes on ${codeList(inWorked, 4)} in ${code(worked)}`;
  const shown = names.filter((name) => exposed.has(name));
  // One lone value that is only shown is a name or a setting.
  const isEnough = names.length > 1 || fields.some(({ name, isCollection }) => isCollection && names.includes(name));
  return shown.length > 0 && isEnough ? `exposes ${codeList(shown, 4)}` : undefined;
}

/** A record that stores or loads its own data. */
export function storingOf(project: Project, owner: ts.ClassLikeDeclaration): RecordIo | undefined {
  const { program } = project;
  const transfers = transfersOf(project, owner).filter(({ fn }) => isFree(program, owner, fn));
  if (transfers.length === 0) return undefined;
  const users = storeUsersIn(project, owner);
  const data = recordOf(program, owner, (fn) => !users.includes(fn));
  const movedBy = ({ fields }: (typeof transfers)[number]): string[] =>
    data.fields.flatMap(({ name }) => ((fields?.includes(name) ?? true) ? name : []));
  const moving = transfers.filter((each) => movedBy(each).length > 0);
  const moved = [...new Set(moving.flatMap(movedBy))];
  // A list that is only read in, or is written through on each change, is a store's copy of what it keeps.
  const isCopy = (name: string): boolean =>
    !data.computed.has(name) && data.fields.some((field) => field.name === name && field.isCollection);
  const loads = (fn: FunctionWithBody): boolean => moving.some((each) => each.fn === fn && !each.isWrite);
  const takesEntries = (fn: FunctionWithBody): boolean =>
    !loads(fn) && moved.some((name) => isFilledByCaller(program, owner, fn, name));
  if (moved.every(isCopy) && (!moving.some(({ isWrite }) => isWrite) || users.some(takesEntries))) return undefined;
  const record = asRecord(data, moved);
  const via = codeList([...new Set(moving.map((each) => each.via))]);
  return record === undefined ? undefined : { record, members: namesOf(moving.map(({ fn }) => fn)), via };
}

/** A member that has an answer to give only logs on the way. One fixed result, such as `true`, is no answer. */
function hasAnswer(fn: FunctionWithBody, prints: readonly ts.Node[]): boolean {
  const [answer, other] = returnedValues(fn).flatMap((each) => (each && !prints.includes(each) ? each : []));
  const isInput = (node: ts.Node): boolean =>
    isAccess(node) ? isThis(node.expression) : isVariableName(node) && node.text !== 'Promise';
  return other !== undefined || (answer !== undefined && contains(answer, isInput));
}

/** A record with members that do nothing but print, or that sketch its I/O in a comment. */
export function printingOf({ program }: Project, owner: ts.ClassLikeDeclaration): RecordIo | undefined {
  const printing = bodiesOf(owner).flatMap((fn) => {
    if (ts.isConstructorDeclaration(fn)) return [];
    const prints = printsOf(program, fn) ?? [];
    return (prints.length > 0 ? !hasAnswer(fn, prints) : sketchesIo(fn)) && isFree(program, owner, fn)
      ? { fn, prints }
      : [];
  });
  if (printing.length === 0) return undefined;
  const data = recordOf(program, owner, (fn) => !printing.some((each) => each.fn === fn));
  const names = data.fields.map(({ name }) => name);
  const record = asRecord(data, names);
  if (record === undefined) return undefined;
  const members = printing.filter(({ prints }) => {
    if (prints.length === 0 || (data.computed.size > 0 && prints.some(announcesIo))) return true;
    const { fields, isWhole, isGiven } = ingredientsOf(program, owner, prints);
    // With the caller's data in it, the fields may be a printer's or a sender's settings.
    if (isWhole || names.some((name) => fields.has(name))) return !isGiven || data.computed.size > 0;
    // In a hierarchy, a fixed line of text stands for what sets the kinds apart, such as flying, and not for I/O.
    const isAlone = !extendsClauseOf(owner) && directHeirsOf(program, declaredType(program, owner)).length === 0;
    return !isGiven && fields.size === 0 && isAlone;
  });
  return members.length > 0 ? { record, members: namesOf(members.map(({ fn }) => fn)), via: undefined } : undefined;
}
