import ts from "typescript";
import { annotationOf, intrinsicOf } from "../analysis/calls/annotation.js";
import { perProgram, type Context } from "../analysis/context.js";
import { codecTypeOf } from "../analysis/codecs/codec-type.js";
import { markerName } from "../analysis/types/markers.js";
import { isJsonTarget } from "../analysis/types/target.js";
import type { Call } from "./symbols/functions.js";
import { declaredNameOf, isAccess } from "./symbols/references.js";

// The calls of this package's own functions, and of annotated ones.

/** Many flows meet at a busy call. */
export const signatureOf = perProgram(({ checker }, call: Call): ts.Signature | undefined =>
  checker.getResolvedSignature(call),
);

const isCodecInterface = perProgram(
  (_context, owner: ts.Node): boolean =>
    ts.isInterfaceDeclaration(owner) &&
    owner.members.some((member) =>
      [markerName("codec"), markerName("text")].includes(declaredNameOf(member) ?? ""),
    ),
);

/** The target of the codec whose method is called. */
function codecTargetOf(context: Context, { expression }: Call): ts.Type | undefined {
  if (!isAccess(expression)) return undefined;
  return codecTypeOf(context, context.checker.getTypeAtLocation(expression.expression))?.target;
}

/** The name of what a call of this package does, such as `unpack`, `cast` or `codec.encode`. */
export function operationOf(context: Context, call: Call): string | undefined {
  const signature = signatureOf(context, call);
  const method = signature?.declaration;
  if (method?.parent && isCodecInterface(context, method.parent)) return `codec.${declaredNameOf(method)}`;
  // A codec for JSON has this method from an interface that has no marker.
  if (method && declaredNameOf(method) === "stringify" && codecTargetOf(context, call))
    return "codec.stringify";
  return signature && intrinsicOf(context, signature, call.expression)?.operation;
}

const POSITION_OF_VALUE = new Map(
  Object.entries({
    dispatch: 0,
    each: 0,
    tagsOf: 0,
    stringify: 0,
    "codec.stringify": 0,
    "codec.encode": 0,
    "codec.encodeInto": 2,
  }),
);

/** The static type of the argument at `index` decides what becomes of it. */
export function takesTypedValues(context: Context, call: Call, index: number): boolean {
  const annotation = annotationOf(context, signatureOf(context, call)?.declaration);
  if (annotation) return index >= annotation.position;
  return POSITION_OF_VALUE.get(operationOf(context, call) ?? "") === index;
}

/** For a call that takes typed values. */
export function writesJson(context: Context, call: Call): boolean {
  const signature = signatureOf(context, call);
  const target =
    annotationOf(context, signature?.declaration)?.target ??
    (signature && intrinsicOf(context, signature, call.expression)?.target) ??
    codecTargetOf(context, call);
  return !!target && isJsonTarget(context, target);
}
