import type ts from 'typescript';
import { type Demands, demandsOver, isContractDeclaration } from '../checker/demands';
import { isGenerated } from '../checker/generated';
import { ancestorsOfSymbol } from '../checker/heritage';
import { usersOf } from '../checker/member-users';
import { membersOf } from '../checker/members';
import { outlineOf, type TypeDeclaration } from '../checker/outline';
import { nameOf } from '../checker/symbols';
import { splitByUsage, type UsageSplit } from '../checker/usage-groups';
import { splitInterface } from '../fixes/split-interface';
import { layerOf } from '../layers/project';
import { createRule } from './support/create-rule';
import { fixWith, onFile } from './support/on-file';
import { count, flag, matchesAny, names } from './support/options';
import { codeList, inWords, plural } from './support/wording';

interface Options {
  max: number;
  countDataMembers: boolean;
  ignoreTypes: string[];
}

function firstDeclaration(symbol: ts.Symbol): TypeDeclaration | undefined {
  const pathOf = (node: ts.Node): string => node.getSourceFile().fileName;
  const written = (symbol.declarations ?? [])
    .filter(isContractDeclaration)
    .filter((each) => outlineOf(each.getSourceFile()).types.includes(each));
  return written.sort((a, b) => (pathOf(a) === pathOf(b) ? a.pos - b.pos : pathOf(a) < pathOf(b) ? -1 : 1))[0];
}

function excessOf(program: ts.Program, declaration: TypeDeclaration, options: Options): Demands | undefined {
  const file = declaration.getSourceFile();
  const demands = demandsOver(program, declaration, options.max, options.countDataMembers);
  if (!demands || file.isDeclarationFile || isGenerated(program, file)) return undefined;
  return matchesAny(nameOf(demands.symbol), options.ignoreTypes) ? undefined : demands;
}

/** A small child of a fat base is not at fault: the base is, and has the report. */
function inheritsExcess(program: ts.Program, { symbol, own }: Demands, options: Options): boolean {
  if (own.length > options.max) return false;
  return ancestorsOfSymbol(program, symbol).some((base) => {
    const declaration = firstDeclaration(base);
    return declaration !== undefined && excessOf(program, declaration, options) !== undefined;
  });
}

function describeInherited(program: ts.Program, { symbol, all, own }: Demands): string {
  const inherited = all.filter((member) => !own.includes(member));
  const bases = ancestorsOfSymbol(program, symbol).filter((base) =>
    inherited.some((member) => program.getTypeChecker().getDeclaredTypeOfSymbol(base).getProperty(member.name)),
  );
  return bases.length > 0 ? ` (${String(inherited.length)} from ${codeList(bases.map(nameOf), 4)})` : '';
}

function describeGroups({ groups, shared }: UsageSplit): string {
  const parts = groups.map(
    ({ members, users }) =>
      `${codeList(members)} (${inWords(
        users.map(({ name }) => name),
        3,
      )})`,
  );
  const shown = parts.length > 6 ? [...parts.slice(0, 5), `${String(parts.length - 5)} more groups`] : parts;
  return [...shown, ...(shared.length > 0 ? [`several share ${codeList(shared)}`] : [])].join('; ');
}

export default createRule<[Options], 'tooMany' | 'separateGroups' | 'split'>({
  name: 'max-interface-members',
  meta: {
    type: 'suggestion',
    docs: {
      description: 'Limit how many methods an interface demands',
      principle: 'I',
      recommended: 'recommended',
      requiresTypeChecking: true,
    },
    hasSuggestions: true,
    schema: [
      {
        type: 'object',
        properties: {
          max: count('The most methods that a type may demand.', 1),
          countDataMembers: flag('Count required data members as well.'),
          ignoreTypes: names('Names of types to leave alone; `*` is a wildcard.'),
        },
        additionalProperties: false,
      },
    ],
    defaultOptions: [{ max: 6, countDataMembers: false, ignoreTypes: ['*Props'] }],
    messages: {
      tooMany:
        '`{{name}}` demands {{amount}}{{inherited}}, and the limit is {{max}}. Split it into roles, so that each caller and implementer depends only on what it needs.',
      separateGroups:
        '`{{name}}` demands {{amount}}{{inherited}}, and the limit is {{max}}. Its callers use separate groups: {{groups}}. Split it into these roles.',
      split: 'Extract {{roles}}, and let `{{name}}` extend them.',
    },
  },
  create(context, [options]) {
    return onFile(context, ({ program, project, file, locOf }) => {
      for (const declaration of outlineOf(file).types) {
        const demands = excessOf(program, declaration, options);
        if (!demands || !declaration.name || firstDeclaration(demands.symbol) !== declaration) continue;
        if (inheritsExcess(program, demands, options)) continue;

        const { symbol, all } = demands;
        const { max } = options;
        const members = membersOf(program, program.getTypeChecker().getDeclaredTypeOfSymbol(symbol));
        const users = usersOf(program, symbol).filter(({ node }) => layerOf(project, node) !== 'tests');
        const split = splitByUsage(
          members.map(({ name }) => name),
          users,
          max,
        );
        const counted = new Set(all.map(({ name }) => name));
        const extraction = split && splitInterface(program, declaration, { symbol, split, counted, max });
        const name = declaration.name.text;
        context.report({
          loc: locOf(declaration.name),
          messageId: split ? 'separateGroups' : 'tooMany',
          data: {
            name,
            amount: plural(all.length, options.countDataMembers ? 'member' : 'method'),
            inherited: describeInherited(program, demands),
            max,
            groups: split ? describeGroups(split) : '',
          },
          suggest: extraction
            ? [{ messageId: 'split', data: { name, roles: codeList(extraction.roles) }, fix: fixWith(extraction.edit) }]
            : [],
        });
      }
    });
  },
});
