import { existsSync, readFileSync } from "node:fs";
import { isInPackage, SCRIPT, slashed, TYPESCRIPT } from "../../project/disk.js";
import { withInlineMap } from "../../project/outcome.js";
import { Session } from "../../project/session.js";
import { SetupError } from "../../project/setup-error.js";
import { RUNTIME_MODULE } from "../../transformer/edits.js";

export interface Rewritten {
  readonly path: string;
  readonly original: string;
  readonly text: string;
}

let session: Session | undefined;
/** Loading the compiler goes through our own hooks. */
let isBusy = false;

/** Nothing if the file needs no rewrite. Throws its build errors. */
export function rewrittenFile(path: string): Rewritten | undefined {
  const isSource = (isInPackage(slashed(path)) ? TYPESCRIPT : SCRIPT).test(path);
  if (isBusy || !isSource || !existsSync(path)) return undefined;
  // tsx takes its own option from the second variable.
  session ??= new Session(process.env.TYPED_VARIADICS_TSCONFIG ?? process.env.TSX_TSCONFIG_PATH);
  const original = readFileSync(path).toString();
  isBusy = true;
  try {
    session.catchUp();
    const { error, output } = session.transform(original, path);
    if (error) throw new Error(error);
    return output && { path, original, text: withInlineMap(output) };
  } finally {
    isBusy = false;
  }
}

/** What to run, given what the other hooks made of the file. */
export function codeToRun({ path, original, text }: Rewritten, loaded: string): string {
  if (loaded.replace(/^\uFEFF/, "") === original.replace(/^\uFEFF/, "")) return text;
  if (loaded.includes(RUNTIME_MODULE)) return loaded;
  throw new SetupError(
    `another loader compiled ${path} without its rewritten calls. Turn that loader's cache off, or use tsx.`,
  );
}
