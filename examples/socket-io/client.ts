// An acknowledgement comes from the peer too, so its callback is checked like any listener.
import { io, type Socket } from "socket.io-client";
import { checked } from "typed-variadics";
import type { Events, Player } from "./events.js";

export async function play(url: string, name: string, log: (line: string) => void): Promise<void> {
  const socket: Socket<Events> = io(url, { forceNew: true });
  try {
    const player = await new Promise<Player>((resolve, reject) => {
      socket.on("connect_error", reject);
      socket.emit(
        "join",
        name,
        checked((joined) => resolve(joined), reject),
      );
    });
    // The date travelled as text, and is a Date again.
    log(`${player.name} joined as player ${player.id} in ${player.joinedAt.getUTCFullYear()}`);

    await new Promise<void>((resolve, reject) => {
      socket.on(
        "moved",
        checked((id, { x, y }, speed) => {
          log(`player ${id} moved to ${x}, ${y} at speed ${speed}`);
          resolve();
        }, reject),
      );
      // This undefined travels as null, and the server's default still applies.
      socket.emit("move", { x: 3, y: 4 }, undefined);
    });
  } finally {
    socket.close();
  }
}
