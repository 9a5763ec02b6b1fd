import ts from 'typescript';
import {
  type ForwardedCall,
  forwardedCallsIn,
  namesakeCallsIn,
  passesItsOwn,
} from '../../checker/bodies/forwarded-calls';
import { contractsOf, contractTypesOf } from '../../checker/contracts/member-contracts';
import {
  contains,
  fieldName,
  hasModifier,
  isAccess,
  isAssignment,
  isDecorated,
  isPublic,
  unwrap,
} from '../../checker/syntax/nodes';
import { type Member, type Owner, typeOfOwner } from '../../checker/types/callables';
import { isAbstractMember, membersOf, type TypeMember } from '../../checker/types/members';
import { isStandard } from '../../checker/types/own-or-library';
import { symbolOfName } from '../../checker/types/symbols';
import { isAny } from '../../checker/types/type-tests';
import type { Project } from '../../layers/project';
import { workingImplementationsOf } from '../support/siblings';

/** The optional methods that a wrapper hides from the callers of what it wraps. */
interface HiddenMethods {
  wrapped: ts.Expression;
  contract: string;
  names: string[];
  /** The implementations that have the first of them. */
  siblings: readonly Member[];
}

/** Optional where it is declared. An object for a `Partial<T>` holds overrides, and does not stand for a `T`. */
function isOffered({ isOptional, symbol: { declarations = [] } }: TypeMember): boolean {
  return isOptional && declarations.some((each) => 'questionToken' in each && each.questionToken);
}

/** Whether a type has a member in fact, and not only by inheriting the contract's offer of it. */
function supplies(type: ts.Type, name: string, offer: ts.Symbol): boolean {
  const declarations = type.getProperty(name)?.declarations ?? [];
  const isOffer = (each: ts.Declaration): boolean =>
    offer.declarations?.includes(each) === true && (isAbstractMember(each) || !('body' in each && each.body));
  return !declarations.every(isOffer);
}

/** The call by which a member gives its request to the one value that it wraps. A whole asks several parts, or each item. */
function forwardOf(program: ts.Program, member: Member): ForwardedCall | undefined {
  const calls = forwardedCallsIn(program, member).filter(({ to }) => to === 'peer');
  const isRepeated = ({ call }: ForwardedCall): boolean =>
    ts.findAncestor(call, (node) => ts.isFunctionLike(node) || ts.isIterationStatement(node, false)) !== member.fn;
  const receivers = new Set(calls.map(({ receiver }) => receiver.getText()));
  return receivers.size === 1 ? calls.find((each) => passesItsOwn(member, each.call) && !isRepeated(each)) : undefined;
}

/** Whether a value is one that its holder was handed, and so may be any implementation. */
function wasHandedIn(program: ts.Program, written: ts.Expression): boolean {
  const value = unwrap(written);
  const [name, home] = [fieldName(value), ts.findAncestor(value, ts.isClassLike)];
  const declaration = symbolOfName(program, value)?.valueDeclaration;
  if (name === undefined && isAccess(value)) return wasHandedIn(program, value.expression);
  if (!declaration) return false;
  if (ts.isParameter(ts.isBindingElement(declaration) ? ts.walkUpBindingElementsAndPatterns(declaration) : declaration))
    return true;
  const stores = (node: ts.Node): boolean =>
    isAssignment(node) &&
    fieldName(node.left) === name &&
    !contains(node.right, ({ kind }) => kind === ts.SyntaxKind.ThisKeyword) &&
    wasHandedIn(program, node.right);
  return name !== undefined && (isDecorated(declaration) || (!!home && contains(home, stores)));
}

/** What an implementation hides, if at least half of its methods hand the call on to a value of the same contract. */
export function methodsHiddenBy(project: Project, owner: Owner, members: Member[]): HiddenMethods | undefined {
  const { program } = project;
  const candidates = members.filter((member) => namesakeCallsIn(member).length > 0);
  const isOpen = ts.isClassLike(owner)
    ? hasModifier(owner, ts.ModifierFlags.Abstract)
    : owner.properties.some(ts.isSpreadAssignment);
  if (candidates.length === 0 || isOpen) return undefined;
  for (const type of contractTypesOf(program, owner)) {
    // An iterator that draws on another makes a new sequence, and stands in for nothing.
    const offers = membersOf(program, type).filter(
      (each) =>
        isOffered(each) &&
        each.isMethod &&
        (each.symbol.declarations ?? []).every(isPublic) &&
        !isStandard(program, each.symbol),
    );
    // Where all is optional, as in a set of hooks, each implementation picks its own.
    const hasCore = offers.length > 0 && membersOf(program, type).some(({ isOptional }) => !isOptional);
    const own = hasCore ? members.filter(({ name }) => type.getProperty(name)) : [];
    const forwards = own.flatMap((member) => forwardOf(program, member) ?? []);
    const [wrapped, [first]] = [forwards[0]?.receiver, own];
    if (!wrapped || !first || forwards.length * 2 < own.length || !wasHandedIn(program, wrapped)) continue;
    // A class that does much else has the contract as a side role, and consults the other value rather than wraps it.
    if (own.length * 2 < members.filter(({ declaration }) => isPublic(declaration)).length) continue;
    const inner = program.getTypeChecker().getTypeAtLocation(wrapped).getNonNullableType();
    const outer = typeOfOwner(program, owner);
    const hidden = offers
      .filter(({ name, symbol }) => inner.getProperty(name) && !isAny(outer) && !supplies(outer, name, symbol))
      .map(({ name, symbol: { declarations: [offer] = [] } }) => ({
        name,
        siblings: offer ? workingImplementationsOf(project, offer) : [],
      }))
      .filter(({ siblings }) => siblings.length > 0);
    const contract = contractsOf(program, first).find((each) => each.type === type)?.name;
    if (hidden[0] && contract) {
      return { wrapped, contract, names: hidden.map(({ name }) => name), siblings: hidden[0].siblings };
    }
  }
  return undefined;
}
