import type TS from "typescript";
import { version } from "../../package.json";
import type { Compiler } from "../analysis/context.js";
import { directCompiler } from "./direct-compiler.js";
import { fullBuildTransformer, type SourceExtras } from "./full-build.js";
import { watchLaterTransformers } from "./later-transformers.js";
import { patchProgram } from "./program.js";
import { jestTransformer } from "./ts-jest.js";

/**
 * ts-patch passes `(program, host, config, extras)` if the entry has `"transformProgram": true`,
 * and `(program, config, extras)` if not.
 */
function typedVariadics(
  program: TS.Program,
  _hostOrConfig?: unknown,
  configOrExtras?: Partial<SourceExtras>,
  programExtras?: { ts: Compiler },
): TS.Program | TS.TransformerFactory<TS.SourceFile> {
  if (programExtras) {
    watchLaterTransformers(program, configOrExtras as object);
    return patchProgram(directCompiler(programExtras.ts), program);
  }
  if (configOrExtras?.ts && configOrExtras.addDiagnostic)
    return fullBuildTransformer(program, configOrExtras as SourceExtras);
  throw new Error(
    `typed-variadics/transformer was not called by ts-patch. List it in compilerOptions.plugins as ` +
      `{ "transform": "typed-variadics/transformer", "transformProgram": true } and build with tspc. ` +
      `In a bundler, use typed-variadics/vite, /rollup, /esbuild or /webpack.`,
  );
}

// ts-jest reads `name`, `version` and `factory`.
export default Object.assign(typedVariadics, { version, factory: jestTransformer });
