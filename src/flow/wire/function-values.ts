import ts from "typescript";
import { perProgram, type Context } from "../../analysis/context.js";
import { outermostWrapper } from "../../analysis/syntax.js";
import type { Callbacks } from "../callees/callbacks.js";
import { isRegistration } from "../callees/listeners.js";
import { isCall, mentionsOf } from "../symbols/functions.js";
import { boundFunctionOf } from "../symbols/indirect-calls.js";
import { oncePerProgram } from "../symbols/program.js";
import { declaredNameOf, localUsesOf } from "../symbols/references.js";
import { taintedCallAt, throughCall } from "../taint/calls.js";
import { throughExpression } from "../taint/expressions.js";
import { at, type Flow, type Step } from "../taint/flows.js";
import { search } from "../taint/search.js";
import { Summaries } from "../taint/summary.js";
import { wrapped, type Taint } from "../taint/taint.js";

// Follows a function that is used as a value, through tables, fields and parameters, to where it is called.

const MOST_STEPS = 200;

/** It passes for converted, since a declared type rules out a function only among a builder's own values. */
const FUNCTION: Taint = { accessPath: [], form: "values", isConverted: true };

function givesFunction({ checker }: Context, call: ts.Node): boolean {
  return checker.getTypeAtLocation(call).getCallSignatures().length > 0;
}

function advance(context: Context, step: Step, callbacks: Callbacks): Flow[] {
  const { node, taint } = step;
  const { parent } = node;
  if (parent.parent && boundFunctionOf(parent.parent) === node) return at(parent.parent, taint);
  // Inside the emitter it would meet the values of every event.
  if (isRegistration(parent)) return [];
  const call = taintedCallAt(context, step, callbacks);
  const flows = call ? throughCall(context, call) : throughExpression(context, step);
  // In `request.resolve(value)`, the method is itself the function.
  if (call && call.index < 0 && taint.accessPath.length === 1)
    flows.push(...throughExpression(context, step));
  // What `once(listener)` or `throttle(listener)` returns stands for it.
  if (call?.index === 0 && taint.accessPath.length === 0 && givesFunction(context, call.call))
    flows.push(...at(call.call, taint));
  return flows.filter((flow) => flow.kind !== "sink" && flow.taint.form === "values");
}

const summariesOf = oncePerProgram(
  (context) => new Summaries(context, (step, callbacks) => advance(context, step, callbacks)),
);

function isCallee(node: ts.Node): boolean {
  const whole = outermostWrapper(ts, node);
  return isCall(whole.parent) && whole.parent.expression === whole;
}

function holdersFrom(
  context: Context,
  subject: ts.Node,
  uses: readonly ts.Node[],
  others: Flow[],
): ts.Node[] {
  const start = [...uses.flatMap((use) => (isCallee(use) ? [] : at(use, FUNCTION))), ...others];
  if (start.length === 0) return [...uses];
  const { summaries } = search(summariesOf(context).ofSource(subject, start), MOST_STEPS);
  const visits = summaries.flatMap((summary) => summary.visits);
  const held = visits.filter(({ taint }) => taint.accessPath.length === 0).map(({ node }) => node);
  return [...new Set([...uses, ...held])];
}

/** The expressions that may evaluate to a function. */
export const holdersOfFunction = perProgram((context, owner: ts.SignatureDeclaration): ts.Node[] => {
  if (ts.isConstructorDeclaration(owner)) return mentionsOf(context, owner);
  const uses = [...(ts.isExpression(owner) ? [owner] : []), ...mentionsOf(context, owner)];
  const isInTable = ts.isMethodDeclaration(owner) && ts.isObjectLiteralExpression(owner.parent);
  const table = isInTable ? at(owner.parent, wrapped(FUNCTION, declaredNameOf(owner))) : [];
  return holdersFrom(context, owner, uses, table);
});

/** The same for the function that a parameter is given, such as a promise's `resolve`. */
export const holdersOfParameter = perProgram((context, { name }: ts.ParameterDeclaration): ts.Node[] =>
  ts.isIdentifier(name) ? holdersFrom(context, name, localUsesOf(context, name), []) : [],
);
