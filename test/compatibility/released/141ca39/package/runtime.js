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

// <stdin>
var stdin_exports = {};
__export(stdin_exports, {
  api: () => index_exports,
  internal: () => internal_v1_exports
});
module.exports = __toCommonJS(stdin_exports);

// index.js
var index_exports = {};
__export(index_exports, {
  VariadicError: () => VariadicError,
  cast: () => cast,
  codec: () => codec,
  f32: () => f32,
  f64: () => f64,
  i16: () => i16,
  i32: () => i32,
  i64: () => i64,
  i8: () => i8,
  is: () => is,
  layout: () => layout,
  overload: () => overload,
  pack: () => pack,
  packInto: () => packInto,
  parse: () => parse,
  tagsOf: () => tagsOf,
  u16: () => u16,
  u32: () => u32,
  u64: () => u64,
  u8: () => u8,
  unpack: () => unpack,
  unpackFrom: () => unpackFrom,
  varint: () => varint,
  zigzag: () => zigzag
});

// setup-advice.js
function setupAdvice() {
  const { Bun, next, __vitest_worker__, process } = globalThis;
  const { env = {}, argv = [], execArgv = [] } = process ?? {};
  if (__vitest_worker__)
    return "Add the plugin typed-variadics/vite to Vitest's configuration";
  if (/[\\/]jest(-worker|\.js)?([\\/]|$)/.test(argv[1] ?? ""))
    return "Add typed-variadics/transformer to ts-jest's astTransformers";
  if (env.NEXT_RUNTIME || next)
    return "Add typed-variadics/loader to turbopack.rules in next.config";
  if (Bun)
    return 'Add preload = ["typed-variadics/bun"] to bunfig.toml, or that plugin to Bun.build';
  if (/\.[cm]?tsx?$/.test(argv[1] ?? "") || execArgv.some((flag) => /\btsx\b/.test(flag)))
    return "Run node or tsx with --import typed-variadics/register";
  const plugin = "add your bundler's plugin, such as typed-variadics/vite";
  return argv.length > 0 ? `Build with npx typed-variadics build in place of tsc, or ${plugin}` : `To rewrite it, ${plugin}`;
}

