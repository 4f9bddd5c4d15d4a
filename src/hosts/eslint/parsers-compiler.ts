import { createRequire } from "node:module";
import { join } from "node:path";
import type TS from "typescript";
import type { Compiler } from "../../analysis/context.js";
import { aliasCommand, compilerFor, versionOf } from "../../project/compiler.js";

/** By the prototype of their files, which each copy of TypeScript has for itself. */
const compilers = new WeakMap<object, Compiler>();

function loadedCompilers(): Compiler[] {
  return Object.entries(createRequire(__filename).cache)
    .filter(([path]) => /[\\/](typescript|tsserverlibrary)\.js$/.test(path))
    .map(([, module]) => module?.exports as Partial<Compiler> | undefined)
    .filter((exported): exported is Compiler => typeof exported?.createSourceFile === "function");
}

const samples = new WeakMap<Compiler, TS.SourceFile>();

export function isMadeBy(ts: Compiler, file: TS.SourceFile): boolean {
  if (!samples.has(ts)) samples.set(ts, ts.createSourceFile("empty.ts", "", ts.ScriptTarget.Latest));
  return Object.getPrototypeOf(samples.get(ts)) === Object.getPrototypeOf(file);
}

/** The parser does not say which TypeScript it uses, and a workspace may hold several. */
export function compilerOf(file: TS.SourceFile, directory: string): Compiler {
  const prototype = Object.getPrototypeOf(file) as object;
  if (!compilers.has(prototype)) {
    const loaded = loadedCompilers();
    const maker = loaded.find((ts) => isMadeBy(ts, file));
    // The parser's native backend makes nodes of its own, in the likeness of version 6's.
    const model = loaded.find(({ version }) => version.startsWith("6."));
    compilers.set(prototype, maker ?? model ?? compilerFor([directory, __dirname]));
  }
  return compilers.get(prototype)!;
}

/** The version of TypeScript that typescript-eslint gets in `directory`, if it is installed there. */
function parsersVersion(directory: string): string | undefined {
  const project = createRequire(join(directory, "package.json"));
  const parser = ["typescript-eslint", "@typescript-eslint/parser"].find((name) => versionOf(project, name));
  return parser && versionOf(createRequire(project.resolve(`${parser}/package.json`)), "typescript");
}

/** typescript-eslint throws when it is loaded on TypeScript 7, and knows nothing of our way out. */
export function warnOfLaterCompiler(directory: string): void {
  const version = parsersVersion(directory);
  if (version === undefined || parseInt(version) < 7) return;
  console.warn(
    `typed-variadics: typescript-eslint does not run on TypeScript ${version}, but our rules do. Uninstall it, ` +
      `use configs.standalone in eslint.config.js, and add the compiler that they read types with:\n\n  ${aliasCommand()}\n`,
  );
}
