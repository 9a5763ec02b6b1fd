// Prints what the built plugin gets from the compiler's undeclared parts, in the project of the working directory.
const [, , dist] = process.argv;
const load = module.constructor.createRequire(`${dist}/`);
const ts = load('typescript');
const internals = load('./checker/compiler-internals.js');
const { awaited, configFileOf, readingReferencedSources, skippingJsDoc, symbolKeyOf } = internals;

const { fileNames, options, projectReferences } = ts.getParsedCommandLineOfConfigFile(
  `${process.cwd()}/app/tsconfig.json`,
  {},
  ts.sys,
);
const host = readingReferencedSources(skippingJsDoc(ts.createCompilerHost(options, true)));
const program = ts.createProgram({ rootNames: fileNames, options, projectReferences, host });
const checker = program.getTypeChecker();
const file = program.getSourceFile(fileNames[0]);
const [exported, deal] = ['deck', 'deal'].map((name) =>
  internals.symbolNamed(program, name, file, ts.SymbolFlags.Value),
);
const [signature] = checker.getTypeOfSymbol(deal).getCallSignatures();
const folders = (folder) => ({ files: ['a.ts', 'a.md'], directories: folder === '/x' ? ['in', 'out'] : [] });
const type = awaited(program, checker.getTypeOfSymbol(exported));
console.log(
  JSON.stringify({
    config: configFileOf(program).split('/').slice(-2).join('/'),
    awaited: checker.typeToString(type),
    keys: type.getProperties().map((member) => symbolKeyOf(member) ?? null),
    keywords: ['Any', 'Undefined', 'Void'].map((each) => checker.typeToString(internals.keywordType(program, each))),
    fits: [type, internals.keywordType(program, 'Void')].map((each) => internals.isAssignable(program, type, each)),
    key: checker.typeToString(internals.keyTypeOf(type.getProperties()[1])),
    receiver: internals.thisParameterOf(signature).name,
    attributes: file.statements.filter(ts.isImportDeclaration).map(internals.hasAttributes),
    matched: internals.matchFiles(folders)('/x', ['.ts'], ['out'], ['**/*']),
  }),
);
