import { hoistBinaryCodec } from "../../emit/codec.js";
import type { GeneratedModule } from "../../emit/module.js";
import { hoistWrite } from "../../emit/value-list.js";
import { mismatchCode } from "../../emit/value-test.js";
import type { Shape } from "../../shape.js";
import { fixedCountOf, isTuples, membersOf, tagOf } from "../../shape-queries.js";
import type { BinaryFormat, CodecEmitter, LockNotation } from "../wire-format.js";
import { MessagePackTypes } from "./lock-types.js";
import { MessagePackReader } from "./read.js";
import { messagePackSize } from "./size.js";
import { MessagePackWriter } from "./write.js";

function lockNotation(): LockNotation {
  const types = new MessagePackTypes();
  return {
    format: "msgpack",
    element: (element) => types.memberOf(element),
    packet: (values) => values,
    read: (shape) => membersOf(shape).map((list) => types.of(list)),
  };
}

function codec(module: GeneratedModule, shape: Shape): CodecEmitter {
  const { rt } = module;
  const reader = new MessagePackReader(module);
  return {
    write(code) {
      const writer = new MessagePackWriter(module);
      if (shape.kind !== "tuple")
        return writer.value(code, shape, {
          value: "value",
          key: "void 0",
          depth: isTuples(shape) ? "0" : "1",
        });
      // As the values of a packet, which errors name by their labels.
      code.line(`if (!${rt}.isArray(value)) throw ${mismatchCode(rt, shape, "value", "void 0")};`);
      writer.open(code, fixedCountOf([shape.elements])! >= 0 ? shape.elements.length : "value.length");
      code.call(hoistWrite(module, { kind: "msgpack" }, shape.elements), "value", 0, "value.length", 0);
    },
    reader: {
      shortcut: (...rest) => reader.shortcut(...rest),
      packet: () => (isTuples(shape) ? reader.packet(shape) : reader.soleValue(shape)),
    },
  };
}

export function messagePackFormat(): BinaryFormat {
  return {
    name: "MessagePack",
    fullName: "MessagePack",
    isSelfDescribing: true,
    checks: {},
    typeText: tagOf,
    sizeOf: messagePackSize,
    lockNotation,
    callsFunctions: () => false,
    hoistCodec: hoistBinaryCodec,
    hasFunctions: false,
    writer: (module) => new MessagePackWriter(module),
    reader: (module) => new MessagePackReader(module),
    codec,
    endsOpen: () => false,
  };
}
