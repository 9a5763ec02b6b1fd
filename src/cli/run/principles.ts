import { rules } from '../../rules';
import type { Principle } from '../../rules/support/rule';

export const PRINCIPLES: { letter: Principle; name: string }[] = [
  { letter: 'S', name: 'Single responsibility' },
  { letter: 'O', name: 'Open/closed' },
  { letter: 'L', name: 'Liskov substitution' },
  { letter: 'I', name: 'Interface segregation' },
  { letter: 'D', name: 'Dependency inversion' },
];

/** A rule's name without the namespace, which the project is free to choose. */
export function bareName(ruleId: string): string {
  return ruleId.slice(ruleId.lastIndexOf('/') + 1);
}

export function ruleOf(ruleId: string): (typeof rules)[string] | undefined {
  return rules[bareName(ruleId)];
}

export function principleOf(ruleId: string): Principle | undefined {
  return ruleOf(ruleId)?.meta.docs?.principle;
}
