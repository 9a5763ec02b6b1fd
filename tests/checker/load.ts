import { outlineOf } from '../../src/checker/syntax/outline';
import { declaredType } from '../../src/checker/types/symbols';
import { type Files, programOf, writeProject } from '../support/project';

/** A program around one file, and ways to get at the types that the file declares. */
export function load(code: string, files: Files = {}) {
  const root = writeProject({ 'src/subject.ts': code, ...files });
  const program = programOf(root);
  const checker = program.getTypeChecker();
  const file = program.getSourceFile(`${root}/src/subject.ts`);
  if (!file) throw new Error('The subject is not in the program.');
  const declarationOf = (name: string) => {
    const found = outlineOf(file).types.find((each) => each.name?.text === name);
    if (!found) throw new Error(`No type is called ${name}.`);
    return found;
  };
  return {
    program,
    checker,
    file,
    declarationOf,
    typeOf: (name: string) => declaredType(program, declarationOf(name)),
  };
}
