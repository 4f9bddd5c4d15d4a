import { bestMemberCode, hoistCheck } from "../../emit/check.js";
import { Code, memberOf, quote } from "../../emit/code.js";
import { forEachElement } from "../../emit/elements.js";
import type { GeneratedModule } from "../../emit/module.js";
import { emitCases, groupsByKind } from "../../emit/union.js";
import { fieldCode, indexedKeysCode, valueTest } from "../../emit/value-test.js";
import type { Shape } from "../../shape.js";
import { allows, discriminantOf, isScalar, membersOf } from "../../shape-queries.js";
import { needsConversion, presentShapeOf, readsNullAsUndefined, receivedShapeOf } from "./revive-shape.js";

// A value is checked as a whole first, and converted afterwards. So nothing is converted for a union member that
// then fails, and a conversion cannot fail.

/** A listener's argument may be shared with other listeners, so it is copied. What `JSON.parse` just made is not. */
export type Conversion = "in place" | "by copy";

function isConvertedContainer(shape: Shape): boolean {
  return ["array", "tuple", "object"].includes(shape.kind) && needsConversion(shape);
}

/** Converts the members of `value`, and returns it or a copy. */
function emitContainer(module: GeneratedModule, code: Code, shape: Shape, conversion: Conversion): void {
  const { rt } = module;
  const emitMember = (member: Shape, access: string, key: string): void => {
    if (!needsConversion(member)) return;
    const given = code.constant(access);
    const converted = code.constant(
      `${given} === void 0 ? ${given} : ${hoistConvert(module, member, conversion)}(${given}, depth + 1)`,
    );
    const store =
      conversion === "in place"
        ? `value[${key}] = ${converted}`
        : `result = ${rt}.withMember(value, result, ${key}, ${converted})`;
    // NaN differs from itself, but is not converted.
    code.line(`if (${converted} !== ${given} && ${given} === ${given}) ${store};`);
  };
  code.line("let result = value;");
  if (shape.kind === "array") {
    code.block("for (let i = 0; i < value.length; i++)", () => emitMember(shape.element, "value[i]", "i"));
  } else if (shape.kind === "tuple") {
    code.line("const count = value.length;");
    forEachElement(code, shape.elements, (element, index) =>
      emitMember(presentShapeOf(element), `value[${index}]`, index),
    );
  } else if (shape.kind === "object") {
    const { fields, index } = shape;
    for (const field of fields) emitMember(presentShapeOf(field), fieldCode(rt, field), quote(field.key));
    if (index && needsConversion(index.value))
      code.block(`for (const name of ${indexedKeysCode(rt, fields, index)})`, () =>
        emitMember(index.value, "value[name]", "name"),
      );
  }
  code.line("return result;");
}

/** Finds the member that the check took, in the same way, and converts the value as that one. */
function emitChoice(module: GeneratedModule, code: Code, shape: Shape, conversion: Conversion): void {
  const declared = new Map(membersOf(shape).map((member) => [receivedShapeOf(member), member]));
  const emitReturn = (received: Shape): void => {
    const member = declared.get(received)!;
    code.line(
      `return ${isConvertedContainer(member) ? `${hoistConvert(module, member, conversion)}(value, depth)` : "value"};`,
    );
  };
  const candidates = membersOf(receivedShapeOf(shape)).filter(
    (member) => !isScalar(member) || member.kind === "date" || member.kind === "bytes",
  );
  for (const [test, members] of groupsByKind(module.rt, candidates)) {
    code.block(`if (${test})`, () => {
      if (members.length === 1 || !members.some((member) => isConvertedContainer(declared.get(member)!)))
        return emitReturn(members[0]!);
      const discriminant = discriminantOf(members);
      const mark = discriminant
        ? memberOf("value", discriminant.member)
        : `${bestMemberCode(module, members, "depth")}.member`;
      const cases = discriminant?.cases ?? members.map((_, member) => [String(member)]);
      emitCases(code, mark, cases, (member) => emitReturn(members[member]!));
    });
  }
}

/** `(value, depth) => value`, for a value that fits the received shape. */
function hoistConvert(module: GeneratedModule, shape: Shape, conversion: Conversion): string {
  const { rt } = module;
  return module.hoistFor("convert", conversion, shape, "value, depth", new Code(), (code) => {
    if (isConvertedContainer(shape)) return emitContainer(module, code, shape, conversion);
    if (readsNullAsUndefined(shape)) code.line("if (value === null) return void 0;");
    for (const member of membersOf(shape)) {
      const isKept =
        member.kind === "object" ? member.takes : member.kind === "string" && allows(shape, "date");
      if (isKept && member.kind !== "union")
        code.line(`if (${valueTest(rt, member, "value")}) return value;`);
    }
    if (allows(shape, "date")) code.line(`if (typeof value === "string") return ${rt}.dateOf(value);`);
    if (membersOf(shape).some(isConvertedContainer)) emitChoice(module, code, shape, conversion);
    code.line("return value;");
  });
}

/**
 * `(value, key, depth) => value`. It checks what `JSON.parse` gave by JSON's rules, and reads null as undefined and
 * text as a Date where the type says so.
 */
export function hoistRevive(module: GeneratedModule, shape: Shape, conversion: Conversion): string {
  return module.hoistFor("revive", conversion, shape, "value, key, depth", new Code(), (code) => {
    code.line(`const verdict = ${hoistCheck(module, receivedShapeOf(shape))}(value, depth);`);
    code.line(`if (typeof verdict !== "number") throw ${module.rt}.under(verdict.toError(), key);`);
    code.line(
      `return ${needsConversion(shape) ? `${hoistConvert(module, shape, conversion)}(value, depth)` : "value"};`,
    );
  });
}
