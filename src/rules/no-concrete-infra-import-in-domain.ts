import type ts from 'typescript';
import { portsOf } from '../checker/natures';
import { importsIn } from '../layers/imports';
import { infrastructureImportedBy } from '../layers/infrastructure';
import { layerOf, type Project } from '../layers/project';
import type { Layer } from '../layers/settings';
import { createRule } from './support/create-rule';
import { onFile } from './support/on-file';
import { flag, INNER_LAYERS, layersOption } from './support/options';
import { evidenceOf } from './support/wording';

interface Options {
  layers: Layer[];
  allowTypeImports: boolean;
}

/** A port in an inner layer is better advice than a base class among the adapters. */
function portFor(project: Project, symbol: ts.Symbol | undefined): string | undefined {
  const ports = symbol ? portsOf(project.program, symbol) : [];
  const isInner = ({ declarations = [] }: ts.Symbol): boolean =>
    declarations.some((each) => INNER_LAYERS.some((layer) => layer === layerOf(project, each)));
  return (ports.find((port) => isInner(port.symbol)) ?? ports.find((port) => !port.symbol.valueDeclaration) ?? ports[0])
    ?.name;
}

export default createRule<[Options], 'concrete' | 'concreteWithPort'>({
  name: 'no-concrete-infra-import-in-domain',
  meta: {
    type: 'problem',
    docs: {
      description: 'Disallow importing concrete infrastructure into the domain and application layers',
      principle: 'D',
      recommended: 'recommended',
      requiresTypeChecking: true,
    },
    schema: [
      {
        type: 'object',
        properties: { layers: layersOption, allowTypeImports: flag('Allow imports that are marked `type`.') },
        additionalProperties: false,
      },
    ],
    defaultOptions: [{ layers: INNER_LAYERS, allowTypeImports: false }],
    messages: {
      concrete:
        '`{{name}}` {{evidence}}. The {{layer}} layer should declare an interface for what it needs, and be given an implementation.',
      concreteWithPort:
        '`{{name}}` {{evidence}}. The {{layer}} layer should depend on `{{port}}`, which it implements.',
    },
  },
  create(context, [{ layers, allowTypeImports }]) {
    return onFile(context, ({ program, project, file, locOf }) => {
      const layer = layerOf(project, file);
      if (!layers.some((each) => each === layer)) return;
      for (const each of importsIn(program, file)) {
        const found = allowTypeImports && each.isTypeOnly ? undefined : infrastructureImportedBy(project, each);
        if (!found) continue;
        const port = found.by === 'leak' ? undefined : portFor(project, found.symbol);
        context.report({
          loc: locOf(each.node),
          messageId: port ? 'concreteWithPort' : 'concrete',
          data: { name: found.chain[0], evidence: evidenceOf(program, found), layer, port },
        });
      }
    });
  },
});
