import ts from 'typescript';
import { isParameterOf } from '../checker/bodies/guards';
import { append, memo } from '../checker/cache';
import { implementationsOf } from '../checker/contracts/implementations';
import { isKeptInLists } from '../checker/contracts/kept-types';
import { isChosenElsewhere } from '../checker/dispatch/cast-origins';
import {
  classCastsIn,
  classTestsByAncestor,
  declaredContractOf,
  isGuarded,
  type Narrowing,
} from '../checker/dispatch/downcasts';
import { isInTypeSwitch } from '../checker/dispatch/open-sets';
import { isGenerated } from '../checker/modules/generated-files';
import {
  compareNodes,
  contains,
  hasModifier,
  isAccess,
  isPublic,
  lastName,
  statementsOf,
  wrapped,
} from '../checker/syntax/nodes';
import { outlineOf } from '../checker/syntax/outline';
import { enclosingCallable, type Owner, typeOfOwner } from '../checker/types/callables';
import { ancestorsOf, ancestorsOfSymbol, heritageOf, isErrorClass } from '../checker/types/heritage';
import { isOwn, ownFiles } from '../checker/types/own-or-library';
import { isConcreteClass, nameOf, symbolAt, symbolOfTypeNode } from '../checker/types/symbols';
import { perProject, type Project } from '../layers/project';
import { count } from './support/options';
import { defineRule, type Finding, type Subject } from './support/rule';
import { isTestCode, siblingList } from './support/siblings';
import { code, inWords, placeOf, plural } from './support/wording';

interface Options {
  maxSites: number;
}

type Id = 'uncheckedCast' | 'scatteredTests';

const classesByAncestor = memo((program: ts.Program): Map<ts.Symbol, ts.ClassLikeDeclaration[]> => {
  const index = new Map<ts.Symbol, ts.ClassLikeDeclaration[]>();
  for (const each of ownFiles(program).flatMap((file) =>
    file.text.includes('class') ? outlineOf(file).classes : [],
  )) {
    for (const ancestor of ancestorsOf(program, each) ?? []) append(index, ancestor, each);
  }
  return index;
});

function isListed({ type }: { type?: ts.TypeNode }): boolean {
  return !!type && /\[\]|Array</.test(type.getText());
}

/** How many values of a contract the fields of a type hold, where a list counts as two. */
function childrenIn(program: ts.Program, holder: ts.Node, contract: ts.Symbol): { count: number; isShown: boolean } {
  const members: readonly ts.Node[] = ts.isClassLike(holder) || ts.isInterfaceDeclaration(holder) ? holder.members : [];
  const fields = members
    .flatMap((each): readonly ts.Node[] => (ts.isConstructorDeclaration(each) ? each.parameters : [each]))
    .filter(
      (each): each is ts.PropertyDeclaration =>
        ts.isPropertyDeclaration(each) ||
        ts.isPropertySignature(each) ||
        (ts.isGetAccessor(each) && isListed(each)) ||
        ts.isParameterPropertyDeclaration(each, each.parent),
    )
    .filter(
      ({ type }) =>
        type && !ts.isFunctionTypeNode(type) && contains(type, (node) => symbolOfTypeNode(program, node) === contract),
    );
  return {
    count: fields.length + fields.filter((each) => isListed(each) && isPublic(each)).length,
    isShown: fields.some(isPublic),
  };
}

/** The nodes of a syntax tree hold other nodes, several or in the open. A wrapper holds one, and keeps it to itself. */
function isTree(program: ts.Program, contract: ts.Symbol, classes: readonly ts.Node[]): boolean {
  const above = [contract, ...ancestorsOfSymbol(program, contract)];
  return above.some((kind) => {
    if (kind.declarations?.some((each) => childrenIn(program, each, kind).isShown)) return true;
    const held = classes.map((each) => childrenIn(program, each, kind));
    return held.some(({ count }) => count > 1) || held.filter(({ isShown }) => isShown).length > 1;
  });
}

