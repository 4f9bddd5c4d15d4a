import type { CustomWire } from "../../../model/layout/wire.js";
import { membersOf } from "../../../model/shape-queries.js";
import { hoistCast } from "../check.js";
import { quote } from "../code.js";
import type { GeneratedModule } from "../module.js";

/** The arguments that `writeCustom` and `takeCustom` share. The user's functions get and give only values of the type. */
export function customArguments(module: GeneratedModule, { name, shape }: CustomWire): string {
  const isOpaque = membersOf(shape).some((member) => member.kind === "object" && member.opaque);
  return `f, ${quote(name)}, ${isOpaque ? "void 0" : hoistCast(module, shape)}`;
}
