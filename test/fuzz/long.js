// npm run fuzz -- [seed]
import { fuzzPrograms } from "../programs/long.js";
import { SEED } from "../support/random-types.js";
import { fuzz } from "./fuzz.js";
import { fuzzJson } from "./json.js";

const seed = Number(process.argv[2] ?? SEED);
console.log(`Seed ${seed}`);
console.table(
  fuzz({ seed, runs: { MessagePack: 1_000_000, raw: 500_000, parse: 500_000 }, randomTypes: 200 }),
);
console.table(fuzzJson({ seed, randomTypes: 400, values: 100, damages: 25 }));
console.table(await fuzzPrograms(seed, 20_000));
