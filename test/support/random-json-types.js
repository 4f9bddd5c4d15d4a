// Random types that JSON can carry. Each has its source, an arbitrary of its values, and two things that share no
// code with the package: `read`, an oracle for what `JSON.parse` gave, and `places`, where a value can be spoiled.
import fc from "fast-check";
import { INTEGER_RANGES } from "./random-types.js";

const isRecord = (value) => typeof value === "object" && value !== null && !Array.isArray(value);
const own = (object, key) => (Object.hasOwn(object, key) ? object[key] : undefined);

/** What the oracle finds. An error may name any one of the faults. */
export class Findings {
  faults = [];
  /** The value fits two members of a union, so either's conversions are right. */
  hasChoice = false;

  /** Without a `code`, any error at or below `path` is right. */
  fault(path, code) {
    this.faults.push({ path, code });
  }
}

// Scalars

/** `spoilers` are [value, error code] pairs that must be refused wherever this type stands. */
const scalar = (source, values, codeOf, spoilers = []) => ({
  source,
  values,
  read(value, path, findings) {
    if (codeOf(value)) findings.fault(path, codeOf(value));
    return value;
  },
  places: (_, path) => [{ path, spoilers }],
});

const NOT_FINITE = [NaN, Infinity, -Infinity].map((value) => [value, "out-of-range"]);
const wrongTypes = (...values) => values.map((value) => [value, "wrong-type"]);

const numeric = (source, values, fits, outOfRange = []) =>
  scalar(
    source,
    values,
    (value) => (typeof value !== "number" ? "wrong-type" : !fits(value) && "out-of-range"),
    [...NOT_FINITE, ...outOfRange.map((value) => [value, "out-of-range"]), ...wrongTypes("1", true)],
  );

const integer = ([source, [min, max]]) =>
  numeric(
    source,
    fc.oneof(fc.integer({ min, max }), fc.constantFrom(min, max, 0, -0, 9, 10)),
    (value) => Number.isInteger(value) && value >= min && value <= max,
    [min - 1, max + 1, 0.5],
  );

const literal = (...values) =>
  scalar(
    `(${values.map((value) => JSON.stringify(value)).join(" | ")})`,
    fc.constantFrom(...values),
    (value) => !values.includes(value) && "wrong-type",
    wrongTypes("no literal", 77),
  );

const ofKind = (kind, values, ...others) =>
  scalar(kind, values, (value) => typeof value !== kind && "wrong-type", wrongTypes(...others));

// A reader that sums digits is exact up to 15 of them, and with powers of ten up to 22.
const digits = fc.string({ unit: fc.constantFrom(..."0123456789"), minLength: 1, maxLength: 18 });
const finite = fc.oneof(
  fc.integer({ min: -1000, max: 1000 }),
  fc.maxSafeInteger(),
  fc
    .tuple(fc.constantFrom("", "-"), digits, fc.integer({ min: -25, max: 5 }))
    .map(([sign, all, power]) => Number(`${sign}${all}e${power}`)),
  fc.double({ noNaN: true, noDefaultInfinity: true }),
  fc.constantFrom(-0, 0.1, 0.3, 1e21, 1e-7, 2 ** 31, 2 ** 53, 2 ** 53 + 2, 5e-324, 999999999999999.9),
);

const TELLING_UNITS = [...'"\\/\b\f\n\r\t\0\x1f\x7f\x80 ,:{}[]uaé€\u2028\ufeff\uffff😀', "\ud800", "\udc00"];
const text = fc.oneof(
  { arbitrary: fc.string({ unit: fc.constantFrom(..."abcXYZ 019"), maxLength: 30, size: "max" }), weight: 4 },
  fc.string({ unit: fc.constantFrom(...TELLING_UNITS), maxLength: 6 }),
  fc.string({ unit: "binary", maxLength: 20 }),
  fc.string({ minLength: 30, maxLength: 300, size: "max" }),
);

const DATE = {
  source: "Date",
  values: fc.oneof(
    fc.date({ noInvalidDate: true, min: new Date("1896-01-01"), max: new Date("2104-01-01") }),
    fc.date({ noInvalidDate: true, min: new Date("-000002-01-01"), max: new Date("1002-01-01") }),
    fc.date({ noInvalidDate: true }),
  ),
  read(value, path, findings) {
    if (typeof value === "string" && new Date(value).toJSON() === value) return new Date(value);
    findings.fault(path, "wrong-type");
  },
  places: (_, path) => [
    { path, spoilers: [[new Date(NaN), "malformed"], ...wrongTypes(new Date(0).toJSON(), 0)] },
  ],
};

const anything = fc.jsonValue({ maxDepth: 2 });
const UNKNOWN = {
  ...scalar("unknown", anything, () => false, [...NOT_FINITE, ...wrongTypes(new Map(), () => {})]),
  isUntyped: true,
  mayBeMissing: true,
};

