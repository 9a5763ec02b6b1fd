import path from 'node:path';
import { isStrictCompilerOptionEnabled } from 'ts-api-utils';
import ts from 'typescript';
import { append, memo, perProgram } from '../../checker/cache';
import { isAssignable } from '../../checker/compiler-internals';
import { implementationsOf } from '../../checker/contracts/implementations';
import { contractsOf } from '../../checker/contracts/member-contracts';
import { type Namesakes, namesakesAt, respellingsOf } from '../../checker/contracts/respelled-parameters';
import { isRelative, mismatchOf } from '../../checker/contracts/stricter-parameters';
import { isGenerated } from '../../checker/modules/generated-files';
import { isPrivate, textOfName, typeParameterNames, valueParameters } from '../../checker/syntax/nodes';
import { outlineOf } from '../../checker/syntax/outline';
import { callableOf, functionIn, isMember, type Member } from '../../checker/types/callables';
import { configFolder, isLibrary } from '../../checker/types/own-or-library';
import { printType } from '../../checker/types/type-tests';
import { perProject, type Project } from '../../layers/project';
import type { Subject } from '../support/rule';
import { isTestCode } from '../support/siblings';
import { type Narrowing, narrowingsOf } from './narrowings';

/** With this many implementers that narrow a parameter alike, and most of all, the contract is what is wrong. */
const IMPLEMENTERS_FOR_ONE_REPORT = 3;

/** A parameter of a contract that most of its implementers narrow in the same way. */
export interface NarrowedContract {
  member: ts.NamedDeclaration;
  parameter: ts.ParameterDeclaration;
  narrowings: Narrowing[];
  implementers: number;
  /** The one property that they all narrow, where each writes out a record of its own. */
  property: string | undefined;
}

const rootsOf = memo(
  (program: ts.Program) => new Set(program.getRootFileNames().map((name) => program.getSourceFile(name))),
);

/** Whether a file is linted with this very program. Under another tsconfig, a contract does not see these implementers. */
const isLintedHere = perProgram((program, file: ts.SourceFile): boolean => {
  if (file.isDeclarationFile || isLibrary(program, file) || isGenerated(program, file)) return false;
  const home = configFolder(program);
  if (
    home === undefined ||
    !file.fileName.startsWith(`${home}/`) ||
    !rootsOf(program).has(file) ||
    !/\.[cm]?tsx?$/.test(file.fileName)
  )
    return false;
  const nearest = ts.findConfigFile(path.posix.dirname(file.fileName), (name) => ts.sys.fileExists(name));
  // A tsconfig of another name may be the only one in its folder.
  const folder = nearest && path.posix.dirname(nearest);
  return folder === undefined || `${home}/`.startsWith(`${folder}/`);
});

/** The signature of a member whose implementers the compiler lets narrow. With `strictFunctionTypes` that is only a method. */
function signatureIn(program: ts.Program, member: ts.Node): ts.SignatureDeclaration | undefined {
  if (ts.isMethodSignature(member) || ts.isMethodDeclaration(member)) return member;
  if (!ts.isPropertySignature(member) && !ts.isPropertyDeclaration(member)) return undefined;
  if (isStrictCompilerOptionEnabled(program.getCompilerOptions(), 'strictFunctionTypes')) return undefined;
  return member.type && ts.isFunctionTypeNode(member.type) ? member.type : functionIn(member);
}

/** How often each contract's member is narrowed. This is work that the files of the narrowers need done anyway. */
const narrowersAmong = perProject((project, { functions }: Namesakes): Map<ts.Node, number> => {
  const counts = new Map<ts.Node, number>();
  const members = functions
    .map(callableOf)
    .filter(isMember)
    .filter(({ fn }) => !isTestCode(project, fn));
  for (const { contract } of members.flatMap((member) => narrowingsOf(project.program, member))) {
    for (const each of contract.declarations) counts.set(each, (counts.get(each) ?? 0) + 1);
  }
  return counts;
});

/** The implementations that answer to a declaration directly and can be reported, with what each narrows. */
const implementersOf = perProject((project: Project, declaration: ts.Declaration) => {
  const { program } = project;
  const isDirect = (member: Member): boolean =>
    contractsOf(program, member).some(({ declarations }) => declarations.includes(declaration));
  return implementationsOf(program, declaration)
    .filter(
      (each) => !isTestCode(project, each.owner) && !isGenerated(program, each.owner.getSourceFile()) && isDirect(each),
    )
    .map((each) => narrowingsOf(program, each).filter(({ contract }) => contract.declarations.includes(declaration)));
});

/** In `handle(value: T)` it is each implementer that chooses the type. */
function isLeftToImplementers({ type }: ts.ParameterDeclaration): boolean {
  const name = type && ts.isTypeReferenceNode(type) ? textOfName(type.typeName) : undefined;
  return name !== undefined && ts.findAncestor(type, (node) => typeParameterNames(node).includes(name)) !== undefined;
}

