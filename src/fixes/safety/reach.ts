import ts from 'typescript';
import { memo } from '../../checker/cache';
import { thisParameterOf } from '../../checker/compiler-internals';
import { mayBeThis } from '../../checker/contracts/covering-roles';
import { plainHolderOf } from '../../checker/contracts/own-signature';
import { mentionsOf } from '../../checker/modules/project-mentions';
import type { Trail } from '../../checker/modules/workspace-mentions';
import type { Mention } from '../../checker/syntax/mentions';
import {
  descendants,
  hasModifier,
  isAccess,
  isBinary,
  isDecorated,
  isFunctionWithBody,
  isPrivate,
  isWithin,
  lastName,
  parenthesized,
  textOfName,
  thisScope,
} from '../../checker/syntax/nodes';
import { presentPartsOf } from '../../checker/types/annotations';
import { type Callable, callableOf, isMember, type Member } from '../../checker/types/callables';
import { ancestorsOf, superCallsIn } from '../../checker/types/heritage';
import { membersOf } from '../../checker/types/members';
import { isStandard } from '../../checker/types/own-or-library';
import { declaredType, resolved, symbolAt, symbolOfTypeNode } from '../../checker/types/symbols';
import { isOnlyTested } from '../../checker/usage/parameter-uses';
import { memberAt, referencesTo } from '../../checker/usage/references';
import { argumentFor, openPartOf } from './arguments';
import { goesToAnyClass, writtenTypeFor } from './destinations';
import { referencesToPrivate } from './private-members';
import type { Widening } from './widening';

type Call = ts.CallExpression | ts.NewExpression;

/** All that is known to lead to a function. */
export interface Reach {
  calls: Call[];
  /** The references that have none of the listed shapes. Nothing is known of what lies behind them. */
  unlisted: ts.Node[];
  /** How files outside the program could get there. */
  trails: Trail[];
}

interface Trace extends Reach {
  program: ts.Program;
  /** The parameters that hold an instance. A type can be taken from their functions, and inferred at their calls. */
  takers: Set<ts.ParameterDeclaration>;
}

const { SyntaxKind: Kind } = ts;

/** The generic functions of a module that are handed all of it when they are called as `module.f()`. */
const receiversIn = memo((file: ts.SourceFile): ts.Node[] =>
  file.statements.filter(
    (each) =>
      ts.isFunctionDeclaration(each) &&
      each.typeParameters &&
      textOfName(each.parameters[0]?.name) === 'this' &&
      hasModifier(each, ts.ModifierFlags.Export),
  ),
);

/** The references to a function, class, variable or private member. */
function referencesOf(trace: Trace, node: ts.NamedDeclaration): ts.Node[] {
  const { program } = trace;
  const [checker, home] = [program.getTypeChecker(), node.getSourceFile()];
  const owner = isPrivate(node) ? ts.findAncestor(node.parent, ts.isClassLike) : undefined;
  const members = owner ? referencesToPrivate(program, node, owner) : [];
  if (owner && !ts.isPrivateIdentifier(node.name ?? node))
    trace.trails.push({ home, names: [], member: textOfName(node.name) });
  if (owner && !ts.isParameter(node)) return members.map(parenthesized);
  const isDefault = ts.isExportAssignment(parenthesized(node).parent) || hasModifier(node, ts.ModifierFlags.Default);
  const module = isDefault && !node.name ? checker.getSymbolAtLocation(home) : undefined;
  const symbols = [plainHolderOf(node)?.name, node.name].map((name) => name && symbolAt(program, name));
  const handles = [...symbols, module && resolved(program, checker.tryGetMemberInModuleExports('default', module))];
  // An expression is a value where it stands, whatever name it gives itself.
  const isLoose = ts.isExpression(node) && !plainHolderOf(node) && !module;
  const isMerged = handles.some((each) => (each?.declarations?.length ?? 0) > 1);
  const isGlobal = ts.findAncestor(node, ({ flags }) => (flags & ts.NodeFlags.GlobalAugmentation) !== 0);
  if (isLoose || isMerged || isGlobal || !handles.some(Boolean)) trace.unlisted.push(node);
  const found = handles.flatMap((symbol) => (symbol ? referencesTo(program, symbol) : []));
  for (const { names, isExported, escape } of found) {
    if (isExported) trace.trails.push({ home, names });
    if (escape) trace.unlisted.push(escape);
    if (isExported) trace.unlisted.push(...receiversIn(home));
  }
  return [...members, ...found.flatMap(({ nodes }) => nodes)].map(parenthesized);
}

