import { isBuiltin } from 'node:module';
import ts from 'typescript';
import { type GlobalUse, globalUsesIn } from '../checker/bodies/io-globals';
import { natureOf } from '../checker/modules/concreteness';
import { declaringPackageOf, type Provenance } from '../checker/modules/provenance';
import { evaluatedBy, isFunctionWithBody, returnedValues, statementsOf, walk } from '../checker/syntax/nodes';
import { functionOf } from '../checker/types/callables';
import { ancestorsOfSymbol } from '../checker/types/heritage';
import { membersOf } from '../checker/types/members';
import { isOwn } from '../checker/types/own-or-library';
import { classOf, isConcreteClass, symbolOfTypeNode } from '../checker/types/symbols';
import { answersLater } from '../checker/types/type-tests';
import { partnersOf } from './behaviour';
import { isAllowed } from './catalogue';
import { homeLayerOf, isInner, perProject, type Project } from './project';
import { type Proof, searchBy, type Step } from './proofs';

/** Node's modules that only compute. */
const PURE_MODULES = /^(?:node:)?(?:assert|buffer|events|path|querystring|stream|string_decoder|url|util)(?:\/|$)/;

/** The annotations that say what a function gives or a variable is. */
function claimsOf(symbol: ts.Symbol): ts.Node[] {
  const declaration = symbol.valueDeclaration;
  const maker = declaration && isFunctionWithBody(declaration) ? declaration : functionOf(symbol);
  const { type, initializer, expression } = (declaration ?? {}) as Partial<Record<string, ts.Expression>>;
  const values = [initializer, expression, ...(maker && isFunctionWithBody(maker) ? returnedValues(maker) : [])];
  const asserted = values.map((value) => {
    const inner = value && ts.isParenthesizedExpression(value) ? value.expression : value;
    return inner && (ts.isSatisfiesExpression(inner) || ts.isAsExpression(inner)) ? inner.type : undefined;
  });
  return [type, maker?.type, ...asserted].filter((each) => each !== undefined);
}

/** The named types that a class, an instance or what a function gives is declared to be. */
function typesClaimedBy(program: ts.Program, symbol: ts.Symbol): ts.Symbol[] {
  if (classOf(symbol)) return ancestorsOfSymbol(program, symbol);
  const claimed: ts.Symbol[] = [];
  for (const claim of claimsOf(symbol)) {
    walk(claim, (node) => {
      const named = symbolOfTypeNode(program, node);
      if (named) claimed.push(named);
      // A port may be wrapped, as in a promise. The parameters of a function type are not what it gives.
      return !ts.isParameter(node) && !isOwn(program, named);
    });
  }
  const made =
    symbol.flags & ts.SymbolFlags.Variable ? program.getTypeChecker().getTypeOfSymbol(symbol).getSymbol() : undefined;
  return made ? [...claimed, ...ancestorsOfSymbol(program, made)] : claimed;
}

/** The signatures that a contract leaves to its implementers. */
function demandsOf(program: ts.Program, contract: ts.Symbol): ts.Signature[] {
  const checker = program.getTypeChecker();
  const type = checker.getDeclaredTypeOfSymbol(contract);
  const methods = membersOf(program, type).filter((each) => each.isAbstract && !each.fromLibrary && each.isMethod);
  const types = [type, ...methods.map(({ symbol }) => checker.getTypeOfSymbol(symbol))];
  return types.flatMap((each) => each.getCallSignatures());
}

/** The package that a name comes from, unless the settings allow it. */
function packageOf({ program, settings }: Project, { symbol, specifiers }: Provenance): string | undefined {
  const written = specifiers.find(({ isExternal }) => isExternal)?.text;
  const name = written ?? (symbol && specifiers.length > 0 ? declaringPackageOf(program, symbol) : undefined);
  return name && !PURE_MODULES.test(name) && !isAllowed(settings, name) ? name : undefined;
}

/** Plain logic may log, stamp the time or draw an id on its way. An adapter for those has a function that does no more. */
function isWholeJob({ node, kind }: GlobalUse): boolean {
  if (kind === 'host') return true;
  const body = ts.findAncestor(node, isFunctionWithBody)?.body;
  const [only, more] = body ? statementsOf(body) : [];
  const value = only && !more ? evaluatedBy(only) : undefined;
  return value?.getStart() === node.getStart();
}

function stepFrom(project: Project, symbol: ts.Symbol): Step {
  const { program } = project;
  const code = (symbol.declarations ?? []).filter((each) => !ts.isInterfaceDeclaration(each));
  const partners = code.flatMap((each) => partnersOf(project, each));
  const packages = partners.flatMap(
    ({ role, provenance }) => (role === 'called' && packageOf(project, provenance)) || [],
  );
  const use = code.flatMap((each) => globalUsesIn(program, each)).find(isWholeJob);
  const outside = use?.name ?? packages.find((name) => isBuiltin(name));
  const name = outside ?? packages[0];
  const isPart = ({ symbol: each }: Provenance): boolean =>
    isOwn(program, each) && homeLayerOf(project, each) === undefined && natureOf(program, each) !== 'type';
  return {
    proof: name === undefined ? undefined : { links: [{ name, symbol: undefined }], isWeak: !outside },
    next: partners.map(({ provenance }) => provenance).filter(isPart),
  };
}

const search = searchBy(stepFrom);

/**
 * The port of an inner layer that code in no layer fills by reaching outside the program, with the way there. Code that
 * fills one by plain logic is a strategy, and no adapter.
 */
export const adapterOf = perProject((project, symbol: ts.Symbol): (Proof & { port: ts.Symbol }) | undefined => {
  const { program } = project;
  const port = typesClaimedBy(program, symbol).find(
    (each) =>
      isOwn(program, each) &&
      isInner(homeLayerOf(project, each)) &&
      !isConcreteClass(each) &&
      demandsOf(program, each).length > 0,
  );
  const proof = port && search(project, stepFrom(project, symbol));
  // An unknown package may only compute, unless the port has to wait for its answer.
  return proof && (!proof.isWeak || demandsOf(program, port).some(answersLater))
    ? { links: proof.links, port }
    : undefined;
});