/** The implementations of an interface or abstract class of the project's, if it has several and is no error or tree. */
const substitutesOf = perProject((project, contract: ts.Symbol): Set<Owner> | undefined => {
  const { program } = project;
  if (!isOwn(program, contract) || isConcreteClass(contract) || isErrorClass(program, contract)) return undefined;
  const classes = classesByAncestor(program).get(contract) ?? [];
  if (isTree(program, contract, classes)) return undefined;
  const literals = program
    .getTypeChecker()
    .getDeclaredTypeOfSymbol(contract)
    .getProperties()
    .flatMap(({ declarations = [] }) =>
      declarations.filter((each) => ts.isFunctionLike(each) || ts.isPropertySignature(each)),
    )
    .filter((each) =>
      contract.declarations?.some(
        (home) => each.pos >= home.pos && each.end <= home.end && each.getSourceFile() === home.getSourceFile(),
      ),
    )
    .flatMap((each) => implementationsOf(program, each).map(({ owner }) => owner))
    .filter(ts.isObjectLiteralExpression);
  const owners = [...classes, ...literals].filter(
    (each) => !isTestCode(project, each) && !hasModifier(each, ts.ModifierFlags.Abstract),
  );
  const distinct = new Set(owners);
  return distinct.size > 1 ? distinct : undefined;
});

/** A class that is one of a family often belongs with one of another family, as a query runner does with its driver. */
function isInFamily(program: ts.Program, node: ts.Node): boolean {
  const home = ts.findAncestor(node, ts.isClassLike);
  const ancestors = home ? ancestorsOf(program, home) : [];
  return ancestors?.some((each) => (classesByAncestor(program).get(each)?.length ?? 0) > 1) ?? true;
}

/** Whether one implementation is given a value of its own contract, and takes it for another implementation. */
function castsPeer(program: ts.Program, { node, value, implementation }: Narrowing<ts.Node>): boolean {
  const [home, fn] = [ts.findAncestor(node, ts.isClassLike), enclosingCallable(node)?.fn];
  if (!home || !fn || home === implementation.valueDeclaration || !isParameterOf(program, value, fn)) return false;
  const [ancestors = [], contract] = [ancestorsOf(program, home), declaredContractOf(program, value)];
  return !!contract && ancestors.includes(contract) && !ancestors.includes(implementation);
}

function* castFindings({ program, project, file }: Subject): Iterable<Finding<Id>> {
  for (const cast of classCastsIn(program, file)) {
    const { node, value, implementation } = cast;
    if (isErrorClass(program, implementation)) continue;
    const isOpen =
      (isChosenElsewhere(program, value, implementation) && !isInFamily(program, node)) || castsPeer(program, cast);
    if (!isOpen || isGuarded(program, cast)) continue;
    const contract = declaredContractOf(program, value);
    if (!contract || !ancestorsOfSymbol(program, implementation).includes(contract)) continue;
    const below = new Set<ts.Node>(classesByAncestor(program).get(implementation));
    const others: { owner: Owner }[] = [];
    const all = substitutesOf(project, contract) ?? [];
    for (const owner of all) {
      if (others.length > 3) break;
      if (owner !== implementation.valueDeclaration && !below.has(owner)) others.push({ owner });
    }
    // A cast that is only used for a member which the others have too cannot go wrong.
    const { parent: use } = wrapped(node);
    const member = isAccess(use) ? lastName(use) : undefined;
    if (others.every(({ owner }) => member !== undefined && typeOfOwner(program, owner).getProperty(member))) continue;
    yield {
      at: node.type,
      cause: node,
      messageId: 'uncheckedCast',
      data: {
        value: code(value.getText(), 40),
        contract: code(nameOf(contract)),
        implementation: code(nameOf(implementation)),
        others:
          others.length > 3
            ? `${siblingList(program, others.slice(0, 1))} or another`
            : siblingList(program, others).replace(/ and (?=\S+$)/, ' or '),
      },
    };
  }
}

/** `if (!(x instanceof A)) throw …`, which a new implementation does not pass silently. */
function refusesOthers(test: ts.Node): boolean {
  const { parent: negation } = wrapped(test);
  const statement = ts.isPrefixUnaryExpression(negation) ? negation.parent : undefined;
  return !!statement && ts.isIfStatement(statement) && statementsOf(statement.thenStatement).some(ts.isThrowStatement);
}

