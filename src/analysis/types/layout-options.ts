import type TS from "typescript";
import { LAYOUT_OPTIONS } from "../../runtime/layouts/options.js";
import type { Context } from "../context.js";
import { Refusal } from "../diagnostics.js";
import { markerOf, unionMembers } from "./markers.js";

/** The checker lets an inferred type have keys beyond its constraint, so it passes a misspelt option. */
export function checkLayoutOptions(context: Context, call: TS.CallExpression, signature: TS.Signature): void {
  const { ts, checker } = context;
  const { declaration } = signature;
  if (!declaration || !ts.isFunctionDeclaration(declaration) || declaration.name?.text !== "layout") return;
  const [parameter] = signature.parameters;
  const [made] = signature.getReturnType().getSymbol()?.declarations ?? [];
  // A function of the user's may have this name and result too, but is not declared beside the result's type.
  const folderOf = (node: TS.Node): string => node.getSourceFile().fileName.replace(/[^/]*$/, "");
  if (!parameter || !made || folderOf(made) !== folderOf(declaration)) return;
  if (!markerOf(context, signature.getReturnType(), "target")) return;
  const unknown = unionMembers(checker.getTypeOfSymbol(parameter))
    .flatMap((options) => checker.getPropertiesOfType(options))
    .find(({ name }) => !LAYOUT_OPTIONS.includes(name));
  if (!unknown) return;
  const written = unknown.valueDeclaration;
  throw new Refusal(
    "unknown-option",
    `A layout has no option ${JSON.stringify(unknown.name)}. Its options are ${LAYOUT_OPTIONS.join(", ")}.`,
    written && ts.findAncestor(written, (node) => node === call) ? written : call.arguments[0],
  );
}
