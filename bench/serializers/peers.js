// The peers that run anywhere, each in its fastest documented way: a reused encoder, shared structures, a compiled
// schema. `prepare` turns a message into the peer's input ahead of the timing, so building it is not counted.
import {
  MsgPackDecoderFast,
  MsgPackEncoder,
  MsgPackEncoderFast,
} from "@jsonjoy.com/json-pack/lib/msgpack/index.js";
import { Decoder, Encoder } from "@msgpack/msgpack";
import * as cbor from "cbor-x";
import * as msgpackr from "msgpackr";
import protobuf from "protobufjs";
import { KINDS, RECORDS } from "./workloads.js";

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

function protoMessage(name, message) {
  const lines = message.map(([field, type], index) => {
    const item = type.replace("[]", "");
    return `${item === type ? "" : "repeated"} ${PROTO_TYPES[item] ?? item} ${field} = ${index + 1};`;
  });
  return `message ${name} { ${lines.join(" ")} }`;
}

/** A peer with schemas sends a union as one schema for each kind, with the kind's number first. */
export function withSchemas(create, kindOf) {
  return (message) => {
    if (message[0][1] !== "Message") return create(message);
    const numbers = new Map(KINDS.map(([[, , name]], index) => [name(), index + 1]));
    const codecs = [undefined, ...KINDS.map(([, ...fields]) => create([["Kind", "u8"], ...fields]))];
    const decode = (bytes) => codecs[kindOf(bytes)].decode(bytes);
    return {
      prepare: ({ value: { kind, ...fields } }) => ({ Kind: numbers.get(kind), ...fields }),
      encode: (value) => codecs[value.Kind].encode(value),
      decode,
      check: (bytes) => [Object.assign(decode(bytes), { kind: KINDS[kindOf(bytes) - 1][0][2]() })],
    };
  };
}

/** A batch is one array of packets for a peer, which is quicker than a call for each. */
const asList = ({ batch }) => (batch ? ({ value }) => [value.map(Object.values)] : Object.values);
const hasBytes = (message) => message.some(([, type]) => type === "Uint8Array");

/** On the blob, a peer that returns a view of its input has not done the same work. */
export const PEERS = {
  "json-pack"(message, workload) {
    const encoder = hasBytes(message) ? new MsgPackEncoder() : new MsgPackEncoderFast();
    const decoder = new MsgPackDecoderFast();
    return {
      prepare: asList(workload),
      encode: (values) => encoder.encode(values),
      decode: (bytes) => decoder.read(bytes),
      decodesViews: true,
    };
  },
  msgpackr(message, workload) {
    const packr = new msgpackr.Packr({ structures: [], copyBuffers: true });
    const reusing = new msgpackr.Packr({ structures: [] });
    return {
      prepare: asList(workload),
      encode: (values) => packr.pack(values),
      encodeInto: (values) => reusing.pack(values, msgpackr.REUSE_BUFFER_MODE | msgpackr.RESET_BUFFER_MODE),
      decode: (bytes) => packr.unpack(bytes),
    };
  },
  "@msgpack/msgpack"(message, workload) {
    const [encoder, decoder] = [new Encoder(), new Decoder()];
    return {
      prepare: asList(workload),
      encode: (values) => encoder.encode(values),
      encodeInto: (values) => encoder.encodeSharedRef(values),
      decode: (bytes) => decoder.decode(bytes),
      decodesViews: true,
    };
  },
  "cbor-x"(message, workload) {
    const encoder = new cbor.Encoder({ structures: [], copyBuffers: true });
    return {
      prepare: asList(workload),
      encode: (values) => encoder.encode(values),
      decode: (bytes) => encoder.decode(bytes),
    };
  },
  protobufjs: withSchemas(
    (message) => {
      const messages = Object.entries({ ...RECORDS, Message: message }).map((entry) =>
        protoMessage(...entry),
      );
      const type = protobuf.parse(`syntax = "proto3"; ${messages.join(" ")}`).root.lookupType("Message");
      return {
        encode: (value) => type.encode(value).finish(),
        decode: (bytes) => type.decode(bytes),
        decodesViews: true,
      };
    },
    (bytes) => bytes[1],
  ),
  /** To bytes and back, as a socket needs it. */
  JSON(message, workload) {
    if (hasBytes(message)) return undefined;
    const [encoder, decoder] = [new TextEncoder(), new TextDecoder()];
    const { Buffer } = globalThis;
    return {
      prepare: asList(workload),
      encode: Buffer
        ? (values) => Buffer.from(JSON.stringify(values))
        : (values) => encoder.encode(JSON.stringify(values)),
      decode: Buffer ? (bytes) => JSON.parse(bytes.toString()) : (bytes) => JSON.parse(decoder.decode(bytes)),
    };
  },
};
