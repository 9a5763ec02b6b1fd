import { spawn } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { binOf, CHECKOUT, userEnvironment } from './commands';

interface Position {
  line: number;
  character: number;
}
interface Range {
  start: Position;
  end: Position;
}
export interface Diagnostic {
  range: Range;
  code: string;
  codeDescription?: { href: string };
}
interface WorkspaceEdit {
  documentChanges: { edits: { range: Range; newText: string }[] }[];
}
interface CodeAction {
  command?: { command: string; arguments: unknown[] };
  edit?: WorkspaceEdit;
}
interface Message {
  id?: number;
  method?: string;
  params?: unknown;
  result?: unknown;
  error?: { message: string };
}

/** The defaults of VS Code's ESLint extension. */
const SETTINGS = {
  validate: 'on',
  packageManager: 'npm',
  experimental: { useFlatConfig: false },
  codeAction: { disableRuleComment: { enable: true, location: 'separateLine' }, showDocumentation: { enable: true } },
  codeActionOnSave: { mode: 'all' },
  onIgnoredFiles: 'off',
  options: {},
  rulesCustomizations: [],
  run: 'onType',
  problems: { shortenToSingleLine: false },
  nodePath: path.join(CHECKOUT, 'node_modules'),
};

const CAPABILITIES = {
  workspace: { configuration: true, applyEdit: true, workspaceEdit: { documentChanges: true } },
  textDocument: { codeAction: { codeActionLiteralSupport: { codeActionKind: { valueSet: ['quickfix'] } } } },
};

/** Starts the server, and speaks JSON-RPC with it. `answer` replies to the server's own requests. */
function connect(root: string, answer: (method: string, params: unknown) => unknown) {
  const command = binOf(CHECKOUT, 'vscode-eslint-language-server');
  const server = spawn(command, ['--stdio'], { cwd: root, env: userEnvironment(), stdio: ['pipe', 'pipe', 'inherit'] });
  const waiting = new Map<number | undefined, (reply: Message) => void>();
  const send = (message: Message) => {
    const body = JSON.stringify({ jsonrpc: '2.0', ...message });
    server.stdin.write(`Content-Length: ${String(Buffer.byteLength(body))}\r\n\r\n${body}`);
  };
  const receive = (message: Message) => {
    const { id, method, params } = message;
    if (method === undefined) waiting.get(id)?.(message);
    else if (id !== undefined) send({ id, result: answer(method, params) });
  };

  let unread = Buffer.alloc(0);
  server.stdout.on('data', (chunk: Buffer) => {
    unread = Buffer.concat([unread, chunk]);
    for (;;) {
      const header = /^Content-Length: (\d+)\r\n\r\n/.exec(unread.toString('latin1', 0, 64));
      const end = header ? header[0].length + Number(header[1]) : Infinity;
      if (!header || unread.length < end) return;
      receive(JSON.parse(unread.toString('utf8', header[0].length, end)) as Message);
      unread = unread.subarray(end);
    }
  });

  return {
    notify: (method: string, params: unknown) => {
      send({ method, params });
    },
    request: async (method: string, params: unknown) => {
      const id = waiting.size;
      const { result, error } = await new Promise<Message>((resolve) => {
        waiting.set(id, resolve);
        send({ id, method, params });
      });
      if (error) throw new Error(`${method}: ${error.message}`);
      return result;
    },
    close: () => server.kill(),
  };
}

function offsetOf(text: string, { line, character }: Position): number {
  return text.split('\n', line).reduce((sum, each) => sum + each.length + 1, character);
}

export function underlined(text: string, { range }: Diagnostic): string {
  return text.slice(offsetOf(text, range.start), offsetOf(text, range.end));
}

function applied(text: string, edit: WorkspaceEdit | undefined): string {
  const edits = edit?.documentChanges.flatMap((change) => change.edits) ?? [];
  return edits
    .map(({ range, newText }) => ({ start: offsetOf(text, range.start), end: offsetOf(text, range.end), newText }))
    .sort((a, b) => b.start - a.start)
    .reduce((result, { start, end, newText }) => result.slice(0, start) + newText + result.slice(end), text);
}

/** An editor on a folder, backed by VS Code's ESLint server. It saves nothing. */
export async function openEditor(root: string, settings: object = {}) {
  const workspaceFolder = { uri: pathToFileURL(root).href, name: 'project' };
  let requestedEdit: WorkspaceEdit | undefined;
  const { notify, request, close } = connect(root, (method, params) => {
    if (method === 'workspace/configuration') return [{ ...SETTINGS, ...settings, workspaceFolder }];
    if (method !== 'workspace/applyEdit') return null;
    requestedEdit = (params as { edit: WorkspaceEdit }).edit;
    return { applied: true };
  });
  await request('initialize', { processId: process.pid, rootUri: workspaceFolder.uri, capabilities: CAPABILITIES });
  notify('initialized', {});

  function open(file: string) {
    const uri = pathToFileURL(path.join(root, file)).href;
    let [text, version] = [fs.readFileSync(path.join(root, file), 'utf8'), 1];
    notify('textDocument/didOpen', { textDocument: { uri, languageId: 'typescript', version, text } });

    const type = (newText: string) => {
      [text, version] = [newText, version + 1];
      notify('textDocument/didChange', { textDocument: { uri, version }, contentChanges: [{ text }] });
    };
    const actions = async (diagnostics: Diagnostic[], only: string) => {
      const range = diagnostics[0]?.range;
      const params = { textDocument: { uri }, range, context: { diagnostics, only: [only] } };
      return (await request('textDocument/codeAction', params)) as CodeAction[];
    };
    const diagnostics = async () => {
      const report = await request('textDocument/diagnostic', { textDocument: { uri } });
      return (report as { items: Diagnostic[] }).items;
    };
    return {
      text: () => text,
      type,
      diagnostics,
      /** Picks an entry from the light bulb's menu. */
      quickFix: async (diagnostic: Diagnostic, command: 'eslint.applySingleFix' | 'eslint.applySuggestion') => {
        const action = (await actions([diagnostic], 'quickfix')).find((each) => each.command?.command === command);
        if (!action) throw new Error(`${command} is not offered for ${diagnostic.code}.`);
        requestedEdit = undefined;
        await request('workspace/executeCommand', action.command);
        type(applied(text, requestedEdit));
      },
      /** Does what fix-on-save does. */
      fixAll: async () => {
        const [action] = await actions(await diagnostics(), 'source.fixAll.eslint');
        type(applied(text, action?.edit));
      },
    };
  }
  return { open, close };
}
