import ts from "typescript";
import type { TypedArgument } from "../analysis/calls/argument-types.js";
import type { Context } from "../analysis/context.js";
import { planFile } from "../analysis/file.js";
import type { Site } from "../analysis/site.js";
import { membersFor, placesIn } from "../analysis/sources/fit.js";
import type { Sources, Trail } from "../analysis/sources/source.js";
import { ExpressionTrail } from "../analysis/sources/trail.js";
import { unionMembers } from "../analysis/types/markers.js";
import { isOwnSource } from "../flow/symbols/program.js";
import type { LayoutTarget } from "../model/plan.js";
import type { Fix } from "./definition/fix.js";
import { maySeeMarkers } from "./definition/marker-reach.js";
import { defineRule } from "./definition/rule.js";
import { insert, type Edit } from "./suggestions/imports.js";
import { codecLossesIn } from "./wire-types/codecs.js";
import { computedLoss } from "./wire-types/computed.js";
import { derivedLoss } from "./wire-types/derived.js";
import type { Loss } from "./wire-types/loss.js";
import { narrowedLoss } from "./wire-types/narrowed.js";
import { rebuiltLoss, typeNodeOf } from "./wire-types/rebuilt.js";
import { reorderedLoss } from "./wire-types/reordered.js";
import { fieldLoss, restatedLoss } from "./wire-types/restated.js";

const DEEPEST_PART = 4;

function lossIn(
  trail: Trail,
  { origin, item, node: argument }: TypedArgument,
  layout: LayoutTarget,
): Loss | undefined {
  const { context } = trail;
  const search = (sources: Sources, merged: ts.Type, depth: number): Loss | undefined => {
    for (const source of depth <= DEEPEST_PART ? sources : []) {
      const [type] = membersFor(trail, source, merged);
      if (!type) continue;
      // A width on one of several plain numbers would only disagree with the others.
      const isSole =
        sources.length === 1 || unionMembers(merged).some(({ flags }) => flags & ts.TypeFlags.Number);
      const isWhole = depth === 0 && isSole && !ts.isSpreadElement(argument);
      const written = { source: source.node, type, merged, place: isWhole ? argument : source.node };
      let loss =
        derivedLoss(trail, written, layout) ??
        computedLoss(trail, written, layout) ??
        narrowedLoss(context, written) ??
        restatedLoss(context, written, layout) ??
        rebuiltLoss(context, typeNodeOf(context, source.node), argument, layout) ??
        reorderedLoss(context, type, argument);
      // The fields of a named type are declared, and so are as they are meant.
      const isDeclared = source.kind === "declared" && !context.checker.isArrayLikeType(source.type);
      for (const place of isDeclared ? [] : placesIn(trail, source, type))
        loss ??= place.merged && search(place.sources(), place.merged, depth + 1);
      if (loss) return loss;
    }
    return undefined;
  };
  return (origin && search(origin(trail), item, 0)) ?? fieldLoss(context, item, argument, layout);
}

/** The types that a site reads with a layout, or makes a layout's codec for. */
function layoutTypesOf({ checker }: Context, site: Site): [ts.Type, LayoutTarget][] {
  if (site.kind === "codec-arguments") {
    return site.fills.flatMap(({ codec, type }): [ts.Type, LayoutTarget][] =>
      typeof codec !== "string" && codec.target.kind === "layout" ? [[type, codec.target]] : [],
    );
  }
  if (site.kind !== "typed" || site.target.kind !== "layout") return [];
  return [[checker.getTypeFromTypeNode(site.node.typeArguments![0]!), site.target]];
}

/** `value as Type`, with whatever parentheses that takes. */
function castEdits({ node, restored }: Loss): Edit[] {
  const { parent } = node;
  const cast = ` as ${restored!.name}`;
  if (ts.isShorthandPropertyAssignment(parent)) return [insert(node.end, `: ${node.getText()}${cast}`)];
  const isOperand =
    ts.isBinaryExpression(parent) ||
    ts.isPostfixUnaryExpression(parent) ||
    ts.isNonNullExpression(parent) ||
    ts.isAwaitExpression(parent) ||
    ((ts.isPropertyAccessExpression(parent) || ts.isElementAccessExpression(parent)) &&
      parent.expression === node);
  const [before, after] =
    ts.isBinaryExpression(node) || ts.isConditionalExpression(node) ? ["(", `)${cast}`] : ["", cast];
  return [
    insert(node.getStart(), (isOperand ? "(" : "") + before),
    insert(node.end, after + (isOperand ? ")" : "")),
  ];
}