/** A function may be called, or asked for its `ReturnType`. */
function takeCall({ program, calls }: Trace, reference: ts.Node): boolean {
  const { parent } = reference;
  if (ts.isCallExpression(parent) && parent.expression === reference) return calls.push(parent) > 0;
  const user = ts.isTypeQueryNode(parent) ? symbolOfTypeNode(program, parent.parent) : undefined;
  return user?.name === 'ReturnType' && isStandard(program, user);
}

/** The places where `this`, `super` or `new.target` means an instance of a class, the class itself, or an object literal. */
function selvesIn(owner: ts.Node, isStatic = false): ts.Node[] {
  const isSelf = (node: ts.Node): node is ts.Node =>
    node.kind === Kind.ThisKeyword || (node.kind === Kind.SuperKeyword && isAccess(node.parent));
  const isOurs = (scope: ts.Node | undefined): boolean =>
    scope?.parent === owner &&
    isStatic === (ts.isClassStaticBlockDeclaration(scope) || hasModifier(scope, ts.ModifierFlags.Static));
  const selves = descendants(owner, isSelf).filter((self) => !ts.isClassLike(owner) || isOurs(thisScope(self)));
  const targets = isStatic ? descendants(owner, ts.isMetaProperty).filter(({ name }) => name.text === 'target') : [];
  return [...selves, ...targets].map(parenthesized);
}

/** `value.name` calls the method, or takes another member, which must not be handed the value nor inherit `this`. */
function takeMember(trace: Trace, value: ts.Node, method?: string, followed?: readonly ts.Node[]): boolean {
  const { parent } = value;
  const name = isAccess(parent) && parent.expression === value ? lastName(parent) : undefined;
  if (name === undefined || ['prototype', 'bind', 'call', 'apply'].includes(name)) return false;
  if (name === method) return takeCall(trace, parenthesized(parent));
  const checker = trace.program.getTypeChecker();
  const member = checker.getTypeAtLocation(value).getNonNullableType().getProperty(name);
  const isInheritedThis = (each: ts.Declaration): boolean =>
    followed?.includes(each.parent) === false && mayBeThis(each);
  if (!member || member.declarations?.some(isInheritedThis)) return !member;
  return !checker.getTypeOfSymbol(member).getNonNullableType().getCallSignatures().some(thisParameterOf);
}

/** What a reference to a class does with it. */
function useOfClass(reference: ts.Node): 'new' | 'extends' | 'type' | 'instanceof' | undefined {
  const { parent } = reference;
  if (ts.isNewExpression(parent) && parent.expression === reference) return 'new';
  if (isBinary(parent, Kind.InstanceOfKeyword) && parent.right === reference) return 'instanceof';
  if (ts.isTypeReferenceNode(parent) || (ts.isImportTypeNode(parent) && !parent.isTypeOf)) return 'type';
  if (!ts.isExpressionWithTypeArguments(parent) || !ts.isHeritageClause(parent.parent)) return undefined;
  return parent.parent.token === Kind.ExtendsKeyword && ts.isClassLike(parent.parent.parent) ? 'extends' : 'type';
}

