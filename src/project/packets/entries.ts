import { relative } from "node:path";
import ts from "typescript";
import { contextOf } from "../../analysis/context.js";
import type { Entry, LockVersion, Place } from "../../model/lock/wire-type.js";
import { slashed } from "../disk.js";
import { branchesTo } from "./branches.js";
import { heldIn, type Held } from "./held.js";

export type FoundEntry = Entry &
  Omit<Held, "event" | "choice"> & {
    /** Tells apart two calls with one text. */
    readonly id: string;
  };

const LONGEST_TEXT = 100;

/** `Link.send`: the names of the classes and functions around a node. */
function ownerOf(node: ts.Node): string {
  const names: string[] = [];
  for (let outer = node.parent; outer; outer = outer.parent) {
    const name =
      ts.isFunctionLike(outer) || ts.isClassLike(outer) ? ts.getNameOfDeclaration(outer) : undefined;
    if (name && ts.isMemberName(name)) names.unshift(name.text);
  }
  return names.join(".");
}

function oneLine(code: string): string {
  const text = code
    .replace(/\s+/g, " ")
    .replace(/([([]) /g, "$1")
    .replace(/,? ([)\]])/g, "$1");
  return [...text].length > LONGEST_TEXT ? `${[...text].slice(0, LONGEST_TEXT - 3).join("")}...` : text;
}

function placeOf({ node, event, packet, choice = node }: Held, directory: string): Place {
  const path = slashed(relative(directory, node.getSourceFile().fileName));
  const own = branchesTo(node);
  const branches = [...own, ...branchesTo(choice).filter((branch) => !own.includes(branch))];
  return {
    file: path.replace(/^.*\/(?=node_modules\/)/, ""),
    owner: ownerOf(node),
    call: oneLine(node.getText()) + (event === undefined ? "" : ` for ${event}`),
    branch: packet.direction === "use" ? "" : branches.map(oneLine).join(", "),
  };
}

/** Such a call takes what the inner branches leave, so its own branch does not say which values it has. */
function isFallback({ owner, call, branch }: Place, places: readonly Place[]): boolean {
  return places.some(
    (other) => other.call === call && other.owner === owner && other.branch?.startsWith(`${branch}, `),
  );
}

/** What a lock of `version` holds for one file's calls, with paths from `directory`. It may be in other files. */
export function entriesIn(
  program: ts.Program,
  file: ts.SourceFile,
  directory: string,
  version: LockVersion = 2,
): FoundEntry[] {
  const found = heldIn(contextOf(ts, program), file, version);
  const places = found.map((each) => placeOf(each, directory));
  return found.map(({ packet, node, through, awaits }, index) => {
    const own = places[index]!;
    const place = own.branch && isFallback(own, places) ? { ...own, branch: "" } : own;
    return { id: `${place.file}:${node.pos}:${node.end}`, packet, place, node, through, awaits };
  });
}
