import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { DIAGNOSTIC_CODES } from "../../src/analysis/diagnostics.ts";
import { failureOf } from "../support/bytes.js";
import { compile } from "../support/compile.js";
import { ROOT } from "../support/project.js";
import { FIRST_LINE, PRELUDE, REFUSALS, REFUSED_SOURCE } from "./refusals.js";

describe("the build refuses", () => {
  const { diagnostics } = compile(REFUSED_SOURCE);

  it.each(REFUSALS.map((refusal, index) => [...refusal, FIRST_LINE + index]))(
    "%s: %s",
    (name, _, text, message, line) => {
      expect(diagnostics.filter((diagnostic) => diagnostic.line === line)).toMatchObject([
        { name, text, message: expect.stringContaining(message) },
      ]);
    },
  );

  it("nothing else", () => {
    expect(diagnostics).toHaveLength(REFUSALS.length);
  });

  it("each bad argument of a call", () => {
    expect(compile("pack(Symbol(), 1, () => 1);").diagnostics.map(({ text }) => text)).toEqual([
      "Symbol()",
      "() => 1",
    ]);
  });

  it("a script, which cannot import", () => {
    const script = 'declare const pack: typeof import("typed-variadics").pack;\npack(1);';
    const { diagnostics } = compile({ "main.ts": script }, { moduleDetection: "legacy" });
    expect(diagnostics).toMatchObject([{ name: "not-a-module", line: 2, text: "pack(1)" }]);
  });
});

describe("refused code that is run all the same", () => {
  const { load } = compile(`
    function changes(...v: Variadic<u8[]>) { v.push(1); return pack(...v); }
    interface Sender { send<T extends unknown[]>(...v: Variadic<T>): unknown }
    class Loose implements Sender { send(...v: any[]) { return v; } }
    const plain = (...v: any[]) => v;
    export const call = () => pack(() => 1);
    export const change = () => changes(1);
    export const member = () => (new Loose() as unknown as Sender).send(1);
    export const assigned = () => { const send: Sender["send"] = plain; return send(1); };
    export const shorthand = () => { const send = plain, sender: Sender = { send }; return sender.send(1); };
    export const twice = () => ((...v: Variadic<u8[]>) => { v.pop(); v.pop(); })(1);
  `);

  it.each(["call", "change", "member", "assigned", "shorthand", "twice"])("throws: %s", (name) => {
    expect(failureOf(load()[name])).toMatchObject({
      code: "not-transformed",
      message: expect.stringContaining("the build refused this code"),
    });
  });
});

it("accepts what only looks like an error", () => {
  const { diagnostics } = compile(`${PRELUDE}
    function reads(...v: Variadic<u8[]>) {
      const copy = [...v], { length } = v, other = { v, arguments: 1 };
      copy.push(v[0]!); copy[v[0]!] = 1; v.map((v) => [v].push(1)); v.toSorted();
      { const v = [1]; v.push(other.arguments); }
      let alias: u8[] = v; alias = [];
      return function () { return arguments.length + length; };
    }
    function nested(...v: Variadic<[{ x: u8 }]>) { v[0].x = 1; }
    const same: Sender = { send }, copied: Sender = { ...same }, all: Sender[] = [same, copied];
    const general: (...v: Variadic<[u8]>) => unknown = pack;
    const log = <A extends List>(...values: A) => values;
    function logs<T extends List>(...v: Variadic<T>) { log(...v); }
    send(255); send(-0); move(1, { x: [-128] }); move(value<1 | 300>()); u8(300); is<u8>(256);
    function narrowed(v: 300 | string) { if (v !== 300) pack<[u8 | string]>(v); }
    Math.max.call(null, 1); send.bind(null);
    interface Empty {} pack({}, [], value<Empty>(), value<Record<string, never>>(), value<string & { __brand: 1 }>());
  `);
  expect(diagnostics).toEqual([]);
});

it("documents every error", () => {
  const page = readFileSync(join(ROOT, "docs/errors.md"), "utf8");
  for (const [name, code] of Object.entries(DIAGNOSTIC_CODES))
    expect(page).toContain(`## ${name} (TS${code})`);
});
