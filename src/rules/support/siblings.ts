import ts from 'typescript';
import { isWorking } from '../../checker/bodies/working';
import { implementationsOf } from '../../checker/contracts/implementations';
import { type Contract, contractsOf, declarationsAbove } from '../../checker/contracts/member-contracts';
import { type Member, type Owner, ownerName } from '../../checker/types/callables';
import { layerOf, perProject, type Project } from '../../layers/project';
import { code, inWords, placeOf } from './wording';

export function isTestCode(project: Project, node: ts.Node): boolean {
  return layerOf(project, node) === 'tests';
}

/** The working bodies that code other than tests gives to one member of a contract, in the order of their files. */
export const workingImplementationsOf = perProject((project, declaration: ts.Declaration): readonly Member[] =>
  implementationsOf(project.program, declaration).filter(
    ({ fn, owner }) => !isTestCode(project, owner) && isWorking(project.program, fn),
  ),
);

/**
 * The working bodies that other classes and object literals give to the same member of a contract, or of any of the
 * member's contracts. It is lazy: stop at the first that answers the question, or the cost grows with the square.
 */
export function* workingSiblingsOf(project: Project, member: Member, contract?: Contract): Generator<Member> {
  const { program } = project;
  const contracts = contract ? [contract] : contractsOf(program, member);
  const seen = new Set<ts.Node>();
  for (const declaration of new Set(contracts.flatMap((each) => declarationsAbove(program, each)))) {
    for (const sibling of workingImplementationsOf(project, declaration)) {
      const isOtherHalf = ts.isSetAccessor(sibling.fn) !== ts.isSetAccessor(member.fn);
      if (sibling.owner === member.owner || isOtherHalf || seen.has(sibling.declaration)) continue;
      seen.add(sibling.declaration);
      yield sibling;
    }
  }
}

/** What a reader would call an implementation: its name, else that of what makes it, else its place. */
export function implementationName(program: ts.Program, owner: Owner): string {
  const maker = ts.findAncestor(owner, (node) => ts.isVariableDeclaration(node) || ts.isFunctionDeclaration(node));
  const written = maker && ts.getNameOfDeclaration(maker as ts.Declaration);
  const name = ownerName(owner) ?? (written && ts.isIdentifier(written) ? written.text : undefined);
  return name ? code(name) : `the one at ${placeOf(program, owner)}`;
}

/** "`A`, `B` and 7 more", from the first few of `total` implementations. */
export function siblingList(program: ts.Program, first: readonly { owner: Owner }[], total = first.length): string {
  const shown = first.slice(0, total > 3 ? 2 : 3).map(({ owner }) => implementationName(program, owner));
  return inWords(total > shown.length ? [...shown, `${String(total - shown.length)} more`] : shown);
}
