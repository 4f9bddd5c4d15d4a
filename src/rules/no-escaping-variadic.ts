import ts from "typescript";
import { mentionsAnnotation } from "../analysis/conformance/conformance.js";
import type { Context } from "../analysis/context.js";
import { outermostWrapper, walk } from "../analysis/syntax.js";
import { baseMembersOf } from "../flow/symbols/members.js";
import { excerptOf } from "./definition/describe.js";
import { maySeeMarkers } from "./definition/marker-reach.js";
import { createRule, typedFileOf } from "./definition/rule.js";
import { calleeBehindAny, isHandedOver, receivingTypesOf } from "./escapes/hand-over.js";
import { isRewritten, lostAnnotation, mayCall } from "./escapes/lost-annotation.js";

/** Literals are left out: each of their members is looked at on its own. */
const MAY_HOLD_FUNCTION = new Set([
  ts.SyntaxKind.Identifier,
  ts.SyntaxKind.ThisKeyword,
  ts.SyntaxKind.PropertyAccessExpression,
  ts.SyntaxKind.ElementAccessExpression,
  ts.SyntaxKind.CallExpression,
  ts.SyntaxKind.NewExpression,
  ts.SyntaxKind.ArrowFunction,
  ts.SyntaxKind.FunctionExpression,
]);

/** The path from a value to the function that escapes with it. */
function escapeOf(context: Context, node: ts.Expression): string | undefined {
  const { checker } = context;
  // The type of an expression is worked out anew each time, so the cheaper contextual type goes first.
  const expected = checker.getContextualType(node);
  const isCast = outermostWrapper(ts, node) !== node;
  if (!expected || (!isCast && !mayCall(context, expected))) return undefined;
  const type = checker.getTypeAtLocation(node);
  if (!(type.flags & ts.TypeFlags.StructuredType)) return undefined;
  if (!mentionsAnnotation(context, type) && !isRewritten(context, type)) return undefined;
  const [path, hidden] = calleeBehindAny(context, node) ?? [];
  if (hidden && isRewritten(context, hidden)) return path;
  return receivingTypesOf(context, node)
    .map((receiving) => lostAnnotation(context, type, receiving))
    .find((each) => each !== undefined);
}

function subjectOf(node: ts.Node, path: string): string {
  if (!ts.isFunctionLike(node)) return `\`${excerptOf(node)}${path}\``;
  return path ? "The result of this function" : "This function";
}

function isBehindPlainSignature(context: Context, member: ts.Node): boolean {
  const { checker } = context;
  const { parent } = member;
  if (ts.isClassLike(parent) && !parent.heritageClauses) return false;
  if (ts.isMethodDeclaration(member) && !ts.hasRestParameter(member)) return false;
  const type = checker.getTypeAtLocation(member);
  return (
    isRewritten(context, type) &&
    baseMembersOf(context, member).some(
      (base) => lostAnnotation(context, type, checker.getTypeAtLocation(base)) !== undefined,
    )
  );
}

export default createRule({
  name: "no-escaping-variadic",
  meta: {
    type: "problem",
    docs: {
      description: "Disallow handing an annotated function to code that calls it without the rewrite",
      recommended: true,
      requiresTypeChecking: true,
    },
    schema: [],
    messages: {
      escapes:
        "{{subject}} works only where the build rewrites its calls, and here it gets a type without the annotation. Wrap it in an arrow function with concrete parameter types.",
      plainSignature:
        "`{{name}}` is annotated, but is also called through a signature that is not. Give that signature the same `Variadic` rest parameter.",
    },
  },
  create(rule) {
    const { context, file, locationOf } = typedFileOf(rule);
    const check = (node: ts.Node): boolean => {
      if (ts.isMethodDeclaration(node) || ts.isPropertyDeclaration(node)) {
        if (isBehindPlainSignature(context, node))
          rule.report({
            loc: locationOf(node.name),
            messageId: "plainSignature",
            data: { name: excerptOf(node.name) },
          });
      } else if (MAY_HOLD_FUNCTION.has(node.kind) && isHandedOver(node)) {
        const path = escapeOf(context, node as ts.Expression);
        if (path !== undefined)
          rule.report({
            loc: locationOf(node),
            messageId: "escapes",
            data: { subject: subjectOf(node, path) },
          });
      }
      return (
        !ts.isImportDeclaration(node) && !ts.isInterfaceDeclaration(node) && !ts.isTypeAliasDeclaration(node)
      );
    };
    return {
      "Program:exit"(): void {
        if (maySeeMarkers(context, file)) walk(file, check);
      },
    };
  },
});
