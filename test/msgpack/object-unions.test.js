import { decode, encode } from "@msgpack/msgpack";
import { describe, expect, it } from "vitest";
import { failureOf } from "../support/bytes.js";
import { run } from "../support/compile.js";

const PRELUDE = `
  interface Item { id: u8 }
  interface Weapon extends Item { damage: u8 }
  interface Bow extends Weapon { range: u8 }
  type Chain = { next?: Chain } | { next?: Chain; mark: u8 };
  type Left = { next?: Left } | { next?: Right; mark: u8 };
  type Right = { next?: Right; other?: u8 } | { next?: Left; mark: u8 };`;

const rock = { id: 1 };
const sword = { id: 2, damage: 3 };
const blunt = { id: 2, damage: 4.5 };

// [type, a value that one member would take by dropping a key, the code, the path]
// prettier-ignore
const REFUSED = [
  ["Item | Weapon", blunt, "out-of-range", "damage"],
  ["Item | Weapon", { id: 2, damage: undefined }, "wrong-type", "damage"],
  ["Item | Weapon | null", { id: 2, damage: "3" }, "wrong-type", "damage"],
  ['{ id: u8 } | { id: u8; role: "a" | "b"; name: string }', { id: 1, role: "c", name: "x" }, "wrong-type", "role"],
  ["Item | Weapon | Bow", { ...sword, range: -1 }, "out-of-range", "range"],
  ["Item | Weapon | Bow", { ...blunt, range: 1 }, "out-of-range", "damage"],
  ["Item | Weapon | Bow", blunt, "out-of-range", "damage"],
  ["Item | { id: u8; damage?: u8 }", blunt, "out-of-range", "damage"],
  ["{ id: u8; note?: string } | Weapon", { ...blunt, note: undefined }, "out-of-range", "damage"],
  ["{ a?: u8 } | { b?: string }", { b: 5 }, "wrong-type", "b"],
  ["Item | { id: u8; gem: { hue: u8; size: u8 } }", { id: 1, gem: { hue: 1 } }, "wrong-type", "gem", "size"],
  ["Item | { id: u8; held: Item | Weapon }", { id: 1, held: blunt }, "out-of-range", "held", "damage"],
  ["{ held: Item } | { held: Weapon }", { held: blunt }, "out-of-range", "held", "damage"],
  ["{ held: Item } | { held: Item | Weapon; n: u8 }", { held: blunt, n: 1 }, "out-of-range", "held", "damage"],
  ["{ held: Item | null } | { held: Weapon | string }", { held: blunt }, "out-of-range", "held", "damage"],
  ["(Item | Weapon)[]", [rock, blunt], "out-of-range", 1, "damage"],
  ["Item[] | Weapon[]", [sword, blunt], "out-of-range", 1, "damage"],
  ["Item[] | [Item, Weapon]", [rock, blunt], "out-of-range", 1, "damage"],
  ["Item[] | [...Item[], Weapon]", [rock, rock, blunt], "out-of-range", 2, "damage"],
  ["Set<Item> | Set<Weapon>", new Set([blunt]), "out-of-range", 0, "damage"],
  ["Map<string, Item> | Map<string, Weapon>", new Map([["a", blunt]]), "out-of-range", "a", "damage"],
  ["Record<string, Item> | Record<string, Weapon>", { a: blunt }, "out-of-range", "a", "damage"],
  ["Item | Record<string, u8>", blunt, "out-of-range", "damage"],
  ["Item | { id: u8; [key: `x${string}`]: u8 }", { id: 1, x1: 256 }, "out-of-range", "x1"],
  ['Item | { id: u8; kind: "a"; x: string } | { id: u8; kind: "b"; x: u8 }', { id: 1, kind: "b", x: 256 }, "out-of-range", "x"],
  ["Chain", { next: { next: { mark: 256 } } }, "out-of-range", "next", "next", "mark"],
];

// [type, a value, what is kept of it if that is less]
// prettier-ignore
const ACCEPTED = [
  ["Item | Weapon | Bow", rock],
  ["Item | Weapon | Bow", sword],
  ["Item | Weapon | Bow", { ...sword, range: 1 }],
  ["Item | Weapon", { ...sword, secret: 1 }, sword],
  ["{ ids: u8[]; a?: u8 } | { ids: u8[]; b?: u8 }", { ids: Array(5000).fill(1), a: 1, secret: 1 }, { ids: Array(5000).fill(1), a: 1 }],
  ["{ held: Item } | { held: Weapon }", { held: rock }],
  // It lacks a key of the larger member.
  ["Item | Bow", blunt, { id: 2 }],
  ["Item[] | Weapon[]", [rock, blunt], [rock, { id: 2 }]],
  // A key that both declare rules the larger member out.
  ["{ id: u16 } | Weapon", { id: 300, damage: 4.5 }, { id: 300 }],
  ['{ z: "a" | "b" } | { z: "b"; damage: u8 }', { z: "a", damage: 4.5 }, { z: "a" }],
  ["{ held: { id: string } } | { held: Item; damage: u8 }", { held: { id: "a" }, damage: 4.5 }, { held: { id: "a" } }],
  ["Record<string, number> | Weapon", blunt],
  // The member that fails has no more of the value's keys.
  ["{ error: string } | { result: u8 }", { error: null, result: 1 }, { result: 1 }],
  ["Weapon | { name: string }", { ...sword, name: 5 }, sword],
];

