import { existsSync, statSync } from "node:fs";
import { isAbsolute } from "node:path";
import { COMPONENT, isInPackage, SCRIPT, slashed, SOURCE } from "./disk.js";
import { UNTOUCHED, type Outcome } from "./outcome.js";
import { SetupError } from "./setup-error.js";
import { Workspace } from "./workspace.js";

/** The file behind a module's id, if it is a source on disk and is not imported as text or as an address. */
export function sourcePathOf(id: string): string | undefined {
  const path = slashed(id.replace(/\?.*/s, ""));
  const isSource = SOURCE.test(path) && isAbsolute(path) && !id.includes("\0");
  return isSource && !/[?&](raw|url|worker|sharedworker)(&|$)/.test(id) && existsSync(path)
    ? path
    : undefined;
}

function failure(error: string): Outcome {
  return { fingerprint: error, error };
}

/** A broken tsconfig is an outcome like any other: it fails the module, and the watcher lives on. */
function attempt(work: () => Outcome): Outcome {
  try {
    return work();
  } catch (error) {
    const { message, stack = message } = error as Error;
    return failure(error instanceof SetupError ? message : stack);
  }
}

/** A host that has been quiet for so long is taken to start a new build. */
const PAUSE_MS = 250;
/** File times come from a coarser clock than `Date.now`. */
const CLOCK_SLACK_MS = 20;

/** What one plugin instance has given its bundler, and whether that still holds. */
export class Session {
  readonly workspace: Workspace;
  private readonly given = new Map<string, string>();
  private readonly announced = new Set<string>();
  private announcedExtent = -1;
  private startedAt = 0;
  private lastUsedAt = 0;

  constructor(tsconfig: string | undefined) {
    this.workspace = new Workspace(tsconfig);
  }

  startBuild(): void {
    this.workspace.expire();
    this.announced.clear();
    this.announcedExtent = -1;
    this.startedAt = Date.now();
  }

  /** For hosts that never say when a build starts. `dependencies` are looked at even without a pause. */
  catchUp(dependencies: () => readonly string[] = () => []): void {
    const isNewer = (path: string): boolean =>
      (statSync(path, { throwIfNoEntry: false })?.ctimeMs ?? Infinity) > this.startedAt - CLOCK_SLACK_MS;
    if (Date.now() - this.lastUsedAt > PAUSE_MS || dependencies().some(isNewer)) this.startBuild();
  }

  transform(code: string, id: string): Outcome {
    const path = sourcePathOf(id);
    const outcome = path ? this.transformSource(code, path, id) : UNTOUCHED;
    this.lastUsedAt = Date.now();
    return outcome;
  }

  /** For JavaScript that is in no project, such as what another plugin made of its own kind of file. */
  checkLooseCode(code: string, path: string): Outcome {
    return attempt(() => {
      const error = this.workspace.errorInLooseCode(path, code);
      return error ? failure(error) : UNTOUCHED;
    });
  }

  /** The file's present outcome, which the caller is to pass on to the bundler. */
  give(path: string): Outcome {
    const outcome = this.outcomeOf(path);
    // Packages bring thousands of files that are in no program, and each one here is looked at after every edit.
    if (outcome !== UNTOUCHED || !isInPackage(path)) this.given.set(path, outcome.fingerprint);
    return outcome;
  }

  fingerprintOf(path: string): string {
    return this.outcomeOf(path).fingerprint;
  }

  /** The files that one file's outcome depends on. */
  dependenciesOf(path: string): string[] {
    try {
      return this.workspace.dependenciesOf(path);
    } catch (error) {
      if (error instanceof SetupError) return this.workspace.watchFiles();
      throw error;
    }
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

  private transformSource(code: string, path: string, id: string): Outcome {
    const differs = ({ source }: Outcome): boolean =>
      source !== undefined && source !== code.replace(/^\uFEFF/, "");
    // A framework's plugin asks for each part of a component by a query, and takes it from the rewritten whole.
    if (COMPONENT.test(path) && /[?&]type=/.test(id) && differs(this.outcomeOf(path))) return UNTOUCHED;
    // The bundler may have seen an edit that we have not.
    if (differs(this.outcomeOf(path))) this.workspace.expire();
    const outcome = this.give(path);
    if (outcome === UNTOUCHED && SCRIPT.test(path)) return this.checkLooseCode(code, path);
    if (!outcome.output || !differs(outcome)) return outcome;
    return failure(
      `typed-variadics: another plugin changed ${path} before its calls were rewritten. Put typedVariadics() ` +
        `first, and strip types with a plugin that transforms files, not one that loads them itself.`,
    );
  }

  private outcomeOf(path: string): Outcome {
    return attempt(() => this.workspace.outcomeOf(path));
  }
}
