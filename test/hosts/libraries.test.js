import { readFileSync, realpathSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { beforeAll, expect, test } from "vitest";
import {
  createPackedProject,
  installPacked,
  packedTarball,
  pinned,
  scratchFolder,
  writeFiles,
} from "../support/packed.js";
import { COMPILER, PNPM } from "./support/packages.js";
import { recipe } from "./support/recipes.js";
import { failing, sh } from "./support/shell.js";

const SETUP = recipe("builds.md", "Setup").files;
const LIBRARY = recipe("builds.md", "Libraries");

/** Most of the constants have inferred types, which the declarations must be able to name. */
const LIBRARY_SOURCE = `
import { json, layout, overload, pack, type i16, type u8, type Variadic } from "typed-variadics";

export const wire = layout({ endian: "little", length: "u16" });
export const write = overload(
  (value: i16, out: string[]) => out.push("i16 " + value),
  (value: string, out: string[]) => out.push("string " + value),
);
export const encode = pack;
export const replies = json.codec<{ hp: i16 }>();
export const { parse } = json;
export const text = json;

export const call = <T extends readonly unknown[]>(...params: Variadic<T, typeof json>) => JSON.stringify(params);
export function getPacket<T extends readonly unknown[]>(opcode: u8, ...inputs: Variadic<T>) {
  return pack(opcode, ...inputs);
}
export function getRaw<T extends readonly unknown[]>(opcode: u8, ...inputs: Variadic<T, typeof wire>) {
  return wire.pack(opcode, ...inputs);
}
export function describe<T extends readonly unknown[]>(...values: Variadic<T, typeof write>) {
  const out: string[] = [];
  write.each(values, out);
  return out;
}
export function ping() {
  return getPacket(1, "ping");
}`;

const APP_SOURCE = `
import { call, describe, encode, getPacket, getRaw, parse, ping, replies, text, wire, write } from "protocol";
import { VariadicError, type i16, type Variadic } from "typed-variadics";

const hex = (bytes: Uint8Array) => Array.from(bytes, (byte) => byte.toString(16).padStart(2, "0")).join("");
function forward<T extends readonly unknown[]>(...values: Variadic<T>) {
  return getPacket(9, ...values, false);
}
function failure(send: (hp: i16) => unknown) {
  try { return send(70000); } catch (error) { return error instanceof VariadicError && error.code; }
}
console.log(hex(ping()));
const hp: i16 = -2;
const written: string[] = [];
write(hp, written);
console.log(JSON.stringify({
  tagged: hex(getPacket(7, hp, "hi", true)),
  raw: hex(getRaw(7, hp, "hi", true)),
  forwarded: hex(forward(hp)),
  aliased: hex(encode(hp)),
  read: wire.unpack<[i16, string]>(wire.pack(hp, "hi")),
  handlers: [...written, ...describe("hi", hp)],
  json: [call(hp), text.stringify(replies.parse('{"hp":1}')), parse<i16>("2")],
  failures: [failure((hp) => getPacket(7, hp)), failure((hp) => call(hp))],
}));`;

const PING = "92cc01a470696e67";
const EXPECTED = {
  tagged: "94cc07d1fffea26869c3",
  raw: "07feff0200686901",
  forwarded: "93cc09d1fffec2",
  aliased: "91d1fffe",
  read: [-2, "hi"],
  handlers: ["i16 -2", "string hi", "i16 -2"],
  json: ["[-2]", '{"hp":1}', 2],
  failures: ["out-of-range", "out-of-range"],
};

const INSTALL = { npm: "npm install" };

beforeAll(() => {
  INSTALL.pnpm = `${installPacked([PNPM])}/node_modules/.bin/pnpm add --store-dir ${scratchFolder("store")}`;
});

const tools = () => COMPILER.slice(0, 2).map(pinned).join(" ");

async function buildLibrary(manager, type, ownCopy) {
  const files = {
    ...SETUP,
    ...LIBRARY.files,
    "src/index.ts": LIBRARY_SOURCE,
    "package.json": {
      name: "protocol",
      version: "1.0.0",
      type,
      files: ["dist"],
      exports: "./dist/index.js",
      dependencies: { "typed-variadics": `file:${ownCopy}` },
    },
  };
  const library =
    manager === "npm" ? createPackedProject(files, COMPILER) : writeFiles(scratchFolder("library"), files);
  if (manager === "pnpm") await sh(library, `${INSTALL.pnpm} --save-dev ${tools()}`);
  await sh(library, `${LIBRARY.commands[0]} && npm pack`);
  expect(readFileSync(join(library, "dist/index.d.ts"), "utf8")).not.toMatch(/node_modules|\$tv|\bany\b/);
  return join(library, "protocol-1.0.0.tgz");
}

test.each([
  { manager: "npm", copies: 1, library: "module", app: "module" },
  { manager: "npm", copies: 2, library: "commonjs", app: "module" },
  { manager: "pnpm", copies: 1, library: "commonjs", app: "commonjs" },
  { manager: "pnpm", copies: 2, library: "module", app: "module" },
])(
  "a $app project calls a $library library, under $manager, with copies of the package: $copies",
  async ({ manager, copies, ...types }) => {
    const librarysCopy = packedTarball(copies === 2 ? { version: "0.0.1" } : {});
    const library = await buildLibrary(manager, types.library, librarysCopy);
    const app = writeFiles(scratchFolder("app"), {
      ...SETUP,
      "package.json": { type: types.app },
      "src/main.ts": APP_SOURCE,
    });
    await sh(app, `${INSTALL[manager]} ${library} ${packedTarball()} ${tools()}`);

    const copyFor = (folder) =>
      createRequire(join(realpathSync(folder), "any.js")).resolve("typed-variadics");
    expect(new Set([app, join(app, "node_modules/protocol")].map(copyFor)).size).toBe(copies);

    await sh(app, "typed-variadics build");
    const [ping, results] = (await sh(app, "node dist/main.js")).split("\n");
    expect(ping).toBe(PING);
    expect(JSON.parse(results)).toEqual(EXPECTED);

    await sh(app, "tsc --noCheck");
    expect(await failing(app, "node dist/main.js")).toMatch(new RegExp(`^${PING}[^]*not-transformed`));
  },
);
