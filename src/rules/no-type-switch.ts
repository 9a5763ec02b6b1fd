import ts from 'typescript';
import { contractsOf, declarationsAbove } from '../checker/contracts/member-contracts';
import { type ClosedSet, closedSetOf, dispatchesOn } from '../checker/dispatch/closed-sets';
import { type Dispatch, dispatchesIn } from '../checker/dispatch/dispatches';
import { hasVariantInElse, isFactory, kindsPickedBy } from '../checker/dispatch/formulas';
import { coversHierarchy, openHierarchyOf, parallelCalleesOf, untypedClassesOf } from '../checker/dispatch/open-sets';
import { holdsOwnUnion } from '../checker/dispatch/recursive-unions';
import { isGenerated } from '../checker/modules/generated-files';
import { contains, fieldName, isAccess, isPrivate, lastName } from '../checker/syntax/nodes';
import { callableOf, enclosingCallable, functionIn, isMember, type Member } from '../checker/types/callables';
import { isMatchingTag } from '../checker/words';
import { layerOf, type Project } from '../layers/project';
import { count, flag } from './support/options';
import { defineRule, type Finding } from './support/rule';
import { code, codeList, inWords, placeOf, plural } from './support/wording';

interface Options {
  minBranches: number;
  maxSites: number;
  checkPairs: boolean;
  checkUntyped: boolean;
  checkSingleSites: boolean;
  checkFormulas: boolean;
}

type MessageId =
  'openHierarchy' | 'untypedClasses' | 'stringDispatch' | 'formulaDispatch' | 'repeatedDispatch' | 'closedDispatch';
type Verdict = Omit<Finding<MessageId>, 'at' | 'cause'> & { cause?: ts.Node };

/** The first dispatch of each function: a function that dispatches twice is still one place to open. */
function onePerFunction(dispatches: Dispatch[]): Dispatch[] {
  const sites = new Map<ts.Node, Dispatch>();
  for (const dispatch of dispatches) {
    const site = enclosingCallable(dispatch.subject)?.fn ?? dispatch.subject.getSourceFile();
    if (!sites.has(site)) sites.set(site, dispatch);
  }
  return [...sites.values()];
}

/** The implementations of one member are one operation, which has been made polymorphic already. */
function countOperations(program: ts.Program, sites: Dispatch[]): number {
  const operations = sites.map(({ subject }) => {
    const callable = enclosingCallable(subject);
    const [contract] = callable && isMember(callable) ? contractsOf(program, callable) : [];
    return contract && !contract.fromLibrary
      ? declarationsAbove(program, contract).at(-1)
      : (callable?.declaration ?? subject);
  });
  return new Set(operations).size;
}

/** A syntax tree has fixed variants and ever more walks over them, for which a switch each is the right design. */
function isMadeForMatching(program: ts.Program, { tag, shapes }: ClosedSet): boolean {
  return isMatchingTag(tag) || shapes.filter((shape) => holdsOwnUnion(program, shape)).length > 1;
}

/** A dispatch that picks out a few variants, and lets the others be, is not forced open by a new one. */
function coversMost({ branches, otherwise }: Dispatch, { size }: ClosedSet): boolean {
  return branches.flatMap(({ cases }) => cases).length * 2 >= size || otherwise.some(ts.isThrowStatement);
}

/** A set by the best name that any of its sites has for it. */
function nameOfSet(program: ts.Program, own: ClosedSet, sites: Dispatch[]): string {
  const { name, tagOf } =
    [own, ...sites.map((each) => closedSetOf(program, each))].find((each) => each && !each.isSpelledOut) ?? own;
  return code(name) + (tagOf ? `, the tag of ${code(tagOf)},` : '');
}

/** Whether a dispatch lies in a member that a contract asks for, or in a private helper of one. */
function meetsContract(program: ts.Program, { subject }: Dispatch): boolean {
  const callable = enclosingCallable(subject);
  if (!callable || !isMember(callable)) return false;
  const isDemanded = (member: Member): boolean => contractsOf(program, member).length > 0;
  const { owner, declaration, name } = callable;
  if (!ts.isClassLike(owner) || !isPrivate(declaration)) return isDemanded(callable);
  return owner.members
    .flatMap((member) => functionIn(member) ?? [])
    .filter((fn) => contains(fn, (node) => isAccess(node) && fieldName(node) === name))
    .map(callableOf)
    .filter(isMember)
    .some(isDemanded);
}

function isSite(project: Project, { subject }: Dispatch): boolean {
  return layerOf(project, subject) !== 'tests' && !isGenerated(project.program, subject.getSourceFile());
}

/** The choice has to be made somewhere, and that is in the wiring or in a factory. */
function isPlaceToChoose(project: Project, dispatch: Dispatch): boolean {
  return layerOf(project, dispatch.subject) === 'composition' || isFactory(project.program, dispatch);
}

/** `unnamed` is the number of variants that the dispatch leaves to its `else`. */
function onOpenSet({ program }: Project, dispatch: Dispatch, unnamed: number, options: Options): Verdict | undefined {
  const { minBranches, checkPairs, checkUntyped } = options;
  const tests = openHierarchyOf(program, dispatch) ?? (checkUntyped ? untypedClassesOf(program, dispatch) : undefined);
  if (!tests) {
    const isLong = dispatch.branches.length >= (checkPairs ? 2 : minBranches);
    const callees = isLong ? parallelCalleesOf(program, dispatch) : undefined;
    return callees && { messageId: 'stringDispatch', data: { variants: codeList(callees, 5) } };
  }
  const size = tests.branches.length + unnamed;
  if (size < minBranches && !(checkPairs && size > 1 && coversHierarchy(program, dispatch, tests))) return undefined;
  const data = { variants: codeList(tests.branches.flat(), 5), base: tests.base && code(tests.base.name) };
  return { messageId: tests.base ? 'openHierarchy' : 'untypedClasses', data };
}

