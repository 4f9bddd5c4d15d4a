// Reads the sets of labels, and checks them against the checkouts.
import { execFileSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import ts from "typescript";
import { placeOf } from "./candidates.js";
import { isProduct } from "./program.js";

export const SETS = ["unseen", "second", "fitted", "tuning"];
export const BOUNDARY_KINDS = ["parse", "listener", "request", "number"];

export function fail(message) {
  console.error(message);
  process.exit(2);
}

/** npm runs a script in the package's folder, and paths are meant from where it was called. */
export const fromCaller = (path) => resolve(process.env.INIT_CWD ?? "", path);

export function parseBoundary(label) {
  const [, kind, path, line] = /^(\w+) (.+):(\d+)$/.exec(label) ?? [];
  if (!BOUNDARY_KINDS.includes(kind))
    fail(`The label "${label}" must be "kind path:line", with a kind of ${BOUNDARY_KINDS.join(", ")}.`);
  return { label, kind, path, line: Number(line) };
}

/** A set is a JSON file of `{ "owner/name": { commit, folder?, builders?, boundaries? } }`. */
export function readSet(set, checkouts) {
  const path = SETS.includes(set) ? fileURLToPath(new URL(`${set}.json`, import.meta.url)) : fromCaller(set);
  if (!existsSync(path)) fail(`--set takes ${SETS.join(", ")} or the path of a file like theirs, not ${set}`);
  return Object.entries(JSON.parse(readFileSync(path, "utf8"))).map(([name, labels]) =>
    repositoryAt(checkouts, name, labels),
  );
}

/** Labels are relative to `directory`, which is the checkout unless they cover only one `folder` of it. */
export function repositoryAt(checkouts, name, labels) {
  const checkout = join(checkouts, name);
  return { name, labels, checkout, directory: join(checkout, labels.folder ?? "") };
}

export function commitOf(checkout) {
  if (!existsSync(join(checkout, ".git"))) return undefined;
  return execFileSync("git", ["-C", checkout, "rev-parse", "HEAD"], { encoding: "utf8" }).trim();
}

export function requireCheckouts(repositories) {
  const commands = repositories.flatMap(({ name, checkout, labels: { commit } }) => {
    const found = commitOf(checkout);
    const clone = found ? [] : [`git clone https://github.com/${name} ${checkout}`];
    return found === commit ? [] : [...clone, `git -C ${checkout} checkout ${commit}`];
  });
  if (commands.length > 0)
    fail(`Some checkouts are missing or at another commit. Run:\n\n${commands.join("\n")}`);
}

export const pathOfBuilder = (label) => label.replace(/:\d+:\d+$/, "");

/** The labels that no report could match, since they point at no parameter or no code. */
export function strayLabelsOf({ directory, labels: { builders = [], boundaries = [] } }) {
  const pointsAt = (path, isMeant) => {
    const text = isProduct(path) && ts.sys.readFile(join(directory, path));
    if (!text) return false;
    const file = ts.createSourceFile(path, text, ts.ScriptTarget.Latest, true);
    const visit = (node) => isMeant(node, placeOf(path, file, node.getStart())) || node.forEachChild(visit);
    return !file.isDeclarationFile && file.statements.some(visit);
  };
  return [
    ...builders.filter(
      (label) => !pointsAt(pathOfBuilder(label), (node, place) => ts.isParameter(node) && place === label),
    ),
    ...boundaries.filter((label) => {
      const { path, line } = parseBoundary(label);
      return !pointsAt(path, (_, place) => place.startsWith(`${path}:${line}:`));
    }),
  ];
}
