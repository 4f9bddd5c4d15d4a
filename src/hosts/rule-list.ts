import type { Rule } from "../rules/definition/rule.js";
import noEscapingVariadic from "../rules/no-escaping-variadic.js";
import noLostWireType from "../rules/no-lost-wire-type.js";
import noPacketBuffer from "../rules/no-packet-buffer.js";
import noUnsafePacketCast from "../rules/no-unsafe-packet-cast.js";
import noUntypedPacketBuilder from "../rules/no-untyped-packet-builder.js";
import validVariadicCall from "../rules/valid-variadic-call.js";

/** Every rule. ESLint and the command both take them from here. */
export const rules: Readonly<Record<string, Rule>> = {
  "no-escaping-variadic": noEscapingVariadic,
  "no-lost-wire-type": noLostWireType,
  "no-packet-buffer": noPacketBuffer,
  "no-unsafe-packet-cast": noUnsafePacketCast,
  "no-untyped-packet-builder": noUntypedPacketBuilder,
  "valid-variadic-call": validVariadicCall,
};
