import { createRequire } from "node:module";
import { join } from "node:path";
import type { Compiler } from "../analysis/context.js";
import { directCompiler } from "../transformer/direct-compiler.js";

const FIX =
  "Run npm install --save-dev typescript@6. To keep TypeScript 7 beside it, add typescript7@npm:typescript@7.";

function installedVersion(load: NodeJS.Require): string | undefined {
  try {
    return (load("typescript/package.json") as { version: string }).version;
  } catch {
    return undefined;
  }
}

/** The user's own TypeScript, as seen from the first folder that has one. */
export function compilerFor(directories: readonly string[]): Compiler {
  for (const directory of directories) {
    const load = createRequire(join(directory, "package.json"));
    const version = installedVersion(load);
    if (version === undefined) continue;
    if (parseInt(version) < 7) return directCompiler(load("typescript") as Compiler);
    throw new Error(
      `typed-variadics: ${directory} has TypeScript ${version}, and TypeScript 7 runs no transformers. ${FIX}`,
    );
  }
  throw new Error(`typed-variadics: ${directories[0]} has no TypeScript to get types from. ${FIX}`);
}