const STRING = ofKind("string", text, 1, true);
const NUMBER = numeric("number", finite, () => true);
const LEAVES = [
  ...Object.entries(INTEGER_RANGES).map(integer),
  ...[STRING, STRING, STRING, NUMBER, NUMBER, NUMBER, DATE, DATE, UNKNOWN],
  scalar(
    "object",
    anything.filter((value) => typeof value === "object" && value !== null),
    (value) => (typeof value !== "object" || value === null) && "wrong-type",
    wrongTypes(1, new Set()),
  ),
  literal(true),
  numeric("f64", finite, () => true),
  numeric(
    "f32",
    finite.filter((value) => Math.abs(value) < 1e38),
    (value) => Math.abs(value) === Infinity || Math.abs(Math.fround(value)) < Infinity,
    [1e39],
  ),
  ofKind("boolean", fc.boolean(), 0, "true"),
  { ...literal(null), takesNull: true },
  literal("on", "one", "off", ""),
  literal('a"b', "\\", "é\n"),
  literal(-1, 1, 10, 200, 0.5, 1e21),
  literal(0, "0", true),
  scalar(
    "`id-${string}`",
    text.map((value) => `id-${value}`),
    (value) => !(typeof value === "string" && value.startsWith("id-")) && "wrong-type",
    wrongTypes("id", 1),
  ),
];

// Containers

/** `read` and `places` are given only containers of the right kind. */
const container = (source, values, isKind, read, places) => ({
  source,
  values,
  read: (value, path, findings) =>
    isKind(value) ? read(value, path, findings) : findings.fault(path, "wrong-type"),
  places: (value, path) => [{ path, spoilers: wrongTypes(1, "{}") }, ...places(value, path)],
});

/** `typeAt(index, length)` is an element's type, or undefined if the list cannot have that length. */
const list = (source, values, takesLength, typeAt) =>
  container(
    source,
    values,
    (value) => Array.isArray(value) && takesLength(value.length),
    (items, path, findings) =>
      items.map((item, index) => typeAt(index, items.length).read(item, [...path, index], findings)),
    (items, path) =>
      items.flatMap((item, index) => typeAt(index, items.length).places(item, [...path, index])),
  );

const arrayOf = (item) =>
  list(
    `${item.source}[]`,
    fc.array(item.values, { maxLength: 4 }),
    () => true,
    () => item,
  );

const sourcesOf = (types) => types.map(({ source }) => source);
const valuesOf = (types) => fc.tuple(...types.map(({ values }) => values));

const tupleOf = (items) =>
  list(
    `[${sourcesOf(items).join(", ")}]`,
    valuesOf(items),
    (length) => length === items.length,
    (index) => items[index],
  );

function tupleWithOptional(head, last) {
  const items = [...head, orUndefined(last)];
  return list(
    `[${[...sourcesOf(head), `${last.source}?`].join(", ")}]`,
    fc.oneof(valuesOf(head), valuesOf(items)),
    (length) => length === head.length || length === items.length,
    (index) => items[index],
  );
}

const tupleWithRest = (head, rest, tail) =>
  list(
    `[${[...sourcesOf(head), `...${rest.source}[]`, ...sourcesOf(tail)].join(", ")}]`,
    fc
      .tuple(valuesOf(head), fc.array(rest.values, { maxLength: 3 }), valuesOf(tail))
      .map((parts) => parts.flat()),
    (length) => length >= head.length + tail.length,
    (index, length) => head[index] ?? tail[index - length + tail.length] ?? rest,
  );

/** `typeAt(key)` is undefined for a key that is not declared. */
const keyed = (source, entries, typeAt, requiredKeys = []) =>
  container(
    source,
    entries.map(Object.fromEntries),
    isRecord,
    (object, path, findings) => {
      for (const key of requiredKeys)
        if (!Object.hasOwn(object, key)) findings.fault([...path, key], "wrong-type");
      return Object.fromEntries(
        Object.entries(object).map(([key, value]) => [
          key,
          typeAt(key) ? typeAt(key).read(value, [...path, key], findings) : value,
        ]),
      );
    },
    (object, path) =>
      Object.entries(object).flatMap(([key, value]) => typeAt(key)?.places(value, [...path, key]) ?? []),
  );

const rarely = (rare, usual) => fc.oneof(rare, { arbitrary: fc.constant(usual), weight: 7 });

