// One event map for both ends. Nothing else says what a message holds.
import type { u16, u32, u8 } from "typed-variadics";

export interface Point {
  x: u16;
  y: u16;
}

export interface Player {
  id: u32;
  name: string;
  joinedAt: Date;
}

export interface Events {
  join(name: string, acknowledge: (player: Player) => void): void;
  move(to: Point, speed?: u8): void;
  moved(id: u32, to: Point, speed: u8): void;
}
