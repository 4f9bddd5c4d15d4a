import { contextOf, type Compiler, type Context } from "../analysis/context.js";
import type { Config, Configs } from "./config.js";
import { LiveProgram, type ProgramInputs } from "./live-program.js";
import { outcomeOf, UNTOUCHED, type Outcome } from "./outcome.js";

/** One tsconfig file. Its program is made when the first file asks for it. */
export class Project {
  private readonly outcomes = new Map<string, Outcome>();
  /** Files that the host brought, and that the configuration neither lists nor reaches. */
  private adopted: string[] = [];
  private live?: LiveProgram;
  config: Config;

  constructor(
    readonly ts: Compiler,
    readonly path: string,
    private readonly configs: Configs,
  ) {
    this.config = configs.get(ts, path);
  }

  /** Catches up with the disk. */
  refresh(): void {
    const before = JSON.stringify(this.config.commandLine.options);
    this.config = this.configs.get(this.ts, this.path);
    this.adopted = this.adopted.filter((path) => this.ts.sys.fileExists(path));
    if (JSON.stringify(this.config.commandLine.options) === before) this.update();
    else this.close();
  }

  /** Reads these texts, by path, in place of the files on the disk, until the next call or `close`. */
  overlay(texts: ReadonlyMap<string, string>): void {
    this.open().overlay(texts, () => this.inputs());
    this.outcomes.clear();
  }

  get isOpen(): boolean {
    return this.live !== undefined;
  }

  /** Lets go of the program. */
  close(): void {
    this.live = undefined;
    this.outcomes.clear();
  }

  get context(): Context {
    return contextOf(this.ts, this.open().program);
  }

  reaches(path: string): boolean {
    return this.open().program.getSourceFile(path) !== undefined;
  }

  adopt(paths: readonly string[]): void {
    this.adopted = [...new Set([...this.adopted, ...paths])];
    this.update();
  }

  hasAdopted(path: string): boolean {
    return this.adopted.includes(path);
  }

  /** It only refers to other projects. */
  get isSolution(): boolean {
    return this.config.rootNames.size === 0 && this.config.references.length > 0;
  }

  outcomeOf(path: string): Outcome {
    let outcome = this.outcomes.get(path);
    if (!outcome) {
      const live = this.open();
      const file = live.program.getSourceFile(path);
      if (!file) return UNTOUCHED;
      live.need(file.fileName);
      outcome = outcomeOf(this.context, file);
      // Changes are reported under the compiler's spelling of a path, so no other may be remembered.
      if (file.fileName === path) this.outcomes.set(path, outcome);
    }
    return outcome;
  }

  dependencies(): string[] {
    return this.live?.dependencies() ?? [];
  }

  dependenciesOf(path: string): string[] {
    return this.open().dependenciesOf(path);
  }

  get extent(): number {
    return this.live?.extent ?? 0;
  }

  private open(): LiveProgram {
    return (this.live ??= new LiveProgram(this.ts, this.inputs()));
  }

  private update(): void {
    const affected = this.live?.update(this.inputs()) ?? "all";
    if (affected === "all") this.outcomes.clear();
    else for (const path of affected) this.outcomes.delete(path);
  }

  private inputs(): ProgramInputs {
    const { ts, config, configs, adopted } = this;
    return {
      config,
      rootNames: [...config.rootNames, ...adopted],
      referenced: configs.referencedBy(ts, config),
    };
  }
}
