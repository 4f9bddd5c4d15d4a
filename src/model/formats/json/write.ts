import { MAX_DEPTH } from "../../../runtime/error.js";
import { bestMemberCode } from "../../emit/check.js";
import { Code, keyCode, memberOf, quote } from "../../emit/code.js";
import { countsCode, forEachElement, wrongCountTest } from "../../emit/elements.js";
import { underKey, type GeneratedModule } from "../../emit/module.js";
import { emitCases, expectedCasesCode, groupsByKind } from "../../emit/union.js";
import {
  emitKeyRangeTest,
  fieldCode,
  indexCoversCode,
  mismatchCode,
  not,
  valueTest,
} from "../../emit/value-test.js";
import type {
  IndexSignature,
  NumericShape,
  ObjectShape,
  Shape,
  TupleShape,
  UnionShape,
} from "../../shape.js";
import { allows, discriminantOf, isScalar, literalValue, withoutUndefined } from "../../shape-queries.js";

// A generated writer is no faster than `JSON.stringify`, so generated code only checks the value before calling that.

function isUntyped(shape: Shape): shape is ObjectShape & { readonly takes: string } {
  return shape.kind === "object" && !!shape.takes;
}

function isAlwaysFinite({ ranges, literals }: NumericShape): boolean {
  return (
    ranges.length + literals.length > 0 &&
    !ranges.some((width) => width.startsWith("f")) &&
    literals.every((literal) => Number.isFinite(literalValue(literal)))
  );
}

/** Tests a value's own type, and all that there is to test of one that has no declared members. */
function emitOwnTest(
  rt: string,
  code: Code,
  shape: Exclude<Shape, UnionShape>,
  value: string,
  key: string,
): void {
  code.line(`if (${not(valueTest(rt, shape, value))}) throw ${mismatchCode(rt, shape, value, key)};`);
  if (shape.kind === "number" && !isAlwaysFinite(shape))
    code.line(`if (${value} - ${value} !== 0) throw ${rt}.notFinite(${value}, ${key});`);
  if (shape.kind === "date") code.line(`${rt}.checkDate(${value}, ${key});`);
}

function emitMember(module: GeneratedModule, code: Code, shape: Shape, value: string, key: string): void {
  if (isScalar(shape)) emitOwnTest(module.rt, code, shape, value, key);
  else code.line(`${hoistWriteCheck(module, shape)}(${value}, ${key}, depth + 1);`);
}

/** Checks `value[name]`, where `name` is no field. */
function emitOtherKey(module: GeneratedModule, code: Code, index: IndexSignature | undefined): void {
  const { rt } = module;
  const undeclared = `${rt}.checkUndeclared(value[name], name, depth + 1);`;
  if (!index) return code.line(undeclared);
  const covers = indexCoversCode(rt, index);
  if (covers) code.line(`if (${not(covers)}) { ${undeclared} continue; }`);
  emitKeyRangeTest(rt, code, index, (shape, key) => `throw ${mismatchCode(rt, shape, key, "name")}`);
  emitMember(module, code, index.value, code.constant("value[name]"), "name");
}

/**
 * Checks the fields, and then passes the keys that `JSON.stringify` will see. If fewer of those are fields than
 * there are fields with a value, it would skip one, such as a class's getter or an error's `message`.
 */
function emitObject(module: GeneratedModule, code: Code, { fields, index }: ObjectShape): void {
  const { rt } = module;
  const values = fields.map((field) => {
    const value = code.constant(fieldCode(rt, field));
    const emit = (): void => emitMember(module, code, withoutUndefined(field.shape), value, quote(field.key));
    if (allows(field.shape, "undefined")) code.block(`if (${value} !== void 0)`, emit);
    else emit();
    return value;
  });
  const mayLack = fields.map(({ shape }) => allows(shape, "undefined") || isUntyped(shape));
  const hasValue = values.map((value, at) => (mayLack[at] ? `(${value} === void 0 ? 0 : 1)` : "1"));
  if (fields.length > 0) code.line(`let unseen = ${hasValue.join(" + ")};`);
  // Engines run this loop from a cache of the object's keys, with no allocation.
  code.block("for (const name in value)", () => {
    code.line(`if (!${rt}.hasOwn(value, name)) continue;`);
    fields.forEach(({ key }, at) =>
      code.line(`if (name === ${quote(key)}) { unseen -= ${hasValue[at]}; continue; }`),
    );
    emitOtherKey(module, code, index);
  });
  const keys = fields.map(({ key }) => quote(key)).join(", ");
  if (fields.length > 0)
    code.line(`if (unseen !== 0) ${rt}.expectOwnKeys(value, [${keys}], [${values.join(", ")}]);`);
}

