// MQTT 3.1.1: a byte of type and flags, then the body in a varint frame, with big-endian 16-bit lengths.
import { layout, u8, VariadicError, type Trailing, type u16, type Variadic } from "typed-variadics";

const body = layout({ endian: "big", length: "u16", frame: "varint" });
const header = layout({ endian: "big" });

function controlPacket<T extends readonly unknown[]>(
  first: u8,
  ...values: Variadic<T, typeof body>
): Uint8Array {
  return header.pack(first, body.pack(...values) as Trailing<Uint8Array>);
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

function readReply(bytes: Uint8Array): [Reply, number] {
  const [[first], start] = header.unpackFrom<[u8]>(bytes, 0);
  if (first === 0x20) {
    const [[sessionPresent, code], end] = body.unpackFrom<[boolean, u8]>(bytes, start);
    return [{ type: "connack", sessionPresent, code }, end];
  }
  if (first === 0x90) {
    const [[id, granted], end] = body.unpackFrom<[u16, Trailing<u8[]>]>(bytes, start);
    return [{ type: "suback", id, granted }, end];
  }
  if (first === 0x40) {
    const [[id], end] = body.unpackFrom<[u16]>(bytes, start);
    return [{ type: "puback", id }, end];
  }
  if (first >> 4 !== 3) throw new Error(`This client does not expect MQTT packet type ${first >> 4}.`);
  if ((first & 0x06) === 0) {
    const [[topic, payload], end] = body.unpackFrom<[string, Trailing<Uint8Array>]>(bytes, start);
    return [{ type: "publish", topic, payload }, end];
  }
  const [[topic, id, payload], end] = body.unpackFrom<[string, u16, Trailing<Uint8Array>]>(bytes, start);
  return [{ type: "publish", topic, id, payload }, end];
}

/** Yields the replies in a byte stream, however it is cut into chunks. */
export async function* readReplies(chunks: AsyncIterable<Uint8Array>): AsyncGenerator<Reply> {
  let pending: Uint8Array = new Uint8Array();
  for await (const chunk of chunks) {
    pending = Buffer.concat([pending, chunk]);
    while (pending.length > 0) {
      let reply: Reply, end: number;
      try {
        [reply, end] = readReply(pending);
      } catch (error) {
        if (error instanceof VariadicError && error.code === "truncated") break;
        throw error;
      }
      pending = pending.subarray(end);
      yield reply;
    }
  }
  if (pending.length > 0) throw new Error("The stream ended in the middle of a packet.");
}
