import ts from 'typescript';
import { dummyBodyOf } from '../checker/bodies/dummy-bodies';
import { isCheckedByCompiler } from '../checker/contracts/bivariance';
import { implementationsOf } from '../checker/contracts/implementations';
import { type Contract, contractsOf, declarationsAbove } from '../checker/contracts/member-contracts';
import {
  mismatchOf,
  type Signed,
  type StricterParameter,
  stricterParameters,
} from '../checker/contracts/stricter-parameters';
import {
  boundNames,
  hasModifier,
  isFunctionWithBody,
  isWithin,
  mentionsAny,
  textOfName,
  usesSuper,
  valueParameters,
} from '../checker/syntax/nodes';
import { outlineOf } from '../checker/syntax/outline';
import { callablesIn, isMember, namesakesOf, ownerName } from '../checker/types/callables';
import { ancestorsOf, extendsClauseOf, parametersForBase } from '../checker/types/heritage';
import { classOf } from '../checker/types/symbols';
import { printType } from '../checker/types/type-tests';
import { isEmitterMethodName, isEmitterName } from '../checker/words';
import { layerOf } from '../layers/project';
import { defineRule } from './support/rule';
import { code, contractName } from './support/wording';

/** The other way out, where the contract is the project's own to change. */
const ALTERNATIVES = { stricter: ', or make the contract generic', required: ', or require it in the contract too' };

/** An abstract method narrows a contract for all its subclasses at once. */
function abstractMethodsIn(file: ts.SourceFile): Signed[] {
  return outlineOf(file).classes.flatMap((owner) =>
    owner.members.filter(ts.isMethodDeclaration).flatMap((fn) => {
      const name = textOfName(fn.name);
      if (!name || !hasModifier(fn, ts.ModifierFlags.Abstract)) return [];
      const member = { owner, name, declaration: fn, fn };
      return namesakesOf(member).length === 0 ? member : [];
    }),
  );
}

/** Finding a contract is the costly step, so a member has to get past its own spelling first. */
function mayBeStricter(program: ts.Program, member: Signed): boolean {
  const { fn, owner } = member;
  if (ts.isClassLike(owner) && !owner.heritageClauses) return false;
  const isLimited = valueParameters(fn).some(({ type }) => type && type.kind !== ts.SyntaxKind.AnyKeyword);
  return isLimited && !isCheckedByCompiler(program, member);
}

/** With this many types for one parameter, something picks the implementation by its argument, as a registry does. */
const FAMILY_SIZE = 8;

/** How many different types the implementations of a contract's method give to one parameter. */
function variantsOfParameter(program: ts.Program, contract: Contract, index: number): number {
  const members = declarationsAbove(program, contract).flatMap((each) => implementationsOf(program, each));
  return new Set(members.flatMap(({ fn }) => valueParameters(fn)[index]?.type?.getText() ?? [])).size;
}

/** Only the base class calls a protected hook, and it hands back what the subclass's constructor insisted on. */
function isPairedHook({ owner }: Signed, { declarations }: Contract, { type }: ts.ParameterDeclaration): boolean {
  if (!type || !ts.isTypeReferenceNode(type) || !ts.isClassLike(owner)) return false;
  if (!declarations.every((each) => hasModifier(each, ts.ModifierFlags.Protected))) return false;
  return parametersForBase(owner).some((given) => given.type?.getText() === type.getText());
}

/** An emitter overrides its methods only to give its events types. Any other event still works as in the base. */
function typesItsEvents(program: ts.Program, { owner, name, fn }: Signed): boolean {
  if (!isEmitterMethodName(name) || !ts.isClassLike(owner)) return false;
  if (!usesSuper(fn)) return false;
  const classes = [owner, ...(ancestorsOf(program, owner) ?? []).flatMap((each) => classOf(each) ?? [])];
  return classes.some((each) => isEmitterName(extendsClauseOf(each)?.expression.getText()));
}

/** Whether a narrower parameter can do no harm, or is how the contract is meant to be used. */
function isExcused(program: ts.Program, member: Signed, contract: Contract, { parameter }: StricterParameter): boolean {
  const { fn } = member;
  if (isPairedHook(member, contract, parameter) || typesItsEvents(program, member)) return true;
  const works = isFunctionWithBody(fn) && dummyBodyOf(fn) === undefined;
  if (works && !mentionsAny(fn, [...boundNames(parameter.name), 'arguments'])) return true;
  return variantsOfParameter(program, contract, valueParameters(fn).indexOf(parameter)) >= FAMILY_SIZE;
}

/** Why the witness does not fit, as words that follow its name. */
function explain(program: ts.Program, found: StricterParameter): string {
  const mismatch = mismatchOf(program, found);
  if (!mismatch) return '';
  const { name, type } = mismatch;
  return type ? `, whose ${code(name)} may be ${code(printType(program, type))}` : `, which has no ${code(name)}`;
}

export default defineRule<object, 'stricter' | 'required'>({
  name: 'no-stricter-override-param',
  description: 'Disallow parameters that accept less than their contract does',
  type: 'problem',
  principle: 'L',
  level: 'recommended',
  messages: {
    stricter:
      '{{subject}} takes only {{accepted}} for {{parameter}}, but callers of {{contract}} may pass {{witness}}{{mismatch}}. Accept {{allowed}} and narrow it inside{{alternative}}.',
    required:
      '{{subject}} requires {{parameter}}, but callers of {{contract}} may leave it `undefined`. Make it optional or give it a default value{{alternative}}.',
  },
  *check({ program, project, file }) {
    // A test chooses what its own doubles are called with.
    if (layerOf(project, file) === 'tests') return;
    const print = (type: ts.Type): string => `\`${printType(program, type)}\``;
    for (const member of [...callablesIn(program, file).filter(isMember), ...abstractMethodsIn(file)]) {
      const { fn, owner, name, declaration } = member;
      if (!mayBeStricter(program, member)) continue;
      const reported = new Set<ts.Node>();
      const findings = contractsOf(program, member).flatMap((contract) =>
        stricterParameters(program, member, contract).map((found) => ({ found, contract })),
      );
      for (const { found, contract } of findings) {
        // A function that is borrowed by name may serve others well, so the member takes the report.
        const place = isWithin(fn, declaration) ? found.parameter.name : (declaration.name ?? declaration);
        if (reported.has(place) || isExcused(program, member, contract, found)) continue;
        reported.add(place);
        const messageId = found.witness.flags & ts.TypeFlags.Undefined ? 'required' : 'stricter';
        yield {
          at: place,
          cause: owner,
          messageId,
          data: {
            subject: code([ownerName(owner), name].filter(Boolean).join('.')),
            parameter: code(found.parameter.name.getText()),
            contract: contractName(contract),
            accepted: print(found.accepted),
            allowed: print(found.allowed),
            witness: print(found.witness),
            mismatch: explain(program, found),
            alternative: contract.fromLibrary ? '' : ALTERNATIVES[messageId],
          },
        };
      }
    }
  },
});
