"use strict";
var __defProp = Object.defineProperty;
var __getOwnPropDesc = Object.getOwnPropertyDescriptor;
var __getOwnPropNames = Object.getOwnPropertyNames;
var __hasOwnProp = Object.prototype.hasOwnProperty;
var __export = (target, all) => {
  for (var name in all)
    __defProp(target, name, { get: all[name], enumerable: true });
};
var __copyProps = (to, from, except, desc) => {
  if (from && typeof from === "object" || typeof from === "function") {
    for (let key of __getOwnPropNames(from))
      if (!__hasOwnProp.call(to, key) && key !== except)
        __defProp(to, key, { get: () => from[key], enumerable: !(desc = __getOwnPropDesc(from, key)) || desc.enumerable });
  }
  return to;
};
var __toCommonJS = (mod) => __copyProps(__defProp({}, "__esModule", { value: true }), mod);

var layout_exports = {};
__export(layout_exports, {
  layout: () => layout
});
module.exports = __toCommonJS(layout_exports);

function placeOf(path, offset) {
  const keys = path.length > 0 ? ` at ${JSON.stringify(path).slice(0, 200)}` : "";
  return offset === void 0 ? keys : `${keys} (byte ${offset})`;
}
var VariadicError = class _VariadicError extends Error {
  name = "VariadicError";
  constructor(code, reason, path = [], offset) {
    super(reason + placeOf(path, offset));
    Object.assign(this, { code, path, offset });
  }
  // A program may hold several copies of this class: ESM and CommonJS, or two versions.
  static [Symbol.hasInstance](value) {
    return this === _VariadicError ? value?.name === "VariadicError" : super[Symbol.hasInstance](value);
  }
};
function failure(code, reason, key, offset) {
  return new VariadicError(code, reason, key === void 0 ? [] : [key], offset);
}
function describe(value) {
  if (typeof value === "string")
    return JSON.stringify(value.slice(0, 40));
  if (typeof value === "bigint")
    return `${value}n`;
  return Object(value) === value ? Object.prototype.toString.call(value).slice(8, -1) : String(value);
}
function mismatch(value, expected, key, rangedKind, offset) {
  const code = typeof value === rangedKind ? "out-of-range" : "wrong-type";
  return failure(code, `expected ${expected}, got ${describe(value)}`, key, offset);
}
function notTransformed(name) {
  return failure("not-transformed", `this call of ${name} was not rewritten. Add { "transform": "typed-variadics/transformer", "transformProgram": true } to compilerOptions.plugins and build with tspc (ts-patch) on TypeScript 6 or 5.9, or use the plugin for your bundler; plain tsc and TypeScript 7 run no transformers. If the build is set up, call ${name} directly, not through a type that has lost its Variadic annotation, and build caller and callee with compatible versions of typed-variadics`);
}

function placeholder(name) {
  return ((first, ...args) => {
    const generated = first?.typedVariadicsCall1;
    if (typeof generated !== "function")
      throw notTransformed(name);
    return generated(...args);
  });
}

function isTypedArray(value, name) {
  return ArrayBuffer.isView(value) && value[Symbol.toStringTag] === name;
}
function isBytes(value) {
  return value instanceof Uint8Array || isTypedArray(value, "Uint8Array");
}

var SLAB_SIZE = 65536;
var LARGEST_SHARED_SLAB = 1048576;
function createWriter(buffer) {
  const bytes = new Uint8Array(buffer);
  return {
    buffer,
    bytes,
    view: new DataView(buffer),
    start: 0,
    limit: bytes.length,
    origin: -1,
    busy: false
  };
}
var shared;
function begin() {
  let writer = shared;
  if (writer === void 0 || writer.busy || writer.bytes.length === 0) {
    shared = writer = createWriter(new ArrayBuffer(256));
  }
  writer.busy = true;
  return writer;
}
function finish(writer, end) {
  const start = writer.start;
  writer.start = end;
  writer.busy = false;
  return new Uint8Array(writer.buffer, start, end - start);
}
function grow(writer, at, size, key, allocate) {
  if (writer.origin >= 0)
    throw failure("no-room", "the target is too short", key);
  const written = writer.bytes.subarray(writer.start, at);
  const room = allocate || size > 2 * SLAB_SIZE ? size : size * 4;
  const capacity = Math.max(Math.min(writer.limit * 2, SLAB_SIZE), written.length * 2 + room + 64);
  if (capacity > LARGEST_SHARED_SLAB)
    shared = void 0;
  Object.assign(writer, createWriter(allocate?.(capacity, written.length + size) ?? new ArrayBuffer(capacity))).busy = true;
  writer.bytes.set(written);
  return written.length;
}
function reserve(writer, at, size, key) {
  return at + size > writer.limit ? grow(writer, at, size, key) : at;
}

