import ts from "typescript";
import type { Context } from "../../analysis/context.js";
import { keyOrderOf } from "../../analysis/sources/agreement.js";
import type { Loss } from "./loss.js";
import { writtenAt } from "./type-names.js";

// `class Position implements Point { y = 0; x = 0 }` is written with `y` first, and read as a `Point` with `x` first.

function interfacesOf({ checker }: Context, type: ts.Type): ts.Type[] {
  const declaration = type.getSymbol()?.valueDeclaration;
  const clauses = (declaration && ts.isClassLike(declaration) && declaration.heritageClauses) || [];
  return clauses
    .filter(({ token }) => token === ts.SyntaxKind.ImplementsKeyword)
    .flatMap(({ types }) => types.map((each) => checker.getTypeAtLocation(each)));
}

/** The cast goes on the argument itself, since code elsewhere may need the class. */
export function reorderedLoss(context: Context, written: ts.Type, node: ts.Node): Loss | undefined {
  const { checker } = context;
  for (const implemented of interfacesOf(context, written)) {
    const [own, declared] = [keyOrderOf(context, written), keyOrderOf(context, implemented)];
    if (!own || !declared) continue;
    const shared = own.filter((key) => declared.includes(key));
    if (shared.join() === declared.filter((key) => own.includes(key)).join()) continue;
    const [type, restored] = [checker.getTypeAtLocation(node), writtenAt(context, node, implemented)];
    const isList = checker.isArrayType(type) && type.getNumberIndexType() === written;
    return {
      messageId: "reordered",
      data: {
        class: checker.typeToString(written),
        own: own.join(", "),
        interface: checker.typeToString(implemented),
        declared: declared.join(", "),
      },
      node,
      restored: isList
        ? restored && { ...restored, name: `${restored.name}[]` }
        : type === written
          ? restored
          : undefined,
    };
  }
  return undefined;
}
