import {
  chmodSync,
  cpSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  statSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { command, createProject, node, ROOT, tsconfig } from "../support/project.js";

const OPTIONS = { plugins: [], types: [], lib: ["es2022", "dom"], noUnusedLocals: true };
const SMALL = tsconfig(OPTIONS);
const IMPORT = 'import { json } from "typed-variadics";';

const reader = (name, type = "{ id: number }") =>
  `export const ${name} = (socket: WebSocket) => socket.addEventListener("message", (event) => console.log(JSON.parse(event.data) as ${type}));`;
const fixedReader = (name, type = "{ id: number }") =>
  reader(name, type).replace(`JSON.parse(event.data) as ${type}`, `json.parse<${type}>(event.data)`);
const read = (directory, path) => readFileSync(join(directory, path), "utf8");

describe("a project with files of every kind", () => {
  const sources = {
    "lf.ts": `${reader("a")}\n${reader("b", "string[]")}\n`,
    "crlf.ts": `// One\r\n\r\n${reader("a")}\r\n`,
    "mixed.ts": `${reader("a")}\n${reader("b", "{\r\n  id: number;\n}")}\r\n`,
    "bom.ts": `\uFEFF${reader("a")}\n`,
    "script.ts": `#!/usr/bin/env node\n${reader("a")}\n`,
    "disabled.ts": `${reader("a")} // eslint-disable-line\n${reader("b")}\n`,
    "nested.ts": `export const a = (socket: WebSocket) => socket.addEventListener("message", (event) => console.log(JSON.parse((JSON.parse(event.data) as { body: string }).body) as number[]));\n`,
  };
  const untouched = {
    "locked.ts": reader("a"),
    "broken.ts": `${reader("a")}\nconst = 1;\n`,
    "node_modules/library/index.ts": reader("a"),
    "uses.ts":
      'export { a } from "./node_modules/library/index.js";\nexport { a as b } from "../outside.js";',
  };
  const root = createProject({
    "outside.ts": reader("a"),
    "target.ts": reader("a"),
    "app/tsconfig.json": tsconfig({ ...OPTIONS, rootDir: ".." }),
    ...Object.fromEntries(
      Object.entries({ ...sources, ...untouched }).map(([path, text]) => [`app/${path}`, text]),
    ),
  });
  const app = join(root, "app");
  const latin1 = Buffer.from(`// café\n${reader("a")}`, "latin1");
  writeFileSync(join(app, "latin1.ts"), latin1);
  writeFileSync(join(app, "utf16.ts"), `\uFEFF${reader("a")}\n`, "utf16le");
  symlinkSync(join(root, "target.ts"), join(app, "link.ts"));
  chmodSync(join(app, "script.ts"), 0o775);
  chmodSync(join(app, "locked.ts"), 0o444);
  const names = readdirSync(app);
  const first = command(app, "check", "--fix");

  test("keeps line ends, byte order marks and modes, and imports once", () => {
    expect(read(app, "lf.ts")).toBe(`${IMPORT}\n${fixedReader("a")}\n${fixedReader("b", "string[]")}\n`);
    expect(read(app, "crlf.ts")).toBe(`// One\r\n\r\n${IMPORT}\r\n${fixedReader("a")}\r\n`);
    expect(read(app, "mixed.ts")).toBe(
      `${IMPORT}\n${fixedReader("a")}\n${fixedReader("b", "{\r\n  id: number;\n}")}\r\n`,
    );
    expect(read(app, "bom.ts")).toBe(`\uFEFF${IMPORT}\n${fixedReader("a")}\n`);
    expect(readFileSync(join(app, "utf16.ts"), "utf16le")).toBe(read(app, "bom.ts"));
    expect(read(app, "script.ts")).toBe(`#!/usr/bin/env node\n${IMPORT}\n${fixedReader("a")}\n`);
    expect(statSync(join(app, "script.ts")).mode & 0o777).toBe(0o775);
    expect(readdirSync(app)).toEqual(names);
  });

  test("applies a fix that lies inside another", () => {
    expect(read(app, "nested.ts")).toContain(
      "json.parse<number[]>(json.parse<{ body: string }>(event.data).body)",
    );
  });

  test("leaves alone what is turned off, read-only, broken, not the project's, or in an unknown encoding", () => {
    expect(read(app, "disabled.ts")).toBe(
      `${IMPORT}\n${reader("a")} // eslint-disable-line\n${fixedReader("b")}\n`,
    );
    for (const [path, text] of Object.entries(untouched)) expect(read(app, path)).toBe(text);
    for (const path of ["outside.ts", "target.ts"]) expect(read(root, path)).toBe(reader("a"));
    expect(readFileSync(join(app, "latin1.ts"))).toEqual(latin1);
  });

  test("lists what remains, and says what follows from the fixes", () => {
    expect(first).toMatchObject({ status: 1, stderr: "" });
    expect(first.stdout).toMatch(/latin1.ts\(2,.*no-unsafe-packet-cast/);
    for (const reason of [
      "latin1.ts is neither UTF-8",
      "locked.ts is read-only",
      "link.ts is reached through a symbolic link",
      "../outside.ts is outside the project",
    ])
      expect(first.stdout).toContain(reason);
    expect(first.stdout).toMatch(/Applied \d+ fixes in 8 files[^]*can throw[^]*now needs the rewrite/);
  });

  test("a second run changes nothing, and reports what check reports", () => {
    const stamps = () => names.map((name) => statSync(join(app, name)).mtimeMs);
    const before = stamps();
    const second = command(app, "check", "--fix", "--format", "json");
    expect(stamps()).toEqual(before);
    expect(second.stderr).toMatch(/\nFound no fix to apply.\n$/);
    expect(JSON.parse(second.stdout)).toEqual(JSON.parse(command(app, "check", "--format", "json").stdout));
  });
});

describe("a fix that would break another project", () => {
  const builder = (name) =>
    `export function ${name}(...values: any[]) {\n  socket.send(JSON.stringify(values));\n}\n`;
  const library = `declare const socket: WebSocket;\n${["a", "b", "c"].map(builder).join("")}export const old: string = 1;\n`;
  const calls = (from) =>
    `import { a, b, c } from "${from}";\na(1);\nb(new Map<string, bigint>());\nc("x");\n`;
  const solution = {
    "tsconfig.json": { files: [], references: [{ path: "app" }] },
    "library/tsconfig.json": tsconfig({ ...OPTIONS, composite: true }),
    "app/tsconfig.json": { ...SMALL, references: [{ path: "../library" }] },
    "app/main.ts": calls("../library/index.js"),
  };
  const withTests = {
    "library/tsconfig.json": { ...SMALL, include: ["index.ts"] },
    "library/tsconfig.test.json": { ...SMALL, include: ["index.test.ts"] },
    "library/tsconfig.broken.json": { extends: "./missing.json" },
    "library/index.test.ts": calls("./index.js"),
  };

  test.each([
    ["of the solution", solution, "."],
    ["of a solution above", solution, "library"],
    ["that is configured beside it", withTests, "library"],
  ])("%s is the only one left out, whatever errors there were before", (_, files, project) => {
    const directory = createProject({ ...files, "library/index.ts": library });
    const { stdout, stderr } = command(directory, "check", "--fix", "--format", "json", "-p", project);
    expect(JSON.parse(stdout).map(({ file, rule }) => `${file} ${rule}`)).toEqual([
      "library/index.ts typed-variadics/no-untyped-packet-builder",
    ]);
    expect(read(directory, "library/index.ts").match(/\w(?=\(\.\.\.values: any\[\]\))/g)).toEqual(["b"]);
    if (project !== ".")
      expect(stderr).toMatch(
        /index.ts\(\d+,\d+\): it would add an error in (app.main|library.index.test).ts/,
      );
  });
});

test("leaves json.parse to the user where a right program would notice it", () => {
  const listening = (body) =>
    `export const listen = (socket: WebSocket) => socket.addEventListener("message", (event) => { ${body} });\n`;
  const kept = {
    "date.ts": reader("a", "{ at: Date }"),
    "error.ts": reader("a", "{ error?: Error }"),
    "member.ts": listening("const id = JSON.parse(event.data)[1] as number; console.log(id);"),
    "tested.ts": listening(
      'const m = JSON.parse(event.data) as { id: number }; if (typeof m.id !== "number") socket.send("bad id");',
    ),
    "catch.ts": listening(
      'try { console.log(JSON.parse(event.data) as string[]); } catch (error) { if (error instanceof SyntaxError) socket.send("bad"); }',
    ),
    "parse.ts": "export const parse = (text: string) => JSON.parse(text) as string[];",
    "caller.ts": `import { parse } from "./parse.js";\n${listening('try { parse(event.data); } catch (error) { if ((error as Error).name !== "SyntaxError") throw error; }')}`,
  };
  const directory = createProject({
    "tsconfig.json": SMALL,
    ...kept,
    "union.ts": listening(
      'const m = JSON.parse(event.data) as { id: number | string }; console.log(typeof m.id === "number");',
    ),
    "revived.ts": listening("console.log(JSON.parse(event.data, (_, value) => value) as string[]);"),
    "handle.ts": "export interface Move { x: number }\nexport const handle = (move: Move) => move.x;",
    "argument.ts": `import { handle } from "./handle.js";\n${listening("handle(JSON.parse(event.data));")}`,
  });
  const { stdout } = command(directory, "check", "--fix");
  for (const [path, text] of Object.entries(kept)) expect(read(directory, path)).toBe(text);
  expect(stdout.match(/\w+(?=\.ts\(.*it could change what the program)/g)).toEqual([
    "catch",
    "date",
    "error",
    "member",
    "parse",
    "tested",
  ]);
  expect(read(directory, "union.ts")).toContain("json.parse<{ id: number | string }>(event.data)");
  expect(read(directory, "revived.ts")).toContain("cast<string[]>(JSON.parse(");
  expect(read(directory, "argument.ts")).toContain("handle(json.parse<Move>(event.data));");
});

test("the fixed project builds, reads what it read before, and refuses a wrong value", () => {
  const directory = createProject({
    "tsconfig.json": SMALL,
    "main.ts": `
      const socket = new EventTarget() as WebSocket;
      socket.addEventListener("message", (event) => {
        try {
          const message: [string, number?, { rest: any }?] = JSON.parse(event.data);
          console.log(message[0], message[2]?.rest);
        } catch (error) {
          console.log((error as Error).name);
        }
      });
      for (const value of [["a", undefined, { rest: 1 }], [1]])
        socket.dispatchEvent(new MessageEvent("message", { data: JSON.stringify(value) }));
      export {};`,
  });
  expect(command(directory, "check", "--fix").status).toBe(0);
  expect(command(directory, "build").stdout).toBe("");
  expect(node(directory, "out/main.js").stdout).toBe("a 1\nVariadicError\n");
});

test("says to install the package where it cannot be found, and changes nothing", () => {
  const directory = mkdtempSync(join(tmpdir(), "check-fix-"));
  try {
    cpSync(createProject({ "tsconfig.json": SMALL, "main.ts": reader("a") }), directory, { recursive: true });
    mkdirSync(join(directory, "node_modules"));
    symlinkSync(
      join(ROOT, "node_modules/typescript"),
      join(directory, "node_modules/typescript"),
      "junction",
    );
    const { status, stderr } = command(directory, "check", "--fix");
    expect(status).toBe(2);
    expect(stderr).toContain("npm install typed-variadics");
    expect(read(directory, "main.ts")).toBe(reader("a"));
  } finally {
    rmSync(directory, { recursive: true });
  }
});

test("adds no import that the project's own, older compiler could not read", () => {
  const directory = createProject({
    "tsconfig.json": SMALL,
    "node_modules/typescript/package.json": { name: "typescript", version: "4.9.5" },
    "main.ts": reader("a"),
    "text.ts": `declare const socket: WebSocket;
      const say = (...words: any[]) => socket.send(words.join("|"));
      export const greet = () => say("hello", 1);`,
  });
  symlinkSync(join(ROOT, "node_modules/typescript"), join(directory, "node_modules/typescript6"), "junction");
  const { stdout } = command(directory, "check", "--fix");
  expect(stdout).toMatch(
    /not for TypeScript 4.9.5[^]*Applied 1 fix in 1 file:\n {2}text.ts\nThese fixes only add types/,
  );
  expect(read(directory, "main.ts")).toBe(reader("a"));
});

test("sees the packages under @types that an older compiler takes by default", () => {
  const directory = createProject({
    "tsconfig.json": { compilerOptions: { lib: ["es2022", "dom"] } },
    "node_modules/typescript/package.json": { name: "typescript", version: "5.8.3" },
    "node_modules/@types/game/index.d.ts": "declare const level: number;",
    "text.ts": `declare const socket: WebSocket;
      const say = (...words: any[]) => socket.send(words.join("|"));
      export const greet = () => say("hello", level);`,
  });
  symlinkSync(join(ROOT, "node_modules/typescript"), join(directory, "node_modules/typescript6"), "junction");
  command(directory, "check", "--fix");
  expect(read(directory, "text.ts")).toContain("...words: (string | number)[]");
});

test("writes no file if one cannot be written", () => {
  // The name leaves no room for the suffix of the file that would replace it.
  const long = `${"z".repeat(250)}.ts`;
  const directory = createProject({ "tsconfig.json": SMALL, "a.ts": reader("a"), [long]: reader("a") });
  const names = readdirSync(directory);
  const { status, stderr } = command(directory, "check", "--fix");
  expect(status).toBe(2);
  expect(stderr).toContain("no file was changed");
  expect(read(directory, "a.ts")).toBe(reader("a"));
  expect(readdirSync(directory)).toEqual(names);
});
