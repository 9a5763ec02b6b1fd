import type ts from 'typescript';
import { contractTypesOf } from '../../checker/contracts/member-contracts';
import { type MethodGroup, methodGroupsOf } from '../../checker/state/method-groups';
import { fieldsOf } from '../../checker/state/own-data';
import { outlineOf } from '../../checker/syntax/outline';
import { ownerName } from '../../checker/types/callables';
import { membersOf } from '../../checker/types/members';
import { directHeirsOf } from '../../checker/usage/heirs';
import type { Vendor } from '../../layers/catalogue';
import { layerOf, type Project } from '../../layers/project';
import { mixedVendorsOf, relaysRequests } from '../../layers/vendor-calls';
import { count, flag } from '../support/options';
import { defineRule } from '../support/rule';
import { code, codeList, inWords } from '../support/wording';
import { printingOf, storingOf } from './record-io';

interface Options {
  minMethods: number;
  checkRecords: boolean;
  checkPrinting: boolean;
}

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
function isRelay(project: Project, declaration: ts.ClassLikeDeclaration, vendors: Vendor[]): boolean {
  const relays = ({ kind }: Vendor): boolean => kind === 'web framework' || kind === 'network';
  return vendors.every(relays) && relaysRequests(project, declaration);
}

export default defineRule<Options, 'separateGroups' | 'mixedInfrastructure' | 'storesItself' | 'printsItself'>({
  name: 'no-mixed-responsibilities',
  description: 'Disallow classes that do unrelated jobs',
  type: 'suggestion',
  principle: 'S',
  level: 'strict',
  options: {
    schema: {
      minMethods: count('The fewest public methods for which a class is checked for groups.', 1),
      checkRecords: flag('Report a record that stores or loads its own data.'),
      checkPrinting: flag('Report a record with members that only print, or that sketch its I/O.'),
    },
    defaults: { minMethods: 6, checkRecords: false, checkPrinting: false },
    presets: { strict: { checkRecords: true }, pedantic: { minMethods: 4, checkPrinting: true } },
  },
  messages: {
    separateGroups:
      'The methods of {{name}} fall into groups that, logging aside, share no field and no call: {{groups}}. Make each group a class.',
    mixedInfrastructure:
      '{{name}} calls at least {{amount}} kinds of infrastructure directly: {{kinds}}. Put each behind a class of its own.',
    storesItself:
      '{{name}} {{record}}, and also stores or loads that data itself, through {{via}} in {{members}}. Move that I/O to a class that takes or returns the data.',
    printsItself:
      '{{name}} {{record}}, and also does its own I/O, in {{members}}. Move that to a class that takes the data.',
  },
  *check({ project, file }, { minMethods, checkRecords, checkPrinting }) {
    const { classes } = outlineOf(file);
    const layer = classes.length > 0 ? layerOf(project, file) : undefined;
    // Wiring and test harnesses touch everything by design.
    if (layer === 'composition' || layer === 'tests') return;
    for (const declaration of classes) {
      const at = declaration.name ?? declaration.getFirstToken() ?? declaration;
      const written = ownerName(declaration);
      const name = written ? code(written) : 'this class';

      const vendors = mixedVendorsOf(project, declaration);
      if (vendors.length > 0 && !isRelay(project, declaration, vendors)) {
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
      // In the infrastructure, a class that stores itself is the mapping that keeps storage out of the other layers.
      const mayBeRecord =
        (checkRecords || checkPrinting) && layer !== 'infrastructure' && fieldsOf(declaration).length > 0;
      const storing = mayBeRecord && checkRecords ? storingOf(project, declaration) : undefined;
      const io = storing ?? (mayBeRecord && checkPrinting ? printingOf(project, declaration) : undefined);
      if (io) {
        yield { at, cause: declaration, messageId: storing ? 'storesItself' : 'printsItself', data: { name, ...io } };
        continue;
      }
      const found = methodGroupsOf(declaration, minMethods).filter(isObjectInHiding);
      if (found.length < 2 || isRecordOfParts(found)) continue;
      // A controller or a resolver follows the shape of its API, and hands the work to others.
      if (found.every(({ isDecorated }) => isDecorated)) continue;
      if (isHeldTogether(project, declaration, found)) continue;
      const groups = found
        .map(({ methods, fields }) => `${codeList(methods)} between them use ${codeList(fields, 4)}`)
        .join('; ');
      yield { at, cause: declaration, messageId: 'separateGroups', data: { name, groups } };
    }
  },
});
