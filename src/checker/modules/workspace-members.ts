import picomatch from 'picomatch';
import ts from 'typescript';

/** Whether a package's folder, written from the workspace's root, belongs to the workspace. */
export type Membership = (folder: string) => boolean;

function globsInManifest(manifest: string | undefined): unknown[] | undefined {
  try {
    const { workspaces } = JSON.parse(manifest ?? '{}') as { workspaces?: unknown[] | { packages?: unknown } };
    const list = Array.isArray(workspaces) ? workspaces : workspaces && (workspaces.packages ?? []);
    return Array.isArray(list) ? list : undefined;
  } catch {
    // A manifest in mid-edit is not ours to report.
    return undefined;
  }
}

/** The `packages` of a `pnpm-workspace.yaml`, as a block or in brackets. */
function globsInYaml(text: string): string[] {
  const bare = text.replace(/(?:^|\s)#.*/g, '');
  const [, list = ''] = /^['"]?packages['"]?\s*:(.*(?:\r?\n(?:[ \t\]-].*)?)*)/m.exec(bare) ?? [];
  const items = list.trim().startsWith('[')
    ? list
        .trim()
        .slice(1, -1)
        .match(/'[^']*'|"[^"]*"|[^\s,]+/g)
    : list.match(/(?<=^\s*-\s+)\S.*/gm);
  return (items ?? []).map((item) => item.trim().replace(/^['"]|['"]$/g, ''));
}

function matcherOf(globs: unknown[]): Membership {
  const plain = globs.filter((glob) => typeof glob === 'string').map((glob) => glob.replace(/(?<=^!?)\.\/|\/$/g, ''));
  const included = plain.filter((glob) => glob && !glob.startsWith('!'));
  const ignore = plain.filter((glob) => /^!./.test(glob)).map((glob) => glob.slice(1));
  return picomatch(included, { ignore, dot: true });
}

/** The members of the workspace that a folder declares, if it declares one. */
export function membershipIn(root: string, manifest: string | undefined): Membership | undefined {
  const has = (name: string): boolean => ts.sys.fileExists(`${root}/${name}`);
  const yaml = has('pnpm-workspace.yaml') ? ts.sys.readFile(`${root}/pnpm-workspace.yaml`) : undefined;
  // Some repositories keep both lists, and Nx needs none.
  const lists = [globsInManifest(manifest), yaml === undefined ? undefined : globsInYaml(yaml)];
  const [tests, isNx] = [lists.flatMap((list) => (list ? matcherOf(list) : [])), has('nx.json')];
  if (tests.length === 0) return isNx ? () => true : undefined;
  return (folder) => tests.some((test) => test(folder)) || (isNx && has(`${folder}/project.json`));
}
