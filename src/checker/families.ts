import ts from 'typescript';
import { type Contract, declarationsAbove } from './contracts';
import { ancestorsOf } from './heritage';
import { mentionsOf } from './mentions';
import { valueParameters } from './syntax';

/** How many different types the project's implementations of a contract's method give to one parameter. */
export function variantsOfParameter(program: ts.Program, contract: Contract, index: number): number {
  const holders: ts.Node[] = declarationsAbove(program, contract).map(({ parent }) => parent);
  const implementsIt = (owner: ts.Node): boolean =>
    ancestorsOf(program, owner)?.some(({ declarations }) => declarations?.some((each) => holders.includes(each))) ===
    true;
  const annotations = mentionsOf(program, contract.property.name).flatMap(({ parent }) => {
    const isMethod = ts.isMethodDeclaration(parent) && ts.isClassLike(parent.parent) && implementsIt(parent.parent);
    return (isMethod ? valueParameters(parent)[index]?.type?.getText() : undefined) ?? [];
  });
  return new Set(annotations).size;
}
