import {
  OUTER_PREFIX,
  type Length,
  type Prefix,
  type TextWire,
  type VarintWire,
  type Wire,
} from "../wire.js";
import type { LayoutTarget } from "../../../plan.js";
import type { ScalarShape } from "../../../shape.js";
import { PREFIXES } from "../../../../runtime/layouts/prefixes.js";
import { plus, type Code } from "../../../emit/code.js";
import type { Source } from "../../../emit/fixed-read.js";
import type { GeneratedModule } from "../../../emit/module.js";
import { isNarrowed, mismatchCode, not, valueTest } from "../../../emit/value-test.js";
import { customArguments } from "./custom.js";
import { prefixField } from "./prefixes.js";
import { isNarrow, ReadRun } from "./read-run.js";
import { lastKey, underPath, type Path, type Scope } from "./scope.js";

/** A function that is being generated. It has the reader `r`, its `bytes`, and a variable `at`. */
export interface Reading {
  readonly code: Code;
  readonly scope: Scope;
  readonly depth: string;
  readonly source: Source;
}

/** Reads lengths, and the values of varying size that have no parts. */
export class ScalarReader {
  private readonly rt: string;

  constructor(
    private readonly module: GeneratedModule,
    private readonly layout: LayoutTarget,
  ) {
    this.rt = module.rt;
  }

  run({ code, source }: Reading): ReadRun {
    return new ReadRun(this.module, code, this.layout.endian === "little", source);
  }

  /** The name of the value, or undefined if the wire is none of those. */
  read(reading: Reading, wire: Wire, path: Path): string | undefined {
    const { rt } = this;
    const { code } = reading;
    const key = lastKey(path);
    switch (wire.kind) {
      case "varint":
        return this.narrowed(code, isNarrow(wire), wire.shape, key, () => this.varint(wire, key));
      case "text":
        return this.narrowed(code, isNarrowed(wire.shape), wire.shape, key, () =>
          this.text(reading, wire, path),
        );
      case "bytes": {
        const bytes = `${rt}.takeBytes(r, ${this.length(reading, wire.length, path)}, ${key})`;
        return code.constant(wire.shape.isBuffer ? `${rt}.toBuffer(${bytes}, ${key})` : bytes);
      }
      case "custom":
        return code.constant(`${rt}.takeCustom(r, ${customArguments(this.module, wire)}, ${key})`);
      default:
        return undefined;
    }
  }

  /** The length that a prefix stands for. Only for null is it below 0. */
  prefix(reading: Reading, { prefix, add }: Prefix, path: Path, nullable = false): string {
    const { rt } = this;
    const { code } = reading;
    const least = nullable ? -1 : 0;
    const start = PREFIXES[prefix][1] - add < least && code.constant("r.at");
    const field = prefixField(prefix);
    const run = this.run(reading);
    const held = field
      ? run.add(field, path)
      : code.constant(`${rt}.${prefix === "varint" ? "takeVarint" : "takeZigzag"}(r, ${lastKey(path)})`);
    run.flush();
    const length = add === 0 ? held : code.constant(plus(held, -add));
    if (start)
      code.line(
        `if (${length} < ${least}) throw ${underPath(rt, `${rt}.impossibleLength(${length}, ${lastKey(path)}, ${start})`, path)};`,
      );
    return length;
  }

  length(reading: Reading, length: Length, path: Path): string {
    if (length.kind === "prefix") return this.prefix(reading, length, path);
    if (length.kind === "fixed") return String(length.size);
    if (length.kind !== "counted") return `${this.rt}.remaining(r, ${lastKey(path)})`;
    const count = reading.scope.count(length.field);
    return length.field === OUTER_PREFIX ? count : `${this.rt}.countFrom(r, ${count}, ${lastKey(path)})`;
  }

  /** Bounds the reader until the function that is returned is called. Inside, more input cannot mend an overrun. */
  enterFrame(code: Code, size: string, path: Path): () => void {
    const { rt } = this;
    const [end, framed] = [code.constant("r.end"), code.constant("r.framed")];
    code.line(
      `if (r.at + ${size} > ${end}) throw ${underPath(rt, `${rt}.cutShort(r, ${size}, ${lastKey(path)})`, path)};`,
    );
    code.line(`r.end = r.at + ${size}; r.framed = true;`);
    return () => {
      code.line(`if (r.at < r.end) ${rt}.leaveFrame(r);`);
      code.line(`r.end = ${end}; r.framed = ${framed};`);
    };
  }

  private narrowed(
    code: Code,
    needsTest: boolean,
    shape: ScalarShape,
    key: string,
    read: () => string,
  ): string {
    const start = needsTest && code.constant("r.at");
    const value = code.constant(read());
    if (start)
      code.line(
        `if (${not(valueTest(this.rt, shape, value))}) throw ${mismatchCode(this.rt, shape, value, key, start)};`,
      );
    return value;
  }

  private varint({ shape, zigzag, signed, isLong }: VarintWire, key: string): string {
    const { rt } = this;
    if (shape.kind === "bigint")
      return zigzag ? `${rt}.takeZigzag64(r, ${key})` : `${rt}.takeVarint64(r, ${signed}, ${key})`;
    if (zigzag) return `${rt}.${isLong ? "takeWideZigzag" : "takeZigzag"}(r, ${key})`;
    return `${rt}.takeVarint(r, ${key})${signed ? " | 0" : ""}`;
  }

  private text(reading: Reading, { length }: TextWire, path: Path): string {
    const rest = `"${this.layout.text ?? "utf8"}", ${lastKey(path)}`;
    if (length.kind === "nul") return `${this.rt}.takeCString(r, ${rest})`;
    const take = length.kind !== "fixed" ? "takeText" : length.stopsAtNul ? "takeCharArray" : "takeFixedText";
    return `${this.rt}.${take}(r, ${this.length(reading, length, path)}, ${rest})`;
  }
}
