const TELLING_BYTES = [
  0x00, 0x01, 0x7f, 0x80, 0x81, 0x8f, 0x91, 0x9f, 0xbf, 0xc0, 0xc1, 0xc6, 0xc7, 0xc9, 0xca, 0xcb, 0xcf, 0xd3,
  0xd7, 0xdb, 0xdd, 0xdf, 0xed, 0xf4, 0xff,
];
const TELLING_CHARACTERS = [...'",,; \t\r\n.-+eE0199TZ:é\0\ufeff\ufffd', "\ud800"];

/** `below(limit)` gives the next whole number under `limit`. */
export function createRandom(seed) {
  let state = seed >>> 0;
  return (limit) => Math.floor(((state = (Math.imul(state, 1664525) + 1013904223) >>> 0) / 2 ** 32) * limit);
}

/** Damages text or bytes by a few edits. `telling` are the characters or bytes that a reader treats specially. */
export function mutate(
  input,
  below,
  telling = typeof input === "string" ? TELLING_CHARACTERS : TELLING_BYTES,
) {
  const isText = typeof input === "string";
  const items = [...input];
  const newItem = () => (isText || below(2) ? telling[below(telling.length)] : below(256));
  const edits = [
    (at) => items.splice(at, 1, newItem()),
    (at) => items.splice(at, 0, newItem()),
    (at) => items.splice(at, 1 + below(4)),
    (at) => items.splice(at, 0, ...items.slice(below(items.length)).slice(0, 1 + below(16))),
    (at) => items.splice(at, 4, ...new Array(below(50) ? 4 : 600).fill(newItem())),
    (at) => (isText ? items.splice(at, 1, String(below(10))) : (items[at] ^= 1 << below(8))),
    (at) => items.splice(at),
  ];
  for (let count = 1 + below(2) * below(4); count > 0; count--)
    edits[below(edits.length)](below(items.length));
  // As a view into other bytes, which a decoder must not reach.
  return isText ? items.join("") : Uint8Array.from([0x91, ...items, 0x80, 0x80]).subarray(1, -2);
}
