import type ts from 'typescript';
import { displayPath } from '../../checker/modules/workspace-roots';
import { nameOf } from '../../checker/types/symbols';
import type { Vendor } from '../../layers/catalogue';
import type { Infrastructure } from '../../layers/infrastructure';
import { code, codeList } from './wording';

function chainOf({ chain }: Infrastructure): string {
  const links = chain.length > 7 ? [...chain.slice(0, 3), undefined, ...chain.slice(-3)] : chain;
  return links.map((link) => (link === undefined ? '…' : code(link))).join(' → ');
}

/** A thing by the name that the reader sees, and by its declared name if that differs: "`Book` (`SqlOrders`)". */
export function bothNames(declared: string, written: string = declared): string {
  return written === declared || declared === 'default' ? code(written) : `${code(written)} (${code(declared)})`;
}

/** "a database package". */
function describe({ name, kind, clue }: Vendor): string {
  if (!clue) return kind === name ? 'an infrastructure package' : `a ${kind} package`;
  return `a client package that ${'key' in clue ? `connects by ${code(clue.key)}` : `depends on ${code(clue.dependency)}`}`;
}

/** "`Op` and `Sequelize` come from `sequelize`, a database package". */
export function evidenceOfNames(names: readonly string[], vendor: Vendor): string {
  return `${codeList(names, 12)} come from ${code(vendor.name)}, ${describe(vendor)}`;
}

/** A sentence, without its full stop, that says why something is infrastructure: "`Pool` comes from `pg`, …". */
export function evidenceOf(program: ts.Program, found: Infrastructure, written?: string): string {
  const [declared = ''] = found.chain;
  const subject = declared === 'default' && !written ? 'The default export' : bothNames(declared, written);
  const place = found.home ? displayPath(program, found.home) : '';
  switch (found.by) {
    case 'package': {
      const { vendor = { name: '', kind: '' } } = found;
      const [name, what] = [code(vendor.name), describe(vendor)];
      return (written ?? declared) === vendor.name ? `${name} is ${what}` : `${subject} comes from ${name}, ${what}`;
    }
    case 'layer':
      return `${subject} is concrete infrastructure, declared in ${place}`;
    case 'behaviour':
      return `${subject}, in ${place}, is infrastructure by what it uses (${chainOf(found)})`;
    case 'adapter':
      return `${subject}, in ${place}, is an adapter for ${found.port ? code(nameOf(found.port)) : 'a port'} (${chainOf(found)})`;
    case 'leak':
      return `${subject}, in ${place}, exposes the types of an infrastructure package (${chainOf(found)})`;
  }
}
