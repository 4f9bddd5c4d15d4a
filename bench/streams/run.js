// npm run bench:streams
import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { compile } from "../../test/support/compile.js";

const { directory } = compile(`
  interface Entity { id: u32; name: string; x: f32; y: f32 }
  export const small = codec<[op: u8, id: u32, x: f32, y: f32, name: string, alive: boolean]>();
  export const entities = codec<Entity[]>(), blob = codec<Uint8Array>();
  export const rawEntities = layout({ endian: "little", length: "u32" }).codec<Entity[]>();
`);

// In a process of its own, where the collector does not also have to walk the compiler's heap.
const args = ["--expose-gc", join(import.meta.dirname, "measure.js"), join(directory, "out/main.js")];
execFileSync(process.execPath, args, { stdio: "inherit" });
