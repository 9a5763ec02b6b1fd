import path from 'node:path';
import type { Linter } from 'eslint';
import ts from 'typescript';
import { placeholderOf } from '../../checker/bodies/placeholders';
import { type Demands, demandsOver } from '../../checker/contracts/demanded-members';
import { implementersOf } from '../../checker/contracts/implementers';
import { hasModifier, isWithin } from '../../checker/syntax/nodes';
import { outlineOf } from '../../checker/syntax/outline';
import {
  callableOf,
  enclosingCallable,
  functionIn,
  type Owner,
  ownerName,
  qualifiedName,
  typeOfOwner,
} from '../../checker/types/callables';
import { membersOf } from '../../checker/types/members';
import { nameOf } from '../../checker/types/symbols';
import type { UsageSplit } from '../../checker/usage/usage-groups';
import type { Project } from '../../layers/project';
import { harmOf, usageOf } from '../../rules/max-interface-members/wide-interfaces';
import type { Linted } from '../run/lint';
import { bareName } from '../run/principles';
import { type Place, placeOfNode, startsAt } from './places';
import maxInterfaceMembers from '../../rules/max-interface-members';

/** How an implementer supplies one member. */
interface Supply {
  place: Place;
  isInherited: boolean;
  isPlaceholder: boolean;
}

export interface Implementer {
  name: string;
  supplies: Map<string, Supply>;
}

export interface Caller {
  name: string;
  uses: Set<string>;
  /** The index of the role that serves it, if one does. */
  band: number | undefined;
}

/**
 * Members that the grid shows together. `all` holds the called members of an interface that its callers do not split.
 * Nothing in the program calls the `uncalled`; of the `unseen`, that is not certain.
 */
export interface Band {
  kind: 'role' | 'shared' | 'other' | 'unseen' | 'uncalled' | 'all';
  members: string[];
}

export interface FatInterface {
  name: string;
  finding: Linter.LintMessage;
  /** How many members count against the limit. The bands also hold any others that are called. */
  demanded: number;
  bands: Band[];
  callers: Caller[];
  implementers: Implementer[];
}

interface Limits {
  max: number;
  countDataMembers: boolean;
}

const RULE = 'max-interface-members';

function labelOf(owner: Owner): string {
  const around = enclosingCallable(owner);
  const where = (around && qualifiedName(around)) ?? path.basename(owner.getSourceFile().fileName);
  return ownerName(owner) ?? `${ts.isClassLike(owner) ? 'class' : 'object'} in ${where}`;
}

function describeImplementer(program: ts.Program, owner: Owner, members: readonly string[]): Implementer {
  const type = typeOfOwner(program, owner);
  const supplied = new Map(membersOf(program, type).map(({ name, symbol }) => [name, symbol.declarations ?? []]));
  const supplies = new Map<string, Supply>();
  for (const name of members) {
    const declarations = (supplied.get(name) ?? []).filter((each) => !hasModifier(each, ts.ModifierFlags.Abstract));
    const [first] = declarations;
    if (!first) continue;
    const fn = declarations.map(functionIn).find(Boolean);
    supplies.set(name, {
      place: placeOfNode(fn ? callableOf(fn).nameNode : (ts.getNameOfDeclaration(first) ?? first)),
      isInherited: !isWithin(first, owner),
      isPlaceholder: fn !== undefined && placeholderOf(program, fn) !== undefined,
    });
  }
  return { name: labelOf(owner), supplies };
}

function bandsOf(names: string[], used: Set<string>, split: UsageSplit | undefined, uncalled: string[]): Band[] {
  const roles = (split?.groups ?? []).map(({ members }): Band => ({ kind: 'role', members }));
  const shared = split?.shared ?? [];
  const placed = new Set([...shared, ...uncalled, ...roles.flatMap(({ members }) => members)]);
  const rest = names.filter((name) => !placed.has(name));
  const others: Band[] = [
    { kind: 'shared', members: shared },
    { kind: split ? 'other' : 'all', members: rest.filter((name) => used.has(name)) },
    { kind: 'unseen', members: rest.filter((name) => !used.has(name)) },
    { kind: 'uncalled', members: uncalled },
  ];
  return [...roles, ...others].filter(({ members }) => members.length > 0);
}

/** Callers and groups are found as the rule finds them, so that the grid agrees with the message. */
function describe(project: Project, demands: Demands, max: number): Omit<FatInterface, 'finding'> {
  const { program } = project;
  const { symbol, type, all } = demands;
  const { users, split } = usageOf(project, demands, max);
  const { uncalled } = harmOf(project, demands, max);
  const used = new Set(users.flatMap(({ members }) => [...members]));
  const shown = new Set([...used, ...all.map(({ name }) => name)]);
  const names = membersOf(program, type).flatMap(({ name }) => (shown.has(name) ? name : []));
  // Callers that use only shared members have no band of their own.
  const roles = split?.groups.filter(({ members }) => members.length > 0) ?? [];
  const bandOf = new Map(roles.flatMap((group, band) => group.users.map((user) => [user, band] as const)));
  const callers = users.map((user): Caller => ({ name: user.name, uses: user.members, band: bandOf.get(user) }));
  const implementers = implementersOf(program, symbol)
    .map((owner) => describeImplementer(program, owner, names))
    // A subclass that adds nothing to this interface would only repeat its base's column.
    .filter(({ supplies }) => [...supplies.values()].some(({ isInherited }) => !isInherited));
  return {
    name: nameOf(symbol),
    demanded: all.length,
    bands: bandsOf(names, used, split, uncalled),
    callers,
    implementers,
  };
}

/** The interfaces of a file that `max-interface-members` reports. */
export function fatInterfacesOf({ source: { project, file, config }, result }: Linted): FatInterface[] {
  const entry = config.rules[RULE];
  const given: unknown = Array.isArray(entry) ? entry[1] : undefined;
  const limits = { ...maxInterfaceMembers.options?.defaults, ...(given as object) } as Limits;
  return result.messages.flatMap((finding) => {
    if (bareName(finding.ruleId ?? '') !== RULE) return [];
    const declaration = outlineOf(file).types.find(({ name }) => name && startsAt(finding, placeOfNode(name)));
    const demands = declaration && demandsOver(project.program, declaration, 0, limits.countDataMembers);
    return demands ? { ...describe(project, demands, limits.max), finding } : [];
  });
}
