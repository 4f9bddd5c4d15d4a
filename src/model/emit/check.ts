import { distinguishingFieldsOf } from "../rivalry.js";
import type { ContainerShape, Field, ObjectShape, Shape, UnionShape } from "../shape.js";
import { allows, discriminantOf, isScalar, unionOf, withoutUndefined } from "../shape-queries.js";
import { MAX_DEPTH } from "../../runtime/error.js";
import { Code, keyCode, memberOf, quote } from "./code.js";
import { countsCode, forEachElement, wrongCountTest } from "./elements.js";
import type { GeneratedModule } from "./module.js";
import { rivalsOutline } from "./outline.js";
import { emitCases, expectedCasesCode, groupsByKind } from "./union.js";
import {
  emitKeyRangeTest,
  expectedCode,
  fieldCode,
  indexedKeysCode,
  rangedKindCode,
  not,
  valueTest,
} from "./value-test.js";

// Checks behind `is`, `cast`, and the choice between union members that look alike.
// A check returns how many keys its type would keep of the value, or a Miss.

function missCode(rt: string, shape: Shape, value: string): string {
  return `${rt}.miss(${[value, expectedCode(shape), rangedKindCode(shape)].filter(Boolean).join(", ")})`;
}

/** Tests a value's own type, and returns `wrap` of the Miss. */
function emitOwnTest(
  rt: string,
  code: Code,
  shape: Exclude<Shape, UnionShape>,
  value: string,
  wrap: (miss: string) => string,
): void {
  const isBuffer = shape.kind === "bytes" && shape.isBuffer;
  // With nothing to write, `typeof` is the quickest test of a boolean.
  const isBoolean = shape.kind === "boolean" && shape.only === undefined;
  const plain = isBoolean ? `typeof ${value} === "boolean"` : valueTest(rt, shape, value);
  const test = isBuffer ? `${rt}.isBuffer(${value})` : plain;
  code.line(`if (${not(test)}) return ${wrap(missCode(rt, shape, value))};`);
  if (shape.kind === "date" && !shape.mayBeText)
    code.line(`if (${value}.getTime() !== ${value}.getTime()) return ${wrap(`${rt}.missDate()`)};`);
}

function emitMember(module: GeneratedModule, code: Code, shape: Shape, value: string, key: string): void {
  const { rt } = module;
  const wrap = (miss: string): string => `${rt}.missAt(${key}, ${miss})`;
  if (isScalar(shape)) return emitOwnTest(rt, code, shape, value, wrap);
  const verdict = code.constant(`${hoistCheck(module, shape)}(${value}, depth + 1)`);
  code.line(`if (typeof ${verdict} !== "number") return ${wrap(verdict)};`);
  code.line(`kept += ${verdict};`);
}

function hasKeyCode(rt: string, key: string): string {
  return key in Object.prototype ? `${rt}.hasOwn(value, ${quote(key)})` : `${quote(key)} in value`;
}

function emitObject(module: GeneratedModule, code: Code, { fields, index }: ObjectShape): void {
  const { rt } = module;
  const emitField = (field: Field): void => {
    const value = code.constant(fieldCode(rt, field));
    const emit = (): void => {
      emitMember(
        module,
        code,
        field.optional ? withoutUndefined(field.shape) : field.shape,
        value,
        quote(field.key),
      );
      code.line(
        !field.optional && allows(field.shape, "undefined") ? `if (${value} !== void 0) kept++;` : "kept++;",
      );
    };
    const isThere = `${value} !== void 0${field.isExact ? ` || ${hasKeyCode(rt, field.key)}` : ""}`;
    if (field.optional) return code.block(`if (${isThere})`, emit);
    const takesUndefined =
      allows(field.shape, "undefined") || (field.shape.kind === "object" && field.shape.takes === "anything");
    if (field.isExact && takesUndefined)
      code.line(`if (!(${isThere})) return ${rt}.missAt(${quote(field.key)}, ${rt}.missKey());`);
    emit();
  };
  // Scalars first: they rule out a wrong union member before anything deep is walked.
  fields.toSorted((a, b) => Number(isScalar(b.shape)) - Number(isScalar(a.shape))).forEach(emitField);
  if (!index) return;
  code.block(`for (const name of ${indexedKeysCode(rt, fields, index)})`, () => {
    emitKeyRangeTest(
      rt,
      code,
      index,
      (shape, key) => `return ${rt}.missAt(name, ${missCode(rt, shape, key)})`,
    );
    emitMember(module, code, index.value, code.constant("value[name]"), "name");
    code.line("kept++;");
  });
}

