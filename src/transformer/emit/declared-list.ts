import { targetId, valuesKey, type DeclaredCase, type DeclaredList, type Target } from "../../model/plan.js";
import type { Element, Shape } from "../../model/shape.js";
import { differInLength } from "../../model/shape-queries.js";
import { Code, memberOf, property, quote } from "./code.js";
import type { GeneratedModule } from "./module.js";
import { emitCases, expectedCasesCode } from "./union.js";
import { staticListCode } from "./value-list.js";
import { selectMember } from "./write-format.js";

// The types of a declared list, as the function that declares them picks them, and as a call supplies them to one
// that cannot: see ChooseList in the runtime.

function emitCase(module: GeneratedModule, code: Code, target: Target, { values }: DeclaredCase): void {
  if (values.kind === "refused") return code.line(`return ${module.rt}.rejected(${quote(values.message)});`);
  const { alternatives } = values;
  if (alternatives.length === 1 || differInLength(alternatives))
    return code.line(`return ${staticListCode(module, target, values)};`);
  const tuples = alternatives.map((elements): Shape => ({ kind: "tuple", elements: elements as Element[] }));
  selectMember(module, code, tuples, { key: "void 0", depth: "0" }, (member) =>
    code.line(
      `return ${staticListCode(module, target, { ...values, alternatives: [alternatives[member]!], taggedAs: values.taggedAs?.slice(member, member + 1) })};`,
    ),
  );
}

/** The name of a function that gives the hidden argument, from a call's values and its key. */
export function hoistChooser(
  module: GeneratedModule,
  target: Target,
  { keyPosition, cases }: DeclaredList,
): string {
  const caseKey = ({ key, values }: DeclaredCase): string =>
    `${key} ${values.kind === "refused" ? values.message : valuesKey(values)}`;
  const key = `${targetId(target)} ${keyPosition} ${cases.map(caseKey).join("; ")}`;
  const comment = (): string =>
    `the declared types of ${keyPosition === undefined ? "the values" : "each event"}`;
  return module.hoist(
    { verb: "declared", key, comment, parameters: "value, key", code: new Code() },
    (code) => {
      if (keyPosition === undefined) return emitCase(module, code, target, cases[0]!);
      const keys = cases.map((each) => [each.key!]);
      emitCases(code, "key", keys, (index) => emitCase(module, code, target, cases[index]!));
      code.line(
        `throw ${module.rt}.mismatch(key, ${expectedCasesCode({ member: keyPosition, cases: keys })}, ${keyPosition});`,
      );
    },
  );
}

/**
 * The name of a function that stands around a callee, or around the object whose `member` is called. It returns that
 * as it is, unless the function expects the hidden argument. Most calls meet the same function as the last one did.
 */
export function hoistSupplier(
  module: GeneratedModule,
  member: string | undefined,
  position: number,
  keyPosition: number,
): string {
  const { rt } = module;
  const key = JSON.stringify([member, position, keyPosition]);
  const comment = (): string => "supplies the hidden argument, if the callee expects one";
  return module.hoist(
    { verb: "supply", key, comment, parameters: "value, choose", code: new Code() },
    (code, name) => {
      const last = module.variable(name, "_last");
      const callee =
        member === undefined
          ? "value"
          : code.constant(`value === void 0 || value === null ? value : ${memberOf("value", member)}`);
      code.line(`if (${callee} === ${last}) return value;`);
      const supplied = `${rt}.withList(${callee}, ${member === undefined ? "void 0" : "value"}, choose, ${position}, ${keyPosition})`;
      code.line(
        `if (${rt}.expectsList(${callee}, ${position})) return ${member === undefined ? supplied : `{ ${property(member, supplied)} }`};`,
      );
      code.line(`${last} = ${callee};`);
      code.line("return value;");
    },
  );
}
