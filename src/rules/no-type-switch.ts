import ts from 'typescript';
import { contractsOf, declarationsAbove } from '../checker/contracts/member-contracts';
import { type ClosedSet, closedSetOf, dispatchesOn } from '../checker/dispatch/closed-sets';
import { type Dispatch, dispatchesIn } from '../checker/dispatch/dispatches';
import { openHierarchyOf, parallelCalleesOf } from '../checker/dispatch/open-sets';
import { holdsOwnUnion } from '../checker/dispatch/recursive-unions';
import { isGenerated } from '../checker/modules/generated-files';
import { lastName } from '../checker/syntax/nodes';
import { enclosingCallable, isMember } from '../checker/types/callables';
import { isMatchingTag } from '../checker/words';
import { layerOf } from '../layers/project';
import { count } from './support/options';
import { defineRule } from './support/rule';
import { code, codeList, inWords, placeOf, plural } from './support/wording';

interface Options {
  minBranches: number;
  maxSites: number;
}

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

export default defineRule<Options, 'openHierarchy' | 'stringDispatch' | 'repeatedDispatch'>({
  name: 'no-type-switch',
  description: 'Disallow dispatch that each new variant forces open',
  type: 'suggestion',
  principle: 'O',
  level: 'strict',
  options: {
    schema: {
      minBranches: count('The fewest branches that make a dispatch.', 2),
      maxSites: count('The most functions that may dispatch on one enum or union.', 0),
    },
    defaults: { minBranches: 3, maxSites: 3 },
  },
  messages: {
    openHierarchy:
      'This tests {{subject}} for {{variants}}, so each new subtype of `{{base}}` must be added here, and the compiler will not say so. Move the branches into a method of `{{base}}`.',
    stringDispatch:
      'The string {{subject}} picks between {{variants}}, which all take the same arguments, so each new one must be added here. Take the function as a parameter, or look it up in a map.',
    repeatedDispatch:
      '{{set}} is dispatched on in at least {{sites}}{{others}}, so a new variant means revisiting each. Gather the behaviour of each variant in one object or class.',
  },
  *check({ program, project, file }, { minBranches, maxSites }) {
    const counts = ({ subject }: Dispatch): boolean =>
      layerOf(project, subject) !== 'tests' && !isGenerated(program, subject.getSourceFile());
    for (const dispatch of dispatchesIn(file)) {
      if (dispatch.branches.length < minBranches || !counts(dispatch)) continue;
      const [at, subject] = [dispatch.subject, code(dispatch.subject.getText())];

      const hierarchy = openHierarchyOf(program, dispatch);
      if (hierarchy && hierarchy.branches.length >= minBranches) {
        const variants = codeList(hierarchy.branches.flat(), 5);
        yield { at, cause: at, messageId: 'openHierarchy', data: { subject, variants, base: hierarchy.base } };
        continue;
      }
      const callees = parallelCalleesOf(program, dispatch);
      if (callees) {
        yield { at, cause: at, messageId: 'stringDispatch', data: { subject, variants: codeList(callees, 5) } };
        continue;
      }
      // Most tags show in the subject's spelling, which spares inferring its type.
      if (maxSites > 0 && isMatchingTag(lastName(dispatch.subject))) continue;
      const set = closedSetOf(program, dispatch);
      if (!set || !coversMost(dispatch, set) || (maxSites > 0 && isMadeForMatching(program, set))) continue;
      const all = dispatchesOn(program, set, minBranches);
      const sites = onePerFunction(all.filter((each) => counts(each) && coversMost(each, set)));
      if (sites.length <= maxSites || !sites.includes(dispatch) || countOperations(program, sites) <= maxSites)
        continue;
      const places = sites.filter((each) => each !== dispatch).map((each) => placeOf(program, each.subject));
      const others = places.length > 0 ? ` (also at ${inWords(places, 5)})` : '';
      yield {
        at,
        cause: sites[0]?.subject ?? at,
        messageId: 'repeatedDispatch',
        data: {
          set: nameOfSet(program, set, sites),
          sites: plural(sites.length, 'function'),
          others,
        },
      };
    }
  },
});
