// The limit on memory, as for MessagePack. No JSON text comes near it, so no reader has to count.
import { mkdtempSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { compile } from "../support/compile.js";
import { node, ROOT } from "../support/project.js";

const keys = (count, type) => Array.from({ length: count }, (_, index) => `k${index}${type}`).join("; ");
const nested = (open, core, close) => open.repeat(50) + core + close.repeat(50);

const PRELUDE = `
  type Blank = { ${keys(200, ": u8 | undefined")} };
  type Sparse = { ${keys(200, "?: u8")} };
  type Lists = (Lists | undefined)[];
  type Nest = { [key: string]: Nest | undefined };`;

// V8 may keep integer keys in an array as long as the greatest. A null that is read as undefined makes a copy.
// [type of an element, its text or a function from its index to that]
const ROWS = [
  ["{ a?: u8 }", "{}"],
  ["Blank", "{}"],
  ["Blank", '{"k199":0}'],
  ["Sparse", (index) => `{"k${index % 100}":0,"k${100 + (Math.floor(index / 100) % 100)}":null}`],
  ["Record<string, u8>", (index) => `{"${String.fromCharCode(0x100 + (index % 1500))}":0}`],
  ["u8[]", "[0]"],
  ["[u8?]", "[]"],
  ["Lists", nested("[", "", "]")],
  ["Lists", nested("[", "null", "]")],
  ["unknown", nested("[", "", "]")],
  ...[9, 34, 1000].flatMap((key) => [
    ["Record<number, u8>", `{"${key}":0}`],
    [`{ ${key}: u8 }`, `{"${key}":0}`],
    [`{ ${key}?: u8 }`, `{"${key}":0}`],
    ["{ a?: u8 }", `{"${key}":0,"a":null}`],
    ["Nest", nested(`{"${key}":`, "{}", "}")],
    ["Nest", nested(`{"${key}":`, "null", "}")],
  ]),
];

it("a parsed value takes at most 200 times its text's size in heap", () => {
  const { diagnostics, directory } = compile(`${PRELUDE}
    export const codecs = [${ROWS.map(([type]) => `json.codec<(${type})[]>()`)}] as const;`);
  expect(diagnostics).toEqual([]);
  const folder = mkdtempSync(join(directory, "texts-"));
  const counts = ROWS.map(([, text], row) => {
    const textAt = (index) => (typeof text === "string" ? text : text(index));
    const count = Math.ceil(40_000 / textAt(0).length);
    writeFileSync(
      join(folder, String(row)),
      `[${Array.from({ length: count }, (_, index) => textAt(index))}]`,
    );
    return count;
  });
  const script = [join(ROOT, "test/support/measure-heap.js"), join(directory, "out/main.js"), folder];
  const { status, stdout, stderr } = node(ROOT, "--max-old-space-size=256", "--expose-gc", ...script);
  expect({ status, stderr }).toEqual({ status: 0, stderr: "" });
  const results = ROWS.map(([type, text], row) => ({
    type,
    text,
    count: counts[row],
    ...JSON.parse(stdout)[row],
  }));
  const [worst] = results.toSorted((a, b) => b.ratio - a.ratio);
  console.log(`${worst.ratio.toFixed(0)} times: ${worst.type}[], of ${String(worst.text).slice(0, 30)}`);
  expect(results.filter(({ ratio, length, count }) => !(ratio <= 200 && length === count))).toEqual([]);
});