/** Visits the references to a class and to the subclasses that `inherits` accepts, and gives all those classes. */
function followClass(
  trace: Trace,
  base: ts.ClassLikeDeclaration,
  isListed: (reference: ts.Node, use: ReturnType<typeof useOfClass>) => boolean,
  inherits: (heir: ts.ClassLikeDeclaration) => boolean = () => true,
): ts.ClassLikeDeclaration[] {
  const classes = new Set([base]);
  for (const each of classes) {
    for (const reference of [...referencesOf(trace, each), ...selvesIn(each, true)]) {
      const use = useOfClass(reference);
      const heir = use === 'extends' ? ts.findAncestor(reference, ts.isClassLike) : undefined;
      // The checker is not asked about a hierarchy that is too deep for it.
      if (heir && !ancestorsOf(trace.program, heir)) trace.unlisted.push(reference);
      else if (heir && inherits(heir)) classes.add(heir);
      else if (!heir && !isListed(reference, use)) trace.unlisted.push(reference);
    }
  }
  return [...classes];
}

function followConstructor(trace: Trace, owner: ts.ClassLikeDeclaration): void {
  const isListed = (reference: ts.Node, use: unknown): boolean => {
    if (use === 'new') trace.calls.push(reference.parent as Call);
    return use !== undefined || takeMember(trace, reference) || goesToAnyClass(trace.program, reference);
  };
  followClass(trace, owner, isListed, (heir) => {
    trace.calls.push(...superCallsIn(heir));
    return !heir.members.some(ts.isConstructorDeclaration);
  });
}

/** The classes that have a method must have that very one, promise it to no interface, and be handed to no decorator. */
function checkOwners(
  { program, unlisted }: Trace,
  { name, owner, declaration }: Member,
  classes: ts.ClassLikeDeclaration[],
): void {
  for (const each of classes) {
    const instance = declaredType(program, each);
    const isStatic = hasModifier(declaration, ts.ModifierFlags.Static);
    const type = isStatic ? program.getTypeChecker().getTypeOfSymbol(instance.symbol) : instance;
    const makesPromises = each !== owner && each.heritageClauses?.some(({ token }) => token === Kind.ImplementsKeyword);
    if (makesPromises || isDecorated(each) || type.getProperty(name)?.valueDeclaration !== declaration)
      unlisted.push(each);
  }
}

/** The variable, parameter or private field that a value or an annotation belongs to. */
function holderOf(part: ts.Node): ts.NamedDeclaration | undefined {
  const { parent } = part;
  if (ts.isUnionTypeNode(parent)) return presentPartsOf(parent).length === 1 ? holderOf(parent) : undefined;
  if (ts.isVariableDeclaration(parent)) return ts.isIdentifier(parent.name) ? parent : undefined;
  if (ts.isPropertyDeclaration(parent)) return isPrivate(parent) ? parent : undefined;
  if (!ts.isParameter(parent) || !ts.isIdentifier(parent.name) || !isFunctionWithBody(parent.parent)) return undefined;
  if (parent.name.text === 'this') return undefined;
  return isPrivate(parent) || !ts.isParameterPropertyDeclaration(parent, parent.parent) ? parent : undefined;
}

/** What goes where the class is expected must not take its type from there, as a generic factory of fakes does. */
function letIn({ program, unlisted }: Trace, value: ts.Expression | undefined): void {
  const open = value && openPartOf(program, value);
  if (open) unlisted.push(open);
}

