import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { command, createProject, tsconfig } from "../support/project.js";

test("at a root that has only references, it succeeds as tsc does, and names -b", () => {
  const directory = createProject({
    "tsconfig.json": { files: [], references: [{ path: "app" }] },
    "app/tsconfig.json": tsconfig({ plugins: [], types: [], composite: true }),
    "app/main.ts": "export {};",
  });
  expect(command(directory, "build")).toEqual({
    status: 0,
    stdout: "",
    stderr: expect.stringMatching(/^.*tsconfig\.json has no files of its own.* add -b\.\n$/),
  });
});

test("-b in an empty folder names the missing tsconfig", () => {
  const directory = mkdtempSync(join(tmpdir(), "empty-"));
  onTestFinished(() => rmSync(directory, { recursive: true }));
  const { status, stdout, stderr } = command(directory, "build", "-b");
  expect(status).not.toBe(0);
  expect(stdout + stderr).toContain("tsconfig.json");
});
