// A client that has no event map, and sends what the server's types rule out.
import { io } from "socket.io-client";

export async function sendWrongValues(url: string): Promise<void> {
  const socket = io(url, { forceNew: true });
  try {
    // Without `checked`, the server would call the missing acknowledgement, and the TypeError would end its process.
    socket.emit("join", "rogue");
    socket.emit("move", null);
    socket.emit("move", { x: "3", y: 4 });
    socket.emit("move", { x: 3, y: 4 }, 1000);
    // Events arrive in order, so this reply shows that the server has outlived the others.
    await socket.timeout(10_000).emitWithAck("join", "rogue");
  } finally {
    socket.close();
  }
}