const types = [...new Set([...REFUSED, ...ACCEPTED].map(([type]) => type)), "Left"];
const { subjects } = run(`${PRELUDE}
  export const subjects = { ${types.map(
    (type) => `${JSON.stringify(type)}: {
      codec: codec<${type}>(),
      pack: (value: ${type}) => pack<[${type}]>(value),
      into: (value: ${type}) => packInto<[${type}]>(new Uint8Array(99), 0, value),
      unpack: (bytes: Uint8Array) => unpack<[${type}]>(bytes),
      cast: (value: unknown) => cast<${type}>(value),
    }`,
  )} };`);

function foreignBytesOf(value) {
  return encode(value instanceof Map ? Object.fromEntries(value) : value instanceof Set ? [...value] : value);
}

describe("a member's error stands where another member would drop the key", () => {
  it.each(REFUSED)("%s refuses %j", async (type, value, code, ...path) => {
    const { codec, pack, into, unpack, cast } = subjects[type];
    const bytes = foreignBytesOf(value);
    for (const action of [() => codec.encode(value), () => codec.decode(bytes), () => cast(value)])
      expect(failureOf(action)).toMatchObject({ code, path });
    for (const action of [() => pack(value), () => into(value), () => unpack(Uint8Array.of(0x91, ...bytes))])
      expect(failureOf(action)).toMatchObject({ code, path: [0, ...path] });
    expect(codec.is(value)).toBe(false);
    expect(codec["~standard"].validate(value).issues[0].path).toEqual(path);
    await expect(codec.decodeStream([bytes]).next()).rejects.toMatchObject({ code, path });
  });

  it("in inferred unions, declared lists and the keys of a Map", () => {
    const calls = run(`${PRELUDE}
      const rock: Item = { id: 1 };
      const sword: Weapon = { id: 2, damage: 3 };
      sword.damage *= 1.5;
      function send(...values: Variadic<[u8, Item] | [u8, Weapon]>) { return pack(...values); }
      export const inList = () => pack([rock, sword]);
      export const inChoice = (armed = true) => pack(armed ? sword : rock);
      export const declared = (values: [u8, Item] | [u8, Weapon] = [1, sword]) => send(...values);
      export const inKey = () => pack<[Map<Item, u8> | Map<Weapon, u8>]>(new Map([[sword, 1]]));`);
    for (const name of ["inList", "inChoice", "declared", "inKey"]) {
      const { code, path } = failureOf(calls[name]);
      expect([name, code, path.at(-1)]).toEqual([name, "out-of-range", "damage"]);
    }
  });

  it("where a Map and an object are read from the same bytes", () => {
    const { mixed } = run("export const mixed = codec<{ a?: u8 } | Map<string, u8>>();");
    expect(failureOf(() => mixed.decode(encode({ b: 256 })))).toMatchObject({
      code: "out-of-range",
      path: ["b"],
    });
  });

  it("where the key is a getter of a class", () => {
    const value = Object.create({
      get damage() {
        return 4.5;
      },
    });
    expect(failureOf(() => subjects["Item | Weapon"].pack(Object.assign(value, rock))).code).toBe(
      "out-of-range",
    );
  });

  it("at the end of a long chain of unions that differ at each level", () => {
    const chainTo = (end) => Array.from({ length: 60 }).reduce((next) => ({ next, mark: 1, extra: 0 }), end);
    const { codec } = subjects.Left;
    expect(failureOf(() => codec.encode(chainTo({ mark: 256 }))).code).toBe("out-of-range");
    expect(failureOf(() => codec.decode(encode(chainTo({ mark: 256 })))).code).toBe("out-of-range");
  });
});

it.each(ACCEPTED)("%s takes the value of row %#", (type, value, kept = value) => {
  const { codec } = subjects[type];
  expect(decode(codec.encode(value))).toEqual(kept);
  expect(codec.decode(encode(value))).toEqual(kept);
  expect(codec.is(value)).toBe(true);
});
