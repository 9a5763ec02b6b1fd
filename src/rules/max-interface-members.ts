import type ts from 'typescript';
import {
  type Demands,
  demandsOver,
  firstDeclarationOf,
  isEventMap,
  isFluentCollection,
} from '../checker/contracts/demanded-members';
import { isGenerated } from '../checker/modules/generated-files';
import { outlineOf, type TypeDeclaration } from '../checker/syntax/outline';
import { ancestorsOfSymbol, heritageOf, inheritedType } from '../checker/types/heritage';
import { membersOf } from '../checker/types/members';
import { nameOf } from '../checker/types/symbols';
import { type MemberUser, usersOf } from '../checker/usage/member-users';
import { splitByUsage, type UsageSplit } from '../checker/usage/usage-groups';
import { splitInterface } from '../fixes/split-interface';
import { layerOf } from '../layers/project';
import { count, flag, matchesAny, names } from './support/options';
import { defineRule } from './support/rule';
import { codeList, inWords, plural } from './support/wording';

interface Options {
  max: number;
  countDataMembers: boolean;
  ignoreTypes: string[];
}

function excessOf(program: ts.Program, declaration: TypeDeclaration, options: Options): Demands | undefined {
  const demands = demandsOver(program, declaration, options.max, options.countDataMembers);
  if (!demands || isGenerated(program, declaration.getSourceFile())) return undefined;
  return matchesAny(nameOf(demands.symbol), options.ignoreTypes) ? undefined : demands;
}

/** A small child of a fat base is not at fault: the base is, and has the report. */
function inheritsExcess(program: ts.Program, { symbol, own }: Demands, options: Options): boolean {
  if (own.length > options.max) return false;
  return ancestorsOfSymbol(program, symbol).some((base) => {
    const declaration = firstDeclarationOf(base);
    return declaration !== undefined && excessOf(program, declaration, options) !== undefined;
  });
}

function describeInherited(program: ts.Program, { symbol, all, own, hasMore }: Demands): string {
  const inherited = all.filter((member) => !own.includes(member));
  const bases = (symbol.declarations ?? [])
    .flatMap(heritageOf)
    .filter((node) => inherited.some(({ symbol: member }) => inheritedType(program, node).getProperty(member.name)))
    .map((node) => node.getText());
  // Where the total is a lower bound, a base may hold more than is counted.
  const amount = String(inherited.length) + (hasMore ? ' or more' : '');
  return bases.length > 0 ? ` (${amount} from ${codeList(bases, 4)})` : '';
}

function describeUsers(users: MemberUser[]): string {
  // Callers are known by annotations alone, so a count of the rest could be too low.
  const all = [...new Set(users.map(({ name }) => name))];
  return inWords(all.length > 3 ? [...all.slice(0, 2), 'others'] : all);
}

function describeGroups({ groups, shared, wide }: UsageSplit): string {
  const parts = groups.map(({ members, users }) => `${codeList(members)} (${describeUsers(users)})`);
  const shown = parts.length > 7 ? [...parts.slice(0, 6), `${String(parts.length - 6)} more groups`] : parts;
  if (shared.length > 0) shown.push(`several share ${codeList(shared)}`);
  if (wide.length > 0) shown.push(`no role would be enough for ${describeUsers(wide)}`);
  return shown.join('; ');
}

export default defineRule<Options, 'tooMany' | 'separateGroups' | 'split'>({
  name: 'max-interface-members',
  description: 'Limit how many methods an interface demands',
  type: 'suggestion',
  principle: 'I',
  level: 'recommended',
  hasSuggestions: true,
  options: {
    schema: {
      max: count('The most methods that a type may demand.', 1),
      countDataMembers: flag('Count required data members as well.'),
      ignoreTypes: names('Names of types to leave alone; `*` is a wildcard.'),
    },
    defaults: { max: 6, countDataMembers: false, ignoreTypes: ['*Props'] },
  },
  messages: {
    tooMany:
      '`{{name}}` demands {{amount}}{{inherited}}, and the limit is {{max}}. Split it into roles, so that each caller and implementer depends only on what it needs.',
    separateGroups:
      '`{{name}}` demands {{amount}}{{inherited}}, and the limit is {{max}}. Callers use separate groups: {{groups}}. Split it into roles.',
    split: 'Extract {{roles}}, and let `{{name}}` extend them.',
  },
  *check({ program, project, file }, options) {
    for (const declaration of outlineOf(file).types) {
      const demands = excessOf(program, declaration, options);
      if (!demands || !declaration.name || firstDeclarationOf(demands.symbol) !== declaration) continue;
      if (inheritsExcess(program, demands, options)) continue;
      // Neither has implementers to relieve, nor callers that a role would serve.
      if (isEventMap(program, demands) || isFluentCollection(demands)) continue;

      const { symbol, type, all } = demands;
      const { max } = options;
      const counted = new Set(all.map(({ name }) => name));
      const members = membersOf(program, type).flatMap(({ name, fromLibrary }) => (fromLibrary ? [] : name));
      // A test calls whatever it checks, and says nothing about roles.
      const users = usersOf(program, symbol).filter(({ node }) => layerOf(project, node) !== 'tests');
      const split = splitByUsage(members, users, max, counted);
      const extraction = split && splitInterface(program, declaration, { symbol, split, counted, max });
      const name = declaration.name.text;
      yield {
        at: declaration.name,
        cause: declaration,
        messageId: split ? 'separateGroups' : 'tooMany',
        data: {
          name,
          amount:
            (demands.hasMore ? 'at least ' : '') + plural(all.length, options.countDataMembers ? 'member' : 'method'),
          inherited: describeInherited(program, demands),
          max,
          groups: split ? describeGroups(split) : '',
        },
        suggestions: extraction
          ? [{ messageId: 'split', data: { name, roles: codeList(extraction.roles) }, edit: extraction.edit }]
          : [],
      };
    }
  },
});
