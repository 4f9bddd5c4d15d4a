import {
  OUTER_PREFIX,
  type BooleanWire,
  type Length,
  type Prefix,
  type TextWire,
  type VarintWire,
  type Wire,
} from "../wire.js";
import type { LayoutTarget } from "../../../plan.js";
import type { ContainerShape, ScalarShape } from "../../../shape.js";
import { isBasicPrefix, PREFIXES } from "../../../../runtime/layouts/prefixes.js";
import { plus, quote } from "../../../emit/code.js";
import type { GeneratedModule } from "../../../emit/module.js";
import { mismatchCode, not, valueTest } from "../../../emit/value-test.js";
import { VIEW_TYPES, type WriteCode } from "../../../emit/write-code.js";
import { customArguments } from "./custom.js";
import { prefixField } from "./prefixes.js";
import { lastKey, underPath, type Path, type Scope } from "./scope.js";
import { BitWriter } from "./write-bits.js";

/** A function that is being generated. */
export interface Writing {
  readonly code: WriteCode;
  readonly scope: Scope;
  readonly depth: string;
}

const LONGEST_CONSTANT_TEXT = 32;

/** Writes lengths, and the values that have no parts. */
export class ScalarWriter {
  private readonly rt: string;
  private readonly little: boolean;
  private readonly encoding: string;
  private readonly bits: BitWriter;

  constructor(
    private readonly module: GeneratedModule,
    layout: LayoutTarget,
  ) {
    this.rt = module.rt;
    this.little = layout.endian === "little";
    this.encoding = `"${layout.text ?? "utf8"}"`;
    this.bits = new BitWriter(this.little);
  }

  test(code: WriteCode, { shape }: Wire, value: string, path: Path): void {
    const error = mismatchCode(this.rt, shape, value, lastKey(path));
    code.line(
      `if (${not(valueTest(this.rt, shape as ScalarShape | ContainerShape, value))}) throw ${underPath(this.rt, error, path)};`,
    );
  }

  /** Returns false if the wire is none of those. */
  write(writing: Writing, wire: Wire, value: string, path: Path): boolean {
    const { code } = writing;
    const key = lastKey(path);
    if (wire.kind === "custom") {
      code.call(`${this.rt}.writeCustom`, value, customArguments(this.module, wire), key);
      return true;
    }
    if (!["number", "bits", "boolean", "varint", "text", "bytes"].includes(wire.kind)) return false;
    this.test(code, wire, value, path);
    if (wire.kind === "number") code.store(wire.width, value, this.little);
    if (wire.kind === "bits")
      this.bits.add(code, wire, wire.shape.kind === "boolean" ? `+(${value} === true)` : value);
    if (wire.kind === "boolean") this.boolean(code, wire, value);
    if (wire.kind === "varint") this.varint(code, wire, value, key);
    if (wire.kind === "text") this.text(writing, wire, value, key);
    if (wire.kind === "bytes") {
      this.length(writing, wire.length, `${value}.length`, key);
      code.call(`${this.rt}.copyBytes`, value, key);
    }
    return true;
  }

  /** `length` is code, or a number that is known to fit. */
  prefix(code: WriteCode, { prefix, add }: Prefix, length: string | number, key: string): void {
    if (typeof length === "string") this.checkPrefix(code, { prefix, add }, length, key);
    const held = typeof length === "string" ? plus(length, add) : String(length + add);
    const field = prefixField(prefix);
    if (field) this.bits.add(code, field, held);
    else code.call(`${this.rt}.${prefix === "varint" ? "writeVarint" : "writeZigzag"}`, held, key);
  }

  length({ code, scope }: Writing, length: Length, actual: string, key: string): void {
    const { rt } = this;
    if (length.kind === "prefix") this.prefix(code, length, actual, key);
    if (length.kind === "fixed")
      code.line(
        `if (${actual} !== ${length.size}) throw ${rt}.wrongLength(${actual}, ${length.size}, ${key});`,
      );
    if (length.kind === "counted" && length.field !== OUTER_PREFIX)
      code.line(
        `${rt}.expectCount(${actual}, ${scope.count(length.field)}, ${quote(length.field)}, ${key});`,
      );
  }

