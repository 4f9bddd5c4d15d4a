import { layout, overload, pack, tagsOf } from "typed-variadics";
import type { i16, Packet, u16, u32, u8, Variadic } from "typed-variadics";

export const wire = layout({ endian: "little", length: "u8", frame: "u16" });
export const write = overload(
  (value: i16) => `i16 ${value}`,
  (value: string) => `string ${value}`,
);

export function generic<T extends readonly unknown[]>(op: u8, ...values: Variadic<T>) {
  return pack(op, ...values);
}
export function genericRaw<T extends readonly unknown[]>(...values: Variadic<T, typeof wire>) {
  return wire.pack(...values);
}
export function declared(op: u8, ...values: Variadic<[id: u32, note?: string]>) {
  return pack(op, ...values);
}
export const declaredRaw = (...values: Variadic<[u16, string], typeof wire>) => wire.pack(...values);
export const declaredTags = (...values: Variadic<[u16, ...string[]]>) => tagsOf(values);
export const dispatched = (...values: Variadic<[i16, string], typeof write>) => write.each(values);

export interface Events {
  hit: [id: u16];
  heal: [id: u32];
}
export function emit<K extends keyof Events>(name: K, ...values: Variadic<Events[K]>) {
  return pack(name, ...values);
}

export class Connection {
  readonly greeting: Packet;
  constructor(...values: Variadic<[version: u8]>) {
    this.greeting = pack(...values);
  }
  move(...values: Variadic<[x: i16]>) {
    return pack(...values);
  }
  home() {
    return this.move(0);
  }
}

export function callGeneric(send: <T extends readonly unknown[]>(...values: Variadic<T>) => Packet) {
  const hp: i16 = -2;
  return send(hp, "a");
}
export function callDeclared(send: (op: u8, ...values: Variadic<[id: u32]>) => Packet) {
  return send(1, 2);
}
