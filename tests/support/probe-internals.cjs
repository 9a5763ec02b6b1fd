// Prints what the built plugin gets from the compiler's undeclared parts, in the project of the working directory.
const [, , dist] = process.argv;
const load = module.constructor.createRequire(`${dist}/`);
const ts = load('typescript');
const { awaited, configFileOf, readingReferencedSources, symbolKeyOf } = load('./checker/compiler-internals.js');

const { fileNames, options, projectReferences } = ts.getParsedCommandLineOfConfigFile(
  `${process.cwd()}/app/tsconfig.json`,
  {},
  ts.sys,
);
const host = readingReferencedSources(ts.createCompilerHost(options, true));
const program = ts.createProgram({ rootNames: fileNames, options, projectReferences, host });
const checker = program.getTypeChecker();
const [exported] = checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(fileNames[0])));
const type = awaited(program, checker.getTypeOfSymbol(exported));
console.log(
  JSON.stringify({
    config: configFileOf(program).split('/').slice(-2).join('/'),
    awaited: checker.typeToString(type),
    keys: type.getProperties().map((member) => symbolKeyOf(member) ?? null),
    fits: checker.isTypeAssignableTo(type, type),
  }),
);
