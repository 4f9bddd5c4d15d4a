import ts from "typescript";
import { walk } from "../../analysis/syntax.js";
import { addTo } from "./program.js";

export type Name = ts.MemberName | ts.StringLiteralLike;

/** What a file's syntax alone says, so it stays true from one program to the next. */
export interface FileIndex {
  readonly names: ReadonlyMap<string, readonly Name[]>;
  readonly restParameters: readonly ts.ParameterDeclaration[];
  /** Imports whose local name may differ from the declared one. */
  readonly renamedImports: readonly ts.Identifier[];
}

const indexes = new WeakMap<ts.SourceFile, FileIndex>();

export function indexOf(file: ts.SourceFile): FileIndex {
  const known = indexes.get(file);
  if (known) return known;
  const names = new Map<string, Name[]>();
  const restParameters: ts.ParameterDeclaration[] = [];
  const renamedImports: ts.Identifier[] = [];
  walk(file, (node) => {
    if (ts.isMemberName(node)) addTo(names, node.text, node);
    else if (ts.isStringLiteralLike(node) && ts.isElementAccessExpression(node.parent))
      addTo(names, node.text, node);
    else if (ts.isParameter(node) && node.dotDotDotToken) restParameters.push(node);
    else if (ts.isImportClause(node) && node.name) renamedImports.push(node.name);
    else if (ts.isImportSpecifier(node) && node.propertyName) renamedImports.push(node.name);
  });
  const index = { names, restParameters, renamedImports };
  indexes.set(file, index);
  return index;
}
