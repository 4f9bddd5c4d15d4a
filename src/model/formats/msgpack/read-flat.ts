import type { Shape, TupleShape } from "../../shape.js";
import { isScalar } from "../../shape-queries.js";
import { plus, quote, type Code } from "../../emit/code.js";
import type { FixedRead } from "../../emit/fixed-read.js";
import type { GeneratedModule } from "../../emit/module.js";
import { newTupleCode } from "../../emit/new-value.js";
import { isNarrowed } from "../../emit/value-test.js";
import { headerBytes } from "./constants.js";
import { cellsTest, fixedReadOf } from "./fixed-read.js";

// A packet of scalars, in the usual forms, is read with no reader: see runtime/msgpack/read-flat.ts.
//
//   unpack<[u8, string]>  ->  const at0 = $tv.stringEnd(bytes, 3);
//                             if (at0 === bytes.length && bytes[0] === 0x92 && bytes[1] === 0xcc)
//                                 return $tv.listOf(bytes[2], $tv.stringAt(bytes, 3, at0, 1));

type FlatValue = FixedRead | "string" | "number";

function flatValueOf(module: GeneratedModule, shape: Shape): FlatValue | undefined {
  if (!isScalar(shape)) return undefined;
  const fixed = fixedReadOf(module, shape);
  if (fixed || isNarrowed(shape)) return fixed;
  return shape.kind === "string" || shape.kind === "number" ? shape.kind : undefined;
}

export function isFlat(module: GeneratedModule, shape: Shape): shape is TupleShape {
  return (
    shape.kind === "tuple" &&
    shape.elements.every(({ arity, item }) => arity === "one" && flatValueOf(module, item))
  );
}

/** Returns the values, unless the packet has another form. */
export function emitFlatRead(module: GeneratedModule, code: Code, shape: TupleShape): void {
  const { rt } = module;
  const header = headerBytes("array", shape.elements.length);
  // Each value lies at a constant distance from the start, or from the end of the last value of a varying size.
  let [base, distance] = ["0", header.length];
  const tests = [cellsTest(header, 0, { base })];
  const values = shape.elements.map(({ item, label }, index) => {
    const value = flatValueOf(module, item)!;
    const start = distance;
    if (typeof value !== "string") {
      distance += value.size;
      if (value.test) tests.push(value.test(start, { base }));
      return value.load(start, { base });
    }
    const at = plus(base, start);
    [base, distance] = [code.name("at"), 0];
    code.line(`const ${base} = ${rt}.${value}End(bytes, ${at});`);
    const key = value === "string" ? `, ${label ? quote(label) : index}` : "";
    return `${rt}.${value}At(bytes, ${at}, ${base}${key})`;
  });
  code.line(`if (${plus(base, distance)} === bytes.length && ${tests.join(" && ")})`);
  code.line(`    return ${newTupleCode(module, shape, values)};`);
}
