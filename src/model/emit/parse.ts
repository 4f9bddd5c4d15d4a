import type { Element, ScalarShape, Shape } from "../shape.js";
import { allows, hasOwnRange, membersOf, listElementsOf } from "../shape-queries.js";
import { Code, quote } from "./code.js";
import { countsCode, forEachElement } from "./elements.js";
import type { GeneratedModule } from "./module.js";
import { isNarrowed, mismatchCode, not, valueTest } from "./value-test.js";

function conversionCode(rt: string, shape: ScalarShape, field: string, key: string): string {
  switch (shape.kind) {
    case "number":
      return `${rt}.parseNumber(${field}, "${(hasOwnRange(shape) ? shape.ranges[0] : shape.width) ?? "number"}", ${key})`;
    case "bigint":
      return `${rt}.parseBigint(${field}, "${shape.width ?? "bigint"}", ${key})`;
    case "boolean":
      return `${rt}.parseBoolean(${field}, ${key})`;
    case "date":
      return `${rt}.parseDate(${field}, ${key})`;
    default:
      return `${field}.text`;
  }
}

function emitField(rt: string, code: Code, { item, label }: Element, index: string): void {
  const key = label ? quote(label) : index;
  const field = code.constant(`fields[${index}]`);
  const core = membersOf(item).find(({ kind }) => kind !== "undefined" && kind !== "null") as
    ScalarShape | undefined;
  const emitConversion = (): void => {
    if (!core)
      return code.line(
        `throw ${rt}.mismatch(${field}.text, "an empty field", ${key}, void 0, ${field}.offset);`,
      );
    const value = code.constant(conversionCode(rt, core, field, key));
    if (isNarrowed(core))
      code.line(
        `if (${not(valueTest(rt, core, value))}) throw ${mismatchCode(rt, core, value, key, `${field}.offset`)};`,
      );
    code.line(`values.push(${value});`);
  };
  const absent = allows(item, "undefined") ? "void 0" : allows(item, "null") ? "null" : undefined;
  if (!absent) return emitConversion();
  // Spaces are part of a string, but only padding around anything else.
  code.line(
    `if (${core?.kind === "string" ? `${field}.text === ""` : `${rt}.isBlank(${field})`}) values.push(${absent});`,
  );
  code.block("else", emitConversion);
}

export function hoistParse(module: GeneratedModule, shape: Shape): string {
  const { rt } = module;
  const elements = listElementsOf(shape)!;
  return module.hoistFor("parse", "", shape, "line, separator", new Code(), (code) => {
    const rest = elements.findIndex(({ arity }) => arity === "rest");
    const labels = elements
      .slice(0, rest < 0 ? undefined : rest)
      .map(({ label }, index) => (label ? quote(label) : index));
    code.line(
      `const fields = ${rt}.splitLine(line, separator, ${countsCode(elements)}, [${labels.join(", ")}]);`,
    );
    code.line("const count = fields.length, values = [];");
    forEachElement(code, elements, (element, index) => emitField(rt, code, element, index));
    code.line("return values;");
  });
}
