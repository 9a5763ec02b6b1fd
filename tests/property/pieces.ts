/** The pieces from which programs are put together. Any choice of them compiles. */

const READS = 'read(id: string): string; size(): number;';
const WRITES = 'write(id: string, count: number): void; clear(): void;';
const REST = 'flush(): void; close(): void; hook?(): void;';
const ALL = `${READS} ${WRITES} ${REST}`;
const BODIES = 'read(id: string) { return id; } size() { return 0; } write(_id: string, _count: number) {} clear() {}';
const FROM_ROLES = "import type { Reader, Writer } from './roles.js';\n";

export const ROLES = `export interface Reader { ${READS} }
export interface Writer { ${WRITES} }
export default interface Source<T> { read(id: T): T; size(): number }`;

const LITERAL =
  '{ read: (id) => id, size: () => 0, write(id, count) { void [id, count]; }, clear() {}, flush() {}, close() {} }';

/** Declarations of a wide type called `Store`. */
export const SHAPES = {
  flat: `export interface Store { ${ALL} }`,
  alias: `export type Store = { ${ALL} };`,
  properties: `export interface Store { ${ALL.replace(/(\w+\??)(\([^)]*\)):/g, 'readonly $1: $2 =>')} }`,
  rolesElsewhere: `${FROM_ROLES}export interface Store extends Reader, Writer { ${REST} }`,
  rolesBeside: `export interface Reader { ${READS} }\nexport interface Store extends Reader { ${WRITES} ${REST} }`,
  hiddenRole: `interface Reader { ${READS} }\nexport interface Store extends Reader { ${WRITES} ${REST} }`,
  intersection: `${FROM_ROLES}export type Store = Reader & Writer & { ${REST} };`,
  genericRole: `import type Source from './roles.js';\nexport interface Store extends Source<string> { ${WRITES} ${REST} }`,
  abstractClass: `export abstract class Store { ${ALL.replace(/\w+\??\(/g, 'abstract $&')} }`,
  concreteClass: `${FROM_ROLES}export class Store implements Reader, Writer { ${BODIES} flush() {} close() {} hook?(): void; }`,
  mapped: `interface Whole { ${ALL} }\nexport type Store = Readonly<Whole>;`,
  keyedByText: `export type Store = Record<'flush' | 'close', () => void> & { ${READS} ${WRITES} hook?(): void };`,
  keyedByEnum: `export enum Step { Flush = 'flush', Close = 'close' }\nexport interface Store extends Record<Step, () => void> { ${READS} ${WRITES} hook?(): void }`,
  looserRole: `export interface Reader { ${READS} write(id: string, count: unknown): void }\nexport interface Store extends Reader { ${WRITES} ${REST} }`,
  genericWithDefault: `export interface Store<Id extends string = string> { ${ALL.replace('read(id: string)', 'read(id: Id)')} }`,
  alsoToken: `${FROM_ROLES}export interface Store extends Reader, Writer { ${REST} }\nexport const Store = Symbol();`,
};

/** Statements that use the value `it`. */
export const USES: ((it: string) => string)[] = [
  (it) => `${it}.read('a').trim();`,
  (it) => `${it}.write('a', 1);`,
  (it) => `${it}['size']().toFixed();`,
  (it) => `{ const { flush } = ${it}; flush(); }`,
  (it) => `[1].forEach(() => ${it}.clear());`,
  (it) => `${it}.hook?.();`,
  (it) => `measure(${it});`,
  (it) => `shut(${it});`,
  (it) => `whole(${it});`,
  (it) => `same(${it}).close();`,
  (it) => `{ const copy = ${it}; copy.close(); }`,
  (it) => `${it}[Date.now() ? 'flush' : 'close']();`,
];

/** The functions that the uses hand the value on to. */
export const HELPERS = {
  measure: 'function measure(store: { size(): number; hook?(): void }) { store.size(); }',
  shut: 'function shut(store: TYPE) { store.close(); }',
  whole: 'declare function whole(store: TYPE): void;',
  same: 'declare function same<T>(value: T): T;',
};

