import { hoistCast } from "../../emit/check.js";
import { Code } from "../../emit/code.js";
import type { GeneratedModule } from "../../emit/module.js";
import type { Shape } from "../../shape.js";
import { partsOfShape } from "../../shape-queries.js";
import { FormatFault } from "../fault.js";

// The plainest form of each emitter: the check of `cast` beside the engine's own JSON.

export function checkJsonShape(shape: Shape): void {
  const found = new Set([shape]);
  for (const each of found) {
    if (/^(bigint|map|set|bytes)$/.test(each.kind) || (each.kind === "array" && each.typedArray))
      throw new FormatFault(
        `holds ${each.kind}, which JSON cannot carry`,
        "Send plain data",
        "unpackable-type",
      );
    for (const part of partsOfShape(each)) found.add(part);
  }
}

export const hoistWriteCheck = hoistCast;

export function hoistStringify(module: GeneratedModule, shape: Shape): string {
  return module.hoistFor("stringify", "", shape, "value", new Code(), (code) =>
    code.line(`return JSON.stringify(${hoistCast(module, shape)}(value));`),
  );
}

export function hoistParse(module: GeneratedModule, shape: Shape): string {
  return module.hoistFor("parseJson", "", shape, "text", new Code(), (code) =>
    code.line(`return ${hoistCast(module, shape)}(JSON.parse(text));`),
  );
}

export function hoistCodec(module: GeneratedModule): string {
  return `(() => ${module.rt}.rejected("json.codec has no code yet"))`;
}
