import { expect, it } from "vitest";
import { fuzzJson } from "../fuzz/json.js";
import { SEED } from "../support/random-types.js";

it("random values are written and read as by the engine's JSON, and damaged text as by JSON.parse and a check", () => {
  const tally = fuzzJson({ seed: SEED, randomTypes: 100, values: 20, damages: 12 });
  // The damage must often reach each kind of outcome, or the run shows little.
  for (const outcome of ["value", "wrong-type", "out-of-range", "malformed"])
    expect(tally[`damaged: ${outcome}`], outcome).toBeGreaterThan(100);
});
