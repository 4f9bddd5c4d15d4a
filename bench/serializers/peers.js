// Each peer in its fastest documented way: a reused encoder, shared structures, a compiled schema.
// `prepare` turns a message into the peer's input ahead of the timing, so building it is not counted.
import { Decoder, Encoder } from "@msgpack/msgpack";
import avro from "avsc";
import * as cbor from "cbor-x";
import * as msgpackr from "msgpackr";
import protobuf from "protobufjs";
import { ENTITY } from "./workloads.js";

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
const PROTO_TYPES = {
  u8: "uint32",
  i16: "sint32",
  i32: "sfixed32",
  u32: "fixed32",
  f32: "float",
  f64: "double",
  number: "sint32",
  boolean: "bool",
  Uint8Array: "bytes",
};

function avroRecord(name, message) {
  const typeOf = (type) =>
    type.endsWith("[]")
      ? { type: "array", items: typeOf(type.slice(0, -2)) }
      : type === "Entity"
        ? avroRecord(type, ENTITY)
        : (AVRO_TYPES[type] ?? type);
  return {
    type: "record",
    name,
    fields: message.map(([field, type]) => ({ name: field, type: typeOf(type) })),
  };
}

function protoMessage(name, message) {
  const lines = message.map(([field, type], index) => {
    const item = type.replace("[]", "");
    return `${item === type ? "" : "repeated"} ${PROTO_TYPES[item] ?? item} ${field} = ${index + 1};`;
  });
  return `message ${name} { ${lines.join(" ")} }`;
}

/** On the blob, a peer that returns a view of its input has not done the same work. */
export const PEERS = {
  msgpackr() {
    const packr = new msgpackr.Packr({ structures: [], copyBuffers: true });
    return {
      prepare: Object.values,
      encode: (values) => packr.pack(values),
      decode: (bytes) => packr.unpack(bytes),
    };
  },
  "@msgpack/msgpack"() {
    const [encoder, decoder] = [new Encoder(), new Decoder()];
    return {
      prepare: Object.values,
      encode: (values) => encoder.encode(values),
      encodeInto: (values) => encoder.encodeSharedRef(values),
      decode: (bytes) => decoder.decode(bytes),
      decodesViews: true,
    };
  },
  "cbor-x"() {
    const encoder = new cbor.Encoder({ structures: [], copyBuffers: true });
    return {
      prepare: Object.values,
      encode: (values) => encoder.encode(values),
      decode: (bytes) => encoder.decode(bytes),
    };
  },
  avsc(message) {
    const type = avro.Type.forSchema(avroRecord("Message", message));
    return {
      encode: (value) => type.toBuffer(value),
      encodeInto: (value, target) => type.encode(value, target, 0),
      decode: (bytes) => type.fromBuffer(bytes),
    };
  },
  protobufjs(message) {
    const source = `syntax = "proto3"; ${protoMessage("Entity", ENTITY)} ${protoMessage("Message", message)}`;
    const type = protobuf.parse(source).root.lookupType("Message");
    return {
      encode: (value) => type.encode(value).finish(),
      decode: (bytes) => type.decode(bytes),
      decodesViews: true,
    };
  },
};
