// lock-1/wire.lock is what release 0.1.0 wrote for the files beside it. Never write it anew.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { writeFiles } from "../support/packed.js";
import { command, createProject, ROOT, tsconfig } from "../support/project.js";

/** The fixture, with some of its text replaced. */
function filesWith(...edits) {
  const names = ["main.ts", "protocol.ts"];
  const texts = names.map((name) => readFileSync(join(ROOT, "test/compatibility/lock-1", name), "utf8"));
  const edited = texts.map((text) => edits.reduce((each, [was, now]) => each.replaceAll(was, now), text));
  return Object.fromEntries(names.map((name, index) => [name, edited[index]]));
}

const projectWith = (...edits) =>
  createProject({
    "tsconfig.json": tsconfig({ plugins: [], types: [] }),
    "wire.lock": readFileSync(join(ROOT, "test/compatibility/lock-1/wire.lock"), "utf8"),
    ...filesWith(...edits),
  });

test("it passes on unchanged code, and advises the upgrade", () => {
  expect(command(projectWith(), "lock", "--check")).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(/^The code agrees.*\nwire\.lock is a version 1 lock/),
  });
});

test("it passes after a refactor", () => {
  const directory = projectWith(["getPacket(7)", "pack(u8(7))"], ["Player", "Hero"], ["HELLO", "HI"]);
  expect(command(directory, "lock", "--check").status).toBe(0);
});

test("it fails on the changes that 0.1.0 caught", () => {
  const changes = [
    ["Move = 1,\n  Chat = 2", "Move = 2,\n  Chat = 1", "Move was 1, and is now 2"],
    ["Sword: 1, Shield: 2", "Sword: 2, Shield: 1", "Sword was 1, and is now 2"],
    ['login: "login"', 'login: "signIn"', 'login was "login", and is now "signIn"'],
    ["HELLO = 9", "HELLO = 8", "HELLO was 9, and is now 8"],
    ["hp: i16", "hp: u16", "hp was i16, and is now u16"],
    ['"big"', '"little"', "was f32be, and is now f32le"],
    ["[time: u32]", "[time: number]", "was u32, and is now number"],
    ["parse<[u8,", "parse<[u16,", "was: text [u8, string]"],
    ["ok: boolean", "done: boolean", "ok is gone"],
    ["port: u16", "port: u8", "was: tags [u16, string]"],
    ["(value: u16)", "(value: u32)", "was: handlers"],
  ];
  const { status, stdout } = command(projectWith(...changes), "lock", "--check");
  expect(status).toBe(1);
  for (const [, , report] of changes) expect(stdout).toContain(report);
});

test("lock upgrades it, and accepts only what has changed", () => {
  const directory = projectWith();
  expect(command(directory, "lock").stdout).toMatch(
    /^Upgraded wire\.lock from version 1 to version 2\.\nWrote/,
  );
  const checkWith = (...edits) => command(writeFiles(directory, filesWith(...edits)), "lock", "--check");
  expect(checkWith(["welcome", "hello"], ['"logout"', '"quit"'])).toMatchObject({
    status: 0,
    stdout: expect.not.stringContaining("version 1"),
  });
  expect(checkWith(["getPacket(7)", "getPacket(8)"]).stdout).toContain("was led by 7, and is now led by 8");
  expect(command(projectWith(["HELLO = 9", "HELLO = 8"]), "lock").stdout).toMatch(
    /^Accepted 1 change from wire\.lock:\nprotocol\.ts.*HELLO was 9, and is now 8/,
  );
});
