import ts from 'typescript';
import { certainFailures } from '../../checker/bodies/failures';
import { placeholderOf } from '../../checker/bodies/placeholders';
import { perProgram } from '../../checker/cache';
import { type Contract, contractTypesOf } from '../../checker/contracts/member-contracts';
import { isPrivate, isWithin } from '../../checker/syntax/nodes';
import { functionOf, type Member, type Owner, ownerName, typeOfOwner } from '../../checker/types/callables';
import { extendsClauseOf, inheritedType } from '../../checker/types/heritage';
import { membersOf, type TypeMember } from '../../checker/types/members';
import { declaredType, nameOf } from '../../checker/types/symbols';
import { namingSymbol, printType } from '../../checker/types/type-tests';
import type { Project } from '../../layers/project';
import { implementationName, workingImplementationsOf } from './siblings';
import { code, codeList, plural } from './wording';

/** How many members a report that stands for many lists by name. */
const LISTED_MEMBERS = 12;

/** A role with more members than this is told by what it lacks. */
const LISTED_ROLE = 6;

/** The class or object that has a member, as the object of a sentence. */
export function ownerOf({ owner }: Member): string {
  const name = ownerName(owner);
  if (name) return code(name);
  return ts.isClassLike(owner) ? 'this class' : 'this object';
}

/** The members that some faults lie in, but for the one that has the report. */
export function membersIn(faults: readonly { member: { name: string } }[], reported: string): string {
  const names = new Set(faults.map(({ member }) => member.name));
  names.delete(reported);
  return codeList([...names], LISTED_MEMBERS);
}

/** A contract without a name goes by the part that declares a member, which will not do for members of several parts. */
export function contractOfAll(
  program: ts.Program,
  first: Contract,
  others: readonly { contract: Contract }[],
): Contract {
  if (others.length === 0) return first;
  const isOne = others.every(({ contract }) => contract.name === first.name);
  return { ...first, name: isOne ? first.name : printType(program, first.type), declaredIn: undefined };
}

function visibleMembersOf(program: ts.Program, type: ts.Type): TypeMember[] {
  return membersOf(program, type).filter(({ symbol }) => !symbol.declarations?.some(isPrivate));
}

/** The type that a contract's name stands for. That of `Pick<A, 'b'>` or of `A & B` is only `A`. */
function namedType(program: ts.Program, { type, name, declarations: [first] }: Contract): ts.Type {
  const symbol = namingSymbol(type);
  if (symbol && nameOf(symbol) === name) return type;
  const isNamesake = (node: ts.Node): boolean =>
    (ts.isInterfaceDeclaration(node) || ts.isTypeAliasDeclaration(node) || ts.isClassLike(node)) &&
    node.name?.text === name;
  const holder = ts.findAncestor(first, isNamesake);
  const named = holder && declaredType(program, holder as ts.Declaration);
  return named?.getProperty(ts.getNameOfDeclaration(first)?.getText() ?? '') ? named : type;
}

/** "2 of 5 members of `Archive`". */
export function tallyOf(program: ts.Program, contract: Contract, refused: readonly string[]): string {
  const visible = visibleMembersOf(program, namedType(program, contract));
  const names = new Set(refused);
  const count = Math.max(1, visible.filter(({ name }) => names.has(name)).length);
  const origin = contract.declaredIn ? ` (this one is from ${code(contract.declaredIn)})` : '';
  return `${String(count)} of ${plural(visible.length, 'member')} of ${code(contract.name)}${origin}`;
}

/** The members of a class or an object that do not simply fail, and whether each is behaviour or data. */
const offeredBy = perProgram((program, owner: Owner): Map<string, boolean> => {
  const offered = new Map<string, boolean>();
  for (const { name, symbol, isMethod } of membersOf(program, typeOfOwner(program, owner))) {
    const fn = functionOf(symbol);
    const fails = fn && isWithin(fn, owner) && (certainFailures(program, fn) ?? placeholderOf(program, fn));
    if (!fails) offered.set(name, fn !== undefined || isMethod);
  }
  return offered;
});

