// One source through both ways of applying a rewrite: to the tree under tsc, and to the text in bundlers.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { node } from "../support/project.js";
import { BUILDERS } from "./support/appliers.js";

const TRICKY = `#!/usr/bin/env node
"use client"
import { is, overload, pack, tagsOf, unpack, type i16, type u8, type Variadic } from "typed-variadics"

type List = readonly unknown[]
const hex = (bytes: Uint8Array) => Buffer.from(bytes).toString("hex")
const hp: i16 = -2
const $tv = "taken"

class Message<T extends List> {
  readonly bytes: string
  constructor(...values: Variadic<T>) { this.bytes = hex(pack(...values)) }
}
class Reply extends Message<[u8, ...i16[]]> {
  constructor(readonly code: u8, ...values: Variadic<[i16]>) {super(code, ...values)}
}
function optional<T extends List>(label?: string, ...values: Variadic<T>) {
  "use client"
  return [label ?? "none", ...tagsOf(values)].join()
}
function two<T extends List>(a: u8, b: u8, ...values: Variadic<T>){return(hex)((pack)(a, b, ...values))}
function tight(){return(pack)(hp)}
function empty<T extends List>(..._: Variadic<T>) {}
function withThis<T extends List>(this: { id: u8 }, ...values: Variadic<T>) { return hex(pack(this.id, ...values)) }
const curried = <A extends List>(...a: Variadic<A>) => <B extends List>(...b: Variadic<B>) => pack(...a, ...b)
const bare = <T extends List>(..._: Variadic<T>) => new Message
const wholeBody = <T extends List>(...values: Variadic<T>) => // a comment
  tagsOf(values)
const literal = <T extends List>(...values: Variadic<T>)=>({ count: values.length })
const write = overload((value: i16) => "short " + value, (value: string) => "text " + value)
const absent = undefined as typeof write | undefined
const present = write as typeof write | undefined
const writerFor = <T extends List>(..._: Variadic<T>) => write
const head: [u8, u8, i16] = [1, 2, -2]
const owner = { id: 3, withThis }
const isByte = is<u8>

console.log(JSON.stringify({
  noParentheses: [(new Message).bytes, bare(hp).bytes],
  superCall: new Reply(5, hp),
  optional: [optional(), optional("a",), optional("b", hp,), optional(/* none */)],
  trailingComma: two(1, 2, // a comment
  ),
  spread: two(...head, "x",),
  nested: two(1, 2,pack(hp),two(3, 4,new Message(hp).bytes.length)),
  tight: hex(tight()),
  empty: empty(hp) ?? "nothing",
  withThis: owner.withThis(hp),
  arrows: [hex(curried(hp)(true)), wholeBody(hp, "a"), literal(hp, hp).count],
  dispatch: [write(hp), present?.("a"), absent?.("a") ?? "absent", writerFor(hp)(hp), present!(hp)],
  read: unpack<[i16, { a: string[] }]>(pack(hp, { a: ["é"] })),
  guards: [255, 256].map(isByte),
  $tv,
})) // the last line has no line break`;

const EXPECTED = {
  noParentheses: ["90", "90"],
  superCall: { code: 5, bytes: "92cc05d1fffe" },
  optional: ["none", "a", "b,i16", "none"],
  trailingComma: "92cc01cc02",
  spread: "94cc01cc02d1fffea178",
  nested: `94cc01cc02c40491d1fffeac${Buffer.from("93cc03cc0408").toString("hex")}`,
  tight: "91d1fffe",
  empty: "nothing",
  withThis: "92cc03d1fffe",
  arrows: ["92d1fffec3", ["i16", "string"], 2],
  dispatch: ["short -2", "text a", "absent", "short -2", "short -2"],
  read: [-2, { a: ["é"] }],
  guards: [true, false],
  $tv: "taken",
};

function resultOf(directory) {
  const { stdout, stderr } = node(directory, "out/main.js");
  expect(stderr).toBe("");
  return JSON.parse(stdout);
}

describe.each(Object.entries(BUILDERS))("%s", (_, build) => {
  test.each([
    ["LF", TRICKY],
    ["CRLF", TRICKY.replaceAll("\n", "\r\n")],
  ])("every kind of edit, in awkward places, with %s", async (_, source) => {
    const directory = await build({ "main.ts": source });
    expect(resultOf(directory)).toEqual(EXPECTED);
    expect(readFileSync(join(directory, "out/main.js"), "utf8")).toMatch(
      /^#!\/usr\/bin\/env node\s+("use strict";\s+)?"use client";/,
    );
  });

  test("CommonJS files keep their exports, and a byte order mark does no harm", async () => {
    const directory = await build({
      "plain.js": `const { pack } = require("typed-variadics");\nmodule.exports = [...pack("js")];`,
      "typed.cts": `import tv = require("typed-variadics");\nexport = [...tv.pack("cts")];`,
      "main.ts": `\uFEFFimport { pack } from "typed-variadics";
        import plain from "./plain.js";
        import typed from "./typed.cjs";
        console.log(JSON.stringify([plain, typed, [...pack(true)]]));`,
    });
    expect(resultOf(directory)).toEqual([
      [0x91, 0xa2, 106, 115],
      [0x91, 0xa3, 99, 116, 115],
      [0x91, 0xc3],
    ]);
  });
});
