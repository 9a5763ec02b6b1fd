import { statSync } from 'node:fs';
import path from 'node:path';
import ts from 'typescript';

/** Reads the project at `location`, which is a tsconfig or the folder that holds one. */
export function openProject(location) {
  const tsconfig = path.resolve(location, statSync(location).isDirectory() ? 'tsconfig.json' : '.');
  const dir = path.dirname(tsconfig);
  const parsed = ts.getParsedCommandLineOfConfigFile(tsconfig, undefined, {
    ...ts.sys,
    onUnRecoverableConfigFileDiagnostic({ messageText }) {
      throw new Error(ts.flattenDiagnosticMessageText(messageText, ' '));
    },
  });
  const relative = (file) => path.relative(dir, file).replaceAll(path.sep, '/');
  const files = parsed.fileNames.filter((file) => /\.([cm]?ts|tsx)$/.test(file) && !relative(file).startsWith('../'));
  if (files.length === 0) throw new Error(`${tsconfig} includes no TypeScript files.`);
  return { dir, tsconfig, parsed, relative, files: files.map((file) => path.resolve(file)).sort() };
}
