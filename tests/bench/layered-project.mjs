import { writeProject } from './measure.mjs';

const filesPerEntity = 5;
const entitiesPerFeature = 4;

/**
 * Writes a layered project of `size` files, and returns the place of each import of infrastructure by an inner layer.
 * Those are direct imports of one class, so tools that judge paths and tools that judge declarations must agree.
 */
export function writeLayeredProject(dir, size) {
  const files = {};
  const faults = [];
  for (let n = 0; n < size / filesPerEntity; n++) {
    const faulty = new Set([n % 10 === 3 && `domain/policy${n}.ts`, n % 10 === 7 && `application/rename${n}.ts`]);
    for (const [name, text] of Object.entries(entityFiles(n))) {
      const file = `src/${featureOf(n)}/${name}`;
      files[file] = faulty.has(name) ? withFault(n, text) : text;
      if (faulty.has(name)) faults.push(`${file}:1`);
    }
  }
  writeProject(dir, files);
  return faults;
}

function featureOf(n) {
  return `feature${Math.floor(n / entitiesPerFeature)}`;
}

function withFault(n, text) {
  return `import { SqlStore${n} } from '../infrastructure/sql-store${n}';
${text}export const defaultStore = new SqlStore${n}();
`;
}

function entityFiles(n) {
  // Entities refer to each other as a tree, which keeps chains of imports as short as in real code.
  const owner = Math.floor((n - 1) / 2);
  const ownerImport = n > 0 ? `import { Entity${owner} } from '../../${featureOf(owner)}/domain/entity${owner}';` : '';
  return {
    [`domain/entity${n}.ts`]: `${ownerImport}
export class Entity${n} {
  constructor(readonly id: string, public name: string${n > 0 ? `, readonly owner?: Entity${owner}` : ''}) {}
}
`,
    [`domain/policy${n}.ts`]: `import { Entity${n} } from './entity${n}';
export interface Store${n} {
  find(id: string): Entity${n} | undefined;
}
export const mayRename${n} = (entity: Entity${n}): boolean => entity.name !== '';
`,
    [`application/rename${n}.ts`]: `import { Entity${n} } from '../domain/entity${n}';
import { mayRename${n}, type Store${n} } from '../domain/policy${n}';
export function rename${n}(store: Store${n}, id: string, name: string): Entity${n} | undefined {
  const entity = store.find(id);
  if (entity && mayRename${n}(entity)) entity.name = name;
  return entity;
}
`,
    [`infrastructure/sql-store${n}.ts`]: `import { Entity${n} } from '../domain/entity${n}';
import type { Store${n} } from '../domain/policy${n}';
export class SqlStore${n} implements Store${n} {
  find(id: string): Entity${n} {
    return new Entity${n}(id, 'stored');
  }
}
`,
    [`presentation/route${n}.ts`]: `import { rename${n} } from '../application/rename${n}';
import type { Store${n} } from '../domain/policy${n}';
export const route${n} = (store: Store${n}, id: string) => rename${n}(store, id, 'new')?.name;
`,
  };
}
