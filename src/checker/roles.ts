import ts from 'typescript';
import { perProgram } from './cache';
import { ancestorsOf, heritageOf, inheritedType } from './heritage';
import { membersOf } from './members';
import { mentionsOf } from './mentions';
import { isOwn } from './origin';
import { declaredType, isConcreteClass, nameOf, symbolAt, symbolOfTypeNode, typeNameOf } from './symbols';
import { contains, hasModifier, isVariableName, walk } from './syntax';
import { printType } from './types';

/** A type as it would be written somewhere else: pieces of text, and the symbols that need a name there. */
export type Spelling = (string | ts.Symbol)[];

/** A declared supertype. */
export interface Role {
  symbol: ts.Symbol;
  spelling: Spelling;
  members: string[];
  /** The user's own type arguments that the spelling repeats. */
  kept: ts.TypeNode[];
}

/** The most methods that a role may have and still be final. */
const ROLE_SIZE = 6;

/** Whether a type is a small role that another interface or alias builds on. */
export const isFinalRole = perProgram((program, symbol: ts.Symbol): boolean => {
  const type = program.getTypeChecker().getDeclaredTypeOfSymbol(symbol);
  if (membersOf(program, type).filter(({ isMethod }) => isMethod).length > ROLE_SIZE) return false;
  const names = new Set([nameOf(symbol)]);
  for (const name of names) {
    for (const mention of mentionsOf(program, name)) {
      const { parent } = mention;
      if (ts.isImportOrExportSpecifier(parent)) names.add(parent.name.text);
      const holder = ts.findAncestor(
        parent,
        (node) => ts.isInterfaceDeclaration(node) || ts.isTypeAliasDeclaration(node),
      );
      // A mere second name builds nothing.
      if (!holder || (ts.isTypeAliasDeclaration(holder) && typeNameOf(holder.type))) continue;
      const isBase = (node: ts.TypeNode): boolean => typeNameOf(node)?.end === mention.end;
      if (heritageOf(holder).some(isBase) && symbolAt(program, mention) === symbol) return true;
    }
  }
  return false;
});

type Bindings = Map<ts.Node, Pick<Role, 'spelling' | 'kept'>>;

