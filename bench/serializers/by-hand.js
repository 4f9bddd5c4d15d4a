// What people write without a library. The DataView code knows its one message and checks nothing: it is the limit.
import { decode } from "@msgpack/msgpack";

let slab = Buffer.alloc(0);
let memory = slab.buffer;
let view = new DataView(memory);
let used = 0;

export function reserve(size) {
  if (used + size <= slab.length) return used;
  memory = new ArrayBuffer(Math.max(65536, size));
  slab = Buffer.from(memory);
  view = new DataView(memory);
  return (used = 0);
}

export const outputView = () => view;

export function finish(start, end) {
  used = end;
  return new Uint8Array(memory, start, end - start);
}

export function writeText(text, at) {
  for (let index = 0; index < text.length; index++) {
    const unit = text.charCodeAt(index);
    if (unit > 0x7f) return slab.write(text, at);
    slab[at + index] = unit;
  }
  return text.length;
}

function readText(bytes, at, size) {
  let text = "";
  for (let index = at; index < at + size; index++) {
    if (bytes[index] > 0x7f) return bytes.toString("utf8", at, at + size);
    text += String.fromCharCode(bytes[index]);
  }
  return text;
}

// Making a DataView costs more than a small packet, so the one over the last input's buffer is kept.
let input = view;
let inputMemory = memory;
export function viewOver(bytes) {
  if (bytes.buffer !== inputMemory) input = new DataView((inputMemory = bytes.buffer));
  return input;
}

const DATA_VIEW = {
  "small packet": {
    encode({ id, hp, x, y, alive, name }) {
      const at = reserve(25 + name.length * 3);
      view.setUint32(at, id, true);
      view.setInt16(at + 4, hp, true);
      view.setFloat64(at + 6, x, true);
      view.setFloat64(at + 14, y, true);
      view.setUint8(at + 22, alive ? 1 : 0);
      const size = writeText(name, at + 25);
      view.setUint16(at + 23, size, true);
      return finish(at, at + 25 + size);
    },
    decode(bytes) {
      const data = viewOver(bytes);
      const at = bytes.byteOffset;
      return [
        data.getUint32(at, true),
        data.getInt16(at + 4, true),
        data.getFloat64(at + 6, true),
        data.getFloat64(at + 14, true),
        data.getUint8(at + 22) === 1,
        readText(bytes, 25, data.getUint16(at + 23, true)),
      ];
    },
  },
  "10,000 floats": {
    encode({ value }) {
      const at = reserve(2 + value.length * 8);
      const data = view;
      data.setUint16(at, value.length, true);
      for (let index = 0; index < value.length; index++)
        data.setFloat64(at + 2 + index * 8, value[index], true);
      return finish(at, at + 2 + value.length * 8);
    },
    decode(bytes) {
      const data = viewOver(bytes);
      const at = bytes.byteOffset;
      const value = new Array(data.getUint16(at, true));
      for (let index = 0; index < value.length; index++)
        value[index] = data.getFloat64(at + 2 + index * 8, true);
      return [value];
    },
  },
};

const scratch = Buffer.alloc(1 << 20);

/** Writes MessagePack, so that a peer can check its output. */
function writeGuessed(value, at) {
  if (typeof value === "number") {
    return (value | 0) === value
      ? scratch.writeInt32BE(value, scratch.writeUInt8(0xd2, at))
      : scratch.writeDoubleBE(value, scratch.writeUInt8(0xcb, at));
  }
  if (typeof value === "boolean") return scratch.writeUInt8(value ? 0xc3 : 0xc2, at);
  if (typeof value === "string") {
    const size = scratch.write(value, at + 3);
    return scratch.writeUInt16BE(size, scratch.writeUInt8(0xda, at)) + size;
  }
  if (value instanceof Uint8Array) {
    scratch.set(value, at + 5);
    return scratch.writeUInt32BE(value.length, scratch.writeUInt8(0xc6, at)) + value.length;
  }
  const isArray = Array.isArray(value);
  const items = isArray ? value : Object.keys(value);
  at = scratch.writeUInt16BE(items.length, scratch.writeUInt8(isArray ? 0xdc : 0xde, at));
  for (const item of items)
    at = isArray ? writeGuessed(item, at) : writeGuessed(value[item], writeGuessed(item, at));
  return at;
}

function typeofLadder(...inputs) {
  return Buffer.from(scratch.subarray(0, writeGuessed(inputs, 0)));
}

export const byHand = ({ name, builders }) => ({
  ...(DATA_VIEW[name] && { "DataView by hand": [DATA_VIEW[name]] }),
  ...(builders && {
    "typeof ladder": [{ prepare: Object.values, encode: (values) => typeofLadder(...values), check: decode }],
  }),
});