/** Follows every instance of a class, from each `new`, `this` and annotation to the places where members are taken. */
function followInstances(trace: Trace, method: Member, owner: ts.ClassLikeDeclaration): void {
  const [{ program }, { name, declaration }] = [trace, method];
  const values = new Set<ts.Node>();
  let letsOthersIn = false as boolean;
  const hold = (holder: ts.NamedDeclaration | undefined): boolean => {
    if (holder && ts.isParameter(holder)) trace.takers.add(holder);
    const { type, initializer } = (holder ?? {}) as Partial<ts.VariableDeclaration>;
    if (type) letIn(trace, initializer);
    letsOthersIn ||= !!holder && ts.isParameter(holder);
    for (const each of holder ? referencesOf(trace, holder) : []) values.add(each);
    return holder !== undefined;
  };
  const classes = followClass(trace, owner, (reference, use) => {
    if (use === 'new') values.add(parenthesized(reference.parent));
    letsOthersIn ||= use === 'type';
    return use === 'type' ? hold(holderOf(reference.parent)) : use === 'new' || (!use && takeMember(trace, reference));
  });
  checkOwners(trace, method, classes);
  for (const each of classes) {
    for (const self of selvesIn(each)) values.add(self);
    trace.unlisted.push(...descendants(each, ts.isThisTypeNode));
  }
  for (const value of values) {
    const { parent } = value;
    const isAssigned =
      isBinary(parent, Kind.EqualsToken) && parent.left === value && ts.isExpressionStatement(parent.parent);
    letsOthersIn ||= isAssigned;
    if (isAssigned) letIn(trace, parent.right);
    if (
      isAssigned ||
      ts.isExpressionStatement(parent) ||
      isOnlyTested(value) ||
      takeMember(trace, value, name, classes)
    )
      continue;
    const written = writtenTypeFor(program, value);
    const isListed = written
      ? (written.getProperty(name)?.declarations?.includes(declaration) ?? true)
      : !(parent as ts.VariableDeclaration).type && hold(holderOf(value));
    if (!isListed) trace.unlisted.push(value);
  }
  if (!letsOthersIn) return;
  // An annotation, a parameter or an assignment lets in fakes and inferred values. Each has to spell the method's name.
  const isNominal = membersOf(program, declaredType(program, owner)).some(({ isPublic }) => !isPublic);
  const isStranger = (mention: Mention): boolean => {
    const { parent } = mention;
    const isOthers = ts.isTypeElement(parent) || (ts.isClassElement(parent) && ts.isClassLike(parent.parent));
    if (!isAccess(parent) || parent.expression === mention) return parent !== declaration && !(isNominal && isOthers);
    return !values.has(parent.expression) && memberAt(program, mention)?.declarations?.includes(declaration) === true;
  };
  trace.unlisted.push(...mentionsOf(program, name).filter(isStranger));
}

function follow(trace: Trace, callable: Callable): void {
  const { fn, declaration } = callable;
  const expect = (references: ts.Node[], isListed: (reference: ts.Node) => boolean): void => {
    for (const each of references) if (!isListed(each)) trace.unlisted.push(each);
  };
  if (ts.isConstructorDeclaration(fn)) followConstructor(trace, fn.parent);
  else if (!isMember(callable)) expect(referencesOf(trace, fn), (each) => takeCall(trace, each));
  else {
    const { owner, name } = callable;
    if (ts.isAccessor(fn) || (ts.isFunctionExpression(fn) && fn.name)) trace.unlisted.push(fn);
    if (isPrivate(declaration)) expect(referencesOf(trace, declaration), (each) => takeCall(trace, each));
    else if (!ts.isClassLike(owner))
      expect([...referencesOf(trace, owner), ...selvesIn(owner)], (each) => takeMember(trace, each, name));
    else if (!hasModifier(declaration, ts.ModifierFlags.Static)) followInstances(trace, callable, owner);
    else
      checkOwners(
        trace,
        callable,
        followClass(trace, owner, (each, use) => use !== undefined || takeMember(trace, each, name)),
      );
  }
}

/** Follows everything that leads to a function, as far as each reference has one of the listed shapes. */
export function reachOf(program: ts.Program, { callable, field }: Pick<Widening, 'callable' | 'field'>): Reach {
  const trace: Trace = { program, calls: [], unlisted: [], trails: [], takers: new Set() };
  follow(trace, callable);
  for (const taker of trace.takers) {
    const [{ parent: fn }, inner]: [ts.Node, Trace] = [taker, { ...trace, calls: [] }];
    if (trace.unlisted.length > 0 || !isFunctionWithBody(fn)) break;
    follow(inner, callableOf(fn));
    for (const call of inner.calls) letIn(trace, argumentFor(taker, call));
  }
  const isForeign = (node: ts.Node): boolean =>
    !isWithin(node, callable.fn.parent) || (!isAccess(node) && !ts.isIdentifier(node));
  if (field) trace.unlisted.push(...referencesOf(trace, field).filter(isForeign));
  return trace;
}
