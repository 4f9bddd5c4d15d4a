import ts from "typescript";
import { needsHiddenArgument } from "../../analysis/calls/ordinary.js";
import type { Context } from "../../analysis/context.js";
import { propertyType } from "../../analysis/types/markers.js";

// Code that stands between a call and its function, and so sees the hidden argument among the values.

/** How Vitest, Jest, Jasmine, node:test, Sinon and testdouble put a spy in place of a method. */
const SPYING = /^(spyOn|spy|stub|method|replace)$/;

function takesHiddenArgument(context: Context, type: ts.Type | undefined): boolean {
  return !!type
    ?.getNonNullableType()
    .getCallSignatures()
    .some((each) => needsHiddenArgument(context, each));
}

export function decoratorsSeeingHiddenArgument(
  context: Context,
  member: ts.MethodDeclaration | ts.PropertyDeclaration,
): readonly ts.Decorator[] {
  const decorators = ts.getDecorators(member);
  return decorators && takesHiddenArgument(context, context.checker.getTypeAtLocation(member))
    ? decorators
    : [];
}

/** The name of the function that `spyOn(link, "send")` or `new Proxy(send, traps)` watches, if it takes the hidden argument. */
export function spiedFunction(
  context: Context,
  call: ts.CallExpression | ts.NewExpression,
): string | undefined {
  const { checker } = context;
  const callee = ts.isPropertyAccessExpression(call.expression) ? call.expression.name : call.expression;
  const [subject, key] = call.arguments ?? [];
  if (!subject || !key || !ts.isMemberName(callee)) return undefined;
  if (callee.text === "Proxy")
    return takesHiddenArgument(context, checker.getTypeAtLocation(subject)) ? subject.getText() : undefined;
  const name = SPYING.test(callee.text) ? checker.getTypeAtLocation(key) : undefined;
  if (!name?.isStringLiteral()) return undefined;
  const member = propertyType(context, checker.getTypeAtLocation(subject).getNonNullableType(), name.value);
  return takesHiddenArgument(context, member) ? name.value : undefined;
}
