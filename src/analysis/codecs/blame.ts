import type TS from "typescript";
import type { Context } from "../context.js";
import { keyStep, Refusal } from "../diagnostics.js";
import type { CallLike } from "../site.js";
import { typeArgumentsOf } from "../types/builtins.js";
import { unionMembers } from "../types/markers.js";

// The error of a filled codec is shown at a call, which may be far from the type that has to change.

/** The last field on a refusal's path, such as `.items[].name`. */
function fieldAt(context: Context, type: TS.Type, path: string, depth = 0): TS.Symbol | undefined {
  if (depth > 12) return undefined;
  const rest = path.replace(/^\[[^"\]]*\]/, "");
  for (const member of unionMembers(type)) {
    const inner =
      rest === path ? [] : [...typeArgumentsOf(context, member), member.getStringIndexType() ?? []].flat();
    for (const part of inner) {
      const found = fieldAt(context, part, rest, depth + 1);
      if (found) return found;
    }
    for (const field of member.getProperties()) {
      const step = keyStep(field.name);
      const below = path.slice(step.length);
      if (path.startsWith(step) && /^($|[.[])/.test(below))
        return fieldAt(context, context.checker.getTypeOfSymbol(field), below, depth + 1) ?? field;
    }
  }
  return undefined;
}

function placeOf({ ts }: Context, field: TS.Symbol): string | undefined {
  const [declaration] = field.declarations ?? [];
  if (!declaration) return undefined;
  const file = declaration.getSourceFile();
  const line = file.getLineAndCharacterOfPosition(declaration.getStart()).line + 1;
  const owner = ts.findAncestor(
    declaration,
    (node) => ts.isInterfaceDeclaration(node) || ts.isClassLike(node) || ts.isTypeAliasDeclaration(node),
  );
  const place = `${file.fileName.split("/").at(-1)}:${line}`;
  return owner?.name ? `${owner.name.text} (${place})` : place;
}

/** The refusal of the codec for `type`, with the callee that it is for and the declaration of the field at fault. */
export function blamedOnType(
  context: Context,
  refusal: Refusal,
  call: CallLike,
  parameter: string,
  type: TS.Type | undefined,
): Refusal {
  const { ts, checker } = context;
  const callee =
    call.expression.kind === ts.SyntaxKind.SuperKeyword ? "the base class" : call.expression.getText();
  const field = type && fieldAt(context, type, refusal.path);
  const place = field && placeOf(context, field);
  const note = place ? ` The field ${field.name} is declared in ${place}.` : "";
  const blamed = new Refusal(refusal.name, refusal.message + note, refusal.node ?? call);
  const subject = `the codec ${parameter} of ${callee.length > 40 ? "this call" : callee}`;
  blamed.path =
    type && refusal.path
      ? `${subject}: ${checker.typeToString(type).slice(0, 40)}${refusal.path}`
      : subject + refusal.path;
  return blamed;
}