function emitTuple(module: GeneratedModule, code: Code, { elements }: TupleShape): void {
  const wrongCount = wrongCountTest(elements);
  code.line("const count = value.length;");
  if (wrongCount)
    code.line(`if (${wrongCount}) throw ${module.rt}.wrongCount(count, ${countsCode(elements)});`);
  forEachElement(code, elements, ({ item }, index) =>
    emitMember(module, code, item, code.constant(`value[${index}]`), index),
  );
}

function emitUnion(module: GeneratedModule, code: Code, shape: UnionShape): void {
  const { rt } = module;
  const emitReturn = (member: Shape): void => {
    if (isScalar(member)) emitOwnTest(rt, code, member, "value", "key");
    code.line(isScalar(member) ? "return;" : `return ${hoistWriteCheck(module, member)}(value, key, depth);`);
  };
  for (const member of shape.members.filter(isUntyped))
    code.block(`if (${valueTest(rt, member, "value")})`, () => emitReturn(member));
  const typed = shape.members.filter((member) => !isUntyped(member));
  for (const [test, members] of groupsByKind(rt, typed)) {
    code.block(`if (${test})`, () => {
      if (members.length === 1) return emitReturn(members[0]!);
      const discriminant = discriminantOf(members);
      const mark = code.constant(
        discriminant
          ? memberOf("value", discriminant.member)
          : `${rt}.matchedMember(${bestMemberCode(module, members, "depth")}, key)`,
      );
      const cases = discriminant?.cases ?? members.map((_, member) => [String(member)]);
      emitCases(code, mark, cases, (member) => emitReturn(members[member]!));
      if (discriminant)
        code.line(
          `throw ${rt}.under(${rt}.mismatch(${mark}, ${expectedCasesCode(discriminant)}, ${keyCode(discriminant.member)}), key);`,
        );
    });
  }
  code.line(`throw ${mismatchCode(rt, shape, "value", "key")};`);
}

/** `(value, key, depth) => void`, which throws unless `JSON.stringify` would write the value faithfully as `shape`. */
export function hoistWriteCheck(module: GeneratedModule, shape: Shape): string {
  const { rt } = module;
  return module.hoistFor("checkJson", "", shape, "value, key, depth", new Code(), (code) => {
    if (shape.kind === "union") return emitUnion(module, code, shape);
    emitOwnTest(rt, code, shape, "value", "key");
    if (isScalar(shape)) return;
    if (shape.kind === "object" && shape.takes) {
      // A Date is an `object`, but its text is none.
      if (shape.takes === "any object")
        code.line(`if (typeof value.toJSON === "function") throw ${rt}.hasToJson(key);`);
      return code.line(`${rt}.checkUntyped(value, key, depth);`);
    }
    code.line(`if (depth > ${MAX_DEPTH}) throw ${rt}.tooDeep(key);`);
    code.line(`if (typeof value.toJSON === "function") throw ${rt}.hasToJson(key);`);
    underKey(module, code, () => {
      if (shape.kind === "object") return emitObject(module, code, shape);
      if (shape.kind === "tuple") return emitTuple(module, code, shape);
      if (shape.kind !== "array") throw new Error(`checkJsonShape let a ${shape.kind} through`);
      code.block("for (let i = 0; i < value.length; i++)", () =>
        emitMember(module, code, shape.element, code.constant("value[i]"), "i"),
      );
    });
  });
}

/** `(value) => string` */
export function hoistStringify(module: GeneratedModule, shape: Shape): string {
  return module.hoistFor("stringify", "", shape, "value", new Code(), (code) => {
    code.line(`${hoistWriteCheck(module, shape)}(value, void 0, 1);`);
    code.line(`return ${module.rt}.textOf(value);`);
  });
}
