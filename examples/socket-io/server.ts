// Every listener takes its types from the event map, and `checked` holds each client to them.
import { once } from "node:events";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { Server } from "socket.io";
import { checked, type VariadicError } from "typed-variadics";
import type { Events } from "./events.js";

export interface Game {
  readonly url: string;
  close(): Promise<void>;
}

export async function serve(onInvalid: (error: VariadicError) => void): Promise<Game> {
  const http = createServer();
  const io = new Server<Events>(http);
  let connections = 0;
  io.on("connection", (socket) => {
    const id = connections++;
    socket.on(
      "join",
      checked((name, acknowledge) => acknowledge({ id, name, joinedAt: new Date() }), onInvalid),
    );
    socket.on(
      "move",
      checked((to, speed = 1) => void io.emit("moved", id, to, speed), onInvalid),
    );
  });
  await once(http.listen(0, "127.0.0.1"), "listening");
  return { url: `http://127.0.0.1:${(http.address() as AddressInfo).port}`, close: () => io.close() };
}
