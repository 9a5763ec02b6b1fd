import { spawn } from 'node:child_process';
import path from 'node:path';

export const CHECKOUT = path.resolve(__dirname, '../../..');

export interface Outcome {
  status: number | null;
  stdout: string;
  /** Both streams, as a terminal shows them. */
  output: string;
}

/** The environment of a user's shell. `CI` changes how the parser works, so a test that wants it must say so. */
export function userEnvironment(extra: NodeJS.ProcessEnv = {}): NodeJS.ProcessEnv {
  const inherited = Object.entries(process.env).filter(([name]) => !/^(?:CI|NODE_ENV|NODE_PATH|GIT_.*)$/.test(name));
  return { ...Object.fromEntries(inherited), NO_COLOR: '1', ...extra };
}

export function run(cwd: string, [command = '', ...args]: string[], env?: NodeJS.ProcessEnv): Promise<Outcome> {
  return new Promise((resolve, reject) => {
    const child = spawn(command, args, { cwd, env: userEnvironment(env), stdio: ['ignore', 'pipe', 'pipe'] });
    let [stdout, output] = ['', ''];
    child.stdout.setEncoding('utf8').on('data', (text: string) => {
      stdout += text;
      output += text;
    });
    child.stderr.setEncoding('utf8').on('data', (text: string) => (output += text));
    child.on('error', reject).on('close', (status) => {
      resolve({ status, stdout, output });
    });
  });
}

/** Runs a command that must succeed, and gives its standard output. */
export async function mustRun(cwd: string, command: string[]): Promise<string> {
  const { status, stdout, output } = await run(cwd, command);
  if (status !== 0) throw new Error(`${command.join(' ')} ended with status ${String(status)}:\n${output}`);
  return stdout;
}

/** The path of a command that is installed in a folder. */
export function binOf(root: string, name: string): string {
  return path.join(root, 'node_modules/.bin', name);
}
