import path from 'node:path';
import ts from 'typescript';

/** Returns a function that compiles `project` with some files' texts replaced, in memory. */
export function createCompiler(project) {
  const { fileNames, projectReferences } = project.parsed;
  const options = {
    ...project.parsed.options,
    // Compare as much as possible: orphaned imports are errors, and comments are output.
    noUnusedLocals: true,
    removeComments: false,
    noEmit: false,
    noEmitOnError: false,
    emitDeclarationOnly: false,
    sourceMap: false,
    inlineSourceMap: false,
    outDir: path.join(project.dir, 'never-written'),
  };
  const host = ts.createCompilerHost(options);
  const unchanged = new Map();

  return (texts = new Map()) => {
    const getSourceFile = (name, languageVersion) => {
      const text = texts.get(path.resolve(name));
      if (text !== undefined) return ts.createSourceFile(name, text.replace(/^\uFEFF/, ''), languageVersion);
      if (!unchanged.has(name)) unchanged.set(name, host.getSourceFile(name, languageVersion));
      return unchanged.get(name);
    };
    return ts.createProgram({ rootNames: fileNames, options, projectReferences, host: { ...host, getSourceFile } });
  };
}

/** The program's errors, or only those of `files`. */
export function errorsOf(program, files) {
  const sources = files?.map((file) => program.getSourceFile(file)) ?? [undefined];
  return sources
    .flatMap((source) => ts.getPreEmitDiagnostics(program, source))
    .filter(({ file }) => file)
    .map(({ file, start, length, code, messageText }) => ({
      file: file.fileName,
      line: file.getLineAndCharacterOfPosition(start).line + 1,
      text: `TS${code} ${ts.flattenDiagnosticMessageText(messageText, '\n').split('\n')[0]}`,
      // An old error may move, or print a narrowed type, so it is known by what it underlines.
      key: [file.fileName, code, file.text.slice(start, start + length).split('\n')[0]].join(' '),
    }));
}

/** The errors in `after` that have no counterpart in `before`. */
export function addedErrors(before, after) {
  const unmatched = before.map(({ key }) => key);
  return after.filter(({ key }) => {
    const index = unmatched.indexOf(key);
    if (index !== -1) unmatched.splice(index, 1);
    return index === -1;
  });
}

export function describeError(project, { file, line, text }) {
  return `${project.relative(file)}:${line} ${text}`;
}

/** The emitted JavaScript, by source file. */
export function outputsOf(program) {
  const outputs = new Map();
  program.emit(undefined, (name, text, _bom, _onError, sources) => {
    if (/\.([cm]?js|jsx)$/.test(name)) outputs.set(sources[0].fileName, text);
  });
  if (outputs.size === 0) throw new Error('The compiler emitted no JavaScript, so there is nothing to compare.');
  return outputs;
}
