import { cpSync, mkdirSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

const ROOT = fileURLToPath(new URL("../..", import.meta.url));

function createProject(name) {
  const directory = join(ROOT, ".scratch", "bench-lint", name);
  rmSync(directory, { recursive: true, force: true });
  mkdirSync(join(directory, "src"), { recursive: true });
  const compilerOptions = {
    strict: true,
    target: "es2022",
    lib: ["es2023", "dom"],
    module: "preserve",
    types: ["node"],
    skipLibCheck: true,
  };
  writeFileSync(join(directory, "tsconfig.json"), JSON.stringify({ compilerOptions }));
  return directory;
}

/** Real code with nothing to report. One file uses the package, as in a project that has begun to adopt it. */
export function rxjsProject() {
  const directory = createProject("rxjs");
  const filter = (path) => !/\.(json|js)$/.test(path);
  cpSync(join(ROOT, "node_modules/rxjs/src"), join(directory, "src"), { recursive: true, filter });
  writeFileSync(join(directory, "src/uses.ts"), 'export { pack } from "typed-variadics";');
  return { name: "rxjs", directory, reports: 0 };
}

const SHARED = `
export function writeValue(out: Buffer, value: unknown, offset: number): number {
  return typeof value === "number" ? out.writeInt32BE(value, offset) : offset + out.write(String(value), offset);
}
export interface Link { flush(items: unknown[]): Buffer }
`;

/** Every file uses the same names, which is the worst case for the search's index. */
const moduleOf = (index) => `
import { pack, unpack, u8, type Variadic, type f32, type u32 } from "typed-variadics";
import { writeValue, type Link } from "./shared";
${index % 10 > 0 ? `import { update as previous } from "./module${index - 1}";` : "const previous = (all: Entity[]) => all;"}

export interface Entity { id: u32; name: string; x: f32; y: f32; tags: string[] }

class Connection implements Link {
  private items: unknown[] = [];
  add(...values: unknown[]): void {
    this.items.push(...values);
  }
  flush(items = this.items): Buffer {
    const out = Buffer.alloc(256);
    return out.subarray(0, items.reduce<number>((offset, item) => writeValue(out, item, offset), 0));
  }
}

function log(...parts: unknown[]): void {
  console.log(parts.map(String).join(" "));
}

function send<T extends readonly unknown[]>(opcode: u8, ...values: Variadic<T>): Uint8Array {
  return pack(opcode, ...values);
}

export function update(entities: Entity[]): Entity[] {
  const connection = new Connection();
  const visible = previous(entities).filter(({ x, y }) => Math.hypot(x, y) < ${100 + index});
  for (const entity of visible.toSorted((left, right) => left.id - right.id)) {
    connection.add(entity.id, entity.name);
    log("moved", entity.name, send(1, entity.id, entity.x, entity.y).length);
  }
  log(connection.flush().length, send(u8(visible.length), visible));
  return visible;
}

export async function receive(source: Promise<Uint8Array>, known: Map<number, Entity>): Promise<Uint8Array> {
  const [id, name] = unpack<[u32, string]>(await source);
  const entity = known.get(id);
  if (!entity) throw new Error(\`No entity \${id}\`);
  known.set(id, { ...entity, name, tags: [...new Set(entity.tags)] });
  return send(known.size as u8, name);
}
`;

/** Each file has an untyped builder, an unsafe cast, a logger and annotated calls. */
export function generatedProject(files) {
  const directory = createProject(`generated-${files}`);
  writeFileSync(join(directory, "src/shared.ts"), SHARED);
  for (let index = 0; index < files; index++)
    writeFileSync(join(directory, `src/module${index}.ts`), moduleOf(index));
  return { name: "generated", directory, reports: 2 * files };
}

const FORMATTERS = 30;

/** Each tests for one kind of value, and hands the value's members back to `format`. */
const formatterOf = (index) => `
function format${index}(value: any, depth: number): string {
  if (value?.kind !== ${index}) return ${index + 1 < FORMATTERS ? `format${index + 1}(value, depth)` : "String(value)"};
  const members = Array.isArray(value) ? value : Object.entries(value as object).map(([key, each]) => [key, each]);
  const shown = members.slice(0, ${10 + index}).map((member) => format(member, depth + 1));
  const text = shown.length > 3 ? shown.join(",\\n" + " ".repeat(depth)) : shown.join(", ");
  return \`\${String(value.label ?? ${index})} { \${text.trim()} }\`;
}`;

const LOG_BODY = `
export interface Entry { level: number; time: Date; scope: string; parts: unknown[] }
const history: Entry[] = [];
export const outputs: ((line: string, entry: Entry) => void)[] = [(line) => process.stderr.write(line + "\\n")];

function format(value: unknown, depth = 0): string {
  if (typeof value === "string") return value;
  if (value instanceof Error) return value.stack ?? value.message;
  return depth > 4 ? JSON.stringify(value) : format0(value, depth);
}
${Array.from({ length: FORMATTERS }, (_, index) => formatterOf(index)).join("\n")}

export function write(level: number, scope: string, parts: unknown[]): void {
  const [first, ...others] = parts;
  const filled = typeof first === "string" ? [first.replace(/%[sdo]/g, () => format(others.shift())), ...others] : parts;
  const entry = { level, time: new Date(), scope, parts: filled };
  if (history.push(entry) > 100) history.shift();
  const line = \`\${entry.time.toISOString()} [\${scope}] \${entry.parts.map((part) => format(part)).join(" ")}\`;
  for (const output of outputs) output(line, entry);
}

export const replay = (): string[] => history.map(({ parts }) => format(parts));
`;

const LEVELS = ["trace", "debug", "verbose", "info", "notice", "success", "warn", "error", "alert", "fatal"];

const loggerOf = (index) => `
import { write } from "./write";

export class Logger${index} {
  constructor(private readonly scope: string, private readonly threshold = 0) {}
${LEVELS.map(
  (name, level) => `  ${name}(...parts: unknown[]): void {
    if (this.threshold <= ${level}) write(${level}, this.scope, parts);
  }`,
).join("\n")}
}
`;

/** A logging library with no packets: 100 rest parameters that share one long body. */
export function loggerProject() {
  const directory = createProject("logger");
  writeFileSync(join(directory, "src/write.ts"), LOG_BODY);
  for (let index = 0; index < 10; index++)
    writeFileSync(join(directory, `src/logger${index}.ts`), loggerOf(index));
  return { name: "logger", directory, reports: 0 };
}
