import { realpathSync, statSync } from "node:fs";

export const TYPESCRIPT = /\.[cm]?tsx?$/;
export const SCRIPT = /\.[cm]?[jt]sx?$/;
export const COMPONENT_EXTENSIONS = ["vue", "svelte"];
export const COMPONENT = new RegExp(`\\.(${COMPONENT_EXTENSIONS.join("|")})$`);
/** What a host should hand over. */
export const SOURCE = new RegExp(`${SCRIPT.source}|${COMPONENT.source}`);

function stampOf(path: string): string | undefined {
  try {
    const stats = statSync(path, { throwIfNoEntry: false });
    if (!stats) return undefined;
    return stats.isDirectory() ? "directory" : `${stats.ino} ${stats.size} ${stats.mtimeMs} ${stats.ctimeMs}`;
  } catch {
    // A path through a file, or one that we may not read, is as good as missing.
    return undefined;
  }
}

/** The paths that were read or looked for. Asking the disk is the one way to see changes that all hosts share. */
export class DiskRecord {
  private readonly stamps = new Map<string, string | undefined>();

  /** Call it before reading, so that a write in between counts as a change. */
  note(path: string): void {
    if (!this.stamps.has(path)) this.stamps.set(path, stampOf(path));
  }

  /** The paths that changed, came or went since the last call. */
  takeChanges(): string[] {
    return [...this.stamps].flatMap(([path, before]) => {
      const now = stampOf(path);
      this.stamps.set(path, now);
      return now === before ? [] : [path];
    });
  }

  paths(): string[] {
    return [...this.stamps.keys()];
  }

  /** The paths that were there when last asked for. */
  presentPaths(): string[] {
    return [...this.stamps].flatMap(([path, stamp]) => (stamp === undefined ? [] : [path]));
  }

  get size(): number {
    return this.stamps.size;
  }
}

/** TypeScript writes paths with forward slashes everywhere. */
export function slashed(path: string): string {
  return path.replaceAll("\\", "/");
}

export function realPathOf(path: string): string {
  return slashed(realpathSync.native(path));
}

export function isInPackage(path: string): boolean {
  return path.includes("/node_modules/");
}
