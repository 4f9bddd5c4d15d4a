import ts from "typescript";
import type { Context } from "../../analysis/context.js";
import { unionMembers } from "../../analysis/types/markers.js";
import { lineageOf } from "../../flow/symbols/types.js";
import { insert, replace, type Edit } from "./imports.js";

/** The `slice` of a `Buffer` does not copy. */
function isPlainBytes(context: Context, type: ts.Type): boolean {
  return unionMembers(type).every((member) => {
    const names = lineageOf(context, member).map(({ name }) => name);
    return names.includes("Uint8Array") && !names.includes("Buffer");
  });
}

/** Gives a packet, or each of an array of them, a buffer of its own. */
export function copyOf(context: Context, holder: ts.Expression): Edit | undefined {
  const { checker } = context;
  const declared = checker.getTypeAtLocation(holder);
  const type = checker.getNonNullableType(declared);
  const element = checker.isArrayType(type) ? type.getNumberIndexType() : undefined;
  if (!isPlainBytes(context, element ?? type)) return undefined;
  const method = element ? "map((packet) => packet.slice())" : "slice()";
  const text = holder.getText();
  // `?.` would turn `null` into `undefined`.
  if (unionMembers(declared).some(({ flags }) => flags & ts.TypeFlags.Null)) {
    if (!/^[\w$.#]+$/.test(text)) return undefined;
    const copy = `${text} && ${text}.${method}`;
    if (ts.isShorthandPropertyAssignment(holder.parent)) return insert(holder.end, `: ${copy}`);
    const isAlone = ts.isCallExpression(holder.parent) || ts.isPropertyAssignment(holder.parent);
    return replace(holder, isAlone ? copy : `(${copy})`);
  }
  const call = (declared.isUnion() && type !== declared ? "?." : ".") + method;
  if (ts.isShorthandPropertyAssignment(holder.parent)) return insert(holder.end, `: ${text}${call}`);
  return ts.isLeftHandSideExpression(holder) ? insert(holder.end, call) : replace(holder, `(${text})${call}`);
}