/** A class that lists three types or more is a thing in itself, and a test for it asks for more than one of them. */
function hasManyRoles({ valueDeclaration: declaration }: ts.Symbol): boolean {
  return !!declaration && heritageOf(declaration).length > 2;
}

/** The first test for each implementation in each function outside the implementations. */
function sitesOf(
  project: Project,
  contract: ts.Symbol,
  maxSites: number,
): Map<ts.Symbol, Map<ts.Node, ts.Node>> | undefined {
  const { program } = project;
  const tests = classTestsByAncestor(program).get(contract) ?? [];
  const substitutes = tests.length > maxSites ? substitutesOf(project, contract) : undefined;
  // The items of a mixed list are data, like the nodes of a tree, and to tell their kinds apart is how they are used.
  if (!substitutes || isKeptInLists(program, contract)) return undefined;
  const below = classesByAncestor(program).get(contract) ?? [];
  const family = new Set<ts.Node>([...substitutes, ...below, ...(contract.declarations ?? [])]);
  const sites = new Map<ts.Symbol, Map<ts.Node, ts.Node>>();
  for (const { node, value, implementation } of tests) {
    const file = node.getSourceFile();
    if (isTestCode(project, node) || isGenerated(program, file) || isErrorClass(program, implementation)) continue;
    if (ts.findAncestor(node, (each) => family.has(each)) || isInTypeSwitch(program, node)) continue;
    if (refusesOthers(node) || declaredContractOf(program, value) !== contract) continue;
    if (hasManyRoles(implementation)) continue;
    const functions = sites.get(implementation) ?? new Map<ts.Node, ts.Node>();
    const site = enclosingCallable(node)?.fn ?? file;
    if (!functions.has(site)) sites.set(implementation, functions.set(site, node));
  }
  return sites;
}

function* contractFindings({ program, project, file }: Subject, maxSites: number): Iterable<Finding<Id>> {
  for (const declaration of outlineOf(file).types) {
    const { name } = declaration;
    if (!name || (ts.isClassDeclaration(declaration) && !hasModifier(declaration, ts.ModifierFlags.Abstract))) continue;
    const contract = symbolAt(program, name);
    const first = contract?.declarations?.find(
      (each) => ts.isInterfaceDeclaration(each) || ts.isClassDeclaration(each) || ts.isTypeAliasDeclaration(each),
    );
    const sites = contract && first === declaration ? sitesOf(project, contract, maxSites) : undefined;
    const functions = new Map([...(sites?.values() ?? [])].flatMap((each) => [...each]));
    if (!sites || functions.size <= maxSites) continue;
    // Where each implementation is tested for once, by its counterpart in another family, a new one brings its own test.
    if (sites.size > 3 && [...sites.values()].every(({ size }) => size === 1)) continue;
    const counts = [...sites]
      .sort(([, a], [, b]) => b.size - a.size)
      .map(([implementation, { size }]) => `${code(nameOf(implementation))} in ${String(size)}`);
    yield {
      at: name,
      cause: declaration,
      messageId: 'scatteredTests',
      data: {
        contract: code(name.text),
        sites: plural(functions.size, 'function'),
        counts: inWords(counts, 6),
        places: inWords(
          [...functions.values()].sort(compareNodes).map((node) => placeOf(program, node)),
          5,
        ),
      },
    };
  }
}

export default defineRule<Options, Id>({
  name: 'no-downcast',
  description: 'Disallow code that takes a contract and counts on one implementation of it',
  type: 'problem',
  principle: 'L',
  level: 'strict',
  options: {
    schema: { maxSites: count('The most functions that may test a contract for its implementations.', 0) },
    defaults: { maxSites: 3 },
  },
  messages: {
    uncheckedCast:
      'This casts {{value}} from {{contract}} to {{implementation}} without a test, but it may be {{others}}. Declare it as {{implementation}}, or add what you need to {{contract}}.',
    scatteredTests:
      '{{contract}} is tested for single implementations in {{sites}} ({{counts}}), at {{places}}. A new implementation silently misses them all. Give {{contract}} a member for what the tests decide.',
  },
  *check(subject, { maxSites }) {
    if (isTestCode(subject.project, subject.file)) return;
    yield* castFindings(subject);
    yield* contractFindings(subject, maxSites);
  },
});
