// The other end of the wire. It knows MessagePack and nothing of typed-variadics.
import { once } from "node:events";
import { createServer } from "node:net";
import { decodeMultiStream, encode } from "@msgpack/msgpack";

function replyTo([opcode, ...values]) {
  if (opcode === 7) return ["welcome", `you said ${values[1]}`, values[0] + 100];
  return ["moved", opcode, Math.hypot(values[1].x, values[1].y)];
}

export async function startPeer(onPacket) {
  const server = createServer({ allowHalfOpen: true }, async (socket) => {
    for await (const packet of decodeMultiStream(socket.iterator({ destroyOnReturn: false }))) {
      onPacket(packet);
      socket.write(encode(replyTo(packet)));
    }
    socket.end();
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  return server;
}
