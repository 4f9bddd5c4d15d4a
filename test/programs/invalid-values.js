// Every way to make one part of a world's value invalid. They are put in at run time, so they cost no build.
import { VALUES } from "./world.js";

/** Values that only a layout refuses, by the name of the value that they replace. */
const TOO_LONG_OR_CUT = {
  aCString: "a\0b",
  aShort: "a".repeat(256),
  aFixed: "RIFFS",
  fewIds: Array(256).fill(1),
};

/** What cannot stand in place of `part`. No type of the world takes a boolean, nor text under a key. */
function substitutesFor(part, key, type) {
  if (typeof part === "string") return [true, "\ud800"];
  if (typeof part === "bigint") return [true, 2n ** 64n];
  if (typeof part !== "number") return [true];
  const outOfRange = { f64: [], f32: [1e39] }[type] ?? [13.5, 2 ** 64];
  return [true, ...outOfRange, ...(typeof key === "string" ? ["text"] : [])];
}

function* variantsOf(part, key, type) {
  yield* substitutesFor(part, key, type);
  if (typeof part !== "object") return;
  for (const [inner, member] of Array.isArray(part) ? part.entries() : Object.entries(part)) {
    for (const variant of variantsOf(member, inner))
      yield Object.assign(structuredClone(part), { [inner]: variant });
  }
}

export const VALID = Object.fromEntries(
  VALUES.map(({ name, source }) => [name, new Function(`return ${source}`)()]),
);

const INVALID = Object.fromEntries(
  VALUES.map(({ name, type }) => [name, [...variantsOf(VALID[name], undefined, type)]]),
);

export function invalidValuesOf(name, format) {
  return format === "raw" && name in TOO_LONG_OR_CUT
    ? [...INVALID[name], TOO_LONG_OR_CUT[name]]
    : INVALID[name];
}
