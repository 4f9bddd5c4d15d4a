import { existsSync } from "node:fs";
import { isAbsolute } from "node:path";
import { SCRIPT, slashed } from "./disk.js";
import { UNTOUCHED, type Outcome } from "./outcome.js";
import { Workspace } from "./workspace.js";

/** The file behind a module's id, if it is a script on disk and is not imported as text or as an address. */
export function sourcePathOf(id: string): string | undefined {
  const path = slashed(id.replace(/\?.*/s, ""));
  const isScript = SCRIPT.test(path) && isAbsolute(path) && !id.includes("\0");
  return isScript && !/[?&](raw|url|worker|sharedworker)(&|$)/.test(id) && existsSync(path)
    ? path
    : undefined;
}

function failure(error: string): Outcome {
  return { fingerprint: error, error };
}

/** What one plugin instance has given its bundler, and whether that still holds. */
export class Session {
  readonly workspace: Workspace;
  private readonly given = new Map<string, string>();
  private readonly announced = new Set<string>();
  private announcedExtent = -1;

  constructor(tsconfig: string | undefined) {
    this.workspace = new Workspace(tsconfig);
  }

  startBuild(): void {
    this.workspace.expire();
    this.announced.clear();
    this.announcedExtent = -1;
  }

  transform(code: string, id: string): Outcome {
    const path = sourcePathOf(id);
    if (!path) return UNTOUCHED;
    const differs = ({ source }: Outcome): boolean =>
      source !== undefined && source !== code.replace(/^\uFEFF/, "");
    // The bundler may have seen an edit that we have not.
    if (differs(this.outcomeOf(path))) this.workspace.expire();
    const outcome = this.give(path);
    if (!outcome.output || !differs(outcome)) return outcome;
    return failure(
      `typed-variadics: another plugin changed ${path} before its calls were rewritten. Put typedVariadics() ` +
        `first, and strip types with a plugin that transforms files, not one that loads them itself.`,
    );
  }

  /** The file's present outcome, which the caller is to pass on to the bundler. */
  give(path: string): Outcome {
    const outcome = this.outcomeOf(path);
    this.given.set(path, outcome.fingerprint);
    return outcome;
  }

  fingerprintOf(path: string): string {
    return this.outcomeOf(path).fingerprint;
  }

  /** The files that need transforming again. Each is returned once for each change. */
  takeStalePaths(): string[] {
    this.workspace.expire();
    const isStale = (path: string): boolean => this.given.get(path) !== this.fingerprintOf(path);
    const stale = [...this.given.keys()].filter((path) => existsSync(path) && isStale(path));
    for (const path of stale) this.give(path);
    return stale;
  }

  /** The files to watch that were not yet returned in this build. Type-only imports are in no bundler's graph. */
  takeWatchFiles(): string[] {
    if (this.announcedExtent === this.workspace.extent) return [];
    this.announcedExtent = this.workspace.extent;
    const added = this.workspace.watchFiles().filter((path) => !this.announced.has(path));
    for (const path of added) this.announced.add(path);
    return added;
  }

  /** A broken tsconfig is an outcome like any other: it fails the module, and the watcher lives on. */
  private outcomeOf(path: string): Outcome {
    try {
      return this.workspace.outcomeOf(path);
    } catch (error) {
      const { message, stack = message } = error as Error;
      return failure(message.startsWith("typed-variadics:") ? message : stack);
    }
  }
}
