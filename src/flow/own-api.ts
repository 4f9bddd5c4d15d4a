import ts from "typescript";
import { annotationOf, intrinsicOf } from "../analysis/calls/annotation.js";
import { perProgram, type Context } from "../analysis/context.js";
import { markerName } from "../analysis/types/markers.js";
import type { Call } from "./symbols/functions.js";
import { declaredNameOf } from "./symbols/references.js";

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

/** The name of what a call of this package does, such as `unpack`, `cast` or `codec.encode`. */
export function operationOf(context: Context, call: Call): string | undefined {
  const signature = signatureOf(context, call);
  const method = signature?.declaration;
  if (method?.parent && isCodecInterface(context, method.parent)) return `codec.${declaredNameOf(method)}`;
  return signature && intrinsicOf(context, signature, call.expression)?.operation;
}

const POSITION_OF_VALUE = new Map(
  Object.entries({ dispatch: 0, each: 0, tagsOf: 0, "codec.encode": 0, "codec.encodeInto": 2 }),
);

/** The static type of the argument at `index` decides what becomes of it. */
export function takesTypedValues(context: Context, call: Call, index: number): boolean {
  const annotation = annotationOf(context, signatureOf(context, call)?.declaration);
  if (annotation) return index >= annotation.position;
  return POSITION_OF_VALUE.get(operationOf(context, call) ?? "") === index;
}
