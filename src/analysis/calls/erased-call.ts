import type TS from "typescript";
import type { Context } from "../context.js";
import { Refusal } from "../diagnostics.js";
import { annotationOf, intrinsicOf } from "./annotation.js";
import { needsHiddenArgument } from "./ordinary.js";

/** The function at `callee` works only if its calls are rewritten. */
function needsRewrite(context: Context, callee: TS.Expression): boolean {
  const { checker } = context;
  const type = checker.getNonNullableType(checker.getTypeAtLocation(callee));
  return [...type.getCallSignatures(), ...type.getConstructSignatures()].some(
    (signature) => needsHiddenArgument(context, signature) || intrinsicOf(context, signature, callee),
  );
}

/** Refuses `.call`, `.apply` and `.bind` where they lose the types of the values. */
export function checkIndirectCall(context: Context, call: TS.CallExpression): void {
  const { ts } = context;
  const access = call.expression;
  const name = ts.isPropertyAccessExpression(access)
    ? access.name
    : ts.isElementAccessExpression(access)
      ? access.argumentExpression
      : undefined;
  const method = name && "text" in name ? name.text : undefined;
  if (method !== "call" && method !== "apply" && method !== "bind") return;
  const callee = (access as TS.AccessExpression).expression;
  if (!needsRewrite(context, callee)) return;
  // `f.bind(this)` keeps the annotated signature. An overload set would lose its handlers.
  const [bound] =
    method === "bind" && call.arguments.length === 1
      ? context.checker.getTypeAtLocation(call).getCallSignatures()
      : [];
  if (annotationOf(context, bound?.declaration)) return;
  throw new Refusal(
    "erased-call",
    `.${method} hides the types of the values from the build. Call ${callee.getText()} directly, in an annotated arrow function if need be.`,
    call,
  );
}

export function checkTaggedTemplate(context: Context, node: TS.TaggedTemplateExpression): void {
  const signature = context.checker.getResolvedSignature(node);
  if (signature && needsHiddenArgument(context, signature)) {
    throw new Refusal(
      "erased-call",
      "A tagged template has no place for the types of its values. Call the function with parentheses.",
      node,
    );
  }
}
