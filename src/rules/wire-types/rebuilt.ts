import ts from "typescript";
import type { Context } from "../../analysis/context.js";
import { namedBy } from "../../analysis/symbols.js";
import { walk } from "../../analysis/syntax.js";
import { isRebuiltFrom, restoredField } from "../../analysis/types/mapped-fields.js";
import type { LayoutTarget } from "../../model/plan.js";
import { excerptOf } from "../definition/describe.js";
import { differOnWire } from "./difference.js";
import type { Loss } from "./loss.js";

// `ReadonlyDeep<Prefixed<u8[], "u8">>` is `readonly u8[]`. No field leads from that type to the wrapper, so it is
// looked for in the type as it is written.

/** The annotation or the cast that gives an expression its type. */
export function typeNodeOf(context: Context, node: ts.Node): ts.TypeNode | undefined {
  if (ts.isTypeNode(node) && !ts.isExpression(node)) return node;
  if (ts.isAssertionExpression(node)) return node.type;
  const declaration = ts.isCallExpression(node)
    ? context.checker.getResolvedSignature(node)?.declaration
    : namedBy(context, node)?.valueDeclaration;
  return (declaration as Partial<ts.VariableDeclaration> | undefined)?.type;
}

/** The type that a type node rebuilds without its wrappers. */
function originalOf(
  context: Context,
  node: ts.TypeReferenceNode | ts.IndexedAccessTypeNode,
): ts.Type | undefined {
  const { checker } = context;
  const type = checker.getTypeFromTypeNode(node);
  const isOriginal = (each: ts.Type): boolean => isRebuiltFrom(context, type, each);
  if (ts.isTypeReferenceNode(node))
    return node.typeArguments?.map((each) => checker.getTypeFromTypeNode(each)).find(isOriginal);
  const [owner, key] = [node.objectType, node.indexType].map((each) => checker.getTypeFromTypeNode(each));
  const field = key!.isStringLiteral() && owner!.getProperty(key.value);
  return field ? restoredField(context, owner!, field)?.members.find(isOriginal) : undefined;
}

/** Searches `written` and the aliases that it names. */
export function rebuiltLoss(
  context: Context,
  written: ts.Node | undefined,
  node: ts.Node,
  layout: LayoutTarget,
): Loss | undefined {
  const { checker } = context;
  const roots = new Set(written ? [written] : []);
  let loss: Loss | undefined;
  for (const root of roots) {
    walk(root, (part) => {
      if (!ts.isTypeReferenceNode(part) && !ts.isIndexedAccessTypeNode(part)) return;
      const [alias] = (ts.isTypeReferenceNode(part) && namedBy(context, part.typeName)?.declarations) || [];
      if (alias && ts.isTypeAliasDeclaration(alias) && !alias.typeParameters) roots.add(alias.type);
      const [type, original] = [checker.getTypeFromTypeNode(part), originalOf(context, part)];
      if (!original || !differOnWire(context, type, original, layout)) return;
      const data = {
        value: excerptOf(part),
        written: checker.typeToString(type),
        declared: checker.typeToString(original),
      };
      loss ??= { messageId: "mapped", data, node, restored: undefined };
    });
  }
  return loss;
}
