import type { PrefixWidth } from "../markers.js";
import type { NumberWidth } from "../ranges.js";
import { isBasicPrefix } from "./prefixes.js";

export type TextEncoding = "utf8" | "utf16le" | "latin1";

/** The options that the build compiles in. */
export interface LayoutChoices {
  readonly endian: "little" | "big";
  /** The prefix of strings and bytes (in bytes) and of arrays (in elements). */
  readonly length?: PrefixWidth;
  /** The default is UTF-8. */
  readonly text?: TextEncoding;
  /** A prefix that counts all the bytes after it. */
  readonly frame?: PrefixWidth;
  /** The width of a plain `number`. */
  readonly number?: NumberWidth;
}

export interface CustomFunctions {
  // eslint-disable-next-line @typescript-eslint/no-explicit-any -- Each Custom type says what its values are.
  write(value: any): Uint8Array;
  /** `bytes` is the packet, as far as the value may reach. A `next` beyond that asks for more input. */
  read(bytes: Uint8Array, offset: number): readonly [value: unknown, next: number];
}

/** The options of which the build knows only the names. Generated code gets them from the layout that is called. */
export interface LayoutFunctions {
  /** For `Custom<T, Name>`. */
  readonly custom?: Readonly<Record<string, CustomFunctions>>;
  /** For `Checksummed<T, Name, N>`. */
  readonly checksums?: Readonly<Record<string, (bytes: Uint8Array) => Uint8Array>>;
}

export interface LayoutOptions extends LayoutChoices, LayoutFunctions {}

/** A layout's options, with its functions or only their names. */
export interface NamedOptions extends LayoutChoices {
  readonly custom?: object | string;
  readonly checksums?: object | string;
}

const PREFIX_CHOICES = ["u8", "u16", "u24", "u32", "i16", "i32", "varint", "zigzag"] as const;

export const LAYOUT_CHOICES = {
  endian: ["little", "big"],
  length: PREFIX_CHOICES,
  text: ["utf8", "utf16le", "latin1"],
  frame: PREFIX_CHOICES,
  number: ["u8", "i8", "u16", "i16", "u32", "i32", "f32", "f64", "varint", "zigzag"],
} as const;

export const LAYOUT_OPTIONS: readonly string[] = [
  "endian",
  "length",
  "text",
  "frame",
  "number",
  "custom",
  "checksums",
];

export function hasFunctions({ custom, checksums }: NamedOptions): boolean {
  return [custom, checksums].some((names) => Object.keys(names ?? {}).length > 0);
}

/** Equal for layouts that take the same generated code. Part of the hidden argument, version 1. */
export function layoutId(options: NamedOptions): string {
  const { endian, length, text, frame, number } = options;
  const id = `${endian} length:${length ?? "none"} text:${text ?? "utf8"} frame:${frame ?? "none"}`;
  // A build that knows only those four options, with the basic prefixes, must not come by the id of any other layout.
  const isBasic =
    !number && !hasFunctions(options) && isBasicPrefix(length ?? "u8") && isBasicPrefix(frame ?? "u8");
  return isBasic ? id : `${id} number:${number ?? "none"}${hasFunctions(options) ? " with functions" : ""}`;
}
