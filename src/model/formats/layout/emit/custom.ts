import type { CustomWire } from "../wire.js";
import { membersOf } from "../../../shape-queries.js";
import { hoistCast } from "../../../emit/check.js";
import { quote } from "../../../emit/code.js";
import type { GeneratedModule } from "../../../emit/module.js";

/** The arguments that `writeCustom` and `takeCustom` share. The user's functions get and give only values of the type. */
export function customArguments(module: GeneratedModule, { name, shape }: CustomWire): string {
  const isOpaque = membersOf(shape).some((member) => member.kind === "object" && member.opaque);
  return `f, ${quote(name)}, ${isOpaque ? "void 0" : hoistCast(module, shape)}`;
}
