import ts from 'typescript';
import { mentionsIn } from './mentions';

/** The classes, members and parameters that an imported name decorates. */
export function decoratedBy(name: ts.Node): ts.Node[] {
  const file = name.getSourceFile();
  const mentions = ts.isIdentifier(name) && file.text.includes('@') ? mentionsIn(file, name.text) : [];
  return mentions.flatMap(({ parent }) => {
    const use = ts.isCallExpression(parent) ? parent.parent : parent;
    return ts.isDecorator(use) ? use.parent : [];
  });
}
