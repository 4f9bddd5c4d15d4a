import type ts from "typescript";
import { annotationOf, intrinsicOf } from "../analysis/calls/annotation.js";
import { perProgram, type Context } from "../analysis/context.js";
import type { Call } from "./symbols/functions.js";

// The calls of this package's own functions, and of annotated ones.

/** Many flows meet at a busy call. */
export const signatureOf = perProgram(({ checker }, call: Call): ts.Signature | undefined =>
  checker.getResolvedSignature(call),
);

/** The name of what a call of this package does, such as `unpack` or `cast`. */
export function operationOf(context: Context, call: Call): string | undefined {
  const signature = signatureOf(context, call);
  return signature && intrinsicOf(context, signature, call.expression)?.operation;
}

/** The static type of the argument at `index` decides what becomes of it. */
export function takesTypedValues(context: Context, call: Call, index: number): boolean {
  const annotation = annotationOf(context, signatureOf(context, call)?.declaration);
  if (annotation) return index >= annotation.position;
  return index === 0 && ["dispatch", "each", "tagsOf"].includes(operationOf(context, call) ?? "");
}
