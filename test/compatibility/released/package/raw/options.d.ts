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
export declare const LAYOUT_CHOICES: {
    readonly endian: readonly ["little", "big"];
    readonly length: readonly ["u8", "u16", "u32", "varint"];
    readonly text: readonly ["utf8", "utf16le", "latin1"];
    readonly frame: readonly ["u8", "u16", "u32", "varint"];
};
/** Equal for layouts that write the same bytes. Part of the hidden argument, version 1. */
export declare function layoutId({ endian, length, text, frame }: LayoutOptions): string;
