// The types of `ours.ts`, for Zod and for TypeBox.
import { Type } from "@sinclair/typebox";
import { TypeCompiler } from "@sinclair/typebox/compiler";
import { z } from "zod";

function schemasOf({ string, number, boolean, date, unsigned, oneOf, optional, nullable, ...containers }) {
  const { object, array, tuple, record, union } = containers;
  const [u8, u16, u32] = [8, 16, 32].map((bits) => unsigned(2 ** bits - 1));
  const event = (kind, fields) => object({ kind: oneOf(kind), player: u32, ...fields });
  const Order = object({
    id: string,
    status: oneOf("open", "paid", "shipped", "cancelled"),
    createdAt: date,
    customer: object({ name: string, email: string, phone: optional(string) }),
    lines: array(object({ sku: string, title: string, quantity: u8, price: number })),
    note: nullable(string),
  });
  return {
    Move: object({ type: oneOf("move"), id: u32, x: number, y: number, running: boolean }),
    Call: tuple([oneOf("get", "set", "subscribe"), u32, string, array(number)]),
    Chat: object({
      room: string,
      from: object({ id: string, name: string }),
      text: string,
      sentAt: number,
      replyTo: optional(string),
    }),
    GameEvent: union("kind", [
      event("join", { name: string, team: oneOf("red", "blue") }),
      event("leave", { reason: nullable(string) }),
      event("hit", { target: u32, damage: u16, critical: boolean }),
      event("heal", { amount: u16 }),
      event("loot", { items: array(u16) }),
      event("jump", { to: tuple([number, number, number]) }),
    ]),
    Order,
    Metrics: object({ host: string, time: number, labels: record(string), samples: array(number) }),
    Snapshot: object({
      tick: u32,
      entities: array(object({ id: u32, name: string, x: number, y: number, health: u8, visible: boolean })),
    }),
    Orders: array(Order),
  };
}

/** The peers test a date's text when they read, and the Date when they write. They convert nothing. */
const zodSchemas = (isReading) =>
  schemasOf({
    string: z.string(),
    number: z.number(),
    boolean: z.boolean(),
    date: isReading ? z.iso.datetime() : z.date(),
    unsigned: (maximum) => z.int().min(0).max(maximum),
    oneOf: (...values) => z.literal(values),
    optional: z.optional,
    nullable: z.nullable,
    object: z.object,
    array: z.array,
    tuple: z.tuple,
    record: (value) => z.record(z.string(), value),
    union: z.discriminatedUnion,
  });

const typeBoxSchemas = (isReading) =>
  schemasOf({
    string: Type.String(),
    number: Type.Number(),
    boolean: Type.Boolean(),
    date: isReading
      ? Type.String({ pattern: /^\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d\.\d{3}Z$/.source })
      : Type.Date(),
    unsigned: (maximum) => Type.Integer({ minimum: 0, maximum }),
    oneOf: (...values) => Type.Union(values.map((value) => Type.Literal(value))),
    optional: Type.Optional,
    nullable: (schema) => Type.Union([schema, Type.Null()]),
    object: Type.Object,
    array: Type.Array,
    tuple: Type.Tuple,
    record: (value) => Type.Record(Type.String(), value),
    union: (_key, members) => Type.Union(members),
  });

/** For each peer, a function that gives a test of whether a value has the named type. */
export const PEERS = {
  Zod(type, isReading) {
    const schema = zodSchemas(isReading)[type];
    return (value) => schema.safeParse(value).success;
  },
  TypeBox(type, isReading) {
    const compiled = TypeCompiler.Compile(typeBoxSchemas(isReading)[type]);
    return (value) => compiled.Check(value);
  },
};
