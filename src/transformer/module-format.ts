import type TS from "typescript";
import type { Compiler } from "../analysis/context.js";

/** An import or an export that is left when the types are gone. */
function isEsmStatement(ts: Compiler, statement: TS.Statement): boolean {
  if (ts.isImportDeclaration(statement)) return !statement.importClause?.isTypeOnly;
  if (ts.isExportDeclaration(statement)) return !statement.isTypeOnly;
  if (ts.isInterfaceDeclaration(statement) || ts.isTypeAliasDeclaration(statement)) return false;
  const modifiers = ts.canHaveModifiers(statement) ? ts.getModifiers(statement) : undefined;
  const isExported = modifiers?.some(({ kind }) => kind === ts.SyntaxKind.ExportKeyword) ?? false;
  return isExported || ts.isExportAssignment(statement);
}

/** Bundlers go by a file's syntax, and an added `import` would take `module.exports` away from this one. */
export function isCommonJs(ts: Compiler, { fileName, statements, text }: TS.SourceFile): boolean {
  if (statements.some((statement) => ts.isExportAssignment(statement) && statement.isExportEquals))
    return true;
  if (/\.m[jt]s$/.test(fileName) || statements.some((statement) => isEsmStatement(ts, statement)))
    return false;
  return /\.c[jt]s$/.test(fileName) || /\brequire\s*\(|\bexports\s*[.=[]/.test(text);
}
