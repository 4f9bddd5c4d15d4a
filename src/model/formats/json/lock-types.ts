import { ANY_VALUE, atom, type WireType } from "../../lock/wire-type.js";
import type { NumericShape, Shape } from "../../shape.js";
import { allows } from "../../shape-queries.js";
import { MessagePackTypes } from "../msgpack/lock-types.js";

/** JSON has MessagePack's lists and records. A width changes no text, but it does change what a reader accepts. */
export class JsonTypes extends MessagePackTypes {
  protected override convert(shape: Shape): WireType {
    if (shape.kind !== "object") return super.convert(shape);
    if (shape.takes) return atom(ANY_VALUE);
    // A key whose value is undefined is not written.
    const fields = shape.fields.map((field) => ({
      ...field,
      optional: field.optional || allows(field.shape, "undefined"),
    }));
    return super.convert({ ...shape, fields });
  }

  protected override widthOf(shape: NumericShape): string {
    return shape.width === "f64" ? "number" : super.widthOf(shape);
  }
}
