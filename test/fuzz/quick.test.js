import { expect, it } from "vitest";
import { SEED } from "../support/random-types.js";
import { fuzz } from "./fuzz.js";

it("damaged input gives a value of the declared type or a VariadicError, and the next call works", () => {
  const tally = fuzz({
    seed: SEED,
    runs: { MessagePack: 20_000, raw: 10_000, parse: 10_000 },
    randomTypes: 30,
  });
  // The damage must reach each kind of outcome, or the run shows little.
  const reached = (format) => Object.keys(tally[format]);
  const ofPackets = expect.arrayContaining(["value", "wrong-type", "out-of-range", "malformed", "truncated"]);
  expect([reached("MessagePack"), reached("raw")]).toEqual([ofPackets, ofPackets]);
  expect(reached("parse").sort()).toEqual(["out-of-range", "value", "wrong-type"]);
});