function emitContainer(module: GeneratedModule, code: Code, shape: ContainerShape): void {
  const { rt } = module;
  const emitAt = (member: Shape, index: string): void =>
    emitMember(module, code, member, code.constant(`value[${index}]`), index);
  code.line(`if (depth > ${MAX_DEPTH}) return ${rt}.missDepth();`);
  code.line("let kept = 0;");
  if (shape.kind === "object") {
    emitObject(module, code, shape);
  } else if (shape.kind === "tuple") {
    const wrongCount = wrongCountTest(shape.elements);
    code.line("const count = value.length;");
    if (wrongCount)
      code.line(`if (${wrongCount}) return ${rt}.missCount(count, ${countsCode(shape.elements)});`);
    forEachElement(code, shape.elements, ({ item, isExact }, index) =>
      emitAt(isExact ? withoutUndefined(item) : item, index),
    );
  } else if (shape.kind === "array") {
    if (!shape.typedArray)
      code.block("for (let i = 0; i < value.length; i++)", () => emitAt(shape.element, "i"));
  } else {
    code.line("let i = 0;");
    code.block(`for (const ${shape.kind === "map" ? "[name, item]" : "item"} of value)`, () => {
      if (shape.kind === "map") emitMember(module, code, shape.key, "name", `${rt}.entryKey(name, i)`);
      emitMember(
        module,
        code,
        shape.kind === "map" ? shape.value : shape.element,
        "item",
        shape.kind === "map" ? `${rt}.entryKey(name, i)` : "i",
      );
      code.line("i++;");
    });
  }
  code.line("return kept;");
}

/** The Match of `value` among members that no discriminant tells apart. */
export function bestMemberCode(module: GeneratedModule, members: readonly Shape[], depth: string): string {
  const { rt } = module;
  const outline = rivalsOutline(
    { module, id: "check", testOf: (shape) => hoistCheck(module, shape) },
    members,
  );
  const checks = members.map((member) => {
    const fields = outline ? distinguishingFieldsOf(member, members) : [];
    const hasKeys = fields.map(
      (field) => `(${fieldCode(rt, field)} !== void 0 || ${hasKeyCode(rt, field.key)})`,
    );
    return [...hasKeys, hoistCheck(module, member)].join(" && ");
  });
  const union = hoistCheck(module, unionOf(members));
  return `${rt}.bestMember(value, ${union}, [${checks.join(", ")}], ${depth}${outline ? `, ${outline}` : ""})`;
}

function emitUnion(module: GeneratedModule, code: Code, shape: UnionShape): void {
  const { rt } = module;
  const emitReturn = (member: Shape): void => {
    if (isScalar(member)) emitOwnTest(rt, code, member, "value", (miss) => miss);
    code.line(isScalar(member) ? "return 0;" : `return ${hoistCheck(module, member)}(value, depth);`);
  };
  const isOpen = (member: Shape): member is ObjectShape => member.kind === "object" && !!member.takes;
  for (const member of shape.members.filter(isOpen))
    code.line(`if (${valueTest(rt, member, "value")}) return 0;`);
  for (const [test, members] of groupsByKind(
    rt,
    shape.members.filter((member) => !isOpen(member)),
  )) {
    code.block(`if (${test})`, () => {
      if (members.length === 1) return emitReturn(members[0]!);
      const discriminant = discriminantOf(members);
      if (!discriminant) return code.line(`return ${bestMemberCode(module, members, "depth")}.verdict;`);
      const mark = code.constant(memberOf("value", discriminant.member));
      emitCases(code, mark, discriminant.cases, (member) => emitReturn(members[member]!));
      code.line(
        `return ${rt}.missAt(${keyCode(discriminant.member)}, ${rt}.miss(${mark}, ${expectedCasesCode(discriminant)}));`,
      );
    });
  }
  code.line(`return ${missCode(rt, shape, "value")};`);
}

export function hoistCheck(module: GeneratedModule, shape: Shape): string {
  return module.hoistFor("check", "", shape, "value, depth", new Code(), (code) => {
    if (shape.kind === "union") return emitUnion(module, code, shape);
    emitOwnTest(module.rt, code, shape, "value", (miss) => miss);
    if (isScalar(shape)) code.line("return 0;");
    else emitContainer(module, code, shape);
  });
}

export function hoistIs(module: GeneratedModule, shape: Shape): string {
  return module.hoistFor("is", "", shape, "value", new Code(), (code) => {
    const isOneTest = isScalar(shape) && shape.kind !== "date" && shape.kind !== "bytes";
    code.line(
      `return ${isOneTest ? valueTest(module.rt, shape, "value") : `typeof ${hoistCheck(module, shape)}(value, 1) === "number"`};`,
    );
  });
}

export function hoistCast(module: GeneratedModule, shape: Shape): string {
  return module.hoistFor("cast", "", shape, "value", new Code(), (code) => {
    code.line(`const verdict = ${hoistCheck(module, shape)}(value, 1);`);
    code.line('if (typeof verdict !== "number") throw verdict.toError();');
    code.line("return value;");
  });
}
