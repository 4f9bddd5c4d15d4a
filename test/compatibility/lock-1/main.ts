import {
  codec,
  overload,
  pack,
  parse,
  tagsOf,
  u8,
  unpack,
  type u16,
  type u32,
  type Variadic,
} from "typed-variadics";
import { EVENTS, GREETING, HELLO, Kind, messages, Op, wire, type Player, type Point } from "./protocol.js";

function getPacket<T extends readonly unknown[]>(opcode: u8, ...values: Variadic<T>) {
  return pack(opcode, ...values);
}

interface Events {
  ping: [time: u32];
  say: [text: string];
}

export function emit<K extends keyof Events>(name: K, ...values: Variadic<Events[K]>) {
  return pack(name, ...values);
}

const write = overload(
  (value: u16) => [value],
  (value: string) => [value.length],
);

function legacy<T extends readonly unknown[]>(opcode: u8, ...values: Variadic<T, typeof write>) {
  return [opcode, ...write.each(values)];
}

function signature<T extends readonly unknown[]>(...values: Variadic<T>) {
  return tagsOf(values).join();
}

const request = <Reply>(bytes: Uint8Array, reply = codec<Reply>()) => reply.decode(bytes);

export const status = (player: Player) => getPacket(Op.Move, player);
export const hello = () => getPacket(HELLO, GREETING, true);
export const bye = () => getPacket(7);
export const login = (name: string) => pack(EVENTS.login, name);
export const equip = () => pack({ kind: Kind.Sword });
export const move = (to: Point) => wire.pack(u8(4), to);
export const join = (name: string) => messages.encode([1, name]);
export const ping = (time: u32) => emit("ping", time);
export const old = (port: u16, host: string) => [legacy(5, port, host), signature(port, host)];
export const onScore = (bytes: Uint8Array) => unpack<[op: Op, score: u32]>(bytes);
export const onLine = (line: string) => parse<[u8, string]>(line, ",");
export const onReply = (bytes: Uint8Array) => request<{ ok: boolean }>(bytes);
