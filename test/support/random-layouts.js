// Random nestings of a layout's wrappers. Each has the source of its type, an arbitrary of its values, and an encoder
// that shares no code with the package: it takes a value and whether the layout is little-endian, and gives an array.
import { crc32 } from "node:zlib";
import fc from "fast-check";

/** Declares `big` and `little`, the layouts for these types. */
export const RANDOM_LAYOUTS = `
  import { crc32 } from "node:zlib";
  const checksums = { crc(bytes: Uint8Array) { const sum = Buffer.alloc(4); sum.writeUint32BE(crc32(bytes)); return sum; } };
  const custom = {
    tally: {
      write: (count: number) => Uint8Array.of(...new Uint8Array(count).fill(1), 0),
      read(bytes: Uint8Array, offset: number): [number, number] {
        let end = offset;
        while (bytes[end] === 1) end++;
        if (bytes[end] > 1 || end - offset > 255) throw new Error("no tally");
        return [end - offset, end + 1];
      },
    },
  };
  const big = layout({ endian: "big", length: "u8", checksums, custom });
  const little = layout({ endian: "little", length: "u8", checksums, custom });
`;

function integerBytes(value, size, little) {
  const digits = BigInt.asUintN(size * 8, BigInt(value)).toString(16);
  const bytes = [...Buffer.from(digits.padStart(size * 2, "0"), "hex")];
  return little ? bytes.reverse() : bytes;
}

const leb128 = (value) =>
  value < 128n ? [Number(value)] : [Number(value % 128n) + 128, ...leb128(value / 128n)];
const zigzag = (value) => leb128(value < 0n ? -2n * value - 1n : 2n * value);

function prefixBytes(prefix, value, little) {
  if (prefix === "varint") return leb128(BigInt(value));
  return prefix === "zigzag" ? zigzag(BigInt(value)) : integerBytes(value, prefix.slice(1) / 8, little);
}

const utf8 = (value) => [...Buffer.from(value)];
const type = (source, values, encode, isOpen = false) => ({ source, values, encode, isOpen });
const between = (min, max) => fc.oneof(fc.integer({ min, max }), fc.constantFrom(min, max));
const text = fc.string({ unit: "binary", maxLength: 6 }).map((value) => value.replaceAll("\0", ""));
const long = fc.oneof(fc.bigInt(-(2n ** 63n), 2n ** 63n - 1n), fc.bigInt(-300n, 300n));

const LEAVES = [
  type("u8", between(0, 255), (value) => [value]),
  type("i16", between(-32768, 32767), (value, little) => integerBytes(value, 2, little)),
  type("u32", between(0, 2 ** 32 - 1), (value, little) => integerBytes(value, 4, little)),
  type("i64", long, (value, little) => integerBytes(value, 8, little)),
  type("Fixed<boolean, 2>", fc.boolean(), (value, little) => integerBytes(value, 2, little)),
  type("varint<i32>", between(-(2 ** 31), 2 ** 31 - 1), (value) => leb128(BigInt(value >>> 0))),
  type("varint<i64>", long, (value) => leb128(BigInt.asUintN(64, value))),
  type("zigzag<i64>", long, zigzag),
  type("string", text, (value) => [utf8(value).length, ...utf8(value)]),
  type("CString", text, (value) => [...utf8(value), 0]),
  type("Fixed<CString, 24>", text, (value) => [...utf8(value), ...new Uint8Array(24)].slice(0, 24)),
  type('Custom<u8, "tally">', fc.nat(4), (count) => [...new Array(count).fill(1), 0]),
  type("Trailing<string>", text, utf8, true),
  // Long enough, at times, to make the packet move to another slab and a varint prefix grow.
  type("Trailing<Uint8Array>", fc.uint8Array({ maxLength: 300, size: "max" }), (value) => [...value], true),
];

function bitField([size, signed]) {
  if (size === 1 && signed) return { size, source: "Bit", values: fc.boolean() };
  const least = signed ? -(2 ** (size - 1)) : 0;
  return {
    size,
    source: `Bits<${size}${signed ? ', "signed"' : ""}>`,
    values: between(least, least + 2 ** size - 1),
  };
}

function bitsOf(sizes) {
  const left = -sizes.reduce((sum, [size]) => sum + size, 0) & 7;
  const fields = [...sizes, ...(left > 0 ? [[left, false]] : [])].map(bitField);
  const encode = (values, little) => {
    const digits = fields.map(({ size }, index) =>
      BigInt.asUintN(size, BigInt(values[index])).toString(2).padStart(size, "0"),
    );
    const all = (little ? digits.reverse() : digits).join("");
    return integerBytes(`0b${all}`, all.length / 8, little);
  };
  return type(
    `[${fields.map(({ source }) => source).join(", ")}]`,
    fc.tuple(...fields.map(({ values }) => values)),
    encode,
  );
}

/** `isNullable` says that null is already one of its values. */
function framed(inner, prefix, add, allowsNull = false) {
  const addsNull = allowsNull && !inner.isNullable && (add > 0 || /^[iz]/.test(prefix));
  const encode = (value, little) => {
    if (addsNull && value === null) return prefixBytes(prefix, add - 1, little);
    const body = inner.encode(value, little);
    return [...prefixBytes(prefix, body.length + add, little), ...body];
  };
  const source = `Framed<${inner.source}${addsNull ? " | null" : ""}, "${prefix}", ${add}>`;
  return {
    ...type(source, addsNull ? fc.option(inner.values) : inner.values, encode),
    isNullable: addsNull || inner.isNullable,
  };
}

