import { describe } from "../../describe.js";
import type { GeneratedModule } from "../../emit/module.js";
import type { PacketWriter } from "../../emit/write-format.js";
import { membersOf } from "../../shape-queries.js";
import type { LockNotation, WireFormat } from "../wire-format.js";
import { checkJsonShape } from "./checks.js";
import { hoistCodec } from "./codec.js";
import { JsonTypes } from "./lock-types.js";
import { hoistWriteCheck } from "./write.js";

function valueChecker(module: GeneratedModule): PacketWriter {
  return {
    open() {},
    value: (code, shape, { value, key, depth }) =>
      code.line(`${hoistWriteCheck(module, shape)}(${value}, ${key}, ${depth});`),
    close() {},
  };
}

function lockNotation(): LockNotation {
  const types = new JsonTypes();
  return {
    format: "json",
    element: (element) => types.memberOf(element),
    packet: (values) => values,
    read: (shape) => membersOf(shape).map((member) => types.of(member)),
  };
}

export function jsonFormat(): WireFormat {
  return {
    name: "JSON",
    fullName: "JSON",
    isSelfDescribing: true,
    checks: { argument: (shape) => checkJsonShape(shape, { isOnlyWritten: true }), codec: checkJsonShape },
    typeText: (shape) => describe(shape, { kind: "json" }),
    lockNotation,
    callsFunctions: () => false,
    hasFunctions: false,
    writer: valueChecker,
    endsOpen: () => false,
    hoistCodec,
  };
}
