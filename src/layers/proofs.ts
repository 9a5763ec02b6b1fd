import type ts from 'typescript';
import { memo } from '../checker/cache';
import type { Provenance } from '../checker/modules/provenance';
import type { Vendor } from './catalogue';
import { perProject, type Project } from './project';

/** A way from a declaration to something that is infrastructure beyond doubt. */
export interface Proof {
  /** What lies on the way, in order, ending with that thing. */
  links: Pick<Provenance, 'name' | 'symbol'>[];
  vendor?: Vendor;
  /** It ends at a helper that only lies in the infrastructure layer, and is not known to do any I/O. */
  isWeak?: boolean;
}

/** What one declaration shows: the end of a chain, and the declarations to look at next. */
export interface Step {
  proof?: Proof;
  next: Provenance[];
}

interface Visit {
  link: Proof['links'][number];
  from?: Visit;
}

function reachedBy(visit: Visit | undefined, proof: Proof): Proof {
  const links: Proof['links'] = [];
  for (let at = visit; at; at = at.from) links.push(at.link);
  return { ...proof, links: [...links.reverse(), ...proof.links] };
}

/**
 * Makes a search for the shortest chain from a first step to a proof, a weak one only if there is no other. It needs
 * no recursion, and what it remembers (each step, and the declarations that lead nowhere) is true from any start, so
 * neither depth, cycles nor the order of files change its answer.
 */
export function searchBy(
  stepFrom: (project: Project, symbol: ts.Symbol) => Step,
): (project: Project, first: Step) => Proof | undefined {
  const stepOf = perProject(stepFrom);
  const deadEndsIn = memo<Project, WeakSet<ts.Symbol>>(() => new WeakSet());
  return (project, first) => {
    const deadEnds = deadEndsIn(project);
    const visits = new Map<ts.Symbol | undefined, Visit | undefined>([[undefined, undefined]]);
    let weak: Proof | undefined;
    for (const [symbol, visit] of visits) {
      const { proof, next } = symbol ? stepOf(project, symbol) : first;
      if (proof && !proof.isWeak) return reachedBy(visit, proof);
      if (proof) weak ??= reachedBy(visit, proof);
      for (const link of next) {
        const isNew = link.symbol && !visits.has(link.symbol) && !deadEnds.has(link.symbol);
        if (isNew) visits.set(link.symbol, { link, from: visit });
      }
    }
    if (!weak) for (const symbol of visits.keys()) if (symbol) deadEnds.add(symbol);
    return weak;
  };
}
