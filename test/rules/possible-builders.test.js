// `scope: "possible"` adds the lists that go where the search cannot follow.
import { describe, expect, test } from "vitest";
import { command, createProject, tsconfig } from "../support/project.js";
import { lint, lintAll } from "./lint.js";

const RULE = "no-untyped-packet-builder";
const WORLD = `import { EventEmitter } from "node:events";
  declare const Net: { link: any }, plugin: { handle: (...values: unknown[]) => void; take(value: unknown): void };
  declare const bus: EventEmitter, handlers: Record<string, Function>, callback: Function, target: any;
`;
const builder = (body, name = "run") => `export function ${name}(...values: any[]) { ${body} }`;

const ANYWHERE = [
  builder("Net.link.emit(...values);"),
  builder('target.call("method", ...values);'),
  builder("plugin.take({ id: 1, values });"),
];
const BESIDE_A_TRANSPORT = [
  builder("plugin.handle(...values);"),
  builder("for (const value of values) plugin.take(value);"),
  builder("return JSON.stringify(values);"),
  "export function run(values: unknown[]) { plugin.take(values); }",
];
const CLEARED = [
  builder('bus.emit("local", ...values);'),
  builder("handlers[String(Date.now())]!(...values);"),
  builder("callback.apply(undefined, values);"),
  builder("console.log(...values);"),
  builder("plugin.handle(...values);", "debug"),
  builder("plugin.take(values.length);"),
  "export function run(...values: number[]) { plugin.handle(...values); }",
];
const ALL = [...ANYWHERE, ...BESIDE_A_TRANSPORT, ...CLEARED];
const TRANSPORT = { "socket.ts": 'import { connect } from "node:net"; export const socket = connect(1);' };

describe.each([
  [
    "with a transport",
    { options: { scope: "possible" }, others: TRANSPORT },
    [...ANYWHERE, ...BESIDE_A_TRANSPORT],
  ],
  ["with no transport", { options: { scope: "possible" } }, ANYWHERE],
  ["by default", { others: TRANSPORT }, []],
])("%s", (_, settings, reported) => {
  const reportsOf = lintAll(RULE, WORLD, ALL, settings);
  test.each(ALL)("%s", (code) =>
    expect(reportsOf(code).map(({ id }) => id)).toEqual(reported.includes(code) ? ["maySend"] : []),
  );
});

test("a transport in another package does not count", () => {
  const files = { "main.ts": WORLD + BESIDE_A_TRANSPORT[0], "server/socket.ts": TRANSPORT["socket.ts"] };
  const reportsIn = (project) => lint(RULE, project, { options: { scope: "possible" } });
  expect(reportsIn(files)).toMatchObject([{ message: expect.stringContaining("`plugin.handle`") }]);
  expect(reportsIn({ ...files, "server/package.json": {} })).toEqual([]);
});

test("a builder keeps its own report", () => {
  const source = builder("return new Uint8Array(values);");
  expect(lint(RULE, source, { options: { scope: "possible" } })).toEqual(lint(RULE, source));
});

test("check takes --scope possible", () => {
  const directory = createProject({
    "tsconfig.json": tsconfig({ plugins: [], types: [] }),
    "main.ts": `declare const Net: { link: any }; ${ANYWHERE[0]}`,
  });
  expect(command(directory, "check").status).toBe(0);
  expect(command(directory, "check", "--scope", "possible")).toMatchObject({
    status: 1,
    stdout: expect.stringContaining("`Net.link.emit`"),
  });
});
