import { execSync } from 'node:child_process';
import { cpSync, existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import path from 'node:path';

const corpusDir = path.resolve(import.meta.dirname, '../../.corpus');

/** Published packages that ship their TypeScript sources, by the name of their project in the corpus. */
export const packages = {
  'grpc-js': { name: '@grpc/grpc-js', version: '1.14.7' },
  mongodb: { name: 'mongodb', version: '6.22.0' },
  langium: { name: 'langium', version: '4.4.0' },
  rxjs: { name: 'rxjs', version: '7.8.2' },
  sprotty: { name: 'sprotty', version: '1.4.0' },
  loopback: { name: '@loopback/repository', version: '8.0.15' },
  'query-core': { name: '@tanstack/query-core', version: '5.108.9' },
  effect: { name: 'effect', version: '3.22.6' },
};

/** What the sources import but the packages do not install: peers and typings. */
const companions = {
  '@loopback/core': '7.0.15',
  '@types/file-saver': '2.0.7',
  '@types/lodash': '4.17.28',
  '@types/node': '20.19.43',
  'gcp-metadata': '5.3.0',
  kerberos: '2.2.2',
  'mongodb-client-encryption': '6.5.0',
  'snabbdom-to-html': '7.1.0',
};

const tsconfig = {
  compilerOptions: {
    strict: true,
    target: 'es2022',
    module: 'esnext',
    moduleResolution: 'bundler',
    // mongodb-connection-string-url has typings only for its CommonJS entry.
    customConditions: ['require'],
    jsx: 'react',
    lib: ['esnext', 'dom'],
    types: ['node'],
    experimentalDecorators: true,
    emitDecoratorMetadata: true,
    skipLibCheck: true,
    noEmit: true,
  },
  include: ['src'],
};

/** Installs the corpus unless it is up to date, and returns the folder of each named project. */
export function install(names) {
  const unknown = names.find((name) => !Object.hasOwn(packages, name));
  if (unknown) throw new Error(`No package "${unknown}". The corpus has: ${Object.keys(packages).join(', ')}.`);

  const stampFile = path.join(corpusDir, 'installed.json');
  const stamp = JSON.stringify({ packages, companions, tsconfig });
  if (!existsSync(stampFile) || readFileSync(stampFile, 'utf8') !== stamp) {
    download();
    for (const project of Object.keys(packages)) createProject(project);
    writeFileSync(stampFile, stamp);
  }
  return names.map((name) => ({ name, dir: projectDir(name) }));
}

function download() {
  const pins = Object.fromEntries(Object.values(packages).map(({ name, version }) => [name, version]));
  mkdirSync(corpusDir, { recursive: true });
  writeJson(path.join(corpusDir, 'package.json'), { private: true, dependencies: { ...pins, ...companions } });
  execSync('npm install --ignore-scripts --no-audit --no-fund --loglevel=error', { cwd: corpusDir, stdio: 'inherit' });
}

function createProject(project) {
  const { name, version } = packages[project];
  const source = path.join(corpusDir, 'node_modules', name);
  const dir = projectDir(project);
  rmSync(dir, { recursive: true, force: true });
  cpSync(path.join(source, 'src'), path.join(dir, 'src'), { recursive: true });
  // The versions that npm could not hoist.
  const nested = path.join(source, 'node_modules');
  if (existsSync(nested)) cpSync(nested, path.join(dir, 'node_modules'), { recursive: true });
  // Not the published name: the sources must count as the project's own, and not as a catalogued package.
  writeJson(path.join(dir, 'package.json'), { name: `corpus-${project}`, version, private: true });
  writeJson(path.join(dir, 'tsconfig.json'), tsconfig);
}

function projectDir(project) {
  return path.join(corpusDir, 'packages', project);
}

function writeJson(file, value) {
  writeFileSync(file, `${JSON.stringify(value, null, 2)}\n`);
}
