// node test/programs/long.js [count] [seed]
import { fileURLToPath } from "node:url";
import { SEED } from "../support/random-types.js";
import { generatePrograms } from "./generate.js";
import { addToTally, isWrong, outcomesOf } from "./outcomes.js";

const BATCH = 1000;

/** Prints each program with a wrong outcome, and gives the count of every outcome. */
export async function fuzzPrograms(seed, count) {
  const programs = generatePrograms(seed, count);
  const tally = {};
  for (let start = 0; start < count; start += BATCH) {
    const rows = await outcomesOf(programs.slice(start, start + BATCH), { bundlesRefused: false });
    addToTally(tally, rows);
    for (const { step, host, outcome, detail, body } of rows.filter(isWrong)) {
      console.error(`${outcome} (${[step, host, detail].filter(Boolean).join(", ")}): ${body}`);
      process.exitCode = 1;
    }
  }
  return tally;
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  const [count = 20_000, seed = SEED] = process.argv.slice(2).map(Number);
  console.log(await fuzzPrograms(seed, count));
}
