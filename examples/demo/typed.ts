import { pack, type Variadic, type i16, type u8 } from "typed-variadics";

export function getPacket<T extends readonly unknown[]>(opcode: u8, ...inputs: Variadic<T>) {
  return pack(opcode, ...inputs);
}

export function greeting(hp: i16, name: string) {
  return getPacket(7, hp, name, true);
}
