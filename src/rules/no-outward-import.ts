import { displayPath } from '../checker/workspace';
import { homeOf, importsIn } from '../layers/imports';
import { infrastructureImportedBy } from '../layers/infrastructure';
import { layerOf } from '../layers/project';
import { isToken } from '../checker/natures';
import { createRule } from './support/create-rule';
import { onFile } from './support/on-file';
import { flag } from './support/options';
import { evidenceOf } from './support/wording';

const OUTWARD: Partial<Record<string, string[]>> = {
  domain: ['application', 'presentation', 'composition'],
  application: ['presentation', 'composition'],
};

export default createRule<[{ checkLayerSkipping: boolean }], 'outward' | 'skipsLayers'>({
  name: 'no-outward-import',
  meta: {
    type: 'problem',
    docs: {
      description: 'Disallow imports from an inner layer to an outer one',
      principle: 'D',
      recommended: 'recommended',
      requiresTypeChecking: true,
    },
    schema: [
      {
        type: 'object',
        properties: { checkLayerSkipping: flag('Also report concrete infrastructure in the presentation layer.') },
        additionalProperties: false,
      },
    ],
    defaultOptions: [{ checkLayerSkipping: false }],
    messages: {
      outward:
        'The {{from}} layer imports `{{name}}` from the {{to}} layer ({{path}}), but dependencies must point inwards. Move it to the {{from}} layer, or declare an interface there.',
      skipsLayers: '`{{name}}` {{evidence}}. The presentation layer should reach it through the application layer.',
    },
  },
  create(context, [{ checkLayerSkipping }]) {
    return onFile(context, ({ program, project, file, locOf }) => {
      const from = layerOf(project, file);
      if (from === 'presentation' && checkLayerSkipping) {
        for (const each of importsIn(program, file)) {
          const found = infrastructureImportedBy(project, each);
          // The web framework is what this layer is made of.
          if (
            !found ||
            found.vendor?.kind === 'web framework' ||
            /^(?:node:)?http[s2]?$/.test(found.vendor?.name ?? '')
          )
            continue;
          context.report({
            loc: locOf(each.node),
            messageId: 'skipsLayers',
            data: { name: found.chain[0], evidence: evidenceOf(program, found) },
          });
        }
      }
      const outward = OUTWARD[from ?? ''];
      if (!outward) return;
      for (const { node, brings, runs } of importsIn(program, file)) {
        const candidates = [
          ...brings.map((each) => ({ name: each.name, home: homeOf(each), symbol: each.symbol })),
          { name: brings[0]?.name, home: runs, symbol: undefined },
        ];
        const found = candidates.find(
          ({ home, symbol }) =>
            home && outward.includes(layerOf(project, home) ?? '') && !(symbol && isToken(program, symbol)),
        );
        if (!found?.home) continue;
        const [to, path] = [layerOf(project, found.home), displayPath(program, found.home)];
        context.report({ loc: locOf(node), messageId: 'outward', data: { from, to, name: found.name, path } });
      }
    });
  },
});
