import type TS from "typescript";
import { isFinalProgram } from "./internals.js";

// A program transformer that is listed after ours may build a new program without ts-patch. That one is emitted as
// it stands, and we are not called again, so all that can be done is to fail the build afterwards.

interface Entry {
  readonly transform?: string;
  readonly transformProgram?: boolean;
}

/** For each config, the last program that reached us, and the transformers that came after. */
const unconfirmed = new Map<unknown, readonly [TS.Program, string[]]>();

function reportDropped(): void {
  for (const [config, [program, later]] of unconfirmed) {
    if (isFinalProgram(program)) continue;
    console.error(
      `error: ${later.join(" or ")} replaced the program that typed-variadics/transformer had prepared, so no call ` +
        `was rewritten. List typed-variadics/transformer last in compilerOptions.plugins of ${String(config)}.`,
    );
    process.exitCode = 1;
  }
  unconfirmed.clear();
  process.off("exit", reportDropped);
}

export function watchLaterTransformers(program: TS.Program, own: Entry | undefined): void {
  const { plugins = [], configFilePath = "tsconfig.json" } = program.getCompilerOptions();
  const entries = (plugins as Entry[]).filter(({ transformProgram }) => transformProgram);
  const index = entries.findLastIndex(({ transform }) => transform === own?.transform);
  const later = entries.slice(index + 1).map(({ transform }) => String(transform));
  if (index < 0 || later.length === 0) return;
  if (unconfirmed.size === 0) {
    // A single build exits without returning to the event loop, and a watcher never exits.
    process.on("exit", reportDropped);
    setImmediate(reportDropped).unref();
  }
  unconfirmed.set(configFilePath, [program, later]);
}
