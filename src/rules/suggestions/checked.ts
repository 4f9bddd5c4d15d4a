import { isStrictCompilerOptionEnabled } from "ts-api-utils";
import ts from "typescript";
import { planParameters } from "../../analysis/calls/listener.js";
import type { Context } from "../../analysis/context.js";
import { refusalsIn } from "../../analysis/diagnostics.js";
import { isPlainReference, outermostWrapper, skipWrappers, walk } from "../../analysis/syntax.js";
import { unionMembers } from "../../analysis/types/markers.js";
import { mentionsOf, type Body } from "../../flow/symbols/functions.js";
import { isAccess, ownDeclarationsOf, referencesTo } from "../../flow/symbols/references.js";
import { parameterNamedBy } from "../../flow/wire/received.js";
import type { Registration } from "../../flow/wire/listener-search.js";
import type { Fix } from "../definition/fix.js";
import { compilesWith, type FileEdit } from "./builders/trial.js";
import { unlessRefused } from "./claim.js";
import { importAt, insert, quoted } from "./imports.js";
import { holdsBytes, holdsDate, holdsError } from "./libraries.js";

// Wraps a listener in `checked`, where it is handed to the transport.

export interface CheckedFix extends Fix<"useChecked"> {
  readonly edits: readonly FileEdit[];
}

/** Which of a listener's types `checked` cannot read, if any. Without it, the user would see advice and no suggestion. */
export function obstacleToChecked(context: Context, { site }: Registration): string | undefined {
  try {
    if (!ts.isDecorator(site)) planParameters(context, site);
    return undefined;
  } catch (error) {
    const [refusal] = refusalsIn(error);
    return refusal!.name === "unpackable-type" ? refusal!.toDiagnostic(site).message : undefined;
  }
}

/** `off(listener)` would no longer find it. A call of the function, or a fresh `bind`, does not depend on which it is. */
function mayBeRemoved(context: Context, listener: Body, site: ts.Expression): boolean {
  const handed = skipWrappers(ts, site);
  if (ts.isCallExpression(handed)) return false;
  const uses =
    handed === listener
      ? mentionsOf(context, listener)
      : ownDeclarationsOf(context, handed).flatMap((each) => referencesTo(context, each));
  const isElsewhere = (use: ts.Node): boolean => {
    const whole = outermostWrapper(ts, use);
    const { parent } = whole;
    if (whole === site || ts.isImportOrExportSpecifier(parent) || isAccess(parent)) return false;
    if (ts.isBinaryExpression(parent) && parent.left === whole) return false;
    return !ts.isCallExpression(parent) || parent.expression !== whole;
  };
  // A function expression can name itself, as in `on("move", function once() { off("move", once) })`.
  let namesItself = false;
  if (ts.isFunctionExpression(listener) && listener.name)
    walk(
      listener.body,
      (node) => void (namesItself ||= ts.isIdentifier(node) && node.text === listener.name!.text),
    );
  return namesItself || uses.some(isElsewhere);
}

/** `if (!move)`, `done?.()`, `name ?? "guest"` and `typeof id`. */
function isQuestioned(node: ts.Node): boolean {
  const { parent } = node;
  if (ts.isBinaryExpression(parent)) {
    const operator = parent.operatorToken.getText();
    const other = parent.left === node ? parent.right : parent.left;
    return /^(\?\?|\|\||&&)=?$/.test(operator) || /^(null|undefined|void 0)$/.test(other.getText());
  }
  if (ts.isCallExpression(parent) && parent.expression.getText() === "Array.isArray") return true;
  return (
    ts.isTypeOfExpression(parent) ||
    ts.isIfStatement(parent) ||
    (ts.isPrefixUnaryExpression(parent) && parent.operator === ts.SyntaxKind.ExclamationToken) ||
    (ts.isConditionalExpression(parent) && parent.condition === node) ||
    ((isAccess(parent) || ts.isCallExpression(parent)) &&
      parent.expression === node &&
      !!parent.questionDotToken)
  );
}

