import type TS from "typescript";
import { contextOf, type Compiler } from "../analysis/context.js";
import { toCompilerDiagnostic } from "../analysis/diagnostics.js";
import { planFile } from "../analysis/file.js";
import { applyToTree } from "./apply-to-tree.js";
import { rewriteOf } from "./rewrite.js";

/** A file that the compiler emits. */
export function isOwnSource(program: TS.Program, file: TS.SourceFile): boolean {
  return !file.isDeclarationFile && !program.isSourceFileFromExternalLibrary(file);
}

/** Our errors in one file, or in all that the compiler emits. */
export function diagnosticsOf(
  ts: Compiler,
  program: TS.Program,
  file?: TS.SourceFile,
): TS.DiagnosticWithLocation[] {
  return (file ? [file] : program.getSourceFiles())
    .filter((each) => isOwnSource(program, each))
    .flatMap((each) => planFile(contextOf(ts, program), each).diagnostics)
    .map((diagnostic) => toCompilerDiagnostic(ts, diagnostic));
}

/** `transpileModule` makes a program of one file, in which every import is `any`. */
export function isTranspileOnly(program: TS.Program): boolean {
  const { noResolve, noLib } = program.getCompilerOptions();
  return noResolve === true && (noLib === true || program.getSourceFiles().length === 1);
}

function refuseWithoutTypes(file: TS.SourceFile): TS.SourceFile {
  // Tools also transpile their own configuration files with the project's options, and those do no harm.
  if (!/["']typed-variadics["']/.test(file.text)) return file;
  throw new Error(
    `typed-variadics: ${file.fileName} is compiled on its own, with no type information, so its calls cannot ` +
      `be rewritten. Turn off the tool's transpile-only mode, or use the typed-variadics plugin for your ` +
      `bundler in place of the entry in compilerOptions.plugins.`,
  );
}

export function sourceTransformer(ts: Compiler, program: TS.Program): TS.TransformerFactory<TS.SourceFile> {
  if (isTranspileOnly(program)) return () => refuseWithoutTypes;
  return (transformation) => (file) => {
    const rewrite = rewriteOf(contextOf(ts, program), ts.getOriginalNode(file) as TS.SourceFile);
    return rewrite ? applyToTree(ts, transformation, file, rewrite) : file;
  };
}
