import { describe, expect, test } from "vitest";
import { lintAll } from "./lint.js";

const PRELUDE = `import { cast, json } from "typed-variadics";
declare const socket: WebSocket;
interface Reply { id: number; result: any }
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
  // `cast` would throw on what JSON.stringify writes for these.
  ["JSON.parse(event.data).a as [string, number?];"],
  ["JSON.parse(event.data).a as (number | undefined)[];"],
  ["JSON.parse(event.data).a as { result: string | undefined };"],
  ["JSON.parse(event.data).a as Reply;"],
  ["JSON.parse(event.data).a as { at: Date };"],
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

  test("to a type parameter asks for a JSON codec", () => {
    expect(reportsOf(listening(GENERIC))).toMatchObject([
      { message: expect.stringContaining("json.codec<T>()"), suggestions: [] },
    ]);
  });
});
