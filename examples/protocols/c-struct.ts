// A C struct as x86-64 and ARM64 compilers lay it out:
//
//   struct reading {
//     uint8_t  sensor;
//     uint32_t time;
//     char     unit[6];
//     double   value;
//     int      is_valid;
//     unsigned level : 3;
//     signed   trend : 4;
//     unsigned alarm : 1;
//   };
import {
  layout,
  type Bit,
  type Bits,
  type CString,
  type f64,
  type Fixed,
  type Padded,
  type u32,
  type u8,
} from "typed-variadics";

const wire = layout({ endian: "little" });

export interface Reading {
  sensor: Padded<u8, 4>;
  time: u32;
  unit: Padded<Fixed<CString, 6>, 8>;
  value: f64;
  isValid: Fixed<boolean, 4>;
  level: Bits<3>;
  trend: Bits<4, "signed">;
  alarm: Bit;
}

/** `sizeof` is a multiple of the widest member. */
type Struct = Padded<Reading, 8>;

export const write = (readings: Reading[]) => wire.pack<Struct[]>(...readings);
export const read = (bytes: Uint8Array): Reading[] => wire.unpack<Struct[]>(bytes);
