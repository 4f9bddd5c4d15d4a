import { ENTRY_HEAP, hasSparseKeys } from "../../heap.js";
import type { Field, ObjectShape } from "../../shape.js";
import { allows, sortedFields, withoutUndefined } from "../../shape-queries.js";
import { memberOf, quote, type Code } from "../../emit/code.js";
import { underKey } from "../../emit/module.js";
import { newObjectCode } from "../../emit/new-value.js";
import { emitKeyRangeTest, indexCoversCode, mismatchCode, not } from "../../emit/value-test.js";
import { stringBytes } from "./constants.js";
import { cellsTest, wholeReadOf } from "./fixed-read.js";
import type { ValueReader } from "./value-reader.js";

interface Slot extends Field {
  readonly value: string;
  readonly seen: string;
}

/** Our own packets have their keys sorted, so those are matched as bytes, with no string made. */
function emitKeysInOrder(reader: ValueReader, code: Code, slots: Slot[]): void {
  for (const { key, shape, optional, value, seen } of sortedFields(slots) as Slot[]) {
    const bytes = stringBytes(key);
    if (!bytes) continue;
    const fixed = reader.fixedRead(optional ? withoutUndefined(shape) : shape, bytes);
    const size = fixed?.size ?? bytes.length;
    const test = fixed?.test?.(0, "view") ?? cellsTest(bytes, 0, "view");
    code.block(`if (left > 0 && at + ${size} <= end && ${test})`, () => {
      if (fixed) code.line(`${value} = ${fixed.load(0, "view")}; at += ${size};`);
      else code.line(`r.at = at + ${size}; ${value} = ${reader.value(shape, quote(key))}; at = r.at;`);
      code.line(`${seen} = true; left--;`);
    });
  }
  code.line("r.at = at;");
}

function emitOtherKey(reader: ValueReader, code: Code, { index }: ObjectShape): void {
  const { rt } = reader.module;
  const skip = `${rt}.skipUnknown(r, name, depth + 1);`;
  if (!index) return code.line(skip);
  const covers = indexCoversCode(rt, index);
  if (covers) code.line(`if (${not(covers)}) { ${skip} continue; }`);
  emitKeyRangeTest(rt, code, index, (shape, key) => `throw ${mismatchCode(rt, shape, key, "name", "at")}`);
  code.line(`if (${rt}.hasOwn(others, name)) throw ${rt}.repeated(name, at);`);
  reader.countHeap(code, ENTRY_HEAP.object);
  code.line(`if (!isSparse) isSparse = ${rt}.makeSparseFor(others, name, count);`);
  code.line(`${rt}.setOwn(others, name, ${reader.value(index.value, "name")});`);
}

function emitKeysInAnyOrder(reader: ValueReader, code: Code, shape: ObjectShape, slots: Slot[]): void {
  const { rt } = reader.module;
  code.block("for (; left > 0; left--)", () => {
    code.line("at = r.at;");
    code.line(`const name = ${shape.index ? `${rt}.readRecordKey(r)` : `${rt}.readKey(r, depth + 1)`};`);
    for (const slot of slots) {
      code.block(`if (name === ${quote(slot.key)})`, () => {
        code.line(`if (${slot.seen}) throw ${rt}.repeated(name, at);`);
        code.line(`${slot.value} = ${reader.value(slot.shape, "name")};`);
        code.line(`${slot.seen} = true; continue;`);
      });
    }
    emitOtherKey(reader, code, shape);
  });
}

function emitResult(reader: ValueReader, code: Code, slots: Slot[], hasIndex: boolean): void {
  const { module } = reader;
  const { rt } = module;
  // The literal holds the keys up to the first optional one; the others are added in their order.
  const firstOptional = slots.findIndex(({ optional }) => optional);
  const inLiteral = hasIndex ? 0 : firstOptional < 0 ? slots.length : firstOptional;
  const literal = hasIndex ? "others" : newObjectCode(module, slots.slice(0, inLiteral));
  if (inLiteral === slots.length) return code.line(`return ${literal};`);
  code.line(`const value = ${hasSparseKeys(slots) ? `${rt}.makeSparse(${literal})` : literal};`);
  for (const { key, value, optional } of slots.slice(inLiteral)) {
    const assign =
      key in Object.prototype
        ? `${rt}.setOwn(value, ${quote(key)}, ${value});`
        : `${memberOf("value", key)} = ${value};`;
    if (!optional) code.line(assign);
    else
      code.block(`if (${value} !== void 0)`, () => {
        reader.countHeap(code, ENTRY_HEAP.object);
        code.line(assign);
      });
  }
  code.line("return value;");
}

export function emitObjectRead(reader: ValueReader, code: Code, shape: ObjectShape): void {
  const { module } = reader;
  const { rt } = module;
  const slots = (shape.readsSorted ? sortedFields(shape.fields) : shape.fields).map((field, index): Slot => ({
    ...field,
    value: `v${index}`,
    seen: `has${index}`,
  }));
  code.line(`const { at: start, end } = r, view = ${rt}.viewOf(r);`);
  code.line("let at = start;");
  const whole = reader.countsHeap ? undefined : wholeReadOf(module, shape);
  if (whole) {
    code.block(`if (at + ${whole.size} <= end && ${whole.test!(0, "view")})`, () =>
      code.line(`r.at = at + ${whole.size}; return ${whole.load(0, "view")};`),
    );
  }
  code.line(`let left = ${rt}.readMapHeader(r, key, depth);`);
  code.line("at = r.at;");
  // A variable that only ever holds numbers needs no box for them.
  const declare = ({ shape, optional, value, seen }: Slot): string =>
    `${value}${shape.kind === "number" && !optional ? " = 0" : ""}, ${seen} = false`;
  if (slots.length > 0) code.line(`let ${slots.map(declare).join(", ")};`);
  if (shape.index) code.line("const others = {}, count = left; let isSparse = false;");
  underKey(module, code, () => {
    emitKeysInOrder(reader, code, slots);
    emitKeysInAnyOrder(reader, code, shape, slots);
    for (const { key, seen } of slots.filter((slot) => !allows(slot.shape, "undefined"))) {
      code.line(`if (!${seen}) throw ${rt}.missingKey(${quote(key)}, start);`);
    }
  });
  emitResult(reader, code, slots, shape.index !== undefined);
}
