import { mkdtempSync, realpathSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

/** Gives each run a folder for its installs. Set KEEP_PACKED=1 to look at them afterwards. */
export function setup(project) {
  const root = realpathSync(mkdtempSync(join(tmpdir(), "typed-variadics-")));
  project.provide("packedRoot", root);
  return () => {
    if (!process.env.KEEP_PACKED) rmSync(root, { recursive: true, force: true });
  };
}
