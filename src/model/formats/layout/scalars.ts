import { fitsWidth, type Width } from "../../../runtime/ranges.js";
import { summarize } from "../../summarize.js";
import type { LayoutTarget } from "../../plan.js";
import type { ArrayShape, BooleanShape, BytesShape, NumericShape, StringShape } from "../../shape.js";
import { fitsBits, isTwosComplement, layerOf, literalValue } from "../../shape-queries.js";
import { isLeb128, textSizeOf } from "../../sizes.js";
import { FormatFault } from "../fault.js";
import type { Length, Wire } from "./wire.js";

// The wires of values that have no parts, and the lengths of those that have.

function refuseMisfit(shape: NumericShape, fits: (value: number | bigint) => boolean, range: string): void {
  const misfit = shape.literals.find((literal) => !fits(literalValue(literal)));
  if (misfit)
    throw new FormatFault(
      `is ${misfit}, which does not fit ${range}`,
      "Use a wider type",
      "literal-out-of-range",
    );
}

export function checkLiterals(shape: NumericShape, widths: readonly Width[]): void {
  for (const width of widths) refuseMisfit(shape, (value) => fitsWidth(value, width), width);
}

function bitsWire(shape: NumericShape | BooleanShape): Wire | undefined {
  const bits = layerOf(shape, "bits");
  if (!bits) return undefined;
  if (shape.kind !== "boolean") {
    if (shape.width && (isLeb128(shape.width) || shape.width.startsWith("f")))
      throw new FormatFault(`is both a bit field and ${shape.width}`, "Use one of the two");
    refuseMisfit(shape, (value) => fitsBits(value, bits), `${bits.size} bits`);
  }
  return { kind: "bits", shape, size: bits.size, signed: bits.signed };
}

function withWidth(shape: NumericShape, layout: LayoutTarget): NumericShape & { width: Width } {
  if (shape.width) return shape as NumericShape & { width: Width };
  const width = shape.kind === "number" && shape.ranges.length === 0 ? layout.number : undefined;
  if (!width) {
    const example = shape.kind === "number" ? "i16(value)" : "i64(value)";
    const option =
      shape.kind === "number" && !layout.number
        ? '. If the protocol has only one, give the layout a "number" option'
        : "";
    throw new FormatFault(
      `has type ${summarize(shape)}, which has no single width`,
      `Declare one, or convert it as in ${example}${option}`,
    );
  }
  checkLiterals(shape, [width]);
  return { ...shape, width, ranges: shape.literals.length > 0 ? [] : [width] };
}

export function numberWire(declared: NumericShape, layout: LayoutTarget): Wire {
  const bits = bitsWire(declared);
  if (bits) return bits;
  const shape = withWidth(declared, layout);
  const { width } = shape;
  const long = layerOf(shape, "varint");
  if (long) return { kind: "varint", shape, zigzag: long.zigzag, signed: width === "i64", isLong: true };
  if (!isLeb128(width)) return { kind: "number", shape, width };
  const zigzag = width === "zigzag";
  const isLong =
    zigzag && (shape.ranges.includes("u32") || shape.literals.some((each) => Number(each) >= 2 ** 31));
  return { kind: "varint", shape, zigzag, signed: isTwosComplement(shape), isLong };
}

const BOOLEAN_WIDTHS: Readonly<Record<number, Width>> = { 1: "u8", 2: "u16", 4: "u32", 8: "u64" };

export function booleanWire(shape: BooleanShape): Wire {
  const size = layerOf(shape, "sized")?.size;
  const bits = bitsWire(shape);
  if (bits && size === undefined) return bits;
  const width = !bits && BOOLEAN_WIDTHS[size ?? 1];
  if (!width)
    throw new FormatFault("is a boolean of no integer's size", "Use Bit, or a Fixed size of 1, 2, 4 or 8");
  return { kind: "boolean", shape, width };
}

export function lengthOf(shape: StringShape | BytesShape | ArrayShape, layout: LayoutTarget): Length {
  const counted = layerOf(shape, "counted");
  if (counted && shape.extent === undefined) return { kind: "counted", field: counted.field };
  const extent = shape.extent ?? layout.length;
  if (extent === undefined) {
    throw new FormatFault(
      "needs a length, and the layout has no prefix for it",
      'Give the layout a "length" option, or use Prefixed, Fixed, Counted, CString or Trailing',
    );
  }
  if (
    counted ||
    extent === "mixed" ||
    (typeof extent === "number" && (extent < 0 || !Number.isInteger(extent)))
  ) {
    throw new FormatFault(
      "has no single prefix or size",
      "Use one of Prefixed, Fixed, Counted, CString and Trailing, with a literal width or a whole size. For a prefix before a CString, use Framed",
    );
  }
  if (typeof extent === "number")
    return { kind: "fixed", size: extent, stopsAtNul: !!layerOf(shape, "terminated") };
  if (extent === "nul" || extent === "trailing") return { kind: extent };
  return { kind: "prefix", prefix: extent, add: layerOf(shape, "prefixed")?.add ?? 0 };
}

export function textWire(shape: StringShape, layout: LayoutTarget): Wire {
  const length = lengthOf(shape, layout);
  const unit = layout.text === "utf16le" ? 2 : 1;
  if (length.kind === "fixed") {
    if (length.size % unit !== 0)
      throw new FormatFault(
        `has a Fixed size of ${length.size} bytes, which splits a UTF-16 unit`,
        "Use an even size",
      );
    const misfit = shape.literals.find((literal) => textSizeOf(literal, layout) > length.size);
    if (misfit !== undefined) throw tooLong(misfit, length.size);
  }
  return { kind: "text", shape, length, unit };
}

export function tooLong(text: string, size: number): FormatFault {
  return new FormatFault(
    `is ${JSON.stringify(text.slice(0, 40))}, which does not fit a Fixed size of ${size}`,
    "Use shorter text, or a larger size",
    "literal-out-of-range",
  );
}
