import ts from 'typescript';
import { isFunction } from '../checker/modules/concreteness';
import { decoratedBy } from '../checker/syntax/decorated-by';
import { classOf, nameOf } from '../checker/types/symbols';
import { ioOf } from '../layers/behaviour';
import { suspectImportsIn } from '../layers/imports';
import { type Infrastructure, infrastructureImportedBy, portOf } from '../layers/infrastructure';
import { homeLayerOf, isInner, layerOf, type Project } from '../layers/project';
import type { Layer } from '../layers/settings';
import { evidenceOf } from './support/evidence';
import { flag, INNER_LAYERS, layersOption } from './support/options';
import { defineRule } from './support/rule';
import { code } from './support/wording';

interface Options {
  layers: Layer[];
  allowTypeImports: boolean;
}

type MessageId =
  'concrete' | 'concreteWithPort' | 'concreteFunction' | 'concreteDecorator' | 'concreteWrapper' | 'concreteUtility';

/** A generic class with no I/O, such as an emitter, is no adapter unless an inner layer has a port for it. */
function isUtility(project: Project, symbol: ts.Symbol, port: ts.Symbol | undefined): boolean {
  if (!classOf(symbol)?.typeParameters || (port && isInner(homeLayerOf(project, port)))) return false;
  return !ioOf(project, symbol);
}

/** The advice that can be followed: neither a decorator nor a pure helper in the wrong folder calls for a port. */
function adviceFor(
  project: Project,
  name: ts.Node,
  { by, symbol, vendor }: Infrastructure,
  port?: ts.Symbol,
): MessageId {
  const decorated = decoratedBy(name);
  // An ORM's hooks are methods too, but they belong with the mapping of their class.
  const wraps = decorated.every(ts.isMethodDeclaration) && vendor?.kind !== 'database';
  if (decorated.length > 0) return wraps ? 'concreteWrapper' : 'concreteDecorator';
  if (by === 'layer' && symbol && isFunction(symbol)) return 'concreteFunction';
  if (by === 'layer' && symbol && isUtility(project, symbol, port)) return 'concreteUtility';
  return port ? 'concreteWithPort' : 'concrete';
}

export default defineRule<Options, MessageId>({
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
      '{{evidence}}. The {{layer}} layer should declare an interface for what it needs, and be given an implementation.',
    concreteWithPort: '{{evidence}}. The {{layer}} layer should depend on {{abstraction}}, which it implements.',
    concreteDecorator:
      '{{evidence}}. Keep the decorated class in the infrastructure, and map it to a plain one in the {{layer}} layer.',
    concreteWrapper:
      '{{evidence}}. Put the decorator on an adapter that calls the {{layer}} layer, or move it to code that every layer may use.',
    concreteUtility:
      '{{evidence}}. No I/O was found in it: if it is a general utility, move it out of the infrastructure; otherwise the {{layer}} layer should depend on {{abstraction}}.',
    concreteFunction:
      '{{evidence}}. If it does no I/O, move it out of the infrastructure; otherwise the {{layer}} layer should be given it as a parameter.',
  },
  *check({ project, file }, { layers, allowTypeImports }) {
    const { program } = project;
    const layer = layerOf(project, file);
    if (!layers.some((each) => each === layer)) return;
    for (const each of suspectImportsIn(project, file)) {
      const found = allowTypeImports && each.isTypeOnly ? undefined : infrastructureImportedBy(project, each);
      if (!found) continue;
      const evidence = evidenceOf(program, found, ts.isIdentifier(each.node) ? each.node.text : undefined);
      const port = found.symbol && found.by !== 'leak' ? portOf(project, found.symbol) : undefined;
      const messageId = adviceFor(project, each.node, found, port);
      const abstraction = port ? code(nameOf(port)) : 'an interface';
      yield { at: each.node, cause: each.node, messageId, data: { evidence, layer, abstraction } };
    }
  },
});
