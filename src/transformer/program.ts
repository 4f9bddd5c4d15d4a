import type TS from "typescript";
import { contextOf, type Compiler } from "../analysis/context.js";
import { fingerprintOf } from "./fingerprint.js";
import { isSolutionBuild, type InternalProgram, type InternalSourceFile } from "./internals.js";
import { markDeclarations } from "./mark-declarations.js";
import { guardSolutionBuild } from "./solution-build.js";
import { diagnosticsOf, isOwnSource, sourceTransformer } from "./source-transformer.js";

const VERSION_MARK = "+typed-variadics:";

/** A program reaches us twice if the entry is listed twice, or if another program transformer made it. */
const PATCHED = Symbol.for("typed-variadics/patched");

export function isPatched(program: TS.Program): boolean {
  return PATCHED in program;
}

/**
 * Incremental builds emit a file again when its version changes, and know nothing of the types that its bytes
 * depend on. So the version also gets the file's fingerprint. Returns whether there is one.
 */
function stampVersion(ts: Compiler, program: TS.Program, file: InternalSourceFile): boolean {
  if (file.version === undefined || file.scriptSnapshot || !isOwnSource(program, file)) return false;
  const fingerprint = fingerprintOf(contextOf(ts, program), file);
  // A watcher hands the same file to its next program, with the old fingerprint still on it.
  const [own] = file.version.split(VERSION_MARK);
  file.version = fingerprint ? own + VERSION_MARK + fingerprint : own;
  return fingerprint !== "";
}

/** Our errors then come with the checker's, so `noEmit` shows them and `noEmitOnError` heeds them. */
export function addSemanticDiagnostics(ts: Compiler, program: TS.Program): void {
  const checkers = program.getSemanticDiagnostics.bind(program);
  program.getSemanticDiagnostics = (file, ...rest) => [
    ...checkers(file, ...rest),
    ...diagnosticsOf(ts, program, file),
  ];
}

/** Makes a program report our errors, rewrite what it emits, and emit again what a changed type affects. */
export function patchProgram(ts: Compiler, program: TS.Program): TS.Program {
  if (isPatched(program)) return program;
  const internal = Object.assign(program as InternalProgram, { [PATCHED]: true });
  const bindAndCheckDiagnostics = internal.getBindAndCheckDiagnostics.bind(program);
  const emit = program.emit.bind(program);

  addSemanticDiagnostics(ts, program);
  internal.getBindAndCheckDiagnostics = (file, token) => [
    ...bindAndCheckDiagnostics(file, token),
    ...diagnosticsOf(ts, program, file),
  ];
  program.emit = (file, writeFile, token, onlyDeclarations, custom, ...rest) => {
    const before = [sourceTransformer(ts, program), ...(custom?.before ?? [])];
    const afterDeclarations = [markDeclarations(ts, program), ...(custom?.afterDeclarations ?? [])];
    return emit(file, writeFile, token, onlyDeclarations, { ...custom, before, afterDeclarations }, ...rest);
  };
  const stamped = program.getSourceFiles().filter((file) => stampVersion(ts, program, file));
  if (stamped.length > 0 && isSolutionBuild(program)) guardSolutionBuild(internal);
  return program;
}
