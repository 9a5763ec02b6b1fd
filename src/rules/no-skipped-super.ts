import ts from 'typescript';
import { certainFailures } from '../checker/bodies/failures';
import { namesakeCallsIn } from '../checker/bodies/forwarded-calls';
import { isWorking } from '../checker/bodies/working';
import { memo } from '../checker/cache';
import { awaited } from '../checker/compiler-internals';
import { implementationsOf } from '../checker/contracts/implementations';
import { holderName, inheritedMember } from '../checker/contracts/member-contracts';
import { fieldsChangedBy } from '../checker/state/state-changes';
import {
  evaluatedBy,
  hasModifier,
  isAccess,
  isPrivate,
  lastName,
  returnedValues,
  statementsOf,
  textOfName,
  valueParameters,
  walk,
} from '../checker/syntax/nodes';
import { functionIn, type Member, type Owner } from '../checker/types/callables';
import { extendsClauseOf } from '../checker/types/heritage';
import { constituents } from '../checker/types/type-tests';
import { perProject } from '../layers/project';
import { defineRule } from './support/rule';
import { isMajority, isTestCode, judgedMembersIn, memberName, siblingList } from './support/siblings';
import { code, codeList } from './support/wording';

/** The base's methods that a class calls anywhere, as `super.name` or as `Base.prototype.name`. */
const baseMethodsCalledIn = memo((owner: Owner): Set<string | undefined> => {
  const names = new Set<string | undefined>();
  walk(owner, (node) => {
    if (!isAccess(node)) return ts.isClassLike(node) ? node === owner : true;
    const { expression } = node;
    if (expression.kind === ts.SyntaxKind.SuperKeyword || lastName(expression) === 'prototype') {
      names.add(lastName(node) ?? (ts.isElementAccessExpression(node) ? `[${node.argumentExpression.getText()}]` : ''));
    }
    return true;
  });
  return names;
});

function callsSuper({ owner, name }: Member): boolean {
  return baseMethodsCalledIn(owner).has(name);
}

/** A proxy, which gives its arguments to another object's method of the same name, has no use for the base's state. */
function onlyDelegates(member: Member): boolean {
  const [only, second] = statementsOf(member.fn.body);
  const isAll = (call: ts.CallExpression): boolean => call.arguments.length > 0 && !!only && evaluatedBy(only) === call;
  return !second && namesakeCallsIn(member).some(isAll);
}

/** The direct overrides of a method that call it, if they are enough to show that they have to. */
const chainingOverridesOf = perProject((project, base: ts.Declaration): Member[] | undefined => {
  const { program } = project;
  const overrides = implementationsOf(program, base).filter(
    (each) =>
      !isTestCode(project, each.owner) &&
      inheritedMember(program, each)?.declarations?.includes(base) &&
      (callsSuper(each) || !certainFailures(program, each.fn)),
  );
  const chaining = overrides.filter(callsSuper);
  return isMajority(chaining.length, overrides.length) ? chaining : undefined;
});

function returnsNothing(program: ts.Program, method: ts.MethodDeclaration): boolean {
  const fn = functionIn(method);
  if (fn && !fn.asteriskToken && returnedValues(fn).every((each) => !each)) return true;
  const result = program.getTypeChecker().getSignatureFromDeclaration(method)?.getReturnType();
  return !!result && constituents(awaited(program, result)).every(({ flags }) => flags & ts.TypeFlags.VoidLike);
}

/** A package shows no bodies. A method that is given nothing, in a class with private members, is there for those. */
function hidesState({ parameters, parent }: ts.MethodDeclaration): boolean {
  return parameters.length === 0 && ts.isClassLike(parent) && parent.members.some(isPrivate);
}

function fieldList(fields: ts.Declaration[]): string {
  return codeList(
    fields.map((each) => `this.${textOfName(ts.getNameOfDeclaration(each)) ?? ''}`),
    3,
  );
}

export default defineRule<object, 'skipped' | 'privateState'>({
  name: 'no-skipped-super',
  description: 'Disallow an override that leaves the work of its base method undone',
  type: 'problem',
  principle: 'L',
  level: 'strict',
  messages: {
    skipped: '{{subject}} never calls {{call}}, which {{siblings}} do, so {{loss}} is left undone. Call it.',
    privateState:
      '{{subject}} never calls {{call}}, so {{loss}} is left undone, and that is private: an override cannot do it instead. Call it.',
  },
  *check({ program, project, file }) {
    for (const member of judgedMembersIn(project, file)) {
      const { owner, name, fn, declaration } = member;
      if (!ts.isClassLike(owner) || !extendsClauseOf(owner) || ts.isAccessor(fn)) continue;
      if (hasModifier(declaration, ts.ModifierFlags.Static) || callsSuper(member) || onlyDelegates(member)) continue;
      const methods = inheritedMember(program, member)?.declarations?.filter(ts.isMethodDeclaration) ?? [];
      const base = methods.find(({ body }) => body) ?? methods[0];
      if (!base || hasModifier(base, ts.ModifierFlags.Abstract) || !returnsNothing(program, base)) continue;
      const body = functionIn(base);
      if (body ? !isWorking(program, body) : !hidesState(base)) continue;
      const redone = body ? fieldsChangedBy(program, fn) : [];
      const lost = body ? fieldsChangedBy(program, body).filter((field) => !redone.includes(field)) : [];
      if ((body && lost.length === 0) || certainFailures(program, fn)) continue;

      const siblings = chainingOverridesOf(project, base);
      const unreachable = valueParameters(base).length === 0 ? lost.filter(isPrivate) : [];
      if (!siblings && unreachable.length === 0) continue;
      const fields = siblings ? lost : unreachable;
      const method = code([holderName(base), name].filter(Boolean).join('.'));
      yield {
        at: member.nameNode,
        cause: declaration,
        messageId: siblings ? 'skipped' : 'privateState',
        data: {
          subject: memberName(program, member),
          call: code(name.startsWith('[') ? `super${name}` : `super.${name}`),
          siblings: siblings && siblingList(program, siblings),
          loss: body ? `what ${method} does with ${fieldList(fields)}` : `whatever ${method} does`,
        },
      };
    }
  },
});
