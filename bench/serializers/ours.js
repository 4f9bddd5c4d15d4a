// Writes the program that a user would write for each workload, and builds it with tspc.
import { execFileSync } from "node:child_process";
import { mkdirSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { ENTITY, WORKLOADS } from "./workloads.js";

const members = (message) => message.map(([name, type]) => `${name}: ${type}`).join("; ");

function codecSource(message, { raw }) {
  const parameter = `m: { ${members(message)} }`;
  const values = message.map(([name]) => `m.${name}`).join(", ");
  const tuple = `[${message.map(([, type]) => type).join(", ")}]`;
  return `{
    pack: (${parameter}) => pack(${values}),
    viaBuilder: (${parameter}) => getPacket(${values}),
    packInto: (${parameter}, target: Uint8Array) => packInto(target, 0, ${values}),
    unpack: (bytes: Uint8Array) => unpack<${tuple}>(bytes),
    ${raw ? `rawPack: (${parameter}) => wire.pack(${values}), rawUnpack: (bytes: Uint8Array) => wire.unpack<${tuple}>(bytes),` : ""}
  }`;
}

const SOURCE = `
import { layout, pack, packInto, unpack, type Variadic, type u8, type i16, type u32, type i32, type f32, type f64 } from "typed-variadics";
interface Entity { ${members(ENTITY)} }
const wire = layout({ endian: "little", length: "u16" });
function getPacket<T extends readonly unknown[]>(...values: Variadic<T>) { return pack(...values); }
export const codecs = [${WORKLOADS.map((workload) => `[${workload.messages.map((message) => codecSource(message, workload))}]`)}];
`;

const directory = join(import.meta.dirname, "../../.scratch/bench");

/** For each workload, the compiled functions of each of its messages. */
export async function loadOurs() {
  return (await import(pathToFileURL(join(directory, "ours.js")))).codecs;
}

export function buildOurs(type) {
  const plugins = [{ transform: "typed-variadics/transformer", transformProgram: true }];
  const compilerOptions = { strict: true, target: "es2022", module: "nodenext", types: [], plugins };
  mkdirSync(directory, { recursive: true });
  writeFileSync(join(directory, "package.json"), JSON.stringify({ type }));
  writeFileSync(join(directory, "tsconfig.json"), JSON.stringify({ compilerOptions, files: ["ours.ts"] }));
  writeFileSync(join(directory, "ours.ts"), SOURCE);
  const tspc = createRequire(import.meta.url).resolve("ts-patch/bin/tspc.js");
  execFileSync(process.execPath, [tspc, "-p", directory], { stdio: "inherit" });
}
