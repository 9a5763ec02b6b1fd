import ts from 'typescript';
import type { Contract } from '../../checker/contracts/member-contracts';
import { type Member, ownerName } from '../../checker/types/callables';
import { code } from './wording';

/** The class or object that has a member, as the object of a sentence. */
export function ownerOf({ owner }: Member): string {
  const name = ownerName(owner);
  if (name) return code(name);
  return ts.isClassLike(owner) ? 'this class' : 'this object';
}

/** How an implementation gets rid of a member that it cannot honour, as the end of a sentence. */
export function wayOut(member: Member, { property, fromLibrary, name }: Contract): string {
  if (property.flags & ts.SymbolFlags.Optional) return `leave ${code(member.name)} out, since it is optional`;
  if (fromLibrary) return `give ${ownerOf(member)} a narrower type than ${code(name)}`;
  return `move ${code(member.name)} to an interface that ${ownerOf(member)} need not implement`;
}
