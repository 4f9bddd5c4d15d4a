import type TS from "typescript";
import type { Compiler } from "../analysis/context.js";
import { patchProgram } from "./program.js";

/** The ts-patch entry: `{ "transform": "typed-variadics/transformer", "transformProgram": true }`. */
export default function transformer(
  program: TS.Program,
  _host: unknown,
  _config: unknown,
  extras: { ts: Compiler },
): TS.Program {
  return patchProgram(extras.ts, program);
}
