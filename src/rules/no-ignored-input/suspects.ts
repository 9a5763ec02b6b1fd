import ts from 'typescript';
import { namesakeCallsIn } from '../../checker/bodies/forwarded-calls';
import { escapes, readingOf } from '../../checker/bodies/input-reads';
import { perProgram } from '../../checker/cache';
import { type Input, parametersOf } from '../../checker/contracts/declared-inputs';
import { declaredTakersOf } from '../../checker/contracts/declared-takers';
import { membersNamed } from '../../checker/contracts/implementations';
import { contains } from '../../checker/syntax/nodes';
import type { Member } from '../../checker/types/callables';
import { symbolOfTypeNode } from '../../checker/types/symbols';

/** What the members of one name do with the argument at one position. */
interface Demand {
  readers: number;
  /** The keys that any of them reads, unless one uses the argument whole. */
  keys: Set<string> | undefined;
}

const demandsOn = perProgram((program, name: string): Demand[] => {
  const members = membersNamed(program, name);
  const length = members.reduce((most, { fn }) => Math.max(most, fn.parameters.length), 0);
  return Array.from({ length: members.length > 2 ? length : 0 }, (_, position) => {
    const readings = members.map(({ fn }) => readingOf(program, fn, position)).filter(({ isRead }) => isRead);
    const isWhole = readings.some(({ wholes }) => wholes.length > 0);
    return {
      readers: readings.length,
      keys: isWhole ? undefined : new Set(readings.flatMap(({ keys }) => [...keys.keys()])),
    };
  });
});

/** Whether the function that an object is passed to declares one of its members, with nothing that may be left out. */
function isGivenNoOptions(program: ts.Program, { owner, name }: Member): boolean {
  const declared = declaredTakersOf(program, owner).flatMap(
    (type) => type.getNonNullableType().getProperty(name) ?? [],
  );
  const inputs = declared.flatMap((member) => parametersOf(program, member));
  // The callee's own type parameter stands for a value that passes through, but one of an interface may be its options.
  const isOpen = ({ symbol }: Input): boolean =>
    contains(symbol.valueDeclaration ?? owner, (node) => {
      const home = symbolOfTypeNode(program, node)?.declarations?.find(ts.isTypeParameterDeclaration)?.parent;
      return home !== undefined && !ts.isFunctionLike(home);
    });
  return declared.length > 0 && !inputs.some((each) => each.isOptional || isOpen(each) || each.keys().length > 0);
}

/**
 * Whether syntax leaves room for a member to ignore an input. The contract of an object literal is costly to ask for,
 * so it has to hand its call on, or read less than others of its name.
 */
export function mayIgnoreInput(program: ts.Program, member: Member): boolean {
  if (ts.isClassLike(member.owner) || member.name.startsWith('[')) return true;
  return (namesakeCallsIn(member).length > 0 || readsLess(program, member)) && !isGivenNoOptions(program, member);
}

function readsLess(program: ts.Program, member: Member): boolean {
  return demandsOn(program, member.name).some(({ readers, keys }, position) => {
    const own = readingOf(program, member.fn, position);
    if (readers < (own.isRead ? 3 : 2) || escapes(program, member.fn, position)) return false;
    return !own.isRead || !keys || keys.size > own.keys.size;
  });
}