/** The role that an implementation really fills: its contract without what it refuses. One field alone is no role. */
function roleOf(program: ts.Program, { owner }: Member, { type }: Contract, refused: readonly string[]): string[] {
  const [offered, names] = [offeredBy(program, owner), new Set(refused)];
  const role = visibleMembersOf(program, type)
    .map(({ name }) => name)
    .filter((name) => offered.has(name) && !names.has(name));
  return role.length > 1 ? role : role.filter((name) => offered.get(name));
}

function isBaseClass(program: ts.Program, { owner }: Member, { type }: Contract): boolean {
  const clause = ts.isClassLike(owner) ? extendsClauseOf(owner) : undefined;
  return clause !== undefined && inheritedType(program, clause) === type;
}

function dropClaim(program: ts.Program, member: Member, contract: Contract): string {
  const [owner, name] = [ownerOf(member), code(contract.name)];
  if (!ts.isClassLike(member.owner)) return `do not offer ${owner} where ${name} is expected`;
  const isDirect = contractTypesOf(program, member.owner).includes(contract.type);
  return `do not let ${owner} ${isDirect && !isBaseClass(program, member, contract) ? 'implement' : 'extend'} ${name}`;
}

/** How an implementation gets rid of a member that it cannot honour, as the end of a sentence. */
function wayOutOfOne(program: ts.Program, member: Member, contract: Contract, refused: readonly string[]): string {
  const { property, fromLibrary, name, declaredIn } = contract;
  const [owner, moved] = [ownerOf(member), code(member.name)];
  if (property.flags & ts.SymbolFlags.Optional) return `leave ${moved} out, since it is optional`;
  if (roleOf(program, member, contract, refused).length === 0) return dropClaim(program, member, contract);
  if (fromLibrary) return `give ${owner} a narrower type than ${code(name)}`;
  return isBaseClass(program, member, contract)
    ? `move ${moved} from ${code(declaredIn ?? name)} to a subclass that ${owner} need not extend`
    : `move ${moved} to an interface that ${owner} need not implement`;
}

/** The same for many members at once. */
function wayOutOfAll(program: ts.Program, member: Member, contract: Contract, refused: readonly string[]): string {
  const isRequired = ({ name, isOptional }: TypeMember): boolean => !isOptional && refused.includes(name);
  if (!membersOf(program, contract.type).some(isRequired)) return 'leave them out, since they are optional';
  const role = roleOf(program, member, contract, refused);
  if (role.length === 0) return dropClaim(program, member, contract);
  const kind = isBaseClass(program, member, contract) ? 'a base class' : 'an interface';
  const holding = role.length > LISTED_ROLE ? 'that lacks them' : `with only what it supports: ${codeList(role)}`;
  return `give ${ownerOf(member)}, in place of ${code(contract.name)}, ${kind} ${holding}`;
}

/** The way out for members of a base class that only wait to be overridden, if subclasses do override them all. */
export function wayOutOfBase(project: Project, members: readonly Member[]): string | undefined {
  const heirOf = ({ owner, declaration }: Member): Member | undefined =>
    ts.isClassLike(owner) ? workingImplementationsOf(project, declaration)[0] : undefined;
  const heir = members[0] && heirOf(members[0]);
  if (!heir || !members.every(heirOf)) return undefined;
  const [it, example] = [members.length > 1 ? 'them' : 'it', implementationName(project.program, heir.owner)];
  return `leave ${it} to subclasses such as ${example}: declare ${it} \`abstract\`, or move ${it} down if only some need ${it}`;
}

/** The advice of a report that stands for one or more members of an implementation, out of all that it refuses. */
export function wayOutOf(
  project: Project,
  members: readonly [Member, ...Member[]],
  contract: Contract,
  refused: readonly string[],
): string {
  const wayOut = members.length > 1 ? wayOutOfAll : wayOutOfOne;
  return wayOutOfBase(project, members) ?? wayOut(project.program, members[0], contract, refused);
}
