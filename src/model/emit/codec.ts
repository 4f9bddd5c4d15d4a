import { factsOf } from "../formats/layout/facts.js";
import { codecWireOf } from "../formats/layout/lower.js";
import { reachableFrom } from "../formats/layout/wire.js";
import { targetId, type CodecPlan } from "../plan.js";
import { fixedCountOf, isTuples, keyOf } from "../shape-queries.js";
import { summarize } from "../summarize.js";
import { hoistCast, hoistCheck, hoistIs } from "./check.js";
import { Code, quote } from "./code.js";
import type { GeneratedModule } from "./module.js";
import { MessagePackReader } from "../formats/msgpack/read.js";
import { MessagePackWriter } from "../formats/msgpack/write.js";
import { hoistPass } from "../formats/layout/emit/pass.js";
import { LayoutReader } from "../formats/layout/emit/read.js";
import { LayoutWriter } from "../formats/layout/emit/write.js";
import { hoistUnpack, type ReadFormat } from "./read-format.js";
import { hoistWrite } from "./value-list.js";
import { mismatchCode } from "./value-test.js";
import { WriteCode } from "./write-code.js";

// The functions of a codec: see CodecParts in the runtime. `f` stands for a layout's functions.

function emitValue(module: GeneratedModule, code: WriteCode, { target, shape }: CodecPlan): void {
  const { rt } = module;
  if (target.kind === "layout") {
    const writer = new LayoutWriter(module, target);
    writer.open(code);
    writer.whole(code, codecWireOf(shape, target), "value");
    return writer.close();
  }
  const writer = new MessagePackWriter(module);
  if (shape.kind !== "tuple")
    return writer.value(code, shape, { value: "value", key: "void 0", depth: isTuples(shape) ? "0" : "1" });
  // As the values of a packet, which errors name by their labels.
  code.line(`if (!${rt}.isArray(value)) throw ${mismatchCode(rt, shape, "value", "void 0")};`);
  writer.open(code, fixedCountOf([shape.elements])! >= 0 ? shape.elements.length : "value.length");
  code.call(hoistWrite(module, target, shape.elements), "value", 0, "value.length", 0);
}

function hoistEncode(module: GeneratedModule, plan: CodecPlan, isInto: boolean, leading: string): string {
  const { rt } = module;
  const parameters = `${leading}${isInto ? "target, offset, " : ""}value`;
  const verb = isInto ? "encodeInto" : "encode";
  return module.hoistFor(verb, targetId(plan.target), plan.shape, parameters, new WriteCode(rt), (code) => {
    code.line(`const w = ${rt}.${isInto ? "beginInto(target, offset)" : "begin()"};`);
    code.line("let at = w.start;");
    emitValue(module, code, plan);
    code.returnPosition(`${rt}.${isInto ? "finishInto" : "finish"}`);
  });
}

function readFormatOf(module: GeneratedModule, { target }: CodecPlan): ReadFormat {
  const id = `${targetId(target)} value`;
  if (target.kind === "layout")
    return { id, packet: (shape) => new LayoutReader(module, target).whole(codecWireOf(shape, target)) };
  const reader = new MessagePackReader(module);
  return {
    id,
    shortcut: (...rest) => reader.shortcut(...rest),
    packet: (shape) => (isTuples(shape) ? reader.packet(shape) : reader.soleValue(shape)),
  };
}

/** Code for what finds the end of a packet in a stream, or for why nothing can. */
function passCode(module: GeneratedModule, { target, shape }: CodecPlan): string | undefined {
  if (target.kind !== "layout") return undefined;
  const wire = codecWireOf(shape, target);
  const { isOpen, most } = factsOf(wire);
  if (target.frame || !(isOpen || most === 0)) return `(r) => ${hoistPass(module, target, wire)}`;
  const cause = isOpen ? "runs to the end of its input" : "takes no bytes";
  return quote(
    `a stream cannot tell where a packet of ${summarize(shape)} ends, since it ${cause}. Put it in Framed, or give the layout a frame`,
  );
}

/** A layout writes every value of a type that is only numbers and bit fields, each of a declared width. */
function refusesMoreThanType({ target, shape }: CodecPlan): boolean {
  if (target.kind !== "layout") return false;
  const wire = codecWireOf(shape, target);
  const isPlain =
    factsOf(wire).leaves < Infinity && !reachableFrom(wire).some(({ kind }) => kind === "array");
  return !isPlain || target.frame !== undefined || target.number !== undefined;
}

/** The name of a function that gives the codec. It is made on first use, and equal types share it. */
export function hoistCodec(module: GeneratedModule, plan: CodecPlan, takesFunctions = false): string {
  const { rt } = module;
  const { target, shape, checked } = plan;
  const variant = `${targetId(target)} ${keyOf(checked)}`;
  const leading = takesFunctions ? "f, " : "";
  const bound = (name: string, parameters: string): string =>
    takesFunctions ? `(${parameters}) => ${name}(f, ${parameters})` : name;
  return module.hoistFor("codec", variant, shape, takesFunctions ? "f" : "", new Code(), (code, name) => {
    const format = readFormatOf(module, plan);
    const parts = {
      target: quote(targetId(target)),
      encode: bound(hoistEncode(module, plan, false, leading), "value"),
      encodeInto: bound(hoistEncode(module, plan, true, leading), "target, offset, value"),
      decode: bound(hoistUnpack(module, format, "unpack", shape, takesFunctions), "bytes"),
      decodeFrom: bound(hoistUnpack(module, format, "unpackFrom", shape, takesFunctions), "bytes, offset"),
      is: hoistIs(module, checked),
      cast: hoistCast(module, checked),
      check: hoistCheck(module, checked),
      read: `(r) => ${format.packet(shape)}`,
      pass: passCode(module, plan),
    };
    const made = module.variable(name, "_made");
    const make = takesFunctions ? `${rt}.codecPerLayout((f) => ` : `${rt}.makeCodec(`;
    code.block(
      `if (!${made}) ${made} = ${make}${refusesMoreThanType(plan) ? `${rt}.checkedByEncoding` : ""}(`,
      () => Object.entries(parts).forEach(([key, part]) => part && code.line(`${key}: ${part},`)),
      "}));",
    );
    code.line(`return ${made}${takesFunctions ? "(f)" : ""};`);
  });
}