/** The listener copes with a value that its types rule out, so peers may well send one. */
function doubtsItsTypes(context: Context, listener: Body): boolean {
  const isFromParameter = (node: ts.Node): boolean => {
    if (isAccess(node)) return isFromParameter(node.expression);
    if (parameterNamedBy(context, node)?.parent === listener) return true;
    const [declared] = ts.isIdentifier(node) ? ownDeclarationsOf(context, node) : [];
    const variable =
      declared && ts.findAncestor(declared, (each) => !ts.isBindingElement(each) && !ts.isBindingName(each));
    const value =
      variable && ts.isVariableDeclaration(variable) && variable.end <= node.pos && variable.initializer;
    return !!value && isFromParameter(value);
  };
  const isAlwaysThere = (node: ts.Node): boolean =>
    !unionMembers(context.checker.getTypeAtLocation(node)).some(
      ({ flags }) => flags & (ts.TypeFlags.Undefined | ts.TypeFlags.Null | ts.TypeFlags.BooleanLike),
    );
  let isDoubted = false;
  walk(listener, (node) => {
    const hasDefault = ts.isBindingElement(node) && !!node.initializer;
    isDoubted ||=
      hasDefault ||
      ((ts.isIdentifier(node) || isAccess(node)) &&
        isQuestioned(node) &&
        isFromParameter(node) &&
        isAlwaysThere(node));
    return !isDoubted;
  });
  return isDoubted;
}

/** The first arguments of the warning. The event is repeated only if that evaluates nothing again. */
function describeDrop(site: ts.Expression): string {
  const file = site.getSourceFile();
  const [event] = ts.isCallExpression(site.parent) ? site.parent.arguments : [];
  const isNamed = event && event !== site && (ts.isStringLiteralLike(event) || isPlainReference(ts, event));
  return isNamed ? `${quoted(file, "Dropped")}, ${event.getText()}` : quoted(file, "Dropped a message");
}

/** The fix as it would be written. Whether it compiles is for `thatCompile`. */
export function toChecked(
  context: Context,
  listener: Body,
  registration: Registration,
): CheckedFix | undefined {
  const { site, subscription } = registration;
  if (ts.isDecorator(site) || mayBeRemoved(context, listener, site)) return undefined;
  // `checked` goes by the type of what it is given, and a wrapper in between may have lost the listener's.
  const [signature] = context.checker.getTypeAtLocation(site).getCallSignatures();
  const keepsTypes =
    signature?.declaration === listener ||
    /\.bind$/.test(ts.isCallExpression(site) ? site.expression.getText() : "");
  const parameters = keepsTypes && unlessRefused(() => planParameters(context, site));
  const checked = parameters && importAt(context, site, "checked", "value");
  if (!checked) return undefined;
  const shapes = parameters.map(({ item }) => item.shape);
  // socket.io passes null for an acknowledgement's `Error`, and no reply beside a real one.
  if (shapes.some(holdsError)) return undefined;
  const cautionFor = (): string | undefined => {
    if (shapes.some(holdsDate)) return "It gives a Date where the text of one arrives.";
    if (!isStrictCompilerOptionEnabled(context.program.getCompilerOptions(), "strictNullChecks"))
      return "It refuses a null that the types do not mention.";
    if (doubtsItsTypes(context, listener))
      return "A wrong value is then dropped before the code can test it.";
    const isBinary = parameters.some(
      ({ item }) => item.natives.includes("ArrayBuffer") || holdsBytes(item.shape),
    );
    return subscription.isJson && !isBinary ? undefined : "It reads the values by JSON's rules.";
  };
  const caution = cautionFor();
  const file = site.getSourceFile();
  const edits = [
    ...checked.edits,
    insert(site.getStart(), `${checked.name}(`),
    insert(site.end, `, (error) => console.warn(${describeDrop(site)}, error))`),
  ];
  return {
    messageId: "useChecked",
    data: { caution: caution ? ` ${caution}` : "" },
    edits: edits.map((edit) => ({ ...edit, file })),
    keepsWireFormat: !caution,
  };
}

const MOST_TRIALS = 8;

/** A trial makes a program, so the fixes of a file are tried together, and in halves only if that fails. */
export function thatCompile(context: Context, fixes: readonly CheckedFix[]): Set<CheckedFix> {
  const compiling = new Set<CheckedFix>();
  const groups = fixes.length > 0 ? [fixes] : [];
  for (const [trial, group] of groups.entries()) {
    if (trial >= MOST_TRIALS) break;
    // The fixes of one file all add the same import.
    const edits = new Map(
      group
        .flatMap((fix) => fix.edits)
        .map((edit) => [`${edit.file.fileName} ${edit.range[0]} ${edit.text}`, edit]),
    );
    const half = Math.ceil(group.length / 2);
    if (compilesWith(context, [...edits.values()], [])) group.forEach((fix) => compiling.add(fix));
    else if (group.length > 1) groups.push(group.slice(0, half), group.slice(half));
  }
  return compiling;
}
