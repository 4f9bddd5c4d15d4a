// Both ends of a small game, from one interface.
import { once } from "node:events";
import type { f32, u16, u32 } from "typed-variadics";
import { WebSocket, WebSocketServer } from "ws";
import { Peer } from "./peer.js";

export interface Player {
  id: u32;
  name: string;
  hp: u16;
}

export interface Game {
  events: {
    move: [x: f32, y: f32];
    moved: [id: u32, x: f32, y: f32];
  };
  requests: {
    join: { query: { name: string }; reply: Player };
    find: { query: u32; reply: Player | null };
  };
}

export async function serve(port: number): Promise<WebSocketServer> {
  const server = new WebSocketServer({ host: "127.0.0.1", port });
  const players: Player[] = [];
  server.on("connection", (socket) => {
    const client = new Peer<Game>(socket);
    client.handle("find", (id) => players[id] ?? null);
    client.handle("join", ({ name }) => {
      if (players.some((other) => other.name === name)) throw new Error(`${name} is taken.`);
      const player: Player = { id: players.length, name, hp: 100 };
      players.push(player);
      client.on("move", (x, y) => client.emit("moved", player.id, x, y));
      return player;
    });
  });
  await once(server, "listening");
  return server;
}

export async function play(port: number, name: string, log: (line: string) => void): Promise<void> {
  const socket = new WebSocket(`ws://127.0.0.1:${port}`);
  const server = new Peer<Game>(socket);
  await once(socket, "open");
  try {
    server.on("moved", (id, x, y) => log(`player ${id} moved to ${x}, ${y}`));
    const { id, hp } = await server.request("join", { name });
    log(`${name} joined as player ${id} with ${hp} hp`);
    server.emit("move", 1.5, -2);
    log(`player ${id + 1} is ${(await server.request("find", id + 1))?.name ?? "not there"}`);
  } finally {
    socket.close();
  }
}
