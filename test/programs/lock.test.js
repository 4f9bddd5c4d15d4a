// `lock --check` against the bytes that generated programs really write.
import { join } from "node:path";
import { expect, it } from "vitest";
import { changesBetween, entriesOf } from "../command/lock-support.js";
import { programOf } from "../rules/lint.js";
import { hex } from "../support/bytes.js";
import { compile } from "../support/compile.js";
import { SEED } from "../support/random-types.js";
import { generatePrograms } from "./generate.js";
import { mainOf } from "./outcomes.js";
import { VALUES, WORLD } from "./world.js";

const programs = generatePrograms(
  Number(process.env.LOCK_SEED ?? SEED),
  Number(process.env.LOCK_PROGRAMS ?? 300),
);

/** For each body that builds: its bytes, and its part of the lock. */
async function build(world, side) {
  const main = mainOf(programs.map((program) => program[side]));
  const { directory, diagnostics, load } = compile({ "world.ts": world, "main.ts": main });
  const refused = new Set(diagnostics.map(({ line }) => line - 2));
  const entries = entriesOf(programOf(directory, [join(directory, "main.ts")]), directory, "main.ts");
  const bodies = load();
  return Promise.all(
    programs.map(async (_, index) =>
      refused.has(index)
        ? undefined
        : {
            bytes: hex(await bodies[`body${index}`]()),
            entries: entries.filter(({ place }) => place.owner.split(".")[0] === `body${index}`),
          },
    ),
  );
}

function compare(before, after) {
  return programs.flatMap(({ refactored, gathered }, index) => {
    const [was, now] = [before[index], after[index]];
    if (!was || !now) return [];
    const fails = changesBetween(was.entries, now.entries).length > 0;
    return [{ refactored, gathered, fails, bytesChange: was.bytes !== now.bytes }];
  });
}

const count = (rows, test) => rows.filter(test).length;

it("no refactor changes the bytes and passes", async () => {
  const rows = compare(await build(WORLD, "original"), await build(WORLD, "refactored"));
  expect(rows.filter(({ fails, bytesChange }) => bytesChange && !fails)).toEqual([]);
  expect(count(rows, ({ bytesChange }) => bytesChange)).toBeGreaterThan(10);
});

/**
 * A refactor's decoy is never run, but its type is one that the call could send. Here every value of a family is
 * declared as the one that is named, and all layouts and declared builders are alike, so one run shows every packet.
 */
function worldOf(names, { options, width }) {
  const chosen = VALUES.filter(({ name }) => names.includes(name));
  const like = (name) =>
    chosen.find(({ family }) => family === VALUES.find((each) => each.name === name).family);
  return WORLD.replace(
    /^export const (\w+): (?!boolean).*$/gm,
    (_, name) => `export const ${name}: ${like(name).type} = ${like(name).source};`,
  )
    .replace(/layout\(\{.*?\}\)/g, `layout({ ${options} })`)
    .replace(/Variadic<\[\w+\]/g, `Variadic<[${width}]`);
}

const BASE = ["aU16", "aU64", "aString", "rock", "pouch", "wideIds", "items", "near"];
const SETTINGS = { options: `endian: "big", length: "u16"`, width: "u32" };
const swap = (changes) => BASE.map((name) => changes[name] ?? name);

/** Each changes the bytes of some programs, and leaves the others alone. */
const EDITS = [
  worldOf(BASE, SETTINGS),
  worldOf(swap({ aU16: "aI32", pouch: "sheath", near: "far" }), { ...SETTINGS, width: "varint" }),
  worldOf(swap({ rock: "sword" }), { ...SETTINGS, options: `endian: "big", length: "u8"` }),
  worldOf(BASE, { ...SETTINGS, options: `endian: "little", length: "u16"` }),
];

/** These spread a list whose length the types do not fix, so the call can now send more than it did. */
const OPEN_SPREADS = ["array", "result", "branch", "map", "flatMap"];

it("after a refactor and an edit of the declarations, it fails exactly when the bytes change", async () => {
  const before = await build(EDITS[0], "original");
  const rows = [];
  for (const world of EDITS) rows.push(...compare(before, await build(world, "refactored")));
  expect(rows.filter(({ fails, bytesChange }) => bytesChange && !fails)).toEqual([]);
  const exact = rows.filter(({ gathered }) => !OPEN_SPREADS.includes(gathered));
  expect(exact.filter(({ fails, bytesChange }) => fails !== bytesChange)).toEqual([]);
  const tally = { changed: count(exact, ({ fails }) => fails), same: count(exact, ({ fails }) => !fails) };
  expect(Math.min(tally.changed, tally.same)).toBeGreaterThan(programs.length / 2);
  if (process.env.LOCK_PROGRAMS) console.log({ ...tally, openSpreads: rows.length - exact.length });
});
