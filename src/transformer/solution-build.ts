import type TS from "typescript";
import { UNFINISHED_BUILD, type InternalProgram } from "./internals.js";

// `tsc -b` skips a project, and so never runs us, unless one of its own files or the declarations of a direct
// reference changed. A width may also come from an indirect reference, or from a package.

/** The next `tsc -b` makes the program again. The files' versions then decide what it emits. */
function keepProjectOpen(program: InternalProgram): void {
  let builders: InternalProgram["getBuildInfo"];
  const ours = (): object => ({ ...builders!(), ...UNFINISHED_BUILD });
  Object.defineProperty(program, "getBuildInfo", {
    configurable: true,
    get: () => builders && ours,
    set: (value: typeof builders) => (builders = value),
  });
}

/** `tsc -b --watch` rebuilds the projects whose list of references, this very array, names the changed one. */
function followIndirectReferences(program: TS.Program): void {
  const direct = (program.getProjectReferences() ?? []) as TS.ProjectReference[];
  const reached = new Set(program.getResolvedProjectReferences());
  for (const project of reached) {
    for (const reference of project?.references ?? []) {
      if (!reference || reached.has(reference)) continue;
      reached.add(reference);
      direct.push({ path: reference.sourceFile.fileName });
    }
  }
}

export function guardSolutionBuild(program: InternalProgram): void {
  keepProjectOpen(program);
  if (program.getCompilerOptions().watch) followIndirectReferences(program);
}
