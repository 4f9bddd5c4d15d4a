import { ENTRY_HEAP, fixedHeapOf, layoutNeedsCounting } from "../../../heap.js";
import { decisionOf, type Decision } from "../decision.js";
import { factsOf, fixedBitsOf, isInline } from "../facts.js";
import { packetWireOf } from "../lower.js";
import {
  OUTER_PREFIX,
  reachableFrom,
  type ArrayWire,
  type ChecksummedWire,
  type PrefixWire,
  type StructWire,
  type Wire,
} from "../wire.js";
import { targetId, type LayoutTarget } from "../../../plan.js";
import type { Shape } from "../../../shape.js";
import { WIDTH_SIZES } from "../../../sizes.js";
import { MAX_DEPTH } from "../../../../runtime/error.js";
import { Code, keyCode, plus, quote } from "../../../emit/code.js";
import { byteCode, emitArray, loadCode, type FixedRead, type Source } from "../../../emit/fixed-read.js";
import { underKey, type GeneratedModule } from "../../../emit/module.js";
import type { ReadFormat } from "../../../emit/read-format.js";
import { emitCases } from "../../../emit/union.js";
import { blockOf } from "./blocks.js";
import { isNarrow, structCode } from "./read-run.js";
import { ScalarReader, type Reading } from "./read-scalar.js";
import { hoistWire, isInPlace, lastKey, Scope, underPath, type Path } from "./scope.js";

// Values of a fixed size are read in runs, text and bytes by one call each, and all else by a function that reads
// a value's wrappers and, if it is a tuple or an object, its members.

/** Fewer elements are read before a view could be made. */
const FEWEST_FOR_VIEW = 8;

export class LayoutReader implements ReadFormat {
  readonly id: string;
  private readonly rt: string;
  private readonly scalars: ScalarReader;

  constructor(
    private readonly module: GeneratedModule,
    private readonly layout: LayoutTarget,
    /** Whether the generated code counts the heap that it allocates: see heap.ts in the runtime. */
    private readonly countsHeap = false,
  ) {
    this.id = targetId(layout) + (countsHeap ? " counted" : "");
    this.rt = module.rt;
    this.scalars = new ScalarReader(module, layout);
  }

  packet(shape: Shape): string {
    return this.whole(packetWireOf(shape, this.layout));
  }

  /** Code that reads a packet which is this one wire. If that calls the layout's functions, they must be in `f`. */
  whole(wire: Wire): string {
    if (!this.countsHeap && layoutNeedsCounting(wire))
      return new LayoutReader(this.module, this.layout, true).whole(wire);
    const { frame } = this.layout;
    const hoisted = { verb: "readPacket", variant: this.id, parameters: ["r"], code: new Code() };
    const name = hoistWire(this.module, hoisted, wire, (code) => {
      if (this.countsHeap) code.line(`${this.rt}.startCounting(r);`);
      this.countHeap(code, wire);
      const reading = this.enter(code, wire, "0", "bytes");
      const leave =
        frame &&
        this.scalars.enterFrame(code, this.scalars.prefix(reading, { prefix: frame, add: 0 }, []), []);
      if (factsOf(wire).callsFunctions) code.line(`f = ${this.rt}.readingWith(f, r);`);
      const value = this.body(reading, wire, frame !== undefined);
      leave?.();
      code.line(`return ${value};`);
    });
    return `${name}(${["r", ...new Scope().extrasFor(wire)].join(", ")})`;
  }

  /** For a wire that is about to be read, in a loop or by choice. `entry` is what its container needs for it. */
  private countHeap(code: Code, wire: Wire, entry = 0): void {
    if (this.countsHeap) code.line(`${this.rt}.countHeap(r, ${entry + fixedHeapOf(wire)});`);
  }

  private enter(code: Code, wire: Wire, depth: string, source: Source): Reading {
    code.line(`const bytes = r.bytes${source === "view" ? `, view = ${this.rt}.viewOf(r)` : ""};`);
    code.line("let at;");
    return { code, scope: Scope.of(wire), depth, source };
  }

