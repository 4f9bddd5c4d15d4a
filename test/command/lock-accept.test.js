// What `lock` says when it replaces a lock, also one that git could not merge.
import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { writeFiles } from "../support/packed.js";
import { command, createProject, tsconfig } from "../support/project.js";

const SMALL = tsconfig({ plugins: [], types: [] });
const lockIn = (directory) => readFileSync(join(directory, "wire.lock"), "utf8");

const source = (width, ...more) =>
  [
    `import { pack, u8, type ${width} } from "typed-variadics";`,
    `export const hit = (hp: ${width}) => pack(u8(1), hp);`,
    ...more,
  ].join("\n");
const JOIN = "export const join = (name: string) => pack(u8(2), name);";
const LEAVE = "export const leave = () => pack(u8(3));";

const project = (main, lock) =>
  createProject({ "tsconfig.json": SMALL, "main.ts": main, ...(lock && { "wire.lock": lock }) });

function lockOf(main) {
  const directory = project(main);
  command(directory, "lock");
  return lockIn(directory);
}

const [base, ours, theirs] = [source("i16"), source("i16", JOIN), source("i16", LEAVE)].map(lockOf);

test("it prints a changed, a new and a removed packet, and then nothing", () => {
  const directory = project(
    source("i32", `export const read = (bytes: Uint8Array) => unpack<[u8]>(bytes);`).replace(
      "pack,",
      "pack, unpack,",
    ),
    ours,
  );
  const { status, stdout } = command(directory, "lock");
  expect(status).toBe(0);
  expect(stdout.split("\n").filter((line) => /^\S/.test(line))).toEqual([
    "Accepted 3 changes from wire.lock:",
    "main.ts(2,33): The packet that this call writes has changed: value 2 was i16, and is now i32.",
    "main.ts(3,44): This call reads a packet that is not in the lock.",
    "wire.lock: No call writes this packet any more.",
    "Wrote 2 packets to wire.lock.",
  ]);
  expect(command(directory, "lock").stdout).toBe("Wrote 2 packets to wire.lock.\n");
});

describe("with a merge conflict", () => {
  function conflictIn(...style) {
    const cwd = createProject({ base, ours, theirs });
    const merge = spawnSync("git", ["merge-file", "-p", ...style, "ours", "base", "theirs"], {
      cwd,
      encoding: "utf8",
    });
    expect(merge.status).toBe(1);
    return merge.stdout;
  }

  test.each([
    ["git's default style", () => conflictIn()],
    ["the style diff3, and CRLF", () => conflictIn("--diff3").replaceAll("\n", "\r\n")],
    [
      "longer markers around the whole file",
      () => `<<<<<<<<< ours\n${ours}=========\n${theirs}>>>>>>>>> theirs\n`,
    ],
  ])("in %s, it prints the changes against both sides", (_, conflict) => {
    const merged = source("i32", JOIN, LEAVE);
    const directory = project(merged, conflict());
    const lines = command(directory, "lock").stdout.split("\n");
    const unrelated = expect.stringContaining("value 2 was i16, and is now i32");
    expect(lines.filter((line) => /^\S/.test(line))).toEqual([
      "Accepted 2 changes from ours in the merge conflict:",
      unrelated,
      "main.ts(4,28): This call writes a packet that is not in the lock.",
      "Accepted 2 changes from theirs in the merge conflict:",
      unrelated,
      "main.ts(3,39): This call writes a packet that is not in the lock.",
      "Wrote 3 packets to wire.lock.",
    ]);
    expect(lockIn(directory)).not.toMatch(/^[<|=>]{7}/m);
  });
});

test("it says when the old lock cannot be read", () => {
  expect(command(project(source("i16"), base.replace("i16]", "i16")), "lock").stdout).toBe(
    "The changes cannot be listed: cannot read wire.lock, line 4: the type ends too early.\nWrote 1 packet to wire.lock.\n",
  );
});

test("it holds what one project gives to the helpers of another", () => {
  const config = (references) => ({
    ...tsconfig({ plugins: [], types: [], composite: true, module: "preserve" }),
    references,
  });
  const app = (opcode, members) => ({
    "app/main.ts": `import { read, send } from "../lib/index";
      enum Sent { ${members} } enum Heard { ${members} }
      export const go = (bytes: Uint8Array) => [send(${opcode}, Sent.A), read(bytes) === Heard.A];`,
  });
  const directory = createProject({
    "tsconfig.json": { files: [], references: [{ path: "app" }] },
    "lib/tsconfig.json": config([]),
    "lib/index.ts": `import { pack, unpack, type u8 } from "typed-variadics";
      export const send = (op: u8, kind: u8) => pack(op, kind), read = (bytes: Uint8Array) => unpack<[u8]>(bytes)[0];`,
    "app/tsconfig.json": config([{ path: "../lib" }]),
    ...app(7, "A, B"),
  });
  command(directory, "lock");
  expect(command(directory, "lock", "--check").status).toBe(0);
  expect(command(writeFiles(directory, app(8, "B, A")), "lock", "--check").stdout).toMatch(
    /The enum Sent[^]*The enum Heard[^]*was led by 7, and is now led by 8[^]*Found 3 differences/,
  );
});
