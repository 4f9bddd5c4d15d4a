import { createHash } from "node:crypto";
import type TS from "typescript";
import { version } from "../../package.json";
import { contextOf, type Compiler } from "../analysis/context.js";
import { toCompilerDiagnostic } from "../analysis/diagnostics.js";
import { planFile } from "../analysis/file.js";
import { applyToTree } from "./apply-to-tree.js";
import { rewriteOf } from "./rewrite.js";

// The one place that leans on the compiler's internals: `SourceFile.version` and `getBindAndCheckDiagnostics`.

type DiagnosticsOfFile = (file: TS.SourceFile, token?: TS.CancellationToken) => readonly TS.Diagnostic[];
type VersionedFile = TS.SourceFile & { version?: string };
type InternalProgram = TS.Program & { getBindAndCheckDiagnostics: DiagnosticsOfFile };

const VERSION_MARK = "+typed-variadics:";

function isOwnSource(program: TS.Program, file: TS.SourceFile): boolean {
  return !file.isDeclarationFile && !program.isSourceFileFromExternalLibrary(file);
}

export function diagnosticsOf(ts: Compiler, program: TS.Program, file: TS.SourceFile): TS.Diagnostic[] {
  if (!isOwnSource(program, file)) return [];
  return planFile(contextOf(ts, program), file).diagnostics.map((diagnostic) =>
    toCompilerDiagnostic(ts, diagnostic),
  );
}

export function sourceTransformer(ts: Compiler, program: TS.Program): TS.TransformerFactory<TS.SourceFile> {
  return (transformation) => (file) => {
    const rewrite = rewriteOf(contextOf(ts, program), ts.getOriginalNode(file) as TS.SourceFile);
    return rewrite ? applyToTree(ts, transformation, file, rewrite) : file;
  };
}

/**
 * Incremental builds re-emit a file when its version changes, and know nothing of the types that its bytes
 * depend on. So the version also gets a hash of all that we add to the file.
 */
function stampVersion(ts: Compiler, program: TS.Program, file: VersionedFile): void {
  if (file.version === undefined || !isOwnSource(program, file)) return;
  const rewrite = rewriteOf(contextOf(ts, program), file);
  const [own] = file.version.split(VERSION_MARK);
  const added = JSON.stringify([version, rewrite], (key, value: unknown) =>
    key === "node" ? (value as TS.Node).end : value,
  );
  // A watcher hands the same file to its next program, with the old hash still on it.
  file.version = rewrite ? own + VERSION_MARK + createHash("sha256").update(added).digest("hex") : own;
}

/** Makes a program report our errors with the checker's, and rewrite what it emits. */
export function patchProgram(ts: Compiler, program: TS.Program): TS.Program {
  const internal = program as InternalProgram;
  const semanticDiagnostics = program.getSemanticDiagnostics.bind(program);
  const bindAndCheckDiagnostics = internal.getBindAndCheckDiagnostics.bind(program);
  const emit = program.emit.bind(program);
  const ours = (file: TS.SourceFile | undefined): TS.Diagnostic[] =>
    (file ? [file] : program.getSourceFiles()).flatMap((each) => diagnosticsOf(ts, program, each));

  program.getSemanticDiagnostics = (file, ...rest) => [...semanticDiagnostics(file, ...rest), ...ours(file)];
  internal.getBindAndCheckDiagnostics = (file, token) => [
    ...bindAndCheckDiagnostics(file, token),
    ...ours(file),
  ];
  program.emit = (file, writeFile, token, onlyDeclarations, custom, ...rest) => {
    const before = [sourceTransformer(ts, program), ...(custom?.before ?? [])];
    return emit(file, writeFile, token, onlyDeclarations, { ...custom, before }, ...rest);
  };
  for (const file of program.getSourceFiles()) stampVersion(ts, program, file);
  return program;
}
