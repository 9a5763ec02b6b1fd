import ts from 'typescript';
import { functionIn, type Member, type Owner } from './callables';
import type { Contract } from './contracts';
import { extendsClauseOf, inheritedType } from './heritage';
import { declaredType, propertyOf, symbolAt } from './symbols';
import {
  type FunctionWithBody,
  isAccess,
  isBinary,
  isThis,
  isWithin,
  lastName,
  textOfName,
  thisScope,
  unwrap,
  walkOwnCode,
} from './syntax';

/** How many calls deep an argument is followed to where it is stored. */
const MAX_DEPTH = 8;

/** The `width` of `setWidth(n)` and of `set width(n)`; nothing for any other member. */
export function setterSubject(name: string, declaration: ts.Node): string | undefined {
  if (ts.isSetAccessorDeclaration(declaration)) return name.toLowerCase();
  return /^set_?([A-Z_].*)/.exec(name)?.[1]?.toLowerCase();
}

function implementationIn(type: ts.Type | undefined, name: string): FunctionWithBody | undefined {
  const declarations = type && propertyOf(type, name)?.declarations;
  return declarations?.map(functionIn).find((fn) => fn && !ts.isGetAccessorDeclaration(fn));
}

function typeOfOwner(program: ts.Program, owner: Owner): ts.Type {
  return ts.isClassLike(owner) ? declaredType(program, owner) : program.getTypeChecker().getTypeAtLocation(owner);
}

function baseTypeAt(program: ts.Program, node: ts.Node): ts.Type | undefined {
  const holder = thisScope(node)?.parent;
  const clause = holder && ts.isClassLike(holder) ? extendsClauseOf(holder) : undefined;
  return clause && inheritedType(program, clause);
}

/** The state in which a function stores one of its arguments, directly or through the object's other members. */
function storesOf(program: ts.Program, self: ts.Type, fn: FunctionWithBody, index = 0, depth = 0): Set<string> {
  const stores = new Set<string>();
  const names = [textOfName(fn.parameters[index]?.name)];
  if (!names[0] || depth > MAX_DEPTH) return stores;
  const isArgument = (expression: ts.Expression): boolean => {
    const value = unwrap(expression);
    if (ts.isIdentifier(value)) return names.includes(value.text);
    if (ts.isCallExpression(value))
      return /^Math\./.test(value.expression.getText()) && value.arguments.some(isArgument);
    return isBinary(value, ts.SyntaxKind.EqualsToken) && isArgument(value.right);
  };
  const handOn = (target: ts.Expression, position: number): boolean => {
    if (!isAccess(target)) return false;
    const isSuper = target.expression.kind === ts.SyntaxKind.SuperKeyword;
    if (!isSuper && !isThis(target.expression)) return false;
    const next = implementationIn(isSuper ? baseTypeAt(program, target) : self, lastName(target) ?? '');
    if (next && next !== fn) for (const each of storesOf(program, self, next, position, depth + 1)) stores.add(each);
    return next !== undefined;
  };
  walkOwnCode(fn.body, (node) => {
    if (ts.isVariableDeclaration(node) && node.initializer && isArgument(node.initializer)) {
      names.push(textOfName(node.name));
    } else if (ts.isCallExpression(node)) {
      for (const [position, value] of node.arguments.entries())
        if (isArgument(value)) handOn(node.expression, position);
    } else if (isBinary(node, ts.SyntaxKind.EqualsToken) && isArgument(node.right) && !handOn(node.left, 0)) {
      const declaration = ts.isIdentifier(node.left) ? symbolAt(program, node.left)?.valueDeclaration : undefined;
      const isLocal = declaration !== undefined && isWithin(declaration, fn);
      const isKeyed = ts.isElementAccessExpression(node.left) && lastName(node.left) === undefined;
      if (!isLocal && !isKeyed) stores.add(node.left.getText());
    }
  });
  return stores;
}

export interface Coupling {
  sibling: string;
  /** The state that the sibling owns and this setter overwrites. */
  state: string;
}

/** The sibling setter of the same contract whose state a setter overwrites with its own argument. */
export function couplingOf(program: ts.Program, member: Member, contract: Contract): Coupling | undefined {
  const self = typeOfOwner(program, member.owner);
  const subject = setterSubject(member.name, member.declaration);
  const storesIn = (type: ts.Type, name: string): Set<string> => {
    const fn = implementationIn(type, name);
    return fn?.parameters.length === 1 ? storesOf(program, type, fn) : new Set();
  };
  const stores = storesOf(program, self, member.fn);
  // What the contract's own setter writes is no surprise to its callers.
  const expected = storesIn(contract.type, member.name);
  const isNamed = (state: string, name?: string): boolean => /[^._#]*$/.exec(state)?.[0].toLowerCase() === name;

  for (const { name, declarations = [] } of contract.type.getProperties()) {
    const siblingFn = implementationIn(self, name);
    const setter = siblingFn && ts.isSetAccessorDeclaration(siblingFn) ? siblingFn : declarations[0];
    const siblingSubject = setter && setterSubject(name, setter);
    if (!siblingSubject || siblingSubject === subject) continue;
    const inherited = storesIn(contract.type, name);
    const theirs = storesIn(self, name);
    const owns = (state: string): boolean => {
      if (inherited.size > 0) return inherited.has(state);
      if (!theirs.has(state)) return false;
      // Where each setter also has state to itself, what they share is bookkeeping.
      if ([...theirs].some((each) => !stores.has(each))) return isNamed(state, siblingSubject);
      const isLater = siblingFn !== undefined && (siblingFn.pos < member.fn.pos || !isWithin(siblingFn, member.owner));
      return stores.size > theirs.size || isLater;
    };
    const state = [...stores].find((each) => !expected.has(each) && owns(each));
    if (state) return { sibling: name, state };
  }
  return undefined;
}
