import { describe, expect, it } from "vitest";
import { failureOf } from "./support/bytes.js";
import { compile, IMPORTS, run } from "./support/compile.js";

const PRELUDE = `
  class Animal { name = "" }
  class Dog extends Animal { bark() {} }
  class Puppy extends Dog {}
  class Cat extends Animal { purr() {} }
  class Lion extends Cat {}
  class Cub extends Lion {}
  interface Point { x: f32; y: f32 }
  interface Chain { next?: Chain; value: i16 }
  enum Color { Red, Blue }
  const value = <T>() => undefined as T;
`;

// [the handlers' types, the argument, the type whose handler must get it]
const CHOICES = [
  [["i16", "i32", "string"], "i16(1)", "i16"],
  [["i16", "i32", "f64"], "i8(1)", "i16"],
  [["i16", "u32", "f32"], "u8(1)", "i16"],
  [["u32", "f32", "number"], "i16(1)", "f32"],
  [["f64", "number"], "i32(1)", "f64"],
  [["i32", "f64", "number"], "5", "number"],
  [["i32", "unknown"], "5", "unknown"],
  [["u32", "varint"], "u32(1)", "u32"],
  [["u32", "varint"], "varint(1)", "varint"],
  [["i64", "bigint"], "5n", "bigint"],
  [["i64", "u64", "bigint"], "u64(5n)", "u64"],
  [["i16", "i32"], "value<i8 | u8>()", "i16"],
  [["Color", "number", "u8"], "Color.Red", "Color"],
  [["Color", "number"], "value<number>()", "number"],
  [["Color", "number"], "0", "number"],
  [['"a"', "string"], '"a"', '"a"'],
  [["CString", "string"], '"a"', "string"],
  [["CString", "string"], '"a" as CString', "CString"],
  [["CString", "string"], '"a" as Fixed<string, 1>', "string"],
  [["boolean", "unknown"], "true", "boolean"],
  [["string", "string | null"], "null", "string | null"],
  [["string", "string[]"], '["a"]', "string[]"],
  [["i16[]", "i32[]", "number[]"], "[1]", "number[]"],
  [["i16[]", "i32[]", "readonly unknown[]"], "[u8(1)]", "i16[]"],
  [["[i16, string]", "unknown"], "value<[number, string]>()", "unknown"],
  [["string[]", "unknown"], "value<any[]>()", "unknown"],
  [["Map<string, i16>", "unknown"], "new Map<string, number>()", "unknown"],
  [["Point", "object"], "{ x: 1, y: 2 }", "object"],
  [["Point", "object"], "{ x: f32(1), y: f32(2), z: 3 }", "Point"],
  [["Chain", "unknown"], "value<Chain & { id: string }>()", "Chain"],
  [["Animal", "Dog", "Cat"], "new Puppy()", "Dog"],
  [["Animal", "Dog", "unknown"], "new Cat()", "Animal"],
  [["Cat", "Lion"], "new Cub()", "Lion"],
  [["Cat", "Lion"], "new Cat()", "Cat"],
  [["Cat", "Cub"], "new Lion()", "Cat"],
  [["Date", "Uint8Array", "() => void"], "() => {}", "() => void"],
  [["Date", "Uint8Array"], "Buffer.alloc(1)", "Uint8Array"],
  [["string", "unknown"], "value<unknown>()", "unknown"],
];

describe("the choice of a handler, in either order", () => {
  const call = (types, argument) =>
    `overload(${types.map((type) => `(v: ${type}) => ${JSON.stringify(type)}`).join(", ")})(${argument})`;
  const calls = CHOICES.map(
    ([types, argument]) => `[${call(types, argument)}, ${call(types.toReversed(), argument)}]`,
  );
  const { chosen } = run(`${PRELUDE} export const chosen = [\n${calls.join(",\n")}];`);

  it.each(CHOICES.map((choice, index) => [...choice, index]))(
    "%j with %s takes %s",
    (_types, _argument, expected, index) => {
      expect(chosen[index]).toEqual([expected, expected]);
    },
  );
});

describe("across files and through generic wrappers", () => {
  const { diagnostics, load, output } = compile({
    "write.ts": `${IMPORTS}
      export class Point { constructor(private x: number) {} show() { return \`point \${this.x}\`; } }
      export const write = overload(
        (v: i16, out: string[]) => out.push(\`short \${v}\`),
        (v: i32, out: string[]) => out.push(\`int \${v}\`),
        (v: Point, out: string[]) => out.push(v.show()),
        (v: string) => v,
      );
      export function send<T extends readonly unknown[]>(...values: Variadic<T, typeof write>) {
        const out: string[] = [];
        return { results: write.each(values, out), out, tags: tagsOf(values) };
      }`,
    "main.ts": `${IMPORTS} import * as w from "./write.js";
      const hp: i16 = -2, ints: i32[] = [1, 2], pair: [i32, i16] = [1, 2];
      function relay<T extends readonly unknown[]>(...values: Variadic<T, typeof w.write>) { return w.send(hp, ...values, ...ints); }
      function inline<T extends readonly unknown[]>(out: string[], ...values: Variadic<T, typeof w.write>) { w.write.each([hp, ...values], out); }
      export const sent = w.send(hp, "a", new w.Point(1)), relayed = relay(i32(3)), out: string[] = [];
      inline(out, i32(3));
      w.write.each(pair, out);
      const { each } = w.write;
      each(ints, out);
      const absent = undefined as typeof w | undefined, present = w as typeof w | undefined;
      export const count: number = w.write(hp, []), text: string = w.write("a", []);
      export const chains = [absent?.write(hp, []), present?.write?.(hp, []), absent?.write.each([hp], [])];`,
  });

  it("hands each value to its handler, in order", () => {
    expect(diagnostics).toEqual([]);
    const main = load();
    expect(main.sent).toEqual({
      results: [1, "a", 2],
      out: ["short -2", "point 1"],
      tags: ["i16", "string", "object"],
    });
    expect(main.relayed.out).toEqual(["short -2", "int 3", "int 1", "int 2"]);
    expect(main.out).toEqual(["short -2", "int 3", "int 1", "short 2", "int 1", "int 2"]);
    expect([main.count, main.text, main.chains]).toEqual([1, "a", [undefined, 1, undefined]]);
  });

  it("looks at no value at run time", () => {
    // The compiler's own helper for `import *` comes before the user's code.
    const own = (name) => output(name).slice(output(name).indexOf("const $tv"));
    expect(own("main.js") + own("write.js")).not.toMatch(/typeof|instanceof/);
  });
});

it("checks the further arguments against every handler", () => {
  const { diagnostics } = compile(`
    overload((v: i16, out: string[]) => 0, (v: string, out: Date) => 1);
    overload((v: i16, out: string[]) => 0)(i16(1), 5);`);
  expect(diagnostics.map(({ line, name }) => [line, name.slice(0, 2)])).toEqual([
    [2, "TS"],
    [3, "TS"],
  ]);
});

it("refuses a handler that is no function", async () => {
  const { overload } = await import("typed-variadics");
  expect(failureOf(() => overload(() => 0, undefined))).toMatchObject({ code: "wrong-type", path: [1] });
});
