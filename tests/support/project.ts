import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import ts from 'typescript';

export type Files = Record<string, string>;

const DEFAULTS = { strict: true, target: 'es2022', lib: ['es2022'], module: 'preserve', types: [], skipLibCheck: true };

const scratch = process.env.SOLID_SCRATCH ?? os.tmpdir();

/** Writes a project to a folder of its own, with a manifest and a strict tsconfig unless the files bring theirs. */
export function writeProject(files: Files, compilerOptions: object = {}): string {
  const root = fs.mkdtempSync(path.join(scratch, 'project-'));
  const tsconfig = JSON.stringify({ compilerOptions: { ...DEFAULTS, ...compilerOptions } });
  for (const [name, text] of Object.entries({ 'package.json': '{}', 'tsconfig.json': tsconfig, ...files })) {
    fs.mkdirSync(path.dirname(path.join(root, name)), { recursive: true });
    fs.writeFileSync(path.join(root, name), text);
  }
  return root;
}

const libraries = new Map<string, ts.SourceFile | undefined>();

/** The project's program, with some files' text replaced in memory. */
export function programOf(root: string, replaced: Files = {}): ts.Program {
  const config = path.join(root, 'tsconfig.json');
  const json: unknown = ts.readConfigFile(config, (name) => ts.sys.readFile(name)).config;
  const { options, fileNames } = ts.parseJsonConfigFileContent(json, ts.sys, root, undefined, config);
  const host = ts.createCompilerHost(options, true);
  const read = host.getSourceFile.bind(host);
  host.readFile = (name) => replaced[path.relative(root, name)] ?? ts.sys.readFile(name);
  host.getSourceFile = (name, ...rest) => {
    if (name.startsWith(root)) return read(name, ...rest);
    if (!libraries.has(name)) libraries.set(name, read(name, ...rest));
    return libraries.get(name);
  };
  return ts.createProgram(fileNames, options, host);
}

/** The compiler's errors and the JavaScript that it emits, comments included. */
export function compile(root: string, replaced: Files = {}): { errors: string[]; emitted: string } {
  const program = programOf(root, replaced);
  const errors = ts.getPreEmitDiagnostics(program).map(({ file, code, messageText }) => {
    const place = file ? path.relative(root, file.fileName) : '';
    return `${place} TS${String(code)} ${ts.flattenDiagnosticMessageText(messageText, ' ')}`;
  });
  const outputs: string[] = [];
  program.emit(undefined, (name, text) => {
    if (/\.[cm]?jsx?$/.test(name)) outputs.push(`// ${path.relative(root, name)}\n${text}`);
  });
  return { errors, emitted: outputs.sort().join('') };
}