export interface Kind {
  declare: (name: string, type: string, body: (it: string) => string) => string;
  /** The expression to call; a constructor has none. */
  callee?: (name: string) => string;
  /** Other ways to depend on it. */
  dependents?: ((name: string, argument: string) => string)[];
}

/** Ways to depend on the method `run` of a class `C`. */
const METHOD_USERS: ((C: string, argument: string) => string)[] = [
  (C, argument) => `const it = new ${C}(); it.run(${argument});`,
  (C, argument) => `function take(it: ${C}) { it.run(${argument}); } take(new ${C}());`,
  (C, argument) =>
    `class User { constructor(private it: ${C}) {} go() { this.it.run(${argument}); } } new User(new ${C}());`,
  (C, argument) => `class User { it = new ${C}(); } new User().it.run(${argument});`,
  (C, argument) => `class Heir extends ${C} { go() { this.run(${argument}); } } new Heir();`,
  (C, argument) => `const make = () => new ${C}(); make().run(${argument});`,
  (C, argument) => `const it: unknown = null; if (it instanceof ${C}) it.run(${argument});`,
  (C, argument) => `const it = new ${C}(); const go = (key: keyof typeof it) => it[key](${argument}); void go;`,
  (C, argument) => `later(new ${C}()).runLater(${argument});`,
  (C) => `const it = new ${C}(); void ((input: Inputs<typeof it>) => input.close());`,
  (C) => `class Heir extends ${C} {} void ((input: Inputs<Heir>) => input.close());`,
  (C) => `function take(_: ${C}) {} void ((input: Inputs<Parameters<typeof take>[0]>) => input.close());`,
  (C) => `const fake: ${C} = { run(store) { store.close(); } }; void fake;`,
  (C) => `class Twin { run(store: TYPE) { store.close(); } } const fake: ${C} = new Twin(); void fake;`,
  (C) =>
    `class Twin { constructor(public run: (store: TYPE) => void) {} } const fake: ${C} = new Twin(() => {}); void fake;`,
  (C) => `class Twin { run(store: TYPE) { store.flush(); } } const fake: Partial<${C}> = new Twin(); void fake;`,
  (C) => `const take = (store: ${C} extends { run(store: infer S): void } ? S : never) => store.close(); take(real);`,
];

/** Ways to reach the private field `store` of a class `C`. */
const FIELD_USERS: ((C: string) => string)[] = [
  (C) => `new ${C}(real)['store'].close();`,
  (C) => `const key = 'store'; new ${C}(real)[key].close();`,
  (C) => `\n// @ts-expect-error: it is private\nconst { store } = new ${C}(real);\nstore.close();`,
];

