// The declarations that generated programs start from. Types of one family are those that the checker may merge.

/** [name, family, type, value as source]. Every number survives an f32, so that decoded values can be compared. */
export const VALUES = [
  ["aU8", "number", "u8", "3"],
  ["aU16", "number", "u16", "300"],
  ["aU32", "number", "u32", "70000"],
  ["aI8", "number", "i8", "-4"],
  ["aI16", "number", "i16", "-500"],
  ["aI32", "number", "i32", "-80000"],
  ["aF32", "number", "f32", "1.5"],
  ["aF64", "number", "f64", "-2.25"],
  ["aVarint", "number", "varint", "129"],
  ["aZigzag", "number", "zigzag", "-65"],
  ["aU64", "bigint", "u64", "5n"],
  ["aI64", "bigint", "i64", "-6n"],
  ["aString", "text", "string", '"hi"'],
  ["aCString", "text", "CString", '"c"'],
  ["aShort", "text", 'Prefixed<string, "u8">', '"short"'],
  ["aFixed", "text", "Fixed<string, 4>", '"RIFF"'],
  ["rock", "item", "Item", "{ id: 1 }"],
  ["sword", "item", "Weapon", "{ id: 2, damage: 9 }"],
  ["axe", "item", "Reordered", "{ id: 3, damage: 8 }"],
  ["pebble", "item", "Small", "{ id: 4 }"],
  ["pouch", "bag", "Bag", "{ held: { id: 5 } }"],
  ["sheath", "bag", "Sheath", "{ held: { id: 6, damage: 7 } }"],
  ["smallIds", "list", "u8[]", "[1, 2]"],
  ["wideIds", "list", "u16[]", "[258]"],
  ["fewIds", "list", 'Prefixed<u16[], "u8">', "[3, 4]"],
  ["items", "items", "Item[]", "[{ id: 7 }]"],
  ["weapons", "items", "Weapon[]", "[{ id: 8, damage: 6 }]"],
  ["near", "pair", "[u8, u8]", "[1, 2]"],
  ["far", "pair", "[u16, u8]", "[513, 3]"],
].map(([name, family, type, source]) => ({ name, family, type, source }));

const PRELUDE = `
import { layout, pack, type CString, type Fixed, type Prefixed, type Variadic } from "typed-variadics";
import type { f32, f64, i16, i32, i64, i8, u16, u32, u64, u8, varint, zigzag } from "typed-variadics";
export { pack };
export interface Item { id: u16 }
export interface Weapon { id: u16; damage: u8 }
export interface Reordered { damage: u8; id: u16 }
export interface Small { id: u8 }
export interface Bag { held: Item }
export interface Sheath { held: Weapon }
export const yes: boolean = Date.now() > 0, no: boolean = !yes, zero: number = 0;
export const be = layout({ endian: "big", length: "u16" }), le = layout({ endian: "little", length: "u16" });
export const twin = layout({ endian: "big", length: "u16" }), narrow = layout({ endian: "big", length: "u8" });
export const send = <T extends readonly unknown[]>(...values: Variadic<T>) => pack(...values);
export const sendBe = <T extends readonly unknown[]>(...values: Variadic<T, typeof be>) => be.pack(...values);
export const sendLe = <T extends readonly unknown[]>(...values: Variadic<T, typeof le>) => le.pack(...values);
export const identity = <T>(value: T) => value;
export const firstOf = <T>(values: T[]): T => values[0]!;
export const boxed = <T>(value: T) => ({ value });
`;

/** Builders that declare one value each, for a table of builders to choose from. */
export const DECLARED_WIDTHS = ["u8", "i16", "u32", "f32", "varint"];

const builders = DECLARED_WIDTHS.flatMap((width) => [
  `export const tagged_${width} = (...values: Variadic<[${width}]>) => pack(...values);`,
  `export function raw_${width}(...values: Variadic<[${width}], typeof be>) { return be.pack(...values); }`,
]);

export const WORLD = [
  PRELUDE,
  ...VALUES.map(({ name, type, source }) => `export const ${name}: ${type} = ${source};`),
  ...builders,
].join("\n");

/** On one line, so that each program's line is its number. */
export const WORLD_IMPORT = `import { pack, yes, no, zero, be, le, twin, narrow, send, sendBe, sendLe, identity, firstOf, boxed, ${[
  ...VALUES.map(({ name }) => name),
  ...DECLARED_WIDTHS.flatMap((width) => [`tagged_${width}`, `raw_${width}`]),
].join(", ")} } from "./world.js";`;
