import { createHash } from "node:crypto";
import type TS from "typescript";
import { version } from "../../package.json";
import type { Context } from "../analysis/context.js";
import { planFile } from "../analysis/file.js";
import { rewriteOf } from "./rewrite.js";

function placeOfNode(key: string, value: unknown): unknown {
  return key === "node" ? [(value as TS.Node).pos, (value as TS.Node).end] : value;
}

/**
 * A hash of all that we add to a file or report in it, or "" if that is nothing.
 * Hosts cache a file's output by its text. Ours also depends on types elsewhere, and this stands for those.
 */
export function fingerprintOf(context: Context, file: TS.SourceFile): string {
  const { diagnostics } = planFile(context, file);
  const rewrite = rewriteOf(context, file);
  if (!rewrite && diagnostics.length === 0) return "";
  return createHash("sha256")
    .update(JSON.stringify([version, rewrite, diagnostics], placeOfNode))
    .digest("base64url");
}
