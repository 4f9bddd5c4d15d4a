import { relative } from "node:path";
import ts from "typescript";
import { contextOf } from "../../analysis/context.js";
import type { Entry } from "../../model/lock/wire-type.js";
import { slashed } from "../disk.js";
import { packetsIn, type FoundPacket } from "./packets.js";

export type FoundEntry = Entry & Omit<FoundPacket, "event">;

const LONGEST_CALL = 100;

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

function callText({ node, event }: FoundPacket): string {
  const text = node
    .getText()
    .replace(/\s+/g, " ")
    .replace(/([([]) /g, "$1")
    .replace(/,? ([)\]])/g, "$1");
  const short =
    [...text].length > LONGEST_CALL ? `${[...text].slice(0, LONGEST_CALL - 3).join("")}...` : text;
  return event === undefined ? short : `${short} for ${event}`;
}

/** What the lock holds for one file's calls, with paths from `directory`. */
export function entriesIn(program: ts.Program, file: ts.SourceFile, directory: string): FoundEntry[] {
  return packetsIn(contextOf(ts, program), file).map((found) => {
    const { packet, node, through, awaits } = found;
    const path = slashed(relative(directory, node.getSourceFile().fileName));
    const place = {
      file: path.replace(/^.*\/(?=node_modules\/)/, ""),
      owner: ownerOf(node),
      call: callText(found),
    };
    return { packet, place, node, through, awaits };
  });
}
