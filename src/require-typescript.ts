import ts from 'typescript';

// This runs before any other module touches the compiler API, which TypeScript 7 does not have.
const { version, createProgram } = ts as Partial<typeof ts>;
const problem = `eslint-plugin-solid-principles needs TypeScript 5.0 to 6.0, and found TypeScript ${String(version)}.`;

// Both packages bring a `tsc` command, and npm links the one whose name sorts first: hence the scope in the alias.
if (!createProgram) {
  throw new Error(`${problem}
That version lacks the compiler API that typed rules use. Install 6.0 for ESLint, and keep 7 beside it for \`tsc\`:

  npm install --save-dev typescript@6.0 @typescript/native@npm:typescript@7
`);
}
if (Number.parseInt(version ?? '0', 10) < 5) {
  throw new Error(`${problem} Upgrade it:

  npm install --save-dev typescript@6.0
`);
}
