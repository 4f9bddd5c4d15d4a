// The accuracy benchmark itself, on a checkout of its own.
import { join } from "node:path";
import { expect, test } from "vitest";
import { candidatesIn } from "../../bench/accuracy/candidates.js";
import { programMakerFor, sourcesOf } from "../../bench/accuracy/program.js";
import { matchBoundaries } from "../../bench/accuracy/score.js";
import { readSet, SETS } from "../../bench/accuracy/sets.js";
import { errorAfter } from "../../bench/accuracy/suggestions.js";
import { createProject } from "../support/project.js";
import { createCheckout } from "./accuracy-checkout.js";

const SOURCE = `export const found = (...values: any[]) => Buffer.from(values);
export const unlabelled = (values: any[]) => Buffer.from(values);
export const missed = (...values: any[]) => values;
export const read = (socket: WebSocket) => socket.addEventListener("message", (event) => void (JSON.parse(event.data) as string[]));
export const write = (...values: unknown[]) => Buffer.alloc(1).writeUInt8(values[0] as number);
`;
const LABELS = {
  builders: ["src/main.ts:1:23", "src/main.ts:3:24", "src/main.ts:5:23"],
  boundaries: ["parse src/main.ts:4", "request src/main.ts:3"],
};
const { checkout, run } = createCheckout({ "src/main.ts": SOURCE, "test/main.ts": SOURCE });

test("counts what is found, missed and false", async () => {
  const { stdout } = await run(LABELS, "--verbose");
  expect(stdout).toContain("missed in builders: src/main.ts:3:24");
  expect(stdout).toContain("false in builders: src/main.ts:2:28");
  expect(stdout).toContain("missed in boundaries: request src/main.ts:3");
  expect(stdout).toContain("no-untyped-packet-builder: found 2 of 3 (67%), reports right 2 of 3 (67%)");
  expect(stdout).toContain("no-unsafe-packet-cast: found 1 of 2 (50%), reports right 1 of 1 (100%)");
  expect(stdout).toContain("parse: found 1 of 1 (100%), right reports 1");
  expect(stdout).toContain("request: found 0 of 1 (0%), right reports 0");
  expect(stdout).toContain("other reports, not scored: 1");
  expect(stdout).toMatch(/suggestions that type-check: ([1-9]) of \1 /);
});

test("scores two scopes in one run, and only the rule that has labels", async () => {
  const { stdout } = await run({ boundaries: LABELS.boundaries }, "--scope=default", "--scope=possible");
  const [, byDefault, possible] = stdout.split(/^.* scope$/m);
  expect(byDefault).not.toContain("for each true one");
  expect(possible).toContain("reports right 1 of 1 (100%), 1.00 reports for each true one");
  expect(stdout).not.toContain("no-untyped-packet-builder");
});

test.each([
  ["a label on a report's last line", [3], [[1, 3]], [true], [true]],
  ["a label outside it", [4], [[1, 3]], [false], [false]],
  [
    "two reports of one label",
    [2],
    [
      [2, 2],
      [1, 3],
    ],
    [true],
    [true, false],
  ],
  [
    "two labels on one line",
    [2, 2],
    [
      [2, 2],
      [2, 2],
    ],
    [true, true],
    [true, true],
  ],
  [
    "a report inside another",
    [2, 4],
    [
      [1, 5],
      [2, 2],
    ],
    [true, true],
    [true, true],
  ],
])("matches %s", (_, lines, ranges, found, right) => {
  const { labels, reports } = matchBoundaries(
    lines.map((line) => `parse a.ts:${line}`),
    ranges.map(([line, endLine]) => ({ path: "a.ts", line, endLine })),
  );
  expect(labels.map(({ isFound }) => isFound)).toEqual(found);
  expect(reports.map(({ isRight }) => isRight)).toEqual(right);
});

test("matches no report in another file", () => {
  const { labels } = matchBoundaries(["parse a.ts:1"], [{ path: "b.ts", line: 1, endLine: 1 }]);
  expect(labels).toMatchObject([{ isFound: false }]);
});

test("refuses a checkout at another commit, and gives the command", async () => {
  const { status, stderr } = await run({ ...LABELS, commit: "0".repeat(40) });
  expect(status).toBe(2);
  expect(stderr).toContain(`git -C ${checkout} checkout ${"0".repeat(40)}`);
});

test("--prepare lists the labels that point at nothing", async () => {
  const builders = ["src/main.ts:1:24", "src/gone.ts:1:23"];
  const boundaries = ["parse src/main.ts:6", "parse test/main.ts:4"];
  const { status, stdout } = await run(
    { builders: [...LABELS.builders, ...builders], boundaries: [...LABELS.boundaries, ...boundaries] },
    "--prepare",
  );
  expect(status).toBe(1);
  expect(stdout.match(/(?<=owner\/name ).*/g)).toEqual([...builders, ...boundaries]);
});

test("--compare lists the builders that only one build finds", async () => {
  const other = createProject({
    "package.json": { name: "typed-variadics", exports: { "./eslint": "./dist/eslint.js" } },
    "dist/eslint.js": `
      const create = (context) => ({
        RestElement: (node) => node.loc.start.line !== 1 && context.report({ node, message: "A builder" }),
      });
      const plugin = { rules: { "no-untyped-packet-builder": { create } } };
      exports.configs = { recommended: { files: ["**/*.ts"], plugins: { "typed-variadics": plugin } } };`,
  });
  const { status, stdout } = await run(LABELS, "--compare", other);
  expect(status).toBe(1);
  expect(stdout.match(/(gained|lost).*/g)).toEqual([
    "gained: owner/name src/main.ts:1:23",
    "lost: owner/name src/main.ts:3:24",
  ]);
});

test("lists the candidates for labels", () => {
  const directory = createProject({
    "main.ts": `export function generic<T extends unknown[]>(...values: T) {}
      export function typed<T extends string[]>(...values: T) {}
      export const value = JSON.parse("1"), number = parseInt("1");
      process.on("message", (text: string) => text);
      export async function request<T>(): Promise<T> { throw 1; }
      export const kind = Buffer.alloc(1).readUInt8() as 1 | 2, text = value as string;`,
  });
  const program = programMakerFor({ directory })();
  const candidates = candidatesIn(program, sourcesOf(program, directory)[0]);
  expect(candidates.map(({ kind, place }) => `${kind} ${place}`)).toEqual([
    "rest main.ts:1:46",
    "parse main.ts:3:33",
    "listener main.ts:4:30",
    "request main.ts:5:29",
    "number main.ts:6:27",
  ]);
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

test("no repository is in two sets", () => {
  const names = SETS.flatMap((set) => readSet(set, "")).map(({ name }) => name.toLowerCase());
  expect(names.filter((name, index) => names.indexOf(name) !== index)).toEqual([]);
});
