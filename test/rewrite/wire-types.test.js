// Bytes come from declarations, whatever the checker merges them into.
import { decode } from "@msgpack/msgpack";
import { describe, expect, it } from "vitest";
import { digits, hex } from "../support/bytes.js";
import { compileCases } from "../support/cases.js";

const WORLD = `
  const yes: boolean = Date.now() > 0, no: boolean = !yes;
  const wire = layout({ endian: "big", length: "u16" }), be = layout({ endian: "big" }), le = layout({ endian: "little" });
  interface Guest { id: u8 } interface User extends Guest { name: string }
  const user: User = { id: 1, name: "a" }, guest: Guest = { id: 2 }, headers: Record<string, string> = { host: "h" };
  const qos: u8 = 1, id: u16 = 2, flags: u8 = 3, aVarint: varint = 4, aU32: u32 = 5;
  const rows: { id: u16; x: f32 }[] = [{ id: 1, x: 2 }];
  function send<T extends readonly unknown[]>(...values: Variadic<T>) { return pack(...values); }
  const v1 = { move: (...v: Variadic<[i16], typeof wire>) => wire.pack(...v) };
  const v2 = { move: (...v: Variadic<[i32], typeof wire>) => wire.pack(...v) };
  interface Events { small: [u16]; big: [u32] }
  function emit<K extends keyof Events>(name: K, ...v: Variadic<Events[K], typeof wire>) { return wire.pack(...v); }
  const someone = () => (yes ? user : guest), stamp = <T extends object>(value: T) => ({ ...value, at: 1 });
  const once = <T,>(make: () => T) => { let made: T | undefined; return () => (made ??= make()); };
  class Room { all = [guest]; join() { this.all.push(user); return this; } send() { return pack(this.all); } }
  class Entity { id: u8 = 1; snap() { return { id: this.id }; } get view() { return { id: this.id }; } send() { return pack(this.snap(), this.view); } }
  class Player extends Entity { hp: u8 = 5; override snap() { return { ...super.snap(), hp: this.hp }; } override get view() { return this.snap(); } }
  namespace World { export const members = [guest, user]; }
  class Channel<T extends unknown[]> { send(...v: Variadic<T, typeof wire>) { return wire.pack(...v); } }
`;
const [USER, GUEST] = [{ id: 1, name: "a" }, { id: 2 }];

describe("MessagePack drops no key", () => {
  const CASES = [
    ["((m?: User | Guest) => pack(m ?? null))(user)", [USER]],
    ["{ const m: User | Guest = yes ? user : guest; return pack(m); }", [USER]],
    ['pack({ ...headers, id: "1" })', [{ host: "h", id: "1" }]],
    ["pack([user, guest])", [[USER, GUEST]]],
    ["send(...[guest, user])", [GUEST, USER]],
    ["pack({ who: no ? guest : user })", [{ who: USER }]],
    ["pack([yes, no].map((flag) => (flag ? user : guest)))", [[USER, GUEST]]],
    ["pack([user, undefined, guest].filter((each) => each !== undefined))", [[USER, GUEST]]],
    ["pack([guest].concat([user]))", [[GUEST, USER]]],
    ["{ const all = [guest]; all.push(user); return pack(all); }", [[GUEST, USER]]],
    ["{ const all = [guest]; all.fill(user, 0); return pack(all); }", [[USER]]],
    ["{ let who = guest; [, who] = [guest, user]; return pack(who); }", [USER]],
    ["{ let who = guest; ({ who } = { who: user }); return pack(who); }", [USER]],
    ["{ let who = guest; ({ a: [who = guest] } = { a: [user] }); return pack(who); }", [USER]],
    ["{ let who = guest; ({ who = user } = {} as { who?: Guest }); return pack(who); }", [USER]],
    ["{ let all = [guest]; [, ...all] = [guest, user]; return pack(all); }", [[USER]]],
    ["{ const room = { who: guest }; [room.who] = [user]; return pack(room); }", [{ who: USER }]],
    ["{ let who = guest; for (who of [user]); return pack(who); }", [USER]],
    ["pack(new Set([guest, user]))", [[GUEST, USER]]],
    ["pack(Object.values({ guest, user }))", [[GUEST, USER]]],
    ["{ for (const each of [user, guest]) return pack(each); }", [USER]],
    ["Promise.all([user, guest].map(async (each) => each)).then((all) => pack(all))", [[USER, GUEST]]],
    ["pack(Object.assign({}, someone()))", [USER]],
    ["pack(stamp(someone()))", [{ ...USER, at: 1 }]],
    [
      "pack([user, guest].map(stamp))",
      [
        [
          { ...USER, at: 1 },
          { ...GUEST, at: 1 },
        ],
      ],
    ],
    ["pack(someone.call(null), once(someone)())", [USER, USER]],
    [
      "Promise.allSettled([someone()]).then(([each]) => pack(each.status === 'fulfilled' ? each.value : null))",
      [USER],
    ],
    ["{ const room = { all: [guest] }; room.all.push(user); return pack(room); }", [{ all: [GUEST, USER] }]],
    [
      "{ const byId = new Map([['g', guest]]); byId.set('u', user); return pack(byId); }",
      [{ g: GUEST, u: USER }],
    ],
    [
      "{ const all: Entity[] = [new Player()]; for (const each of [...all]) return pack(each.view); }",
      [{ id: 1, hp: 5 }],
    ],
    ["new Room().join().send()", [[GUEST, USER]]],
    [
      "new Player().send()",
      [
        { id: 1, hp: 5 },
        { id: 1, hp: 5 },
      ],
    ],
    ["new Entity().send()", [{ id: 1 }, { id: 1 }]],
    ["{ const { members } = World; return pack(members); }", [[GUEST, USER]]],
    // An annotation or a cast says what is meant.
    ["{ const all: Guest[] = [user, guest]; return pack(all); }", [[{ id: 1 }, GUEST]]],
    ["pack((yes ? user : guest) as Guest)", [{ id: 1 }]],
    ["pack<[Guest]>(user)", [{ id: 1 }]],
  ];
  const cases = compileCases(WORLD, CASES);
  it.each(CASES)("%s", async (code, values) => expect(decode(await cases.run(code))).toEqual(values));
});

