import {
  accessSync,
  chmodSync,
  chownSync,
  constants,
  existsSync,
  readFileSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { dirname } from "node:path";
import { SetupError } from "../../../project/setup-error.js";

type Encoding = (text: string) => Buffer;

const BOM = "\uFEFF";

/** Those that the compiler reads. It leaves the byte order mark out of a file's text. */
const ENCODINGS: readonly Encoding[] = [
  (text) => Buffer.from(text),
  (text) => Buffer.from(BOM + text),
  (text) => Buffer.from(BOM + text, "utf16le"),
  (text) => Buffer.from(BOM + text, "utf16le").swap16(),
];

/** None if the file does not hold this text, or has bytes that reading lost, as Latin-1 has. */
function encodingOf(path: string, text: string): Encoding | undefined {
  const bytes = readFileSync(path);
  return ENCODINGS.find((encode) => encode(text).equals(bytes));
}

/** The mode is asked too, since root may write a file that is meant to be read-only. */
function isWritable(path: string): boolean {
  try {
    accessSync(path, constants.W_OK);
    return (statSync(path).mode & 0o222) !== 0;
  } catch {
    return false;
  }
}

/** Why the file that holds `text` cannot be replaced. */
export function obstacleToRewrite(path: string, text: string): string | undefined {
  if (!isWritable(path)) return "is read-only";
  if (!isWritable(dirname(path))) return "is in a read-only folder";
  return encodingOf(path, text) ? undefined : "is neither UTF-8 nor UTF-16";
}

export interface Rewrite {
  readonly path: string;
  readonly before: string;
  readonly after: string;
}

/** Writes a file that can take the place of `path`, with its mode and owner. */
function writeStandIn(standIn: string, path: string, bytes: Buffer): void {
  const { mode, uid, gid } = statSync(path);
  writeFileSync(standIn, bytes, { mode });
  if (process.getuid?.() === 0) chownSync(standIn, uid, gid);
  chmodSync(standIn, mode);
}

/** Writes all of the files or none. Each is complete on the disk before the first takes its place. */
export function rewriteAll(rewrites: readonly Rewrite[]): void {
  const standInOf = (path: string): string => `${path}.${process.pid}.fixed`;
  const replaced: { path: string; bytes: Buffer }[] = [];
  try {
    const originals = rewrites.map(({ path, before, after }) => {
      const encode = encodingOf(path, before);
      if (!encode) throw new Error(`${path} changed in the meantime`);
      writeStandIn(standInOf(path), path, encode(after));
      return { path, bytes: encode(before) };
    });
    for (const original of originals) {
      renameSync(standInOf(original.path), original.path);
      replaced.push(original);
    }
  } catch (error) {
    for (const standIn of rewrites.map(({ path }) => standInOf(path)).filter(existsSync)) rmSync(standIn);
    for (const { path, bytes } of replaced) writeFileSync(path, bytes);
    throw new SetupError(`cannot write the fixes, so no file was changed: ${(error as Error).message}`);
  }
}
