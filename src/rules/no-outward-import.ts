import path from 'node:path';
import ts from 'typescript';
import { homeOf } from '../checker/modules/provenance';
import { displayPath } from '../checker/modules/workspace-roots';
import { decoratedBy } from '../checker/syntax/decorated-by';
import { isKeyEnum, isToken } from '../checker/types/injection-tokens';
import { isServer } from '../layers/catalogue';
import { namesUseCases } from '../layers/conventions';
import { type Import, isOnlyInjected } from '../layers/imports';
import type { Infrastructure } from '../layers/infrastructure';
import { filesAround, IN_FEATURE_FOLDER, layerOf, placementOf, type Project } from '../layers/project';
import { bothNames } from './support/evidence';
import {
  type Breach,
  breachBy,
  breachesOf,
  declarationOf,
  evidenceOfGroup,
  siteOf,
  writtenName,
} from './support/merged-imports';
import { flag } from './support/options';
import { infrastructureNeededBy } from './support/reported-imports';
import { defineRule } from './support/rule';

const OUTWARD: Partial<Record<string, string[]>> = {
  domain: ['application', 'presentation', 'composition'],
  application: ['presentation', 'composition'],
};

/** An index file that re-exports what lies below it is its folder's front door, and depends on none of it. */
function isFrontDoor({ node }: Import, home: ts.SourceFile): boolean {
  const { dir, name } = path.posix.parse(node.getSourceFile().fileName);
  return name === 'index' && home.fileName.startsWith(`${dir}/`) && !!ts.findAncestor(node, ts.isExportDeclaration);
}

function declaresOnlyTypes({ statements }: ts.SourceFile): boolean {
  return statements.every(
    (each) =>
      ts.isInterfaceDeclaration(each) ||
      ts.isTypeAliasDeclaration(each) ||
      ts.isImportDeclaration(each) ||
      ts.isExportDeclaration(each),
  );
}

/** Between two `use-cases` folders, one that has no code in it holds the base types of the other, and is no layer. */
function holdsBaseTypes({ program }: Project, file: ts.SourceFile, home: ts.SourceFile, folder = ''): boolean {
  if (!namesUseCases(folder) || !displayPath(program, file).split('/').some(namesUseCases)) return false;
  return filesAround(program, home, folder).every(declaresOnlyTypes);
}

function pointsOutward(project: Project, imported: Import, home: ts.SourceFile): boolean {
  const [from, to] = [placementOf(project, imported.node.getSourceFile()), placementOf(project, home)];
  if (!from || !to || to === IN_FEATURE_FOLDER || !OUTWARD[from.layer]?.includes(to.layer)) return false;
  if (holdsBaseTypes(project, imported.node.getSourceFile(), home, to.folder)) return false;
  // The project's own `@Injectable()` is a mark for the container, as a token is, and wires nothing.
  if (to.layer === 'composition' && decoratedBy(imported.node).length > 0) return false;
  return !isFrontDoor(imported, home);
}

/** A key for the container depends on nothing. The wiring's enums of strings are tables of such keys. */
function isKey(project: Project, imported: Import, symbol: ts.Symbol, home: ts.SourceFile): boolean {
  if (isKeyEnum(symbol) && layerOf(project, home) === 'composition') return true;
  if (home.fileName.endsWith('.json')) return false;
  return isToken(project.program, symbol, true) || isOnlyInjected(project, imported, symbol);
}

/** The first thing from an outer layer that an import brings in or runs. */
function outerPartOf(project: Project, imported: Import): (Breach & { name: string; home: ts.SourceFile }) | undefined {
  const { brings, runs } = imported;
  for (const { name, symbol } of brings) {
    const home = homeOf({ symbol });
    if (!home || !symbol || !pointsOutward(project, imported, home) || isKey(project, imported, symbol, home)) continue;
    // A JSON file's value has no name.
    return {
      imported,
      declaration: declarationOf(symbol),
      home,
      name: name === 'export=' ? path.basename(home.fileName) : name,
    };
  }
  if (!runs || !pointsOutward(project, imported, runs)) return undefined;
  return { imported, declaration: runs, home: runs, name: brings[0]?.name ?? '' };
}

/** The web framework is what the presentation layer is made of. */
function isBeyondPresentation(found: Infrastructure | undefined): found is Infrastructure {
  return found !== undefined && !(found.vendor && isServer(found.vendor));
}

export default defineRule<{ checkLayerSkipping: boolean }, 'outward' | 'skipsLayers'>({
  name: 'no-outward-import',
  description: 'Disallow imports from an inner layer to an outer one',
  type: 'problem',
  principle: 'D',
  level: 'recommended',
  options: {
    schema: { checkLayerSkipping: flag('Also report concrete infrastructure in the presentation layer.') },
    defaults: { checkLayerSkipping: false },
  },
  messages: {
    outward:
      'The {{from}} layer imports {{name}} from the {{to}} layer ({{place}}), but dependencies must point inwards. Move it to the {{from}} layer, or declare an interface there.',
    skipsLayers: '{{evidence}}. The presentation layer should reach it through the application layer.',
  },
  *check(subject, { checkLayerSkipping }) {
    const { project, file } = subject;
    const { program } = project;
    const from = layerOf(project, file);
    if (checkLayerSkipping && from === 'presentation') {
      const groups = breachesOf(subject, (imported) => {
        const found = infrastructureNeededBy(project, imported);
        return isBeyondPresentation(found) ? breachBy(imported, found) : undefined;
      });
      for (const group of groups) {
        yield { ...siteOf(group), messageId: 'skipsLayers', data: { evidence: evidenceOfGroup(program, group) } };
      }
    }
    if (!OUTWARD[from ?? '']) return;
    for (const [outer] of breachesOf(subject, (imported) => outerPartOf(project, imported))) {
      const [to, place] = [layerOf(project, outer.home), displayPath(program, outer.home)];
      const name = bothNames(outer.name, writtenName(outer));
      yield { ...siteOf([outer]), messageId: 'outward', data: { from, to, name, place } };
    }
  },
});
