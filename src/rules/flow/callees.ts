import ts from "typescript";
import { perProgram, type Context } from "../../analysis/context.js";
import { unionMembers } from "../../analysis/markers.js";
import { branchesOf, skipWrappers, walk } from "../../analysis/syntax.js";
import { implementationsOf } from "../support/members.js";
import { isOwnSource } from "../support/program.js";
import {
  constantValueOf,
  declarationsOf,
  isAccess,
  memberNameOf,
  valuesAssignedTo,
} from "../support/references.js";
import type { Frame } from "./cargo.js";

// Works back from a callee to the bodies that it may run.

export type Body = ts.FunctionLikeDeclaration & { readonly body: ts.Node };

const LONGEST_TRACE = 8;

export function hasBody(node: ts.Node): node is Body {
  return ts.isFunctionLike(node) && "body" in node && node.body !== undefined;
}

/** An overload signature stands for its implementation. */
export function implementationOf({ checker }: Context, declaration: ts.SignatureDeclaration): Body[] {
  if (hasBody(declaration)) return [declaration];
  const overloads: readonly ts.Node[] = ts.isConstructorDeclaration(declaration)
    ? declaration.parent.members.filter(ts.isConstructorDeclaration)
    : ((declaration.name && checker.getSymbolAtLocation(declaration.name)?.declarations) ?? []);
  return overloads.filter(hasBody);
}

function returnedExpressionsOf({ body }: Body): ts.Expression[] {
  if (!ts.isBlock(body)) return [body];
  const results: ts.Expression[] = [];
  walk(body, (node) => {
    if (ts.isReturnStatement(node) && node.expression) results.push(node.expression);
    return !ts.isExpression(node) && !ts.isFunctionLike(node);
  });
  return results;
}

const MOST_LISTENERS = 3;

/** `next(value: T): void` with many implementations is a channel: a value goes to one listener, not to all. */
export function isChannel(context: Context, member: ts.Node): boolean {
  if (implementationsOf(context, member).length <= MOST_LISTENERS) return false;
  const { checker } = context;
  const [signature] = checker.getTypeAtLocation(member).getNonNullableType().getCallSignatures();
  const [only, other] = signature?.parameters ?? [];
  return (
    !!only &&
    !other &&
    checker.getTypeOfSymbol(only).isTypeParameter() &&
    (signature!.getReturnType().flags & ts.TypeFlags.Void) !== 0
  );
}

function dispatchedFrom(context: Context, member: ts.Node): readonly ts.Node[] {
  return isChannel(context, member) ? [] : implementationsOf(context, member);
}

class CalleeTrace {
  private readonly seen = new Set<ts.Node>();

  constructor(private readonly context: Context) {}

  /** The function, object and array literals that an expression may evaluate to. */
  sourcesOf(expression: ts.Expression, depth: number): ts.Node[] {
    const node = skipWrappers(ts, expression);
    if (depth++ > LONGEST_TRACE || this.seen.has(node)) return [];
    this.seen.add(node);
    const branches = branchesOf(ts, node);
    if (branches) return branches.flatMap((branch) => this.sourcesOf(branch, depth));
    if (ts.isNewExpression(node)) return node.arguments?.[0] ? this.mapEntries(node.arguments[0], depth) : [];
    if (ts.isCallExpression(node)) return this.resultsOf(node, depth);
    if (!ts.isIdentifier(node) && !isAccess(node)) return [node];
    if (ts.isElementAccessExpression(node) && memberNameOf(node) === undefined)
      return [...this.entriesOf(node.expression, depth), ...this.methodsOf(node, depth)];
    return declarationsOf(this.context, node)
      .filter((declaration) => isOwnSource(this.context, declaration.getSourceFile()))
      .flatMap((declaration) => [declaration, ...dispatchedFrom(this.context, declaration)])
      .flatMap((declaration) => this.valuesOf(declaration, depth));
  }

  private valuesOf(declaration: ts.Node, depth: number): ts.Node[] {
    if (hasBody(declaration)) return [declaration];
    return valuesAssignedTo(this.context, declaration).flatMap((value) => this.sourcesOf(value, depth));
  }

  /** `writer["write" + kind]` may be any method whose name starts so. */
  private methodsOf(
    { expression, argumentExpression }: ts.ElementAccessExpression,
    depth: number,
  ): ts.Node[] {
    let key = skipWrappers(ts, constantValueOf(this.context, argumentExpression) ?? argumentExpression);
    while (ts.isBinaryExpression(key)) key = key.left;
    const prefix = ts.isTemplateExpression(key) ? key.head.text : ts.isStringLiteralLike(key) ? key.text : "";
    if (!prefix) return [];
    return this.context.checker
      .getTypeAtLocation(skipWrappers(ts, expression))
      .getProperties()
      .filter(({ name }) => name.startsWith(prefix))
      .flatMap(({ declarations }) => declarations ?? [])
      .flatMap((declaration) => this.valuesOf(declaration, depth));
  }

  private mapEntries(pairs: ts.Expression, depth: number): ts.Node[] {
    return ts.isArrayLiteralExpression(pairs) ? this.entriesOf(pairs, depth) : [];
  }

  /** `writers[kind]` may be any entry of the table. */
  private entriesOf(table: ts.Expression, depth: number): ts.Node[] {
    return this.sourcesOf(table, depth).flatMap((source) => {
      if (ts.isObjectLiteralExpression(source))
        return source.properties.flatMap((property) => this.valuesOf(property, depth));
      return ts.isArrayLiteralExpression(source)
        ? source.elements.flatMap((element) => this.sourcesOf(element, depth))
        : [];
    });
  }

  private resultsOf({ expression, arguments: args }: ts.CallExpression, depth: number): ts.Node[] {
    const name = memberNameOf(expression);
    const receiver = (expression as ts.AccessExpression).expression;
    if (name === "bind") return args.length <= 1 ? this.sourcesOf(receiver, depth) : [];
    if (name === "get") return this.entriesOf(receiver, depth);
    // What `throttle(send)` or `Object.freeze(table)` returns stands for what it was given.
    const given = args.flatMap((argument) => this.sourcesOf(argument, depth));
    const returned = this.sourcesOf(expression, depth)
      .filter(hasBody)
      .flatMap(returnedExpressionsOf)
      .flatMap((result) => this.sourcesOf(result, depth));
    return [...given, ...returned];
  }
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
  // Constructors, and closures whose inferred type still points at them.
  return traced.length > 0 ? traced : bodiesOfType(context, skipWrappers(ts, callee));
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