  private call({ scope, depth }: Reading, wire: Wire, key: string, isRepeated = false): string {
    // A view loads a float at once, but costs more to come by than a few floats do. The user's code can spoil it.
    const isWide = (part: Wire): boolean => part.kind === "number" && /f|64/.test(part.width);
    const source =
      isRepeated && !factsOf(wire).callsFunctions && reachableFrom(wire).some(isWide) ? "view" : "bytes";
    const hoisted = {
      verb: "read",
      variant: `${this.id} ${source}`,
      parameters: ["r", "key", "depth"],
      code: new Code(),
    };
    const name = hoistWire(this.module, hoisted, wire, (code) => {
      if (!isInline(wire)) code.line(`if (depth > ${MAX_DEPTH}) throw ${this.rt}.tooDeep(key, r.at);`);
      underKey(this.module, code, () => {
        const reading = this.enter(code, wire, "depth", source);
        if (wire.kind === "choice") this.decide(reading, decisionOf(wire));
        else if (wire.kind === "array" && factsOf(wire).leaves === Infinity) this.array(reading, wire);
        else code.line(`return ${this.body(reading, wire)};`);
      });
    });
    return `${name}(${["r", key, plus(depth, 1), ...scope.extrasFor(wire)].join(", ")})`;
  }

  /** Reads the current function's own value, and returns code for it that has no effects. */
  private body(reading: Reading, wire: Wire, fillsFrame = false): string {
    const { code } = reading;
    if (factsOf(wire).leaves < Infinity && wire.kind !== "struct") {
      const run = this.scalars.run(reading);
      const value = run.add(wire, []);
      run.flush();
      return value;
    }
    switch (wire.kind) {
      case "struct":
        return this.struct(reading, wire);
      case "framed":
      case "prefixed":
        return this.prefixed(reading, wire);
      case "checksummed":
        return this.checksummed(reading, wire, fillsFrame);
      case "padded": {
        const start = code.constant("r.at");
        const value = this.body(reading, wire.inner);
        code.line(`${this.rt}.take(r, ${this.rt}.paddingOf(r.at - ${start}, ${wire.multiple}));`);
        return value;
      }
      default:
        return this.member(reading, wire, []);
    }
  }

  /** Reads a value that is in no run. */
  member(reading: Reading, wire: Wire, path: Path): string {
    const { code } = reading;
    const inPlace = isInPlace(wire, reading.depth);
    if (path.length < 2 && !inPlace)
      return this.scalars.read(reading, wire, path) ?? code.constant(this.call(reading, wire, lastKey(path)));
    const name = code.name("v");
    const read = (): string =>
      inPlace
        ? this.body({ ...reading, depth: plus(reading.depth, 1) }, wire)
        : this.member(reading, wire, []);
    code.line(`let ${name};`);
    code.block(
      "try",
      () => code.line(`${name} = ${read()};`),
      `} catch (error) { throw ${underPath(this.rt, "error", [...path, "void 0"])}; }`,
    );
    return name;
  }

  private struct(outer: Reading, wire: StructWire): string {
    const { code } = outer;
    const run = this.scalars.run(outer);
    let reading = outer;
    const rest = wire.members.find(({ repeats }) => repeats);
    const values = wire.members
      .filter((member) => member !== rest)
      .map(({ wire: each, name, step }) => {
        if (!isInline(each)) run.flush();
        const value = isInline(each)
          ? run.add(each, [keyCode(step)])
          : this.member(reading, each, [keyCode(step)]);
        reading = { ...reading, scope: reading.scope.with(name, value, each) };
        return value;
      });
    run.flush();
    if (!rest) return structCode(this.module, wire, values);
    const list = code.constant(structCode(this.module, wire, values));
    this.repeat(reading, rest.wire, list, `for (let i = ${values.length}; r.at < r.end; i++)`);
    return list;
  }

  private repeat(reading: Reading, element: Wire, list: string, head: string): void {
    const { code } = reading;
    code.block(head, () => {
      const start = factsOf(element).least === 0 && code.constant("r.at");
      this.countHeap(code, element, ENTRY_HEAP.array);
      code.line(`${list}[i] = ${this.call(reading, element, "i", true)};`);
      if (start) code.line(`if (r.at === ${start}) throw ${this.rt}.emptyElement(i, ${start});`);
    });
  }

  private fixedRead(wire: Wire): FixedRead | undefined {
    if (wire.kind === "boolean" && wire.width === "u8" && wire.shape.only === undefined) {
      return {
        size: 1,
        test: (offset, source) => `${byteCode(offset, source)} <= 1`,
        load: (offset, source) => `${byteCode(offset, source)} === 1`,
      };
    }
    if (wire.kind !== "number" || isNarrow(wire)) return undefined;
    const little = this.layout.endian === "little";
    return {
      size: WIDTH_SIZES[wire.width],
      load: (offset, source) => loadCode(this.rt, wire.width, little, offset, source),
    };
  }

