import type {
  ContainerShape,
  Field,
  IndexSignature,
  NumericShape,
  ScalarShape,
  Shape,
  StringShape,
} from "../shape.js";
import { allows, isScalar, layerOf } from "../shape-queries.js";
import { summarize } from "../summarize.js";
import type { Width } from "../../runtime/ranges.js";
import { hex, memberOf, quote, type Code } from "./code.js";

// Expressions that test one value without looking inside it. Writers, readers and guards all use these.

function rangeTest(rt: string, width: Width, value: string): string {
  switch (width) {
    case "u8":
      return `(${value} & 0xff) === ${value}`;
    case "i8":
      return `${value} << 24 >> 24 === ${value}`;
    case "u16":
      return `(${value} & 0xffff) === ${value}`;
    case "i16":
      return `${value} << 16 >> 16 === ${value}`;
    case "u32":
    case "varint":
      return `${value} >>> 0 === ${value}`;
    case "i32":
    case "zigzag":
      return `(${value} | 0) === ${value}`;
    default:
      return `${rt}.fits${width.toUpperCase()}(${value})`;
  }
}

function anyOf(kindTest: string, needKind: string[], literals: string[]): string {
  if (needKind.length === 0) return literals.join(" || ") || kindTest;
  const tests = [...literals, ...needKind];
  return `${kindTest} && ${tests.length > 1 ? `(${tests.join(" || ")})` : tests[0]}`;
}

function bitsTest({ size, signed }: { size: number; signed: boolean }, value: string): string {
  if (size === 32) return rangeTest("", signed ? "i32" : "u32", value);
  return signed
    ? `${value} << ${32 - size} >> ${32 - size} === ${value}`
    : `(${value} & ${hex(2 ** size - 1)}) === ${value}`;
}

function numericTest(rt: string, shape: NumericShape, value: string): string {
  const bits = layerOf(shape, "bits");
  if (bits && (shape.literals.length === 0 || shape.ranges.length > 0))
    return `${numericTest(rt, { ...shape, layers: undefined }, value)} && ${bitsTest(bits, value)}`;
  if (shape.ranges.includes("f64")) return kindTest(rt, shape, value);
  const ranges = shape.ranges.map((width) => rangeTest(rt, width, value));
  return anyOf(
    kindTest(rt, shape, value),
    ranges,
    shape.literals.map((literal) => `${value} === ${literal}`),
  );
}

function stringTest(rt: string, shape: StringShape, value: string): string {
  const templates = shape.templates.map(
    ({ parts, holes }) =>
      `${rt}.matchesTemplate(${value}, [${parts.map(quote).join(", ")}], [${holes.map(quote).join(", ")}])`,
  );
  return anyOf(
    kindTest(rt, shape, value),
    templates,
    shape.literals.map((literal) => `${value} === ${quote(literal)}`),
  );
}

/** Tells members of a union apart: true for every value of the shape's kind. */
export function kindTest(rt: string, shape: ScalarShape | ContainerShape, value: string): string {
  switch (shape.kind) {
    case "null":
      return `${value} === null`;
    case "undefined":
      return `${value} === void 0`;
    case "boolean":
      return `${rt}.isBoolean(${value})`;
    case "date":
      return `${rt}.${shape.mayBeText ? "isJsonDate" : "isDate"}(${value})`;
    case "bytes":
      return `${rt}.isBytes(${value})`;
    case "set":
      return `${rt}.isSet(${value})`;
    case "map":
      return `${rt}.isMap(${value})`;
    case "array":
    case "tuple":
      return "typedArray" in shape && shape.typedArray
        ? `${rt}.isTypedArray(${value}, "${shape.typedArray}")`
        : `${rt}.isArray(${value})`;
    case "object":
      return `typeof ${value} === "object" && ${value} !== null && !${rt}.isArray(${value})`;
    default:
      return `typeof ${value} === "${shape.kind}"`;
  }
}

