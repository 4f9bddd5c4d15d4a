import { type LayoutOptions, type NamedOptions } from "./raw/options.js";
import type { Layout as LayoutOf, LayoutFormat } from "./signatures.js";
/**
 * The type of a layout with these options: `Layout<{ endian: "big"; length: "u16" }>`.
 * For `custom` and `checksums`, the names are enough: `custom: "guid" | "name"`.
 */
export type Layout<Options extends NamedOptions> = [Options] extends [unknown] ? LayoutOf<LayoutFormat<Options>> : never;
/** An untagged format, for protocols whose bytes are already fixed. */
export declare function layout<const Options extends LayoutOptions>(options: Options): LayoutOf<LayoutFormat<Options>>;
