import { describe, expect, it } from "vitest";
import { DIAGNOSTIC_CODES } from "../../src/analysis/diagnostics.ts";
import { FIRST_LINE, REFUSALS, REFUSED_SOURCE } from "../rewrite/refusals.js";
import { IMPORTS } from "../support/compile.js";
import { createProject, node, TRANSFORMER, tsconfig, tspc } from "../support/project.js";

describe.each([[[]], [["--noEmit"]], [["--noEmitOnError"]]])("tspc %j", (flags) => {
  it("fails, with every error at its line and column", () => {
    const directory = createProject({ "main.ts": IMPORTS + REFUSED_SOURCE, "tsconfig.json": tsconfig() });
    const { status, stdout } = tspc(directory, ...flags);
    expect(status).not.toBe(0);
    const lines = REFUSED_SOURCE.split("\n");
    const reported = [...stdout.matchAll(/^main\.ts\((\d+),(\d+)\): error TS(\d+)/gm)].map(
      ([, line, column, code], index) => [
        Number(line),
        Number(code),
        lines[line - 1].slice(column - 1, column - 1 + REFUSALS[index][2].length),
      ],
    );
    expect(reported).toEqual(
      REFUSALS.map(([name, , text], index) => [FIRST_LINE + index, DIAGNOSTIC_CODES[name], text]),
    );
  });
});

describe("a later program transformer that builds a new program", () => {
  const buildWith = (create) => {
    const directory = createProject({
      "tsconfig.json": tsconfig({
        plugins: [TRANSFORMER, { transform: "./later.cjs", transformProgram: true }],
      }),
      "later.cjs": `module.exports = (old, host, _, { ts }) => ts.${create}(old.getRootFileNames(), old.getCompilerOptions(), host, old);`,
      "main.ts": `${IMPORTS} console.log(Buffer.from(pack(u8(1))).toString("hex"));`,
    });
    return { directory, ...tspc(directory, "--noCheck") };
  };

  it("keeps the rewrite if it goes through ts-patch", () => {
    const { directory, status } = buildWith("createProgram");
    expect([status, node(directory, "out/main.js").stdout]).toEqual([0, "91cc01\n"]);
  });

  it("fails the build if it does not", () => {
    expect(buildWith("originalCreateProgram")).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(/later.cjs replaced the program.*List typed-variadics\/transformer last/),
    });
  });
});
