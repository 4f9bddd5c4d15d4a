import { type LayoutOptions } from "./raw/options.js";
import type { Layout, LayoutFormat } from "./signatures.js";
/** An untagged format, for protocols whose bytes are already fixed. */
export declare function layout<const Options extends LayoutOptions>(options: Options): Layout<LayoutFormat<Options>>;
