// The parts of the command that import "typescript": see ../compiler-bound.ts.
export { entriesIn } from "../../project/packets/entries.js";
export { lintFile } from "./check/linter.js";
