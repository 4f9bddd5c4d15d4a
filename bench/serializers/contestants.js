import { decode } from "@msgpack/msgpack";
import {
  OURS,
  OURS_DECLARED,
  OURS_DIRECT,
  OURS_GENERIC,
  OURS_RAW,
  OURS_SIGNATURE,
  OURS_SIGNATURE_GENERIC,
  PLAIN_COPY,
  TYPEBOX,
} from "./names.js";
import { typeBoxCheck } from "./typebox.js";
import { copyOf, KINDS, makeSamples, RECORDS } from "./workloads.js";

/** As the host's sockets give them. */
const received = (bytes) => globalThis.Buffer?.from(bytes) ?? new Uint8Array(bytes);
const bytesOf = ({ buffer, byteOffset, byteLength }) =>
  globalThis.Buffer?.from(buffer, byteOffset, byteLength) ?? new Uint8Array(buffer, byteOffset, byteLength);
const copiedFloats = (bytes) => new Float32Array(new Uint8Array(bytes).buffer);

/** A peer sends a typed array as its bytes, which are copied once on the way back. */
function asBytes(create, workload) {
  const codec = create([["value", "Uint8Array"]], workload);
  if (!codec) return undefined;
  const { prepare = (message) => message, encode, decodesViews } = codec;
  return {
    prepare: ({ value }) => prepare({ value: bytesOf(value) }),
    encode,
    decode(packet) {
      const decoded = codec.decode(packet);
      const bytes = decoded.value ?? decoded[0];
      const needsCopy = decodesViews || bytes.byteOffset % 4 !== 0;
      return [
        needsCopy ? copiedFloats(bytes) : new Float32Array(bytes.buffer, bytes.byteOffset, bytes.length / 4),
      ];
    },
  };
}

/** Each contestant's codec for each message of a workload. */
function codecsOf(workload, ours, { peers, byHand }) {
  const { messages, raw, builders, viaBuilder, inLayout } = workload;
  const encoders = (way) => ours.map((own) => ({ encode: own[way], check: decode }));
  const peerCodecs = Object.entries(peers).map(([peer, create]) => [
    peer,
    messages.map((message) => (inLayout ? asBytes(create, workload) : create(message, workload))),
  ]);
  return {
    [OURS]: ours.map((own) => ({
      encode: viaBuilder ? own.viaBuilder : own.pack,
      encodeInto: own.packInto,
      decode: own.unpack,
    })),
    ...(builders && {
      [OURS_GENERIC]: encoders("viaBuilder"),
      [OURS_DECLARED]: encoders("viaDeclared"),
      [OURS_SIGNATURE]: encoders("viaSignature"),
      [OURS_SIGNATURE_GENERIC]: encoders("viaSignatureToGeneric"),
    }),
    ...(viaBuilder && { [OURS_DIRECT]: encoders("pack") }),
    ...(raw && { [OURS_RAW]: ours.map((own) => ({ encode: own.rawPack, decode: own.rawUnpack })) }),
    ...Object.fromEntries(peerCodecs.filter(([, [codec]]) => codec)),
    ...(inLayout && {
      [PLAIN_COPY]: [
        {
          encode: ({ value }) => new Uint8Array(value.slice().buffer),
          decode: (bytes) => [copiedFloats(bytes)],
        },
      ],
    }),
    ...byHand?.(workload),
  };
}

/** Whether a decoded message has the sample's values, whatever classes its decoder uses. */
function isSame(message, decoded, sample) {
  return message.every(([name, type], index) => {
    const [value, wanted] = [Array.isArray(decoded) ? decoded[index] : decoded[name], sample[name]];
    if (type === "Message")
      return isSame(
        KINDS.find(([[, , kind]]) => kind() === wanted.kind),
        value,
        wanted,
      );
    if (typeof wanted !== "object") return value === wanted;
    const record = RECORDS[type.slice(0, -2)];
    return (
      value.length === wanted.length &&
      wanted.every((item, at) => (record ? isSame(record, value[at], item) : value[at] === item))
    );
  });
}

function guardTasks({ messages: [[[, type]]] }, [own], samples) {
  return Object.entries({ [OURS]: own.is, [TYPEBOX]: typeBoxCheck(type) }).map(([contestant, is]) => {
    const inputs = JSON.parse(JSON.stringify(samples.map(({ value }) => value)));
    if (!inputs.every((input) => is(input)) || is([{}])) throw new Error(`${contestant} misjudges ${type}.`);
    return { contestant, operation: "is", sites: 20, functions: [is], inputs };
  });
}

/** The tasks to time for a workload. Every input is first checked to survive every contestant's round trip. */
export function tasksOf(workload, ours, rivals) {
  const { messages, builders, batch, guard } = workload;
  const samples = makeSamples(workload);
  const sites = messages[0][0][1] === "Message" ? KINDS.length : messages.length;
  const tasks = Object.entries(codecsOf(workload, ours, rivals)).flatMap(([contestant, codecs]) => {
    const codecAt = (index) => codecs[index % codecs.length];
    const target = received(new Uint8Array(0x4000));
    const encodeTarget = batch && contestant === OURS ? target : undefined;
    // Inputs of its own, since one encoder can make the engine store an array in a way that slows the next.
    const inputs = samples.map(copyOf).map((sample, index) => codecAt(index).prepare?.(sample) ?? sample);
    const packets = inputs.map((input, index) => received(codecAt(index).encode(input, encodeTarget)));
    packets.forEach((packet, index) => {
      const decoded = (codecAt(index).check ?? codecAt(index).decode)(packet);
      if (!isSame(messages[index % messages.length], decoded, samples[index]))
        throw new Error(`${contestant} changes a value of "${workload.name}".`);
    });
    const size = packets.reduce((sum, { length }) => sum + length, 0) / packets.length;
    const isPeer = contestant in rivals.peers;
    const task = (operation, more) =>
      codecs[0][operation] && {
        contestant,
        isPeer,
        operation,
        size,
        sites,
        functions: codecs.map((codec) => codec[operation]),
        ...more,
      };
    const skipsTheCopy = codecs[0].decodesViews && messages[0][0][1] === "Uint8Array";
    return [
      task("encode", { inputs, target: encodeTarget }),
      (builders || batch) && task("encodeInto", { inputs, target }),
      !skipsTheCopy && task("decode", { inputs: packets }),
    ].filter(Boolean);
  });
  return guard ? [...tasks, ...guardTasks(workload, ours, samples)] : tasks;
}
