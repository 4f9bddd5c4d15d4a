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

/**
 * Whether the compiler's output for a file is CommonJS. An `import` would then stay as it is under `module: preserve`,
 * and elsewhere would need a helper, which `importHelpers` takes from a package that may not be installed.
 */
export function emitsRequire(ts: Compiler, file: TS.SourceFile, { module }: TS.CompilerOptions): boolean {
  const { ModuleKind } = ts;
  if (!ts.isExternalModule(file)) return true;
  if (module === ModuleKind.Preserve) return isCommonJs(ts, file);
  if (module === ModuleKind.CommonJS) return !/\.m[jt]s$/.test(file.fileName);
  const isNode = module !== undefined && module >= ModuleKind.Node16 && module <= ModuleKind.NodeNext;
  return isNode && file.impliedNodeFormat === ModuleKind.CommonJS;
}
