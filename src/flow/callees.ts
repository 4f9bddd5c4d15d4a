import ts from "typescript";
import { perProgram, type Context } from "../analysis/context.js";
import { skipWrappers } from "../analysis/syntax.js";
import { unionMembers } from "../analysis/types/markers.js";
import { CalleeTrace, hasBody, type Body } from "./callee-trace.js";
import type { Frame } from "./cargo.js";
import { isOwnSource } from "./symbols/program.js";
import { declarationsOf, isAccess } from "./symbols/references.js";

// The bodies that a call may run.

/** An overload signature stands for its implementation. */
export function implementationOf({ checker }: Context, declaration: ts.SignatureDeclaration): Body[] {
  if (hasBody(declaration)) return [declaration];
  const overloads: readonly ts.Node[] = ts.isConstructorDeclaration(declaration)
    ? declaration.parent.members.filter(ts.isConstructorDeclaration)
    : ((declaration.name && checker.getSymbolAtLocation(declaration.name)?.declarations) ?? []);
  return overloads.filter(hasBody);
}

function bodiesOfType(context: Context, node: ts.Node): Body[] {
  return unionMembers(context.checker.getTypeAtLocation(node))
    .flatMap((type) => [...type.getCallSignatures(), ...type.getConstructSignatures()])
    .flatMap(({ declaration }) =>
      declaration && !ts.isJSDocSignature(declaration) && isOwnSource(context, declaration.getSourceFile())
        ? implementationOf(context, declaration)
        : [],
    );
}

const staticBodiesOf = perProgram((context, callee: ts.Expression): Body[] => {
  const traced = new CalleeTrace(context)
    .sourcesOf(callee, 0)
    .flatMap((source) => (ts.isClassExpression(source) ? bodiesOfType(context, source) : [source]))
    .filter(hasBody);
  if (traced.length > 0) return traced;
  const node = skipWrappers(ts, callee);
  // Constructors, and closures whose inferred type still points at them.
  const typed = bodiesOfType(context, node);
  if (typed.length > 0 || !isAccess(node)) return typed;
  const isForeign = declarationsOf(context, node).some((each) => !isOwnSource(context, each.getSourceFile()));
  return isForeign ? [] : new CalleeTrace(context).trappedMembersOf(node.expression).filter(hasBody);
});

export function frameOf(frame: Frame | undefined, callee: ts.Node): Frame | undefined {
  while (frame && frame.callee !== callee) frame = frame.caller;
  return frame;
}

/** The parameters that arguments fill: all but `this`. */
export function parametersOf({ parameters }: ts.SignatureDeclaration): ts.ParameterDeclaration[] {
  return parameters.filter(({ name }) => !ts.isIdentifier(name) || name.text !== "this");
}

/** What the call that the search came through passed for a parameter. */
export function argumentFor(
  parameter: ts.Node | undefined,
  frame: Frame | undefined,
): [argument: ts.Expression, frame: Frame | undefined] | undefined {
  if (!parameter || !ts.isParameter(parameter)) return undefined;
  const entered = frameOf(frame, parameter.parent);
  if (!entered || entered.isCallback) return undefined;
  const argument = entered.call.arguments?.[parametersOf(parameter.parent).indexOf(parameter)];
  return argument && [argument, entered.caller];
}

export function bodiesOf(context: Context, callee: ts.Expression, frame: Frame | undefined): Body[] {
  const passed = argumentFor(declarationsOf(context, skipWrappers(ts, callee))[0], frame);
  return passed ? bodiesOf(context, ...passed) : [...new Set(staticBodiesOf(context, callee))];
}
