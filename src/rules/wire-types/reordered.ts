import ts from "typescript";
import type { Context } from "../../analysis/context.js";
import { keyOrderOf } from "../../analysis/sources/agreement.js";
import { extentOf, propertyType, unionMembers, widthOf } from "../../analysis/types/markers.js";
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

/** A literal is written as the width or prefix that it carries. */
function wireTypeOf(context: Context, owner: ts.Type, key: string): string {
  const [type] = unionMembers(propertyType(context, owner, key)!.getNonNullableType());
  return JSON.stringify([widthOf(context, type!), extentOf(context, type!)]);
}

/** The cast goes on the argument itself, since code elsewhere may need the class. */
export function reorderedLoss(context: Context, written: ts.Type, node: ts.Node): Loss | undefined {
  const { checker } = context;
  for (const implemented of interfacesOf(context, written)) {
    const [own, declared] = [keyOrderOf(context, written), keyOrderOf(context, implemented)];
    if (!own || !declared) continue;
    const shared = own.filter((key) => declared.includes(key));
    const isReordered = shared.join() !== declared.filter((key) => own.includes(key)).join();
    const retyped = shared.find(
      (key) => wireTypeOf(context, written, key) !== wireTypeOf(context, implemented, key),
    );
    if (!isReordered && retyped === undefined) continue;
    const spell = (type: ts.Type, keys: string[]): string =>
      isReordered
        ? keys.join(", ")
        : `${retyped}: ${checker.typeToString(propertyType(context, type, retyped!)!)}`;
    const [type, restored] = [checker.getTypeAtLocation(node), writtenAt(context, node, implemented)];
    const isList = checker.isArrayType(type) && type.getNumberIndexType() === written;
    return {
      messageId: isReordered ? "reordered" : "retyped",
      data: {
        class: checker.typeToString(written),
        own: spell(written, own),
        interface: checker.typeToString(implemented),
        declared: spell(implemented, declared),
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
