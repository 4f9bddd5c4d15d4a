// `npm run bench:accuracy -- --fixes`, on a checkout of its own.
import { join } from "node:path";
import { expect, test } from "vitest";
import { scoreFixes } from "../../bench/accuracy/fixes.js";
import { createProject } from "../support/project.js";

const SOURCE = `declare const socket: WebSocket;
export const call = (...values: any[]) => socket.send(JSON.stringify(values));
export const raw = (...values: any[]) => Buffer.from(values);
export const old: string = 1;
`;
const checkout = createProject({ "src/main.ts": SOURCE });
const repository = { directory: checkout, labels: { builders: ["src/main.ts:2:22"] } };

test("counts finishing fixes by format, and no error that was there before", () => {
  expect(scoreFixes(repository, () => {})).toMatchObject({
    builders: [
      { format: "json", isFinished: true, isLabelled: true },
      { format: "bytes", isFinished: false, isLabelled: false },
    ],
    newReports: 0,
    hasNewTypeError: false,
    hasNewBuildError: false,
  });
});

test("notices the errors and the reports that an edit adds", () => {
  const path = join(checkout, "src/main.ts");
  const text = `import { json } from "typed-variadics";
    export const wrong: string = 2, big = json.stringify(1n), other = (...list: any[]) => Buffer.from(list);\n`;
  const fixed = {
    after: { texts: new Map([[path, text + SOURCE]]) },
    rounds: [[[{ path, start: 0, end: 0, text }]]],
    leftOut: [],
  };
  expect(scoreFixes(repository, () => {}, fixed)).toMatchObject({
    builders: [{ isFinished: false }, { isFinished: false }],
    newReports: 1,
    hasNewTypeError: true,
    hasNewBuildError: true,
  });
});
