import { generatePrograms } from "./generate.js";
import { addToTally, isWrong, outcomesOf } from "./outcomes.js";

const BATCH = 1000;

/** Prints each program with a wrong outcome, and gives the count of every outcome. */
export async function fuzzPrograms(seed, count) {
  const programs = generatePrograms(seed, count);
  const tally = {};
  for (let start = 0; start < count; start += BATCH) {
    const rows = await outcomesOf(programs.slice(start, start + BATCH));
    addToTally(tally, rows);
    for (const { host, outcome, refactored } of rows.filter(isWrong)) {
      console.error(`${outcome} under ${host}: ${refactored}`);
      process.exitCode = 1;
    }
  }
  return tally;
}
