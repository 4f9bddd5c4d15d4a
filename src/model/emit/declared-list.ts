import { targetId, valuesKey, type DeclaredCase, type DeclaredList, type Target } from "../plan.js";
import type { Element, Shape } from "../shape.js";
import { differInLength } from "../shape-queries.js";
import { Code, quote } from "./code.js";
import type { GeneratedModule } from "./module.js";
import { emitCases, expectedCasesCode } from "./union.js";
import { staticListCode } from "./value-list.js";
import { selectMember } from "./write-format.js";

// The types of a declared list, as the function that declares them picks them, and as a call offers them to one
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
