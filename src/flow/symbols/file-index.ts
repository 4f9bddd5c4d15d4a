import ts from "typescript";
import { walk } from "../../analysis/syntax.js";
import { addTo } from "./program.js";

export type Name = ts.MemberName | ts.StringLiteralLike;

/** What a file's syntax alone says, so it stays true from one program to the next. */
export interface FileIndex {
  readonly names: ReadonlyMap<string, readonly Name[]>;
  /** Those among them that are written as `object["name"]`. */
  readonly quotedNames: readonly string[];
  /** Rest parameters, and others whose written type may be a list. */
  readonly listParameters: readonly ts.ParameterDeclaration[];
  readonly casts: readonly ts.AssertionExpression[];
  /** The variables that have both a written type and a value. */
  readonly typedVariables: readonly ts.VariableDeclaration[];
  /** Imports whose local name may differ from the declared one. */
  readonly renamedImports: readonly ts.Identifier[];
}

function mayBeUntypedList(type: ts.TypeNode | undefined): boolean {
  if (!type) return false;
  if (ts.isUnionTypeNode(type)) return type.types.some(mayBeUntypedList);
  if (ts.isTypeOperatorNode(type) || ts.isParenthesizedTypeNode(type)) return mayBeUntypedList(type.type);
  return ts.isArrayTypeNode(type) || ts.isTupleTypeNode(type) || ts.isTypeReferenceNode(type);
}

const indexes = new WeakMap<ts.SourceFile, FileIndex>();

export function indexOf(file: ts.SourceFile): FileIndex {
  const known = indexes.get(file);
  if (known) return known;
  const names = new Map<string, Name[]>();
  const quotedNames: string[] = [];
  const listParameters: ts.ParameterDeclaration[] = [];
  const casts: ts.AssertionExpression[] = [];
  const typedVariables: ts.VariableDeclaration[] = [];
  const renamedImports: ts.Identifier[] = [];
  walk(file, (node) => {
    if (ts.isMemberName(node)) {
      addTo(names, node.text, node);
      return false;
    }
    if (ts.isStringLiteralLike(node) && ts.isElementAccessExpression(node.parent)) {
      addTo(names, node.text, node);
      quotedNames.push(node.text);
    } else if (ts.isParameter(node) && (node.dotDotDotToken || mayBeUntypedList(node.type)))
      listParameters.push(node);
    else if (ts.isAssertionExpression(node)) casts.push(node);
    else if (ts.isVariableDeclaration(node) && node.type && node.initializer) typedVariables.push(node);
    else if (ts.isImportClause(node) && node.name) renamedImports.push(node.name);
    else if (ts.isImportSpecifier(node) && node.propertyName) renamedImports.push(node.name);
    return true;
  });
  const index = { names, quotedNames, listParameters, casts, typedVariables, renamedImports };
  indexes.set(file, index);
  return index;
}
