// What 141ca39 added: codecs, layout wrappers, and any function behind a declared signature.
import { codec, layout, pack } from "typed-variadics";
import type { Bit, Bits, Checksummed, Counted, Custom, Framed, Padded, Tagged } from "typed-variadics";
import type { Packet, u16, u32, u8, Variadic } from "typed-variadics";

export const wire = layout({
  endian: "big",
  length: "u8",
  checksums: { sum: (bytes) => Uint8Array.of(bytes.reduce((total, byte) => total + byte, 0)) },
  custom: {
    digit: {
      write: (value: number) => Uint8Array.of(48 + value),
      read: (bytes, offset) => [bytes[offset] - 48, offset + 1],
    },
  },
});

export type Message = Tagged<
  | { kind: 1; flags: Bits<7>; last: Bit; count: u8; ids: Counted<u16[], "count"> }
  | { kind: 2; body: Checksummed<Framed<[Padded<string, 4>, Custom<number, "digit">], "u16">, "sum", 1> },
  u8
>;
export const messages = wire.codec<Message>();

export type Item = { id: u8 } | { id: u8; damage: u8 };
export const inventories = codec<Record<number, Item>>();

export class Store<T> {
  constructor(readonly format = codec<T>()) {}
  save(value: T): Packet {
    return this.format.encode(value);
  }
}

export type Hit = (op: u8, ...values: Variadic<[id: u32]>) => unknown;
export const callHit = (hit: Hit) => hit(1, 2);

export class Sender {
  send<T extends readonly unknown[]>(op: u8, ...values: Variadic<T>) {
    return pack(op, ...values);
  }
  async sendLater<T extends readonly unknown[]>(op: u8, ...values: Variadic<T>) {
    return pack(op, ...values);
  }
  *sendEach<T extends readonly unknown[]>(op: u8, ...values: Variadic<T>) {
    yield pack(op, ...values);
  }
}
export const callOwnBound = (sender = new Sender()) => callHit(sender.send.bind(sender));
export const theirPack: (...values: Variadic<[id: u32]>) => Packet = pack;