var writers = /* @__PURE__ */ new WeakMap();
var LARGEST_REMEMBERED = 4194304;
var last = { target: void 0, writer: void 0 };
function writerFor(target) {
  if (!isBytes(target))
    throw mismatch(target, "a Uint8Array", "target");
  const buffer = target.length === 0 ? new ArrayBuffer(0) : target.buffer;
  let writer = writers.get(buffer);
  if (writer === void 0 || writer.busy)
    writers.set(buffer, writer = createWriter(buffer));
  writer.origin = target.byteOffset;
  const remember = target.length > 0 && writer.bytes.length <= LARGEST_REMEMBERED;
  last.target = remember ? target : void 0;
  last.writer = remember ? writer : void 0;
  return writer;
}
function badOffset(offset) {
  return mismatch(offset, "a whole number from 0", "offset", "number");
}
function checkOffset(offset) {
  if (typeof offset !== "number" || offset >>> 0 !== offset)
    throw badOffset(offset);
}
function beginInto(target, offset) {
  let writer = last.writer;
  if (target !== last.target || writer === void 0 || writer.busy)
    writer = writerFor(target);
  if (offset !== 0)
    checkOffset(offset);
  writer.start = writer.origin + offset;
  writer.limit = writer.origin + target.length;
  writer.busy = true;
  return writer;
}
function finishInto(writer, end) {
  writer.busy = false;
  return end - writer.origin;
}

function expectList(list, target, name) {
  if (list?.typedVariadics1 !== target)
    throw notTransformed(name);
}

function packer(target, write) {
  return ((list, ...values) => {
    expectList(list, target, "pack");
    const writer = begin();
    return finish(writer, write(writer, list, values));
  });
}
function intoPacker(target, write) {
  return ((bytes, offset, list, ...values) => {
    expectList(list, target, "packInto");
    const writer = beginInto(bytes, offset);
    return finishInto(writer, write(writer, list, values));
  });
}

var LAYOUT_CHOICES = {
  endian: ["little", "big"],
  length: ["u8", "u16", "u32", "varint"],
  text: ["utf8", "utf16le", "latin1"],
  frame: ["u8", "u16", "u32", "varint"]
};
function layoutId({ endian, length, text, frame }) {
  return `${endian} length:${length ?? "none"} text:${text ?? "utf8"} frame:${frame ?? "none"}`;
}

function varintSize(value) {
  return value < 128 ? 1 : value < 16384 ? 2 : value < 2097152 ? 3 : value < 268435456 ? 4 : 5;
}
function writeVarint(writer, at, value, key) {
  at = reserve(writer, at, varintSize(value), key);
  const bytes = writer.bytes;
  for (; value >= 128; value >>>= 7)
    bytes[at++] = value | 128;
  bytes[at] = value;
  return at + 1;
}
function prefixSize(prefix, length) {
  return prefix === "u8" ? 1 : prefix === "u16" ? 2 : prefix === "u32" ? 4 : varintSize(length);
}
function writePrefix(writer, at, length, prefix, little, key) {
  if (length > (prefix === "u8" ? 255 : prefix === "u16" ? 65535 : 4294967295)) {
    throw failure("out-of-range", `a length of ${length} does not fit its ${prefix} prefix`, key);
  }
  if (prefix === "varint")
    return writeVarint(writer, at, length, key);
  const size = prefixSize(prefix, length);
  at = reserve(writer, at, size, key);
  if (size === 1)
    writer.view.setUint8(at, length);
  else if (size === 2)
    writer.view.setUint16(at, length, little);
  else
    writer.view.setUint32(at, length, little);
  return at + size;
}
function openFrame(writer, prefix) {
  const size = prefixSize(prefix, 0);
  return reserve(writer, writer.start, size) + size;
}
function closeFrame(writer, end, prefix, little) {
  const left = prefixSize(prefix, 0);
  const length = end - writer.start - left;
  const extra = prefixSize(prefix, length) - left;
  if (extra > 0) {
    end = reserve(writer, end, extra);
    writer.bytes.copyWithin(end - length + extra, end - length, end);
  }
  writePrefix(writer, writer.start, length, prefix, little);
  return end + extra;
}

function checkOptions(options) {
  const given = { endian: void 0, ...options };
  for (const [name, value] of Object.entries(given)) {
    if (!Object.hasOwn(LAYOUT_CHOICES, name)) {
      throw mismatch(name, `a layout option (${Object.keys(LAYOUT_CHOICES).join(", ")})`, name);
    }
    const choices = LAYOUT_CHOICES[name];
    if (!choices.includes(value) && (value !== void 0 || name === "endian")) {
      throw mismatch(value, choices.join(" or "), name);
    }
  }
}
function layout(options) {
  checkOptions(options);
  const { frame } = options;
  const little = options.endian === "little";
  const writePacket = (writer, list, values) => {
    const start = frame ? openFrame(writer, frame) : writer.start;
    const end = list.write(writer, start, values, 0, values.length, 0);
    return frame ? closeFrame(writer, end, frame, little) : end;
  };
  return {
    pack: packer(layoutId(options), writePacket),
    packInto: intoPacker(layoutId(options), writePacket),
    unpack: placeholder("unpack"),
    unpackFrom: placeholder("unpackFrom")
  };
}
