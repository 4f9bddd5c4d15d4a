// released/ is what tspc made of source/ at commit 00bd000. Never build it again: add new files for a later release.
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { digits, hex } from "../support/bytes.js";
import { compile } from "../support/compile.js";
import { createProject } from "../support/project.js";

const read = (name) => readFileSync(new URL(name, import.meta.url), "utf8");

const EXPECTED = {
  generic: "93 cc01 d1fffe a161",
  genericRaw: "0400 feff 0161",
  forwarded: "93 cc09 d1fffe c3",
  forwardedFromDeclared: "92 cc09 d1fffe",
  declared: "92 cc01 ce00000002",
  declaredWithOptional: "93 cc01 ce00000002 a161",
  declaredRaw: "0400 0100 0161",
  declaredTags: ["u16", "string"],
  dispatched: ["i16 1", "string a"],
  event: "92 a46865616c ce00000005",
  constructed: "91 cc02",
  method: "91 d10005",
  inherited: "91 cc03",
  overridden: "91 d1ffff",
  behindOwnSignature: "92 cc01 ce00000002",
  genericCallback: "92 d1fffe a161",
  declaredCallback: "92 cc01 ce00000002",
  contextualCallback: "92 cc01 ce00000002",
  genericAsDeclaredCallback: "92 cc01 ce00000002",
  theirsAsCallback: "92 cc01 ce00000002",
};

function built(files, outputs, options) {
  const { diagnostics, output } = compile(files, options);
  expect(diagnostics).toEqual([]);
  return outputs.map((name) => output(name));
}

const LIBRARIES = {
  released: [read("released/library.js"), read("released/library.d.ts")],
  current: built({ "library.ts": read("source/library.ts") }, ["library.js", "library.d.ts"], {
    declaration: true,
  }),
};

const applicationAgainst = (library) =>
  built({ "application.ts": read("source/application.ts"), "library.d.ts": LIBRARIES[library][1] }, [
    "application.js",
  ])[0];

describe.each([
  ["released", "released", () => read("released/application.js")],
  ["released", "current", () => read("released/application.js")],
  ["current", "released", () => applicationAgainst("released")],
  ["current", "current", () => applicationAgainst("current")],
  // The library is upgraded under an application that was built against the released one.
  ["current", "upgraded", () => applicationAgainst("released")],
])("a %s application and a %s library", (_, library, application) => {
  const [code] = LIBRARIES[library] ?? LIBRARIES.current;
  const directory = createProject({ "application.js": application(), "library.js": code });
  const { results } = createRequire(import.meta.url)(join(directory, "application.js"));

  it.each(Object.entries(EXPECTED))("%s", (name, expected) => {
    if (typeof expected === "string") expect(hex(results[name])).toBe(digits(expected));
    else expect(results[name]).toEqual(expected);
  });
});
