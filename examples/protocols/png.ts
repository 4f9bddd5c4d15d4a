// PNG: a signature, then chunks. A chunk's length leaves out its type and its CRC, and the CRC covers type and data.
import { crc32 } from "node:zlib";
import {
  layout,
  u32,
  type Checksummed,
  type Fixed,
  type Framed,
  type Tagged,
  type Trailing,
  type u64,
  type u8,
} from "typed-variadics";

const plain = layout({ endian: "big" });
const wire = layout({ endian: "big", checksums: { crc32: (bytes) => plain.pack(u32(crc32(bytes))) } });

export type Chunk = Tagged<
  | {
      type: "IHDR";
      width: u32;
      height: u32;
      depth: u8;
      color: u8;
      compression: u8;
      filter: u8;
      interlace: u8;
    }
  | { type: "gAMA"; gamma: u32 }
  | { type: "PLTE"; colors: Trailing<[red: u8, green: u8, blue: u8][]> }
  | { type: "IDAT"; data: Trailing<Uint8Array> }
  | { type: "IEND" },
  Fixed<string, 4>
>;

const SIGNATURE = 0x89504e470d0a1a0an;

type File = [signature: typeof SIGNATURE & u64, ...Framed<Checksummed<Chunk, "crc32", 4>, "u32", -8>[]];

export const write = (chunks: Chunk[]) => wire.pack<File>(SIGNATURE, ...chunks);

export function read(bytes: Uint8Array): Chunk[] {
  const [, ...chunks] = wire.unpack<File>(bytes);
  return chunks;
}
