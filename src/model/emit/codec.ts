import { formatOf } from "../formats/formats.js";
import type { CodecEmitter } from "../formats/wire-format.js";
import { targetId, type BinaryTarget, type CodecPlan } from "../plan.js";
import { keyOf } from "../shape-queries.js";
import { hoistCast, hoistCheck, hoistIs } from "./check.js";
import { Code, quote } from "./code.js";
import type { GeneratedModule } from "./module.js";
import { hoistUnpack } from "./read-format.js";
import { WriteCode } from "./write-code.js";

// The functions of a codec: see CodecParts in the runtime. `f` stands for a layout's functions.

function hoistEncode(
  module: GeneratedModule,
  plan: CodecPlan,
  emitter: CodecEmitter,
  isInto: boolean,
  leading: string,
): string {
  const { rt } = module;
  const parameters = `${leading}${isInto ? "target, offset, " : ""}value`;
  const verb = isInto ? "encodeInto" : "encode";
  return module.hoistFor(verb, targetId(plan.target), plan.shape, parameters, new WriteCode(rt), (code) => {
    code.line(`const w = ${rt}.${isInto ? "beginInto(target, offset)" : "begin()"};`);
    code.line("let at = w.start;");
    emitter.write(code);
    code.returnPosition(`${rt}.${isInto ? "finishInto" : "finish"}`);
  });
}

/** The name of a function that gives the codec. It is made on first use, and equal types share it. */
export function hoistBinaryCodec(module: GeneratedModule, plan: CodecPlan, takesFunctions: boolean): string {
  const { rt } = module;
  const { target, shape, checked } = plan;
  const variant = `${targetId(target)} ${keyOf(checked)}`;
  const leading = takesFunctions ? "f, " : "";
  const bound = (name: string, parameters: string): string =>
    takesFunctions ? `(${parameters}) => ${name}(f, ${parameters})` : name;
  return module.hoistFor("codec", variant, shape, takesFunctions ? "f" : "", new Code(), (code, name) => {
    const emitter = formatOf(target as BinaryTarget).codec(module, shape);
    const format = { ...emitter.reader, id: `${targetId(target)} value` };
    const parts = {
      target: quote(targetId(target)),
      encode: bound(hoistEncode(module, plan, emitter, false, leading), "value"),
      encodeInto: bound(hoistEncode(module, plan, emitter, true, leading), "target, offset, value"),
      decode: bound(hoistUnpack(module, format, "unpack", shape, takesFunctions), "bytes"),
      decodeFrom: bound(hoistUnpack(module, format, "unpackFrom", shape, takesFunctions), "bytes, offset"),
      is: hoistIs(module, checked),
      cast: hoistCast(module, checked),
      check: hoistCheck(module, checked),
      read: `(r) => ${format.packet(shape)}`,
      pass: emitter.pass?.(),
    };
    const made = module.variable(name, "_made");
    const make = takesFunctions ? `${rt}.codecPerLayout((f) => ` : `${rt}.makeCodec(`;
    code.block(
      `if (!${made}) ${made} = ${make}${emitter.isStricterThanType ? `${rt}.checkedByEncoding` : ""}(`,
      () => Object.entries(parts).forEach(([key, part]) => part && code.line(`${key}: ${part},`)),
      "}));",
    );
    code.line(`return ${made}${takesFunctions ? "(f)" : ""};`);
  });
}
