// Writes the program that a user would write for each workload, and builds it with tspc.
import { execFileSync } from "node:child_process";
import { mkdirSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { ENTITY, KINDS, RECORDS, WORKLOADS } from "./workloads.js";

const members = (message) => message.map(([name, type]) => `${name}: ${type}`).join("; ");

const valuesOf = (message) => message.map(([name]) => `m.${name}`).join(", ");
const tupleOf = (message) => `[${message.map(([name, type]) => `${name}: ${type}`).join(", ")}]`;

function codecSource(message, { raw, inLayout, builders, viaBuilder, guard, batch }) {
  if (batch) return "{ pack: packBatch, unpack: unpackBatch }";
  const parameter = `m: { ${members(message)} }`;
  const [values, tuple] = [valuesOf(message), tupleOf(message)];
  const prefix = inLayout ? "wire." : "";
  const functions = [
    `pack: (${parameter}) => ${prefix}pack(${values})`,
    `unpack: (bytes: Uint8Array) => ${prefix}unpack<${tuple}>(bytes)`,
    (builders || viaBuilder) && `viaBuilder: (${parameter}) => getPacket(${values})`,
    builders && `viaDeclared: (${parameter}) => getSmallPacket(${values})`,
    builders && `viaSignature: (${parameter}) => declaredApi.send(${values})`,
    builders && `viaSignatureToGeneric: (${parameter}) => genericApi.post(${values})`,
    builders && `packInto: (${parameter}, target: Uint8Array) => packInto(target, 0, ${values})`,
    raw && `rawPack: (${parameter}) => wire.pack(${values})`,
    raw && `rawUnpack: (bytes: Uint8Array) => wire.unpack<${tuple}>(bytes)`,
    guard && `is: (value: unknown) => is<${message[0][1]}>(value)`,
  ];
  return `{ ${functions.filter(Boolean).join(",\n")} }`;
}

const SOURCE = `
import { is, layout, pack, packInto, unpack, unpackFrom, type Variadic, type u8, type i16, type u32, type i32, type f32, type f64 } from "typed-variadics";
${Object.entries(RECORDS)
  .map(([name, message]) => `interface ${name} { ${members(message)} }`)
  .join("\n")}
type Message = ${KINDS.map((message) => `{ ${members(message)} }`).join(" | ")};
const wire = layout({ endian: "little", length: "u16" });
function getPacket<T extends readonly unknown[]>(...values: Variadic<T>) { return pack(...values); }
function getSmallPacket(...values: Variadic<${tupleOf(WORKLOADS[0].messages[0])}>) { return pack(...values); }
interface Api { send(...values: Variadic<${tupleOf(WORKLOADS[0].messages[0])}>): Uint8Array }
const declaredApi: Api = { send: getSmallPacket };
const genericApi: { post: Api["send"] } = { post: <T extends readonly unknown[]>(...values: Variadic<T>) => pack(...values) };
function packBatch({ value }: { value: Entity[] }, target: Uint8Array) {
  let end = 0;
  for (const m of value) end = packInto(target, end, ${valuesOf(ENTITY)});
  return target.subarray(0, end);
}
function unpackBatch(bytes: Uint8Array) {
  const packets = [];
  for (let at = 0; at < bytes.length; ) {
    const [values, end] = unpackFrom<${tupleOf(ENTITY)}>(bytes, at);
    packets.push(values);
    at = end;
  }
  return [packets];
}
export const codecs = [${WORKLOADS.map((workload) => `[${workload.messages.map((message) => codecSource(message, workload))}]`)}];
`;

const directory = join(import.meta.dirname, "../../.scratch/bench");

export const OURS_FILE = join(directory, "ours.js");

/** For each workload, the compiled functions of each of its messages. */
export async function loadOurs() {
  return (await import(pathToFileURL(OURS_FILE))).codecs;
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