/** The ways to declare something that takes a `Store`. */
export const KINDS = {
  function: {
    declare: (name, type, body) => `export function ${name}(store: ${type}) { ${body('store')} }`,
    callee: (name) => name,
  },
  arrow: {
    declare: (name, type, body) => `export const ${name} = (store: ${type}) => { ${body('store')} };`,
    callee: (name) => name,
  },
  nullable: {
    declare: (name, type, body) =>
      `function ${name}(store: /* kept */ ${type} | null) { if (store) { ${body('store')} } }\nexport { ${name} };`,
    callee: (name) => name,
  },
  method: {
    declare: (name, type, body) => `export class ${name} { run(store: ${type}) { ${body('store')} } }`,
    callee: (name) => `new ${name}().run`,
    dependents: METHOD_USERS,
  },
  arrowField: {
    declare: (name, type, body) => `export class ${name} { run = (store: ${type}) => { ${body('store')} }; }`,
    callee: (name) => `new ${name}().run`,
    dependents: METHOD_USERS,
  },
  redeclared: {
    declare: (name, type, body) => `export function ${name}(store: ${type}) { var store: ${type}; ${body('store')} }`,
    callee: (name) => name,
  },
  genericClass: {
    declare: (name, type, body) =>
      `interface Of${name}<T> extends Omit<${type}, 'hook'> { last(): T; a(): void; b(): void; c(): void; d(): void }\nexport class ${name}<T = string> { constructor(store: ${type}, private of?: Of${name}<T>) { ${body('store')} } use() { this.of?.a(); } }`,
    dependents: [
      (C) =>
        `const isText = (it: unknown): it is ${C}<string> => !it; void ((it: ${C}<string> | ${C}<number>) => isText(it) || it.use());`,
    ],
  },
  staticMethod: {
    declare: (name, type, body) => `export class ${name} { static go(store: ${type}) { ${body('store')} } }`,
    callee: (name) => `${name}.go`,
  },
  objectMethod: {
    declare: (name, type, body) => `export const ${name} = { act(store: ${type}) { ${body('store')} } };`,
    callee: (name) => `${name}.act`,
  },
  parameterProperty: {
    declare: (name, type, body) =>
      `export class ${name} { constructor(private store: ${type}) {} use() { ${body('this.store')} } }`,
    dependents: FIELD_USERS,
  },
  privateName: {
    declare: (name, type, body) =>
      `export class ${name} {\n#store: ${type};\nconstructor(store: ${type}) { this.#store = store; }\nuse() { ${body('this.#store')} }\n}`,
  },
  decorated: {
    declare: (name, type, body) =>
      `@service export class ${name} { constructor(private store: ${type}) {} use() { ${body('this.store')} } }`,
    dependents: FIELD_USERS,
  },
} satisfies Record<string, Kind>;

export const ARGUMENTS = [
  'real',
  'real!',
  'fetchStore()',
  'resolve("store")',
  'Date.now() ? real : fetchStore()',
  'null as unknown as TYPE',
  'held.store',
  'new Made()',
  'lookUp("store")',
  LITERAL,
  LITERAL.replace('clear() {}', 'clear() { this.flush(); this.close(); }'),
  `Date.now() ? real : ${LITERAL}`,
  `(() => (${LITERAL}))()`,
  `same(${LITERAL})`,
  `...[${LITERAL} satisfies TYPE] as const`,
];

/** Ways to use a function `f`, each as statements in a block. */
export const FUNCTION_CALLERS: ((f: string, argument: string) => string)[] = [
  (f, argument) => `${f}(${argument});`,
  (f, argument) => `${f}.call(undefined, ${argument});`,
  (f, argument) => `const other = ${f}; other(${argument});`,
  (f, argument) => `const table = { f: ${f} }; table.f(${argument});`,
  (f, argument) => `const typed: (store: TYPE) => void = ${f}; typed(${argument});`,
  (f) => `[real].map(${f}); [real].filter(${f});`,
  (f) => `void Promise.resolve(real).then(${f});`,
  (f) => `const other = ${f}; const take = (store: Parameters<typeof other>[0]) => store?.close(); take(real);`,
  (f) => `let other = ${f}; other = (store) => store?.close(); other(real);`,
  (f) => `inputOf(${f})?.close();`,
  (f) => `\n// @ts-expect-error: not a whole store\n${f}(partial);`,
];

/** Ways to use a class `C`. */
export const CLASS_CALLERS: ((C: string, argument: string) => string)[] = [
  (C, argument) => `new ${C}(${argument});`,
  (C, argument) => `class Heir extends ${C} {} new Heir(${argument});`,
  (C, argument) => `class Heir extends ${C} { constructor() { super(${argument}); } } new Heir();`,
  (C, argument) => `const Other = ${C}; new Other(${argument});`,
  (C) => `register(${C});`,
  (C) => `const take = (store: ConstructorParameters<typeof ${C}>[0]) => store.close(); take(real);`,
  (C) => `\n// @ts-expect-error: not a whole store\nnew ${C}(partial);`,
];

