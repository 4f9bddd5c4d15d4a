// The lock's own code on one program with many cases, which is far quicker than the command on each.
import { createRequire } from "node:module";
import { join } from "node:path";
import ts from "typescript";
import { changesOf } from "../../src/model/lock/changes.js";
import { parseLock, printLock } from "../../src/model/lock/lock-text.js";
import { settled } from "../../src/model/lock/settled.js";
import { programOf } from "../rules/lint.js";
import { IMPORTS } from "../support/compile.js";
import { createProject, ROOT } from "../support/project.js";

const require = createRequire(import.meta.url);
const { entriesIn } = require(join(ROOT, "dist/cjs/inspection.js"))(require);

export function entriesOf(program, directory, name, version) {
  return settled(entriesIn(program, program.getSourceFile(join(directory, name)), directory, version));
}

/** What `--check` finds in the code of `after`, with a lock that was written for `before`. */
export const changesBetween = (before, after) => changesOf(parseLock(printLock(before)).entries, after);

function expectToCompile(program) {
  const [error] = ts.getPreEmitDiagnostics(program);
  if (error)
    throw new Error(`${error.file?.fileName}: ${ts.flattenDiagnosticMessageText(error.messageText, " ")}`);
}

/** The entries of each source before and after its edits, which are marked `«old¦new»`. */
export function entriesAroundEdits(sources) {
  return ["$1", "$2"].map((side) => {
    const files = sources.map((code, index) => [
      `case${index}.ts`,
      IMPORTS + code.replace(/«(.*?)¦(.*?)»/gs, side),
    ]);
    const directory = createProject(Object.fromEntries(files));
    const program = programOf(
      directory,
      files.map(([name]) => join(directory, name)),
    );
    expectToCompile(program);
    return files.map(([name]) => entriesOf(program, directory, name));
  });
}
