// A workload is one or more messages, each a list of [name, type, a function that makes a value].

const SEED = 20261220;
let state = SEED;
/** Seeded, so that every run measures the same inputs. */
const random = () => (state = (Math.imul(state, 1664525) + 1013904223) >>> 0) / 2 ** 32;
const below = (limit) => Math.floor(random() * limit);
const pick = (items) => items[below(items.length)];
const times = (count, make) => Array.from({ length: count }, make);

export const shuffled = (items) =>
  items
    .map((item) => [random(), item])
    .sort(([a], [b]) => a - b)
    .map(([, item]) => item);

const ASCII = [[..."abcdefghijklmnopqrstuvwxyz  AB01"]];
const NON_ASCII = [
  "aeinrstlo  éèüöñ",
  "абвгдежиклмнопрст  ",
  "日本語の文字列を送信するテスト、",
  "abcdefghij  😀🎉é",
].map((letters) => [...letters]);

function text(alphabets, length) {
  const letters = pick(alphabets);
  const characters = times(length, () => pick(letters));
  if (alphabets === NON_ASCII) characters[below(length)] = letters.findLast((letter) => letter > "~");
  // Through bytes, for a flat string such as a program reads from outside.
  return Buffer.from(characters.join("")).toString();
}

const VALUES = {
  u8: () => below(256),
  i16: () => below(65536) - 32768,
  u32: () => below(2 ** 32),
  i32: () => below(2 ** 32) - 2 ** 31,
  f32: () => Math.fround(random() * 1000),
  f64: () => random() * 1000,
  boolean: () => random() < 0.5,
  string: () => text(ASCII, 4 + below(8)),
};

const fields = (types) => Object.entries(types).map(([name, type]) => [name, type, VALUES[type]]);
export const makeMessage = (message) => Object.fromEntries(message.map(([name, , make]) => [name, make()]));

/** The same values on every call, in new objects. */
export function makeSamples({ messages, inputs = 1024 }) {
  state = SEED;
  return times(inputs, (_, index) => makeMessage(messages[index % messages.length]));
}

export const ENTITY = fields({
  id: "u32",
  name: "string",
  x: "f64",
  y: "f64",
  health: "i16",
  active: "boolean",
});
const SMALL = fields({ id: "u32", hp: "i16", x: "f64", y: "f64", alive: "boolean", name: "string" });

const single = (name, type, make, options) => ({ name, messages: [[["value", type, make]]], ...options });
const site = () =>
  fields(Object.fromEntries(times(2 + below(5), (_, index) => [`v${index}`, pick(Object.keys(VALUES))])));

export const WORKLOADS = [
  { name: "small packet", messages: [SMALL], raw: true },
  ...[10, 100, 1000].map((length) => single(`ASCII text, ${length}`, "string", () => text(ASCII, length))),
  ...[10, 100, 1000].map((length) =>
    single(`non-ASCII text, ${length}`, "string", () => text(NON_ASCII, length)),
  ),
  single("100 objects", "Entity[]", () => times(100, () => makeMessage(ENTITY)), { inputs: 32 }),
  single("10,000 floats", "f64[]", () => times(10_000, VALUES.f64), { inputs: 8, raw: true }),
  single("10,000 plain integers", "number[]", () => times(10_000, () => below(2 ** (4 + below(26))) - 100), {
    inputs: 8,
  }),
  single("64 KB blob", "Uint8Array", () => Buffer.from(times(65536, VALUES.u8)), { inputs: 8 }),
  { name: "builder, 50 sites", messages: times(50, site), inputs: 1000, viaBuilder: true },
];