/** Most values have just the declared keys in the declared order, which is what a reader's fast path expects. */
function objectOf(fields) {
  const types = new Map(
    fields.map(([key, type, isOptional]) => [key, isOptional ? orUndefined(type) : type]),
  );
  const declared = fields.map(([key, , isOptional]) => {
    const entry = types.get(key).values.map((value) => [[key, value]]);
    return isOptional ? fc.oneof(fc.constant([]), { arbitrary: entry, weight: 2 }) : entry;
  });
  const undeclared = rarely(
    anything.map((value) => [["undeclared", value]]),
    [],
  );
  const entries = fc.tuple(fc.tuple(...declared, undeclared), rarely(fc.nat(4), 0)).map(([parts, turn]) => {
    const all = parts.flat();
    return [...all.slice(turn), ...all.slice(0, turn)];
  });
  const members = fields.map(
    ([key, { source }, isOptional]) => `${JSON.stringify(key)}${isOptional ? "?" : ""}: ${source}`,
  );
  const requiredKeys = [...types.keys()].filter((key) => !types.get(key).mayBeMissing);
  return keyed(`{ ${members.join("; ")} }`, entries, (key) => types.get(key), requiredKeys);
}

const entriesOf = (keys, item) => fc.array(fc.tuple(keys, item.values), { maxLength: 4 });
const anyKey = fc.oneof(
  text,
  fc.constantFrom("__proto__", "constructor", "length", "0", "7", "-1", "4294967295"),
);

const recordOf = (item) => keyed(`Record<string, ${item.source}>`, entriesOf(anyKey, item), () => item);

/** No one declaration gives its keys an order. */
function intersectionOf(left, right) {
  const whole = objectOf([
    ["z", left],
    ["a", right],
  ]);
  return { ...whole, source: `({ z: ${left.source} } & { a: ${right.source} })` };
}

function recordWithField(type) {
  const item = required(type);
  const entries = fc
    .tuple(item.values, entriesOf(anyKey, item))
    .map(([id, others]) => [["id", id], ...others]);
  return keyed(`{ id: ${item.source}; [key: string]: ${item.source} }`, entries, () => item, ["id"]);
}

const numberedOf = (item) =>
  keyed(
    `Record<number, ${item.source}>`,
    entriesOf(fc.constantFrom("0", "1", "1000", "-1", "0.5"), item),
    // Any text that converts to a number counts, such as "1e3".
    (key) => (key.trim() !== "" && Number.isFinite(Number(key)) ? item : undefined),
  );

// Unions

/** The error of a union depends on which member comes nearest, so the oracle only says where it is. */
function readAsAny(members, value, path, findings) {
  const fitting = members.flatMap((member) => {
    const found = new Findings();
    const result = member.read(value, path, found);
    return found.faults.length === 0 ? [{ result, hasChoice: found.hasChoice }] : [];
  });
  if (fitting.length === 0) findings.fault(path);
  findings.hasChoice ||= fitting.length > 1 || fitting.some(({ hasChoice }) => hasChoice);
  return fitting[0]?.result;
}

/** What is wrong for one member may be right for another, so only what JSON never carries spoils a union itself. */
const placesInUnion = (member, value, path) =>
  member.places(value, path).map((place) => (place.path === path ? { path, spoilers: [] } : place));

/** `memberOf(value)` is the member of a valid value. `candidatesOf(value)` are those that may take a received one. */
const union = (members, memberOf, candidatesOf = () => members) => ({
  source: `(${sourcesOf(members).join(" | ")})`,
  values: fc.oneof(...members.map(({ values }) => values)),
  read: (value, path, findings) => readAsAny(candidatesOf(value), value, path, findings),
  places: (value, path) => placesInUnion(memberOf(value), value, path),
});

/** Adds `null` or `undefined`. In a list JSON writes both as null, so a type that has both gets only null as a value. */
function orNil(type, nil) {
  if (type.isUntyped) return type;
  const takesNull = type.takesNull || nil === null;
  const values = fc.oneof(fc.constant(nil), { arbitrary: type.values, weight: 3 });
  return {
    source: `(${type.source} | ${nil})`,
    values: takesNull ? values.map((value) => value ?? null) : values,
    takesNull,
    mayBeMissing: type.mayBeMissing || nil === undefined,
    read: (value, path, findings) =>
      value === null ? (takesNull ? null : undefined) : readAsAny([type], value, path, findings),
    places: (value, path) =>
      (value ?? null) === null ? [{ path, spoilers: [] }] : placesInUnion(type, value, path),
  };
}

const orUndefined = (type) => orNil(type, undefined);
const required = (type) => (type.mayBeMissing ? tupleOf([type]) : type);

/** A literal that tells members apart. Spoiling it would choose another member. */
const mark = (value) => ({ ...literal(value), places: () => [] });

function markedObjects(types, isMarkLast) {
  const marks = ["move", "moved", 7];
  const members = types.map((type, index) => {
    const fields = [
      ["kind", mark(marks[index])],
      ["value", type],
    ];
    return objectOf(isMarkLast ? fields.reverse() : fields);
  });
  return union(members, ({ kind }) => members[marks.indexOf(kind)]);
}

