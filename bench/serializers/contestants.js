import assert from "node:assert/strict";
import { decode } from "@msgpack/msgpack";
import { DATA_VIEW, typeofLadder } from "./by-hand.js";
import { PEERS } from "./peers.js";
import { ENTITY, makeSamples } from "./workloads.js";

export const OURS = "typed-variadics";
export const OURS_DIRECT = "typed-variadics, direct";
export const OURS_VIA_BUILDER = "typed-variadics, builder";
export const OURS_RAW = "typed-variadics, raw layout";
export const BY_HAND = "DataView by hand";

/** Each contestant's codec for each message of a workload. */
function codecsOf(workload, ours) {
  const { name, messages, raw, viaBuilder } = workload;
  const codecs = {
    [OURS]: ours.map((own) => ({
      encode: viaBuilder ? own.viaBuilder : own.pack,
      encodeInto: own.packInto,
      decode: own.unpack,
    })),
    ...Object.fromEntries(Object.entries(PEERS).map(([peer, create]) => [peer, messages.map(create)])),
    "typeof ladder": messages.map(() => ({
      prepare: Object.values,
      encode: (values) => typeofLadder(...values),
      check: decode,
    })),
  };
  if (name === "small packet")
    codecs[OURS_VIA_BUILDER] = ours.map((own) => ({ encode: own.viaBuilder, check: decode }));
  if (viaBuilder) codecs[OURS_DIRECT] = ours.map((own) => ({ encode: own.pack, check: decode }));
  if (raw) {
    codecs[OURS_RAW] = ours.map((own) => ({ encode: own.rawPack, decode: own.rawUnpack }));
    codecs[BY_HAND] = [DATA_VIEW[name]];
  }
  return codecs;
}

/** A decoded message as a plain list of values, whatever classes its decoder uses. */
function valuesOf(message, decoded) {
  return message.map(([name, type], index) => {
    const value = Array.isArray(decoded) ? decoded[index] : decoded[name];
    if (type === "Entity[]") return value.map((entity) => valuesOf(ENTITY, entity));
    return type === "Uint8Array" ? Buffer.from(value) : value;
  });
}

/** The tasks to time for a workload. Every input is first checked to survive every contestant's round trip. */
export function tasksOf(workload, ours) {
  const { messages } = workload;
  const samples = makeSamples(workload);
  return Object.entries(codecsOf(workload, ours)).flatMap(([contestant, codecs]) => {
    const codecAt = (index) => codecs[index % codecs.length];
    // Inputs of its own, since one encoder can make the engine store an array in a way that slows the next.
    const inputs = makeSamples(workload).map((sample, index) => codecAt(index).prepare?.(sample) ?? sample);
    const packets = inputs.map((input, index) => Buffer.from(codecAt(index).encode(input)));
    packets.forEach((packet, index) => {
      const message = messages[index % messages.length];
      const decoded = (codecAt(index).decode ?? codecAt(index).check)(packet);
      assert.deepEqual(valuesOf(message, decoded), valuesOf(message, samples[index]), contestant);
    });
    const size = packets.reduce((sum, { length }) => sum + length, 0) / packets.length;
    const task = (operation, more) =>
      codecs[0][operation] && {
        contestant,
        operation,
        size,
        functions: codecs.map((codec) => codec[operation]),
        ...more,
      };
    const skipsTheCopy = codecs[0].decodesViews && messages[0][0][1] === "Uint8Array";
    return [
      task("encode", { inputs }),
      workload.name === "small packet" && task("encodeInto", { inputs, target: Buffer.alloc(1024) }),
      !skipsTheCopy && task("decode", { inputs: packets }),
    ].filter(Boolean);
  });
}
