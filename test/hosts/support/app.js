// A small program whose bytes depend on types that its calls' own file never names.
import { expect } from "vitest";
import { failing } from "./shell.js";

export const healthIs = (type) => ({
  "src/health.ts": `import type * as tv from "typed-variadics";\nexport type Health = ${type};\n`,
});

export const levelIs = (width) => ({
  "src/globals.d.ts": `type Level = import("typed-variadics").${width};\n`,
});

export const APP = {
  ...healthIs("tv.i16"),
  ...levelIs("u8"),
  "src/player.ts": `import type { Health } from "./health";
export interface Player { hp: Health; level: Level }
`,
  "src/network.ts": `import { pack, type Variadic, type u8 } from "typed-variadics";

export function getPacket<T extends readonly unknown[]>(opcode: u8, ...inputs: Variadic<T>) {
  return pack(opcode, ...inputs);
}
`,
  "src/rpc.ts": `import { checked, json, type Variadic, type u8 } from "typed-variadics";

export const call = <T extends readonly unknown[]>(...params: Variadic<T, typeof json>) => JSON.stringify(params);
export const read = (text: string) => json.parse<[u8]>(text);
export const write = (level: u8) => json.stringify([level]) + json.codec<u8>().stringify(level);
export const hear = (value: u8) => checked((level: u8) => level, (error) => { throw error; })(value);
`,
  // A JSON builder's call that a host misses would not throw, so the app makes sure. This file never names the package.
  "src/rpc-checks.ts": `import { call, hear, read, write } from "./rpc";

export function requireCheckedJson(): void {
  const outcomes = [() => write(read(call(1))[0]), () => call(NaN), () => read("[256]"), () => write(256), () => hear(256)].map((run) => {
    try { return run(); } catch (error) { return (error as { code: string }).code; }
  });
  if (outcomes.join() !== "[1]1" + ",out-of-range".repeat(4)) throw new Error("JSON gave " + outcomes.join());
}
`,
  "src/status.ts": `import { pack, type u8 } from "typed-variadics";
import { getPacket } from "./network";
import type { Player } from "./player";
import { requireCheckedJson } from "./rpc-checks";
export function status(player: Player): string {
  const bytes = getPacket(7, player.hp, player.level, "hi");
  requireCheckedJson();
  return Array.from(bytes, (byte) => byte.toString(16).padStart(2, "0")).join("");
}

export function overflow(count: u8): void {
  const bytes = pack("count", count);
  console.log(bytes);
}
`,
  "src/main.ts": `import { overflow, status } from "./status";

console.log(status({ hp: -2, level: 3 }));
const fault = (globalThis as { process?: { argv: string[] } }).process?.argv[2];
if (fault === "direct") overflow(300);
if (fault === "forwarded") status({ hp: 70000, level: 3 });
`,
};

/** In place of the DOM library, which would take a third of each build. */
export const CONSOLE = { "src/console.d.ts": "declare const console: { log(...values: unknown[]): void };" };

const HEALTH = { i16: "d1fffe", i32: "d2fffffffe" };
const LEVEL = { u8: "cc03", u16: "cd0003" };

/** What main.ts prints. */
export function printed(health = "i16", level = "u8") {
  return `94cc07${HEALTH[health]}${LEVEL[level]}a26869`;
}

/** What `healthIs("any")` causes. */
export const UNTYPED_ERROR = /src\/status\.ts\(6,30\): error TS90001: .*\[typed-variadics\/untyped-value\]/;

/** The stack frame of the `pack` call in `overflow`. */
export const OVERFLOW_FRAME = /at (Object\.|\w+\.)?overflow \(.*src\/status\.ts:12:17\)/;

/** Runs the built app so that it fails, in `pack` itself and through `getPacket`. */
export async function expectStacksToLeadToCalls(app) {
  const stackOf = (fault) => failing(app, `node --enable-source-maps dist/main.js ${fault}`);
  expect(await stackOf("direct")).toMatch(OVERFLOW_FRAME);
  expect(await stackOf("forwarded")).toMatch(/src\/network\.ts:4:10\)\n.*src\/status\.ts:6:(17|26)\)/);
}

export const BUNDLER_OPTIONS = {
  strict: true,
  target: "es2022",
  lib: ["es2022"],
  module: "esnext",
  moduleResolution: "bundler",
  isolatedModules: true,
  sourceMap: true,
  rootDir: ".",
  types: [],
};

export const BUNDLED_APP = {
  ...APP,
  ...CONSOLE,
  "package.json": { type: "module" },
  "tsconfig.json": { compilerOptions: BUNDLER_OPTIONS, include: ["src"] },
};

/** The app as ES modules that name each other's files with `extension`. */
export function appImporting(extension) {
  return Object.fromEntries(
    Object.entries(APP).map(([name, text]) => [name, text.replace(/"(\.\/[\w-]+)"/g, `"$1.${extension}"`)]),
  );
}
