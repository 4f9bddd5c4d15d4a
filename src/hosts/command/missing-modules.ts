import { problemAt, type Shown } from "./problems.js";
import type { Source } from "./sources.js";

/** The imports that the compiler cannot resolve. Every type that comes from one is `any`. */
export function missingModulesOf({ context: { ts, checker }, file }: Source): Shown[] {
  return file.statements.flatMap((statement) => {
    const takesNames = ts.isImportDeclaration(statement) && statement.importClause;
    const name = takesNames || ts.isExportDeclaration(statement) ? statement.moduleSpecifier : undefined;
    if (!name || checker.getSymbolAtLocation(name)) return [];
    const message = `Cannot find the module ${name.getText(file)} or its types. Install or build it, or correct the path.`;
    return problemAt(ts, file, { rule: "TS2307", message, start: name.getStart(file), end: name.end });
  });
}
