import type TS from "typescript";
import type { Context } from "../../../analysis/context.js";
import { walk } from "../../../analysis/syntax.js";
import { isInPackage } from "../../../project/disk.js";
import { ImportGraph } from "../../../project/import-graph.js";
import { isGlobal } from "../../../project/live-program.js";
import { buildErrorsOf } from "../../../project/outcome.js";
import { touches, type Span } from "./text-edits.js";

// A project may have errors before it is fixed, so only those that an edit adds count.

function perContext<T>(compute: (context: Context) => T): (context: Context) => T {
  const known = new WeakMap<Context, T>();
  return (context) => known.get(context) ?? known.set(context, compute(context)).get(context)!;
}

function userFilesOf({ program }: Context): TS.SourceFile[] {
  return program
    .getSourceFiles()
    .filter((file) => !isInPackage(file.fileName) && !program.isSourceFileDefaultLibrary(file));
}

const importGraphOf = perContext((context) => {
  const { ts, checker } = context;
  const graph = new ImportGraph();
  const mayNameModule = ({ parent }: TS.Node): boolean =>
    ts.isImportDeclaration(parent) ||
    ts.isExportDeclaration(parent) ||
    ts.isExternalModuleReference(parent) ||
    ts.isImportTypeNode(parent.parent) ||
    (ts.isCallExpression(parent) && /^(import|require)$/.test(parent.expression.getText()));
  for (const file of userFilesOf(context)) {
    walk(file, (node) => {
      const module = ts.isStringLiteralLike(node) && mayNameModule(node) && checker.getSymbolAtLocation(node);
      for (const declaration of (module && module.declarations) || [])
        graph.add(file.fileName, declaration.getSourceFile().fileName);
      return true;
    });
  }
  return graph;
});

/** The files in which an edit of `edited` could cause an error. */
export function filesAffectedBy(context: Context, edited: readonly string[]): string[] {
  const { ts, program } = context;
  const paths = [
    ...importGraphOf(context).withImporters(edited.filter((path) => program.getSourceFile(path))),
  ];
  const reachesAll = paths.some((path) => isGlobal(ts, program.getSourceFile(path)!));
  // JavaScript may also import types in its comments.
  const others = userFilesOf(context).filter(
    ({ flags }) => reachesAll || flags & ts.NodeFlags.JavaScriptFile,
  );
  return paths.length === 0 ? [] : [...new Set([...paths, ...others.map(({ fileName }) => fileName)])];
}

const knownErrorsOf = perContext(() => new Map<string, readonly TS.Diagnostic[]>());

function errorsIn(context: Context, path: string): readonly TS.Diagnostic[] {
  const { program } = context;
  const file = program.getSourceFile(path);
  const known = knownErrorsOf(context);
  if (file && !known.has(path)) {
    const { declaration, composite } = program.getCompilerOptions();
    known.set(path, [
      ...program.getSyntacticDiagnostics(file),
      ...program.getSemanticDiagnostics(file),
      ...(declaration || composite ? program.getDeclarationDiagnostics(file) : []),
      ...(file.isDeclarationFile ? [] : buildErrorsOf(context, file)),
    ]);
  }
  return known.get(path) ?? [];
}

/** "Cannot find name" has a second code for the first few in a program, which get a "Did you mean". */
const kindOf = ({ code }: TS.Diagnostic): number => (code === 2552 ? 2304 : code);

/** The type errors and build errors of one file that have no match of their kind at their former place. */
export function newErrorsIn(
  path: string,
  before: Context,
  after: Context,
  originOf: (position: number) => Span,
): TS.Diagnostic[] {
  const errors = errorsIn(after, path);
  const unmatched = new Set(errors.length > 0 ? errorsIn(before, path) : []);
  return errors.filter((error) => {
    const origin = originOf(error.start ?? 0);
    const match = [...unmatched].find(
      (old) =>
        kindOf(old) === kindOf(error) && touches(origin, { start: old.start ?? 0, end: old.start ?? 0 }),
    );
    return !match || !unmatched.delete(match);
  });
}
