import ts from 'typescript';
import { dummyBodyOf } from '../../checker/bodies/dummy-bodies';
import { certainFailures } from '../../checker/bodies/failures';
import { isWorking } from '../../checker/bodies/working';
import { append } from '../../checker/cache';
import { awaited } from '../../checker/compiler-internals';
import type { Demands } from '../../checker/contracts/demanded-members';
import { contains, type FunctionWithBody, hasModifier, isWithin, textOfName } from '../../checker/syntax/nodes';
import { borrowed, functionIn, type Owner } from '../../checker/types/callables';
import { ancestorsOf, ancestorsOfSymbol, extendsClauseOf } from '../../checker/types/heritage';
import { membersOf, type TypeMember } from '../../checker/types/members';
import { classesBelow, declaredImplementersOf } from '../../checker/usage/declared-implementers';
import { type MemberUser, usersOf, usesOf } from '../../checker/usage/member-users';
import { referencesToFamily } from '../../checker/usage/type-references';
import { useOfType } from '../../checker/usage/type-tables';
import { isCalledByKey, uncalledMembersOf } from '../../checker/usage/uncalled-members';
import { splitByUsage, type UsageSplit } from '../../checker/usage/usage-groups';
import { ioKindsOf, mayMixIo } from '../../layers/io-kinds';
import { layerOf, type Project } from '../../layers/project';

/** An implementation, and the members that it has no use for. */
export interface Misfit {
  owner: Owner;
  failing: string[];
  idle: string[];
}

/** An implementation, and its members by the one kind of I/O that each reaches, the largest group first. */
export interface MixedIo {
  owner: Owner;
  kinds: [kind: string, members: string[]][];
}

/** What shows that a type's width does harm. */
export interface Harm {
  misfit: Misfit | undefined;
  mixedIo: MixedIo | undefined;
  uncalled: string[];
}

/** Who calls a type, and the groups to which they keep. */
export interface Usage {
  users: MemberUser[];
  split: UsageSplit | undefined;
}

interface Implementation {
  owner: Owner;
  /** The bodies that it writes for the type's own members. */
  bodies: [name: string, fn: FunctionWithBody][];
}

/** A test calls and fakes whatever it checks, and says nothing about roles. */
function outsideTests<Node extends ts.Node>(project: Project, nodes: readonly Node[]): Node[] {
  return nodes.filter((node) => layerOf(project, node) !== 'tests');
}

function signaturesOf(program: ts.Program, { symbol }: TypeMember): readonly ts.Signature[] {
  return program.getTypeChecker().getTypeOfSymbol(symbol).getCallSignatures();
}

/**
 * Whether a type lists listeners, handlers or other types, which are picked by key or are all optional where it is
 * used. It has no implementers to relieve, nor callers that a role would serve.
 */
export function isTable(project: Project, { symbol, own }: Demands): boolean {
  const { program } = project;
  const isCalledByName = (): boolean => outsideTests(project, usesOf(program, symbol)).length > 0;
  if (!isCalledByName() && isCalledByKey(program, symbol)) return true;
  if (outsideTests(project, classesBelow(program, symbol)).length > 0) return false;
  const uses = new Set(
    outsideTests(project, referencesToFamily(program, symbol)).map((node) => useOfType(program, node)),
  );
  const givesNothing = (member: TypeMember): boolean =>
    signaturesOf(program, member).every(
      (each) =>
        awaited(program, each.getReturnType()).flags &
        (ts.TypeFlags.VoidLike | ts.TypeFlags.Any | ts.TypeFlags.Unknown),
    );
  // Listeners are also fired by name.
  if (uses.has('keys')) return !isCalledByName() || own.every(givesNothing);
  if (uses.has('value')) return false;
  return uses.has('entry') || uses.has('optional') || (uses.has('unknown') && own.every(givesNothing));
}

function implementationsOf(project: Project, { symbol, own }: Demands): Implementation[] {
  const { program } = project;
  const names = new Set(own.map(({ name }) => name));
  return outsideTests(project, declaredImplementersOf(program, symbol, names)).map((owner) => {
    const members: readonly ts.NamedDeclaration[] = ts.isClassLike(owner) ? owner.members : owner.properties;
    const bodies = members.flatMap((member): Implementation['bodies'] => {
      const name = textOfName(member.name) ?? '';
      if (!names.has(name) || ts.isSetAccessor(member) || hasModifier(member, ts.ModifierFlags.Static)) return [];
      const fn = functionIn(member) ?? borrowed(program, member)[0]?.fn;
      return fn ? [[name, fn]] : [];
    });
    return { owner, bodies };
  });
}