function onClosedSet(project: Project, dispatch: Dispatch, options: Options): Verdict | undefined {
  const { program } = project;
  const { minBranches, maxSites, checkSingleSites } = options;
  // Most tags show in the subject's spelling, which spares inferring its type.
  if (maxSites > 0 && isMatchingTag(lastName(dispatch.subject))) return undefined;
  const set = closedSetOf(program, dispatch);
  if (!set || !coversMost(dispatch, set) || (maxSites > 0 && isMadeForMatching(program, set))) return undefined;
  const all = dispatchesOn(program, set, minBranches);
  const sites = onePerFunction(all.filter((each) => isSite(project, each) && coversMost(each, set)));
  const [cause, name] = [sites[0]?.subject, nameOfSet(program, set, sites)];
  if (sites.length > maxSites && all.includes(dispatch) && countOperations(program, sites) > maxSites) {
    if (!sites.includes(dispatch)) return undefined;
    const places = sites.filter((each) => each !== dispatch).map((each) => placeOf(program, each.subject));
    const others = places.length > 0 ? ` (also at ${inWords(places, 5)})` : '';
    return {
      cause,
      messageId: 'repeatedDispatch',
      data: { set: name, sites: plural(sites.length, 'function'), others },
    };
  }
  if (!checkSingleSites || (all.includes(dispatch) && !sites.includes(dispatch))) return undefined;
  if (meetsContract(program, dispatch) || isPlaceToChoose(project, dispatch)) return undefined;
  return { cause, messageId: 'closedDispatch', data: { set: name } };
}

function onFormulas(project: Project, dispatch: Dispatch): Verdict | undefined {
  const kinds = kindsPickedBy(project.program, dispatch);
  if (!kinds || isPlaceToChoose(project, dispatch)) return undefined;
  return { messageId: 'formulaDispatch', data: { variants: codeList(kinds, 5) } };
}

function judge(project: Project, dispatch: Dispatch, options: Options): Verdict | undefined {
  const unnamed = options.checkFormulas && hasVariantInElse(dispatch) ? 1 : 0;
  const size = dispatch.branches.length + unnamed;
  if (size < 2 || (size < options.minBranches && !options.checkPairs) || !isSite(project, dispatch)) return undefined;
  const open = onOpenSet(project, dispatch, unnamed, options);
  if (open || size < options.minBranches) return open;
  return onClosedSet(project, dispatch, options) ?? (options.checkFormulas ? onFormulas(project, dispatch) : undefined);
}

export default defineRule<Options, MessageId>({
  name: 'no-type-switch',
  description: 'Disallow dispatch that each new variant forces open',
  type: 'suggestion',
  principle: 'O',
  level: 'strict',
  options: {
    schema: {
      minBranches: count('The fewest branches that make a dispatch.', 2),
      maxSites: count('The most functions that may dispatch on one enum or union.', 0),
      checkPairs: flag('Report an open set with two branches, whatever `minBranches` says.'),
      checkUntyped: flag("Report `instanceof` tests for the project's classes on an untyped value."),
      checkSingleSites: flag('Report a dispatch on an enum or a union even below `maxSites`.'),
      checkFormulas: flag('Report a plain string or an untyped tag that picks a formula.'),
    },
    defaults: {
      minBranches: 3,
      maxSites: 3,
      checkPairs: false,
      checkUntyped: false,
      checkSingleSites: false,
      checkFormulas: false,
    },
    presets: {
      strict: { checkPairs: true, checkUntyped: true },
      pedantic: { minBranches: 2, checkSingleSites: true, checkFormulas: true },
    },
  },
  messages: {
    openHierarchy:
      'This tests {{subject}} for {{variants}}, so each new subtype of {{base}} must be added here, and the compiler will not say so. Move the branches into a method of {{base}}.',
    untypedClasses:
      'This tests the untyped {{subject}} for {{variants}}, so each new class must be added here, and the compiler will not say so. Give the classes one interface, and move the branches into a method of it.',
    stringDispatch:
      'The string {{subject}} picks between {{variants}}, which all take the same arguments, so each new one must be added here. Take the function as a parameter, or look it up in a map.',
    formulaDispatch:
      '{{subject}} picks what to do for {{variants}}, so each new kind must be added here, and the compiler will not say so. Give each kind an object that does its own part, behind one interface.',
    repeatedDispatch:
      '{{set}} is dispatched on in at least {{sites}}{{others}}, so a new variant means revisiting each. Gather the behaviour of each variant in one object or class.',
    closedDispatch:
      '{{set}} is dispatched on here, so a new variant means editing this code. Give each variant an object that does its own part, behind one interface.',
  },
  *check({ project, file }, options) {
    for (const dispatch of dispatchesIn(file)) {
      const verdict = judge(project, dispatch, options);
      if (!verdict) continue;
      const { subject: at } = dispatch;
      yield { ...verdict, at, cause: verdict.cause ?? at, data: { ...verdict.data, subject: code(at.getText()) } };
    }
  },
});
