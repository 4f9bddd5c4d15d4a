// Codec parameters, which the build fills at each call.
import { writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { build } from "esbuild";
import { describe, expect, it } from "vitest";
import { digits, failureOf, hex } from "../support/bytes.js";
import { compileCases } from "../support/cases.js";
import { compile, IMPORTS } from "../support/compile.js";
import { createProject, tsconfig } from "../support/project.js";

const require = createRequire(import.meta.url);

const WORLD = `
  const wire = layout({ endian: "big", length: "u8" });
  interface Guest { id: u8 } interface User extends Guest { name: string }
  const guest: Guest = { id: 1 }, user: User = { id: 2, name: "a" }, small: u8 = 1;
  function write<T>(value: T, format = codec<T>()) { return format.encode(value); }
  function raw<T>(value: T, format = wire.codec<T>()) { return format.encode(value); }
  function late<T>(value: T, note = "", format?: Codec<T[]>) { return format!.encode([value]); }
  function both<A, B>(a: A, b: B, first = codec<A>(), second: Codec<B> = codec()) { return Buffer.concat([first.encode(a), second.encode(b)]); }
  function relay<U>(value: U, own = codec<U>()) { return [value].map((each) => write(each))[0]; }
  function again<U>(value: U, own = codec<{ held: U }>()) { return codec<{ held: U }>().encode({ held: value }); }
  function mixed<R, T extends readonly unknown[]>(value: R, format = codec<R>(), ...values: Variadic<T>) { return Buffer.concat([format.encode(value), pack(...values)]); }
  interface Events { hit: [id: u16]; say: [text: string] }
  function on<K extends keyof Events>(name: K, args: Events[K], format = codec<Events[K]>()) { return format.encode(args); }
  function once<K extends keyof Events>(name: K, args: Events[K], format = codec<Events[K]>()) { return on(name, args); }
  class Channel<T> { constructor(readonly name = "", protected readonly format = codec<T>()) {} send(value: T) { return write(value); } }
  class Inherits extends Channel<u16> {}
  class Lists<U> extends Channel<U[]> {}
  class Calls extends Channel<u32> { constructor() { super("calls"); } }
  class Passes<U> extends Channel<U> { constructor(own = codec<U>()) { super(); } }
  class Hides<T> { #format: Codec<T>; constructor(format = codec<T>()) { this.#format = format; } send = async (value: T) => write(value); }
  class Raw<U> extends Channel<U> { constructor(own = wire.codec<U>()) { super("raw", own); } }
  const load = <T,>(input: Uint8Array, format = codec<T>()) => format.decode(input);
  function stored<T>(input: Uint8Array, fallback: T, format = codec<T>()): T { return format.decode(input) ?? fallback; }
  interface Client { ask<R>(value: R, reply?: Codec<R>): Uint8Array }
  const client: Client | undefined = { ask: (value, reply) => reply!.encode(value) };
`;

const CASES = [
  ["write<u16>(1)", "cd0001"],
  ["write(small)", "cc01"],
  ["write([guest, user])", "92 81a26964cc01 82a26964cc02a46e616d65a161"],
  ["write<u16>(1, undefined)", "cd0001"],
  ["write<u16>(1, wire.codec<u16>())", "0001"],
  ["write<u16>(...([1] as [u16]))", "cd0001"],
  ["write<u16>(1, Date.now() ? undefined : wire.codec<u16>())", "cd0001"],
  ["{ const bound = write<u16>; return bound(1); }", "cd0001"],
  ["write(stored(write(8080), 3000))", "cd1f90"],
  ["(async (): Promise<u8> => load(write(small)))().then((value) => write(value))", "cc01"],
  ["new Raw<u16>().send(1)", "0001"],
  ["write<Readonly<Uint8Array>>(Uint8Array.of(1))", "c40101"],
  ["raw(user)", "02 0161"],
  ["late<u8>(1)", "91 cc01"],
  ["both<u8, u16>(1, 1)", "cc01 cd0001"],
  ["both<u8, u16>(1, 1, wire.codec<u8>())", "01 cd0001"],
  ["relay<i16>(1)", "d10001"],
  ["again(small)", "81 a468656c64 cc01"],
  ["mixed(small)", "cc01 90"],
  ["mixed(small, undefined, u16(1))", "cc01 91cd0001"],
  ['once("hit", [1])', "91 cd0001"],
  ["new Channel<u8>().send(1)", "cc01"],
  ["(new Inherits).send(1)", "cd0001"],
  ['new Lists<u8>("a").send([1])', "91 cc01"],
  ["new Calls().send(1)", "ce00000001"],
  ["new Passes<i8>().send(1)", "d001"],
  ["new Hides<i8>().send(1)", "d001"],
  ["client?.ask<u16>(1)", "cd0001"],
];

describe.each(["es2022", "es2015"])("compiled to %s", (target) => {
  const cases = compileCases(WORLD, CASES, { target });
  it.each(CASES)("%s", async (code, bytes) => expect(hex(await cases.run(code))).toBe(digits(bytes)));
});

it("a bundler plugin fills them alike", async () => {
  const main = `${IMPORTS}${WORLD} export const cases = [${CASES.map(([code]) => `() => ${code}`)}];`;
  const directory = createProject({ "tsconfig.json": tsconfig(), "main.ts": main });
  const outfile = join(directory, "bundle.cjs");
  const plugins = [require("typed-variadics/esbuild")()];
  await build({
    absWorkingDir: directory,
    entryPoints: ["main.ts"],
    outfile,
    bundle: true,
    platform: "node",
    plugins,
  });
  const packets = await Promise.all(require(outfile).cases.map((call) => call()));
  expect(packets.map(hex)).toEqual(CASES.map(([, bytes]) => digits(bytes)));
});

it("they survive in declaration files", () => {
  const library = compile(
    `export const wire = layout({ endian: "big" });
    export function request<Reply>(value: Reply, reply = codec<Reply>()) { return reply.encode(value); }
    export function labelled<T>(value: T, format = codec<T>(), label: string) { return format.encode(value); }
    export class Channel<T> { constructor(readonly format = wire.codec<T>()) {} }`,
    { declaration: true },
  );
  expect(library.output("main.d.ts")).toMatch(/reply\?: import\("[^"]*"\)\.Codec<Reply\b/);
  const { diagnostics, directory, load } = compile({
    "library.d.ts": library.output("main.d.ts"),
    "main.ts": `${IMPORTS} import { Channel, labelled, request } from "./library.js";
      class Ids extends Channel<u32> {}
      export const packets = [request<u16>(1), new Ids().format.encode(1), labelled<u8>(1, undefined, "a")];`,
  });
  writeFileSync(join(directory, "out/library.js"), library.output());
  expect(diagnostics).toEqual([]);
  expect(load().packets.map(hex)).toEqual(["cd0001", "00000001", "cc01"]);
});

describe("where the build cannot fill one", () => {
  const REFUSED = [
    [
      "<T,>(value: T) => write(value)",
      "unresolved-type",
      "The codec format of write needs a codec for T, which only the caller knows. Add a codec parameter",
    ],
    ["<T,>(value: T, own = codec<T>()) => write([value])", "unresolved-type", "codec<T[]>()"],
    ["<T,>(value: T, own = codec<T>()) => raw(value)", "unresolved-type", "Add a codec parameter"],
    [
      "class<T> extends Channel<T> { constructor() { super(); } }",
      "unresolved-type",
      "Add a codec parameter",
    ],
    [
      "class<T> { inner = new Channel<T>(); constructor(private format = codec<T>()) {} }",
      "unresolved-type",
      "Add a codec parameter",
    ],
    ["<T,>(value: T, a: Codec<T>, b: Codec<T>) => write(value)", "ambiguous-values", "could be a or b"],
    ["new Channel()", "untyped-value", "The codec format of Channel has type unknown"],
    ["(Date.now() ? raw : write)(small)", "unknown-target", "Make the call once for each"],
    ["[write, raw].map((each) => each(small))", "unknown-target", "Make the call once for each"],
    [
      "class implements Client { ask<R>(value: R, reply = wire.codec<R>()) { return reply.encode(value); } }",
      "unannotated-function",
      "fills it for MessagePack",
    ],
    ["raw(1)", "ambiguous-layout", "The codec format"],
    ["<T,>(format: Codec<T> = wire.codec<T>()) => format", "target-mismatch", "Codec<T, typeof wire>"],
    ["<T,>(known: Codec<T>, format: Codec<T> = known) => format", "target-mismatch", "never be used"],
  ];
  const hidden = "(write as any)(1)";
  const mistyped = "(raw as any)(1, codec<u8>())";
  const cases = compileCases(WORLD, [...REFUSED, [hidden], [mistyped]]);

  it("a function that asks for a layout's codec refuses another", () =>
    expect(failureOf(() => cases.run(mistyped))).toMatchObject({ code: "wrong-type", path: ["format"] }));

  it.each(REFUSED)("it refuses %s", (code, name, message) =>
    expect(cases.errorsOf(code)).toMatchObject([{ name, message: expect.stringContaining(message) }]),
  );

  it("a call that it cannot see throws, and names the fix", () => {
    expect(failureOf(() => cases.run(hidden))).toMatchObject({
      code: "not-transformed",
      message: expect.stringMatching(/call of write passed no format.*pass codec<T>\(\) yourself/),
    });
  });
});