/** The property that a record which is written out in the parameter narrows, and what it refuses there. */
function narrowedPropertyOf(program: ts.Program, narrowing: Narrowing): { name: string; refused: string } | undefined {
  const { type: annotation } = narrowing.parameter;
  const isRecord = annotation && ts.isTypeLiteralNode(annotation) && !narrowing.onlyRequires;
  const { name, type } = (isRecord ? mismatchOf(program, narrowing) : undefined) ?? {};
  return name !== undefined && type ? { name, refused: printType(program, type) } : undefined;
}

function largestGroupOf(program: ts.Program, narrowings: readonly Narrowing[]): Narrowing[] {
  const groups = new Map<string, Narrowing[]>();
  for (const each of narrowings) {
    append(groups, each.onlyRequires ? '' : JSON.stringify(narrowedPropertyOf(program, each) ?? each.kind), each);
  }
  const [largest = []] = [...groups.values()].sort((a, b) => b.length - a.length);
  const [first] = largest;
  if (!first || first.onlyRequires || narrowedPropertyOf(program, first)) return largest;
  // Two types can have one name.
  return largest.filter(
    ({ accepted }) =>
      isAssignable(program, accepted, first.accepted) && isAssignable(program, first.accepted, accepted),
  );
}

function judge({ project, isDisabledAt }: Subject, member: ts.NamedDeclaration): NarrowedContract[] {
  const { program } = project;
  const [signature, name, file] = [signatureIn(program, member), textOfName(member.name), member.getSourceFile()];
  if (!signature || name === undefined || isPrivate(member)) return [];
  return valueParameters(signature).flatMap((parameter, position) => {
    if (parameter.type && isRelative(parameter.type)) return [];
    const namesakes = namesakesAt(program, name, position);
    if (!namesakes || respellingsOf(namesakes, parameter) < IMPLEMENTERS_FOR_ONE_REPORT) return [];
    if ((narrowersAmong(project, namesakes).get(member) ?? 0) < IMPLEMENTERS_FOR_ONE_REPORT) return [];
    if (!isLintedHere(program, file) || isTestCode(project, file)) return [];
    // A comment that covers the rest of the contract's file is not about its implementers.
    if (isDisabledAt(parameter.name) && isDisabledAt(file.endOfFileToken)) return [];
    const isHere = (each: Narrowing): boolean =>
      valueParameters(each.member.fn)[position] === each.parameter && each.contract.declarations.length === 1;
    const places = implementersOf(project, member)
      .map((each) => each.find(isHere))
      .filter((each) => !each || !isDisabledAt(each.at));
    const candidates = places.flatMap((each) =>
      each && (each.onlyRequires || !isLeftToImplementers(parameter)) ? each : [],
    );
    const narrowings = largestGroupOf(program, candidates);
    const [first] = narrowings;
    if (!first || narrowings.length < IMPLEMENTERS_FOR_ONE_REPORT || narrowings.length * 2 <= places.length) return [];
    return {
      member,
      parameter,
      narrowings,
      implementers: places.length,
      property: narrowedPropertyOf(program, first)?.name,
    };
  });
}

/** Each verdict has the places that it stands for at hand, so that an implementer finds its own at once. */
const verdictsIn = memo<Project, Map<ts.Node, { found: NarrowedContract[]; places: Set<ts.Node> }>>(() => new Map());

function verdictOn(subject: Subject, member: ts.NamedDeclaration): { found: NarrowedContract[]; places: Set<ts.Node> } {
  const known = verdictsIn(subject.project);
  let verdict = known.get(member);
  if (!verdict) {
    const found = judge(subject, member);
    verdict = { found, places: new Set(found.flatMap(({ narrowings }) => narrowings.map(({ at }) => at))) };
    known.set(member, verdict);
  }
  return verdict;
}

function partsOf(node: ts.Node): readonly ts.NamedDeclaration[] {
  if (ts.isTypeAliasDeclaration(node) || ts.isParenthesizedTypeNode(node)) return partsOf(node.type);
  if (ts.isIntersectionTypeNode(node)) return node.types.flatMap(partsOf);
  return ts.isTypeLiteralNode(node) || ts.isInterfaceDeclaration(node) || ts.isClassDeclaration(node)
    ? node.members
    : [];
}

/** The members of a file's named types: those that can carry a report for their implementers. */
const contractMembersIn = memo(
  (file: ts.SourceFile) => new Set<ts.NamedDeclaration>(outlineOf(file).types.flatMap(partsOf)),
);

/** The parameters in the file under lint that take one report for their implementers. */
export function narrowedContractsIn(subject: Subject): NarrowedContract[] {
  if (!subject.project.settings.oneReportPerCause) return [];
  return [...contractMembersIn(subject.file)].flatMap((member) => verdictOn(subject, member).found);
}

/** Whether a report on the contract stands for a narrowing. */
export function isReportedOnContract(
  subject: Subject,
  {
    at,
    contract: {
      declarations: [member],
      fromLibrary,
    },
  }: Narrowing,
): boolean {
  if (!subject.project.settings.oneReportPerCause || !member || fromLibrary) return false;
  return contractMembersIn(member.getSourceFile()).has(member) && verdictOn(subject, member).places.has(at);
}
