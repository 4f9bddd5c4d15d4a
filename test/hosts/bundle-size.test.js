import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { createPackedProject } from "../support/packed.js";
import { BUNDLED_APP } from "./support/app.js";
import { HOSTS } from "./support/packages.js";
import { recipe } from "./support/recipes.js";
import { sh } from "./support/shell.js";

test("a bundle with one pack call of numbers and a string is at most 2 KB, minified and gzipped", async () => {
  const { "package.json": manifest, "tsconfig.json": tsconfig } = BUNDLED_APP;
  const app = createPackedProject(
    {
      ...recipe("bundlers.md", "Vite").files,
      "package.json": manifest,
      "tsconfig.json": tsconfig,
      "src/main.ts": `import { pack, type f32, type i16, type u8 } from "typed-variadics";
        const send = (opcode: u8, hp: i16, x: f32, score: number, name: string) => pack(opcode, hp, x, score, name);
        Object.assign(globalThis, { send });`,
      "size.config.js": `import config from "./vite.config.ts";
        export default { ...config, build: { rollupOptions: { input: "src/main.ts" } } };`,
    },
    HOSTS,
  );
  await sh(app, "vite build --config size.config.js");
  const [name, ...others] = readdirSync(join(app, "dist/assets"));
  expect(others).toEqual([]);
  const call = `await import("./dist/assets/${name}"); console.log(send(7, -2, 1, 300, "hi").join(" "))`;
  expect(await sh(app, `node --input-type=module -e '${call}'`)).toBe(
    "149 204 7 209 255 254 202 63 128 0 0 205 1 44 162 104 105",
  );

  const minified = readFileSync(join(app, "dist/assets", name));
  const gzipped = gzipSync(minified, { level: 9 });
  console.log(`One pack call: ${minified.length} bytes minified, ${gzipped.length} gzipped`);
  expect(gzipped.length).toBeLessThanOrEqual(2048);
});
