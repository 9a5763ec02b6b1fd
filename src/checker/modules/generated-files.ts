import type ts from 'typescript';
import { perProgram } from '../cache';
import { commentsAbove } from '../syntax/comments';
import { isGeneratedPath, saysGenerated } from '../words';
import { displayPath } from './workspace-roots';

export const isGenerated = perProgram((program, file: ts.SourceFile): boolean => {
  const header = /generated|do not/i.test(file.text) ? commentsAbove(file) : '';
  if (header && saysGenerated(header)) return true;
  return isGeneratedPath(file.fileName) && isGeneratedPath(displayPath(program, file));
});
