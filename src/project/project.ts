import { contextOf, type Compiler } from "../analysis/context.js";
import { readConfig, type Config } from "./config.js";
import { LiveProgram } from "./live-program.js";
import { outcomeOf, UNTOUCHED, type Outcome } from "./outcome.js";

/** One tsconfig file. Its program is made when the first file asks for it. */
export class Project {
  private readonly outcomes = new Map<string, Outcome>();
  /** Files that the bundler brought, and that the configuration neither lists nor reaches. */
  private adopted: string[] = [];
  private live?: LiveProgram;
  config: Config;

  constructor(
    private readonly ts: Compiler,
    private readonly path: string,
    private readonly onConfigRead: (path: string) => void,
  ) {
    this.config = readConfig(ts, path, onConfigRead);
  }

  /** Catches up with the disk. */
  refresh(): void {
    const before = JSON.stringify(this.config.options);
    this.config = readConfig(this.ts, this.path, this.onConfigRead);
    this.adopted = this.adopted.filter((path) => this.ts.sys.fileExists(path));
    if (JSON.stringify(this.config.options) === before) return this.update();
    this.live = undefined;
    this.outcomes.clear();
  }

  get isOpen(): boolean {
    return this.live !== undefined;
  }

  reaches(path: string): boolean {
    return this.open().program.getSourceFile(path) !== undefined;
  }

  adopt(path: string): void {
    this.adopted.push(path);
    this.update();
  }

  outcomeOf(path: string): Outcome {
    let outcome = this.outcomes.get(path);
    if (!outcome) {
      const live = this.open();
      const file = live.program.getSourceFile(path);
      if (!file) return UNTOUCHED;
      live.need(file.fileName);
      outcome = outcomeOf(contextOf(this.ts, live.program), file);
      // Changes are reported under the compiler's spelling of a path, so no other may be remembered.
      if (file.fileName === path) this.outcomes.set(path, outcome);
    }
    return outcome;
  }

  dependencies(): string[] {
    return this.live?.dependencies() ?? [];
  }

  get extent(): number {
    return this.live?.extent ?? 0;
  }

  private open(): LiveProgram {
    return (this.live ??= new LiveProgram(this.ts, this.config.options, this.rootNames()));
  }

  private update(): void {
    const affected = this.live?.update(this.rootNames()) ?? "all";
    if (affected === "all") this.outcomes.clear();
    else for (const path of affected) this.outcomes.delete(path);
  }

  private rootNames(): string[] {
    return [...this.config.rootNames, ...this.adopted];
  }
}
