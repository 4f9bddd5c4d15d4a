import { hasSparseKeys, MOST_FAST_KEYS } from "../heap.js";
import type { TupleShape } from "../shape.js";
import { Code, memberOf, property } from "./code.js";
import type { GeneratedModule } from "./module.js";

/** Code for a decoded object. It is no literal, for the reason that `plainConstructor` in the runtime gives. */
export function newObjectCode(
  module: GeneratedModule,
  members: readonly { readonly key: string; readonly value: string }[],
): string {
  const keys = members.map(({ key }) => key);
  // An assignment to `__proto__`, or to `toString` under a frozen prototype, would make no member.
  if (keys.length === 0 || keys.length > MOST_FAST_KEYS || keys.some((key) => key in Object.prototype))
    return `{ ${members.map(({ key, value }) => property(key, value)).join(", ")} }`;
  const comment = (): string => `the constructor of { ${keys.join(", ").slice(0, 80)} }`;
  const maker = module.hoist(
    { verb: "object", key: JSON.stringify(keys), comment, parameters: "", code: new Code() },
    (code, name) => {
      const made = module.variable(name, "_made");
      code.block(
        `return ${made} = ${module.rt}.plainConstructor(function (${keys.map((_, index) => `a${index}`).join(", ")})`,
        () => {
          if (hasSparseKeys(members)) code.line(`${module.rt}.makeSparse(this);`);
          keys.forEach((key, index) => code.line(`${memberOf("this", key)} = a${index};`));
        },
        "});",
      );
    },
  );
  return `new (${maker}_made || ${maker}())(${members.map(({ value }) => value).join(", ")})`;
}

/** Likewise for a tuple, unless it is all numbers, which only a literal holds without a box for each. */
export function newTupleCode(
  { rt }: GeneratedModule,
  { elements }: TupleShape,
  values: readonly string[],
): string {
  const isNumbers = elements.every(({ item }) => item.kind === "number");
  return isNumbers ? `[${values.join(", ")}]` : `${rt}.listOf(${values.join(", ")})`;
}
