// One end of a WebSocket that carries typed events, and requests with replies. It knows no protocol of its own.
import { codec, pack, type u32, type Variadic } from "typed-variadics";
import type { WebSocket } from "ws";

type Protocol<P extends { events: unknown; requests: unknown }> = {
  events: Record<keyof P["events"], unknown[]>;
  requests: Record<keyof P["requests"], { query: unknown; reply: unknown }>;
};

/** The values travel as a packet inside the message, since only the one who listens for a name knows their types. */
type Message =
  | [kind: "event", name: string, values: Uint8Array]
  | [kind: "request", id: u32, name: string, query: Uint8Array]
  | [kind: "reply", id: u32, reply: Uint8Array]
  | [kind: "failure", id: u32, reason: string];

const message = codec<Message>();

/** WebSocket's close code for data that the receiver cannot take. */
const INVALID_DATA = 1007;

export class Peer<P extends Protocol<P>> {
  private readonly listeners = new Map<string, (values: Uint8Array) => void>();
  private readonly handlers = new Map<string, (query: Uint8Array) => Promise<Uint8Array>>();
  private readonly pending = new Map<u32, { resolve(reply: Uint8Array): void; reject(error: Error): void }>();
  private lastId = 0;

  constructor(private readonly socket: WebSocket) {
    socket.on("message", (data) => {
      try {
        this.receive(message.decode(Array.isArray(data) ? Buffer.concat(data) : data));
      } catch (error) {
        socket.close(INVALID_DATA, error instanceof Error ? error.name : "");
      }
    });
    socket.on("close", () => {
      for (const { reject } of this.pending.values()) reject(new Error("The connection closed."));
      this.pending.clear();
    });
  }

  emit<K extends keyof P["events"] & string>(name: K, ...values: Variadic<P["events"][K]>): void {
    this.send(["event", name, pack(...values)]);
  }

  on<K extends keyof P["events"] & string>(
    name: K,
    listener: (...values: P["events"][K]) => void,
    values = codec<P["events"][K]>(),
  ): void {
    this.listeners.set(name, (bytes) => listener(...values.decode(bytes)));
  }

  async request<K extends keyof P["requests"] & string>(
    name: K,
    value: P["requests"][K]["query"],
    query = codec<P["requests"][K]["query"]>(),
    reply = codec<P["requests"][K]["reply"]>(),
  ): Promise<P["requests"][K]["reply"]> {
    if (this.socket.readyState !== this.socket.OPEN) throw new Error("The connection is not open.");
    const id = (this.lastId = (this.lastId + 1) >>> 0);
    this.send(["request", id, name, query.encode(value)]);
    return reply.decode(await new Promise((resolve, reject) => this.pending.set(id, { resolve, reject })));
  }

  handle<K extends keyof P["requests"] & string>(
    name: K,
    handler: (
      query: P["requests"][K]["query"],
    ) => P["requests"][K]["reply"] | Promise<P["requests"][K]["reply"]>,
    query = codec<P["requests"][K]["query"]>(),
    reply = codec<P["requests"][K]["reply"]>(),
  ): void {
    this.handlers.set(name, async (bytes) => reply.encode(await handler(query.decode(bytes))));
  }

  private send(sent: Message): void {
    this.socket.send(message.encode(sent));
  }

  private receive(received: Message): void {
    if (received[0] === "event") return this.listeners.get(received[1])?.(received[2]);
    if (received[0] === "request") return void this.answer(received[1], received[2], received[3]);
    const caller = this.pending.get(received[1]);
    this.pending.delete(received[1]);
    if (received[0] === "reply") caller?.resolve(received[2]);
    else caller?.reject(new Error(received[2]));
  }

  private async answer(id: u32, name: string, query: Uint8Array): Promise<void> {
    try {
      const handler = this.handlers.get(name);
      if (!handler) throw new Error(`No handler for ${name}.`);
      this.send(["reply", id, await handler(query)]);
    } catch (error) {
      this.send(["failure", id, error instanceof Error ? error.message : String(error)]);
    }
  }
}
