import { type GlobalKind, globalUsesIn } from '../checker/bodies/io-globals';
import { enclosingCallable } from '../checker/types/callables';
import { layerOf } from '../layers/project';
import type { Layer } from '../layers/settings';
import { isTestHelper } from '../layers/test-helpers';
import { flag, INNER_LAYERS, layersOption } from './support/options';
import { defineRule } from './support/rule';

interface Options {
  layers: Layer[];
  checkClock: boolean;
  checkRandom: boolean;
  checkConsole: boolean;
}

const TIES: Record<GlobalKind, string> = {
  network: 'the network',
  storage: 'browser storage',
  host: 'the environment that it runs in',
  clock: 'the clock',
  random: 'a source of randomness',
  console: 'the console',
};

export default defineRule<Options, 'io'>({
  name: 'no-io-in-domain',
  description: 'Disallow I/O globals in the domain and application layers',
  type: 'problem',
  principle: 'S',
  level: 'recommended',
  options: {
    schema: {
      layers: layersOption,
      checkClock: flag('Also report `Date.now()`, `new Date()` and `performance.now()`.'),
      checkRandom: flag('Also report `Math.random()` and the random functions of `crypto`.'),
      checkConsole: flag('Also report `console`.'),
    },
    defaults: { layers: INNER_LAYERS, checkClock: false, checkRandom: false, checkConsole: false },
  },
  messages: {
    io: '`{{name}}` ties the {{layer}} layer to {{tie}}. Move this code to the infrastructure, and pass in its result or an interface to it.',
  },
  *check({ project, file }, options) {
    const optional: Partial<Record<GlobalKind, boolean>> = {
      clock: options.checkClock,
      random: options.checkRandom,
      console: options.checkConsole,
    };
    const { program } = project;
    const layer = layerOf(project, file);
    if (!options.layers.some((each) => each === layer)) return;
    const uses = globalUsesIn(program, file).filter(({ kind }) => optional[kind] !== false);
    if (uses.length === 0 || isTestHelper(project, file)) return;
    for (const { node, name, kind } of uses) {
      yield {
        at: node,
        cause: enclosingCallable(node)?.declaration ?? node,
        messageId: 'io',
        data: { name, layer, tie: TIES[kind] },
      };
    }
  },
});
