import ts from 'typescript';
import { memo } from '../cache';
import {
  type FunctionWithBody,
  hasModifier,
  isAccess,
  isAssignment,
  isFunctionWithBody,
  lastName,
  walk,
} from './nodes';

export type TypeDeclaration = ts.InterfaceDeclaration | ts.TypeAliasDeclaration | ts.ClassDeclaration;

/** The nodes that rules start from, in source order. Ambient blocks describe other people's code and are left out. */
export interface Outline {
  functions: FunctionWithBody[];
  classes: ts.ClassLikeDeclaration[];
  types: TypeDeclaration[];
  objects: ts.ObjectLiteralExpression[];
  branches: (ts.SwitchStatement | ts.IfStatement | ts.ConditionalExpression)[];
  /** `a.b = c`, with any assignment operator. */
  memberAssignments: ts.BinaryExpression[];
  /** `import()`, `require()`, `process.getBuiltinModule()` and `import('x').T`. */
  inlineLoads: (ts.CallExpression | ts.ImportTypeNode)[];
}

export function isLoader(callee: ts.Expression): boolean {
  if (callee.kind === ts.SyntaxKind.ImportKeyword) return true;
  if (ts.isPropertyAccessExpression(callee)) return callee.name.text === 'getBuiltinModule';
  if (ts.isIdentifier(callee)) return callee.text === 'require' || callee.text === 'getBuiltinModule';
  return lastName(callee) === 'getBuiltinModule';
}

/** One walk of a file, shared by every rule. */
export const outlineOf = memo((file: ts.SourceFile): Outline => {
  const outline: Outline = {
    functions: [],
    classes: [],
    types: [],
    objects: [],
    branches: [],
    memberAssignments: [],
    inlineLoads: [],
  };
  const { SyntaxKind: Kind } = ts;
  walk(file, (node) => {
    switch (node.kind) {
      case Kind.ModuleDeclaration:
        return !hasModifier(node, ts.ModifierFlags.Ambient);
      case Kind.ClassDeclaration:
        if (hasModifier(node, ts.ModifierFlags.Ambient)) return false;
        outline.types.push(node as ts.ClassDeclaration);
        return outline.classes.push(node as ts.ClassDeclaration);
      case Kind.ClassExpression:
        return outline.classes.push(node as ts.ClassExpression);
      case Kind.InterfaceDeclaration:
      case Kind.TypeAliasDeclaration:
        return outline.types.push(node as TypeDeclaration);
      case Kind.ObjectLiteralExpression:
        return outline.objects.push(node as ts.ObjectLiteralExpression);
      case Kind.SwitchStatement:
      case Kind.IfStatement:
      case Kind.ConditionalExpression:
        return outline.branches.push(node as Outline['branches'][number]);
      case Kind.BinaryExpression:
        if (isAssignment(node) && isAccess(node.left)) outline.memberAssignments.push(node);
        return true;
      case Kind.ImportType:
        return outline.inlineLoads.push(node as ts.ImportTypeNode);
      case Kind.CallExpression:
        if (isLoader((node as ts.CallExpression).expression)) outline.inlineLoads.push(node as ts.CallExpression);
        return true;
      case Kind.FunctionDeclaration:
      case Kind.FunctionExpression:
      case Kind.ArrowFunction:
      case Kind.MethodDeclaration:
      case Kind.Constructor:
      case Kind.GetAccessor:
      case Kind.SetAccessor:
        if (isFunctionWithBody(node)) outline.functions.push(node);
        return true;
      default:
        return true;
    }
  });
  return outline;
});
