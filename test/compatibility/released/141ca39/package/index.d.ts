export { VariadicError } from "./error.js";
export { layout, type Layout } from "./layout.js";
export type { CString, Fixed, Packet, Prefixed, Trailing, Variadic } from "./markers.js";
export { cast, codec, is, pack, packInto, parse, tagsOf, unpack, unpackFrom } from "./operations.js";
export { overload } from "./overload.js";
export type { Codec, OverloadSet } from "./signatures.js";
export { f32, f64, i16, i32, i64, i8, u16, u32, u64, u8, varint, zigzag } from "./widths.js";
export type { Bit, Bits, Checksummed, Counted, Custom, Framed, Padded, Tagged } from "./wrappers.js";
