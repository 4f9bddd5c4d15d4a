import { join } from "node:path";
import { expect, test } from "vitest";
import { createPackedProject, writeFiles } from "../support/packed.js";
import { CONSOLE } from "./support/app.js";
import { COMPILER } from "./support/packages.js";
import { sh, start } from "./support/shell.js";
import { emittedTexts, tsconfigWith, writtenDuring } from "./support/tsc.js";

const typeIs = (name, width) => `export type ${name} = import("typed-variadics").${width};`;
const healthIs = (width) => ({ "units/src/index.ts": typeIs("Health", width) });
const levelIs = (width) => ({ "node_modules/levels/index.d.ts": typeIs("Level", width) });

/** app references model, and model references units. Only app has the transformer. */
function createSolution(appOptions) {
  const library = { composite: true, plugins: [] };
  const files = {
    "tsconfig.json": { files: [], references: [{ path: "app" }] },
    ...healthIs("i16"),
    ...levelIs("u8"),
    "units/tsconfig.json": tsconfigWith(library),
    "model/tsconfig.json": tsconfigWith(library, { references: [{ path: "../units" }] }),
    "model/src/index.ts": `import type { Health } from "../../units/src/index";
      export interface Player { hp: Health }`,
    "app/tsconfig.json": tsconfigWith(appOptions, { references: [{ path: "../model" }] }),
    "app/src/console.d.ts": CONSOLE["src/console.d.ts"],
    "app/src/other.ts": `import { pack } from "typed-variadics"; export const bytes = pack("other");`,
    "app/src/main.ts": `import type { Level } from "levels";
      import { pack } from "typed-variadics";
      import type { Player } from "../../model/src/index";
      const send = (player: Player, level: Level) => pack(player.hp, level);
      console.log(send({ hp: 1 }, 2).join(" "));`,
  };
  return createPackedProject(files, COMPILER);
}

const MAIN = "node app/dist/main.js";

test.each([
  ["a composite project", { composite: true }],
  ["an incremental project under noCheck", { incremental: true, noCheck: true }],
])("-b carries a width from an indirect reference, and from a package, into %s", async (_, options) => {
  const solution = createSolution(options);
  const output = join(solution, "app/dist");
  const rebuild = (files) => writtenDuring(output, () => sh(writeFiles(solution, files), "tspc -b"));
  await sh(solution, "tspc -b");
  expect(await sh(solution, MAIN)).toBe("146 209 0 1 204 2");
  expect(await rebuild({})).toEqual([]);

  expect(await rebuild(healthIs("i32"))).toEqual(["main.js"]);
  expect(await sh(solution, MAIN)).toBe("146 210 0 0 0 1 204 2");
  expect(await rebuild(levelIs("u16"))).toEqual(["main.js"]);
  expect(await sh(solution, MAIN)).toBe("146 210 0 0 0 1 205 0 2");

  const incremental = emittedTexts(output);
  await sh(solution, "tspc -b --force");
  expect(incremental).toEqual(emittedTexts(output));
});

test("-b carries a width from an indirect reference into a project that is not incremental", async () => {
  const solution = createSolution({});
  await sh(solution, "tspc -b");
  await sh(writeFiles(solution, healthIs("i32")), "tspc -b");
  expect(await sh(solution, MAIN)).toBe("146 210 0 0 0 1 204 2");
});

test("-b --watch follows an indirect reference, also if it starts with nothing to build", async () => {
  const solution = createSolution({ composite: true });
  await sh(solution, "tspc -b");
  const watcher = start(solution, "tspc -b --watch");
  const built = (count) =>
    watcher.until(() => expect(watcher.output().match(/Found 0 errors/g)).toHaveLength(count));
  await built(1);
  for (const [index, [width, bytes]] of [
    ["i32", "210 0 0 0 1"],
    ["i8", "208 1"],
  ].entries()) {
    const written = await writtenDuring(join(solution, "app/dist"), () => {
      writeFiles(solution, healthIs(width));
      return built(index + 2);
    });
    expect(written).toEqual(["main.js"]);
    expect(await sh(solution, MAIN)).toBe(`146 ${bytes} 204 2`);
  }
});
