import type { Format } from "../plan.js";
import { layoutFormat } from "./layout/format.js";
import { messagePackFormat } from "./msgpack/format.js";
import type { BinaryFormat } from "./wire-format.js";

/** The one place that tells the formats apart. */
export function formatOf(format: Format): BinaryFormat {
  switch (format.kind) {
    case "msgpack":
      return messagePackFormat();
    case "layout":
      return layoutFormat(format);
  }
}
