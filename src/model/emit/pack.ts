import { formatOf } from "../formats/formats.js";
import { elementsKey, targetId, type DeclaredList, type PackPlan, type StaticValues } from "../plan.js";
import type { Element } from "../shape.js";
import { keyOf } from "../shape-queries.js";
import { Code, quote } from "./code.js";
import type { GeneratedModule } from "./module.js";
import { describeItems, isShortAndFixed, staticListCode } from "./value-list.js";
import { WriteCode } from "./write-code.js";

/** The function that replaces `pack` or `packInto`. A forwarded rest parameter arrives as its types and its array. */
export function hoistPack(module: GeneratedModule, { operation, target, values }: PackPlan): string {
  const { rt } = module;
  const format = formatOf(target).writer(module);
  const slots = values.flatMap((part) =>
    part.kind === "forwarded" ? [undefined] : (part.alternatives[0] as Element[]),
  );
  const names = slots.map((slot, index) => (slot ? `a${index}` : `types${index}, values${index}`));
  const parameters = [...(operation === "packInto" ? ["target", "offset"] : []), ...names].join(", ");
  const wrapped = values[0]?.kind === "static" && values[0].wrapped;
  const key = `${targetId(target)} ${wrapped ? `${slots.length} ${keyOf(wrapped)}` : slots.map((slot) => (slot ? elementsKey([slot]) : "...")).join()}`;
  const comment = (): string =>
    `${operation}(${slots.map((slot) => (slot ? describeItems([slot]) : "...forwarded")).join(", ")})`;

  /** How many values come before a slot. */
  const countBefore = (end: number): number | string => {
    const before = slots.slice(0, end);
    const own = before.filter(Boolean).length;
    const lengths = before.flatMap((slot, index) => (slot ? [] : `values${index}.length`));
    return lengths.length === 0 ? own : [...(own > 0 ? [own] : []), ...lengths].join(" + ");
  };

  return module.hoist({ verb: operation, key, comment, parameters, code: new WriteCode(rt) }, (code) => {
    code.line(
      operation === "pack" ? `const w = ${rt}.begin();` : `const w = ${rt}.beginInto(target, offset);`,
    );
    code.line("let at = w.start;");
    format.open(code, countBefore(slots.length));
    const writeSlot = (slot: Element | undefined, index: number): void => {
      const position = countBefore(index);
      if (slot) {
        return format.value(code, slot.item, {
          value: `a${index}`,
          key: slot.label ? quote(slot.label) : String(position),
          depth: "1",
          label: slot.label,
        });
      }
      code.call(`types${index}.write`, `values${index}`, 0, `values${index}.length`, position);
      if (!formatOf(target).isSelfDescribing && index < slots.length - 1) {
        const next = countBefore(index + 1);
        code.line(`if (${next} < ${countBefore(slots.length)}) ${rt}.expectClosed(types${index}, ${next});`);
      }
    };
    if (wrapped && format.wrapped) format.wrapped(code, wrapped, code.constant(`[${names.join(", ")}]`));
    else slots.forEach(writeSlot);
    format.close(code);
    code.returnPosition(`${rt}.${operation === "pack" ? "finish" : "finishInto"}`);
  });
}

/** The values of a declared list, if they are always the same ones, and so can be written as those of a call. */
export function directValuesOf({ keyPosition, cases }: DeclaredList): StaticValues | undefined {
  const { values } = cases[0]!;
  if (keyPosition !== undefined || values.kind === "refused" || values.wrapped) return undefined;
  return values.alternatives.length === 1 && isShortAndFixed(values.alternatives[0]!) ? values : undefined;
}

/**
 * The same as `hoistPack`, where the last values are a declared list. Its types are then absent, unless a caller
 * has passed them, and the values go to the code that a call with the same types has.
 */
export function hoistDeclaredPack(module: GeneratedModule, plan: PackPlan, declared: StaticValues): string {
  const leading = plan.values.slice(0, -1) as StaticValues[];
  const general = hoistPack(module, plan);
  const direct = hoistPack(module, { ...plan, values: [...leading, declared] });
  const own = [
    ...(plan.operation === "packInto" ? ["target", "offset"] : []),
    ...leading.flatMap(({ alternatives }) => alternatives[0]!).map((_, index) => `a${index}`),
  ];
  const elements = declared.alternatives[0]!;
  const comment = (): string => `${plan.operation} of the declared (${describeItems(elements)})`;
  const parameters = [...own, "types", "values"].join(", ");
  return module.hoist(
    { verb: "packDeclared", key: `${general} ${direct}`, comment, parameters, code: new Code() },
    (code) => {
      const spread = [...own, ...elements.map((_, index) => `values[${index}]`)].join(", ");
      code.line(`if (!types && values.length === ${elements.length}) return ${direct}(${spread});`);
      const types = `types || ${staticListCode(module, plan.target, declared)}`;
      code.line(`return ${general}(${[...own, types, "values"].join(", ")});`);
    },
  );
}
