import type { Linter } from 'eslint';
import { homeOf } from '../../checker/modules/provenance';
import { isLibrary } from '../../checker/types/own-or-library';
import { vendorOf } from '../../layers/catalogue';
import { type Import, importsIn } from '../../layers/imports';
import { infrastructureImportedBy } from '../../layers/infrastructure';
import { layerOf, type Project } from '../../layers/project';
import type { Zone } from '../run/layer-map';
import type { Linted } from '../run/lint';
import { bareName } from '../run/principles';
import { placeOfNode, startsAt } from './places';

export type Target = Zone | 'I/O packages';

/** One imported name, and where it is declared. */
export interface ImportFact {
  name: string;
  to: Target;
  /** The finding, if the import breaks a rule. */
  breach: Linter.LintMessage | undefined;
}

const IMPORT_RULES = ['no-concrete-infra-import-in-domain', 'no-outward-import'];
const OUTERMOST_FIRST: Target[] = ['composition', 'presentation', 'application'];

function targetsOf(project: Project, { brings, runs }: Import): Target[] {
  const homes = [...brings.map(homeOf), runs].flatMap((home) =>
    home && !isLibrary(project.program, home) ? (layerOf(project, home) ?? 'no layer') : [],
  );
  const isVendors = brings.some((each) => vendorOf(project, each));
  return [...new Set<Target>(isVendors ? ['I/O packages', ...homes] : homes)];
}

/** An import of a whole module may bring in things from several layers, and its finding is about one of them. */
function offenderAmong(targets: Target[], project: Project, imported: Import, rule: string): Target | undefined {
  const outward = rule === 'no-outward-import' && OUTERMOST_FIRST.find((each) => targets.includes(each));
  if (outward) return outward;
  const found = infrastructureImportedBy(project, imported);
  if (found?.by === 'package') return 'I/O packages';
  const declaration = found?.symbol?.declarations?.[0];
  return declaration ? (layerOf(project, declaration) ?? 'no layer') : targets[0];
}

export function importFactsOf({ source: { project, file }, result }: Linted): ImportFact[] {
  const breaches = result.messages.filter(({ ruleId }) => IMPORT_RULES.includes(bareName(ruleId ?? '')));
  return importsIn(project.program, file).flatMap((imported): ImportFact[] => {
    const name = imported.node.getText();
    const targets = targetsOf(project, imported);
    const breach = breaches.find((message) => startsAt(message, placeOfNode(imported.node)));
    const to = breach && offenderAmong(targets, project, imported, bareName(breach.ruleId ?? ''));
    return to ? [{ name, to, breach }] : targets.map((each) => ({ name, to: each, breach: undefined }));
  });
}
