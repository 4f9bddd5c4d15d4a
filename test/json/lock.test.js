import { expect, test } from "vitest";
import { explain } from "../../src/model/lock/explanation.js";
import { printLock } from "../../src/model/lock/lock-text.js";
import { changesBetween, entriesAroundEdits } from "../command/lock-support.js";

const CALL = `function call<T extends readonly unknown[]>(method: string, ...params: Variadic<T, typeof json>) { return JSON.stringify({ method, params }); }
  declare const text: string;`;

const CHANGED = [
  ['call("move", «1¦text»);', /value 1 was number, and is now string/],
  ['call("«move¦walk»", 1);', /led by "move", and is now led by "walk"/],
  [
    'const move = <T extends unknown[]>(...v: Variadic<T, typeof json>) => call("move", ...v); move({ «x¦y»: 1 });',
    /\bx\b/,
  ],
  ["json.parse<{ id: «number¦string»; data: unknown }>(text);", /id was number, and is now string/],
  ["json.stringify({ «id¦key»: text });", /\bid\b/],
  ["enum Op { A = «1¦2» } json.stringify({ op: Op.A as number });", /A was 1, and is now 2/],
  [
    "enum Op { A = «1¦2» } if (json.codec<{ op: number }>().parse(text).op === Op.A) throw 1;",
    /A was 1, and is now 2/,
  ],
  ["«json.codec¦codec»<{ id: number }>();", /msgpack/],
];

const SAME = [
  'call("move", { «x: 1, y: 2¦y: 2, x: 1» }, "«a¦b»");',
  "json.parse<{ «id?: number¦id: number | undefined» }>(text);",
  "json.parse<«number¦f64»[]>(text);",
];

const sources = [...CHANGED.map(([code]) => code), ...SAME];
const [before, after] = entriesAroundEdits(sources.map((code) => CALL + code));

function reportsOn(code) {
  const index = sources.indexOf(code);
  expect(printLock(before[index])).toMatch(/^(read|write) json /m);
  expect(changesBetween(before[index], before[index])).toEqual([]);
  return changesBetween(before[index], after[index]).map(explain);
}

test.each(CHANGED)("the lock fails on %s", (code, report) =>
  expect(reportsOn(code).join("\n")).toMatch(report),
);
test.each(SAME)("the lock holds after %s", (code) => expect(reportsOn(code)).toEqual([]));
