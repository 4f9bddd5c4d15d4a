import type TS from "typescript";
import type { Context } from "../context.js";
import { namedBy } from "../symbols.js";
import { walk } from "../syntax.js";
import { isUnresolved } from "./builtins.js";
import { layersOf } from "./layers.js";
import { extentOf, unionMembers } from "./markers.js";
import { elementsOf, withoutMarkers } from "./tuple-elements.js";

// To the checker, `[u8, ...Framed<[u8, u16], "u8">]` is `[u8, ...(u8 | u16)[]]`. That type has no trace of the frame,
// so the spread is looked for in the syntax that a call leads to.

/** Generic aliases are searched again for each use, which a recursive one would never end. */
const DEEPEST_ALIAS = 8;

type Arguments = ReadonlyMap<TS.Type, TS.Type>;

export interface WrappedSpread {
  readonly node: TS.Node;
  /** The type of the rest element that the checker makes of it. */
  readonly element: TS.Type;
}

function operandOf({ ts }: Context, node: TS.Node): TS.Node | undefined {
  if (ts.isRestTypeNode(node) || (ts.isNamedTupleMember(node) && node.dotDotDotToken)) return node.type;
  return ts.isSpreadElement(node) && ts.isArrayLiteralExpression(node.parent) ? node.expression : undefined;
}

/** A rest element runs to the end as `Trailing` does, and a copy of an array is left to `no-lost-wire-type`. */
function losesWrapper(context: Context, spread: TS.Node, list: TS.Type): boolean {
  const { ts, checker } = context;
  if (ts.isSpreadElement(spread) && !checker.isTupleType(withoutMarkers(context, list))) return false;
  const isWrapped =
    layersOf(context, list).length > 0 || (extentOf(context, list) ?? "trailing") !== "trailing";
  return isWrapped && elementsOf(context, list) !== undefined;
}

/** The parts of a declaration that decide its type. */
function typedPartsOf({ ts }: Context, declaration: TS.Node): readonly (TS.Node | undefined)[] {
  if (ts.isInterfaceDeclaration(declaration) || ts.isClassLike(declaration)) {
    const members: readonly TS.Node[] = declaration.members;
    const fields = members.flatMap((each) =>
      ts.isConstructorDeclaration(each) ? [...each.parameters] : ts.isMethodDeclaration(each) ? [] : each,
    );
    return [
      ...(declaration.heritageClauses ?? []),
      ...fields.map((each) => (each as TS.PropertyDeclaration).type),
    ];
  }
  if (ts.isTypeParameterDeclaration(declaration)) return [declaration.constraint];
  if (ts.isBindingElement(declaration)) return [ts.walkUpBindingElementsAndPatterns(declaration)];
  const { type, initializer, body } = declaration as Partial<
    TS.VariableDeclaration & Pick<TS.FunctionDeclaration, "body">
  >;
  return ts.isModuleDeclaration(declaration) ? [] : [type ?? initializer ?? body];
}

/** The spreads of wrapped lists in `roots`, and in the declarations that they name, however indirectly. */
export function wrappedSpreadsBehind(context: Context, roots: readonly TS.Node[]): WrappedSpread[] {
  const { ts, checker, program } = context;
  const found: WrappedSpread[] = [];
  const seen = new Set<TS.Node>();
  const pending = roots.map((root) => ({ root, bound: new Map() as Arguments, depth: 0 }));
  for (const { root, bound, depth } of pending) {
    const typeAt = (node: TS.Node): TS.Type => {
      const type = checker.getTypeAtLocation(node);
      return (
        bound.get(type) ??
        (isUnresolved(context, type) ? (checker.getBaseConstraintOfType(type) ?? type) : type)
      );
    };
    walk(root, (node) => {
      const operand = operandOf(context, node);
      for (const list of operand ? unionMembers(typeAt(operand)) : []) {
        const element = losesWrapper(context, node, list) && list.getNumberIndexType();
        if (element) found.push({ node, element });
      }
      if (!ts.isIdentifier(node)) return;
      const isQualified = ts.isQualifiedName(node.parent) || ts.isPropertyAccessExpression(node.parent);
      const use = (isQualified ? node.parent : node).parent;
      const typeArguments = (): readonly TS.Type[] | undefined => {
        const written = (use as Partial<TS.NodeWithTypeArguments>).typeArguments?.map(typeAt);
        const signature = !written && ts.isCallExpression(use) && checker.getResolvedSignature(use);
        return signature ? checker.getTypeArgumentsForResolvedSignature(signature) : written;
      };
      for (const declaration of namedBy(context, node)?.declarations ?? []) {
        const generic = ts.isVariableDeclaration(declaration)
          ? (declaration.initializer ?? declaration)
          : declaration;
        const { typeParameters } = generic as Partial<TS.TypeAliasDeclaration>;
        const given =
          (depth < DEEPEST_ALIAS && typeParameters && typeArguments()?.slice(0, typeParameters.length)) || [];
        const isWrapped = (type: TS.Type): boolean =>
          unionMembers(type).some((list) => losesWrapper(context, node, list));
        const takesWrapped = given.some(isWrapped);
        if (!takesWrapped && seen.has(declaration)) continue;
        if (program.isSourceFileDefaultLibrary(declaration.getSourceFile())) continue;
        seen.add(declaration);
        const inner = new Map(
          given.map((type, index) => [checker.getTypeAtLocation(typeParameters![index]!), type]),
        );
        const parameters = takesWrapped && ts.isFunctionLike(declaration) ? declaration.parameters : [];
        for (const part of [...typedPartsOf(context, declaration), ...parameters])
          if (part) pending.push({ root: part, bound: inner, depth: takesWrapped ? depth + 1 : 0 });
      }
    });
  }
  return found;
}
