import fc from 'fast-check';
import type { Files } from '../support/project';
import * as pieces from './pieces';

export interface Program {
  files: Files;
  compilerOptions: object;
  /** Whether the callers lie in a package of their own, which the program of `lib` does not hold. */
  hasApp: boolean;
  /** How many functions and classes take the wide type. */
  subjects: number;
}

/** An index, so that a counter-example prints and shrinks well. */
const choice = (list: readonly unknown[]) => fc.nat(list.length - 1);

function at<Item>(list: readonly Item[], index: number): Item {
  const item = list[index % list.length];
  if (item === undefined) throw new Error('There is nothing to choose from.');
  return item;
}

const KINDS: pieces.Kind[] = Object.values(pieces.KINDS);
const SHAPES = Object.values(pieces.SHAPES);

const subject = fc.record({
  kind: choice(KINDS),
  uses: fc.array(choice(pieces.USES), { minLength: 1, maxLength: 2 }),
  route: choice(pieces.ROUTES),
  callers: fc.array(fc.record({ way: fc.nat(3000), argument: choice(pieces.ARGUMENTS) }), { maxLength: 2 }),
});

const plan = fc.record({
  shape: choice(SHAPES),
  settings: choice(pieces.SETTINGS),
  typeImport: fc.nat(pieces.TYPE_IMPORTS.length + 2),
  header: choice(pieces.HEADERS),
  preamble: choice(pieces.PREAMBLES),
  crlf: fc.boolean(),
  place: fc.constantFrom('lib', 'lib', 'app'),
  extra: fc.constantFrom('none', 'none', 'none', 'script', 'secondName'),
  subjects: fc.array(subject, { minLength: 1, maxLength: 5 }),
});

type ValueOf<Source> = Source extends fc.Arbitrary<infer Value> ? Value : never;

/** The code, after those of the declarations that it mentions. */
function withDeclarations(code: string, declarations: Record<string, string>): string {
  const needed = Object.entries(declarations).filter(([name]) => new RegExp(`(?<![\\w.])${name}\\b`).test(code));
  return [...needed.map(([, text]) => text), code].join('\n');
}

function callersOf({ kind, callers }: ValueOf<typeof subject>, name: string): string[] {
  const { callee, dependents = [] } = at(KINDS, kind);
  return callers.map(({ way, argument }) => {
    const given = at(pieces.ARGUMENTS, argument);
    const [usual, handle] = callee ? [pieces.FUNCTION_CALLERS, callee(name)] : [pieces.CLASS_CALLERS, name];
    const ways = [...usual.map((each) => each(handle, given)), ...dependents.map((each) => each(name, given))];
    // Plain calls are the ones that get fixed, so they must be frequent.
    return `{ ${way % 3 === 0 ? at(ways, 0) : at(ways, Math.floor(way / 3))} }`;
  });
}

function build(chosen: ValueOf<typeof plan>): Program {
  const { shape, settings, typeImport, header, preamble, crlf, place, extra, subjects } = chosen;
  const options = at(pieces.SETTINGS, settings);
  const isLenient = !options.verbatimModuleSyntax && !options.isolatedModules;
  const { line, type } =
    pieces.TYPE_IMPORTS[typeImport] ?? (isLenient ? pieces.PLAIN_IMPORT : at(pieces.TYPE_IMPORTS, 0));
  const declared = subjects.map(({ kind, uses }, index) =>
    at(KINDS, kind).declare(`S${String(index)}`, 'TYPE', (it) => uses.map((use) => at(pieces.USES, use)(it)).join(' ')),
  );
  const called = subjects.flatMap((each, index) => {
    const [imported, name] = at(pieces.ROUTES, each.route)(`S${String(index)}`);
    return each.callers.length > 0 ? [{ imported, code: callersOf(each, name).join('\n') }] : [];
  });
  const subjectsCode = withDeclarations(declared.join('\n'), { ...pieces.HELPERS, service: pieces.AMBIENT.service });
  const callersCode = withDeclarations(called.map(({ code }) => code).join('\n'), pieces.AMBIENT);
  const sources = {
    'roles.ts': pieces.ROLES,
    'ports.ts': `${at(SHAPES, shape)}\nexport const version = 1;`,
    'barrel.ts':
      "export * from './ports.js';\nexport * from './subjects.js';\nexport * as nested from './subjects.js';",
    'subjects.ts': `${at(pieces.HEADERS, header)}${line}\n${at(pieces.PREAMBLES, preamble)}${subjectsCode.replaceAll('TYPE', type)}`,
    ...(extra === 'script' && { 'script.js': pieces.script('S0') }),
    ...(extra === 'secondName' && { 'second.ts': "import { S0 } from './subjects.js';\nexport const second = S0;" }),
  };
  const callers = [
    ...(callersCode.includes('TYPE') ? ["import type { Store } from './ports.js';"] : []),
    ...called.map(({ imported }) => imported),
    callersCode.replaceAll('TYPE', 'Store'),
  ].join('\n');
  const files = [
    ...Object.entries(sources).map(([name, text]) => [`lib/${name}`, text] as const),
    [`${place}/callers.ts`, callers.replaceAll("from './", "from '../lib/")] as const,
  ].map(([name, text]) => [name, `${text}\n`.replaceAll('\n', crlf ? '\r\n' : '\n')] as const);
  const manifest = '{"type":"module"}';
  return {
    files: {
      'package.json': '{"workspaces":["*"]}',
      'lib/package.json': manifest,
      'lib/tsconfig.json': '{"extends":"../tsconfig.json","include":["."]}',
      [`${place}/package.json`]: manifest,
      ...Object.fromEntries(files),
    },
    compilerOptions: { ...options, ...pieces.SHARED_SETTINGS },
    hasApp: place === 'app',
    subjects: subjects.length,
  };
}

/** Small programs: type shapes × uses × kinds of caller × packages × module settings. */
export const programs: fc.Arbitrary<Program> = fc.noBias(plan).map(build);
