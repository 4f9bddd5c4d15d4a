// A project that holds little besides call sites: five in each file, with types that differ from file to file.
import { mkdirSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";

export const CALLS_PER_FILE = 5;

const WIDTHS = ["u8", "i8", "u16", "i16", "u32", "i32", "f32", "f64"];

const NETWORK = `import { layout, pack, type u8, type Variadic } from "typed-variadics";

export const wire = layout({ endian: "little", length: "u16" });

export function getPacket<T extends readonly unknown[]>(opcode: u8, ...inputs: Variadic<T>) {
  return pack(opcode, ...inputs);
}
`;

function sourceOf(index) {
  const [a, b, c] = [1, 8, 64].map((step) => WIDTHS[Math.floor(index / step) % WIDTHS.length]);
  const widths = [...new Set([a, b, c, "u8"])].map((width) => `type ${width}`).join(", ");
  return `import { is, pack, unpack, ${widths} } from "typed-variadics";
import { getPacket, wire } from "./network.js";

export interface Entity${index} {
  id: ${a};
  health: ${b};
  name: string;
  path${index}: ${c}[];
}

export function spawn(entity: Entity${index}): Uint8Array {
  return getPacket(${index % 256}, entity.id, entity.name, entity.health > 0);
}

export function save(entity: Entity${index}, slot: u8): Uint8Array {
  return pack(slot, entity);
}

export function move(id: ${a}, x: ${c}, y: ${c}): Uint8Array {
  return wire.pack(id, x, y);
}

export function onDamage(entities: Map<number, Entity${index}>, bytes: Uint8Array): string {
  const [id, amount, source] = unpack<[${a}, ${b}, string]>(bytes);
  const entity = entities.get(id);
  if (entity) entity.health = Math.max(0, entity.health - amount);
  return source.toUpperCase();
}

export function healthOf(input: unknown): ${b} {
  return is<${b}>(input) ? input : 0;
}
`;
}

const PLUGINS = {
  nothing: { transform: "./nothing.cjs" },
  ours: { transform: "typed-variadics/transformer", transformProgram: true },
  command: undefined,
};

/** Writes the project, with a `tsconfig.<name>.json` for each way to build it. */
export function writeProject(directory, fileCount) {
  rmSync(directory, { recursive: true, force: true });
  mkdirSync(join(directory, "src"), { recursive: true });
  const write = (name, text) => writeFileSync(join(directory, name), text);
  write("package.json", '{ "type": "module" }');
  write("nothing.cjs", "module.exports = () => () => (file) => file;");
  write("src/network.ts", NETWORK);
  for (let index = 0; index < fileCount; index++) write(`src/entity${index}.ts`, sourceOf(index));
  for (const [name, plugin] of Object.entries(PLUGINS)) {
    const compilerOptions = {
      strict: true,
      target: "es2022",
      module: "nodenext",
      types: ["node"],
      skipLibCheck: true,
      rootDir: "src",
      outDir: `out-${name}`,
      plugins: plugin && [plugin],
    };
    write(`tsconfig.${name}.json`, JSON.stringify({ compilerOptions, include: ["src"] }));
  }
}
