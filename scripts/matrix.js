// Runs the tests of the compiler and of each host under every combination that docs/builds.md lists,
// and then the hosts that are too slow to install for `npm test`.
// Arguments replace the list of test files.
import { execFileSync, spawnSync } from "node:child_process";
import { mkdirSync, writeFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { fileURLToPath } from "node:url";

process.chdir(fileURLToPath(new URL("..", import.meta.url)));

const NODES = ["20", "24"];
const COMPILERS = [
  { MATRIX_TYPESCRIPT: "typescript@5.9", MATRIX_TS_PATCH: "ts-patch@3" },
  { MATRIX_TYPESCRIPT: "typescript@6", MATRIX_TS_PATCH: "ts-patch@4" },
];
const TESTS = [
  "command",
  "tspc",
  "incremental",
  "references",
  "libraries",
  "bundlers",
  "vite-dev",
  "test-runners",
  "runners",
  "components",
  "monorepo",
];

/** Installs Node from the npm package of that name, and returns the folder of its binary. */
function installNode(major) {
  const cwd = join(process.cwd(), ".scratch", `node-${major}`);
  mkdirSync(cwd, { recursive: true });
  writeFileSync(join(cwd, "package.json"), '{ "private": true }');
  execFileSync("npm", ["install", "--no-audit", "--no-fund", `node@${major}`], { cwd, stdio: "inherit" });
  return join(cwd, "node_modules/node/bin");
}

function runTests(major, label, variables, files) {
  const bin = installNode(major);
  const node = join(bin, "node");
  const combination = `Node ${execFileSync(node, ["--version"], { encoding: "utf8" }).trim()}, ${label}`;
  console.log(`\n${combination}`);
  const env = { ...process.env, ...variables, PATH: bin + delimiter + process.env.PATH };
  const { status } = spawnSync(node, ["node_modules/vitest/vitest.mjs", "run", ...files], {
    env,
    stdio: "inherit",
  });
  return { combination, passed: status === 0 };
}

const named = process.argv.slice(2);
const files = named.length > 0 ? named : TESTS.map((name) => `test/hosts/${name}.test.js`);
const slow = named.filter((name) => name.endsWith(".slow.js"));
const usual = files.filter((name) => !slow.includes(name));
const results = (usual.length > 0 ? NODES : []).flatMap((major) =>
  COMPILERS.map((compiler) => runTests(major, Object.values(compiler).join(", "), compiler, usual)),
);
// tsup and tsdown do not run on Node 20.
if (named.length === 0 || slow.length > 0)
  results.push(runTests("24", "slow hosts", { MATRIX_SLOW: "1" }, slow));
console.table(results);
process.exitCode = results.every(({ passed }) => passed) ? 0 : 1;
