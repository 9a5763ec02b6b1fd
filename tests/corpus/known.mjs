import { readFileSync } from 'node:fs';
import { openProject } from './project.mjs';

// Each place is [package, file or folder below src/, line numbers or a pattern that the lines match].
const known = {
  'no-unimplemented-stub': {
    found: [
      ['grpc-js', 'load-balancing-call.ts', [409]],
      ['grpc-js', 'retrying-call.ts', [953]],
      ['grpc-js', 'single-subchannel-channel.ts', [181, 225, 228]],
      ['grpc-js', 'subchannel.ts', [565]],
      ['sprotty', 'features/routing/bezier-edge-router.ts', [384, 388]],
    ],
    // Declared to return `never`, with no contract.
    silent: [['grpc-js', 'server.ts', [460]]],
  },
  'no-throwing-substitute': {
    found: [
      ['mongodb', 'cursor/run_command_cursor.ts', [71, 76, 83, 92, 99]],
      ['grpc-js', 'resolving-load-balancer.ts', [389]],
    ],
    // No contract.
    silent: [['mongodb', 'operations/operation.ts', [162]]],
  },
  'max-interface-members': {
    found: [
      ['grpc-js', 'subchannel-interface.ts', /interface SubchannelInterface\b/],
      ['loopback', 'repositories/repository.ts', /interface EntityCrudRepository\b/],
      ['langium', 'workspace/file-system-provider.ts', /interface FileSystemProvider\b/],
    ],
    // Option bags and generated code.
    silent: [
      ['grpc-js', '', /\b(interface|type) \w+Options\b/],
      ['mongodb', '', /\b(interface|type) \w+Options\b/],
      ['query-core', '', /\b(interface|type) \w+Options\b/],
      ['grpc-js', 'generated/', /./],
    ],
  },
  'prefer-narrow-param-type': {
    found: [
      ['grpc-js', 'client-interceptors.ts', [348]],
      ['langium', 'utils/ast-utils.ts', [243]],
    ],
    // A collection.
    silent: [['langium', 'utils/stream.ts', [848]]],
  },
  'no-stricter-override-param': {
    found: [['sprotty', 'base/model/smodel.ts', [233]]],
    // A default value keeps the parameter optional.
    silent: [['langium', '', /cancelToken = CancellationToken\.None/]],
  },
};

/** Holds a package's findings against what is known to be in it, and describes each disagreement. */
export function disagreements({ name, dir }, findings) {
  const project = openProject(dir);
  const reported = new Set(findings.map(({ rule, file, line }) => `${rule} ${file}:${line}`));
  const linesOf = (rule, places) =>
    places
      .filter(([owner]) => owner === name)
      .flatMap(([, under, lines]) => locate(project, under, lines))
      .map((place) => `${rule} ${place}`);

  return Object.entries(known).flatMap(([rule, { found, silent }]) => {
    const missed = linesOf(rule, found).filter((line) => !reported.has(line));
    const wrong = linesOf(rule, silent).filter((line) => reported.has(line));
    return [...missed.map((line) => `must be found: ${line}`), ...wrong.map((line) => `must be silent: ${line}`)];
  });
}

function locate(project, under, lines) {
  const matches = (text, line) => (Array.isArray(lines) ? lines.includes(line) : lines.test(text));
  const places = project.files
    .filter((file) => project.relative(file).startsWith(`src/${under}`))
    .flatMap((file) =>
      readFileSync(file, 'utf8')
        .split('\n')
        .flatMap((text, index) => (matches(text, index + 1) ? [`${project.relative(file)}:${index + 1}`] : [])),
    );
  if (places.length === 0) throw new Error(`Nothing under ${project.dir}/src/${under} matches ${lines}.`);
  return places;
}
