import type TS from "typescript";
import { tooLong } from "../../model/formats/layout/scalars.js";
import type { LayoutTarget } from "../../model/plan.js";
import { fitsBits } from "../../model/shape-queries.js";
import { textSizeOf } from "../../model/sizes.js";
import { fitsWidth } from "../../runtime/ranges.js";
import type { Context } from "../context.js";
import { symbolAt } from "../symbols.js";
import { keyStep, Refusal, within } from "../diagnostics.js";
import { branchesOf, isWrapper, skipWrappers } from "../syntax.js";
import { layersOf } from "../types/layers.js";
import { refusalOf } from "../types/format-rules.js";
import { extentOf, unionMembers, widthOf } from "../types/markers.js";
import { numericValueOf, primitiveShapeOf } from "../types/scalar-shape.js";

// Any number is assignable to a width, so the checker lets `300` pass as a u8.

function literalValuesOf(context: Context, node: TS.Expression): (number | bigint)[] {
  const { ts, checker } = context;
  if (ts.isNumericLiteral(node)) return [Number(node.text)];
  // A name's declared type is at hand, while an expression's would be checked again.
  const name = ts.isPropertyAccessExpression(node) ? node.name : node;
  const symbol = ts.isShorthandPropertyAssignment(node.parent)
    ? checker.getShorthandAssignmentValueSymbol(node.parent)
    : ts.isIdentifier(name)
      ? symbolAt(context, name)
      : undefined;
  const type = symbol ? checker.getTypeOfSymbol(symbol) : checker.getTypeAtLocation(node);
  const values = unionMembers(type).map((member) => numericValueOf(context, member));
  if (values.every((value) => value !== undefined)) return values;
  // In `const hp: i16 = 70000`, the annotation hides the literal from the type.
  const declaration = widthOf(context, type) && symbol?.valueDeclaration;
  if (!declaration || !ts.isVariableDeclaration(declaration) || !declaration.initializer) return [];
  const initializer = skipWrappers(ts, declaration.initializer);
  const isConstant =
    declaration.parent.flags & ts.NodeFlags.Const &&
    (ts.isLiteralExpression(initializer) || ts.isPrefixUnaryExpression(initializer));
  return isConstant ? literalValuesOf(context, initializer) : [];
}

function checkLeaf(context: Context, node: TS.Expression, expected: TS.Type | undefined): void {
  const { ts } = context;
  if (!expected || !unionMembers(expected).some((member) => widthOf(context, member))) return;
  const values = literalValuesOf(context, skipWrappers(ts, node));
  if (values.length === 0) return;
  const numerics = unionMembers(expected).filter((member) =>
    ["number", "bigint"].includes(primitiveShapeOf(context, member)?.kind ?? ""),
  );
  const fits = (value: number | bigint, member: TS.Type): boolean => {
    const width = widthOf(context, member);
    return width ? fitsWidth(value, width) : (numericValueOf(context, member) ?? value) === value;
  };
  // One member of a union or an enum that fits may be the one that is passed.
  if (!values.some((value) => numerics.some((member) => fits(value, member)))) {
    const widths = [...new Set(numerics.flatMap((member) => widthOf(context, member) ?? []))].join(" | ");
    throw new Refusal(
      "literal-out-of-range",
      `is ${values[0]}, which does not fit ${widths}. Use a value in range, or a wider width.`,
      node,
    );
  }
}

function checkBits(context: Context, node: TS.Expression, expected: TS.Type | undefined): void {
  const members = expected ? unionMembers(expected) : [];
  const fields = members.flatMap((member) =>
    layersOf(context, member).filter((layer) => layer.kind === "bits"),
  );
  if (fields.length === 0 || fields.length < members.length) return;
  const values = literalValuesOf(context, skipWrappers(context.ts, node));
  if (values.length === 0 || values.some((value) => fields.some((field) => fitsBits(value, field)))) return;
  throw new Refusal(
    "literal-out-of-range",
    `is ${values[0]}, which does not fit ${fields[0]!.size} bits. Use a value in range, or more bits.`,
    node,
  );
}

function checkText(
  context: Context,
  node: TS.StringLiteralLike,
  expected: TS.Type | undefined,
  layout: LayoutTarget,
): void {
  const isCustom = (member: TS.Type): boolean =>
    layersOf(context, member).some(({ kind }) => kind === "custom");
  const sizes = (expected ? unionMembers(expected) : []).map((member) => {
    const extent = extentOf(context, member);
    return typeof extent === "number" && !isCustom(member) ? extent : Infinity;
  });
  if (sizes.length === 0 || textSizeOf(node.text, layout) <= Math.max(...sizes)) return;
  throw Object.assign(refusalOf(tooLong(node.text, Math.max(...sizes))), { node });
}

/** Checks the literals in an argument against the widths that its place and its casts ask for. */
export function checkLiterals(
  context: Context,
  node: TS.Expression,
  known?: TS.Type,
  layout?: LayoutTarget,
): void {
  const { ts, checker } = context;
  const branches = branchesOf(ts, node);
  if (branches) {
    for (const branch of branches) checkLiterals(context, branch, known, layout);
  } else if (isWrapper(ts, node)) {
    checkLiterals(context, node.expression, ts.isAssertionExpression(node) ? undefined : known, layout);
  } else if (ts.isSpreadElement(node)) {
    checkLiterals(context, node.expression, undefined, layout);
  } else if (ts.isArrayLiteralExpression(node)) {
    node.elements.forEach((element, index) =>
      within(`[${index}]`, () => checkLiterals(context, element, undefined, layout)),
    );
  } else if (ts.isObjectLiteralExpression(node)) {
    for (const property of node.properties) {
      if (!ts.isPropertyAssignment(property) && !ts.isShorthandPropertyAssignment(property)) continue;
      const value = ts.isPropertyAssignment(property) ? property.initializer : property.name;
      const key = "text" in property.name ? property.name.text : property.name.getText();
      within(keyStep(key), () => checkLiterals(context, value, undefined, layout));
    }
  } else if (ts.isStringLiteralLike(node)) {
    if (layout) checkText(context, node, known ?? checker.getContextualType(node), layout);
  } else if (!ts.isCallExpression(node)) {
    const expected = known ?? checker.getContextualType(node);
    checkLeaf(context, node, expected);
    checkBits(context, node, expected);
  }
}
