import ts from 'typescript';
import { mentionsIn } from '../syntax/mentions';
import {
  isAccess,
  isAssignment,
  isBinary,
  isThis,
  isVariableName,
  lastName,
  textOfName,
  wrapped,
} from '../syntax/nodes';
import { isStandard } from '../types/own-or-library';
import { localSymbolAt } from '../types/symbols';

type Holder =
  ts.ParameterDeclaration | ts.PropertyDeclaration | ts.PropertySignature | ts.VariableDeclaration | ts.BindingElement;

/** What one file does with the fields, parameters and variables that hold instances of a type. */
export interface HeldMembers {
  /** In the order in which they were found. */
  names: string[];
  /** Whether these are all: no instance goes anywhere unseen. */
  isComplete: boolean;
  /** Whether a method is called, so that it is a service and no record. */
  isCalled: boolean;
  /** Whether anything holds one at all. */
  isHeld: boolean;
}

function isHolder(node: ts.Node): node is Holder {
  return (
    ts.isParameter(node) ||
    ts.isPropertyDeclaration(node) ||
    ts.isPropertySignature(node) ||
    ts.isVariableDeclaration(node)
  );
}

/** The declaration whose annotation is a name, alone or in a union. */
function holderTypedBy(name: ts.Node): Holder | undefined {
  let type = ts.isQualifiedName(name.parent) ? name.parent : name;
  if (ts.isTypeReferenceNode(type.parent) && type.parent.typeName === type) type = type.parent;
  if (!ts.isTypeNode(type)) return undefined;
  while (ts.isUnionTypeNode(type.parent) || ts.isParenthesizedTypeNode(type.parent)) type = type.parent;
  return isHolder(type.parent) ? type.parent : undefined;
}

/** Whether a value is called, or a member of it at any depth. */
export function isInvoked(value: ts.Node): boolean {
  let outer = wrapped(value);
  while (isAccess(outer.parent) && outer.parent.expression === outer) outer = wrapped(outer.parent);
  const { parent } = outer;
  return ts.isTaggedTemplateExpression(parent) || (ts.isCallExpression(parent) && parent.expression === outer);
}

/** The declaration that a value is put into where it stands. */
function holderGiven(program: ts.Program, value: ts.Node): Holder | undefined {
  const { QuestionQuestionToken, BarBarToken } = ts.SyntaxKind;
  let outer = wrapped(value);
  while (ts.isAwaitExpression(outer.parent) || isBinary(outer.parent, QuestionQuestionToken, BarBarToken)) {
    outer = wrapped(outer.parent);
  }
  const { parent } = outer;
  if (isHolder(parent)) return parent;
  const target = isAssignment(parent) && parent.right === outer ? localSymbolAt(program, parent.left) : undefined;
  return target?.declarations?.find(isHolder);
}

/** What holds `new Name()`, or the field that holds `Name`, `Name()` or `Name.make()`. A local may hold a mere result. */
function holderFilledBy(program: ts.Program, name: ts.Node): Holder | undefined {
  const callee = isAccess(name.parent) && name.parent.expression === name ? name.parent : name;
  const value = ts.isCallOrNewExpression(callee.parent) && callee.parent.expression === callee ? callee.parent : name;
  const holder = holderGiven(program, value);
  return holder && (ts.isNewExpression(value) || !ts.isVariableDeclaration(holder)) ? holder : undefined;
}

/** The expressions, and the elements of patterns, that read a holder in its own file. */
function readingsOf(program: ts.Program, holder: Holder): ts.Node[] {
  const name = textOfName(holder.name) ?? '';
  const isOurs = (symbol: ts.Symbol | undefined): boolean => symbol?.declarations?.includes(holder) === true;
  // Asking about any other `a.name` would make the checker infer the type of `a`.
  const isShape = ts.isPropertySignature(holder);
  const isField = ts.isPropertyDeclaration(holder) || ts.isParameterPropertyDeclaration(holder, holder.parent);
  const owner = isField ? ts.findAncestor(holder, ts.isClassLike) : undefined;
  const mayHave = (object: ts.Expression | undefined): boolean =>
    isShape ||
    (!!object && !!owner && (isThis(object) || (ts.isIdentifier(object) && object.text === owner.name?.text)));
  return mentionsIn(holder.getSourceFile(), name).flatMap((mention) => {
    const { parent } = mention;
    if (mention === holder.name) return [];
    if (ts.isBindingElement(parent) && (parent.propertyName ?? parent.name) === mention) {
      const pattern = parent.parent;
      if (!mayHave(pattern.parent.initializer)) return [];
      return isOurs(program.getTypeChecker().getTypeAtLocation(pattern).getProperty(name)) ? parent : [];
    }
    const access = isAccess(parent) && mayHave(parent.expression) ? parent : undefined;
    const reading = isVariableName(mention) ? mention : access;
    return reading && isOurs(localSymbolAt(program, mention)) ? reading : [];
  });
}

/**
 * The members that a file uses of the instances which it keeps under a name's type. With `isMaker`, what the name
 * makes counts as such an instance too.
 */
export function membersHeld(program: ts.Program, places: readonly ts.Node[], isMaker: boolean): HeldMembers {
  const names = new Set<string | undefined>();
  const holders = new Set<Holder>();
  const follow = (holder: Holder | undefined): void => {
    if (holder) holders.add(holder);
    else names.add(undefined);
  };
  let isCalled = false;
  for (const place of places) follow(holderTypedBy(place) ?? (isMaker ? holderFilledBy(program, place) : undefined));
  for (const holder of holders) {
    if (ts.isObjectBindingPattern(holder.name)) {
      for (const { dotDotDotToken, propertyName, name } of holder.name.elements) {
        names.add(dotDotDotToken ? undefined : textOfName(propertyName ?? name));
      }
      continue;
    }
    for (const reading of readingsOf(program, holder)) {
      const outer = wrapped(reading);
      const { parent } = outer;
      const isMember = isAccess(parent) && parent.expression === outer;
      // A factory may have given a list or a promise, whose members are not the port's.
      if (isMember && !(holder as { type?: ts.Node }).type && isStandard(program, localSymbolAt(program, parent))) {
        names.add(undefined);
        continue;
      }
      isCalled ||= isInvoked(reading);
      if (ts.isBindingElement(reading)) follow(reading);
      else if (isMember) names.add(lastName(parent));
      else if (!isAssignment(parent) || parent.left !== outer) follow(holderGiven(program, reading));
    }
  }
  return {
    names: [...names].filter((name) => name !== undefined),
    isComplete: !names.has(undefined),
    isCalled,
    isHeld: holders.size > 0,
  };
}
