import { connect } from "node:net";
import { f32, u32, unpackFrom, VariadicError, type i16, type u8 } from "typed-variadics";
import { getPacket, greeting } from "./typed.js";

type Reply = [kind: "welcome", text: string, hp: i16] | [kind: "moved", opcode: u8, distance: number];

/** Takes the whole replies off the front of `bytes`, and returns what is left for the next chunk. */
function takeReplies(bytes: Buffer, replies: Reply[]): Buffer {
  let offset = 0;
  try {
    for (;;) {
      const [reply, next] = unpackFrom<Reply>(bytes, offset);
      replies.push(reply);
      offset = next;
    }
  } catch (error) {
    if (error instanceof VariadicError && error.code === "truncated") return bytes.subarray(offset);
    throw error;
  }
}

export async function exchange(port: number, onSend: (packet: Uint8Array) => void): Promise<Reply[]> {
  const socket = connect(port, "127.0.0.1");
  for (const packet of [greeting(-2, "hi"), getPacket(8, u32(42), { x: f32(3), y: f32(4) })]) {
    onSend(packet);
    socket.write(packet);
  }
  socket.end();

  const replies: Reply[] = [];
  let pending: Buffer = Buffer.alloc(0);
  for await (const chunk of socket) pending = takeReplies(Buffer.concat([pending, chunk]), replies);
  if (pending.length > 0) throw new Error("The peer closed in the middle of a reply.");
  return replies;
}
