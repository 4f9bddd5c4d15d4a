// app refers to model, and model to units. Each has its own `@/` alias, and its own src/width.ts behind it.
import { mkdirSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { createPackedProject } from "../../support/packed.js";
import { CONSOLE } from "./app.js";
import { tsconfigWith } from "./tsc.js";

export const widthIs = (name, width) => ({
  [`${name}/src/width.ts`]: `export type Width = import("typed-variadics").${width};`,
});

function packageOf(name, references, exported) {
  const options = { composite: true, module: "preserve", paths: { "@/*": ["./src/*"] } };
  return {
    [`${name}/package.json`]: { name, type: "module", exports: exported },
    [`${name}/tsconfig.json`]: tsconfigWith(options, {
      references: references.map((each) => ({ path: `../${each}` })),
    }),
  };
}

export function createMonorepo(appFiles, packages) {
  const root = createPackedProject(
    {
      "tsconfig.json": { files: [], references: [{ path: "app" }] },
      ...packageOf("units", [], { types: "./dist/index.d.ts", default: "./dist/index.js" }),
      ...widthIs("units", "i16"),
      "units/src/index.ts": `import type { Width } from "@/width"; export type Health = Width;`,
      // Its code is loaded from its source, by all but the output of tspc.
      ...packageOf("model", ["units"], {
        types: "./dist/index.d.ts",
        built: "./dist/index.js",
        default: "./src/index.ts",
      }),
      ...widthIs("model", "u32"),
      "model/src/index.ts": `import { pack, type Variadic } from "typed-variadics";
        import type { Health } from "units";
        import type { Width } from "@/width";
        export interface Player { hp: Health; id: Width }
        export function send<T extends readonly unknown[]>(id: Width, ...values: Variadic<T>) {
          return pack(id, ...values);
        }`,
      ...packageOf("app", ["model"]),
      ...widthIs("app", "u8"),
      "app/src/console.d.ts": CONSOLE["src/console.d.ts"],
      "app/src/main.ts": `import { send, type Player } from "model";
        import type { Width } from "@/width";
        const status = (player: Player, level: Width) => send(1, player.hp, player.id, level);
        export const bytes = Array.from(status({ hp: 2, id: 3 }, 4), (byte) => byte.toString(16).padStart(2, "0")).join("");
        console.log(bytes);`,
      ...Object.fromEntries(Object.entries(appFiles).map(([name, text]) => [`app/${name}`, text])),
    },
    packages,
  );
  mkdirSync(join(root, "node_modules"));
  for (const name of ["units", "model"]) symlinkSync(join(root, name), join(root, "node_modules", name));
  return root;
}

export const inApp = (command) => `export PATH=$PWD/../node_modules/.bin:$PATH; cd app; ${command}`;

/** What the app prints, before and after `CHANGES`. */
export const BEFORE = "94ce00000001d10002ce00000003cc04";
export const AFTER = "94cd0001d200000002cd0003cc04";
export const CHANGES = { ...widthIs("units", "i32"), ...widthIs("model", "u16") };
