import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { writeFiles } from "../support/packed.js";
import { command, createProject, ROOT, tsconfig } from "../support/project.js";

const SMALL = tsconfig({ plugins: [], types: [] });
const lockIn = (directory) => readFileSync(join(directory, "wire.lock"), "utf8");

describe("the manual's example", () => {
  const page = readFileSync(join(ROOT, "docs/wire-lock.md"), "utf8");
  const [main, lock, report] = Array.from(page.matchAll(/```(?:ts|text)\n([^]*?)```/g), ([, text]) => text);
  const directory = createProject({ "tsconfig.json": SMALL, "main.ts": main });
  const written = command(directory, "lock");
  const locked = lockIn(directory);
  const checkWith = (files) =>
    command(createProject({ "tsconfig.json": SMALL, "wire.lock": locked, ...files }), "lock", "--check");

  test("gives the lock that is shown", () => {
    expect(written).toEqual({ status: 0, stdout: "Wrote 3 packets to wire.lock.\n", stderr: "" });
    expect(locked.replace(/^(#.*\n)+\n/, "")).toBe(lock);
  });

  test("gives the report that is shown", () => {
    const { status, stdout } = checkWith({ "main.ts": main.replaceAll("i16", "i32") });
    expect(status).toBe(1);
    expect(stdout).toBe(
      `${report}\nFound 2 differences from wire.lock. If that is meant, run typed-variadics lock and commit the file.\n`,
    );
  });

  test("passes after every name has changed, with a lock that Windows has saved", () => {
    const renamed = main.replace(
      /\b(Health|wire|getPacket|status|chat|onHit|player|damage|room)\b/g,
      "$1Too",
    );
    const saved = `\uFEFF${locked.replaceAll("\n", " \r\n")}`;
    expect(checkWith({ "src/moved.ts": renamed, "wire.lock": saved })).toMatchObject({
      status: 0,
      stdout: "The code agrees with wire.lock: 3 packets.\n",
    });
  });

  test("reads a lock in UTF-16", () => {
    const saved = createProject({ "tsconfig.json": SMALL, "main.ts": main });
    writeFileSync(join(saved, "wire.lock"), `\uFEFF${locked}`, "utf16le");
    expect(command(saved, "lock", "--check").status).toBe(0);
  });

  test("reports a packet that is new, and one that is gone", () => {
    const { stdout } = checkWith({ "main.ts": main.replace(/^export const onHit.*/m, "pack(true);") });
    expect(stdout).toMatch(
      /main\.ts\(13,1\): .*This call writes a packet that is not in the lock\.\n {2}now: msgpack led by true: \[boolean/,
    );
    expect(stdout).toMatch(
      /wire\.lock: .*No call reads this packet any more\.\n.*\n {2}at: main\.ts > onHit/,
    );
  });

  test.each([
    [
      "a merge conflict",
      locked.replace("write layout", "<<<<<<< HEAD\n$&"),
      "line 7: it has a merge conflict",
    ],
    ["a broken type", locked.replace("i16]", "i16"), "line 4: the type ends too early"],
    ["another file", "{}", "line 1: it does not start with"],
  ])("refuses a lock with %s", (_, text, message) => {
    const { status, stderr } = checkWith({ "main.ts": main, "wire.lock": text });
    expect(status).toBe(2);
    expect(stderr).toContain(`cannot read wire.lock, ${message}`);
  });
});

test("with build errors or no lock, it says so and writes nothing", () => {
  const directory = createProject({
    "tsconfig.json": SMALL,
    "main.ts": `import { pack } from "typed-variadics"; pack(() => 1);`,
  });
  expect(command(directory, "lock")).toEqual({
    status: 2,
    stdout: expect.stringContaining("main.ts(1,46): error typed-variadics/unpackable-type: Argument 1"),
    stderr: expect.stringContaining("until the build has no errors"),
  });
  expect(command(directory, "lock", "--check")).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("there is no wire.lock"),
  });
  expect(existsSync(join(directory, "wire.lock"))).toBe(false);
});

test("it locks a table and a constant that are imported", () => {
  const opcodes = (first) => ({
    "ops.ts": `export const Op = { Client: { A: ${first} } } as const, HELLO = ${first + 1};`,
  });
  const directory = createProject({
    "tsconfig.json": SMALL,
    ...opcodes(1),
    "main.ts": `import { pack, u8 } from "typed-variadics";
      import * as ops from "./ops.js";
      import { Op } from "./ops.js";
      pack(u8(Op.Client.A));
      pack(u8(ops.HELLO));`,
  });
  command(directory, "lock");
  expect(command(writeFiles(directory, opcodes(5)), "lock", "--check").stdout).toMatch(
    /^ops\.ts\(1,21\): .* A was 1, and is now 5\.\n.*\nops\.ts.* HELLO was 2, and is now 6\./m,
  );
});

test("it names a module that is missing, also behind another file", () => {
  const directory = createProject({
    "tsconfig.json": SMALL,
    "types.ts": `export type { Player } from "@game/shared";`,
    "main.ts": `import { pack } from "typed-variadics"; import type { Player } from "./types.js";
      export const send = (player: Player) => pack(player);`,
  });
  expect(command(directory, "lock")).toMatchObject({
    status: 2,
    stdout: expect.stringContaining('types.ts(1,29): error TS2307: Cannot find the module "@game/shared"'),
  });
});

test("in a package with no lock, it names the folder and the lock above", () => {
  const root = createProject({ "tsconfig.json": SMALL, "wire.lock": "", "app/tsconfig.json": SMALL });
  expect(command(join(root, "app"), "lock", "--check").stderr).toContain(
    `no wire.lock in ${join(root, "app")}. There is one in ${root}: to check that, add -p ../tsconfig.json.`,
  );
});

test("it follows values from a component into a referenced project, and up to another package's builder", () => {
  const project = (references) => ({
    ...tsconfig({ plugins: [], types: [], composite: true, module: "preserve" }),
    references,
  });
  const builderWith = (width) => ({
    "lib/index.ts": `import { pack, type ${width}, type Variadic } from "typed-variadics";
      export const send = <T extends readonly unknown[]>(op: ${width}, ...values: Variadic<T>) => pack(op, ...values);`,
  });
  const directory = createProject({
    "tsconfig.json": { files: [], references: [{ path: "app" }] },
    "lib/tsconfig.json": project([]),
    ...builderWith("u8"),
    "node_modules/protocol/index.d.ts": `import type { u16, Variadic } from "typed-variadics";
      export function emit<T extends readonly unknown[]>(socket: object, op: u16, ...values: Variadic<T>): void;`,
    "app/tsconfig.json": project([{ path: "../lib" }]),
    "app/App.vue": `<script setup lang="ts">
      import { emit } from "protocol";
      import { send } from "../lib/index";
      const greet = (name: string) => [send(1, name), emit({}, 2, name)];
      </script>`,
  });
  command(directory, "lock");
  expect(lockIn(directory).split("\n").slice(3)).toEqual([
    "write msgpack led by 1: [u8, string]",
    "  app/App.vue > greet: send(1, name)",
    "",
    "write msgpack led by 2: [...Builder<u16>, string]",
    "  app/App.vue > greet: emit({}, 2, name)",
    "",
  ]);
  expect(command(writeFiles(directory, builderWith("u16")), "lock", "--check").stdout).toMatch(
    /^app\/App\.vue\(4,40\): .* value 1 was u8, and is now u16\./,
  );
});
