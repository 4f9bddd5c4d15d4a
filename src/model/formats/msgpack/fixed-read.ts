import type { ObjectShape, Shape } from "../../shape.js";
import { hasOwnRange, sortedFields } from "../../shape-queries.js";
import { WIDTH_SIZES } from "../../sizes.js";
import { MAX_DEPTH } from "../../../runtime/error.js";
import { constantChunks, hex, plus, quote } from "../../emit/code.js";
import { byteCode, loadCode, type FixedRead, type Source } from "../../emit/fixed-read.js";
import type { GeneratedModule } from "../../emit/module.js";
import { newObjectCode } from "../../emit/new-value.js";
import { headerBytes, stringBytes, WIDTH_TAGS } from "./constants.js";

/** A byte that is known, one that is a boolean, or one that may be anything. */
type Cell = number | "boolean" | "any";

/** The bytes that we write for every value of a type. */
interface Pattern {
  readonly cells: readonly Cell[];
  /** How many objects deep it goes. */
  readonly levels: number;
  readonly load: FixedRead["load"];
}

/** The code of a pattern is repeated wherever its type is read, so it has to be short. */
const LONGEST_PATTERN = 96;

function objectPattern(module: GeneratedModule, shape: ObjectShape, room: number): Pattern | undefined {
  const { fields, index, readsSorted } = shape;
  if (index || fields.length === 0) return undefined;
  const cells: Cell[] = headerBytes("map", fields.length);
  const members = new Map<string, Pattern & { start: number }>();
  for (const { key, shape: member, optional } of sortedFields(fields)) {
    const name = stringBytes(key);
    if (!name || optional || cells.push(...name) >= room) return undefined;
    const pattern = patternOf(module, member, room - cells.length);
    if (!pattern) return undefined;
    members.set(key, { ...pattern, start: cells.length });
    cells.push(...pattern.cells);
  }
  const load: Pattern["load"] = (offset, source) =>
    newObjectCode(
      module,
      (readsSorted ? sortedFields(fields) : fields).map(({ key }) => {
        const member = members.get(key)!;
        return { key, value: member.load(offset + member.start, source) };
      }),
    );
  return { cells, levels: 1 + Math.max(...[...members.values()].map(({ levels }) => levels)), load };
}

function patternOf(module: GeneratedModule, shape: Shape, room = LONGEST_PATTERN): Pattern | undefined {
  const { rt } = module;
  if (shape.kind === "object") return objectPattern(module, shape, room);
  if (shape.kind === "boolean" && shape.only === undefined) {
    const load: Pattern["load"] = (offset, source) => `${rt}.toBoolean(${byteCode(offset, source)})`;
    return { cells: ["boolean"], levels: 0, load };
  }
  if (shape.kind === "string" && shape.literals.length === 1 && shape.templates.length === 0) {
    const cells = stringBytes(shape.literals[0]!);
    return cells && { cells, levels: 0, load: () => quote(shape.literals[0]!) };
  }
  if (!("width" in shape) || !shape.width || shape.ranges.length === 0 || hasOwnRange(shape))
    return undefined;
  const { width } = shape;
  return {
    cells: [WIDTH_TAGS[width], ...Array<Cell>(WIDTH_SIZES[width]).fill("any")],
    levels: 0,
    load: (offset, source) => loadCode(rt, width, false, offset + 1, source),
  };
}

function constantTests(bytes: number[], start: number, source: Source): string[] {
  if (source !== "view")
    return bytes.map((byte, index) => `${byteCode(start + index, source)} === ${hex(byte)}`);
  // One load that overlaps the one before is cheaper than two short ones.
  const lastWord = bytes.length > 4 && bytes.length % 4 === 3 ? bytes.length - 4 : 0;
  if (lastWord > 0) {
    const head = constantTests(bytes.slice(0, -3), start, source);
    return [...head, ...constantTests(bytes.slice(lastWord), start + lastWord, source)];
  }
  return constantChunks(bytes).map(({ offset, size, type, value }) => {
    const signed = size === 4 ? `(${value})` : (Number(value) << (32 - 8 * size)) >> (32 - 8 * size);
    return `view.get${type}(${plus("at", start + offset)}) === ${signed}`;
  });
}

/** True if the bytes from `at + start` on match the cells. */
export function cellsTest(cells: readonly Cell[], start: number, source: Source): string {
  const tests: string[] = [];
  const known: number[] = [];
  [...cells, "any"].forEach((cell, index) => {
    if (typeof cell === "number") return void known.push(cell);
    const first = start + index - known.length;
    tests.push(...constantTests(known.splice(0), first, source));
    if (cell === "boolean") tests.push(`(${byteCode(start + index, source)} | 1) === 0xc3`);
  });
  return tests.join(" && ");
}

/** Reads the pattern after the bytes `before`. `below` is how far under `depth` its value lies. */
function toRead({ cells, levels, load }: Pattern, before: number[], below: number): FixedRead {
  const depthTest = levels > 0 ? `depth <= ${MAX_DEPTH + 1 - below - levels} && ` : "";
  return {
    size: before.length + cells.length,
    test: (offset, source) => depthTest + cellsTest([...before, ...cells], offset, source),
    load: (offset, source) => load(offset + before.length, source),
  };
}

/** For a member of the container that is being read, with its key in front if it has one. */
export function fixedReadOf(
  module: GeneratedModule,
  shape: Shape,
  key: number[] = [],
): FixedRead | undefined {
  const pattern = patternOf(module, shape);
  return pattern && toRead(pattern, key, 1);
}

/** For the object that is being read. */
export function wholeReadOf(module: GeneratedModule, shape: ObjectShape): FixedRead | undefined {
  const pattern = patternOf(module, shape);
  return pattern && toRead(pattern, [], 0);
}
