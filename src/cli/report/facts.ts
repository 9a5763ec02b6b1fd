import type { Linted } from '../run/lint';
import type { CheckedFile } from '../run/outcome';
import { type ImportFact, importFactsOf } from './import-facts';
import { type FatInterface, fatInterfacesOf } from './interface-facts';

/** What the pictures need to know of a file. It is gathered while the file's program lives. */
interface Facts {
  imports: ImportFact[];
  interfaces: FatInterface[];
}

export type ReportedFile = CheckedFile & Facts;

export const NO_FACTS: Facts = { imports: [], interfaces: [] };

export function factsOf(linted: Linted): Facts {
  try {
    return { imports: importFactsOf(linted), interfaces: fatInterfacesOf(linted) };
  } catch (error) {
    // Where the checker runs out of stack the rules are silent, and so are the pictures.
    if (error instanceof RangeError) return NO_FACTS;
    throw error;
  }
}
