import ts from 'typescript';
import { mentionsOf } from '../modules/project-mentions';
import { hasModifier, isPrivate, parenthesized, textOfName } from '../syntax/nodes';
import { type Callable, isMember, type Member } from '../types/callables';
import { ancestorsOf, isFullyKnown, symbolOfClass } from '../types/heritage';
import { symbolAt } from '../types/symbols';
import { contractsOf } from './member-contracts';

/** The other declarations of members with the same name, anywhere in the project. */
function sameNamedMembers(program: ts.Program, { name, declaration }: Member): ts.NamedDeclaration[] {
  return mentionsOf(program, name).flatMap((mention) => {
    const { parent } = mention;
    const isDeclared = ts.isClassElement(parent) || ts.isTypeElement(parent) || ts.isObjectLiteralElement(parent);
    return isDeclared && parent.name === mention && parent !== declaration ? parent : [];
  });
}

/** Whether a subclass, an implementer or an extending interface declares a class's member again. */
export function isOverridden(program: ts.Program, member: Member): boolean {
  const { owner } = member;
  if (!ts.isClassLike(owner) || isPrivate(member.declaration)) return false;
  const symbol = symbolOfClass(program, owner);
  return sameNamedMembers(program, member).some((other) => {
    const holder = other.parent;
    if (!ts.isClassLike(holder) && !ts.isInterfaceDeclaration(holder)) return false;
    if (ancestorsOf(program, holder)?.includes(symbol) ?? true) return true;
    if (!ts.isClassLike(holder)) return false;
    const contracts = contractsOf(program, { owner: holder, name: member.name, declaration: other });
    return contracts.some(({ declarations }) => declarations.includes(member.declaration));
  });
}

function isOverloaded(program: ts.Program, { fn, owner }: Callable): boolean {
  if (ts.isFunctionDeclaration(fn)) {
    const symbol = fn.name ? symbolAt(program, fn.name) : undefined;
    const siblings = symbol?.declarations ?? (ts.isSourceFile(fn.parent) ? fn.parent.statements : []);
    return siblings.some((each) => ts.isFunctionDeclaration(each) && each !== fn && each.name?.text === fn.name?.text);
  }
  if (!owner || !ts.isClassLike(owner)) return false;
  if (ts.isConstructorDeclaration(fn)) return owner.members.filter(ts.isConstructorDeclaration).length > 1;
  // An interface that merges with the class can add overloads too.
  return ts.isMethodDeclaration(fn) && (symbolAt(program, fn.name)?.declarations?.length ?? 0) > 1;
}

/** The variable that holds a function, class or object as it is, with no annotation to dictate its type. */
export function plainHolderOf(value: ts.Node): ts.VariableDeclaration | undefined {
  const { parent } = parenthesized(value);
  return ts.isVariableDeclaration(parent) && !parent.type && ts.isIdentifier(parent.name) ? parent : undefined;
}

/** Whether a function's signature is its own to choose: no overload, contract or context has a say in it. */
export function hasOwnSignature(program: ts.Program, callable: Callable): boolean {
  const { fn, declaration, owner } = callable;
  if (ts.isAccessor(fn) || isOverloaded(program, callable)) return false;
  if (ts.isFunctionDeclaration(fn) || ts.isConstructorDeclaration(fn)) return true;
  if (declaration === fn && !ts.isMethodDeclaration(fn)) return ts.isExportAssignment(parenthesized(fn).parent);
  const isAnnotated = declaration !== fn && (declaration as ts.VariableDeclaration).type !== undefined;
  const isCast = declaration !== fn && parenthesized(fn).parent !== declaration;
  if (isAnnotated || isCast) return false;
  if (!owner) return true;
  if (!isMember(callable) || textOfName(declaration.name) === undefined) return false;
  if (!ts.isClassLike(owner)) return plainHolderOf(owner) !== undefined;
  const symbol = symbolOfClass(program, owner);
  if (!isFullyKnown(program, symbol) || hasModifier(declaration, ts.ModifierFlags.Override)) return false;
  if (!hasModifier(declaration, ts.ModifierFlags.Static)) return contractsOf(program, callable).length === 0;
  const checker = program.getTypeChecker();
  return !ancestorsOf(program, owner)?.some((base) => checker.getTypeOfSymbol(base).getProperty(callable.name));
}

/** Whether a function is a method of the very type, or of a subtype of the type, that a symbol declares. */
export function isMethodOf(program: ts.Program, { owner, fn }: Callable, symbol: ts.Symbol): boolean {
  if (!owner || !ts.isClassLike(owner) || ts.isConstructorDeclaration(fn)) return false;
  return symbolOfClass(program, owner) === symbol || ancestorsOf(program, owner)?.includes(symbol) === true;
}
