// Seeded pairs of programs: a call whose values have declared types, and the same call after random refactors.
import fc from "fast-check";
import { OF_A_CALLEE, OF_A_VALUE, OF_ARGUMENTS } from "./refactors.js";
import { DECLARED_WIDTHS, VALUES } from "./world.js";

const steps = (refactors, maxLength) =>
  fc.array(fc.record({ name: fc.constantFrom(...Object.keys(refactors)), decoy: fc.nat() }), { maxLength });

/** `decoys` are what else the callee could be. `member` is called on it. */
const CALLEES = [
  { format: "msgpack", callee: "pack", decoys: ["pack", "send"] },
  { format: "msgpack", callee: "send", decoys: ["pack", "send"] },
  { format: "raw", callee: "be", member: ".pack", decoys: ["twin", "le", "narrow"] },
  { format: "raw", callee: "le.pack", decoys: ["le.pack", "be.pack", "sendLe", "sendBe"] },
  { format: "raw", callee: "sendBe", decoys: ["twin.pack", "sendLe", "sendBe"] },
];

const inferredCall = fc.record({
  target: fc.constantFrom(...CALLEES),
  calleeSteps: fc.oneof({ weight: 3, arbitrary: fc.constant([]) }, steps(OF_A_CALLEE, 2)),
  values: fc.array(fc.record({ value: fc.constantFrom(...VALUES), steps: steps(OF_A_VALUE, 3) }), {
    minLength: 1,
    maxLength: 3,
  }),
  gathered: fc.option(fc.record({ name: fc.constantFrom(...Object.keys(OF_ARGUMENTS)), from: fc.nat() }), {
    freq: 2,
    nil: undefined,
  }),
});

const declaredCall = fc.record({
  target: fc.tuple(fc.boolean(), fc.constantFrom(...DECLARED_WIDTHS)).map(([isRaw, width]) => {
    const named = (each) => `${isRaw ? "raw" : "tagged"}_${each}`;
    return {
      format: isRaw ? "raw" : "msgpack",
      callee: named(width),
      isDeclared: true,
      decoys: DECLARED_WIDTHS.map(named),
    };
  }),
  calleeSteps: steps(OF_A_CALLEE, 3),
  values: fc.constant([{ value: { name: "5", source: "5" }, steps: [] }]),
});

function programOf({ target, calleeSteps, values, gathered }) {
  const { format, callee, member = "", decoys, isDeclared } = target;
  const statements = [];
  const declare = (code) => {
    const name = `local${statements.length}`;
    statements.push(code.replaceAll("$", name));
    return name;
  };
  const refactor = (refactors, start, chosen, others) =>
    chosen.reduce(
      (code, { name, decoy }) => refactors[name](code, others[decoy % others.length], declare),
      start,
    );
  const args = values.map(({ value, steps: chosen }) => {
    const relatives = VALUES.filter(({ family }) => family === value.family).map(({ name }) => name);
    return refactor(OF_A_VALUE, value.name, chosen, relatives);
  });
  if (gathered) args.push(OF_ARGUMENTS[gathered.name](args.splice(gathered.from % args.length), declare));
  const call = `${refactor(OF_A_CALLEE, callee, calleeSteps, decoys)}${member}(${args})`;
  return {
    format,
    isDeclared,
    gathered: gathered?.name,
    values: `[${values.map(({ value }) => value.source)}]`,
    original: `return ${callee}${member}(${values.map(({ value }) => value.name)});`,
    refactored: `${statements.join(" ")} return ${call};`,
  };
}

/** `original` and `refactored` are bodies of async functions, on one line. `values` is an array of what both pack. */
export function generatePrograms(seed, count) {
  const calls = fc.oneof({ weight: 6, arbitrary: inferredCall }, declaredCall);
  return fc.sample(calls, { seed, numRuns: count, unbiased: true }).map(programOf);
}