describe("each source keeps its own bytes", () => {
  const CASES = [
    ["wire.pack(qos, ...(qos ? [id, flags] : []))", "01 0002 03"],
    ["wire.pack(qos, ...(no ? [id, flags] : []))", "01"],
    ["wire.pack(...[id, flags], ...[aVarint, aU32])", "0002 03 04 00000005"],
    ["Buffer.concat([v1, v2].map((each) => each.move(5)))", "0005 00000005"],
    ["(yes ? v1.move : v2.move)(5)", "0005"],
    ["Object.freeze([(no ? v1.move : undefined) ?? v2.move])[0](5)", "00000005"],
    [
      "Buffer.concat([...new Map([[1, v1.move], [2, v2.move]]).values()].map((move) => move(5)))",
      "0005 00000005",
    ],
    ['Buffer.concat((["small", "big"] as const).map((name) => emit(name, u16(5))))', "0005 00000005"],
    ["wire.pack((yes ? flags : id) as u16)", "0003"],
    ['(no ? be : layout({ endian: "big" })).pack(id)', "0002"],
    // Merged widths lose nothing in MessagePack, so these bytes are as they always were.
    ["pack([flags, id])", "91 92 cd0003 cd0002"],
  ];
  const cases = compileCases(WORLD, CASES);
  it.each(CASES)("%s", (code, bytes) => expect(hex(cases.run(code))).toBe(digits(bytes)));
});

describe("a layout refuses sources that differ", () => {
  const CASES = [
    ["wire.pack(yes ? aVarint : aU32)", "ambiguous-layout", /aVarint.*aU32/],
    [
      "wire.pack(...rows.flatMap((row) => [row.id, row.x]))",
      "ambiguous-layout",
      /row.id \(u16\).*row.x \(f32\)/,
    ],
    [
      "{ const row = { all: [id] }; row.all.push(flags); return wire.pack(...row.all); }",
      "ambiguous-layout",
      /flags.*as const/,
    ],
    ["wire.pack([flags, id])", "ambiguous-layout", /flags \(u8\).*id \(u16\)/],
    [
      "{ const pick = () => { if (yes) return flags; return id; }; return wire.pack(pick()); }",
      "ambiguous-layout",
      /flags.*id/,
    ],
    ["{ const w = yes ? le : be; return w.pack(aU32); }", "unknown-target", /little.*big|big.*little/],
    ["(yes ? le.pack : be.pack)(aU32)", "unknown-target", /little.*big/],
    [
      "[le, be].map((each) => each.unpack<[u16]>(Uint8Array.of(0, 1)))",
      "unknown-target",
      /little.*big|big.*little/,
    ],
    ["(yes ? new Channel<[u8]>() : new Channel<[u16]>()).send(5)", "unannotated-function", /different types/],
  ];
  const cases = compileCases(WORLD, CASES);
  it.each(CASES)("%s", (code, name, message) =>
    expect(cases.errorsOf(code)).toMatchObject([{ name, message: expect.stringMatching(message) }]),
  );

  it("and reports each plain number of a spread", () => {
    const code = "((x: number, y: number, z: number) => wire.pack(...[x, y, z]))";
    expect(
      compileCases(WORLD, [[code]])
        .errorsOf(code)
        .map(({ text }) => text),
    ).toEqual(["x", "y", "z"]);
  });
});

describe("an overload set picks", () => {
  const CASES = [
    ["overload(<T,>(v: T[]) => 1, (v: unknown) => 2)([1])", 1],
    ['[onOff("on"), ...onOff.each(["on"])]', [1, 1]],
    ["named(null)", ["other"]],
    ['named("a")', ["other"]],
    ["[errors(new TypeError()), errors(new NotFound())]", ["any", "not found"]],
  ];
  const cases = compileCases(
    `const onOff = overload((v: "on" | "off") => 1, (v: string) => 2);
    const set = overload((v: string) => "string", (v: unknown) => "other");
    const named = (...v: Variadic<[name?: string | null], typeof set>) => set.each(v);
    class NotFound extends Error {}
    const errors = overload((v: NotFound) => "not found", (v: unknown) => "any");`,
    CASES,
  );
  it.each(CASES)("%s", (code, result) => expect(cases.run(code)).toEqual(result));
});
