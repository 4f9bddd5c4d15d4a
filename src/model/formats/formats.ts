import type { BinaryTarget, Format } from "../plan.js";
import { jsonFormat } from "./json/format.js";
import { layoutFormat } from "./layout/format.js";
import { messagePackFormat } from "./msgpack/format.js";
import type { BinaryFormat, WireFormat } from "./wire-format.js";

/** The one place that tells the formats apart. */
export function formatOf(format: BinaryTarget): BinaryFormat;
export function formatOf(format: Format): WireFormat;
export function formatOf(format: Format): WireFormat {
  switch (format.kind) {
    case "msgpack":
      return messagePackFormat();
    case "layout":
      return layoutFormat(format);
    case "json":
      return jsonFormat();
  }
}
