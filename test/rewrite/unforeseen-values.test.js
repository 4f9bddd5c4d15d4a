// Values that the checker leaves out of a type, though the code expects them.
import { decode } from "@msgpack/msgpack";
import { describe, expect, it } from "vitest";
import { digits, failureOf, hex } from "../support/bytes.js";
import { compileCases } from "../support/cases.js";

const WORLD = `
  interface Player { id: u16; name: string; at: { x: u8 }; onHit?: undefined }
  const players: Player[] = [{ id: 1, name: "a", at: { x: 2 } }], byName: Record<string, Player> = {}, ids: u16[] = [1];
  const wire = layout({ endian: "big", length: "u8" });
  function send<T extends readonly unknown[]>(...values: Variadic<T>) { return pack(...values); }
  function tags<T extends readonly unknown[]>(...values: Variadic<T>) { return tagsOf(values); }
  class Entity { id: u8 = 1; snap() { return { id: this.id }; } get view() { return { id: this.id }; } }
  class Mob extends Entity { override snap() { return { id: this.id, hp: 5 }; } override get view() { return this.snap(); } }
  const entities: Entity[] = [new Mob()];
  const find = (index: number) => players[index] ?? null;
  class Game {
    over = false; phase: "lobby" | "play" = "lobby"; #winner: Player | null = null;
    end() { this.over = true; this.phase = "play"; this.#winner = players[0]; }
    tick() { if (this.over || this.phase !== "lobby" || this.#winner) throw 0; this.end(); return pack(this.over, { phase: this.phase }, this.#winner); }
  }
`;
const PLAYER = { id: 1, name: "a", at: { x: 2 } };

describe("MessagePack writes", () => {
  const CASES = [
    ["pack(players[1] ?? null, players[0] ?? null)", [null, PLAYER]],
    ["send(players[1] || null)", [null]],
    ["pack(players[1]?.name ?? null, players[1]?.name, players[1]?.at.x)", [null, null, null]],
    ['pack(byName.x?.id ?? "none", ids[5] ?? false)', ["none", false]],
    ['pack(byName.x ?? { error: "nobody" })', [{ error: "nobody" }]],
    [
      "pack({ best: players[1] ?? null, list: [ids[0] ?? null, ids[1] ?? null] })",
      [{ best: null, list: [1, null] }],
    ],
    ["{ const best = players[1] ?? null; return pack(best, { best }); }", [null, { best: null }]],
    ["{ const best: Player | null = players[1] ?? null; return pack(best); }", [null]],
    [
      "pack(find(1), [0, 1].map(find), [0, 1].map((index) => ids[index] ?? null))",
      [null, [PLAYER, null], [1, null]],
    ],
    ["pack(players[1] ?? byName.x ?? null)", [null]],
    ["pack(find(1)?.name ?? 0)", [0]],
    [
      "{ const first: Entity | null = entities[0] ?? null; return pack(first?.snap(), first?.view, entities[0]?.view); }",
      Array(3).fill({ id: 1, hp: 5 }),
    ],
    ["new Game().tick()", [true, { phase: "play" }, PLAYER]],
    [
      "{ let last: Player | null = null; players.forEach((each) => { last = each; }); return pack(last, { last }); }",
      [PLAYER, { last: PLAYER }],
    ],
    ["{ let found = false; players.forEach(() => (found = true)); return send(found); }", [true]],
  ];
  const cases = compileCases(WORLD, CASES);
  it.each(CASES)("%s", (code, values) => expect(decode(cases.run(code))).toEqual(values));
});

describe("the values that the type has keep their bytes and tags", () => {
  const CASES = [
    ["pack(ids[0] ?? 0, ids[0] ?? null, players[0]?.id)", "93 cd0001 cd0001 cd0001"],
    ["pack({ id: ids[0] ?? null })", "91 81 a26964 cd0001"],
    [
      "((near: [u8][], far: [u16], all: u16[]) => pack(near[0] ?? far, near[0] ?? all))([[1]], [2], [])",
      "92 91cc01 91cc01",
    ],
    ["pack(ids[0] ?? (() => 1), (ids[1] ?? -1) as i32)", "92 cd0001 d2ffffffff"],
    ["wire.pack(ids[0] ?? null, players[0]?.name)", "0001 0161"],
    ['tags(ids[0] ?? null, ids[1] ?? null, players[0]?.name, ids[1] ?? "none")'],
    ["wire.pack(ids[1] ?? null)", "wrong-type"],
    ["pack(players[1]?.name ?? (undefined as never as 'a'))", "wrong-type"],
    [
      "{ const huge: Player[] = [{ ...players[0], id: ids[0] + 1e6 }]; return pack(huge[0] ?? { name: 'nobody' }); }",
      "out-of-range",
    ],
  ];
  const cases = compileCases(WORLD, CASES);
  it.each(CASES.slice(0, 5))("%s", (code, bytes) => expect(hex(cases.run(code))).toBe(digits(bytes)));

  it("and a value that was left out is tagged as a union", () => {
    expect(cases.run(CASES[5][0])).toEqual(["u16", "union", "string", "union"]);
  });

  it.each(CASES.slice(6))("and %s is still refused when it runs", (code, error) => {
    expect(failureOf(() => cases.run(code)).code).toBe(error);
  });
});
