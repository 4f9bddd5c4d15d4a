// What a user would write. `schemas.js` has the same types for the peers.
import { json, type u8, type u16, type u32 } from "typed-variadics";

interface Move {
  type: "move";
  id: u32;
  x: number;
  y: number;
  running: boolean;
}

type Call = [method: "get" | "set" | "subscribe", id: u32, key: string, values: number[]];

interface Chat {
  room: string;
  from: { id: string; name: string };
  text: string;
  sentAt: number;
  replyTo?: string;
}

type GameEvent =
  | { kind: "join"; player: u32; name: string; team: "red" | "blue" }
  | { kind: "leave"; player: u32; reason: string | null }
  | { kind: "hit"; player: u32; target: u32; damage: u16; critical: boolean }
  | { kind: "heal"; player: u32; amount: u16 }
  | { kind: "loot"; player: u32; items: u16[] }
  | { kind: "jump"; player: u32; to: [number, number, number] };

interface Order {
  id: string;
  status: "open" | "paid" | "shipped" | "cancelled";
  createdAt: Date;
  customer: { name: string; email: string; phone?: string };
  lines: { sku: string; title: string; quantity: u8; price: number }[];
  note: string | null;
}

interface Metrics {
  host: string;
  time: number;
  labels: Record<string, string>;
  samples: number[];
}

interface Snapshot {
  tick: u32;
  entities: { id: u32; name: string; x: number; y: number; health: u8; visible: boolean }[];
}

export const codecs = {
  Move: json.codec<Move>(),
  Call: json.codec<Call>(),
  Chat: json.codec<Chat>(),
  GameEvent: json.codec<GameEvent>(),
  Order: json.codec<Order>(),
  Metrics: json.codec<Metrics>(),
  Snapshot: json.codec<Snapshot>(),
  Orders: json.codec<Order[]>(),
};
