import ts from 'typescript';
import { isWorking } from '../../checker/bodies/working';
import { implementationsOf } from '../../checker/contracts/implementations';
import type { Contract } from '../../checker/contracts/member-contracts';
import { textOfName } from '../../checker/syntax/nodes';
import { callablesIn, isMember, type Member, type Owner, ownerName } from '../../checker/types/callables';
import { membersOf } from '../../checker/types/members';
import { layerOf, perProject, type Project } from '../../layers/project';
import { code, inWords, placeOf } from './wording';

export function isTestCode(project: Project, node: ts.Node): boolean {
  return layerOf(project, node) === 'tests';
}

/** The working bodies that code other than tests gives to one member of a contract, in the order of their files. */
export const workingImplementationsOf = perProject((project, declaration: ts.Declaration): readonly Member[] =>
  implementationsOf(project.program, declaration).filter(
    ({ fn, owner }) => !isTestCode(project, owner) && isWorking(project.program, fn),
  ),
);

function byPlace(program: ts.Program, owner: Owner): string {
  return `the one at ${placeOf(program, owner)}`;
}

/** What a reader would call an implementation: its name, else that of what makes it, else its place. */
export function implementationName(program: ts.Program, owner: Owner): string {
  const maker = ts.findAncestor(owner, (node) => ts.isVariableDeclaration(node) || ts.isFunctionDeclaration(node));
  const written = maker && ts.getNameOfDeclaration(maker);
  const name = ownerName(owner) ?? (written && ts.isIdentifier(written) ? written.text : undefined);
  return name ? code(name) : byPlace(program, owner);
}

/** "`A`, `B` and 7 more", from the first few of `total` implementations. */
export function siblingList(program: ts.Program, first: readonly { owner: Owner }[], total = first.length): string {
  const owners = first.slice(0, total > 3 ? 2 : 3).map(({ owner }) => owner);
  const names = owners.map((owner) => implementationName(program, owner));
  // Modules of one family often give their export the same name.
  const shown = new Set(names).size < names.length ? owners.map((owner) => byPlace(program, owner)) : names;
  return inWords(total > shown.length ? [...shown, `${String(total - shown.length)} more`] : shown);
}

/** `MapDriver.clear`, or just `clear` in an object that has no name. */
export function memberName(program: ts.Program, { owner, name }: Member): string {
  const holder = implementationName(program, owner);
  return holder.endsWith('`') ? `${holder.slice(0, -1)}.${name}\`` : code(name);
}

/** Whether so many implementations do a thing that callers will count on it: two at least, and two thirds of all. */
export function isMajority(some: number, all: number): boolean {
  return some >= 2 && some * 3 >= all * 2;
}

/** The members in a file that may have a contract to live up to. A test's double need do no more than its test asks. */
export function judgedMembersIn(project: Project, file: ts.SourceFile): Member[] {
  const members = callablesIn(project.program, file)
    .filter(isMember)
    .filter(({ owner }) => !ts.isClassLike(owner) || owner.heritageClauses);
  return members.length > 0 && isTestCode(project, file)
    ? []
    : members.sort((a, b) => a.declaration.pos - b.declaration.pos);
}

/**
 * The function in a definition that is mostly data, such as a command or a tool, or one of a set of optional hooks.
 * Each does a job of its own, so what the others do says nothing about it.
 */
export function isCallback(program: ts.Program, { owner }: Member, { type }: Contract): boolean {
  if (ts.isClassLike(owner)) return false;
  const members = membersOf(program, type);
  const methods = members.filter(({ isMethod }) => isMethod);
  const data = owner.properties.filter(
    (each) => each.name && !methods.some(({ name }) => name === textOfName(each.name)),
  );
  return data.length * 2 > owner.properties.length || members.every(({ isOptional }) => isOptional);
}