export const closed = (inner) => (inner.isOpen ? framed(inner, "varint", 0) : inner);

function padded(open, multiple) {
  const inner = closed(open);
  const encode = (value, little) => {
    const body = inner.encode(value, little);
    while (body.length % multiple > 0) body.push(0);
    return body;
  };
  return { ...inner, source: `Padded<${inner.source}, ${multiple}>`, encode };
}

function checksummed(inner) {
  const encode = (value, little) => {
    const body = inner.encode(value, little);
    return [...body, ...integerBytes(crc32(Uint8Array.from(body)), 4, false)];
  };
  return { ...inner, source: `Checksummed<${inner.source}, "crc", 4>`, encode };
}

const elements = (item, values, little) => values.flatMap((value) => item.encode(value, little));
const few = (item) => fc.array(item.values, { maxLength: 3 });

function prefixed(item, prefix, add, allowsNull) {
  const isNullable = allowsNull && (add > 0 || /^[iz]/.test(prefix));
  const encode = (values, little) => [
    ...prefixBytes(prefix, (values?.length ?? -1) + add, little),
    ...elements(item, values ?? [], little),
  ];
  const source = `Prefixed<(${item.source})[]${isNullable ? " | null" : ""}, "${prefix}", ${add}>`;
  return { ...type(source, isNullable ? fc.option(few(item)) : few(item), encode), isNullable };
}

const trailing = (item) =>
  type(`Trailing<(${item.source})[]>`, few(item), (values, little) => elements(item, values, little), true);

function counted(item, between) {
  const list = type(`Counted<(${item.source})[], "n">`, few(item), (values, little) =>
    elements(item, values, little),
  );
  const items = between(list);
  const values = items.values.map((each) => ({ n: each.length, items: each }));
  return type(`{ n: u8; items: ${items.source} }`, values, (value, little) => [
    value.n,
    ...items.encode(value.items, little),
  ]);
}

/** An object's keys run against the alphabet, so that sorting them would show. */
function struct(given, isObject) {
  const members = given.map((each, index) => (index < given.length - 1 ? closed(each) : each));
  const keys = members.map((_, index) => (isObject ? "zyxwv"[index] : index));
  const sources = members
    .map(({ source }, index) => (isObject ? `${keys[index]}: ${source}` : source))
    .join(", ");
  const tuples = fc.tuple(...members.map(({ values }) => values));
  return type(
    isObject ? `{ ${sources} }` : `[${sources}]`,
    isObject
      ? tuples.map((values) => Object.fromEntries(values.map((value, index) => [keys[index], value])))
      : tuples,
    (value, little) => members.flatMap((member, index) => member.encode(value[keys[index]], little)),
    members.at(-1).isOpen,
  );
}

const TAGS = [
  ["u8", (index) => index + 1, (value) => [value]],
  ["i16", (index) => -index - 1, (value, little) => integerBytes(value, 2, little)],
  ["varint", (index) => 200 + index, (value) => leb128(BigInt(value))],
  ["Padded<CString, 4>", (index) => "abc"[index], (value) => [...utf8(value), 0, 0, 0]],
];

function tagged(bodies, [tagType, literalOf, encodeTag], isObject, leading) {
  const tagOf = (index) => type(JSON.stringify(literalOf(index)), fc.constant(literalOf(index)), encodeTag);
  const members = bodies.map((body, index) => struct([...leading, tagOf(index), body], isObject));
  const key = isObject ? "zyxwv"[leading.length] : leading.length;
  return type(
    `Tagged<${members.map(({ source }) => source).join(" | ")}, ${tagType}>`,
    fc.oneof(...members.map(({ values }) => values)),
    (value, little) => members.find((_, index) => literalOf(index) === value[key]).encode(value, little),
    members.some(({ isOpen }) => isOpen),
  );
}

const { any } = fc.letrec((tie) => {
  const inner = tie("any");
  const item = inner.map(closed);
  const from = (make, ...parts) => fc.tuple(...parts).map((each) => make(...each));
  const prefix = fc.constantFrom("u16", "u24", "u32", "i16", "i32", "varint", "zigzag");
  const add = fc.constantFrom(0, 0, 1, 4);
  const several = fc.array(inner, { minLength: 1, maxLength: 3 });
  const size = fc.oneof(fc.integer({ min: 1, max: 32 }), fc.constantFrom(1, 32));
  const leading = fc.array(fc.constantFrom(...LEAVES), { maxLength: 1 });
  return {
    any: fc.oneof(
      { maxDepth: 4, depthSize: "xlarge" },
      fc.constantFrom(...LEAVES),
      fc.array(fc.tuple(size, fc.boolean()), { minLength: 1, maxLength: 5 }).map(bitsOf),
      from(framed, inner, prefix, add, fc.boolean()),
      from(padded, inner, fc.constantFrom(2, 3, 4, 8)),
      inner.map(checksummed),
      from(prefixed, item, prefix, add, fc.boolean()),
      item.map(trailing),
      from(
        counted,
        item,
        fc.constantFrom(
          (list) => list,
          checksummed,
          (list) => framed(list, "u16", 0),
        ),
      ),
      from(struct, several, fc.boolean()),
      from(tagged, several, fc.constantFrom(...TAGS), fc.boolean(), leading),
    ),
  };
});

export function randomLayoutTypes(count, seed) {
  return fc.sample(any, { numRuns: count, seed });
}

/** In a frame, a reader knows where the checksum is, whatever else is damaged. */
export const sealed = (inner) => framed(checksummed(inner), "u16", 0);
