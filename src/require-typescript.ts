import ts from 'typescript';

// This runs before any other module touches the compiler API, which TypeScript 7 does not have.
const { version, createProgram } = ts as Partial<typeof ts>;
const [major = 0, minor = 0] = (version ?? '').split('.').map(Number);

if (!createProgram) {
  throw new Error(`eslint-plugin-solid-principles needs the compiler API of TypeScript 5.4 to 6.0, and found TypeScript ${String(version)}, which has none.
Install 6.0 as "typescript" for ESLint, and keep the newer compiler beside it under an alias:

  npm install --save-dev typescript@6.0 typescript7@npm:typescript@7`);
}
if (major * 100 + minor < 504) {
  throw new Error(`eslint-plugin-solid-principles needs TypeScript 5.4 to 6.0, and found ${String(version)}. Upgrade it:

  npm install --save-dev typescript@6.0`);
}
