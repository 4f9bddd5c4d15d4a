// The peer of `is`: TypeBox's compiled check, with the same ranges.
import { Type } from "@sinclair/typebox";
import { TypeCompiler } from "@sinclair/typebox/compiler";
import { KINDS, RECORDS } from "./workloads.js";

const integer = (minimum, maximum) => Type.Integer({ minimum, maximum });
const SCALARS = {
  u8: integer(0, 255),
  i16: integer(-(2 ** 15), 2 ** 15 - 1),
  u32: integer(0, 2 ** 32 - 1),
  i32: integer(-(2 ** 31), 2 ** 31 - 1),
  f32: Type.Number({ minimum: -3.4e38, maximum: 3.4e38 }),
  f64: Type.Number(),
  boolean: Type.Boolean(),
  string: Type.String(),
};

const objectOf = (message) =>
  Type.Object(Object.fromEntries(message.map(([name, type]) => [name, schemaOf(type)])));

function schemaOf(type) {
  if (type.endsWith("[]")) return Type.Array(schemaOf(type.slice(0, -2)));
  if (type.startsWith('"')) return Type.Literal(JSON.parse(type));
  if (type === "Message") return Type.Union(KINDS.map(objectOf));
  return SCALARS[type] ?? objectOf(RECORDS[type]);
}

export function typeBoxCheck(type) {
  const compiled = TypeCompiler.Compile(schemaOf(type));
  return (value) => compiled.Check(value);
}