/** Spells a type from a heritage clause, with the declaring type's parameters replaced by their arguments. */
function spell(program: ts.Program, root: ts.Node, bindings: Bindings): Pick<Role, 'spelling' | 'kept'> | undefined {
  const { text } = root.getSourceFile();
  const spelling: Spelling = [];
  const kept: ts.TypeNode[] = [];
  let at = root.getStart();
  let isPortable = !/\/[/*]|\n/.test(root.getText());
  walk(root, (node) => {
    isPortable &&= !ts.isImportTypeNode(node) && !ts.isThisTypeNode(node) && !ts.isTypeQueryNode(node);
    const name = typeNameOf(node.parent) === node ? node : undefined;
    isPortable &&= name !== undefined || !isVariableName(node);
    if (!name) return isPortable;
    const symbol = symbolAt(program, name);
    const bound = symbol?.declarations?.map((each) => bindings.get(each)).find(Boolean);
    isPortable &&= !!symbol && (!!bound || !(symbol.flags & ts.SymbolFlags.TypeParameter));
    // `T[]` with `A | B` for `T` needs parentheses.
    const needsParentheses =
      !typeNameOf(node.parent.parent) &&
      bound?.spelling.some((part) => typeof part === 'string' && /[|&=?]|\b(?:keyof|readonly|typeof)\b/.test(part));
    const parts = bound?.spelling ?? (symbol ? [symbol] : []);
    spelling.push(text.slice(at, name.getStart()), ...(needsParentheses ? ['(', ...parts, ')'] : parts));
    kept.push(...(bound?.kept ?? []));
    at = name.end;
    return false;
  });
  return isPortable ? { spelling: [...spelling, text.slice(at, root.end)], kept } : undefined;
}

function isSameType(program: ts.Program, a: ts.Type, b: ts.Type): boolean {
  const checker = program.getTypeChecker();
  if (a === b) return true;
  return (
    printType(program, a) === printType(program, b) &&
    checker.isTypeAssignableTo(a, b) &&
    checker.isTypeAssignableTo(b, a)
  );
}

/** Whether code that uses a member of a subtype would see exactly the same in the supertype. */
function isSameMember(program: ts.Program, own: ts.Symbol | undefined, inherited: ts.Symbol | undefined): boolean {
  const [mine, theirs] = [own?.declarations?.[0], inherited?.declarations?.[0]];
  if (!own || !inherited || !mine || !theirs || (own.flags ^ inherited.flags) & ts.SymbolFlags.Optional) return false;
  // `this` means the subtype in one and the supertype in the other.
  if (inherited.declarations?.some((each) => contains(each, ts.isThisTypeNode))) return false;
  if (mine === theirs && own.declarations?.length === inherited.declarations?.length) return true;
  const isFixed = (each: ts.Declaration): boolean =>
    hasModifier(each, ts.ModifierFlags.Readonly) || ts.isAccessor(each);
  if (isFixed(theirs) && !isFixed(mine)) return false;
  const checker = program.getTypeChecker();
  const [a, b] = [checker.getTypeOfSymbol(own), checker.getTypeOfSymbol(inherited)];
  const [[first, overload], [second, other]] = [a.getCallSignatures(), b.getCallSignatures()];
  if (!first || !second || overload || other || first.typeParameters || second.typeParameters)
    return isSameType(program, a, b);
  const shape = ({ valueDeclaration: each }: ts.Symbol): string =>
    each && ts.isParameter(each) ? String([!!each.dotDotDotToken, checker.isOptionalParameter(each)]) : '';
  return (
    first.parameters.length === second.parameters.length &&
    !checker.getTypePredicateOfSignature(first) &&
    isSameType(program, first.getReturnType(), second.getReturnType()) &&
    first.parameters.every((parameter, index) => {
      const counterpart = second.parameters[index];
      if (!counterpart || shape(parameter) !== shape(counterpart)) return false;
      return isSameType(program, checker.getTypeOfSymbol(parameter), checker.getTypeOfSymbol(counterpart));
    })
  );
}

/** The declared supertypes of an annotated type that offer the needed members unchanged, smallest first. */
export function rolesCovering(program: ts.Program, annotation: ts.TypeNode, needed: ReadonlySet<string>): Role[] {
  const whole = program.getTypeChecker().getTypeFromTypeNode(annotation);
  const roles: Role[] = [];
  const seen = new Set<ts.Symbol>();
  const visit = (symbol: ts.Symbol, given: (Pick<Role, 'spelling' | 'kept'> | undefined)[]): void => {
    for (const declaration of symbol.declarations?.filter((each) => ancestorsOf(program, each)?.length) ?? []) {
      const bindings: Bindings = new Map();
      for (const [index, parameter] of ((declaration as ts.InterfaceDeclaration).typeParameters ?? []).entries()) {
        const bound =
          index < given.length ? given[index] : parameter.default && spell(program, parameter.default, bindings);
        if (bound) bindings.set(parameter, bound);
      }
      const own = declaredType(program, declaration);
      for (const node of heritageOf(declaration)) {
        const [parent, type] = [symbolOfTypeNode(program, node), inheritedType(program, node)];
        const covers = (key: string): boolean => isSameMember(program, own.getProperty(key), type.getProperty(key));
        if (!parent || seen.has(parent) || !(parent.flags & ts.SymbolFlags.Type) || ![...needed].every(covers))
          continue;
        seen.add(parent);
        const members = type.getProperties();
        const spelled = spell(program, node, bindings);
        // `Omit<…>` and its kin are no declared roles.
        const isUtility = parent.flags & ts.SymbolFlags.TypeAlias && !isOwn(program, parent);
        const isPart = members.every(({ name }) => whole.getProperty(name));
        if (spelled && isPart && !isUtility && !isConcreteClass(parent))
          roles.push({ symbol: parent, members: members.map(({ name }) => name), ...spelled });
        visit(
          parent,
          (node as ts.NodeWithTypeArguments).typeArguments?.map((each) => spell(program, each, bindings)) ?? [],
        );
      }
    }
  };
  const symbol = symbolOfTypeNode(program, annotation);
  const written = (annotation as ts.NodeWithTypeArguments).typeArguments ?? [];
  if (symbol)
    visit(
      symbol,
      written.map((each) => ({ spelling: [each.getText()], kept: [each] })),
    );
  return roles.sort((a, b) => a.members.length - b.members.length);
}
