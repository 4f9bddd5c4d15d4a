// Whole ESLint runs of typescript-eslint's recommendedTypeChecked, without and with our preset, in turns.
//   npm run bench:lint -- --files 100 --rounds 9
import { execFileSync } from "node:child_process";
import { cpus } from "node:os";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { median } from "../median.js";
import { generatedProject, loggerProject, rxjsProject } from "./projects.js";

const { values: options } = parseArgs({
  options: { files: { type: "string", default: "50" }, rounds: { type: "string", default: "5" } },
});
const [files, rounds] = [options.files, options.rounds].map(Number);
if (![files, rounds].every((count) => Number.isInteger(count) && count > 0))
  throw new Error("--files and --rounds each take a count");

const SCRIPT = fileURLToPath(new URL("lint-once.js", import.meta.url));

function measure({ name, directory, reports }) {
  const lint = (mode) => JSON.parse(execFileSync(process.execPath, [SCRIPT, mode], { cwd: directory }));
  const pairs = Array.from({ length: rounds }, (_, round) => {
    const order = round % 2 === 0 ? ["base", "ours"] : ["ours", "base"];

    return Object.fromEntries(order.map((mode) => [mode, lint(mode)]));
  });
  const [{ ours: first }] = pairs;
  if (first.reports !== reports) throw new Error(`${name} gave ${first.reports} reports, not ${reports}`);
  const ratios = pairs.map(({ base, ours }) => ours.cpu / base.cpu);
  return {
    project: name,
    files: first.files,
    "without (ms)": Math.round(median(pairs.map(({ base }) => base.cpu))),
    "with (ms)": Math.round(median(pairs.map(({ ours }) => ours.cpu))),
    "median ratio": median(ratios).toFixed(3),
    range: `${Math.min(...ratios).toFixed(2)} to ${Math.max(...ratios).toFixed(2)}`,
    // A run of its own, since reading the clock at every node has a cost.
    "in our rules (ms)": Math.round(lint("timed").inOurRules),
  };
}

console.log(`CPU time, ${rounds} rounds, Node ${process.version}, ${cpus()[0].model}`);
const rows = [rxjsProject(), loggerProject(), generatedProject(files), generatedProject(10 * files)].map(
  (project) => {
    const row = measure(project);
    // The whole run takes minutes.
    console.error(Object.values(row).join(", "));
    return row;
  },
);
console.table(rows);
const [, , small, large] = rows.map((row) => row["in our rules (ms)"]);
console.log(`At ten times the files, our rules take ${(large / small).toFixed(1)} times as long.`);
