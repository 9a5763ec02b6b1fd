import type ts from 'typescript';
import type { Infrastructure } from '../../layers/infrastructure';
import type { SketchedService } from '../../layers/sketched-services';
import { bothNames, evidenceOf } from './evidence';
import { isImportReported } from './reported-imports';
import type { Subject } from './rule';
import { codeList } from './wording';

export type Service = Infrastructure | SketchedService;

/** A sentence, without its full stop, that says why callers should be able to replace a dependency. */
export function evidenceOfService(program: ts.Program, service: Service, written?: string): string {
  if (service.by !== 'sketch') return evidenceOf(program, service, written);
  const { name, printing, unwritten } = service;
  const subject = bothNames(name, written);
  if (printing.length > 0) return `${subject} does output: it prints in ${codeList(printing, 4)}`;
  return `${subject} is a sketch, with no working code ${unwritten.length > 0 ? `in ${codeList(unwritten, 4)}` : 'yet'}`;
}

/** Whether the report on an import stands for a place. One that a comment disables keeps its own, to use the comment. */
export function isLeftToImport(subject: Subject, written: ts.Node, at: ts.Node): boolean {
  return isImportReported(subject, written) && !subject.isDisabledAt(at);
}