  /** The length that a prefix would hold for a checked string, bytes or array. */
  lengthOf({ kind }: Wire, value: string, key: string): string {
    return kind === "text" ? `${this.rt}.textSize(${value}, ${this.encoding}, ${key})` : `${value}.length`;
  }

  /** Leaves room for a prefix. The function that is returned fills it in, with the size of what was written since. */
  openFrame(code: WriteCode, { prefix, add }: Prefix, key: string): () => void {
    const [size] = PREFIXES[prefix];
    code.skip(size || 1);
    const start = code.constant(code.offset());
    return () => {
      if (prefix === "u24" || prefix === "varint" || prefix === "zigzag")
        return code.call(`${this.rt}.endFrame`, start, `"${prefix}"`, add, this.little, key);
      code.flush();
      const length = code.constant(`at - w.start - ${start}`);
      this.checkPrefix(code, { prefix, add }, length, key);
      const order = this.little && size > 1 ? ", true" : "";
      code.line(`w.view.set${VIEW_TYPES[prefix]}(at - ${length} - ${size}, ${plus(length, add)}${order});`);
    };
  }

  private checkPrefix(code: WriteCode, { prefix, add }: Prefix, length: string, key: string): void {
    const [, least, greatest] = PREFIXES[prefix];
    const test = `${length} > ${greatest - add}${least > add ? ` || ${length} < ${least - add}` : ""}`;
    code.line(`if (${test}) throw ${this.rt}.prefixOverflow(${length}, ${add}, "${prefix}", ${key});`);
  }

  private boolean(code: WriteCode, { width }: BooleanWire, value: string): void {
    code.store(width, width === "u64" ? `${value} ? 1n : 0n` : `+(${value} === true)`, this.little);
  }

  private varint(code: WriteCode, { zigzag, signed, isLong }: VarintWire, value: string, key: string): void {
    const writer = `${this.rt}.${zigzag ? "writeZigzag" : "writeVarint"}${isLong ? "64" : ""}`;
    code.call(writer, signed && !zigzag && !isLong ? `${value} >>> 0` : value, key);
  }

  /** A magic number or a tag, whose bytes the build knows. */
  private constantText({ shape, length, unit }: TextWire): number[] | undefined {
    const [text, other] = shape.literals;
    if (
      text === undefined ||
      other !== undefined ||
      shape.templates.length > 0 ||
      unit > 1 ||
      !/^[ -~]*$/.test(text)
    )
      return undefined;
    const size = length.kind === "fixed" ? length.size : length.kind === "nul" ? text.length + 1 : Infinity;
    return size <= LONGEST_CONSTANT_TEXT
      ? Array.from({ length: size }, (_, index) => text.charCodeAt(index) || 0)
      : undefined;
  }

  private text(writing: Writing, wire: TextWire, value: string, key: string): void {
    const { rt, encoding } = this;
    const { code } = writing;
    const { length } = wire;
    const constant = this.constantText(wire);
    if (constant) return code.bytes(constant);
    if (length.kind === "nul") return code.call(`${rt}.writeCString`, value, encoding, key);
    if (length.kind === "fixed") {
      if (length.stopsAtNul) code.line(`${rt}.refuseNul(${value}, ${key});`);
      return code.call(`${rt}.writeFixedText`, value, encoding, length.size, key);
    }
    if (length.kind === "prefix" && length.add === 0 && isBasicPrefix(length.prefix))
      return code.call(`${rt}.writePrefixedText`, value, encoding, `"${length.prefix}"`, this.little, key);
    const close = length.kind === "prefix" ? this.openFrame(code, length, key) : undefined;
    if (!close) this.length(writing, length, this.lengthOf(wire, value, key), key);
    code.call(`${rt}.writeTrailingText`, value, encoding, key);
    close?.();
  }
}
