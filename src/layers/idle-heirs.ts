import ts from 'typescript';
import { descendants, fieldName, isAccess, isAssignment, lastName, textOfName, wrapped } from '../checker/syntax/nodes';
import { extendsClauseOf } from '../checker/types/heritage';
import { isOwn } from '../checker/types/own-or-library';
import { classOf, propertyOf, symbolAt } from '../checker/types/symbols';
import { ioOfCode } from './behaviour';
import type { Infrastructure } from './infrastructure';
import type { Project } from './project';

function isSelf({ kind }: ts.Node): boolean {
  return kind === ts.SyntaxKind.ThisKeyword || kind === ts.SyntaxKind.SuperKeyword;
}

/** A member's declaration, and for a field the assignments that fill it. */
function codeOfMember(member: ts.Declaration): ts.Node[] {
  if (!ts.isPropertyDeclaration(member)) return [member];
  const fills = ({ left }: ts.BinaryExpression): boolean => fieldName(left) === textOfName(member.name);
  return [member, ...descendants(member.parent, isAssignment).filter(fills)];
}

/** The member that `this.a` or `super.a` stands for in an instance. */
function memberAt(program: ts.Program, instance: ts.Type, self: ts.Node): ts.Symbol | undefined {
  const { parent } = wrapped(self);
  const name = isAccess(parent) ? lastName(parent) : undefined;
  if (name === undefined) return undefined;
  return (
    (self.kind === ts.SyntaxKind.ThisKeyword ? propertyOf(instance, name) : undefined) ?? symbolAt(program, parent)
  );
}

/** All the code that some members reach through `this` and `super`, unless a part of it cannot be read. */
function codeReachedBy(program: ts.Program, instance: ts.Type, names: string[]): ts.Node[] | undefined {
  const members = new Set(names.map((name) => propertyOf(instance, name)));
  const code: ts.Node[] = [];
  for (const member of members) {
    if (!isOwn(program, member)) return undefined;
    const parts = (member.declarations ?? []).flatMap(codeOfMember);
    if (parts.some((part) => part.getSourceFile().isDeclarationFile)) return undefined;
    code.push(...parts);
    for (const self of parts.flatMap((part) => descendants(part, (node): node is ts.Node => isSelf(node)))) {
      members.add(memberAt(program, instance, self));
    }
  }
  return code;
}

/**
 * Whether a class in no layer is infrastructure only by what it inherits, and these members, which must be all that
 * are used of it, reach none of that. A base class often hands a connection to heirs that have no use for it.
 */
export function reachesNoIo(project: Project, { by, symbol }: Infrastructure, members: Iterable<string>): boolean {
  const { program } = project;
  const [declaration, names] = [classOf(symbol), [...members]];
  if (by !== 'behaviour' || !symbol || !declaration || !extendsClauseOf(declaration) || names.length === 0)
    return false;
  const fields = declaration.members.flatMap((member) =>
    ts.isConstructorDeclaration(member) ? [member] : ts.isPropertyDeclaration(member) ? codeOfMember(member) : [],
  );
  const reached = codeReachedBy(program, program.getTypeChecker().getDeclaredTypeOfSymbol(symbol), names);
  return reached !== undefined && !ioOfCode(project, [...fields, ...reached]);
}