  private array(reading: Reading, wire: ArrayWire): void {
    const { shape, length, element } = wire;
    const { code } = reading;
    const fixed = this.fixedRead(element);
    const leastSize = factsOf(element).least / 8;
    const runsToEnd = length.kind === "trailing" && !fixed;
    if (!runsToEnd) {
      const size = this.scalars.length(reading, length, []);
      // Rounding up makes a partial last element an error.
      code.line(
        `const count = ${length.kind === "trailing" ? `(${size} + ${leastSize - 1}) / ${leastSize} >>> 0` : size};`,
      );
      code.line(`${this.rt}.expectElements(r, count, ${leastSize || 1});`);
      const block = blockOf(this.rt, wire, this.layout.endian === "little");
      if (block)
        code.line(`if (${block.test}) return ${this.rt}.takeBlock(r, "${shape.typedArray}", ${block.size});`);
      if (leastSize > 0) {
        const read = this.call(reading, element, "i", true);
        const member = this.countsHeap
          ? {
              fixed: undefined,
              general: `(${this.rt}.countHeap(r, ${ENTRY_HEAP.array + fixedHeapOf(element)}), ${read})`,
            }
          : { fixed, general: read };
        return emitArray(this.rt, code, shape, member, FEWEST_FOR_VIEW);
      }
    }
    code.line("const value = [];");
    this.repeat(
      reading,
      element,
      "value",
      `for (let i = 0; ${runsToEnd ? "r.at < r.end" : "i < count"}; i++)`,
    );
    code.line("return value;");
  }

  private prefixed(reading: Reading, wire: PrefixWire): string {
    const { code, scope } = reading;
    const length = this.scalars.prefix(reading, wire, [], wire.nullable);
    const inner = (): string => {
      if (wire.kind === "prefixed")
        return this.body({ ...reading, scope: scope.with(OUTER_PREFIX, length) }, wire.inner);
      const leave = this.scalars.enterFrame(code, length, []);
      const value = this.body(reading, wire.inner, true);
      leave();
      return value;
    };
    if (!wire.nullable) return inner();
    const name = code.name("v");
    code.line(`let ${name} = null;`);
    code.block(`if (${length} >= 0)`, () => {
      this.countHeap(code, wire.inner);
      code.line(`${name} = ${inner()};`);
    });
    return name;
  }

  private checksummed(reading: Reading, { inner, name, size }: ChecksummedWire, fillsFrame: boolean): string {
    const { code } = reading;
    const [start, end, value] = [code.constant("r.at"), code.constant("r.end"), code.name("v")];
    const { isOpen } = factsOf(inner);
    const bytes = (fixedBitsOf(inner) ?? NaN) / 8;
    const ownEnd =
      bytes >= 0
        ? `${start} + ${bytes + size} > ${end} ? -1 : ${start} + ${bytes}`
        : isOpen || fillsFrame
          ? `${end} - ${size}`
          : "-1";
    const checksum = `f, ${quote(name)}, ${size}`;
    code.line(`let ${value};`);
    if (isOpen) code.line(`r.end -= ${size};`);
    code.block(
      "try",
      () => code.line(`${value} = ${this.body(reading, inner)};`),
      `} catch (error) { throw ${this.rt}.damaged(error, r, ${start}, ${ownEnd}, ${checksum}); }`,
    );
    if (isOpen) code.line(`r.end = ${end};`);
    code.line(`${this.rt}.takeChecksum(r, ${start}, ${checksum});`);
    return value;
  }

  /** Reads as far as the literal, which refuses all but those of the cases, and starts again as the member. */
  private decide(outer: Reading, { place, leads, tag, cases }: Decision): void {
    const { code } = outer;
    const saved = ["at", ...(leads.some(({ kind }) => kind === "frame") ? ["end", "framed"] : [])];
    const restore = saved.map((field) => `r.${field} = ${code.constant(`r.${field}`)};`);
    const run = this.scalars.run(outer);
    let reading = outer;
    const read = (wire: Wire, path: Path): string => {
      if (isInline(wire)) return run.add(wire, path);
      run.flush();
      return this.member(reading, wire, path);
    };
    for (const lead of leads) {
      const path = lead.kind === "gap" ? [] : lead.path.map(keyCode);
      if (lead.kind === "gap") {
        run.skip(lead.bits, path);
      } else if (lead.kind === "frame") {
        run.flush();
        this.scalars.enterFrame(code, this.scalars.prefix(reading, lead.wire, path), path);
      } else {
        reading = { ...reading, scope: reading.scope.with(lead.name, read(lead.wire, path), lead.wire) };
      }
    }
    const mark = read(tag, place.map(keyCode));
    run.flush();
    code.line(restore.join(" "));
    emitCases(
      code,
      mark,
      cases.map(({ literals }) => literals),
      (index) => {
        const { next } = cases[index]!;
        if ("cases" in next) return this.decide(outer, next);
        this.countHeap(code, next);
        code.line(`return ${this.call(outer, next, "void 0")};`);
      },
    );
  }
}
