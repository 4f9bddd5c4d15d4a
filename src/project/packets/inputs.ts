import ts from "typescript";
import { perProgram, type Context } from "../../analysis/context.js";
import { outermostWrapper } from "../../analysis/syntax.js";
import { operationOf } from "../../flow/own-api.js";
import { isCall, parametersOf } from "../../flow/symbols/functions.js";
import { calleeNameOf, localUsesOf } from "../../flow/symbols/references.js";
import { isBinary, isPrimitive } from "../../flow/symbols/types.js";
import type { Target } from "../../model/plan.js";
import type { Shape } from "../../model/shape.js";
import { membersOf } from "../../model/shape-queries.js";
import type { Writing } from "./packets.js";
import { frameOf, partsOfArguments, valueAt, type Frame, type Path, type Value } from "./values/value.js";

// The arguments that go into a packet, and the one among them that leads it.

/** The ways to a shape's first scalar. The keys of a MessagePack map have no order, so none of them leads. */
export function leadingPathsOf(
  shape: Shape,
  target: Target | undefined,
  outer: readonly Shape[] = [],
): Path[] {
  if (outer.includes(shape)) return [];
  const below = (key: string, part: Shape | undefined): Path[] =>
    part ? leadingPathsOf(part, target, [...outer, shape]).map((path) => [key, ...path]) : [];
  return membersOf(shape).flatMap((member): Path[] => {
    if (member.kind === "tuple") return below("0", member.elements[0]?.item);
    if (member.kind === "array") return below("0", member.element);
    if (member.kind !== "object") return /^(number|bigint|string|boolean)$/.test(member.kind) ? [[]] : [];
    const [first] = member.fields;
    return first && target?.kind === "layout" ? below(first.key, first.shape) : [];
  });
}

/** `bytes[0] = op`, `Uint8Array.of(op, ...)` or `view.setUint8(0, op)` */
function isWrittenAsBytes(context: Context, use: ts.Node): boolean {
  const holdsBytes = (node: ts.Node): boolean => isBinary(context, context.checker.getTypeAtLocation(node));
  const { parent } = outermostWrapper(ts, use);
  if (ts.isArrayLiteralExpression(parent)) return isCall(parent.parent) && holdsBytes(parent.parent);
  if (isCall(parent)) {
    const name = calleeNameOf(parent.expression);
    return name === "of" ? holdsBytes(parent) : /^(set|write)(Big)?U?int/i.test(name);
  }
  if (!ts.isBinaryExpression(parent)) return false;
  if (parent.operatorToken.kind !== ts.SyntaxKind.EqualsToken) return isWrittenAsBytes(context, parent);
  return (
    ts.isElementAccessExpression(parent.left) && parent.right === use && holdsBytes(parent.left.expression)
  );
}

const headerOf = perProgram((context, builder: ts.SignatureDeclaration): ts.ParameterDeclaration[] =>
  parametersOf(builder).filter(
    ({ name }) =>
      ts.isIdentifier(name) && localUsesOf(context, name).some((use) => isWrittenAsBytes(context, use)),
  ),
);

export interface Inputs {
  /** What may lead the packet. */
  readonly first: readonly Value[];
  /** A builder writes that by itself, so it is no part of the packet's type. */
  readonly hasHeader?: boolean;
  /** All the arguments that go into it. */
  readonly all: readonly Value[];
}

/** The arguments of a packet, as the first call of its builders gives them. */
export function inputsOf(context: Context, { handovers, last, unseen, target, first }: Writing): Inputs {
  const isScalar = (node: ts.Node): boolean => isPrimitive(context.checker.getTypeAtLocation(node));
  const isOwnCode = target === undefined || target.kind === "overload";
  let frame: Frame | undefined;
  /** What builders write by themselves, ahead of the values. */
  const headers: Value[][] = [];
  for (const { call, parameter } of handovers) {
    frame = frameOf(context, call, parameter.parent, frame);
    const isInnermost = parameter === handovers.at(-1)!.parameter;
    const header =
      isOwnCode && isInnermost
        ? parametersOf(parameter.parent).filter(isScalar)
        : headerOf(context, parameter.parent);
    headers.push(header.map((each) => valueAt(context, each, [], frame)));
  }
  const args = last.node.arguments ?? [];
  const position =
    last.kind === "annotated-call"
      ? last.position
      : last.kind === "pack" && last.operation === "packInto"
        ? 2
        : 0;
  if (unseen)
    headers.push(
      args
        .slice(0, position)
        .filter(isScalar)
        .map((each) => valueAt(context, each, [], frame)),
    );

  // `tagsOf` and an overload set's `each` take the values as one list.
  const isList = last.kind === "tags" || operationOf(context, last.node) === "each";
  const partsAt = (path: Path): Value[] =>
    isList
      ? [valueAt(context, args[0]!, path, frame)]
      : partsOfArguments(context, last.node, [String(position + Number(path[0])), ...path.slice(1)], frame);
  const paths: Path[] =
    first === undefined || first === "open"
      ? []
      : "wrapped" in first
        ? leadingPathsOf(first.wrapped, target)
        : first.item.kind === "handler"
          ? [["0"]]
          : leadingPathsOf(first.item, target).map((path) => ["0", ...path]);
  const header = headers.flat();
  const values = (isList ? args.slice(0, 1) : args.slice(position)).map((each) =>
    valueAt(context, ts.isSpreadElement(each) ? each.expression : each, [], frame),
  );
  return {
    first: header.length > 0 ? header.slice(0, 1) : paths.flatMap(partsAt),
    hasHeader: header.length > 0,
    all: [...header, ...values],
  };
}
