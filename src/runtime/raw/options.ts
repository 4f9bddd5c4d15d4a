import type { PrefixWidth } from "../markers.js";

export type TextEncoding = "utf8" | "utf16le" | "latin1";

export interface LayoutOptions {
  readonly endian: "little" | "big";
  /** The prefix of strings and bytes (in bytes) and of arrays (in elements). */
  readonly length?: PrefixWidth;
  /** The default is UTF-8. */
  readonly text?: TextEncoding;
  /** A prefix that counts all the bytes after it. */
  readonly frame?: PrefixWidth;
}

export const LAYOUT_CHOICES = {
  endian: ["little", "big"],
  length: ["u8", "u16", "u32", "varint"],
  text: ["utf8", "utf16le", "latin1"],
  frame: ["u8", "u16", "u32", "varint"],
} as const;

export const LAYOUT_OPTIONS: readonly string[] = Object.keys(LAYOUT_CHOICES);

/** Equal for layouts that write the same bytes. Part of the hidden argument, version 1. */
export function layoutId({ endian, length, text, frame }: LayoutOptions): string {
  return `${endian} length:${length ?? "none"} text:${text ?? "utf8"} frame:${frame ?? "none"}`;
}
