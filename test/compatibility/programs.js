// released/ is what each release made of source/. Never build it again: add new files for a later release.
import { readFileSync } from "node:fs";
import { expect } from "vitest";
import { hex } from "../support/bytes.js";

export const read = (name) => readFileSync(new URL(name, import.meta.url), "utf8");

const BUILDERS = {
  generic: "93 cc01 d1fffe a161",
  genericRaw: "0400 feff 0161",
  forwarded: "93 cc09 d1fffe c3",
  forwardedFromDeclared: "92 cc09 d1fffe",
  declared: "92 cc01 ce00000002",
  declaredWithOptional: "93 cc01 ce00000002 a161",
  declaredRaw: "0400 0100 0161",
  declaredTags: ["u16", "string"],
  dispatched: ["i16 1", "string a"],
  event: "92 a46865616c ce00000005",
  constructed: "91 cc02",
  method: "91 d10005",
  inherited: "91 cc03",
  overridden: "91 d1ffff",
  behindOwnSignature: "92 cc01 ce00000002",
  genericCallback: "92 d1fffe a161",
  declaredCallback: "92 cc01 ce00000002",
  contextualCallback: "92 cc01 ce00000002",
  genericAsDeclaredCallback: "92 cc01 ce00000002",
  theirsAsCallback: "92 cc01 ce00000002",
};

const HIT = "92 cc01 ce00000002";
const CODECS = {
  list: "01 07 01 0005",
  text: "02 0005 01610000 37 9e",
  read: { kind: 2, body: ["a", 7] },
  streamed: [1, 2],
  inventory: "81 a431303030 82 a664616d616765cc02 a26964cc01",
  inventoryRead: { 1000: { id: 1, damage: 2 } },
  filled: "cd0001",
  plainAsTheirCallback: [1, 2],
  genericAsTheirCallback: HIT,
  boundAsTheirCallback: HIT,
  boundWithinTheLibrary: HIT,
  theirGeneric: HIT,
  theirAsync: HIT,
  theirGenerator: HIT,
  theirPack: "91 ce00000002",
};

/** Each is a library and an application that exports `results`. `folder` has them as that commit built them. */
export const PROGRAMS = [
  { commit: "00bd000", folder: "released", prefix: "", expected: BUILDERS },
  { commit: "141ca39", folder: "released/141ca39", prefix: "", expected: BUILDERS },
  { commit: "141ca39", folder: "released/141ca39", prefix: "codec-", expected: CODECS },
].map(({ prefix, ...program }) => ({
  ...program,
  library: `${prefix}library`,
  application: `${prefix}application`,
}));

/** Results as plain data, with bytes in hexadecimal. */
export async function settled(results) {
  const entries = [];
  for (const [name, result] of Object.entries(results)) {
    const value = await result;
    entries.push([name, value instanceof Uint8Array ? hex(value) : value]);
  }
  return Object.fromEntries(entries);
}

/** A released builder cannot claim its types, and once it is bound, nothing shows code that is built now what it is. */
export function forReleasedCallbacks(expected) {
  return "boundAsTheirCallback" in expected
    ? { ...expected, boundAsTheirCallback: "not-transformed" }
    : expected;
}

export function expectResults(actual, expected) {
  const unspaced = ([name, value]) => [name, typeof value === "string" ? value.replaceAll(" ", "") : value];
  expect(actual).toEqual(Object.fromEntries(Object.entries(expected).map(unspaced)));
}
