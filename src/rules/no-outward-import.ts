import path from 'node:path';
import ts from 'typescript';
import { homeOf } from '../checker/modules/provenance';
import { displayPath } from '../checker/modules/workspace-roots';
import { decoratedBy } from '../checker/syntax/decorated-by';
import { isToken } from '../checker/types/injection-tokens';
import { isServer } from '../layers/catalogue';
import { type Import, suspectImportsIn } from '../layers/imports';
import { type Infrastructure, infrastructureImportedBy } from '../layers/infrastructure';
import { layerOf, placementOf, type Project } from '../layers/project';
import { bothNames, evidenceOf } from './support/evidence';
import { flag } from './support/options';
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

function pointsOutward(project: Project, imported: Import, home: ts.SourceFile): boolean {
  const [from, to] = [placementOf(project, imported.node.getSourceFile()), placementOf(project, home)];
  if (!from || !to || !OUTWARD[from.layer]?.includes(to.layer)) return false;
  // Where use cases are kept in the domain, a shared `use-cases` folder holds their base types and is no outer layer.
  if (from.useCases === 'inside' && to.useCases === 'decide') return false;
  // The project's own `@Injectable()` is a mark for the container, as a token is, and wires nothing.
  if (to.layer === 'composition' && decoratedBy(imported.node).length > 0) return false;
  return !isFrontDoor(imported, home);
}

/** The first thing from an outer layer that an import brings in or runs. */
function outerPartOf(project: Project, imported: Import): { name: string; home: ts.SourceFile } | undefined {
  const { brings, runs } = imported;
  for (const each of brings) {
    const home = homeOf(each);
    if (!home || !each.symbol || !pointsOutward(project, imported, home)) continue;
    if (!isToken(project.program, each.symbol)) return { name: each.name, home };
  }
  return runs && pointsOutward(project, imported, runs) ? { name: brings[0]?.name ?? '', home: runs } : undefined;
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
  *check({ project, file }, { checkLayerSkipping }) {
    const { program } = project;
    const from = layerOf(project, file);
    const checksSkipping = checkLayerSkipping && from === 'presentation';
    if (!checksSkipping && !OUTWARD[from ?? '']) return;
    for (const each of suspectImportsIn(project, file)) {
      const written = ts.isIdentifier(each.node) ? each.node.text : undefined;
      const found = checksSkipping ? infrastructureImportedBy(project, each) : undefined;
      if (isBeyondPresentation(found)) {
        const evidence = evidenceOf(program, found, written);
        yield { at: each.node, cause: each.node, messageId: 'skipsLayers', data: { evidence } };
      }
      const outer = outerPartOf(project, each);
      if (!outer) continue;
      const [to, place] = [layerOf(project, outer.home), displayPath(program, outer.home)];
      const name = bothNames(outer.name, written);
      yield { at: each.node, cause: each.node, messageId: 'outward', data: { from, to, name, place } };
    }
  },
});
