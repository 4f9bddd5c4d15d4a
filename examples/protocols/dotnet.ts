// What .NET's BinaryWriter gives for Write(string), Write(guid.ToByteArray()), Write7BitEncodedInt and its 64-bit form.
import { layout, type Custom, type i32, type i64, type varint } from "typed-variadics";

/** The first three groups of a Guid are little-endian. The same swap goes either way. */
const swapped = (bytes: Uint8Array) =>
  Buffer.from([3, 2, 1, 0, 5, 4, 7, 6, 8, 9, 10, 11, 12, 13, 14, 15].map((index) => bytes[index]));

const guid = {
  write(text: string): Uint8Array {
    if (!/^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/i.test(text)) throw new Error(`${text} is no Guid`);
    return swapped(Buffer.from(text.replaceAll("-", ""), "hex"));
  },
  read(bytes: Uint8Array, offset: number): [string, number] {
    const digits = swapped(bytes.subarray(offset)).toString("hex");
    return [digits.replace(/^(.{8})(.{4})(.{4})(.{4})/, "$1-$2-$3-$4-"), offset + 16];
  },
};

const wire = layout({ endian: "little", length: "varint", custom: { guid } });

export interface Player {
  id: Custom<string, "guid">;
  name: string;
  score: varint<i32>;
  ticks: varint<i64>;
}

export const write = (player: Player) => wire.pack(player);
export const read = (bytes: Uint8Array): Player => wire.unpack<[Player]>(bytes)[0];
