/** A linter that has been quiet for so long is taken to start a new run. */
const PAUSE_MS = 250;
/** An editor asks for a few files at a time, and each must see the last edit. */
const FEW_FILES = 5;

/**
 * Tells when to look for changes on the disk. A linter never says that a run starts, and a look for each file of a
 * long run would take time in the square of the project's size.
 */
export class Batch {
  private readonly paths = new Set<string>();
  private lastUsedAt = 0;

  /** Counts a file, and returns whether others may have changed since the one before. */
  add(path: string): boolean {
    if (this.paths.has(path) || Date.now() - this.lastUsedAt > PAUSE_MS) this.paths.clear();
    return this.paths.add(path).size <= FEW_FILES;
  }

  /** The time that our own rules take is no pause. */
  touch(): void {
    this.lastUsedAt = Date.now();
  }
}
