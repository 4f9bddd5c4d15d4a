import { hasFunctions, layoutId } from "../../../runtime/layouts/options.js";
import { describe } from "../../describe.js";
import { quote } from "../../emit/code.js";
import { hoistBinaryCodec } from "../../emit/codec.js";
import type { GeneratedModule } from "../../emit/module.js";
import type { LayoutTarget } from "../../plan.js";
import type { Element, Shape } from "../../shape.js";
import { isTuples, membersOf, tagOf, unionOf } from "../../shape-queries.js";
import { summarize } from "../../summarize.js";
import type { Size } from "../../wire-size.js";
import { FormatFault } from "../fault.js";
import type { BinaryFormat, CodecEmitter, FormatChecks, LockNotation } from "../wire-format.js";
import { checkWire } from "./check.js";
import { hoistPass } from "./emit/pass.js";
import { LayoutReader } from "./emit/read.js";
import { LayoutWriter } from "./emit/write.js";
import { factsOf } from "./facts.js";
import { LayoutTypes } from "./lock-types.js";
import { codecWireOf, listWireOf, packetWireOf, wireOf } from "./lower.js";
import { endsOpen } from "./packet.js";
import { reachableFrom } from "./wire.js";

/** Layouts with the same id take the same code, but one of them may lack a function that it calls. */
function fullNameOf(layout: LayoutTarget): string {
  const { custom = [], checksums = [] } = layout;
  const names = [...custom.map((name) => ` custom:${name}`), ...checksums.map((name) => ` checksum:${name}`)];
  return `the layout (${layoutId(layout)}${names.join("")})`;
}

function checksOf(layout: LayoutTarget): FormatChecks {
  // Lists of one packet must have literals that tell them apart, before any part that repeats.
  const leading = (elements: readonly Element[]): Shape => {
    const rest = elements.findIndex(({ arity }) => arity === "rest");
    return { kind: "tuple", elements: rest < 0 ? elements : elements.slice(0, rest) };
  };
  return {
    argument: (shape) => void wireOf(shape, layout),
    list: (elements, isLast) => checkWire(listWireOf(elements, layout), isLast),
    alternatives: (lists) => checkWire(packetWireOf(unionOf(lists.map(leading)), layout)),
    packet: (shape) => checkWire(packetWireOf(shape, layout)),
    codec: (shape) => checkWire((isTuples(shape) ? packetWireOf : wireOf)(shape, layout)),
  };
}

function typeText(shape: Shape, layout: LayoutTarget): string {
  if (membersOf(shape).some(({ layers }) => layers)) return describe(shape);
  return (tagOf(shape) === "number" && layout.number) || tagOf(shape);
}

/** Bit fields take fractions of a byte. */
function layoutSize(shape: Shape, layout: LayoutTarget): Size {
  try {
    const { least, most } = factsOf(wireOf(shape, layout));
    return [least / 8, most / 8];
  } catch (error) {
    // A part of a list that a custom function writes needs no wire of its own.
    if (error instanceof FormatFault) return [0, Infinity];
    throw error;
  }
}

function lockNotation(layout: LayoutTarget): LockNotation {
  const types = new LayoutTypes(layout);
  return {
    format: "layout",
    element: ({ item, arity, label }) => ({ key: label, arity, type: types.of(wireOf(item, layout)) }),
    wrapped: (shape) => types.of(packetWireOf(shape, layout)),
    packet: (values) => types.packetOf(values),
    read(shape, isCodec) {
      // A codec's one value has the bytes of a list of it.
      const isValue = isCodec && !isTuples(shape);
      const wire = packetWireOf(
        isValue ? { kind: "tuple", elements: [{ item: shape, arity: "one" }] } : shape,
        layout,
      );
      return (wire.kind === "choice" ? wire.members : [wire]).map((list) => types.packetOf(types.of(list)));
    },
  };
}

function codecOf(module: GeneratedModule, shape: Shape, layout: LayoutTarget): CodecEmitter {
  const wire = codecWireOf(shape, layout);
  const { isOpen, most, leaves } = factsOf(wire);
  // A layout writes every value of a type that is only numbers and bit fields, each of a declared width.
  const isPlain = leaves < Infinity && !reachableFrom(wire).some(({ kind }) => kind === "array");
  return {
    write(code) {
      const writer = new LayoutWriter(module, layout);
      writer.open(code);
      writer.whole(code, wire, "value");
      writer.close();
    },
    reader: { packet: () => new LayoutReader(module, layout).whole(wire) },
    pass() {
      if (layout.frame || !(isOpen || most === 0)) return `(r) => ${hoistPass(module, layout, wire)}`;
      const cause = isOpen ? "runs to the end of its input" : "takes no bytes";
      return quote(
        `a stream cannot tell where a packet of ${summarize(shape)} ends, since it ${cause}. Put it in Framed, or give the layout a frame`,
      );
    },
    isStricterThanType: !isPlain || layout.frame !== undefined || layout.number !== undefined,
  };
}

export function layoutFormat(layout: LayoutTarget): BinaryFormat {
  return {
    name: `a ${layout.endian}-endian layout`,
    get fullName() {
      return fullNameOf(layout);
    },
    isSelfDescribing: false,
    checks: checksOf(layout),
    typeText: (shape) => typeText(shape, layout),
    sizeOf: (shape) => layoutSize(shape, layout),
    lockNotation: () => lockNotation(layout),
    callsFunctions: (shape, isCodec) =>
      factsOf((isCodec ? codecWireOf : packetWireOf)(shape, layout)).callsFunctions,
    hoistCodec: hoistBinaryCodec,
    hasFunctions: hasFunctions(layout),
    writer: (module) => new LayoutWriter(module, layout),
    reader: (module) => new LayoutReader(module, layout),
    codec: (module, shape) => codecOf(module, shape, layout),
    endsOpen: (values) => endsOpen(values, layout),
  };
}