function markedTuples(types) {
  const marks = [1, 10, "1"];
  const members = types.map((type, index) => tupleOf([mark(marks[index]), type]));
  return union(members, ([first]) => members[marks.indexOf(first)]);
}

function objectsByKey(left, right) {
  const [a, b] = [objectOf([["a", required(left)]]), objectOf([["b", required(right)]])];
  return union([a, b], (value) => ("a" in value ? a : b));
}

/** A wrong `more` must not pass as an undeclared key of the member without it. */
function objectAndExtension(base, more) {
  const [short, long] = [
    objectOf([["id", base]]),
    objectOf([
      ["id", base],
      ["more", required(more)],
    ]),
  ];
  const memberOf = (value) => (isRecord(value) && own(value, "more") !== undefined ? long : short);
  return union([short, long], memberOf, (value) => [memberOf(value)]);
}

/** Any object fits one member or the other, so only its keys say whose checks and conversions apply. */
function objectsByOptionalKey(left, right) {
  const members = { a: objectOf([["a", left, true]]), b: objectOf([["b", right, true]]) };
  const candidatesOf = (value) => {
    const keys = ["a", "b"].filter((key) => value?.[key] !== undefined);
    return keys.length === 1 ? [members[keys[0]]] : Object.values(members);
  };
  return union(Object.values(members), (value) => ("a" in value ? members.a : members.b), candidatesOf);
}

function tuplesByLength(first, second) {
  const members = [tupleOf([first]), tupleOf([first, second])];
  return union(members, ({ length }) => members[length - 1]);
}

function dateOrOther(other) {
  return union([DATE, other], (value) => (value instanceof Date ? DATE : other));
}

function differentKinds(item) {
  const members = { number: NUMBER, string: STRING, array: arrayOf(item), object: objectOf([["a", item]]) };
  return union(Object.values(members), (value) => members[Array.isArray(value) ? "array" : typeof value]);
}

// Recursion

export const JSON_DECLARATIONS = "interface Tree<T> { value: T; kids?: Tree<T>[] }";

function treeOf(item) {
  const node = (kid) =>
    objectOf([
      ["value", item],
      ["kids", arrayOf(kid), true],
    ]);
  const below = (values) => ({
    values,
    read: (...args) => tree.read(...args),
    places: (...args) => tree.places(...args),
  });
  const tree = node(below(node(below(objectOf([["value", item]]).values)).values));
  return { ...tree, source: `Tree<${item.source}>` };
}

const KEYS = [
  "a",
  "ab",
  "B",
  "id",
  "10",
  "9",
  "",
  "é",
  "a b",
  'q"\\',
  "\n",
  "k".repeat(32),
  "__proto__",
  "constructor",
];

const { type } = fc.letrec((tie) => {
  const inner = tie("type");
  const several = (minLength, maxLength) => fc.array(inner, { minLength, maxLength });
  const of = (make, ...parts) => fc.tuple(...parts).map((made) => make(...made));
  const field = fc.tuple(fc.constantFrom(...KEYS), inner, fc.constantFrom(false, false, true));
  const fields = fc.uniqueArray(field, { minLength: 1, maxLength: 5, selector: ([key]) => key });
  return {
    type: fc.oneof(
      { maxDepth: 3 },
      { arbitrary: fc.constantFrom(...LEAVES), weight: 22 },
      { arbitrary: fields.map(objectOf), weight: 8 },
      { arbitrary: inner.map(arrayOf), weight: 3 },
      { arbitrary: several(0, 4).map(tupleOf), weight: 2 },
      { arbitrary: of(orNil, inner, fc.constantFrom(null, undefined)), weight: 3 },
      of(tupleWithOptional, several(0, 2), inner),
      of(tupleWithRest, several(0, 2), inner, several(0, 1)),
      inner.map(recordOf),
      inner.map(numberedOf),
      inner.map(treeOf),
      inner.map(differentKinds),
      of(markedObjects, several(2, 3), fc.boolean()),
      several(2, 3).map(markedTuples),
      of(objectsByKey, inner, inner),
      of(objectAndExtension, inner, inner),
      of(objectsByOptionalKey, inner, inner),
      fc.constantFrom(NUMBER, literal("never", "now"), objectOf([["at", DATE]])).map(dateOrOther),
      of(intersectionOf, inner, inner),
      inner.map(recordWithField),
      of(tuplesByLength, inner, inner),
    ),
  };
});

/** Each scalar type by itself and in a list, and then `count` random types. None has undefined as a whole value. */
export function randomJsonTypes(count, seed) {
  const scalars = [...new Set(LEAVES)].flatMap((leaf) => [leaf, arrayOf(leaf)]);
  const containers = type.filter((each) => !LEAVES.includes(each));
  return [...scalars, ...fc.sample(containers, { numRuns: count, seed })].map(required);
}
