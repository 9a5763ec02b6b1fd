import type ts from 'typescript';
import { contractTypesOf } from '../checker/contracts/member-contracts';
import { type MethodGroup, methodGroupsOf } from '../checker/state/method-groups';
import { outlineOf } from '../checker/syntax/outline';
import { ownerName } from '../checker/types/callables';
import { membersOf } from '../checker/types/members';
import { directHeirsOf } from '../checker/usage/heirs';
import { isProxyName } from '../checker/words';
import type { Vendor } from '../layers/catalogue';
import { layerOf, type Project } from '../layers/project';
import { mixedVendorsOf } from '../layers/vendor-calls';
import { count } from './support/options';
import { defineRule } from './support/rule';
import { code, codeList, inWords } from './support/wording';

/** With this many fields, all public, a class is a record, and its methods are views of its parts. */
const RECORD_SIZE = 12;

/**
 * A contract that demands methods from every group leaves the author no way to split the class, if it is a library's
 * or if other classes stand behind it too.
 */
function isHeldTogether(project: Project, declaration: ts.ClassLikeDeclaration, groups: MethodGroup[]): boolean {
  const { program } = project;
  const spans = (demanded: { name: string }[]): boolean =>
    groups.every(({ methods }) => demanded.some(({ name }) => methods.includes(name)));
  const isSibling = (heir: ts.Node): boolean => heir !== declaration && layerOf(project, heir) !== 'tests';
  return contractTypesOf(program, declaration).some((type) => {
    const members = membersOf(program, type);
    if (!spans(members)) return false;
    return spans(members.filter(({ fromLibrary }) => fromLibrary)) || directHeirsOf(program, type).some(isSibling);
  });
}

/** Methods without state are plain functions, and no second object in hiding. */
function isObjectInHiding({ methods, fields }: MethodGroup): boolean {
  return methods.length > 1 && fields.length > 0;
}

/** The parts of a record need share nothing: each has its own builder methods or views. */
function isRecordOfParts(groups: MethodGroup[]): boolean {
  if (!groups.every(({ isExposed }) => isExposed)) return false;
  return groups.some(({ isFluent }) => isFluent) || groups.flatMap(({ fields }) => fields).length >= RECORD_SIZE;
}

/** A proxy takes requests from a server and sends them on: joining those two kinds is its one job. */
function isRelay(name: string | undefined, vendors: Vendor[]): boolean {
  const relays = ({ kind }: Vendor): boolean => kind === 'web framework' || kind === 'network';
  return isProxyName(name) && vendors.every(relays);
}

export default defineRule<{ minMethods: number }, 'separateGroups' | 'mixedInfrastructure'>({
  name: 'no-mixed-responsibilities',
  description: 'Disallow classes that do unrelated jobs',
  type: 'suggestion',
  principle: 'S',
  level: 'strict',
  options: {
    schema: { minMethods: count('The fewest public methods for which a class is checked for groups.', 1) },
    defaults: { minMethods: 6 },
  },
  messages: {
    separateGroups:
      'The methods of {{name}} fall into groups that, logging aside, share no field and no call: {{groups}}. Make each group a class.',
    mixedInfrastructure:
      '{{name}} calls {{amount}} kinds of infrastructure directly: {{kinds}}. Put each behind a class of its own.',
  },
  *check({ project, file }, { minMethods }) {
    const { classes } = outlineOf(file);
    const layer = classes.length > 0 ? layerOf(project, file) : undefined;
    // Wiring and test harnesses touch everything by design.
    if (layer === 'composition' || layer === 'tests') return;
    for (const declaration of classes) {
      const at = declaration.name ?? declaration.getFirstToken() ?? declaration;
      const written = ownerName(declaration);
      const name = written ? code(written) : 'this class';

      const vendors = mixedVendorsOf(project, declaration);
      if (vendors.length > 0 && !isRelay(written, vendors)) {
        const kinds = inWords(
          vendors.map((each) => (each.kind === each.name ? code(each.name) : `${each.kind} (${code(each.name)})`)),
        );
        yield {
          at,
          cause: declaration,
          messageId: 'mixedInfrastructure',
          data: { name, amount: vendors.length, kinds },
        };
        continue;
      }
      const found = methodGroupsOf(declaration, minMethods).filter(isObjectInHiding);
      if (found.length < 2 || isRecordOfParts(found)) continue;
      // A controller or a resolver follows the shape of its API, and hands the work to others.
      if (found.every(({ isDecorated }) => isDecorated)) continue;
      if (isHeldTogether(project, declaration, found)) continue;
      const groups = found.map(({ methods, fields }) => `${codeList(methods)} use ${codeList(fields, 4)}`).join('; ');
      yield { at, cause: declaration, messageId: 'separateGroups', data: { name, groups } };
    }
  },
});
