import { describe, expect, test } from "vitest";
import { lint } from "./lint.js";

const RULE = "no-unsafe-packet-cast";
const WORLD = `
  import * as net from "node:net"; import { readFileSync } from "node:fs"; import { decode } from "@msgpack/msgpack";
  declare const out: Buffer, n: number, big: bigint, small: i8, wide: u16, text: string, loose: any, vague: unknown, flag: boolean;
  declare function move(...values: Variadic<[x: u8, y: u8]>): void;
`;

/** The cast that must be reported stands between « and ». */
function check(id, marked) {
  const expected = [...marked.matchAll(/«(.*?)»/g)].map(([, text]) => ({ id, text }));
  expect(lint(RULE, WORLD + marked.replace(/[«»]/g, ""))).toMatchObject(expected);
}

describe("an untyped builder's values", () => {
  test.each([
    "function f(...args: unknown[]) { out.writeInt8(«args[0] as number»); }",
    "function f(...args: unknown[]) { out.writeInt8(«<number>args[0]»); }",
    "function f(...args: any[]) { out.writeInt8(«args.shift() as any»); }",
    "function f(...args: any[]) { const [a] = «args as [number]»; out.writeInt8(a); }",
    "function f(...args: any[]) { out.writeInt8(«args[0] as unknown as number»); }",
    "function put(v: unknown) { out.write(«v as string»); } function f(...args: unknown[]) { args.forEach(put); }",
    "function log(...args: unknown[]) { console.log(args[0] as string); }",
    "function show(v: unknown) { console.log(v as string); } function f(...args: any[]) { show(args[0]); out.writeInt8(args[0]); }",
    'function f(...args: unknown[]) { for (const v of args) if (typeof v === "number") out.writeInt8(v as number); }',
    "function f(...args: any[]) { out.writeInt8(args[0]); const safe = args as unknown[]; return loose as string; }",
  ])("%s", (marked) => check("builderValue", marked));

  test("in a helper whose builder is in another file, by a configured sink", () => {
    const files = {
      "main.ts":
        "declare function emit(n: number): void; export function put(v: unknown) { emit(v as number); }",
      "builder.ts": 'import { put } from "./main"; export const send = (...args: unknown[]) => put(args[0]);',
    };
    expect(lint(RULE, files)).toEqual([]);
    expect(lint(RULE, files, { options: { sinks: ["emit"] } })).toMatchObject([{ text: "v as number" }]);
  });
});

describe("decoded wire data", () => {
  test.each([
    "«decode(out) as [number, string]»;",
    "const [first] = «decode(out) as any[]»; first as string;",
    "declare function read(bytes: Uint8Array): Promise<unknown>; async () => «(await read(out)) as string[]»;",
    'new WebSocket("").onmessage = (event) => «JSON.parse(event.data) as { id: number }»;',
    'new net.Socket().on("data", (data) => «JSON.parse(data.toString()) as string[]»);',
    "const read = (bytes: Uint8Array) => «JSON.parse(new TextDecoder().decode(bytes)) as string[]»;",
    "«unpack<[number | string]>(out) as [string]»;",
    "unpack<[u8]>(out) as [number];",
    "«codec<number | string>().decode(out) as string»;",
    "decode(out) as unknown;",
    "const [id] = unpack<[number?]>(out); id as number;",
    'const message = decode(out); if (typeof message === "string") message as string;',
    'JSON.parse(readFileSync("a.json").toString()) as string[]; JSON.parse(text) as string[];',
    "{ const decode = (s: string): unknown => s; decode(text) as string; }",
  ])("%s", (marked) => check("wireData", marked));
});

describe("a width that may not fit", () => {
  test.each([
    "«n as u8»; «<i16>n»; «big as u64»; «n as f32»; «n as varint»; «loose as u8»;",
    "«300 as u8»; «-1 as u32»; «1.5 as i32»; «-1n as u64»;",
    "«wide as unknown as u8»; «small as number as u8»; «(wide + 1) as u16»;",
    "«(n & 0x1ff) as u8»; «(n | 0) as u32»; «(n % 256) as u8»; «(flag ? 1 : n) as u8»; «text.length as u8»;",
    "«[1, n] as [u8, u8]»; «[n] as u8[]»; («{ hp: n } as { hp: i16 }»); «n as u8 | undefined»;",
    "declare const list: number[], point: { x: number }; «list as u8[]»; «point as { x: i16 }»;",
    "enum Op { A = 1, B = 256 } declare const op: Op; «op as u8»; op as u16; Op.A as u8;",
    "255 as u8; -128 as i8; 1.5 as f32; 5n as u64; n as f64; small as i16; wide as f32; wide as varint;",
    "(n & 0xff) as u8; (n >>> 0) as u32; (n | 0) as i32; (n >>> 24) as u8; (wide >> 8) as u8; (wide % 256) as u8;",
    "const low = n & 0x7f; (low | 0x80) as u8; (flag ? 1 : 2) as u8; text.length as u32;",
    "out.readUInt8(0) as u8; out[0] as u8; «out.readInt16LE(0) as u16»;",
    "[1, 2] as [u8, u8]; ({ hp: 5 }) as { hp: i16 }; [1, 2] as const; wide as number;",
    'text as CString; text as Prefixed<string, "u8">; out as Fixed<Buffer, 4>; [small] as Trailing<i8[]>;',
    "interface Chain { id: u8; next?: Chain } declare const chain: Readonly<Chain>; chain as Chain;",
  ])("%s", (marked) => check("mayNotFit", marked));
});

describe("through any or unknown into a packed argument", () => {
  test.each([
    "pack(«loose as string», «vague as boolean», «text as unknown as Date»);",
    "move(«text as any», 1);",
    "const name = codec<string>(); name.encode(«vague as string»); name.encodeInto(loose as Buffer, 0, «loose as string»);",
    "pack({ names: [«loose as string»] }, ...(«loose as [string]»));",
    "const name = «vague as string»; pack(name);",
    "const write = overload((v: string) => v); write(«vague as string»);",
    "packInto(loose as Uint8Array, vague as number, 1); console.log(loose as string);",
    "pack(text as CString, 7 as u8, cast<string>(vague));",
    "function f(...values: Variadic<[u8, u8]>) { move(...(values as [u8, u8])); }",
    `interface Events { hit: [u8] } declare function emit<K extends keyof Events>(name: K, ...args: Variadic<Events[K]>): void;
     function relay<K extends keyof Events>(name: K, ...args: Variadic<Events[K]>) { emit(name, ...(args as Events[K])); }`,
  ])("%s", (marked) => check("uncheckedArgument", marked));
});
