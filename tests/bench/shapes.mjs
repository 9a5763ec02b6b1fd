// Projects of one shape at any size. Each names a rule, and says what that rule must find there.

const lines = (count, line) => Array.from({ length: count }, (_, n) => line(n)).join('\n');

/** One interface, with two callers for every five methods. */
function wideInterface(size) {
  const caller = (n) =>
    `export function use${n}(store: Store): void { ${lines(5, (m) => `store.step${Math.floor(n / 2) * 5 + m}();`)} }`;
  return {
    files: {
      'src/store.ts': `export interface Store {\n${lines(size, (n) => `  step${n}(): void;`)}\n}\n`,
      'src/callers.ts': `import type { Store } from './store';\n${lines((size / 5) * 2, caller)}\n`,
    },
    rule: 'max-interface-members',
    holds: (messages) => messages.length === 1 && messages[0].suggestions?.length === 1,
  };
}

/** Functions in one file whose parameter can take an imported role, after which an import is no longer used. */
function roleFixes(size) {
  return {
    files: {
      'src/store.ts': `export interface Reader { read(id: string): string }
export interface Writer { write(id: string): void; erase(id: string): void; flush(): void; close(): void }
export interface Store extends Reader, Writer {}
`,
      'src/readers.ts': `import type { Store } from './store';
${lines(size, (n) => `export function read${n}(store: Store): string { return store.read('${n}'); }`)}
`,
    },
    options: { noUnusedLocals: true },
    rule: 'prefer-narrow-param-type',
    holds: (messages) => messages.length === size && messages.some(({ fix }) => fix),
  };
}

/** Classes behind one contract. Of every ten, one ignores an input and one refuses a member. */
function manyImplementations(size) {
  const implementation = (n) => `export class Shelf${n} implements Shelf {
  private readonly items: string[] = [];
  list(${n % 10 === 3 ? '' : 'limit?: number'}): string[] { return this.items.slice(0${n % 10 === 3 ? '' : ', limit'}); }
  add(item: string): void { ${n % 10 === 7 ? 'throw new Error(`No room for ${item}`);' : 'this.items.push(item);'} }
}`;
  const file = (at) => [
    `src/shelves${at}.ts`,
    `import type { Shelf } from './shelf';\n${lines(10, (n) => implementation(at * 10 + n))}\n`,
  ];
  return {
    files: {
      'src/shelf.ts': 'export interface Shelf { list(limit?: number): string[]; add(item: string): void }\n',
      ...Object.fromEntries(Array.from({ length: size / 10 }, (_, at) => file(at))),
    },
    rule: 'no-throwing-substitute',
    holds: (messages) => messages.length === size / 10,
  };
}

export const shapes = [
  { name: 'an interface with callers', unit: 'methods', make: wideInterface },
  { name: 'role fixes under noUnusedLocals', unit: 'functions', make: roleFixes, weighsOutput: true },
  { name: 'one contract', unit: 'implementations', make: manyImplementations },
];
