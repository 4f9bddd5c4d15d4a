// The lock's own code on one program with many cases, which is far quicker than the command on each.
import { createRequire } from "node:module";
import { join } from "node:path";
import ts from "typescript";
import { changesOf } from "../../src/model/lock/changes.js";
import { parseLock, printLock } from "../../src/model/lock/lock-text.js";
import { settled } from "../../src/model/lock/settled.js";
import { ROOT } from "../support/project.js";

const require = createRequire(import.meta.url);
const { entriesIn } = require(join(ROOT, "dist/cjs/inspection.js"))(require);

export function entriesOf(program, directory, name) {
  return settled(entriesIn(program, program.getSourceFile(join(directory, name)), directory));
}

/** What `--check` finds in the code of `after`, with a lock that was written for `before`. */
export const changesBetween = (before, after) => changesOf(parseLock(printLock(before)), after);

export function expectToCompile(program) {
  const [error] = ts.getPreEmitDiagnostics(program);
  if (error)
    throw new Error(`${error.file?.fileName}: ${ts.flattenDiagnosticMessageText(error.messageText, " ")}`);
}