/** What the callers take for granted. */
export const AMBIENT = {
  real: 'declare const real: TYPE;',
  partial: 'declare const partial: Omit<TYPE, "close">;',
  fetchStore: 'declare function fetchStore(): TYPE;',
  resolve: 'declare function resolve<T>(token: string): T;',
  inputOf: 'declare function inputOf<T>(f: (input: T) => void): T;',
  register: 'declare function register(service: new (...args: never[]) => object): void;',
  lookUp: 'declare function lookUp<T extends { close(): void }>(token: string): T;',
  held: 'declare const held: { store: TYPE };',
  Made: 'declare const Made: new () => TYPE;',
  later: 'declare function later<T>(it: T): { [K in keyof T & string as `${K}Later`]: T[K] };',
  Inputs: 'type Inputs<T> = { [K in keyof T]: T[K] extends (input: infer I) => void ? I : never }[keyof T];',
  same: HELPERS.same,
  service: 'declare const service: ClassDecorator;',
};

/** Ways to import `Store`, each with the name that it then has. */
export const TYPE_IMPORTS = [
  { line: "import type { Store } from './ports.js';", type: 'Store' },
  { line: "import { type Store } from './ports.js'", type: 'Store' },
  { line: 'import type { Store as Shelf } from "./barrel.js";', type: 'Shelf' },
  { line: "import type {\n  // the port\n  Store, // all of it\n} from './ports.js';", type: 'Store' },
  { line: "import { version, type Store, } from './ports.js';\nvoid version;", type: 'Store' },
  {
    line: "import type { Store } from './ports.js';\nimport type { Reader as R } from './roles.js';\nexport type { R };",
    type: 'Store',
  },
  { line: "import type * as ports from './ports.js';", type: 'ports.Store' },
  { line: "import * as ports from './ports.js';", type: 'ports.Store' },
  { line: '', type: "import('./ports.js').Store" },
];

/** A plain import of a type, which only the lenient settings allow. */
export const PLAIN_IMPORT = { line: "import { Store } from './ports.js';", type: 'Store' };

/** Ways to reach an export of `subjects.ts`: the import, and the expression. */
export const ROUTES: ((name: string) => [string, string])[] = [
  (name) => [`import { ${name} } from './subjects.js';`, name],
  (name) => [`import { ${name} as my${name} } from './barrel.js';`, `my${name}`],
  (name) => [`import * as all${name} from './barrel.js';`, `all${name}.${name}`],
  (name) => [`import { nested as in${name} } from './barrel.js';`, `in${name}.${name}`],
];

/** Checked JavaScript whose JSDoc takes the parameter's type from an export of `subjects.ts`, if it has one. */
export const script = (name: string) => `/** @typedef {typeof import('./subjects.js').${name}} It */
/** @typedef {It extends (store: infer S) => void ? S : It extends new (store: infer S) => object ? S : unknown} Input */
/** @param {unknown extends Input ? { close(): void } : Input} store */
export const shut = (store) => store?.close();`;

export const HEADERS = ['', '// A note.\n', '/* Licence */\n\n', '#!/usr/bin/env node\n', "'use strict';\n"];
export const PREAMBLES = ['', '\n// Detached.\n\n', '/** Attached. */\n'];

export const SETTINGS = [
  {},
  { module: 'commonjs', moduleResolution: 'bundler' },
  { module: 'node16', declaration: true },
  { module: 'node16', verbatimModuleSyntax: true },
  { module: 'esnext', moduleResolution: 'bundler', isolatedModules: true },
];

/** A small library, since setting it up is most of what a program costs. */
export const SHARED_SETTINGS = {
  lib: ['es5', 'es2015.symbol', 'es2015.promise'],
  noUnusedLocals: true,
  experimentalDecorators: true,
  emitDecoratorMetadata: true,
  allowJs: true,
  checkJs: true,
  rootDir: '.',
  outDir: 'out',
};
