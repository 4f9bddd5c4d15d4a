import { codec, layout, type f32, type i16, type Tagged, type u8, type u16 } from "typed-variadics";

export enum Op {
  Move = 1,
  Chat = 2,
}

export enum Team {
  Red = "red",
  Blue = "blue",
}

export const Kind = { Sword: 1, Shield: 2 } as const;
export type Kind = (typeof Kind)[keyof typeof Kind];

export const EVENTS = { login: "login", logout: "logout" } as const;
export const HELLO = 9;
export const GREETING = "welcome";

export interface Player {
  hp: i16;
  team: Team;
  held?: Kind;
  friends: Player[];
}

export interface Point {
  x: f32;
  y: f32;
}

export type Message = Tagged<[1, name: string] | [2, text: string] | [3, ...scores: u16[]], u8>;

export const wire = layout({ endian: "big", length: "u16" });
export const messages = wire.codec<Message>();
export const players = codec<Player>();
