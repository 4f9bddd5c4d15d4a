// Random types, each with the source of its type, an arbitrary of its values, and the form in which
// @msgpack/msgpack holds such a value.
import fc from "fast-check";

export const SEED = 20261220;

const same = (value) => value;
const leaf = (source, values, toPeer = same) => ({ source, values, toPeer });
const integer = (source, min, max) =>
  leaf(source, fc.oneof(fc.integer({ min, max }), fc.constantFrom(min, max)));
const text = fc.oneof(fc.string({ maxLength: 40 }), fc.string({ unit: "binary", maxLength: 50 }));
// The peer drops a leading BOM from long strings, and refuses this key.
const peerText = text.filter((value) => !value.startsWith("\ufeff") && value !== "__proto__");
// The peer writes -0 as 0.
const notNegativeZero = (value) => !Object.is(value, -0);

export const INTEGER_RANGES = {
  u8: [0, 255],
  i8: [-128, 127],
  u16: [0, 65535],
  i16: [-32768, 32767],
  u32: [0, 2 ** 32 - 1],
  i32: [-(2 ** 31), 2 ** 31 - 1],
};

export const WIDTHS = [
  ...Object.entries(INTEGER_RANGES).map(([source, range]) => integer(source, ...range)),
  leaf("f32", fc.float().filter(notNegativeZero)),
  leaf("f64", fc.double().filter(notNegativeZero)),
  leaf("u64", fc.bigInt(0n, 2n ** 64n - 1n)),
  leaf("i64", fc.bigInt(-(2n ** 63n), 2n ** 63n - 1n)),
];

const STRING = leaf("string", peerText);
const LEAVES = [
  ...WIDTHS,
  STRING,
  leaf(
    "number",
    fc.oneof(
      fc.integer(),
      fc.double().filter((value) => !Number.isInteger(value)),
    ),
  ),
  leaf("bigint", fc.bigInt(-(2n ** 63n), 2n ** 64n - 1n)),
  leaf("boolean", fc.boolean()),
  leaf("null", fc.constant(null)),
  leaf("Uint8Array", fc.uint8Array({ maxLength: 80 })),
  leaf("Date", fc.date({ noInvalidDate: true })),
  leaf('("on" | "off")', fc.constantFrom("on", "off")),
  leaf("(-1 | 200 | 0.5)", fc.constantFrom(-1, 200, 0.5)),
  leaf("(u8 | i16 | string)", fc.oneof(fc.integer({ min: -32768, max: 32767 }), peerText)),
  leaf("Int16Array", fc.int16Array({ maxLength: 20 }), Array.from),
  leaf(
    "Set<string>",
    fc.uniqueArray(peerText, { maxLength: 18 }).map((items) => new Set(items)),
    Array.from,
  ),
];

const mapValues = (entries, change) =>
  Object.fromEntries([...entries].map(([key, value]) => [key, change(value, key)]));

const arrayOf = (item) =>
  leaf(`${item.source}[]`, fc.array(item.values, { maxLength: 4 }), (items) =>
    items.map((each) => item.toPeer(each)),
  );

export const tupleOf = (items) =>
  leaf(
    `[${items.map(({ source }) => source).join(", ")}]`,
    fc.tuple(...items.map(({ values }) => values)),
    (tuple) => tuple.map((value, index) => items[index].toPeer(value)),
  );

function objectOf(fields) {
  const members = fields.map(
    ([key, { source }, optional]) => `${JSON.stringify(key)}${optional ? "?" : ""}: ${source}`,
  );
  const types = Object.fromEntries(fields);
  const requiredKeys = fields.filter(([, , optional]) => !optional).map(([key]) => key);
  const values = fc.record(
    mapValues(fields, (type) => type.values),
    { requiredKeys, noNullPrototype: true },
  );
  return leaf(`{ ${members.join("; ")} }`, values, (object) =>
    mapValues(Object.entries(object), (value, key) => types[key].toPeer(value)),
  );
}

const entriesOf = (item) =>
  fc.uniqueArray(fc.tuple(peerText, item.values), { maxLength: 4, selector: ([key]) => key });
const recordOf = (item) =>
  leaf(`Record<string, ${item.source}>`, entriesOf(item).map(Object.fromEntries), (record) =>
    mapValues(Object.entries(record), (value) => item.toPeer(value)),
  );
const mapOf = (item) =>
  leaf(
    `Map<string, ${item.source}>`,
    entriesOf(item).map((entries) => new Map(entries)),
    (map) => mapValues(map, (value) => item.toPeer(value)),
  );
const nullable = (item) =>
  leaf(`(${item.source} | null)`, fc.option(item.values), (value) =>
    value === null ? null : item.toPeer(value),
  );

/** Two object types, told apart by a literal or only by their keys. */
function unionOf(left, right, isMarked) {
  const mark = (name) => (isMarked ? [["kind", leaf(`"${name}"`, fc.constant(name))]] : []);
  const [a, b] = [objectOf([...mark("a"), ["a", left]]), objectOf([...mark("b"), ["b", right]])];
  return leaf(`(${a.source} | ${b.source})`, fc.oneof(a.values, b.values), (value) =>
    ("a" in value ? a : b).toPeer(value),
  );
}

const { type } = fc.letrec((tie) => {
  const inner = tie("type");
  const field = fc.tuple(
    fc.constantFrom("a", "B", "id", "10", "9", "é", "a b", "k".repeat(32)),
    inner,
    fc.boolean(),
  );
  return {
    type: fc.oneof(
      { maxDepth: 3 },
      { arbitrary: fc.constantFrom(...LEAVES), weight: 6 },
      inner.map(arrayOf),
      inner.map(recordOf),
      inner.map(mapOf),
      inner.map(nullable),
      fc.array(inner, { maxLength: 3 }).map(tupleOf),
      fc.uniqueArray(field, { minLength: 1, maxLength: 4, selector: ([key]) => key }).map(objectOf),
      fc.tuple(inner, inner, fc.boolean()).map((parts) => unionOf(...parts)),
    ),
  };
});

export function randomPacketTypes(count, seed = SEED) {
  return fc.sample(fc.array(type, { minLength: 1, maxLength: 5 }).map(tupleOf), { numRuns: count, seed });
}
