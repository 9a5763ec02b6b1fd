import type ts from 'typescript';
import {
  type Demands,
  demandsOver,
  firstDeclarationOf,
  isFluentCollection,
} from '../../checker/contracts/demanded-members';
import { isGenerated } from '../../checker/modules/generated-files';
import { outlineOf, type TypeDeclaration } from '../../checker/syntax/outline';
import { ancestorsOfSymbol, heritageOf, inheritedType } from '../../checker/types/heritage';
import { nameOf } from '../../checker/types/symbols';
import type { MemberUser } from '../../checker/usage/member-users';
import type { UsageSplit } from '../../checker/usage/usage-groups';
import { isVisitor } from '../../checker/usage/visitors';
import { splitInterface } from '../../fixes/split-interface';
import { count, flag, matchesAny, names } from '../support/options';
import { defineRule } from '../support/rule';
import { implementationName } from '../support/siblings';
import { code, codeList, inWords, plural } from '../support/wording';
import { harmOf, isTable, type Misfit, type MixedIo, usageOf } from './wide-interfaces';

interface Options {
  max: number;
  countDataMembers: boolean;
  ignoreTypes: string[];
}

/** How many groups a message lists. */
const MAX_GROUPS = 5;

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
  const written = new Set(own);
  const inherited = all.filter((member) => !written.has(member));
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

function describeGroups({ groups }: UsageSplit): string {
  const parts = groups
    .slice(0, MAX_GROUPS)
    .map(({ members, alsoUses, users }) => `${codeList([...alsoUses, ...members])} (${describeUsers(users)})`);
  const more = groups.length - parts.length;
  return [...parts, ...(more > 0 ? [plural(more, 'more group')] : [])].join('; ');
}

function pronounFor(members: readonly string[]): string {
  return members.length > 1 ? 'them' : 'it';
}

function describeMisfit(program: ts.Program, { owner, failing, idle }: Misfit, max: number): string {
  const faults = [
    ...(failing.length > 0 ? [`always fails in ${codeList(failing)}`] : []),
    ...(idle.length > 0 ? [`does no work in ${codeList(idle)}`] : []),
  ];
  const members = [...failing, ...idle];
  const place = members.length > max ? `roles of at most ${plural(max, 'member')}` : 'a role';
  const name = implementationName(program, owner);
  return `Of its implementations, ${name} ${faults.join(', and ')}. Move ${members.length > 1 ? 'those members' : 'that member'} to ${place} that ${name} need not fill, or make ${pronounFor(members)} optional.`;
}

function describeMixedIo(program: ts.Program, { owner, kinds }: MixedIo): string {
  const parts = kinds.map(([kind, members]) => `${kind} (${codeList(members, 4)})`);
  const [kind = ''] = kinds.at(-1) ?? [];
  return `In ${implementationName(program, owner)}, its members reach different kinds of I/O: ${inWords(parts)}. Move the ${kind} part to an interface of its own.`;
}

function describeUncalled(name: string, members: string[]): string {
  return `Nothing in this TypeScript program calls ${codeList(members)} through ${code(name)}. Take ${pronounFor(members)} out, unless code elsewhere does.`;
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
    tooMany: '`{{name}}` demands {{amount}}{{inherited}}, and the limit is {{max}}.{{harm}}',
    separateGroups:
      '`{{name}}` demands {{amount}}{{inherited}}, and the limit is {{max}}.{{harm}} Some callers use only a few of its members: {{groups}}. Extract {{which}} as a role for those callers.',
    split: 'Extract {{roles}}, and let `{{name}}` extend {{them}}.',
  },
  *check({ program, project, file }, options) {
    for (const declaration of outlineOf(file).types) {
      const demands = excessOf(program, declaration, options);
      if (!demands || !declaration.name || firstDeclarationOf(demands.symbol) !== declaration) continue;
      if (inheritsExcess(program, demands, options)) continue;
      const { symbol, all } = demands;
      // None of these has implementers to relieve, nor callers that a role would serve.
      if (isFluentCollection(demands) || isTable(project, demands) || isVisitor(program, symbol, all)) continue;

      const { max } = options;
      const name = declaration.name.text;
      const { misfit, mixedIo, uncalled } = harmOf(project, demands, max);
      // One way to cut the type is enough.
      const split = (misfit ?? mixedIo) ? undefined : usageOf(project, demands, max).split;
      const harm = [
        misfit && describeMisfit(program, misfit, max),
        mixedIo && describeMixedIo(program, mixedIo),
        uncalled.length > 0 && describeUncalled(name, uncalled),
      ];
      const counted = new Set(all.map((member) => member.name));
      const extraction = split && splitInterface(program, declaration, { symbol, split, counted, max });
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
          harm: harm.map((sentence) => (sentence ? ` ${sentence}` : '')).join(''),
          groups: split && describeGroups(split),
          which: split?.groups.length === 1 ? 'that part' : 'each part',
        },
        suggestions: extraction
          ? [
              {
                messageId: 'split',
                data: { name, roles: codeList(extraction.roles), them: pronounFor(extraction.roles) },
                edit: extraction.edit,
              },
            ]
          : [],
      };
    }
  },
});
