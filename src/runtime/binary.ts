// Numbers out of bytes whose bounds the caller has checked.

const scratch = /* @__PURE__ */ new DataView(/* @__PURE__ */ new ArrayBuffer(8));

// Floats pass through typed arrays, which Node 24 runs faster than a DataView. They use the host's byte order.
const words = /* @__PURE__ */ new Int32Array(2);
const asFloat32 = /* @__PURE__ */ (() => new Float32Array(words.buffer))();
const asFloat64 = /* @__PURE__ */ (() => new Float64Array(words.buffer))();
const HIGH_WORD = /* @__PURE__ */ (() => new Uint8Array(Uint16Array.of(1).buffer)[0]!)();

export function uint16Big(bytes: Uint8Array, at: number): number {
  return (bytes[at]! << 8) | bytes[at + 1]!;
}

export function uint16Little(bytes: Uint8Array, at: number): number {
  return bytes[at]! | (bytes[at + 1]! << 8);
}

export function int32Big(bytes: Uint8Array, at: number): number {
  return (bytes[at]! << 24) | (bytes[at + 1]! << 16) | (bytes[at + 2]! << 8) | bytes[at + 3]!;
}

export function int32Little(bytes: Uint8Array, at: number): number {
  return bytes[at]! | (bytes[at + 1]! << 8) | (bytes[at + 2]! << 16) | (bytes[at + 3]! << 24);
}

const BOOLEANS = [false, true];

/** From the lowest bit. A comparison would be a branch, which real data mispredicts. */
export function toBoolean(byte: number): boolean {
  return BOOLEANS[byte & 1]!;
}

export function toFloat32(bits: number): number {
  words[0] = bits;
  return asFloat32[0]!;
}

export function toFloat64(high: number, low: number): number {
  words[HIGH_WORD] = high;
  words[1 - HIGH_WORD] = low;
  return asFloat64[0]!;
}

export function toBigint(high: number, low: number, signed: boolean): bigint {
  scratch.setInt32(0, low, true);
  scratch.setInt32(4, high, true);
  return signed ? scratch.getBigInt64(0, true) : scratch.getBigUint64(0, true);
}
