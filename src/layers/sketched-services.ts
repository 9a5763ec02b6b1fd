import ts from 'typescript';
import { sketchOf } from '../checker/bodies/sketches';
import { abstractionsOf } from '../checker/modules/concreteness';
import type { Provenance } from '../checker/modules/provenance';
import type { Handling } from '../checker/state/handling';
import { isWithin } from '../checker/syntax/nodes';
import { classOf } from '../checker/types/symbols';
import { type Consumer, isAdapter, isFellowPart, symbolOfConsumer } from './consumers';
import type { Project } from './project';

/** Why a class that does no real I/O stands for some. */
export interface SketchedService {
  by: 'sketch';
  name: string;
  symbol: ts.Symbol;
  /** Of the members that its consumer uses, or of all if it uses none. */
  printing: string[];
  unwritten: string[];
}

/** The evidence that some code works with a class that only prints, or whose bodies are only sketched. */
export function sketchedServiceOf(
  project: Project,
  consumer: Consumer,
  dependency: Provenance,
  { members, isWired }: Handling,
): SketchedService | undefined {
  const { program } = project;
  const { name, symbol } = dependency;
  const [sketch, declaration] = [symbol && sketchOf(program, symbol), classOf(symbol)];
  if (!symbol || !sketch || !declaration || isWired || isWithin(consumer, declaration)) return undefined;
  const isUsed = (member: string): boolean => (members.length > 0 ? members.includes(member) : !sketch.hasFields);
  const [printing, unwritten] = [sketch.printing.filter(isUsed), sketch.unwritten.filter(isUsed)];
  const isBlank = sketch.printing.length + sketch.unwritten.length === 0;
  if (!isBlank && printing.length + unwritten.length === 0) return undefined;
  if (isFellowPart(project, consumer, dependency) || isAdapter(project, consumer)) return undefined;
  // A class that fills a port with the help of one that has none is the adapter for it.
  const self = ts.isClassLike(consumer) ? symbolOfConsumer(program, consumer) : undefined;
  const hasPort = (each: ts.Symbol): boolean => abstractionsOf(program, each).length > 0;
  return self && hasPort(self) && !hasPort(symbol) ? undefined : { by: 'sketch', name, symbol, printing, unwritten };
}
