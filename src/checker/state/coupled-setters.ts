import ts from 'typescript';
import type { Contract } from '../contracts/member-contracts';
import { type FunctionWithBody, isWithin, valueParameters } from '../syntax/nodes';
import { type Member, type Owner, typeOfOwner } from '../types/callables';
import { subjectOfSetter } from '../words';
import { implementationIn, storesOf } from './stored-arguments';

/** A setter of a contract, as one implementation has it. */
interface Setter {
  name: string;
  subject: string;
  fn: FunctionWithBody;
  stores: string[];
  /** Where the contract's own body, if it has one, stores the argument. */
  inherited: string[];
}

export interface Coupling {
  sibling: string;
  /** The state that the sibling owns and this setter overwrites. */
  state: string;
}

/** The `width` of `setWidth(n)` and of `set width(n)`; nothing for any other member. */
export function setterSubject(name: string, fn: FunctionWithBody): string | undefined {
  if (ts.isSetAccessorDeclaration(fn)) return name.toLowerCase();
  const subject = subjectOfSetter(name);
  const [value, ...others] = subject ? valueParameters(fn) : [];
  return value && others.every((each) => each.questionToken ?? each.initializer) ? subject : undefined;
}

function isNamedAfter(state: string, subject: string): boolean {
  return state.replace(/^(?:.*\.)?[_#]*/, '').toLowerCase() === subject;
}

function settersOf(program: ts.Program, owner: Owner, contract: Contract): Setter[] {
  const self = typeOfOwner(program, owner);
  return contract.type.getProperties().flatMap(({ name }) => {
    const fn = implementationIn(self, name);
    const subject = fn && setterSubject(name, fn);
    if (!fn || !subject) return [];
    const storesIn = (type: ts.Type): string[] => {
      const body = implementationIn(type, name);
      return body ? [...storesOf(program, type, body)] : [];
    };
    return { name, subject, fn, stores: storesIn(self), inherited: storesIn(contract.type) };
  });
}

/** `setSize` beside `setWidth` and `setHeight`: it has no state to itself, and exists to set several others' at once. */
function isShorthand({ stores }: Setter, siblings: Setter[]): boolean {
  const parts = siblings.filter((each) => each.stores.length < stores.length);
  return stores.every((state) => parts.some((each) => each.stores.includes(state)));
}

function owns(sibling: Setter, state: string, setter: Setter, owner: Owner): boolean {
  if (!sibling.stores.includes(state)) return false;
  // Where the sibling also has state to itself, what the two share is bookkeeping, unless its name says otherwise, or
  // it is the only place where the contract's own setter keeps the value.
  if (sibling.stores.some((each) => !setter.stores.includes(each))) {
    return isNamedAfter(state, sibling.subject) || sibling.inherited.join() === state;
  }
  if (sibling.inherited.includes(state)) return true;
  if (setter.stores.length > sibling.stores.length) return true;
  // Of two that write just the same state, the earlier one owns it.
  return sibling.fn.pos < setter.fn.pos || !isWithin(sibling.fn, owner);
}

/** The sibling setter of the same contract whose state a setter overwrites with its own argument. */
export function couplingOf(program: ts.Program, { owner, name }: Member, contract: Contract): Coupling | undefined {
  const setters = settersOf(program, owner, contract);
  const setter = setters.find((each) => each.name === name);
  if (!setter) return undefined;
  const siblings = setters.filter(({ subject }) => subject !== setter.subject);
  if (setter.inherited.length === 0 && isShorthand(setter, siblings)) return undefined;
  // What the contract's own setter writes is no surprise to its callers.
  const surprises = setter.stores.filter((state) => !setter.inherited.includes(state));
  const [found] = siblings.flatMap((sibling) =>
    surprises.filter((state) => owns(sibling, state, setter, owner)).map((state) => ({ sibling: sibling.name, state })),
  );
  return found;
}