/** An empty body, or an empty result for any input. `true` and `false` are answers, and so is a getter's constant. */
function isIdle(program: ts.Program, fn: FunctionWithBody, member: TypeMember | undefined): boolean {
  const body = dummyBodyOf(fn);
  if (body !== 'neutral') return body === 'empty';
  const isAnswer = contains(
    fn.body,
    ({ kind }) => kind === ts.SyntaxKind.TrueKeyword || kind === ts.SyntaxKind.FalseKeyword,
  );
  return (
    !isAnswer && member !== undefined && signaturesOf(program, member).some(({ parameters }) => parameters.length > 0)
  );
}

/** The implementation that the type fits worst. One empty body is no sign, and a null object would fit no role. */
function misfitAmong(program: ts.Program, implementations: Implementation[], { own }: Demands): Misfit | undefined {
  const members = new Map(own.map((member) => [member.name, member]));
  // What a base class leaves empty is a default for its heirs.
  const bases = new Set<ts.Node>(
    implementations
      .flatMap(({ owner }) => ancestorsOf(program, owner) ?? [])
      .flatMap(({ valueDeclaration }) => valueDeclaration ?? []),
  );
  const worksIn = ({ bodies }: Implementation): string[] =>
    bodies.flatMap(([name, fn]) => (isWorking(program, fn) ? name : []));
  const working = new Set(implementations.flatMap(worksIn));
  const misfits = implementations.flatMap((implementation): Misfit[] => {
    const { owner, bodies } = implementation;
    const isDefault = hasModifier(owner, ts.ModifierFlags.Abstract) || bases.has(owner);
    const inherits = ts.isClassLike(owner) && extendsClauseOf(owner) !== undefined && bodies.length < own.length;
    if (isDefault || (!inherits && worksIn(implementation).length === 0)) return [];
    const failing = bodies.flatMap(([name, fn]) =>
      !isWorking(program, fn) && certainFailures(program, fn) ? name : [],
    );
    const idle = bodies.flatMap(([name, fn]) =>
      working.has(name) && isIdle(program, fn, members.get(name)) ? name : [],
    );
    return failing.length > 0 || idle.length > 1 ? [{ owner, failing, idle }] : [];
  });
  return misfits.sort((a, b) => b.failing.length - a.failing.length || b.idle.length - a.idle.length)[0];
}

function mixedIoIn(project: Project, { owner, bodies }: Implementation, max: number): MixedIo[] {
  if (!mayMixIo(project, owner.getSourceFile())) return [];
  const byKind = new Map<string, string[]>();
  let mixed = 0;
  for (const [name, fn] of bodies) {
    const [kind, other] = ioKindsOf(project, fn);
    if (other) mixed++;
    else if (kind) append(byKind, kind, name);
  }
  const kinds = [...byKind].sort((a, b) => b[1].length - a[1].length);
  const smallest = kinds.at(-1)?.[1].length ?? 0;
  // Where members that need several kinds are as common, the kinds are parts of one job.
  return kinds.length > 1 && smallest <= max && smallest > mixed ? [{ owner, kinds }] : [];
}

/** Only members that the type adds are spoken of: the others cannot be moved from here. */
export function harmOf(project: Project, demands: Demands, max: number): Harm {
  const { program } = project;
  const { symbol, own } = demands;
  const implementations = implementationsOf(project, demands);
  const misfit = misfitAmong(program, implementations, demands);
  const [mixedIo] = misfit ? [] : implementations.flatMap((each) => mixedIoIn(project, each, max));

  const bases = ancestorsOfSymbol(program, symbol).map((base) =>
    program.getTypeChecker().getDeclaredTypeOfSymbol(base),
  );
  const added = own.flatMap(({ name, isMethod }) =>
    isMethod && !bases.some((base) => base.getProperty(name)) ? name : [],
  );
  // A type that the program never calls is there for others to call.
  const uncalled = usesOf(program, symbol).length > 0 ? uncalledMembersOf(program, symbol, added) : [];
  return { misfit, mixedIo, uncalled };
}

export function usageOf(project: Project, { symbol, type, all }: Demands, max: number): Usage {
  const { program } = project;
  const users = usersOf(program, symbol).filter(({ node }) => layerOf(project, node) !== 'tests');
  const isWritten = (node: ts.Node): boolean => symbol.declarations?.some((each) => isWithin(node, each)) === true;
  const members = membersOf(program, type).flatMap((member) =>
    member.symbol.declarations?.some(isWritten) ? member.name : [],
  );
  const counted = new Set(all.map(({ name }) => name));
  return { users, split: splitByUsage(users, { members, counted, max }) };
}
