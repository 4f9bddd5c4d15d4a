import { describe, expect, test } from "vitest";
import { lint, lintAll } from "./lint.js";

const PRELUDE = `import { cast, json } from "typed-variadics";
declare const socket: WebSocket;
interface Reply { id: number; result: any }
declare function handle(point: { x: number }, reply?: Reply): void;
declare function either(text: string): void;
declare function either(reply: Reply): void;
declare const replies: Reply[];
`;
const listening = (body) => `socket.onmessage = (event) => { ${body} };`;

/** Each statement, and what each of its suggestions makes of it. */
const SUGGESTED = [
  ["JSON.parse(event.data) as Reply;", "json.parse<Reply>(event.data);"],
  ["<Reply>JSON.parse(event.data);", "json.parse<Reply>(event.data);"],
  ["JSON.parse(event.data) as unknown as Reply;", "json.parse<Reply>(event.data);"],
  [
    "const x: Reply = JSON.parse(String(event.data));",
    "const x: Reply = json.parse<Reply>(String(event.data));",
  ],
  ["JSON.parse(event.data) as [string, number?];", "json.parse<[string, number?]>(event.data);"],
  [
    "JSON.parse(event.data) as { at: Date; rest: unknown[] };",
    "json.parse<{ at: Date; rest: unknown[] }>(event.data);",
  ],
  ["JSON.parse(event.data) as Record<string, any>;", "json.parse<Record<string, any>>(event.data);"],
  ["JSON.parse(event.data) as { id: bigint };"],
  ["JSON.parse(event.data) as Map<string, string>;"],
  [
    "JSON.parse(event.data, (_, v) => v) as string[];",
    "cast<string[]>(JSON.parse(event.data, (_, v) => v));",
  ],
  ["JSON.parse(event.data).a as { b?: string };", "cast<{ b?: string }>(JSON.parse(event.data).a);"],
  ["JSON.parse(event.data).a as [string, any];", "cast<[string, any]>(JSON.parse(event.data).a);"],
  ["JSON.parse(event.data).a as [(string | null)?];", "cast<[(string | null)?]>(JSON.parse(event.data).a);"],
  ["json.parse<Reply>(event.data).result as string;", "cast<string>(json.parse<Reply>(event.data).result);"],
  ["(JSON.parse(/* text */ event.data) as Reply).id;", "json.parse<Reply>(/* text */ event.data).id;"],
  ["return(JSON.parse(event.data) as Reply).id;", "return(json.parse<Reply>(event.data)).id;"],
  ["return (): Reply => JSON.parse(event.data);", "return (): Reply => json.parse<Reply>(event.data);"],
  [
    "let x: Reply[] | null; x = JSON.parse(event.data);",
    "let x: Reply[] | null; x = json.parse<Reply[] | null>(event.data);",
  ],
  ["handle(JSON.parse(event.data));", "handle(json.parse<{ x: number }>(event.data));"],
  ["handle({ x: 1 }, JSON.parse(event.data));", "handle({ x: 1 }, json.parse<Reply>(event.data));"],
  ["replies.push(JSON.parse(event.data));", "replies.push(json.parse<Reply>(event.data));"],
  ["type Reply = string; handle({ x: 1 }, JSON.parse(event.data));"],
  ["either(JSON.parse(event.data));"],
  // `cast` would throw on what JSON.stringify writes for these.
  ...[
    "[string, number?]",
    "(number | undefined)[]",
    "{ result: string | undefined }",
    "Reply",
    "{ at: Date }",
  ].map((type) => [
    `JSON.parse(event.data).a as ${type};`,
    `json.parse<${type}>(JSON.stringify(JSON.parse(event.data).a));`,
  ]),
  ["JSON.parse(event.data)[0] as string | undefined;"],
];
const CHECKED = [
  "const x: Reply = json.parse<Reply>(event.data);",
  "json.parse<Reply | string>(event.data) as Reply;",
  "const x: Reply = json.codec<Reply>().parse(event.data);",
];
const GENERIC = "return <T>() => JSON.parse(event.data) as T;";

const statements = [...SUGGESTED.map(([statement]) => statement), ...CHECKED, GENERIC];
const reportsOf = lintAll("no-unsafe-packet-cast", PRELUDE, statements.map(listening));

describe("a cast of parsed JSON", () => {
  test.each(SUGGESTED.map(([statement, ...outputs]) => [statement, outputs]))("%s", (statement, outputs) => {
    const [report, ...others] = reportsOf(listening(statement));
    expect(others).toEqual([]);
    expect(report.message).toContain("json.parse<T>");
    expect(report.message).not.toContain("unpack");
    expect(report.suggestions.map(({ output }) => output)).toEqual(
      outputs.map((each) => PRELUDE + listening(each)),
    );
  });

  test.each(CHECKED)("is checked in %s", (statement) => expect(reportsOf(listening(statement))).toEqual([]));

  test("to a type that JSON cannot carry names the part at fault", () => {
    expect(reportsOf(listening("JSON.parse(event.data) as { id: bigint };"))).toMatchObject([
      { message: expect.stringContaining("has to change first: T.id is a bigint"), suggestions: [] },
    ]);
  });

  test("to a type parameter asks for a JSON codec", () => {
    expect(reportsOf(listening(GENERIC))).toMatchObject([
      { message: expect.stringContaining("json.codec<T>()"), suggestions: [] },
    ]);
  });
});

test.each([
  ['import { decode } from "@msgpack/msgpack";', true],
  ['import { decode } from "cbor-x";', false],
  ['import type { Type } from "protobufjs"; declare const { decode }: Type;', false],
  ["declare function decode(bytes: Uint8Array): unknown;", false],
])("after %s, the advice names unpack: %s", (declaration, namesUnpack) => {
  const source = `${declaration} export const read = (bytes: Uint8Array) => decode(bytes) as unknown as { x: number };`;
  const [{ message }] = lint("no-unsafe-packet-cast", { "main.ts": source });
  expect(message).toContain("cast<T>");
  expect(message.includes("unpack<T>")).toBe(namesUnpack);
});
