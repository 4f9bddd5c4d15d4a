// ../compatibility/released/package holds `layout` and the types of commit 00bd000, as a second copy of the package.
import { cpSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { digits, failureOf, hex } from "../support/bytes.js";
import { compile, IMPORTS } from "../support/compile.js";
import { ROOT } from "../support/project.js";

const RELEASED = join(ROOT, "test/compatibility/released/package");
const declarations = readdirSync(RELEASED, { recursive: true })
  .filter((name) => name.endsWith(".d.ts"))
  .map((name) => [`old/${name}`, readFileSync(join(RELEASED, name), "utf8")]);

const { diagnostics, directory, load } = compile({
  ...Object.fromEntries(declarations),
  "main.ts": `${IMPORTS}
    import { layout as oldLayout } from "./old/layout.js";
    import type * as Old from "./old/markers.js";
    import type * as OldWidths from "./old/widths.js";
    type List = readonly unknown[];
    const older = oldLayout({ endian: "little", length: "u16", frame: "varint" });
    const newer = layout({ endian: "little", length: "u16", frame: "varint" });
    type Theirs = [Old.Prefixed<string, "u8">, Old.Fixed<string, 2>, Old.CString, OldWidths.varint, string, Old.Trailing<u16[]>];
    type Ours = [Prefixed<string, "u8">, Fixed<string, 2>, CString, varint, string, Trailing<u16[]>];
    const theirs: Theirs = ["a", "b", "c", 300, "d", [1]], ours: Ours = theirs, back: Theirs = ours;
    const oldToNew = <T extends List>(...values: Old.Variadic<T, typeof older>) => newer.pack(...values);
    const newToOld = <T extends List>(...values: Variadic<T, typeof newer>) => older.pack(...values);
    const either = Date.now() ? theirs : ours;
    export const packets = [
      older.pack(theirs), older.pack(...ours), newer.pack(theirs), newer.pack(...back), newer.pack(either),
      oldToNew(...ours), newToOld(...theirs),
    ];
    export const read = [older.unpack<Ours>(packets[0]), newer.unpack<Theirs>(packets[0]), older?.unpack<Theirs>(packets[0])];
    export const mixed = [
      older.pack(...(["a"] as [Framed<Old.Prefixed<string, "u8">, "u8">])),
      newer.pack<[Old.Prefixed<Padded<CString, 4>[], "u8">]>(["a"]),
    ];
    const lying = older as unknown as ReturnType<typeof withFunctions>;
    const withFunctions = () => layout({ endian: "little", checksums: { sum: () => Uint8Array.of(1) } });
    export const misled = () => lying.pack<[Checksummed<u8, "sum", 1>]>(1);`,
});
cpSync(join(RELEASED, "layout.js"), join(directory, "out/old/layout.js"));

it("the layouts and types of the release stand in for today's, with the same bytes", () => {
  expect(diagnostics).toEqual([]);
  const { packets, read } = load();
  expect(packets.map(hex)).toEqual(packets.map(() => digits("0d 0161 6200 6300 ac02 010064 0100")));
  expect(read).toEqual(read.map(() => ["a", "b", "c", 300, "d", [1]]));
});

it("the wrappers of one copy nest with those of the other", () => {
  expect(load().mixed.map(hex)).toEqual(["03020161", "050161000000"]);
});

it("a released layout never writes what needs functions", () => {
  expect(failureOf(load().misled).code).toBe("not-transformed");
});
