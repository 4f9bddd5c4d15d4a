// The peers that are built on Node's Buffer.
import avro from "avsc";
import * as cbor from "cbor-x";
import * as msgpackr from "msgpackr";
import schemapack from "schemapack";
import { withSchemas } from "./peers.js";
import { RECORDS } from "./workloads.js";

if (!msgpackr.isNativeAccelerationEnabled || !cbor.isNativeAccelerationEnabled) {
  throw new Error("The native add-on of msgpackr or cbor-x did not load, so the comparison would be unfair.");
}

const AVRO_TYPES = {
  u8: "int",
  i16: "int",
  i32: "int",
  u32: "long",
  f32: "float",
  f64: "double",
  number: "int",
  Uint8Array: "bytes",
};
const SCHEMAPACK_TYPES = {
  u8: "uint8",
  i16: "int16",
  i32: "int32",
  u32: "uint32",
  f32: "float32",
  f64: "float64",
  number: "int32",
  Uint8Array: "buffer",
};

function avroRecord(name, message) {
  const typeOf = (type) => {
    if (type.endsWith("[]")) return { type: "array", items: typeOf(type.slice(0, -2)) };
    return type in RECORDS ? avroRecord(type, RECORDS[type]) : (AVRO_TYPES[type] ?? type);
  };
  return {
    type: "record",
    name,
    fields: message.map(([field, type]) => ({ name: field, type: typeOf(type) })),
  };
}

function schemapackRecord(message) {
  const typeOf = (type) => {
    if (type.endsWith("[]")) return [typeOf(type.slice(0, -2))];
    return type in RECORDS ? schemapackRecord(RECORDS[type]) : (SCHEMAPACK_TYPES[type] ?? type);
  };
  return Object.fromEntries(message.map(([field, type]) => [field, typeOf(type)]));
}

export const NODE_PEERS = {
  avsc: withSchemas(
    (message) => {
      const type = avro.Type.forSchema(avroRecord("Message", message));
      return {
        encode: (value) => type.toBuffer(value),
        encodeInto: (value, target) => type.encode(value, target, 0),
        decode: (bytes) => type.fromBuffer(bytes),
      };
    },
    (bytes) => bytes[0] >> 1,
  ),
  // With its validation off.
  schemapack: withSchemas(
    (message) => schemapack.build(schemapackRecord(message), false),
    (bytes) => bytes[0],
  ),
};
