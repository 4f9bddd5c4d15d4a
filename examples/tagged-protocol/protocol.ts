// A protocol with tag bytes of its own: a count, then each value as a letter and its little-endian bytes.
// The overload set gives each type its letter; the layout writes the bytes.
import { layout, overload, u8, type f32, type i16, type i32, type Variadic } from "typed-variadics";

const wire = layout({ endian: "little", length: "u8" });
const letter = (tag: string): u8 => u8(tag.charCodeAt(0));

export class Vector {
  constructor(
    readonly x: f32,
    readonly y: f32,
  ) {}

  length(): number {
    return Math.hypot(this.x, this.y);
  }
}

const encode = overload(
  (value: i16) => wire.pack(letter("h"), value),
  (value: i32) => wire.pack(letter("i"), value),
  (value: boolean) => wire.pack(letter(value ? "T" : "F")),
  (value: string) => wire.pack(letter("s"), value),
  (value: Vector) => wire.pack(letter("v"), value.x, value.y),
);

export function message<T extends readonly unknown[]>(...values: Variadic<T, typeof encode>): Uint8Array {
  return Buffer.concat([wire.pack(u8(values.length)), ...encode.each(values)]);
}

/** `hp` and `score` are both numbers at run time, and get different letters. */
export function status(name: string, hp: i16, score: i32, at: Vector): Uint8Array {
  return message(name, hp, score, hp > 0, at);
}
