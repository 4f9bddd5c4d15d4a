// The header of a WebSocket frame. Its length takes 7, 16 or 64 bits, and a client's mask follows.
import { layout, type Bit, type Bits, type Custom, type Fixed, type u16, type u64 } from "typed-variadics";

export interface Payload {
  length: number;
  mask?: Uint8Array;
}

const parts = layout({ endian: "big" });
type Mask = Fixed<Uint8Array, 4>;

function writeLength(masked: boolean, length: number): Uint8Array {
  if (length < 126) return parts.pack<[Bit, Bits<7>]>(masked, length);
  if (length < 0x10000) return parts.pack<[Bit, Bits<7>, u16]>(masked, 126, length);
  return parts.pack<[Bit, Bits<7>, u64]>(masked, 127, BigInt(length));
}

const payload = {
  write: ({ length, mask }: Payload) =>
    Buffer.concat([writeLength(mask !== undefined, length), ...(mask ? [parts.pack<[Mask]>(mask)] : [])]),
  read(bytes: Uint8Array, offset: number): [Payload, number] {
    const [[masked, short], next] = parts.unpackFrom<[Bit, Bits<7>]>(bytes, offset);
    const [[length], end] =
      short === 126
        ? parts.unpackFrom<[u16]>(bytes, next)
        : short === 127
          ? parts.unpackFrom<[u64]>(bytes, next)
          : [[short], next];
    if (!masked) return [{ length: Number(length) }, end];
    const [[mask], afterMask] = parts.unpackFrom<[Mask]>(bytes, end);
    return [{ length: Number(length), mask }, afterMask];
  },
};

const wire = layout({ endian: "big", custom: { payload } });

export enum Opcode {
  Continuation = 0,
  Text = 1,
  Binary = 2,
  Close = 8,
  Ping = 9,
  Pong = 10,
}

export interface Header {
  fin: Bit;
  compressed: Bit;
  reserved: 0 & Bits<2>;
  opcode: Opcode & Bits<4>;
  payload: Custom<Payload, "payload">;
}

export const write = (header: Header) => wire.pack(header);

/** Also returns where the payload starts. */
export function read(frame: Uint8Array): [Header, number] {
  const [[header], next] = wire.unpackFrom<[Header]>(frame, 0);
  return [header, next];
}
