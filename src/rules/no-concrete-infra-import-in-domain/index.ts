import { layerOf } from '../../layers/project';
import type { Layer } from '../../layers/settings';
import { breachBy, breachesOf, evidenceOfGroup, siteOf } from '../support/merged-imports';
import { flag, INNER_LAYERS, layersOption } from '../support/options';
import { infrastructureNeededBy } from '../support/reported-imports';
import { defineRule } from '../support/rule';
import { adviceFor, type Step } from './import-advice';

interface Options {
  layers: Layer[];
  allowTypeImports: boolean;
}

export default defineRule<Options, Step>({
  name: 'no-concrete-infra-import-in-domain',
  description: 'Disallow importing concrete infrastructure into the domain and application layers',
  type: 'problem',
  principle: 'D',
  level: 'recommended',
  options: {
    schema: { layers: layersOption, allowTypeImports: flag('Allow imports that are marked `type`.') },
    defaults: { layers: INNER_LAYERS, allowTypeImports: false },
  },
  messages: {
    concrete:
      '{{evidence}}. The {{layer}} layer should declare an interface {{needs}}, and be given an implementation.',
    concreteWithPort:
      '{{evidence}}. The {{layer}} layer should depend on {{abstraction}}, which it implements.{{uses}}',
    concreteDecorator:
      '{{evidence}}. Keep the decorated class in the infrastructure, and map it to a plain one in the {{layer}} layer.',
    concreteWrapper:
      '{{evidence}}. Put the decorator on an adapter that calls the {{layer}} layer, or move it to code that every layer may use.',
    concreteUtility:
      '{{evidence}}. No I/O was found in it: if it is a general utility, move it out of the infrastructure; otherwise the {{layer}} layer should depend on {{abstraction}}.{{uses}}',
    concreteFunction:
      '{{evidence}}. If it does no I/O, move it out of the infrastructure; otherwise the {{layer}} layer should be given it as a parameter.',
    concreteQuery:
      '{{evidence}}. Move the queries into the infrastructure, and have the {{layer}} layer ask for their results in its own terms.{{uses}}',
    concreteBase:
      '{{evidence}}. Move the class that extends it to the infrastructure, or have it take an interface for what it now inherits.{{uses}}',
    concreteData:
      '{{evidence}}. Let an adapter translate at the boundary, so that the {{layer}} layer sees only types of its own.',
  },
  check(subject, { layers, allowTypeImports }) {
    const { project, file } = subject;
    const layer = layerOf(project, file);
    if (!layers.includes(layer as Layer)) return [];
    const groups = breachesOf(subject, (imported) => {
      const found = allowTypeImports && imported.isTypeOnly ? undefined : infrastructureNeededBy(project, imported);
      return found && breachBy(imported, found);
    });
    return groups.map((group) => {
      const { step, ...advice } = adviceFor(project, group);
      const evidence = evidenceOfGroup(project.program, group);
      return { ...siteOf(group), messageId: step, data: { ...advice, evidence, layer } };
    });
  },
});
