import { connect } from "node:net";
import { codec, f32, u32, type i16, type u8 } from "typed-variadics";
import { getPacket, greeting } from "./typed.js";

type Reply = [kind: "welcome", text: string, hp: i16] | [kind: "moved", opcode: u8, distance: number];

export async function exchange(port: number, onSend: (packet: Uint8Array) => void): Promise<Reply[]> {
  const socket = connect(port, "127.0.0.1");
  for (const packet of [greeting(-2, "hi"), getPacket(8, u32(42), { x: f32(3), y: f32(4) })]) {
    onSend(packet);
    socket.write(packet);
  }
  socket.end();

  const replies: Reply[] = [];
  for await (const reply of codec<Reply>().decodeStream(socket)) replies.push(reply);
  return replies;
}
