import type { BitsWire } from "../wire.js";
import type { PrefixWidth } from "../../../../runtime/markers.js";
import { PREFIXES } from "../../../../runtime/layouts/prefixes.js";

/** A prefix of a fixed size is read and written as a bit field. Undefined for LEB128. */
export function prefixField(prefix: PrefixWidth): BitsWire | undefined {
  const [bytes, least] = PREFIXES[prefix];
  const shape = { kind: "number", ranges: [], literals: [] } as const;
  return bytes > 0 ? { kind: "bits", shape, size: 8 * bytes, signed: least < 0 } : undefined;
}