/** All there is to test of a scalar; of a container, all but its members. */
export function valueTest(rt: string, shape: ScalarShape | ContainerShape, value: string): string {
  if (shape.kind === "number" || shape.kind === "bigint") return numericTest(rt, shape, value);
  if (shape.kind === "string") return stringTest(rt, shape, value);
  if (shape.kind === "boolean" && shape.only !== undefined) return `${value} === ${shape.only}`;
  if (shape.kind === "object" && shape.takes) {
    const isObject = `(typeof ${value} === "object" && ${value} !== null) || typeof ${value} === "function"`;
    return {
      anything: "true",
      "any object": isObject,
      "any value": `${value} !== null && ${value} !== void 0`,
    }[shape.takes];
  }
  // With no required key to miss, a Map or a Date would pass as an empty object.
  if (
    shape.kind === "object" &&
    !shape.opaque &&
    (shape.index || shape.fields.every((field) => allows(field.shape, "undefined")))
  ) {
    return `${rt}.isRecord(${value})`;
  }
  return kindTest(rt, shape, value);
}

export function not(test: string): string {
  if (/^[\w$. ]+ === [\w$" ]+$/.test(test)) return test.replace("===", "!==");
  return /^[\w$.]+\(\w+\)$/.test(test) ? `!${test}` : `!(${test})`;
}

/** Some values of the shape's kind do not fit it. */
export function isNarrowed(shape: Shape): boolean {
  return isScalar(shape) && valueTest("", shape, "") !== kindTest("", shape, "");
}

export function expectedCode(shape: Shape): string {
  return quote(summarize(shape));
}

/** A value of this kind that fails the test is out of range, not of the wrong type. */
export function rangedKindCode(shape: Shape): string | undefined {
  if (!("ranges" in shape)) return undefined;
  return shape.ranges.length > 0 || (shape.literals.length === 0 && layerOf(shape, "bits"))
    ? `"${shape.kind}"`
    : undefined;
}

export function mismatchCode(rt: string, shape: Shape, value: string, key: string, offset?: string): string {
  const rangedKind = rangedKindCode(shape) ?? (offset && "void 0");
  return `${rt}.mismatch(${[value, expectedCode(shape), key, rangedKind, offset].filter(Boolean).join(", ")})`;
}

/** Every object inherits `constructor` and the like, which must not count as the user's value. */
export function fieldCode(rt: string, { key }: Field, object = "value"): string {
  return key in Object.prototype ? `${rt}.ownValue(${object}, ${quote(key)})` : memberOf(object, key);
}

/** True if the index signature covers the key `name`. Undefined if it covers every string. */
export function indexCoversCode(rt: string, { key, numbers }: IndexSignature): string | undefined {
  if (!isNarrowed(key)) return undefined;
  // A template's `${number}` is finite, but a key of type `number` need not be.
  return valueTest(
    rt,
    numbers ? { ...key, literals: [...key.literals, "NaN", "Infinity", "-Infinity"] } : key,
    "name",
  );
}

/** Where the signature takes only some numbers: emits `refuse` for a covered key `name` that is another. */
export function emitKeyRangeTest(
  rt: string,
  code: Code,
  { numbers }: IndexSignature,
  refuse: (shape: NumericShape, value: string) => string,
): void {
  if (!numbers || !isNarrowed(numbers)) return;
  const number = code.constant("+name");
  code.line(`if (${not(valueTest(rt, numbers, number))}) ${refuse(numbers, number)};`);
}

/** The keys of `value` that its index signature covers and no field declares. */
export function indexedKeysCode(rt: string, fields: readonly Field[], index: IndexSignature): string {
  const tests = fields.map(({ key }) => `name !== ${quote(key)}`);
  const covers = indexCoversCode(rt, index);
  if (covers) tests.push(`(${covers})`);
  return `${rt}.keysOf(value)${tests.length > 0 ? `.filter((name) => ${tests.join(" && ")})` : ""}`;
}
