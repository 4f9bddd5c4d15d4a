// Open Sound Control: an address, a string that lists the arguments' types, and the arguments, each padded to 4 bytes.
import { layout, type CString, type f32, type Padded, type Tagged } from "typed-variadics";

const wire = layout({ endian: "big", length: "i32", number: "i32" });

type Text = Padded<CString, 4>;
type Blob = Padded<Uint8Array, 4>;

/** The argument lists that one instrument knows. */
export type Arguments = Tagged<
  | [types: ","]
  | [types: ",iif", channel: number, pitch: number, velocity: f32]
  | [types: ",s", patch: Text]
  | [types: ",sb", patch: Text, data: Blob],
  Text
>;

export type Message = [address: Text, values: Arguments];

export const write = (address: string, values: Arguments) => wire.pack<Message>(address, values);
export const read = wire.unpack<Message>;
