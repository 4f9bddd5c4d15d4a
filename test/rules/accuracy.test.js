// The accuracy benchmark itself, on a checkout of its own.
import { execFileSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { programMakerFor } from "../../bench/accuracy/program.js";
import { errorAfter } from "../../bench/accuracy/suggestions.js";
import { createProject, node, ROOT } from "../support/project.js";

const SOURCE = `export const found = (...values: any[]) => Buffer.from(values);
export const unlabelled = (values: any[]) => Buffer.from(values);
export const missed = (...values: any[]) => values;
export const read = (bytes: Buffer) => JSON.parse(bytes.toString()) as string[];
`;
const folder = createProject({ "owner/name/src/main.ts": SOURCE, "owner/name/test/main.ts": SOURCE });
const checkout = join(folder, "owner/name");
const git = (...args) => execFileSync("git", ["-C", checkout, ...args], { encoding: "utf8" }).trim();
git("init", "--quiet");
git(
  "-c",
  "user.name=test",
  "-c",
  "user.email=test@example.com",
  "commit",
  "--quiet",
  "--allow-empty",
  "-m",
  "Start",
);

function score(commit) {
  const labels = {
    commit,
    builders: ["src/main.ts:1:23", "src/main.ts:3:24"],
    boundaries: ["parse src/main.ts:4"],
  };
  writeFileSync(join(folder, "set.json"), JSON.stringify({ "owner/name": labels }));
  return node(
    folder,
    join(ROOT, "bench/accuracy/run.js"),
    folder,
    "--set",
    join(folder, "set.json"),
    "--verbose",
  );
}

test("counts what is found, missed and false", () => {
  const { stdout } = score(git("rev-parse", "HEAD"));
  expect(stdout).toContain("missed in builders: src/main.ts:3:24");
  expect(stdout).toContain("false in builders: src/main.ts:2:28");
  expect(stdout).toContain("no-untyped-packet-builder: found 1 of 2 (50%), reports right 1 of 2 (50%)");
  expect(stdout).toContain("no-unsafe-packet-cast: found 1 of 1 (100%), reports right 1 of 1 (100%)");
  expect(stdout).toContain("suggestions that type-check: 2 of 2 (100%)");
});

test("refuses a checkout at another commit, and gives the command", () => {
  const { status, stderr } = score("0".repeat(40));
  expect(status).toBe(2);
  expect(stderr).toContain(`git -C ${checkout} checkout ${"0".repeat(40)}`);
});

test("notices a suggestion that does not type-check", () => {
  const makeProgram = programMakerFor({ directory: checkout });
  const program = makeProgram();
  const report = {
    file: program.getSourceFile(join(checkout, "src/main.ts")),
    position: 22,
    rule: "builders",
  };
  const after = (text) => errorAfter({ program, makeProgram }, report, { fix: { range: [0, 0], text } });
  expect(after("const n: number = 1;")).toBeUndefined();
  expect(after("const n: number = '';")).toMatch(/^TS2322/);
});
