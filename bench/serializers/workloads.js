// A workload is one or more messages, each a list of [name, type, a function that makes a value].

const SEED = 20261220;
let state = SEED;
/** Seeded, so that every run measures the same inputs. */
export const random = () => (state = (Math.imul(state, 1664525) + 1013904223) >>> 0) / 2 ** 32;
export const below = (limit) => Math.floor(random() * limit);
export const pick = (items) => items[below(items.length)];
export const times = (count, make) => Array.from({ length: count }, make);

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

/** Through bytes, for a flat string such as a program reads from outside. */
export const flat = (characters) => new TextDecoder().decode(new TextEncoder().encode(characters));

function text(alphabets, length) {
  const letters = pick(alphabets);
  const characters = times(length, () => pick(letters));
  if (alphabets === NON_ASCII) characters[below(length)] = letters.findLast((letter) => letter > "~");
  return flat(characters.join(""));
}

export const WORDS = Object.entries({
  French:
    "on se retrouve devant la porte du château après le combat si tu as encore des potions je suis déjà là avec les autres mais il nous manque un joueur pour finir cette quête avant ce soir",
  German:
    "wir treffen uns nach dem Kampf vor der Brücke wenn du noch Tränke hast ich bin schon mit den anderen da aber uns fehlt ein Spieler für die große Aufgabe heute Abend",
  English:
    "meet us at the gate after the fight if you still have potions I am already there with the others but we need one more player to finish this quest tonight 😀",
}).map(([language, words]) => [language, words.split(" ")]);

/** From 10 to 250 characters, and more often short than long. */
export function sentence(words) {
  const length = 10 * 25 ** random();
  let written = pick(words);
  while (written.length < length) written += ` ${pick(words)}`;
  return flat(written);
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

export function makeSamples({ messages, inputs = 1024 }) {
  state = SEED;
  return times(inputs, (_, index) => makeMessage(messages[index % messages.length]));
}

/** The same values in new objects and arrays. */
export function copyOf(value) {
  if (typeof value !== "object" || ArrayBuffer.isView(value)) return value;
  if (!Array.isArray(value))
    return Object.fromEntries(Object.entries(value).map(([name, item]) => [name, copyOf(item)]));
  return typeof value[0] === "object" ? value.map(copyOf) : value.slice();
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

const KIND_NAMES =
  "join leave move jump attack block cast heal chat whisper trade buy sell equip drop loot spawn die ping score";
const FIELD_NAMES = ["id", "target", "amount", "x", "y", "slot"];

/** The members of the union `Message`. A peer with a schema has one for each, and a number for its kind. */
export const KINDS = KIND_NAMES.split(" ").map((kind) => [
  ["kind", `"${kind}"`, () => kind],
  ...site().map(([, type, make], index) => [FIELD_NAMES[index], type, make]),
]);

export const RECORDS = { Entity: ENTITY, Item: fields({ id: "u32", slot: "u8", count: "i16" }) };
const records = (name, count) => () => times(count, () => makeMessage(RECORDS[name]));
const bytes = (count) => (globalThis.Buffer ?? Uint8Array).from(times(count, VALUES.u8));

export const WORKLOADS = [
  { name: "small packet", messages: [SMALL], raw: true, builders: true },
  { name: "builder, 50 sites", messages: times(50, site), inputs: 1000, viaBuilder: true },
  single("union of 20 kinds", "Message", () => makeMessage(pick(KINDS)), { guard: true }),
  single("8 small objects", "Item[]", records("Item", 8), { inputs: 256, guard: true }),
  single("100 objects", "Entity[]", records("Entity", 100), { inputs: 32, guard: true }),
  single("batch of 100 packets", "Entity[]", records("Entity", 100), { inputs: 32, batch: true }),
  ...WORDS.map(([language, words]) => single(`${language} chat`, "string", () => sentence(words))),
  ...[10, 100, 1000].map((length) => single(`ASCII text, ${length}`, "string", () => text(ASCII, length))),
  ...[10, 100, 1000].map((length) =>
    single(`non-ASCII text, ${length}`, "string", () => text(NON_ASCII, length), { inputs: 256 }),
  ),
  single("10,000 floats", "f64[]", () => times(10_000, VALUES.f64), { inputs: 4, raw: true }),
  single("10,000 plain integers", "number[]", () => times(10_000, () => below(2 ** (4 + below(26))) - 100), {
    inputs: 4,
  }),
  single("4,096 floats, typed array", "Float32Array", () => Float32Array.from(times(4096, VALUES.f32)), {
    inputs: 8,
    calls: 4000,
    inLayout: true,
  }),
  single("64 KB blob", "Uint8Array", () => bytes(65536), { inputs: 4, calls: 1000 }),
];