// error.js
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
function reasonOf({ message, path, offset }) {
  return message.slice(0, message.length - placeOf(path, offset).length);
}
function under(error, key) {
  if (key === void 0 || !(error instanceof VariadicError))
    return error;
  return new VariadicError(error.code, reasonOf(error), [key, ...error.path], error.offset);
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
function wrongCount(count, least, most, key, offset) {
  const expected = least === most ? least : most < 0 ? `at least ${least}` : `${least} to ${most}`;
  return failure("wrong-type", `expected ${expected} values, got ${count}`, key, offset);
}
var MAX_DEPTH = 512;
function tooDeep(key, offset) {
  return failure("too-deep", `nested deeper than ${MAX_DEPTH} levels, or cyclic`, key, offset);
}
function notTransformed(name) {
  return failure("not-transformed", `this call of ${name} was not rewritten. ${setupAdvice()}. If that is done, then ${name} was called through a type that does not say Variadic, or by a decorator, a spy or plain JavaScript: call it directly. Or caller and callee were built with versions of typed-variadics that do not fit`);
}
function rejected(message) {
  throw failure("not-transformed", `the build refused this code: ${message}`);
}

// delegate.js
function delegate(generated, takesFunctions) {
  return { typedVariadicsCall1: generated, takesFunctions };
}
function delegated(callee, delegation) {
  return callee && ((...args) => callee(delegation, ...args));
}
function placeholder(name, functions) {
  return ((first, ...args) => {
    const generated = first?.typedVariadicsCall1;
    if (typeof generated !== "function")
      throw notTransformed(name);
    return first.takesFunctions ? generated(functions, ...args) : generated(...args);
  });
}

// kinds.js
function hasTag(value, tag) {
  return typeof value === "object" && Object.prototype.toString.call(value) === tag;
}
var isArray = Array.isArray;
function isBoolean(value) {
  return (+(value === true) | +(value === false)) === 1;
}
function isTypedArray(value, name) {
  return ArrayBuffer.isView(value) && value[Symbol.toStringTag] === name;
}
function isBytes(value) {
  return value instanceof Uint8Array || isTypedArray(value, "Uint8Array");
}
function isArrayBuffer(value) {
  return value instanceof ArrayBuffer || hasTag(value, "[object ArrayBuffer]");
}
function isDate(value) {
  return value instanceof Date || hasTag(value, "[object Date]");
}
function isMap(value) {
  return value instanceof Map || hasTag(value, "[object Map]");
}
function isSet(value) {
  return value instanceof Set || hasTag(value, "[object Set]");
}
function isRecord(value) {
  return hasTag(value, "[object Object]");
}

// host.js
var host = globalThis;
var nativeBuffer = /* @__PURE__ */ (() => host.Buffer?.prototype.utf8Write ? host.Buffer : void 0)();

// writer.js
var SLAB_SIZE = 65536;
var LARGEST_SHARED_SLAB = 1048576;
function createWriter(buffer) {
  const bytes = new Uint8Array(buffer);
  return {
    buffer,
    bytes,
    view: new DataView(buffer),
    start: 0,
    // Node 24's middle tier takes every store to be of 8 bytes, and stops putting one in line once that would overrun.
    limit: bytes.length - 8,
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
var allocateForCopy = (capacity, used) => nativeBuffer?.allocUnsafeSlow(capacity).fill(0, used).buffer;
function grow(writer, at, size, key, allocate) {
  if (writer.origin >= 0)
    throw failure("no-room", "the target is too short", key);
  const written = writer.bytes.subarray(writer.start, at);
  const needed = written.length + size;
  const room = needed > (allocate ? SLAB_SIZE / 2 : 2 * SLAB_SIZE) ? written.length : needed * 3;
  const capacity = Math.max(Math.min(writer.limit * 2, SLAB_SIZE), needed + room + 64);
  if (capacity > LARGEST_SHARED_SLAB)
    shared = void 0;
  Object.assign(writer, createWriter(allocate?.(capacity, needed) ?? new ArrayBuffer(capacity))).busy = true;
  writer.bytes.set(written);
  return written.length;
}
function reserve(writer, at, size, key) {
  return at + size > writer.limit ? grow(writer, at, size, key) : at;
}
function copyBytes(writer, at, value, key) {
  const size = value.length;
  if (at + size > writer.limit)
    at = grow(writer, at, size, key, allocateForCopy);
  const bytes = writer.bytes;
  if (size < 16)
    for (let index = 0; index < size; index++)
      bytes[at + index] = value[index];
  else
    bytes.set(value, at);
  return at + size;
}

// target-writer.js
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

// value-list.js
function valueList(target, write, tags, open = false) {
  return { typedVariadics1: target, write, tags, open };
}
function constantList(list) {
  const constant = list;
  return () => constant;
}
function expectList(list, target, name) {
  if (list?.typedVariadics1 !== target)
    throw notTransformed(name);
}
function expectClosed(list, index) {
  if (list.open)
    throw failure("malformed", "a value follows a Trailing value, which must come last", index);
}
function spreadTags(count, leading, rest, trailing = []) {
  const tags = leading.slice(0, count);
  while (rest && tags.length < count - trailing.length)
    tags.push(rest);
  return tags.concat(trailing);
}
function joinLists(lists2, counts) {
  let known = 0;
  for (const count of counts)
    known += Math.max(count, 0);
  const countOf = (part, total) => counts[part] < 0 ? total - known : counts[part];
  const write = (sink, at, values, start, end, index, functions) => {
    const total = end - start;
    if (total !== known && (total < known || !counts.includes(-1)))
      throw wrongCount(total, known, known);
    for (let part = 0; part < lists2.length; part++) {
      const list = lists2[part];
      const count = countOf(part, total);
      at = list.write(sink, at, values, start, start + count, index, functions);
      start += count;
      index += count;
      if (start < end)
        expectClosed(list, index);
    }
    return at;
  };
  const tags = (total) => lists2.flatMap((list, part) => list.tags(countOf(part, total)));
  return valueList(lists2[0].typedVariadics1, write, tags, lists2.some((list) => list.open));
}
function insertList(list, position, args) {
  while (args.length < position)
    args.push(void 0);
  args.splice(position, 0, list);
  return args;
}
function commonTags(count, alternatives) {
  const [first = [], ...others] = alternatives.filter((tags) => tags.length === count);
  return first.map((tag, index) => others.every((tags) => tags[index] === tag) ? tag : "union");
}

// packers.js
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

// raw/prefixes.js
var PREFIXES = {
  u8: [1, 0, 255],
  u16: [2, 0, 65535],
  u24: [3, 0, 16777215],
  u32: [4, 0, 4294967295],
  i16: [2, -32768, 32767],
  i32: [4, -2147483648, 2147483647],
  varint: [0, 0, 4294967295],
  zigzag: [0, -2147483648, 2147483647]
};
function isBasicPrefix(prefix) {
  return prefix === "u8" || prefix === "u16" || prefix === "u32" || prefix === "varint";
}

// text/encode-utf8.js
var utf8Write = /* @__PURE__ */ (() => nativeBuffer?.prototype.utf8Write)();
var SHORTEST_NATIVE = utf8Write ? 24 : 384;
var NOWHERE = /* @__PURE__ */ new Uint8Array();
function loneSurrogate(key) {
  return failure("malformed", "text has a lone surrogate", key);
}
function isWellFormed(text) {
  return text.isWellFormed?.() ?? !/\p{Cs}/u.test(text);
}
function utf8Size(text, key) {
  return nativeBuffer ? nativeBuffer.byteLength(text) : encodeByLoop(text, 0, NOWHERE, 0, key);
}
function copyAscii(text, bytes, at) {
  let bits = 0;
  for (let index = 0, length = text.length; index < length; index++)
    bits |= bytes[at + index] = text.charCodeAt(index);
  return bits < 128;
}
var encoder;
function mayHaveReplacement(bytes, start, end) {
  if (!nativeBuffer || end - start < 256)
    return true;
  const last3 = bytes[--end];
  bytes[end] = 239;
  const found = nativeBuffer.prototype.indexOf.call(bytes, 239, start);
  bytes[end] = last3;
  return found < end;
}
function encodeUtf8(text, bytes, start, key) {
  const length = text.length;
  if (length >= SHORTEST_NATIVE)
    return encodeByHost(text, bytes, start, key);
  for (let index = 0; index < length; index++) {
    const unit = text.charCodeAt(index);
    if (unit > 127)
      return encodeByLoop(text, index, bytes, start, key);
    bytes[start + index] = unit;
  }
  return length;
}
function encodeByHost(text, bytes, start, key) {
  const length = text.length;
  const room = Math.min(length * 3, bytes.length - start);
  let size;
  try {
    size = utf8Write ? utf8Write.call(bytes, text, start, room) : (encoder ??= new host.TextEncoder()).encodeInto(text, bytes.subarray(start, start + room)).written;
  } catch {
    return encodeByLoop(text, 0, bytes, start, key);
  }
  if (size !== length && mayHaveReplacement(bytes, start, start + size) && !isWellFormed(text))
    throw loneSurrogate(key);
  return size;
}
function encodeByLoop(text, index, bytes, start, key) {
  const length = text.length;
  let at = start + index;
  for (; index < length; index++) {
    let point = text.charCodeAt(index);
    if (point < 128) {
      bytes[at++] = point;
      continue;
    }
    if (point < 2048) {
      bytes[at++] = 192 | point >> 6;
    } else {
      if (point >> 11 === 27) {
        point = text.codePointAt(index++);
        if (point < 65536)
          throw loneSurrogate(key);
        bytes[at++] = 240 | point >> 18;
        bytes[at++] = 128 | point >> 12 & 63;
      } else {
        bytes[at++] = 224 | point >> 12;
      }
      bytes[at++] = 128 | point >> 6 & 63;
    }
    bytes[at++] = 128 | point & 63;
  }
  return at - start;
}

// text/encode.js
function textSize(text, encoding, key) {
  return encoding === "utf8" ? utf8Size(text, key) : encoding === "latin1" ? text.length : text.length * 2;
}
function encodeLatin1(text, bytes, at, key) {
  for (let index = 0; index < text.length; index++) {
    const unit = text.charCodeAt(index);
    if (unit > 255)
      throw failure("malformed", `latin1 lacks the character at index ${index}`, key);
    bytes[at + index] = unit;
  }
  return text.length;
}
function encodeUtf16(text, bytes, at, key) {
  if (!isWellFormed(text))
    throw loneSurrogate(key);
  for (let index = 0; index < text.length; index++) {
    const unit = text.charCodeAt(index);
    bytes[at++] = unit;
    bytes[at++] = unit >> 8;
  }
  return text.length * 2;
}
function encodeText(text, encoding, bytes, at, key) {
  if (encoding === "utf8")
    return encodeUtf8(text, bytes, at, key);
  return encoding === "latin1" ? encodeLatin1(text, bytes, at, key) : encodeUtf16(text, bytes, at, key);
}

// raw/write.js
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
function writeZigzag(writer, at, value, key) {
  return writeVarint(writer, at, (value << 1 ^ value >> 31) >>> 0, key);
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
    writer.view.setInt8(at, length);
  else if (size === 2)
    writer.view.setInt16(at, length, little);
  else
    writer.view.setInt32(at, length, little);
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
function wrongLength(length, expected, key) {
  return failure("out-of-range", `expected a length of exactly ${expected}, got ${length}`, key);
}
function expectCount(length, count, field, key) {
  if (length !== Number(count))
    throw failure("out-of-range", `the length is ${length}, but ${field} is ${count}`, key);
}
function emptyElement(key, offset) {
  return failure("malformed", "an element of an array takes no bytes", key, offset);
}
function writeTrailingText(writer, at, text, encoding, key) {
  if (at + text.length * 3 > writer.limit)
    at = reserve(writer, at, textSize(text, encoding, key), key);
  return at + encodeText(text, encoding, writer.bytes, at, key);
}
function writePrefixedText(writer, at, text, encoding, prefix, little, key) {
  const length = text.length;
  const start = at + prefixSize(prefix, length);
  if (length < 32 && encoding !== "utf16le" && start + length <= writer.limit && copyAscii(text, writer.bytes, start)) {
    if (prefix === "u16")
      writer.view.setInt16(at, length, little);
    else if (prefix === "u32")
      writer.view.setInt32(at, length, little);
    else
      writer.bytes[at] = length;
    return start + length;
  }
  return writeAnyPrefixedText(writer, at, text, encoding, prefix, little, key);
}
function writeAnyPrefixedText(writer, at, text, encoding, prefix, little, key) {
  if (at + 5 + text.length * 3 > writer.limit) {
    const size2 = textSize(text, encoding, key);
    at = reserve(writer, at, prefixSize(prefix, size2) + size2, key);
  }
  const guess = prefixSize(prefix, text.length);
  const size = encodeText(text, encoding, writer.bytes, at + guess, key);
  const header = prefixSize(prefix, size);
  if (header > guess)
    writer.bytes.copyWithin(at + header, at + guess, at + guess + size);
  return writePrefix(writer, at, size, prefix, little, key) + size;
}
function writeZeros(writer, at, count, key) {
  at = reserve(writer, at, count, key);
  const bytes = writer.bytes;
  for (const end = at + count; at < end; at++)
    bytes[at] = 0;
  return at;
}
function refuseNul(text, key) {
  if (text.includes("\0"))
    throw failure("malformed", "a CString cannot hold a NUL", key);
}
var LONGEST_CSTRING_BY_LOOP = 64;
function writeCString(writer, at, text, encoding, key) {
  const { length } = text;
  if (length <= LONGEST_CSTRING_BY_LOOP && encoding !== "utf16le" && at + length < writer.limit) {
    const { bytes } = writer;
    let all = 0;
    for (let index = 0; index < length; index++) {
      const unit = text.charCodeAt(index);
      all |= unit | unit - 1;
      bytes[at + index] = unit;
    }
    bytes[at + length] = 0;
    if (all >>> 7 === 0)
      return at + length + 1;
  }
  return writeAnyCString(writer, at, text, encoding, key);
}
function writeAnyCString(writer, at, text, encoding, key) {
  refuseNul(text, key);
  return writeZeros(writer, writeTrailingText(writer, at, text, encoding, key), encoding === "utf16le" ? 2 : 1, key);
}
function writeFixedText(writer, at, text, encoding, size, key) {
  if (text.endsWith("\0"))
    throw failure("malformed", "a closing NUL would be read back as padding", key);
  const used = textSize(text, encoding, key);
  if (used > size)
    throw failure("out-of-range", `text of ${used} bytes does not fit a Fixed size of ${size}`, key);
  return writeZeros(writer, writeTrailingText(writer, at, text, encoding, key), size - used, key);
}

// raw/frames.js
function prefixOverflow(length, add, prefix, key) {
  const added = add === 0 ? "" : `, ${add < 0 ? "less" : "plus"} ${Math.abs(add)},`;
  return failure("out-of-range", `a length of ${length}${added} does not fit its ${prefix} prefix`, key);
}
function endFrame(writer, end, start, prefix, add, little, key) {
  const length = end - writer.start - start;
  const value = length + add;
  const [size, least, greatest] = PREFIXES[prefix];
  if (value < least || value > greatest)
    throw prefixOverflow(length, add, prefix, key);
  if (size > 0) {
    const at = writer.start + start - size;
    for (let index = 0; index < size; index++)
      writer.bytes[at + index] = value >> 8 * (little ? index : size - 1 - index);
    return end;
  }
  const unsigned = prefix === "varint" ? value : (value << 1 ^ value >> 31) >>> 0;
  const extra = varintSize(unsigned) - 1;
  if (extra > 0) {
    end = reserve(writer, end, extra, key);
    writer.bytes.copyWithin(end - length + extra, end - length, end);
  }
  writeVarint(writer, end - length - 1, unsigned);
  return end + extra;
}
function paddingOf(size, multiple) {
  return (multiple - size % multiple) % multiple;
}
function writePadding(writer, at, start, multiple, key) {
  return writeZeros(writer, at, paddingOf(at - writer.start - start, multiple), key);
}

// raw/options.js
var PREFIX_CHOICES = ["u8", "u16", "u24", "u32", "i16", "i32", "varint", "zigzag"];
var LAYOUT_CHOICES = {
  endian: ["little", "big"],
  length: PREFIX_CHOICES,
  text: ["utf8", "utf16le", "latin1"],
  frame: PREFIX_CHOICES,
  number: ["u8", "i8", "u16", "i16", "u32", "i32", "f32", "f64", "varint", "zigzag"]
};
var LAYOUT_OPTIONS = [
  "endian",
  "length",
  "text",
  "frame",
  "number",
  "custom",
  "checksums"
];
function hasFunctions({ custom, checksums }) {
  return [custom, checksums].some((names) => Object.keys(names ?? {}).length > 0);
}
function layoutId(options) {
  const { endian, length, text, frame, number } = options;
  const id = `${endian} length:${length ?? "none"} text:${text ?? "utf8"} frame:${frame ?? "none"}`;
  const isBasic = !number && !hasFunctions(options) && isBasicPrefix(length ?? "u8") && isBasicPrefix(frame ?? "u8");
  return isBasic ? id : `${id} number:${number ?? "none"}${hasFunctions(options) ? " with functions" : ""}`;
}

// layout.js
function checkChoices(options) {
  const given = { endian: void 0, ...options };
  for (const [name, value] of Object.entries(given)) {
    if (!LAYOUT_OPTIONS.includes(name))
      throw mismatch(name, `a layout option (${LAYOUT_OPTIONS.join(", ")})`, name);
    const choices = LAYOUT_CHOICES[name];
    if (choices && !choices.includes(value) && (value !== void 0 || name === "endian")) {
      throw mismatch(value, choices.join(" or "), name);
    }
  }
}
function tableOf(option, table = {}, expected, functionsOf) {
  if (typeof table !== "object" || table === null)
    throw mismatch(table, "an object", option);
  const entries = Object.entries(table);
  for (const [name, entry] of entries) {
    if (!entry || functionsOf(entry).some((each) => typeof each !== "function"))
      throw under(mismatch(entry, expected, name), option);
  }
  return Object.fromEntries(entries);
}
function functionsIn({ custom, checksums }) {
  const pairOf = ({ write, read }) => [write, read];
  return {
    custom: tableOf("custom", custom, "the functions write and read", pairOf),
    checksums: tableOf("checksums", checksums, "a function", (checksum) => [checksum])
  };
}
function layout(options) {
  checkChoices(options);
  const functions = functionsIn(options);
  const { frame } = options;
  const little = options.endian === "little";
  const header = frame ? PREFIXES[frame][0] || 1 : 0;
  const writePacket2 = (writer, list, values) => {
    const start = frame ? reserve(writer, writer.start, header) + header : writer.start;
    const end = list.write(writer, start, values, 0, values.length, 0, functions);
    return frame ? endFrame(writer, end, header, frame, 0, little) : end;
  };
  return {
    pack: packer(layoutId(options), writePacket2),
    packInto: intoPacker(layoutId(options), writePacket2),
    unpack: placeholder("unpack", functions),
    unpackFrom: placeholder("unpackFrom", functions),
    codec: placeholder("codec", functions)
  };
}

// ranges.js
var INTEGER_RANGES = {
  u8: [0, 255],
  i8: [-128, 127],
  u16: [0, 65535],
  i16: [-32768, 32767],
  u32: [0, 4294967295],
  i32: [-2147483648, 2147483647],
  varint: [0, 4294967295],
  zigzag: [-2147483648, 2147483647]
};
function fitsF32(value) {
  return Number.isFinite(Math.fround(value)) || !Number.isFinite(value);
}
function fitsU64(value) {
  return BigInt.asUintN(64, value) === value;
}
function fitsI64(value) {
  return BigInt.asIntN(64, value) === value;
}
function fitsWidth(value, width) {
  if (width === "u64")
    return typeof value === "bigint" && fitsU64(value);
  if (width === "i64")
    return typeof value === "bigint" && fitsI64(value);
  if (typeof value !== "number")
    return false;
  if (width === "f64")
    return true;
  if (width === "f32")
    return fitsF32(value);
  const [least, greatest] = INTEGER_RANGES[width];
  return Number.isInteger(value) && value >= least && value <= greatest;
}

// msgpack/write.js
function writeTagged(writer, at, tag, value, size, key) {
  at = reserve(writer, at, 1 + size, key);
  const bytes = writer.bytes;
  bytes[at] = tag;
  for (let index = size; index > 0; index--, value >>= 8)
    bytes[at + index] = value;
  return at + 1 + size;
}
function writeHeader(writer, at, smallTag, firstTag, count) {
  if (count < 16)
    return writeTagged(writer, at, smallTag | count, 0, 0);
  return count < 65536 ? writeTagged(writer, at, firstTag, count, 2) : writeTagged(writer, at, firstTag + 1, count, 4);
}
function writeArrayHeader(writer, at, count) {
  if (count >= 16 || at >= writer.limit)
    return writeHeader(writer, at, 144, 220, count);
  writer.bytes[at] = 144 | count;
  return at + 1;
}
function writeMapHeader(writer, at, count) {
  return writeHeader(writer, at, 128, 222, count);
}
function writeBigint(writer, at, value, key) {
  const signed = fitsI64(value);
  if (!signed && !fitsU64(value))
    throw mismatch(value, "a bigint of at most 64 bits", key, "bigint");
  at = reserve(writer, at, 9, key);
  writer.view.setInt8(at, signed ? 211 : 207);
  writer.view.setBigUint64(at + 1, value);
  return at + 9;
}
function stringHeaderSize(size) {
  return size < 32 ? 1 : size < 256 ? 2 : size < 65536 ? 3 : 5;
}
function writeString(writer, at, text, key) {
  const length = text.length;
  if (at + 5 + length * 3 > writer.limit)
    at = reserveString(writer, at, text, key);
  const bytes = writer.bytes;
  const start = at + stringHeaderSize(length);
  const size = encodeUtf8(text, bytes, start, key);
  if (size >= 32)
    return closeLongString(bytes, at, start, size);
  bytes[at] = 160 | size;
  return start + size;
}
function reserveString(writer, at, text, key) {
  const size = writer.origin < 0 && text.length < 4096 ? text.length * 3 : utf8Size(text, key);
  return reserve(writer, at, stringHeaderSize(size) + size, key);
}
function closeLongString(bytes, at, start, size) {
  const body = at + stringHeaderSize(size);
  if (body > start)
    bytes.copyWithin(body, start, start + size);
  bytes[at] = 217 + (body - at - 1 >> 1);
  for (let index = body - 1, rest = size; index > at; index--, rest >>= 8)
    bytes[index] = rest;
  return body + size;
}
function writeBytes(writer, at, value, key) {
  const size = value.length;
  if (size > 4294967295)
    throw failure("out-of-range", "more bytes than MessagePack can count", key);
  const step = size < 256 ? 0 : size < 65536 ? 1 : 2;
  return copyBytes(writer, writeTagged(writer, at, 196 + step, size, 1 << step, key), value, key);
}
function writeDate(writer, at, value, key) {
  const time = value.getTime();
  if (Number.isNaN(time))
    throw failure("malformed", "invalid date", key);
  const seconds = Math.floor(time / 1e3);
  const nanoseconds = (time - seconds * 1e3) * 1e6;
  const high = Math.floor(seconds / 4294967296);
  const size = high === 0 && nanoseconds === 0 ? 6 : high >= 0 && high < 4 ? 10 : 15;
  at = reserve(writer, at, size, key);
  const view = writer.view;
  if (size === 6) {
    view.setInt16(at, 55039);
  } else if (size === 10) {
    view.setInt16(at, 55295);
    view.setInt32(at + 2, nanoseconds * 4 + high | 0);
  } else {
    view.setInt32(at, 3339517696 | 0);
    view.setInt32(at + 3, nanoseconds);
    view.setInt32(at + 7, high);
  }
  view.setInt32(at + size - 4, seconds | 0);
  return at + size;
}

// operations.js
var writePacket = (writer, list, values) => list.write(writer, writeArrayHeader(writer, writer.start, values.length), values, 0, values.length, 0);
var pack = /* @__PURE__ */ packer("msgpack", writePacket);
var packInto = /* @__PURE__ */ intoPacker("msgpack", writePacket);
var unpack = /* @__PURE__ */ placeholder("unpack");
var unpackFrom = /* @__PURE__ */ placeholder("unpackFrom");
var codec = /* @__PURE__ */ placeholder("codec");
var tagsOf = /* @__PURE__ */ placeholder("tagsOf");
var is = /* @__PURE__ */ placeholder("is");
var cast = /* @__PURE__ */ placeholder("cast");
var parse = /* @__PURE__ */ placeholder("parse");

// overload.js
function handlerKey(index) {
  return `v1Handler${index}`;
}
function overload(...handlers) {
  const set = () => {
    throw notTransformed("an overload set");
  };
  const members = {
    each: (list, values, ...extra) => {
      expectList(list, "overload", "each");
      const results = [];
      list.write({ set, extra, results }, 0, values, 0, values.length, 0);
      return results;
    }
  };
  handlers.forEach((handler, index) => {
    if (typeof handler !== "function")
      throw mismatch(handler, "a function", index);
    members[handlerKey(index)] = handler;
  });
  return Object.assign(set, members);
}

// widths.js
function checked(value, width, kind) {
  if (!fitsWidth(value, width))
    throw mismatch(value, width, void 0, kind);
  return value;
}
function u8(value) {
  return checked(value, "u8", "number");
}
function i8(value) {
  return checked(value, "i8", "number");
}
function u16(value) {
  return checked(value, "u16", "number");
}
function i16(value) {
  return checked(value, "i16", "number");
}
function u32(value) {
  return checked(value, "u32", "number");
}
function i32(value) {
  return checked(value, "i32", "number");
}
function f32(value) {
  return checked(value, "f32", "number");
}
function f64(value) {
  return checked(value, "f64", "number");
}
function u64(value) {
  return checked(value, "u64", "bigint");
}
function i64(value) {
  return checked(value, "i64", "bigint");
}
function varint(value) {
  return checked(value, "varint", "number");
}
function zigzag(value) {
  return checked(value, "zigzag", "number");
}

// internal-v1.js
var internal_v1_exports = {};
__export(internal_v1_exports, {
  List: () => List,
  begin: () => begin,
  beginInto: () => beginInto,
  bestMember: () => bestMember,
  checkOffset: () => checkOffset,
  closeAtEnd: () => closeAtEnd,
  closeFrame: () => closeFrame,
  closeReader: () => closeReader,
  codecPerLayout: () => codecPerLayout,
  commonTags: () => commonTags,
  constantList: () => constantList,
  copyBytes: () => copyBytes,
  countFrom: () => countFrom,
  cutShort: () => cutShort,
  damaged: () => damaged,
  delegate: () => delegate,
  delegated: () => delegated,
  emptyElement: () => emptyElement,
  endFrame: () => endFrame,
  enterFrame: () => enterFrame,
  entryEnd: () => entryEnd,
  entryKey: () => entryKey,
  exactBigint: () => exactBigint,
  exactNumber: () => exactNumber,
  expectClosed: () => expectClosed,
  expectCodec: () => expectCodec,
  expectCount: () => expectCount,
  expectElements: () => expectElements,
  expectList: () => expectList,
  expectsList: () => expectsList,
  fillArgument: () => fillArgument,
  findElement: () => findElement,
  finish: () => finish,
  finishInto: () => finishInto,
  fitsF32: () => fitsF32,
  fitsI64: () => fitsI64,
  fitsU64: () => fitsU64,
  grow: () => grow,
  hasOwn: () => hasOwn,
  impossibleLength: () => impossibleLength,
  insertChosen: () => insertChosen,
  insertList: () => insertList,
  isArray: () => isArray,
  isBlank: () => isBlank,
  isBlock: () => isBlock,
  isBoolean: () => isBoolean,
  isBuffer: () => isBuffer,
  isBytes: () => isBytes,
  isDate: () => isDate,
  isMap: () => isMap,
  isRecord: () => isRecord,
  isSet: () => isSet,
  isTypedArray: () => isTypedArray,
  joinLists: () => joinLists,
  keysOf: () => keysOf,
  leaveFrame: () => leaveFrame,
  listOf: () => listOf,
  makeCodec: () => makeCodec,
  matchedMember: () => matchedMember,
  matchesTemplate: () => matchesTemplate,
  methodOf: () => methodOf,
  methodsOf: () => methodsOf,
  mismatch: () => mismatch,
  miss: () => miss,
  missAt: () => missAt,
  missCount: () => missCount,
  missDate: () => missDate,
  missDepth: () => missDepth,
  missKey: () => missKey,
  missingCodec: () => missingCodec,
  missingKey: () => missingKey,
  newMap: () => newMap,
  newSet: () => newSet,
  newTypedArray: () => newTypedArray,
  numberAt: () => numberAt,
  numberEnd: () => numberEnd,
  openFrame: () => openFrame,
  openReader: () => openReader,
  ownValue: () => ownValue,
  paddingOf: () => paddingOf,
  parseBigint: () => parseBigint,
  parseBoolean: () => parseBoolean,
  parseDate: () => parseDate,
  parseNumber: () => parseNumber,
  passCString: () => passCString,
  passCustom: () => passCustom,
  passVarint: () => passVarint,
  peekCount: () => peekCount,
  peekFamily: () => peekFamily,
  peekMember: () => peekMember,
  plainConstructor: () => plainConstructor,
  preallocated: () => preallocated,
  prefixOverflow: () => prefixOverflow,
  putNumber: () => putNumber,
  readArrayHeader: () => readArrayHeader,
  readBestMember: () => readBestMember,
  readBigint: () => readBigint,
  readBoolean: () => readBoolean,
  readBytes: () => readBytes,
  readDate: () => readDate,
  readKey: () => readKey,
  readMapHeader: () => readMapHeader,
  readNil: () => readNil,
  readNullOrUndefined: () => readNullOrUndefined,
  readNumber: () => readNumber,
  readNumeric: () => readNumeric,
  readRecordKey: () => readRecordKey,
  readString: () => readString,
  readTupleHeader: () => readTupleHeader,
  readWidth: () => readWidth,
  readingWith: () => readingWith,
  refuseNul: () => refuseNul,
  rejected: () => rejected,
  remaining: () => remaining,
  repeated: () => repeated,
  resized: () => resized,
  roomForNumbers: () => roomForNumbers,
  setOwn: () => setOwn,
  shortList: () => shortList,
  skipUnknown: () => skipUnknown,
  splitLine: () => splitLine,
  spreadTags: () => spreadTags,
  stringAt: () => stringAt,
  stringEnd: () => stringEnd,
  tagsFor: () => tagsFor,
  take: () => take,
  takeBlock: () => takeBlock,
  takeBoolean: () => takeBoolean,
  takeBytes: () => takeBytes,
  takeCString: () => takeCString,
  takeCharArray: () => takeCharArray,
  takeChecksum: () => takeChecksum,
  takeCustom: () => takeCustom,
  takeFixedText: () => takeFixedText,
  takeList: () => takeList,
  takePrefix: () => takePrefix,
  takeText: () => takeText,
  takeVarint: () => takeVarint,
  takeVarint64: () => takeVarint64,
  takeWideZigzag: () => takeWideZigzag,
  takeWidth: () => takeWidth,
  takeZigzag: () => takeZigzag,
  takeZigzag64: () => takeZigzag64,
  textSize: () => textSize,
  toBigint: () => toBigint,
  toBoolean: () => toBoolean,
  toBuffer: () => toBuffer,
  toBytes: () => toBytes,
  toFloat32: () => toFloat32,
  toFloat64: () => toFloat64,
  tooDeep: () => tooDeep,
  under: () => under,
  unexpected: () => unexpected,
  valueList: () => valueList,
  viewOf: () => viewOf,
  withList: () => withList,
  writeArrayHeader: () => writeArrayHeader,
  writeBigint: () => writeBigint,
  writeBlock: () => writeBlock,
  writeBytes: () => writeBytes,
  writeCString: () => writeCString,
  writeChecksum: () => writeChecksum,
  writeCustom: () => writeCustom,
  writeDate: () => writeDate,
  writeFixedText: () => writeFixedText,
  writeMapHeader: () => writeMapHeader,
  writeNumber: () => writeNumber,
  writePadding: () => writePadding,
  writePrefix: () => writePrefix,
  writePrefixedText: () => writePrefixedText,
  writeString: () => writeString,
  writeTrailingText: () => writeTrailingText,
  writeVarint: () => writeVarint,
  writeVarint64: () => writeVarint64,
  writeZeros: () => writeZeros,
  writeZigzag: () => writeZigzag,
  writeZigzag64: () => writeZigzag64,
  wrongCount: () => wrongCount,
  wrongLength: () => wrongLength
});

// binary.js
var scratch = /* @__PURE__ */ new DataView(/* @__PURE__ */ new ArrayBuffer(8));
var words = /* @__PURE__ */ new Int32Array(2);
var asFloat32 = /* @__PURE__ */ (() => new Float32Array(words.buffer))();
var asFloat64 = /* @__PURE__ */ (() => new Float64Array(words.buffer))();
var HIGH_WORD = /* @__PURE__ */ (() => new Uint8Array(Uint16Array.of(1).buffer)[0])();
function uint16Big(bytes, at) {
  return bytes[at] << 8 | bytes[at + 1];
}
function uint16Little(bytes, at) {
  return bytes[at] | bytes[at + 1] << 8;
}
function int32Big(bytes, at) {
  return bytes[at] << 24 | bytes[at + 1] << 16 | bytes[at + 2] << 8 | bytes[at + 3];
}
function int32Little(bytes, at) {
  return bytes[at] | bytes[at + 1] << 8 | bytes[at + 2] << 16 | bytes[at + 3] << 24;
}
var BOOLEANS = [false, true];
function toBoolean(byte) {
  return BOOLEANS[byte & 1];
}
function toFloat32(bits) {
  words[0] = bits;
  return asFloat32[0];
}
function toFloat64(high, low) {
  words[HIGH_WORD] = high;
  words[1 - HIGH_WORD] = low;
  return asFloat64[0];
}
function toBigint(high, low, signed) {
  scratch.setInt32(0, low, true);
  scratch.setInt32(4, high, true);
  return signed ? scratch.getBigInt64(0, true) : scratch.getBigUint64(0, true);
}

// check.js
function miss(value, expected, rangedKind) {
  return { depth: 0, toError: () => mismatch(value, expected, void 0, rangedKind) };
}
function missCount(count, least, most) {
  return { depth: 0, toError: () => wrongCount(count, least, most) };
}
function missKey() {
  return { depth: 0, toError: () => new VariadicError("wrong-type", "a required key is missing") };
}
function missDepth() {
  return { depth: 0, toError: tooDeep };
}
function missDate() {
  return { depth: 0, toError: () => new VariadicError("malformed", "invalid date") };
}
function missAt(key, inner) {
  return { depth: inner.depth + 1, toError: () => under(inner.toError(), key) };
}
var matches;
function rank(verdict) {
  return typeof verdict === "number" ? verdict : -1 / (verdict.depth + 1);
}
function bestMember(value, union, checks, depth) {
  const outer = matches;
  let best = outer?.get(union)?.get(value);
  if (best)
    return best;
  matches ??= /* @__PURE__ */ new Map();
  try {
    for (let member = 0; member < checks.length; member++) {
      const verdict = checks[member](value, depth);
      if (!best || rank(verdict) > rank(best.verdict))
        best = { member, verdict };
    }
  } finally {
    matches = outer;
  }
  outer?.set(union, (outer.get(union) ?? /* @__PURE__ */ new Map()).set(value, best));
  return best;
}
function matchedMember({ member, verdict }, key) {
  if (typeof verdict !== "number")
    throw under(verdict.toError(), key);
  return member;
}

// containers.js
var LONGEST_PREALLOCATED = 1048576;
function preallocated(count) {
  return Math.min(count, LONGEST_PREALLOCATED);
}
var List = Array;
function listOf(...values) {
  return values;
}
function shortList(count) {
  return Array(Math.min(count, 16));
}
function plainConstructor(constructor) {
  constructor.prototype = Object.prototype;
  return constructor;
}
function newTypedArray(name, from) {
  return new globalThis[name](from);
}
function newMap() {
  return /* @__PURE__ */ new Map();
}
function newSet() {
  return /* @__PURE__ */ new Set();
}
var keysOf = Object.keys;
function hasOwn(object, key) {
  return Object.prototype.hasOwnProperty.call(object, key);
}
function ownValue(object, key) {
  return hasOwn(object, key) ? object[key] : void 0;
}
function setOwn(object, key, value) {
  if (key !== "__proto__")
    object[key] = value;
  else
    Object.defineProperty(object, key, { value, writable: true, enumerable: true, configurable: true });
}
function entryKey(key, index) {
  return typeof key === "string" || typeof key === "number" ? key : index;
}
function copyOf(bytes, start, size) {
  if (size <= 64) {
    const copy2 = new Uint8Array(size);
    for (let index = 0; index < size; index++)
      copy2[index] = bytes[start + index];
    return copy2;
  }
  return new Uint8Array(new Uint8Array(bytes.buffer, bytes.byteOffset + start, size));
}
function isBuffer(value) {
  return host.Buffer?.isBuffer(value) === true;
}
function toBuffer(bytes, key) {
  if (!host.Buffer)
    throw failure("wrong-type", "this host has no Buffer; read a Uint8Array instead", key);
  return host.Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
}
function repeated(key, offset) {
  return failure("malformed", "this key or member occurs twice", key, offset);
}
function resized() {
  return failure("malformed", "the collection changed size while it was being packed");
}

// declared-list.js
function takeList(values, target, name) {
  return typeof values[0] === "object" ? takeIfList(values, target, name) : void 0;
}
function takeIfList(values, target, name) {
  const first = values[0];
  if (first === null || !isList(first))
    return void 0;
  expectList(first, target, name);
  return values.shift();
}
function isList(value) {
  return "typedVariadics1" in value && typeof value.write === "function";
}
function tagsFor(list, values) {
  const isAbsent = (tag, index) => (values[index] === void 0 || values[index] === null) && tag !== String(values[index]);
  return list.tags(values.length).map((tag, index) => isAbsent(tag, index) ? "union" : tag);
}
function insertChosen(choose, position, keyPosition, args) {
  return insertList(choose(args.slice(position), args[keyPosition]), position, args);
}
var GUARD = /([\w$]+),\s*\.\.\.[^]*?(\(\1,\s*(["'`](msgpack|overload|(big|little) length:[^"'`]*)["'`],|[\w$]+,\s*["'`]pack(Into)?["'`]\))|\.typedVariadics1\b)/;
var guarded = /* @__PURE__ */ new WeakMap();
function expectsList(callee, position) {
  if (typeof callee !== "function")
    return false;
  let known = guarded.get(callee);
  if (known === void 0) {
    const text = Function.prototype.toString.call(callee);
    known = text.includes("[native code]") && /^bound /.test(callee.name) ? "bound" : GUARD.test(text);
    guarded.set(callee, known);
  }
  return known === "bound" ? callee.length === position + 1 : known;
}
function withList(callee, self, choose, position, keyPosition) {
  return (...args) => Reflect.apply(callee, self, insertChosen(choose, position, keyPosition, args));
}
function methodOf(callee, self, choose, position, keyPosition) {
  if (expectsList(callee, position))
    return withList(callee, self, choose, position, keyPosition);
  return typeof callee === "function" ? Function.prototype.bind.call(callee, self) : callee;
}
function methodsOf(self, choose, position, keyPosition) {
  const get = (_, key) => methodOf(self[key], self, choose, position, keyPosition);
  return self === void 0 || self === null ? self : new Proxy({}, { get });
}

// reader.js
function toBytes(input, key = "bytes") {
  return input instanceof Uint8Array ? input : otherBytes(input, key);
}
function otherBytes(input, key) {
  if (isBytes(input))
    return input;
  if (!isArrayBuffer(input))
    throw mismatch(input, "a Uint8Array or an ArrayBuffer", key);
  return input.byteLength === 0 ? new Uint8Array(0) : new Uint8Array(input);
}
var NO_BYTES = /* @__PURE__ */ new Uint8Array();
function createReader() {
  return {
    bytes: NO_BYTES,
    view: void 0,
    at: 0,
    end: 0,
    framed: false,
    wanted: 0,
    skipped: 0,
    attempts: void 0
  };
}
var shared2 = /* @__PURE__ */ createReader();
var LONGEST_SHARED = 65536;
function openReader(input, at) {
  const bytes = toBytes(input);
  const reader = bytes.length <= LONGEST_SHARED ? shared2 : createReader();
  reader.bytes = bytes;
  reader.view = reader.attempts = void 0;
  reader.at = at;
  reader.end = bytes.length;
  reader.framed = false;
  reader.skipped = 0;
  return reader;
}
function closeReader(reader) {
  reader.bytes = NO_BYTES;
  reader.view = void 0;
  return reader.at;
}
function closeAtEnd(reader) {
  const left = reader.bytes.length - closeReader(reader);
  if (left > 0)
    throw leftOver(left, reader.at);
}
function leftOver(count, offset) {
  return failure("malformed", `${count} bytes are left over; read a stream with decodeStream or unpackFrom`, void 0, offset);
}
function cutShort(reader, size, key) {
  const missing = (reader.wanted = reader.at + size) - reader.end;
  return reader.framed ? failure("malformed", `the value runs at least ${missing} bytes past its frame`, key, reader.at) : failure("truncated", `at least ${missing} more bytes are needed`, key, reader.at);
}
function take(reader, size, key) {
  const at = reader.at;
  if (at + size > reader.end)
    throw cutShort(reader, size, key);
  reader.at = at + size;
  return at;
}
var LONGEST_COPIED = 1024;
var copy = /* @__PURE__ */ new Uint8Array(LONGEST_COPIED);
var copyView = /* @__PURE__ */ (() => new DataView(copy.buffer))();
var LARGEST_REMEMBERED2 = 1048576;
var last2;
function createView(bytes) {
  const length = bytes.length;
  if (length <= LONGEST_COPIED) {
    if (length > 0)
      copy.set(bytes);
    return copyView;
  }
  if (last2?.bytes === bytes && last2.length === length)
    return last2.view;
  const buffer = bytes.buffer;
  const view = new DataView(buffer, bytes.byteOffset, length);
  last2 = buffer.byteLength <= LARGEST_REMEMBERED2 ? { bytes, length, view } : void 0;
  return view;
}
function viewOf(reader) {
  return reader.view ??= createView(reader.bytes);
}

// msgpack/families.js
function startsUndefined({ bytes, at }) {
  return bytes[at] === 212 && !bytes[at + 1] && !bytes[at + 2];
}
function unusedTag(key, offset) {
  return failure("malformed", "0xc1 is no MessagePack tag", key, offset);
}
function peekFamily(reader, key) {
  if (reader.at >= reader.end)
    throw cutShort(reader, 1, key);
  const tag = reader.bytes[reader.at];
  if (tag < 128 || tag >= 224)
    return "number";
  if (tag < 192)
    return tag < 144 ? "map" : tag < 160 ? "array" : "string";
  if (tag === 193)
    throw unusedTag(key, reader.at);
  if (tag < 202)
    return tag === 192 ? "nil" : tag < 196 ? "boolean" : tag < 199 ? "bytes" : "extension";
  if (tag < 217)
    return tag < 212 ? "number" : startsUndefined(reader) ? "nil" : "extension";
  return tag < 220 ? "string" : tag < 222 ? "array" : "map";
}
function causeOf({ bytes, at }, expected, family) {
  if (family === "bytes" && /array|\[/i.test(expected))
    return ", which is how other libraries write a typed array; read a Uint8Array and view its buffer, or have the peer send Array.from(it)";
  const isRecord2 = (bytes[at] === 212 || bytes[at] === 213) && bytes[at + 1] === 114;
  return isRecord2 ? ", which is a record of msgpackr; have the peer set useRecords: false" : "";
}
function unexpected(reader, expected, key) {
  const family = peekFamily(reader, key);
  return failure("wrong-type", `expected ${expected}, got ${family}${causeOf(reader, expected, family)}`, key, reader.at);
}
function readLength(reader, size, key) {
  const { bytes, at } = reader;
  if (at + 1 + size > reader.end)
    throw cutShort(reader, 1 + size, key);
  reader.at = at + 1 + size;
  return size === 1 ? bytes[at + 1] : size === 2 ? uint16Big(bytes, at + 1) : int32Big(bytes, at + 1) >>> 0;
}
function expectBody(reader, start, size, key) {
  if (reader.at + size <= reader.end)
    return;
  const header = reader.at - start;
  reader.at = start;
  throw cutShort(reader, header + size, key);
}

// msgpack/measure.js
var HEAD_SIZES = [1, 0, 1, 1, 2, 3, 5, 3, 4, 6, 5, 9, 2, 3, 5, 9, 2, 3, 5, 9, 3, 4, 6, 10, 18, 2, 3, 5, 3, 5, 3, 5];
var LENGTH_SIZES = [0, 0, 0, 0, 1, 2, 4, 1, 2, 4, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 1, 2, 4, 2, 4, 2, 4];
var MessagePackMeasure = class {
  isCheap = true;
  passed = 0;
  awaited = 1;
  sizeOf(bytes, start) {
    const end = bytes.length;
    let at = start + this.passed;
    let awaited = this.awaited;
    for (; awaited > 0 && at < end; awaited--) {
      const tag = bytes[at];
      if (tag < 192 || tag >= 224) {
        at++;
        if (tag >> 5 === 5)
          at += tag - 160;
        else if (tag >> 5 === 4)
          awaited += tag < 144 ? (tag - 128) * 2 : tag - 144;
        continue;
      }
      const lengthSize = LENGTH_SIZES[tag - 192];
      if (lengthSize > 0) {
        if (at + lengthSize >= end)
          break;
        const length = lengthSize === 1 ? bytes[at + 1] : lengthSize === 2 ? uint16Big(bytes, at + 1) : int32Big(bytes, at + 1) >>> 0;
        if (tag < 220)
          at += length;
        else
          awaited += tag < 222 ? length : length * 2;
      } else if (tag === 193) {
        throw unusedTag(void 0, at - start);
      }
      at += HEAD_SIZES[tag - 192];
    }
    const isWhole = awaited === 0 && at <= end;
    this.passed = isWhole ? 0 : at - start;
    this.awaited = isWhole ? 1 : awaited;
    return isWhole ? at - start : Math.max(at + awaited, end + 1) - start;
  }
};

// stream/chunks.js
async function* readAll(stream) {
  const reader = stream.getReader();
  try {
    for (let step = await reader.read(); !step.done; step = await reader.read())
      yield step.value;
  } finally {
    await reader.cancel().finally(() => reader.releaseLock());
  }
}
function iterableOf(chunks) {
  if (typeof chunks === "object" && chunks !== null && !ArrayBuffer.isView(chunks)) {
    if (Symbol.asyncIterator in chunks || Symbol.iterator in chunks)
      return chunks;
    if (typeof chunks.getReader === "function")
      return readAll(chunks);
  }
  throw mismatch(chunks, "an iterable, an async iterable or a ReadableStream of chunks, such as [bytes]", "chunks");
}

// stream/packets.js
var NO_PACKET = /* @__PURE__ */ Symbol();
var LARGEST_KEPT_STORE = 1048576;
var GREATEST_GROWTH = 8;
function moved(error, distance) {
  if (!(error instanceof VariadicError) || error.offset === void 0)
    return error;
  return new VariadicError(error.code, reasonOf(error), error.path, error.offset + distance);
}
var Packets = class {
  read;
  measure;
  maxSize;
  reader = createReader();
  bytes = NO_BYTES;
  view;
  /** Where the next packet starts in `bytes`, and where those start in the stream. */
  start = 0;
  origin = 0;
  /** Holds the first `held` bytes of a packet that has at least `needed`. */
  store = NO_BYTES;
  held = 0;
  needed = 0;
  constructor(read, measure, maxSize) {
    this.read = read;
    this.measure = measure;
    this.maxSize = maxSize;
  }
  add(chunk) {
    if (this.held === 0)
      return this.open(chunk);
    this.hold(chunk);
    if (this.held < this.needed)
      return;
    this.open(this.store.subarray(0, this.held));
  }
  next() {
    const { bytes, start } = this;
    if (start + Math.max(this.needed, 1) > bytes.length)
      return NO_PACKET;
    try {
      if (!this.measure.isCheap && this.needed === 0) {
        const value = this.attempt();
        if (value !== NO_PACKET)
          return value;
      }
      const size = this.checked(this.measured());
      this.needed = start + size > bytes.length ? size : 0;
      return this.needed > 0 ? NO_PACKET : this.readPacket();
    } catch (error) {
      throw moved(error, this.origin);
    }
  }
  /** After the last packet of a chunk. The source may use the chunk's memory again, so what is left is copied. */
  keepRest() {
    const { bytes, start } = this;
    this.open(NO_BYTES);
    if (bytes.length === 0 || start === 0 && this.held > 0)
      return;
    this.origin += start;
    this.held = 0;
    if (this.store.length > LARGEST_KEPT_STORE)
      this.store = NO_BYTES;
    if (start < bytes.length)
      this.hold(bytes.subarray(start));
  }
  expectEnd() {
    if (this.held === 0)
      return;
    this.open(this.store.subarray(0, this.held));
    try {
      this.readPacket();
      throw failure("truncated", "the stream ends inside a packet", void 0, 0);
    } catch (error) {
      throw moved(error, this.origin);
    }
  }
  open(bytes) {
    this.reader.bytes = this.bytes = bytes;
    this.reader.view = this.view = void 0;
    this.start = 0;
  }
  hold(chunk) {
    const size = this.held + chunk.length;
    if (size > this.store.length) {
      let claimed = this.needed + chunk.length;
      while (claimed > size * GREATEST_GROWTH)
        claimed = Math.ceil(claimed / GREATEST_GROWTH);
      const hoped = Math.max(size * 2, claimed);
      const grown = new Uint8Array(Math.max(size, Math.min(hoped, this.maxSize + chunk.length)));
      grown.set(this.store.subarray(0, this.held));
      this.store = grown;
    }
    this.store.set(chunk, this.held);
    this.held = size;
  }
  readPacket() {
    const { reader, bytes, start } = this;
    reader.view = this.view ??= new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    reader.at = start;
    reader.end = bytes.length;
    reader.framed = false;
    const value = this.read(reader);
    this.checked(reader.at - start);
    this.start = reader.at;
    return value;
  }
  attempt() {
    try {
      return this.readPacket();
    } catch (error) {
      if (error instanceof VariadicError && error.code === "truncated")
        return NO_PACKET;
      throw error;
    }
  }
  measured() {
    try {
      return this.measure.sizeOf(this.bytes, this.start);
    } catch (error) {
      this.attempt();
      throw moved(error, this.start);
    }
  }
  checked(size) {
    if (size <= this.maxSize)
      return size;
    const reason = `a packet has at least ${size} bytes, and maxSize is ${this.maxSize}`;
    throw failure("too-large", reason, void 0, this.start);
  }
};

// stream/decode.js
var DEFAULT_MAX_SIZE = 67108864;
async function* valuesIn(chunks, packets) {
  for await (const chunk of chunks) {
    packets.add(toBytes(chunk, "chunk"));
    for (let value = packets.next(); value !== NO_PACKET; value = packets.next())
      yield value;
    packets.keepRest();
  }
  packets.expectEnd();
}
var Values = class {
  generator;
  packets;
  isAtYield = false;
  waiting = 0;
  constructor(generator, packets) {
    this.generator = generator;
    this.packets = packets;
  }
  [Symbol.asyncIterator]() {
    return this;
  }
  next() {
    if (this.isAtYield) {
      try {
        const value = this.packets.next();
        if (value !== NO_PACKET)
          return Promise.resolve({ value, done: false });
      } catch (error) {
        return this.awaited(this.generator.throw(error));
      }
    }
    return this.awaited(this.generator.next());
  }
  return() {
    return this.awaited(this.generator.return(void 0));
  }
  awaited(step) {
    this.isAtYield = false;
    this.waiting++;
    return step.then((result) => {
      this.isAtYield = --this.waiting === 0 && !result.done;
      return result;
    });
  }
};
function decodeStream(read, measure, chunks, maxSize = DEFAULT_MAX_SIZE) {
  if (typeof maxSize !== "number" || !(maxSize > 0))
    throw mismatch(maxSize, "a size above 0", "maxSize", "number");
  const packets = new Packets(read, measure, maxSize);
  return new Values(valuesIn(iterableOf(chunks), packets), packets);
}

// stream/measure.js
var LayoutMeasure = class {
  pass;
  isCheap = false;
  reader = createReader();
  steps;
  constructor(pass) {
    this.pass = pass;
  }
  sizeOf(bytes, start) {
    const { reader } = this;
    reader.bytes = start === 0 ? bytes : bytes.subarray(start);
    reader.end = reader.bytes.length;
    reader.view = void 0;
    if (!this.steps)
      reader.at = 0;
    const step = (this.steps ??= this.pass(reader)).next();
    if (!step.done)
      return step.value;
    this.steps = void 0;
    return reader.at;
  }
};

// codec.js
function measureFor(pass) {
  if (typeof pass === "string")
    throw failure("wrong-type", pass);
  return pass ? new LayoutMeasure(pass) : new MessagePackMeasure();
}
function makeCodec({ target, check, read, pass, ...members }) {
  const validate = (value) => {
    const verdict = check(value, 1);
    if (typeof verdict === "number")
      return { value };
    const error = verdict.toError();
    return { issues: [{ message: reasonOf(error), path: error.path }] };
  };
  return {
    ...members,
    typedVariadicsCodec1: target,
    decodeStream: (chunks, options) => decodeStream(read, measureFor(pass), chunks, options?.maxSize),
    "~standard": { version: 1, vendor: "typed-variadics", validate }
  };
}
function codecPerLayout(partsFor) {
  const codecs = /* @__PURE__ */ new WeakMap();
  return (functions) => codecs.get(functions) ?? codecs.set(functions, makeCodec(partsFor(functions))).get(functions);
}
function expectCodec(codec2, target, parameter) {
  const own = codec2?.typedVariadicsCodec1 ?? target;
  if (own !== target)
    throw failure("wrong-type", `expected a codec for the layout (${target}), got one for ${own}; pass the layout's own`, parameter);
}
function fillArgument(codec2, position, args) {
  if (args[position] === void 0)
    args[position] = codec2;
  return args;
}
function missingCodec(parameter, owner) {
  throw failure("not-transformed", `this call of ${owner} passed no ${parameter}. The build fills that in where it sees the call with its signature. Elsewhere (a type without that parameter, a choice of functions, any, .call, a factory), pass codec<T>() yourself`);
}

// msgpack/read-number.js
function readNumeric(reader, expected, key) {
  const bytes = reader.bytes;
  const tag = bytes[reader.at];
  if (tag < 128 || tag >= 224) {
    reader.at++;
    return tag << 24 >> 24;
  }
  switch (tag) {
    case 202:
      return toFloat32(int32Big(bytes, take(reader, 5, key) + 1));
    case 204:
      return bytes[take(reader, 2, key) + 1];
    case 205:
      return uint16Big(bytes, take(reader, 3, key) + 1);
    case 206:
      return int32Big(bytes, take(reader, 5, key) + 1) >>> 0;
    case 208:
      return bytes[take(reader, 2, key) + 1] << 24 >> 24;
    case 209:
      return uint16Big(bytes, take(reader, 3, key) + 1) << 16 >> 16;
    case 210:
      return int32Big(bytes, take(reader, 5, key) + 1);
    case 203:
    case 207:
    case 211: {
      const at = take(reader, 9, key);
      const high = int32Big(bytes, at + 1);
      const low = int32Big(bytes, at + 5);
      if (tag === 203)
        return toFloat64(high, low);
      const value = (tag === 207 ? high >>> 0 : high) * 4294967296 + (low >>> 0);
      return Number.isSafeInteger(value) ? value : toBigint(high, low, tag === 211);
    }
    default:
      throw unexpected(reader, expected, key);
  }
}
function exactNumber(value) {
  if (typeof value === "number")
    return value;
  return BigInt(Number(value)) === value ? Number(value) : void 0;
}
function exactBigint(value) {
  if (typeof value === "bigint")
    return value;
  return Number.isInteger(value) && value >= -(2 ** 63) && value < 2 ** 64 ? BigInt(value) : void 0;
}
function readNumber(reader, key) {
  const { bytes, at } = reader;
  if (at + 5 > reader.end)
    return readAnyNumber(reader, key);
  const tag = bytes[at];
  const small = tag << 24 >> 24;
  if (small >= -32) {
    reader.at = at + 1;
    return small;
  }
  const form = tag - 204;
  const bits = int32Big(bytes, at + 1);
  const isLargeU32 = (form | bits & 2147483648) === (2 | 2147483648);
  if (form >>> 0 > 6 || form === 3 || isLargeU32)
    return readAnyNumber(reader, key);
  const size = 1 << (form & 3);
  const unused = 32 - 8 * size;
  reader.at = at + 1 + size;
  return bits >>> unused | bits >> unused & -(form >> 2);
}
function readAnyNumber(reader, key) {
  const start = reader.at;
  const value = readNumeric(reader, "number", key);
  const exact = exactNumber(value);
  if (exact === void 0)
    throw mismatch(value, "a value that a number holds exactly", key, "bigint", start);
  return exact;
}
function readWidth(reader, width, key) {
  const start = reader.at;
  const value = readNumeric(reader, width, key);
  const number = width === "f32" ? Number(value) : exactNumber(value);
  if (!fitsWidth(number, width))
    throw mismatch(value, width, key, typeof value, start);
  return number;
}
function readBigint(reader, width, key) {
  const { bytes, at } = reader;
  const signed = width !== "u64";
  if (bytes[at] === (signed ? 211 : 207)) {
    take(reader, 9, key);
    return toBigint(int32Big(bytes, at + 1), int32Big(bytes, at + 5), signed);
  }
  const value = readNumeric(reader, width, key);
  const exact = exactBigint(value);
  if (exact === void 0 || width !== "bigint" && !fitsWidth(exact, width)) {
    throw mismatch(value, width, key, typeof value, at);
  }
  return exact;
}

// text/code-units.js
var CHUNK_UNITS = 4096;
var units = /* @__PURE__ */ new Uint16Array(CHUNK_UNITS + 1);
var unitBytes = /* @__PURE__ */ (() => new Uint8Array(Uint16Array.of(1).buffer)[0] === 1 ? new Uint8Array(units.buffer) : void 0)();
var fromCodes = String.fromCharCode;
var LONGEST_LISTED = 160;
var lists = [];
function argumentsOf(count) {
  if (count > LONGEST_LISTED)
    return units.subarray(0, count);
  const list = lists[count] ??= Array.from({ length: count }, () => 0);
  for (let index = 0; index < count; index++)
    list[index] = units[index];
  return list;
}
function unitsToString(count) {
  const u = units;
  switch (count) {
    case 0:
      return "";
    case 1:
      return fromCodes(u[0]);
    case 2:
      return fromCodes(u[0], u[1]);
    case 3:
      return fromCodes(u[0], u[1], u[2]);
    case 4:
      return fromCodes(u[0], u[1], u[2], u[3]);
    case 5:
      return fromCodes(u[0], u[1], u[2], u[3], u[4]);
    case 6:
      return fromCodes(u[0], u[1], u[2], u[3], u[4], u[5]);
    case 7:
      return fromCodes(u[0], u[1], u[2], u[3], u[4], u[5], u[6]);
    case 8:
      return fromCodes(u[0], u[1], u[2], u[3], u[4], u[5], u[6], u[7]);
    case 9:
      return fromCodes(u[0], u[1], u[2], u[3], u[4], u[5], u[6], u[7], u[8]);
    case 10:
      return fromCodes(u[0], u[1], u[2], u[3], u[4], u[5], u[6], u[7], u[8], u[9]);
    case 11:
      return fromCodes(u[0], u[1], u[2], u[3], u[4], u[5], u[6], u[7], u[8], u[9], u[10]);
    case 12:
      return fromCodes(u[0], u[1], u[2], u[3], u[4], u[5], u[6], u[7], u[8], u[9], u[10], u[11]);
    case 13:
      return fromCodes(u[0], u[1], u[2], u[3], u[4], u[5], u[6], u[7], u[8], u[9], u[10], u[11], u[12]);
    case 14:
      return fromCodes(u[0], u[1], u[2], u[3], u[4], u[5], u[6], u[7], u[8], u[9], u[10], u[11], u[12], u[13]);
    case 15:
      return fromCodes(u[0], u[1], u[2], u[3], u[4], u[5], u[6], u[7], u[8], u[9], u[10], u[11], u[12], u[13], u[14]);
    case 16:
      return fromCodes(u[0], u[1], u[2], u[3], u[4], u[5], u[6], u[7], u[8], u[9], u[10], u[11], u[12], u[13], u[14], u[15]);
  }
  return nativeBuffer && unitBytes ? nativeBuffer.prototype.ucs2Slice.call(unitBytes, 0, count * 2) : Reflect.apply(fromCodes, void 0, argumentsOf(count));
}

// text/short-ascii.js
var LONGEST_SHORT = 16;
var fromCodes2 = String.fromCharCode;
function shortAscii(bytes, at, size) {
  if (size === 0)
    return "";
  const a = bytes[at];
  if (a > 127)
    return void 0;
  if (size === 1)
    return fromCodes2(a);
  const b = bytes[at + 1];
  if (b > 127)
    return void 0;
  if (size === 2)
    return fromCodes2(a, b);
  const c = bytes[at + 2];
  if (c > 127)
    return void 0;
  if (size === 3)
    return fromCodes2(a, b, c);
  const d = bytes[at + 3];
  if (d > 127)
    return void 0;
  if (size === 4)
    return fromCodes2(a, b, c, d);
  const e = bytes[at + 4];
  if (e > 127)
    return void 0;
  if (size === 5)
    return fromCodes2(a, b, c, d, e);
  const f = bytes[at + 5];
  if (f > 127)
    return void 0;
  if (size === 6)
    return fromCodes2(a, b, c, d, e, f);
  const g = bytes[at + 6];
  if (g > 127)
    return void 0;
  if (size === 7)
    return fromCodes2(a, b, c, d, e, f, g);
  const h = bytes[at + 7];
  if (h > 127)
    return void 0;
  if (size === 8)
    return fromCodes2(a, b, c, d, e, f, g, h);
  const i = bytes[at + 8];
  if (i > 127)
    return void 0;
  if (size === 9)
    return fromCodes2(a, b, c, d, e, f, g, h, i);
  const j = bytes[at + 9];
  if (j > 127)
    return void 0;
  if (size === 10)
    return fromCodes2(a, b, c, d, e, f, g, h, i, j);
  const k = bytes[at + 10];
  if (k > 127)
    return void 0;
  if (size === 11)
    return fromCodes2(a, b, c, d, e, f, g, h, i, j, k);
  const l = bytes[at + 11];
  if (l > 127)
    return void 0;
  if (size === 12)
    return fromCodes2(a, b, c, d, e, f, g, h, i, j, k, l);
  const m = bytes[at + 12];
  if (m > 127)
    return void 0;
  if (size === 13)
    return fromCodes2(a, b, c, d, e, f, g, h, i, j, k, l, m);
  const n = bytes[at + 13];
  if (n > 127)
    return void 0;
  if (size === 14)
    return fromCodes2(a, b, c, d, e, f, g, h, i, j, k, l, m, n);
  const o = bytes[at + 14];
  if (o > 127)
    return void 0;
  if (size === 15)
    return fromCodes2(a, b, c, d, e, f, g, h, i, j, k, l, m, n, o);
  const p = bytes[at + 15];
  if (p > 127)
    return void 0;
  return fromCodes2(a, b, c, d, e, f, g, h, i, j, k, l, m, n, o, p);
}

// text/decode-utf8.js
var LONGEST_BY_LOOP = nativeBuffer ? 48 : LONGEST_LISTED;
var utf8Slice = /* @__PURE__ */ (() => nativeBuffer?.prototype.utf8Slice)();
var slicesAnyText = /* @__PURE__ */ (() => parseInt(host.process?.versions?.node ?? "") >= 24)();
function invalidText(encoding, key, offset) {
  return failure("malformed", `text is not valid ${encoding}`, key, offset);
}
function decodeByUnits(bytes, at, end) {
  const output = units;
  let text = "";
  for (; ; ) {
    const stop = Math.min(end, at + CHUNK_UNITS);
    let count = 0;
    while (at < stop) {
      const lead = bytes[at++];
      if (lead < 128) {
        output[count++] = lead;
        continue;
      }
      const second = bytes[at++] ^ 128;
      if (lead < 224) {
        if (lead < 194 || second > 63)
          return void 0;
        output[count++] = (lead & 31) << 6 | second;
        continue;
      }
      const third = bytes[at++] ^ 128;
      if (lead < 240) {
        const point2 = (lead & 15) << 12 | second << 6 | third;
        if ((second | third) > 63 || point2 < 2048 || point2 >> 11 === 27)
          return void 0;
        output[count++] = point2;
        continue;
      }
      const fourth = bytes[at++] ^ 128;
      const point = (lead & 15) << 18 | second << 12 | third << 6 | fourth;
      if ((second | third | fourth) > 63 || point < 65536 || point > 1114111)
        return void 0;
      output[count++] = 55232 + (point >> 10);
      output[count++] = 56320 | point & 1023;
    }
    if (at > end)
      return void 0;
    text += unitsToString(count);
    if (at === end)
      return text;
  }
}
function isMostlyAscii(bytes, start, end) {
  const step = end - start >> 2;
  const high = (bytes[start] >> 7) + (bytes[start + step] >> 7) + (bytes[start + 2 * step] >> 7) + (bytes[start + 3 * step] >> 7) + (bytes[end - 1] >> 7);
  return high < 3;
}
function decodeByBuffer(bytes, start, end) {
  const isQuick = slicesAnyText && end - start > LONGEST_BY_LOOP || isMostlyAscii(bytes, start, end);
  if (!utf8Slice || !isQuick)
    return void 0;
  const text = utf8Slice.call(bytes, start, end);
  return text.includes("\uFFFD") ? void 0 : text;
}
var decoder;
function decodeAny(bytes, start, end) {
  if (!nativeBuffer && end - start > LONGEST_BY_LOOP) {
    decoder ??= new host.TextDecoder("utf-8", { fatal: true, ignoreBOM: true });
    try {
      return decoder.decode(bytes.subarray(start, end));
    } catch {
    }
  }
  return decodeByUnits(bytes, start, end);
}
function decodeUtf8(bytes, start, end, key, offset) {
  const size = end - start;
  const quick = size <= LONGEST_SHORT ? shortAscii(bytes, start, size) : decodeByBuffer(bytes, start, end);
  const text = quick ?? decodeAny(bytes, start, end);
  if (text === void 0)
    throw invalidText("UTF-8", key, offset);
  return text;
}

// msgpack/read.js
function readNil(reader, value, key) {
  if (reader.bytes[reader.at] === 192)
    reader.at++;
  else if (startsUndefined(reader))
    take(reader, 3, key);
  else
    throw unexpected(reader, "nil", key);
  return value;
}
function readNullOrUndefined(reader, key) {
  return readNil(reader, startsUndefined(reader) ? void 0 : null, key);
}
function readBoolean(reader, key) {
  const tag = reader.bytes[reader.at];
  if ((tag | 1) !== 195)
    throw unexpected(reader, "boolean", key);
  reader.at++;
  return tag === 195;
}
function readSize(reader, firstTag, expected, key) {
  const start = reader.at;
  const step = reader.bytes[start] - firstTag;
  if (!(step >= 0 && step <= 2))
    throw unexpected(reader, expected, key);
  const size = readLength(reader, 1 << step, key);
  expectBody(reader, start, size, key);
  return size;
}
function passString(reader, key) {
  const tag = reader.bytes[reader.at];
  if (tag >> 5 === 5)
    return take(reader, tag - 159, key) + 1;
  return take(reader, readSize(reader, 217, "string", key), key);
}
function readString(reader, key) {
  const { bytes, at } = reader;
  const tag = bytes[at];
  let start = at + (tag === 217 ? 2 : 1);
  let end = start + (tag === 217 ? bytes[at + 1] : tag - 160);
  if (!(end <= reader.end && (tag >> 5 === 5 || tag === 217))) {
    start = passString(reader, key);
    end = reader.at;
  }
  reader.at = end;
  return decodeUtf8(bytes, start, end, key, at);
}
function passBytes(reader, key) {
  return take(reader, readSize(reader, 196, "bytes", key), key);
}
function readBytes(reader, key) {
  const start = passBytes(reader, key);
  return copyOf(reader.bytes, start, reader.at - start);
}
function readExtensionSize(reader, key) {
  const tag = reader.bytes[reader.at];
  if (tag < 212)
    return readLength(reader, 1 << tag - 199, key);
  reader.at++;
  return 1 << tag - 212;
}
function readDate(reader, key) {
  const { bytes, at: start } = reader;
  if (peekFamily(reader, key) !== "extension")
    throw unexpected(reader, "Date", key);
  const size = readExtensionSize(reader, key);
  expectBody(reader, start, 1, key);
  const type = bytes[reader.at];
  if (type !== 255)
    throw failure("wrong-type", `expected Date, got extension ${type << 24 >> 24}`, key, start);
  if (size !== 4 && size !== 8 && size !== 12) {
    throw failure("malformed", `a timestamp cannot have ${size} bytes`, key, start);
  }
  expectBody(reader, start, 1 + size, key);
  const at = take(reader, 1 + size, key) + 1;
  const first = size === 4 ? 0 : int32Big(bytes, at);
  const nanoseconds = size === 12 ? first >>> 0 : first >>> 2;
  const high = size === 12 ? int32Big(bytes, at + 4) : first & 3;
  const seconds = high * 4294967296 + (int32Big(bytes, at + size - 4) >>> 0);
  const time = seconds * 1e3 + Math.floor(nanoseconds / 1e6);
  if (nanoseconds >= 1e9 || Math.abs(time) > 864e13)
    throw failure("malformed", "invalid date", key, start);
  return new Date(time);
}
function readCount(reader, smallTag, firstTag, expected, key, depth) {
  const tag = reader.bytes[reader.at];
  const isSmall = (tag & 240) === smallTag;
  if (!isSmall && (tag & 254) !== firstTag)
    throw unexpected(reader, expected, key);
  if (depth > MAX_DEPTH)
    throw tooDeep(key, reader.at);
  if (!isSmall)
    return readLength(reader, tag === firstTag ? 2 : 4, key);
  reader.at++;
  return tag & 15;
}
function readBoundedCount(reader, isMap2, key, depth) {
  const start = reader.at;
  const count = isMap2 ? readCount(reader, 128, 222, "map", key, depth) : readCount(reader, 144, 220, "array", key, depth);
  expectBody(reader, start, isMap2 ? count * 2 : count, key);
  return count;
}
function readArrayHeader(reader, key, depth) {
  const tag = reader.bytes[reader.at];
  if (tag >> 4 !== 9 || depth > MAX_DEPTH)
    return readBoundedCount(reader, false, key, depth);
  reader.at++;
  return tag & 15;
}
function readTupleHeader(reader, least, most, key, depth) {
  const start = reader.at;
  if (least < 16 && reader.bytes[start] === 144 + least && depth <= MAX_DEPTH) {
    reader.at = start + 1;
    return least;
  }
  const count = readCount(reader, 144, 220, "array", key, depth);
  if (count < least || most >= 0 && count > most)
    throw wrongCount(count, least, most, key, start);
  return count;
}
function readMapHeader(reader, key, depth) {
  const tag = reader.bytes[reader.at];
  if (tag >> 4 !== 8 || depth > MAX_DEPTH)
    return readBoundedCount(reader, true, key, depth);
  reader.at++;
  return tag & 15;
}
function missingKey(key, offset) {
  return failure("wrong-type", "a required key is missing", key, offset);
}

// msgpack/skip.js
function skipValue(reader, key, depth) {
  const start = reader.at;
  let members = 0;
  switch (peekFamily(reader, key)) {
    case "nil":
      readNil(reader, null, key);
      break;
    case "boolean":
      reader.at++;
      break;
    case "number":
      readNumeric(reader, "number", key);
      break;
    case "string":
      passString(reader, key);
      break;
    case "bytes":
      passBytes(reader, key);
      break;
    case "extension": {
      const size = 1 + readExtensionSize(reader, key);
      expectBody(reader, start, size, key);
      take(reader, size, key);
      break;
    }
    case "array":
      members = readArrayHeader(reader, key, depth);
      break;
    case "map":
      members = readMapHeader(reader, key, depth) * 2;
  }
  for (; members > 0; members--)
    skipValue(reader, key, depth + 1);
}
function readBinaryKey(reader) {
  const offset = reader.at;
  const start = passBytes(reader, void 0);
  return decodeUtf8(reader.bytes, start, reader.at, void 0, offset);
}
function readRecordKey(reader) {
  const family = peekFamily(reader, void 0);
  if (family === "string")
    return readString(reader, void 0);
  if (family === "number")
    return String(readNumeric(reader, "number", void 0));
  if (family === "bytes")
    return readBinaryKey(reader);
  throw unexpected(reader, "a string key", void 0);
}
function readKey(reader, depth) {
  const family = peekFamily(reader, void 0);
  if (family === "string" || family === "number")
    return readRecordKey(reader);
  if (family !== "bytes")
    return void skipValue(reader, void 0, depth);
  const start = passBytes(reader, void 0);
  return decodeAny(reader.bytes, start, reader.at);
}
function skipUnknown(reader, key, depth) {
  reader.skipped++;
  skipValue(reader, key, depth);
}

// msgpack/find-member.js
var SIZES = /* @__PURE__ */ (() => {
  const sizes = new Uint8Array(256).fill(1, 0, 128).fill(1, 224);
  for (let size = 0; size < 32; size++)
    sizes[160 + size] = 1 + size;
  sizes.set([1, 0, 1, 1], 192);
  sizes.set([5, 9, 2, 3, 5, 9, 2, 3, 5, 9], 202);
  return sizes;
})();
function endOfAny(reader, at, depth) {
  const start = reader.at;
  reader.at = at;
  try {
    skipValue(reader, void 0, depth + 1);
    return reader.at;
  } catch {
    return reader.end;
  } finally {
    reader.at = start;
  }
}
function valueEnd(reader, at, depth) {
  const size = at < reader.end ? SIZES[reader.bytes[at]] : 1;
  return size > 0 ? at + size : endOfAny(reader, at, depth);
}
function entryEnd(reader, at, depth) {
  const tag = reader.bytes[at];
  return tag >> 5 === 5 ? valueEnd(reader, at + tag - 159, depth) : reader.end;
}
function findElement(reader, index, depth) {
  let at = reader.at;
  const count = reader.bytes[at++] - 144;
  if (count >= 16 || index >= count)
    return reader.end;
  for (let left = index; left > 0; left--)
    at = valueEnd(reader, at, depth);
  return at;
}

// msgpack/read-flat.js
function stringEnd(bytes, at) {
  const { length } = bytes;
  if (at >= length)
    return length + 1;
  const tag = bytes[at];
  if (tag >> 5 === 5)
    return at + tag - 159;
  if (at + 3 > length)
    return length + 1;
  if (tag === 217)
    return at + 2 + bytes[at + 1];
  return tag === 218 ? at + 3 + uint16Big(bytes, at + 1) : length + 1;
}
function stringAt(bytes, at, end, key) {
  const tag = bytes[at];
  return decodeUtf8(bytes, at + (tag < 192 ? 1 : tag - 215), end, key, at);
}
var NUMBER_SIZES = /* @__PURE__ */ (() => {
  const sizes = new Uint8Array(256).fill(1, 0, 128).fill(1, 224);
  sizes.set([5, 9, 2, 3, 5, 0, 2, 3, 5], 202);
  return sizes;
})();
function numberEnd(bytes, at) {
  const size = at < bytes.length ? NUMBER_SIZES[bytes[at]] : 0;
  return size > 0 ? at + size : bytes.length + 1;
}
function numberAt(bytes, at, end) {
  const tag = bytes[at];
  const size = end - at - 1;
  if (size === 0)
    return tag << 24 >> 24;
  if (size === 8)
    return toFloat64(int32Big(bytes, at + 1), int32Big(bytes, at + 5));
  const bits = size === 4 ? int32Big(bytes, at + 1) : size === 2 ? uint16Big(bytes, at + 1) : bytes[at + 1];
  if (tag === 202)
    return toFloat32(bits);
  const unused = 32 - 8 * size;
  return tag < 208 ? bits >>> 0 : bits << unused >> unused;
}

// msgpack/read-union.js
function seekMember(reader, member, depth) {
  if (typeof member === "number") {
    if (readTupleHeader(reader, 0, -1, void 0, depth) <= member)
      return false;
    for (let index = 0; index < member; index++)
      skipValue(reader, index, depth + 1);
    return true;
  }
  for (let left = readMapHeader(reader, void 0, depth); left > 0; left--) {
    const name = readKey(reader, depth + 1);
    if (name === member)
      return true;
    skipValue(reader, name, depth + 1);
  }
  return false;
}
function peekMember(reader, member, key, depth) {
  const start = reader.at;
  try {
    if (!seekMember(reader, member, depth))
      return void 0;
    const family = peekFamily(reader, member);
    if (family === "number")
      return readNumeric(reader, "number", member);
    if (family === "string")
      return readString(reader, member);
    return family === "boolean" ? readBoolean(reader, member) : null;
  } catch (error) {
    throw under(error, key);
  } finally {
    reader.at = start;
  }
}
function peekCount(reader, key, depth) {
  const start = reader.at;
  const count = readTupleHeader(reader, 0, -1, key, depth);
  reader.at = start;
  return count;
}
function progress(error) {
  return error.code === "truncated" ? Infinity : error.offset ?? 0;
}
function tryMembers(reader, members, depth) {
  const { at, skipped } = reader;
  let best;
  let furthest;
  for (const read of members) {
    reader.at = at;
    reader.skipped = 0;
    try {
      const value = read(reader, void 0, depth);
      if (!best || reader.skipped < best.skipped)
        best = { value, end: reader.at, skipped: reader.skipped };
      if (best.skipped === 0)
        break;
    } catch (error) {
      if (!(error instanceof VariadicError))
        throw error;
      if (!furthest || progress(error) > progress(furthest))
        furthest = error;
    }
  }
  reader.skipped = skipped;
  return best ?? furthest;
}
function readBestMember(reader, union, candidates, expected, key, depth) {
  const members = candidates.filter((candidate) => candidate !== false);
  const { at, attempts: outer } = reader;
  if (members.length === 0)
    throw failure("wrong-type", `no member of ${expected} matches`, key, at);
  if (members.length === 1)
    return members[0](reader, key, depth);
  let outcome = outer?.get(union)?.get(at);
  if (outcome === void 0) {
    reader.attempts ??= /* @__PURE__ */ new Map();
    outcome = tryMembers(reader, members, depth);
    reader.attempts = outer;
    outer?.set(union, (outer.get(union) ?? /* @__PURE__ */ new Map()).set(at, outcome));
  }
  if (outcome instanceof VariadicError)
    throw under(outcome, key);
  reader.at = outcome.end;
  reader.skipped += outcome.skipped;
  return outcome.value;
}

// msgpack/write-number.js
var LONGEST = 9;
var FORMS = /* @__PURE__ */ new Int32Array(66).map((_, index) => {
  const negative = +(index > 32);
  const bits = 32 - index % 33 + negative;
  const step = +(bits > 8) + +(bits > 16);
  return bits > 7 - negative ? 204 + 4 * negative + step << 8 | 1 << step : 0;
});
function putNumber(view, at, value) {
  const integer = value | 0;
  if (integer !== value || Object.is(value, -0))
    return putWideNumber(view, at, value);
  const sign = integer >> 31;
  const form = FORMS[Math.clz32(integer ^ sign) + (sign & 33)];
  const size = form & 7;
  const tagged = -size >> 31;
  view.setInt8(at, form >> 8 | integer & ~tagged);
  view.setInt32(at + 1, integer << 32 - (size << 3) & tagged);
  return at + 1 + size;
}
function putWideNumber(view, at, value) {
  if (!Number.isSafeInteger(value) || value === 0) {
    view.setInt8(at, 203);
    view.setFloat64(at + 1, value);
    return at + 9;
  }
  const high = Math.floor(value / 4294967296);
  view.setInt8(at, high === 0 ? 206 : high < 0 ? 211 : 207);
  if (high !== 0) {
    view.setInt32(at + 1, high);
    at += 4;
  }
  view.setInt32(at + 1, value | 0);
  return at + 5;
}
function roomForNumbers(writer, at) {
  return writer.origin < 0 ? (writer.limit - at) / LONGEST | 0 : 0;
}
var scratch2 = /* @__PURE__ */ createWriter(/* @__PURE__ */ new ArrayBuffer(256));
function writeNumber(writer, at, value, key) {
  if (writer.origin < 0 && at + LONGEST <= writer.limit)
    return putNumber(writer.view, at, value);
  const size = putNumber(scratch2.view, 0, value);
  at = reserve(writer, at, size, key);
  for (let index = 0; index < size; index++)
    writer.bytes[at++] = scratch2.bytes[index];
  return at;
}

// parse/fields.js
var DECIMAL = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i;
var INTEGER = /^([+-]?\d+)(?:\.(?!000$)0+)?$/;
var ISO_DATE = /^(\d{4})-(\d\d)-(\d\d)(?:[T ](\d\d):(\d\d)(?::(\d\d)(?:[.,](\d+))?)? ?(Z|[+-]\d\d(?::?\d\d)?)?)?$/i;
function refuse(field, expected, cause, key) {
  const reason = `expected ${expected}, got ${JSON.stringify(field.text.slice(0, 40))}`;
  return failure("wrong-type", `${reason}: ${isBlank(field) ? "the field is empty" : cause}`, key, field.offset);
}
function isBlank(field) {
  return field.text.trim() === "";
}
function numberCause(text) {
  if (/^[+-]?\d+\.\d{3}$/.test(text))
    return "a fraction, or a thousands separator; write plain digits";
  if (DECIMAL.test(text))
    return "a fraction or an exponent; write a whole number in plain digits";
  if (/^[+-]?[\d.,]+$/.test(text) && text.includes(",")) {
    return "a decimal comma or a thousands separator; write a decimal point and no separators";
  }
  if (/^[+-]?\d[\d\s'’_.]*$/.test(text))
    return "digit groups; write plain digits";
  return "not a plain decimal number";
}
function integerDigits(field, expected, key) {
  const text = field.text.trim();
  const digits = INTEGER.exec(text)?.[1];
  if (digits === void 0)
    throw refuse(field, expected, numberCause(text), key);
  return digits;
}
function outOfRange(field, expected, key) {
  return mismatch(field.text, `a value in the range of ${expected}`, key, "string", field.offset);
}
function parseNumber(field, width, key) {
  if (width in INTEGER_RANGES) {
    const value2 = Number(integerDigits(field, width, key)) + 0;
    if (!fitsWidth(value2, width))
      throw outOfRange(field, width, key);
    return value2;
  }
  const text = field.text.trim();
  if (!DECIMAL.test(text))
    throw refuse(field, width, numberCause(text), key);
  const value = Number(text);
  if (!Number.isFinite(value) || width === "f32" && !fitsWidth(value, width))
    throw outOfRange(field, width, key);
  const digits = Number.isSafeInteger(value) || width === "f32" ? void 0 : INTEGER.exec(text)?.[1];
  const isRounded = digits !== void 0 && BigInt(digits) !== BigInt(value) && digits !== String(value);
  if (isRounded || value === 0 && /^[^e1-9]*[1-9]/i.test(text))
    throw outOfRange(field, width, key);
  return value;
}
function parseBigint(field, width, key) {
  const value = BigInt(integerDigits(field, width, key));
  if (width !== "bigint" && !fitsWidth(value, width))
    throw outOfRange(field, width, key);
  return value;
}
function parseBoolean(field, key) {
  const text = field.text.trim().toLowerCase();
  if (text === "true" || text === "1")
    return true;
  if (text === "false" || text === "0")
    return false;
  throw refuse(field, "boolean", "write true, false, 1 or 0", key);
}
function parseDate(field, key) {
  const match = ISO_DATE.exec(field.text.trim());
  if (!match)
    throw refuse(field, "Date", "not an ISO date; write 2026-03-04 or 2026-03-04T10:30:00Z", key);
  const [, year, month, day, hour, minute = "00", second = "00", fraction = "", zone] = match;
  if (hour !== void 0 && zone === void 0) {
    throw refuse(field, "Date", "the time has no zone; add Z or an offset such as +01:00", key);
  }
  if (/[1-9]/.test(fraction.slice(3)))
    throw refuse(field, "Date", "a Date holds only whole milliseconds", key);
  const local = `${year}-${month}-${day}T${hour ?? "00"}:${minute}:${second}.${fraction.padEnd(3, "0").slice(0, 3)}`;
  const offset = zone && zone.length > 1 ? `${zone.slice(0, 3)}:${zone.length > 3 ? zone.slice(-2) : "00"}` : "Z";
  const date = new Date(local + offset);
  if (Number.isNaN(date.getTime()) || (/* @__PURE__ */ new Date(`${local}Z`)).toJSON() !== `${local}Z`) {
    throw refuse(field, "Date", "no such day or time", key);
  }
  return date;
}

// parse/split.js
function checkArguments(line, separator) {
  if (typeof line !== "string")
    throw mismatch(line, "a string", "line");
  if (typeof separator !== "string" || !/^[^"\r\n]+$/.test(separator)) {
    throw mismatch(separator, "a separator of one or more characters, without quotes or line breaks", "separator");
  }
}
function withoutLineEnd(line) {
  let end = line.length;
  while (line[end - 1] === "\n" || line[end - 1] === "\r")
    end--;
  return line.slice(0, end);
}
function skipPadding(line, at, separator) {
  while ((line[at] === " " || line[at] === "	") && !line.startsWith(separator, at))
    at++;
  return at;
}
function closingQuote(line, opening) {
  let quote = line.indexOf('"', opening + 1);
  while (quote >= 0 && line[quote + 1] === '"')
    quote = line.indexOf('"', quote + 2);
  return quote;
}
function splitFields(line, separator, labels) {
  const fields = [];
  let offset = line.startsWith("\uFEFF") ? 1 : 0;
  const refuse2 = (cause) => failure("wrong-type", cause, labels[fields.length] ?? fields.length, offset);
  for (; ; ) {
    const first = skipPadding(line, offset, separator);
    let text;
    let end;
    if (line[first] === '"') {
      const closing = closingQuote(line, first);
      if (closing < 0)
        throw refuse2("a quoted field is not closed; if it has a line break, pass the whole record");
      text = line.slice(first + 1, closing).replaceAll('""', '"');
      end = skipPadding(line, closing + 1, separator);
      if (end < line.length && !line.startsWith(separator, end)) {
        throw refuse2(`text follows a closing quote; double a quote inside a field, and separate fields by ${JSON.stringify(separator)}`);
      }
    } else {
      end = line.indexOf(separator, offset);
      if (end < 0)
        end = line.length;
      text = line.slice(offset, end);
      if (/[\r\n]/.test(text))
        throw refuse2("a line break is outside quotes; pass one line at a time");
    }
    if (text.includes("\0"))
      throw refuse2("the field has a NUL; the file may be UTF-16, so decode it as that");
    if (text.includes("\uFFFD")) {
      throw refuse2("the field has U+FFFD, the mark of a wrong encoding; decode the file in the one it was saved in");
    }
    fields.push({ text, offset });
    if (end === line.length)
      return fields;
    offset = end + separator.length;
  }
}
function countCause(line, separator, tooMany) {
  if (line.trim() === "")
    return "the line is empty";
  if (!line.includes(separator)) {
    const other = ["	", ";", ",", "|"].find((candidate) => line.includes(candidate));
    if (other)
      return `the line has ${JSON.stringify(other)} and no ${JSON.stringify(separator)}; is that its separator?`;
  }
  if (!tooMany)
    return "fields are missing";
  if (line.endsWith(separator))
    return "the line ends with a separator";
  return `quote a field that contains ${JSON.stringify(separator)}${separator === "," ? ", and use no decimal comma" : ""}`;
}
function splitLine(line, separator, least, most, labels) {
  checkArguments(line, separator);
  line = withoutLineEnd(line);
  const isBlank2 = line === "" || line === "\uFEFF";
  const fields = isBlank2 && least === 0 ? [] : splitFields(line, separator, labels);
  const tooMany = most >= 0 && fields.length > most;
  if (tooMany || fields.length < least) {
    const index = tooMany ? most : fields.length;
    const expected = least === most ? least : tooMany ? `at most ${most}` : `at least ${least}`;
    const reason = `expected ${expected} fields, got ${fields.length}: ${countCause(line, separator, tooMany)}`;
    throw failure("wrong-type", reason, labels[index] ?? index, fields[index]?.offset ?? line.length);
  }
  return fields;
}

// raw/blocks.js
var HOST_IS_LITTLE = /* @__PURE__ */ (() => new Uint8Array(Uint16Array.of(1).buffer)[0] === 1)();
var FEWEST_IN_BLOCK = 64;
function isBlock(count, elementSize, little) {
  return count >= FEWEST_IN_BLOCK && (elementSize === 1 || little === HOST_IS_LITTLE);
}
function writeBlock(writer, at, value, size) {
  return copyBytes(writer, at, new Uint8Array(value.buffer, value.byteOffset, size), void 0);
}
function takeBlock(reader, name, size) {
  return newTypedArray(name, copyOf(reader.bytes, take(reader, size, void 0), size).buffer);
}

// raw/user-code.js
function readingWith(functions, reader) {
  return { functions, start: reader.at };
}
function functionsNamed(functions, option, name) {
  const found = functions?.[option]?.[name];
  if (!found)
    throw mismatch(name, `a name in the layout's ${option} option`);
  return found;
}
function restore(reader, saved) {
  Object.assign(reader, saved).view = void 0;
}
function restated(error, code, offset, key) {
  return under(new VariadicError(code, reasonOf(error), error.path, offset), key);
}
function thrownBy(what, error, key, offset) {
  return error instanceof VariadicError ? restated(error, error.code === "truncated" ? "malformed" : error.code, offset, key) : failure("malformed", `${what} threw ${String(error)}`, key, offset);
}

// raw/checksum.js
function checksumOf(bytes, functions, name, size, offset) {
  let sum;
  try {
    sum = functionsNamed(functions, "checksums", name)(bytes);
  } catch (error) {
    throw thrownBy(`the checksum ${name}`, error, void 0, offset);
  }
  if (!isBytes(sum))
    throw mismatch(sum, `a Uint8Array from the checksum ${name}`, void 0, void 0, offset);
  if (sum.length !== size)
    throw failure("out-of-range", `the checksum ${name} gave ${sum.length} bytes, not ${size}`, void 0, offset);
  return sum;
}
function writeChecksum(writer, at, start, functions, name, size) {
  const sum = checksumOf(writer.bytes.subarray(writer.start + start, at), functions, name, size);
  return copyBytes(writer, at, sum, void 0);
}
function isIntact(bytes, start, end, reading, name, size) {
  const sum = checksumOf(bytes.subarray(start, end), reading.functions, name, size, start);
  for (let index = 0; index < size; index++)
    if (sum[index] !== bytes[end + index])
      return false;
  return true;
}
function takeChecksum(reader, start, reading, name, size) {
  const end = take(reader, size, void 0);
  const saved = { ...reader };
  if (!isIntact(saved.bytes, start, end, reading, name, size))
    throw failure("malformed", `the ${name} checksum does not match`, void 0, end);
  restore(reader, saved);
}
function damaged(error, { bytes }, start, end, reading, name, size) {
  if (!(error instanceof VariadicError) || error.code !== "wrong-type" && error.code !== "out-of-range")
    return error;
  if (end >= start && isIntact(bytes, start, end, reading, name, size))
    return error;
  const reason = end < start ? `under the ${name} checksum` : `the ${name} checksum does not match`;
  return new VariadicError("malformed", `${reason}: ${reasonOf(error)}`, error.path, error.offset);
}

// raw/custom.js
function writeCustom(writer, at, value, functions, name, check, key) {
  let bytes;
  try {
    check?.(value);
    bytes = functionsNamed(functions, "custom", name).write(value);
  } catch (error) {
    throw thrownBy(`the custom writer ${name}`, error, key);
  }
  if (!isBytes(bytes))
    throw mismatch(bytes, `a Uint8Array from the custom writer ${name}`, key);
  return copyBytes(writer, at, bytes, key);
}
var OVERRUN = /outside (the|buffer) bounds|^out of bounds access|"offset" is out|(DataView|typed array) length/i;
function isOverrun(error) {
  if (error instanceof VariadicError)
    return error.code === "truncated";
  const { name, message } = Object(error);
  return name === "RangeError" && OVERRUN.test(message);
}
function takeCustom(reader, reading, name, check, key) {
  const saved = { ...reader };
  const { at, end } = saved;
  if (at > end)
    throw cutShort(reader, 0, key);
  const { start } = reading;
  let value, next;
  try {
    const functions = functionsNamed(reading.functions, "custom", name);
    [value, next] = functions.read(saved.bytes.subarray(start, end), at - start);
  } catch (error) {
    if (at < end && !isOverrun(error))
      throw thrownBy(`the custom reader ${name}`, error, key, at);
    next = NaN;
  } finally {
    restore(reader, saved);
  }
  if (Number.isNaN(next))
    throw cutShort(reader, end - at + 1, key);
  if (!Number.isInteger(next) || start + next < at) {
    const reason = `the custom reader ${name} started at ${at - start}, and gave ${String(next)} as the next offset`;
    throw failure("malformed", reason, key, at);
  }
  if (start + next > end)
    throw cutShort(reader, start + next - at, key);
  try {
    check?.(value);
  } catch (error) {
    throw thrownBy(`the custom reader ${name}`, error, key, at);
  }
  reader.at = start + next;
  return value;
}

// text/decode.js
function decodeUnits(bytes, at, end, unitSize) {
  let text = "";
  while (at < end) {
    let count = 0;
    for (; at < end && count < CHUNK_UNITS; at += unitSize) {
      units[count++] = unitSize === 1 ? bytes[at] : bytes[at] | bytes[at + 1] << 8;
    }
    text += unitsToString(count);
  }
  return text;
}
function decodeUtf16(bytes, start, end, key) {
  if ((end - start) % 2 !== 0)
    throw invalidText("UTF-16", key, start);
  const text = nativeBuffer?.prototype.ucs2Slice.call(bytes, start, end) ?? decodeUnits(bytes, start, end, 2);
  if (!isWellFormed(text))
    throw invalidText("UTF-16", key, start);
  return text;
}
function decodeLatin1(bytes, start, end) {
  return nativeBuffer?.prototype.latin1Slice.call(bytes, start, end) ?? decodeUnits(bytes, start, end, 1);
}
function decodeText(bytes, start, end, encoding, key) {
  if (encoding === "utf8")
    return decodeUtf8(bytes, start, end, key, start);
  return encoding === "latin1" ? decodeLatin1(bytes, start, end) : decodeUtf16(bytes, start, end, key);
}

// raw/read.js
function takeU8(reader, key) {
  return reader.bytes[take(reader, 1, key)];
}
function takeWidth(reader, type, size, little, key) {
  return viewOf(reader)[`get${type}`](take(reader, size, key), little);
}
function takeBoolean(reader, key) {
  const byte = takeU8(reader, key);
  if (byte > 1)
    throw mismatch(byte, "a boolean, 0 or 1", key, "number", reader.at - 1);
  return byte === 1;
}
function takeVarint(reader, key) {
  const { bytes, at } = reader;
  let value = 0;
  for (let index = 0; index < 5; index++) {
    if (at + index >= reader.end)
      throw cutShort(reader, index + 1, key);
    const byte = bytes[at + index];
    value |= (byte & 127) << 7 * index;
    if (byte < 128) {
      if (index === 4 && byte > 15)
        throw failure("out-of-range", "a varint exceeds 32 bits", key, at);
      reader.at = at + index + 1;
      return value >>> 0;
    }
  }
  throw failure("malformed", "a varint is longer than 5 bytes", key, at);
}
function takeZigzag(reader, key) {
  const value = takeVarint(reader, key);
  return value >>> 1 ^ -(value & 1);
}
function takePrefix(reader, prefix, little, key) {
  if (prefix === "u8")
    return takeU8(reader, key);
  if (prefix === "varint")
    return takeVarint(reader, key);
  if (prefix === "u16")
    return (little ? uint16Little : uint16Big)(reader.bytes, take(reader, 2, key));
  return (little ? int32Little : int32Big)(reader.bytes, take(reader, 4, key)) >>> 0;
}
function expectElements(reader, count, leastSize, key) {
  if (reader.at + count * leastSize > reader.end)
    throw cutShort(reader, count * leastSize, key);
}
function enterFrame(reader, prefix, little) {
  const size = takePrefix(reader, prefix, little, void 0);
  expectElements(reader, size, 1);
  reader.end = reader.at + size;
  reader.framed = true;
}
function leaveFrame(reader) {
  const left = reader.end - reader.at;
  if (left > 0)
    throw failure("malformed", `${left} bytes are left over in the frame`, void 0, reader.at);
}
function takeBytes(reader, size, key) {
  return copyOf(reader.bytes, take(reader, size, key), size);
}
function takeText(reader, size, encoding, key) {
  const start = take(reader, size, key);
  return decodeText(reader.bytes, start, start + size, encoding, key);
}
function takeFixedText(reader, size, encoding, key) {
  const text = takeText(reader, size, encoding, key);
  let length = text.length;
  while (length > 0 && text.charCodeAt(length - 1) === 0)
    length--;
  return text.slice(0, length);
}
function takeCharArray(reader, size, encoding, key) {
  const start = take(reader, size, key);
  return decodeText(reader.bytes, start, nulIn(reader.bytes, start, start + size, unitOf(encoding)), encoding, key);
}
function unitOf(encoding) {
  return encoding === "utf16le" ? 2 : 1;
}
function nulIn(bytes, at, end, unit) {
  while (at + unit <= end && (bytes[at] !== 0 || bytes[at + unit - 1] !== 0))
    at += unit;
  return at;
}
function takeCString(reader, encoding, key) {
  const { bytes, at: start } = reader;
  if (encoding === "utf8") {
    const limit = reader.end;
    let at = start;
    while (at < limit && bytes[at] - 1 >>> 0 < 127)
      at++;
    if (at < limit && bytes[at] === 0) {
      reader.at = at + 1;
      return at - start > LONGEST_SHORT ? decodeText(bytes, start, at, "latin1", key) : shortAscii(bytes, start, at - start);
    }
  }
  const end = nulIn(bytes, start, reader.end, unitOf(encoding));
  take(reader, end + unitOf(encoding) - start, key);
  return decodeText(bytes, start, end, encoding, key);
}
function remaining(reader, key) {
  expectElements(reader, 0, 0, key);
  return reader.end - reader.at;
}
function impossibleLength(length, key, offset) {
  return failure("malformed", `the length would be ${length}`, key, offset);
}
function countFrom(reader, count, key) {
  const length = Number(count);
  if (length < 0 || !Number.isInteger(length))
    throw impossibleLength(count, key, reader.at);
  return length;
}

// raw/varint64.js
var LONGEST2 = 10;
function writeVarint64(writer, at, value, key) {
  const unsigned = BigInt.asUintN(64, value);
  let low = Number(unsigned & 0xffffffffn);
  let high = Number(unsigned >> 32n);
  const bits = high > 0 ? 64 - Math.clz32(high) : 32 - Math.clz32(low | 1);
  const size = Math.ceil(bits / 7);
  at = reserve(writer, at, size, key);
  const bytes = writer.bytes;
  for (let left = size - 1; left > 0; left--) {
    bytes[at++] = low | 128;
    low = low >>> 7 | high << 25;
    high >>>= 7;
  }
  bytes[at] = low;
  return at + 1;
}
function writeZigzag64(writer, at, value, key) {
  const big = BigInt(value);
  return writeVarint64(writer, at, big << 1n ^ big >> 63n, key);
}
function takeVarint64(reader, signed, key) {
  const { bytes, at } = reader;
  let low = 0;
  let high = 0;
  for (let index = 0; index < LONGEST2; index++) {
    if (at + index >= reader.end)
      throw cutShort(reader, index + 1, key);
    const byte = bytes[at + index];
    if (index < 4)
      low |= (byte & 127) << 7 * index;
    else
      high += (byte & 127) * 2 ** (7 * (index - 4));
    if (byte >= 128)
      continue;
    if (index === LONGEST2 - 1 && byte > 1)
      throw failure("out-of-range", "a varint exceeds 64 bits", key, at);
    reader.at = at + index + 1;
    if (high === 0)
      return BigInt(low);
    const value = BigInt(high) << 28n | BigInt(low);
    return signed ? BigInt.asIntN(64, value) : value;
  }
  throw failure("malformed", `a varint is longer than ${LONGEST2} bytes`, key, at);
}
function takeZigzag64(reader, key) {
  const value = takeVarint64(reader, false, key);
  return value >> 1n ^ -(value & 1n);
}
function takeWideZigzag(reader, key) {
  return Number(takeZigzag64(reader, key));
}

// raw/pass.js
var LONGEST_VARINT = 10;
function* passVarint(reader) {
  for (let size = 1; ; size++) {
    while (reader.at >= reader.end)
      yield reader.at + 1;
    if (reader.bytes[reader.at++] < 128 || size === LONGEST_VARINT)
      return;
  }
}
function* passCString(reader, unit) {
  for (; ; ) {
    const { bytes, end } = reader;
    const at = nulIn(bytes, reader.at, end, unit);
    reader.at = at + unit;
    if (reader.at <= end)
      return;
    reader.at = at;
    yield at + unit;
  }
}
function* passCustom(reader, reading, name) {
  for (const start = reader.at; ; reader.at = start) {
    try {
      return void takeCustom(reader, reading, name, void 0, void 0);
    } catch (error) {
      if (!(error instanceof VariadicError) || error.code !== "truncated")
        throw error;
    }
    yield Math.max(reader.wanted, reader.end + 1);
  }
}

// text/template.js
function fitsHole(text, hole) {
  if (hole === "number")
    return text.trim() !== "" && Number.isFinite(Number(text));
  return hole === "string" || /^-?(0|[1-9]\d*)$/.test(text);
}
function matchesTemplate(text, parts, holes) {
  const first = parts[0];
  const last3 = parts[holes.length];
  if (text.length < first.length + last3.length || !text.startsWith(first) || !text.endsWith(last3))
    return false;
  const middle = text.slice(first.length, text.length - last3.length);
  let at = 0;
  return holes.every((hole, index) => {
    const isLast = index === holes.length - 1;
    const delimiter = parts[index + 1];
    const end = isLast ? middle.length : delimiter === "" ? at + 1 : middle.indexOf(delimiter, at);
    const fits = end >= 0 && end <= middle.length && fitsHole(middle.slice(at, end), hole);
    at = end + delimiter.length;
    return fits;
  });
}
