import type TS from "typescript";
import type { Compiler } from "../analysis/context.js";
import type { InternalSourceFile } from "./internals.js";
import { addSemanticDiagnostics, isPatched } from "./program.js";
import { diagnosticsOf, sourceTransformer } from "./source-transformer.js";

/** What ts-patch gives to an entry without `transformProgram`. */
export interface SourceExtras {
  readonly ts: Compiler;
  readonly addDiagnostic: (diagnostic: TS.Diagnostic) => unknown;
}

const reported = new WeakSet<TS.Program>();

function reusesOutput(program: TS.Program): boolean {
  return program.getSourceFiles().some((file: InternalSourceFile) => file.version !== undefined);
}

/** Without `transformProgram` we are called only for what is emitted, which is enough if that is everything. */
export function fullBuildTransformer(
  program: TS.Program,
  { ts, addDiagnostic }: SourceExtras,
): TS.TransformerFactory<TS.SourceFile> {
  if (isPatched(program)) return () => (file) => file;
  // A diagnostic would not do: the build would record its output as good, and the next one would pass.
  if (reusesOutput(program)) {
    throw new Error(
      `typed-variadics: this build reuses earlier output (incremental, composite, --watch or -b), so it would ` +
        `keep old bytes after a type changes. Add "transformProgram": true to the typed-variadics/transformer ` +
        `entry in ${(program.getCompilerOptions().configFilePath as string | undefined) ?? "tsconfig.json"}.`,
    );
  }
  if (!reported.has(program)) {
    reported.add(program);
    // tsc has asked for its diagnostics by now. Only `noEmitOnError` asks again.
    for (const diagnostic of diagnosticsOf(ts, program)) addDiagnostic(diagnostic);
    addSemanticDiagnostics(ts, program);
  }
  return sourceTransformer(ts, program);
}
