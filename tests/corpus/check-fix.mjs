import ts from 'typescript';
import { addedErrors, createCompiler, describeError, errorsOf, outputsOf } from './compiler.mjs';
import { lint } from './lint.mjs';

/** Does what one `eslint --fix` does, to a copy in memory, and compares the compiler's errors and output. */
export async function checkFix(project, { ruleOptions }) {
  const rules = { 'prefer-narrow-param-type': ['error', ruleOptions] };
  const reported = await lint(project, { rules });
  const { fixed, failures } = await lint(project, { rules, fix: true });
  const { narrowed, errors, outputs } =
    fixed.size > 0 ? compare(project, fixed) : { narrowed: 0, errors: [], outputs: [] };
  return {
    counts: {
      reports: reported.findings.length,
      'with autofix': reported.findings.filter(({ fix }) => fix).length,
      'fixes applied': narrowed,
      'new errors': errors.length,
      'changed outputs': outputs.length,
    },
    failures: [...new Set([...reported.failures, ...failures]), ...errors, ...outputs],
  };
}

function compare(project, fixed) {
  const compile = createCompiler(project);
  const [before, after] = [new Map(), fixed].map((texts) => {
    const program = compile(texts);
    const annotations = [...fixed.keys()].flatMap((file) => parameterAnnotations(program.getSourceFile(file)));
    return { annotations, errors: errorsOf(program), outputs: outputsOf(program) };
  });
  return {
    narrowed: after.annotations.filter((text, index) => text !== before.annotations[index]).length,
    errors: addedErrors(before.errors, after.errors).map((error) => `new error: ${describeError(project, error)}`),
    outputs: [...before.outputs]
      .filter(([file, text]) => text !== after.outputs.get(file))
      .map(([file, text]) => `changed output: ${project.relative(file)}${difference(text, after.outputs.get(file))}`),
  };
}

/** ESLint does not say how many fixes it applied, so they are counted from the annotations that changed. */
function parameterAnnotations(source) {
  const annotations = [];
  const visit = (node) => {
    if (ts.isParameter(node)) annotations.push(node.type?.getText(source));
    if (!ts.isTypeNode(node) || ts.isExpressionWithTypeArguments(node)) ts.forEachChild(node, visit);
  };
  visit(source);
  return annotations;
}

function difference(before, after = '') {
  const [oldLines, newLines] = [before.split('\n'), after.split('\n')];
  let line = 0;
  while (oldLines[line] === newLines[line]) line++;
  return `\n  - ${oldLines[line] ?? ''}\n  + ${newLines[line] ?? ''}`;
}
