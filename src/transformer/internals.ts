import type TS from "typescript";

// All that the transformer knows of the compiler's internals. test/hosts/ runs each against the real tspc.

export interface InternalSourceFile extends TS.SourceFile {
  /** Set by hosts that reuse earlier output: they compile a file again when this changes. */
  version?: string;
  /** Set by a language service, which takes a version that is not its own as a reason to parse again. */
  readonly scriptSnapshot?: unknown;
}

export interface InternalProgram extends TS.Program {
  /** What incremental builds call in place of `getSemanticDiagnostics`. */
  getBindAndCheckDiagnostics(file: TS.SourceFile, token?: TS.CancellationToken): readonly TS.Diagnostic[];
  /** Gives the content of the .tsbuildinfo file. The builder sets it, after the program is made. */
  getBuildInfo?: () => object;
}

/** Whether `tsc -b` made the program. */
export function isSolutionBuild(program: TS.Program): boolean {
  return program.getCompilerOptions().tscBuild === true;
}

/** Fields of a .tsbuildinfo file that make `tsc -b` open the project. The second also counts under `noCheck`. */
export const UNFINISHED_BUILD = { checkPending: true, pendingEmit: false };

/** ts-patch marks the program that the last program transformer returns. */
export function isFinalProgram(program: TS.Program): boolean {
  return "originalEmit" in program;
}
