// DataView code that knows its one message and checks nothing. It keeps its views and writes into a slab.
import { finish, outputView, reserve, viewOver, writeText } from "../serializers/by-hand.js";

const LONGEST_BY_LOOP = 12;

function readText(bytes, at, end) {
  if (end - at > LONGEST_BY_LOOP) return bytes.toString("utf8", at, end);
  let text = "";
  for (let index = at; index < end; index++) {
    if (bytes[index] > 0x7f) return bytes.toString("utf8", at, end);
    text += String.fromCharCode(bytes[index]);
  }
  return text;
}

export const header = {
  read(bytes) {
    const view = viewOver(bytes);
    const at = bytes.byteOffset;
    const first = view.getUint8(at);
    const second = view.getUint8(at + 1);
    const flags = view.getUint16(at + 6);
    return {
      version: first >> 4,
      words: first & 15,
      service: second >> 2,
      congestion: second & 3,
      length: view.getUint16(at + 2),
      id: view.getUint16(at + 4),
      reserved: (flags & 0x8000) !== 0,
      keepWhole: (flags & 0x4000) !== 0,
      hasMore: (flags & 0x2000) !== 0,
      fragment: flags & 0x1fff,
      hops: view.getUint8(at + 8),
      protocol: view.getUint8(at + 9),
      checksum: view.getUint16(at + 10),
      source: view.getUint32(at + 12),
      destination: view.getUint32(at + 16),
    };
  },
  write(value) {
    const at = reserve(20);
    const view = outputView();
    view.setUint8(at, (value.version << 4) | value.words);
    view.setUint8(at + 1, (value.service << 2) | value.congestion);
    view.setUint16(at + 2, value.length);
    view.setUint16(at + 4, value.id);
    view.setUint16(
      at + 6,
      (+value.reserved << 15) | (+value.keepWhole << 14) | (+value.hasMore << 13) | value.fragment,
    );
    view.setUint8(at + 8, value.hops);
    view.setUint8(at + 9, value.protocol);
    view.setUint16(at + 10, value.checksum);
    view.setUint32(at + 12, value.source);
    view.setUint32(at + 16, value.destination);
    return finish(at, at + 20);
  },
};

export const message = {
  read(bytes) {
    const view = viewOver(bytes);
    const base = bytes.byteOffset;
    let at = 5;
    let end = at;
    while (bytes[end] !== 0) end++;
    const statement = readText(bytes, at, end);
    at = ++end;
    while (bytes[end] !== 0) end++;
    const query = readText(bytes, at, end);
    const types = new Array(view.getInt16(base + end + 1));
    for (let index = 0; index < types.length; index++)
      types[index] = view.getUint32(base + end + 3 + index * 4);
    return { type: view.getUint8(base), body: { statement, query, types } };
  },
  write({ type, body: { statement, query, types } }) {
    const start = reserve(9 + (statement.length + query.length) * 3 + types.length * 4);
    const view = outputView();
    let at = start + 5;
    view.setUint8(start, type);
    at += writeText(statement, at);
    view.setUint8(at++, 0);
    at += writeText(query, at);
    view.setUint8(at++, 0);
    view.setInt16(at, types.length);
    at += 2;
    for (let index = 0; index < types.length; index++, at += 4) view.setUint32(at, types[index]);
    view.setInt32(start + 1, at - start - 1);
    return finish(start, at);
  },
};