/** The first loss at each place that is reported. */
function lossesIn(context: Context, file: ts.SourceFile): Map<ts.Node, Loss> {
  const losses = new Map<ts.Node, Loss>();
  const check = (node: ts.Node, lossOf: () => Loss | undefined): void => {
    const loss = !losses.has(node) && lossOf();
    if (loss) losses.set(node, loss);
  };
  for (const site of planFile(context, file).sites) {
    if ("groups" in site && site.target.kind === "layout") {
      const layout = site.target;
      const args = site.groups.flatMap((group) => ("alternatives" in group ? group.alternatives.flat() : []));
      for (const argument of args)
        check(argument.node, () => lossIn(new ExpressionTrail(context), argument, layout));
    }
    if ("target" in site && site.target.kind === "layout") {
      const { node, target } = site;
      const list =
        site.kind === "declaration" ? site.node.parameters.at(-1)?.type : site.node.typeArguments?.[0];
      check(list ?? node, () => rebuiltLoss(context, list, node, target));
    }
    for (const [type, layout] of layoutTypesOf(context, site))
      check(site.node, () => fieldLoss(context, type, site.node, layout));
  }
  for (const loss of codecLossesIn(context, file)) check(loss.node, () => loss);
  return losses;
}

/** The cast changes the bytes, which may have been meant, so it is left to the user. */
function fixesFor(file: ts.SourceFile, loss: Loss): Fix<"restore">[] {
  const { node, restored } = loss;
  const canCast =
    restored &&
    node.getSourceFile() === file &&
    ts.isExpression(node) &&
    !ts.isSpreadElement(node) &&
    !(file.flags & ts.NodeFlags.JavaScriptFile);
  if (!canCast) return [];
  const edits = [...restored.edits, ...castEdits(loss)];
  return [{ messageId: "restore", data: { type: restored.name }, edits, keepsWireFormat: false }];
}

export default defineRule({
  description: "Disallow values that a layout writes otherwise than their declarations suggest",
  hasSuggestions: true,
  messages: {
    derived:
      "`{{value}}` is made from `{{operand}}`, but has lost its marker, and is written with the layout's {{length}} length prefix. Cast it to the type that is meant.",
    computed:
      "`{{value}}` is computed from `{{operand}}`, but is a plain number, and is written as the layout's {{width}}. Cast it to the width that is meant.",
    satisfied:
      "`{{value}}` is written as {{written}}: `satisfies` checks it against {{declared}}, but does not give it that type. Use `as` or an annotation.",
    overridden:
      "`{{value}}` is written as {{written}}, since a member with no annotation does not inherit {{declared}}. Annotate the member with the type that is meant.",
    mapped:
      "`{{value}}` is written as {{written}}, though it was {{declared}} before a mapped type changed it. Cast the value, or declare the type that is meant.",
    codec:
      "The codec in `{{value}}` is for {{written}}, and keeps those bytes where it is declared to be for {{declared}}. Make it for {{declared}}, or declare it for {{written}}.",
    narrowed:
      "`{{value}}` is declared as {{declared}}, but a guard has narrowed it, and it is written as {{width}}. Cast it to the width that is meant.",
    reordered:
      "The class {{class}} is written in its own order ({{own}}), which is not that of {{interface}} ({{declared}}). Reorder its fields, or cast the value to the type that is meant.",
    retyped:
      "The class {{class}} is written with its own field ({{own}}), which is not that of {{interface}} ({{declared}}). Give the field that type, or cast the value to the type that is meant.",
    restore: "Write it as {{type}}",
  },
  check({ context, file }) {
    if (!isOwnSource(context, file) || !maySeeMarkers(context, file)) return [];
    return Array.from(lossesIn(context, file), ([node, loss]) => ({
      node,
      messageId: loss.messageId,
      data: loss.data,
      fixes: fixesFor(file, loss),
    }));
  },
});
