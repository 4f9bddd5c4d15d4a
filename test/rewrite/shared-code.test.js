// A function is generated once for a program, and each file that needs it gets a copy.
import { decode } from "@msgpack/msgpack";
import { expect, it } from "vitest";
import { compile, IMPORTS } from "../support/compile.js";

const TYPES = `${IMPORTS} export interface Tree { "\\u00000\\u0000": u8; $tv_pack_1: string; kids: Tree[] }`;
const USES = `${IMPORTS} import type { Tree } from "./types.js";`;
const SECOND = `${USES} export const trees = codec<Tree>(), send = (tree: Tree) => pack(tree);`;
const FIRST = `${USES} export const read = unpack<[u8, Tree[]]>, send = (tree: Tree) => pack(tree), trees = codec<Tree>();`;

const together = compile({
  "types.ts": TYPES,
  "first.ts": FIRST,
  "main.ts": SECOND,
  "own.ts": `${SECOND} // $tv`,
});

it("gives a file the same code whatever else is in the program", () => {
  expect(together.diagnostics).toEqual([]);
  expect(together.output()).toBe(compile({ "types.ts": TYPES, "main.ts": SECOND }).output());
});

it.each(["first.js", "main.js", "own.js"])("runs in %s, with keys that look like generated names", (name) => {
  const leaf = { "\u00000\u0000": 1, $tv_pack_1: "a", kids: [] };
  const tree = { ...leaf, kids: [leaf] };
  const { send, trees } = together.load(name);
  expect(decode(send(tree))).toEqual([tree]);
  expect(trees.decode(trees.encode(tree))).toEqual(tree);
});
