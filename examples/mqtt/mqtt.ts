// Packets of MQTT 3.1.1: a byte of type and flags, then the body in a varint frame, with big-endian 16-bit lengths.
// This is no whole client: it neither keeps a connection alive nor sends a message again.
import { layout, u8 } from "typed-variadics";
import type { Framed, Tagged, Trailing, u16, Variadic } from "typed-variadics";

const body = layout({ endian: "big", length: "u16", frame: "varint" });
const wire = layout({ endian: "big", length: "u16" });

function controlPacket<T extends readonly unknown[]>(
  first: u8,
  ...values: Variadic<T, typeof body>
): Uint8Array {
  return wire.pack(first, body.pack(...values) as Trailing<Uint8Array>);
}

export type QoS = (0 | 1 | 2) & u8;

export interface Connect {
  clientId: string;
  keepAlive: u16;
  clean: boolean;
  login?: [username: string, password: string];
}

export function connect({ clientId, keepAlive, clean, login }: Connect): Uint8Array {
  const flags = u8((clean ? 0x02 : 0) | (login ? 0xc0 : 0));
  const credentials: string[] = login ?? [];
  return controlPacket(0x10, "MQTT", u8(4), flags, keepAlive, clientId, ...credentials);
}

export interface Subscription {
  topic: string;
  qos: QoS;
}

export function subscribe(id: u16, subscriptions: Trailing<Subscription[]>): Uint8Array {
  return controlPacket(0x82, id, subscriptions);
}

/** A message with an id is sent at least once; one without, at most once. */
export function publish(topic: string, payload: Trailing<Uint8Array>, id?: u16): Uint8Array {
  return id === undefined ? controlPacket(0x30, topic, payload) : controlPacket(0x32, topic, id, payload);
}

export type Reply =
  | { type: "connack"; sessionPresent: boolean; code: u8 }
  | { type: "suback"; id: u16; granted: u8[] }
  | { type: "puback"; id: u16 }
  | { type: "publish"; topic: string; id?: u16; payload: Uint8Array };

type Body<T> = Framed<T, "varint">;

/** In the first byte of a PUBLISH, bits 1 and 2 are its QoS, and the others mark a retained or a repeated message. */
type Incoming = Tagged<
  | [0x20, Body<[sessionPresent: boolean, code: u8]>]
  | [0x90, Body<[id: u16, granted: Trailing<u8[]>]>]
  | [0x40, Body<[id: u16]>]
  | [0x30 | 0x31, Body<[topic: string, payload: Trailing<Uint8Array>]>]
  | [
      0x32 | 0x33 | 0x34 | 0x35 | 0x3a | 0x3b | 0x3c | 0x3d,
      Body<[topic: string, id: u16, payload: Trailing<Uint8Array>]>,
    ],
  u8
>;

function replyOf([first, values]: Incoming): Reply {
  switch (first) {
    case 0x20:
      return { type: "connack", sessionPresent: values[0], code: values[1] };
    case 0x90:
      return { type: "suback", id: values[0], granted: values[1] };
    case 0x40:
      return { type: "puback", id: values[0] };
    case 0x30:
    case 0x31:
      return { type: "publish", topic: values[0], payload: values[1] };
    default:
      return { type: "publish", topic: values[0], id: values[1], payload: values[2] };
  }
}

/** Yields the replies in a byte stream, however it is cut into chunks. */
export async function* readReplies(chunks: AsyncIterable<Uint8Array>): AsyncGenerator<Reply> {
  for await (const packet of wire.codec<Incoming>().decodeStream(chunks)) yield replyOf(packet);
}
