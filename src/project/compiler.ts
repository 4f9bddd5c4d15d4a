import { createRequire } from "node:module";
import { join } from "node:path";
import type { Compiler } from "../analysis/context.js";
import { directCompiler } from "../transformer/direct-compiler.js";
import { SetupError } from "./setup-error.js";

/** TypeScript 6 under another name, which leaves the project its own `tsc`. */
const ALIAS = "typescript6";

const standIns = new WeakSet<Compiler>();

/** Whether the project is written for a later TypeScript than `ts`. */
export function standsInForLater(ts: Compiler): boolean {
  return standIns.has(ts);
}

export function versionOf(load: NodeJS.Require, name: string): string | undefined {
  try {
    return (load(`${name}/package.json`) as { version: string }).version;
  } catch {
    return undefined;
  }
}

/** Whether version 6 reads a file of a project whose own TypeScript is 5 or earlier. */
export function isWrittenForEarlier(ts: Compiler, path: string): boolean {
  return parseInt(ts.version) >= 6 && parseInt(versionOf(createRequire(path), "typescript") ?? "6") < 6;
}

export function isSupported(version: string | undefined): boolean {
  return version !== undefined && /^(5\.9|6)\./.test(version);
}

/** In the words of the package manager that started this process. */
function installCommand(specifier: string): string {
  const manager = /^(pnpm|yarn|bun)\//.exec(process.env.npm_config_user_agent ?? "")?.[1];
  return `${manager ? `${manager} add` : "npm install"} -D ${specifier}`;
}

export function aliasCommand(): string {
  const command = installCommand(`${ALIAS}@npm:typescript@6`);
  // npm gives the name `tsc` to the package that it linked last.
  return command.startsWith("npm") ? `${command} && npm rebuild typescript` : command;
}

/** The user's own TypeScript, or else the alias, as seen from the first folder that has either. */
export function compilerFor(directories: readonly string[]): Compiler {
  let unsupported: string | undefined;
  for (const directory of directories) {
    const load = createRequire(join(directory, "package.json"));
    const version = versionOf(load, "typescript");
    if (isSupported(version)) return directCompiler(load("typescript") as Compiler);
    if (isSupported(versionOf(load, ALIAS))) {
      const ts = directCompiler(load(ALIAS) as Compiler);
      standIns.add(ts);
      return ts;
    }
    if (version) unsupported ??= `${directory} has TypeScript ${version}`;
  }
  throw new SetupError(
    unsupported
      ? `${unsupported}, and this package reads types through TypeScript 6. Add it beside yours:\n\n  ${aliasCommand()}\n`
      : `${directories[0]} has no TypeScript to get types from. Add it:\n\n  ${installCommand("typescript@6")}\n`,
  );
}
