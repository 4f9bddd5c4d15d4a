import type { CompilerHost, Program } from "typescript";

/** For ts-patch: `{ "transform": "typed-variadics/transformer", "transformProgram": true }`. */
declare function transformer(
  program: Program,
  host: CompilerHost | undefined,
  config: object,
  extras: { ts: typeof import("typescript") },
): Program;

export = transformer;
