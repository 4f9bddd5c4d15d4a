import ts from "typescript";
import type { Context } from "../../analysis/context.js";
import { throughImports } from "../../analysis/symbols.js";
import { walk } from "../../analysis/syntax.js";
import { isCall } from "../../flow/symbols/functions.js";
import { declarationsOf } from "../../flow/symbols/references.js";
import type { Draft } from "./builders/draft.js";

// Names the type of the place where a value goes, as in `message = JSON.parse(text)` or `handle(JSON.parse(text))`.

/** The type as it is written on the variable, the field or the parameter. */
function annotationOfPlace(context: Context, value: ts.Expression): ts.TypeNode | undefined {
  const { parent } = value;
  const place = ts.isBinaryExpression(parent)
    ? declarationsOf(context, ts.isPropertyAccessExpression(parent.left) ? parent.left.name : parent.left)[0]
    : isCall(parent)
      ? context.checker.getResolvedSignature(parent)?.declaration?.parameters[
          parent.arguments!.indexOf(value)
        ]
      : undefined;
  return (place as { type?: ts.TypeNode } | undefined)?.type;
}

function symbolAt(context: Context, name: string, place: ts.Node): ts.Symbol | undefined {
  const { checker } = context;
  const found = checker.resolveName(name, place, ts.SymbolFlags.Type | ts.SymbolFlags.Namespace, false);
  return found && throughImports(context, checker.getExportSymbolOfSymbol(found));
}

/** Whether the text of a type means at `place` what it means where it is written. */
export function meansTheSameAt(context: Context, written: ts.TypeNode, place: ts.Node): boolean {
  let isSame = true;
  walk(written, (node) => {
    if (ts.isTypeReferenceNode(node)) {
      const name = node.getFirstToken()!.getText();
      isSame &&= symbolAt(context, name, node) === symbolAt(context, name, place);
    }
    isSame &&= !ts.isTypeQueryNode(node) && !ts.isImportTypeNode(node) && !ts.isThisTypeNode(node);
    return isSame;
  });
  return isSame;
}

/** `any` fits the first overload, whichever one the value is meant for. */
function isArgumentOfOverloads({ checker }: Context, { parent }: ts.Expression): boolean {
  if (!isCall(parent)) return false;
  const kind = ts.isNewExpression(parent) ? ts.SignatureKind.Construct : ts.SignatureKind.Call;
  return (
    checker.getSignaturesOfType(checker.getTypeAtLocation(parent.expression).getNonNullableType(), kind)
      .length > 1
  );
}

/** An optional place adds `undefined`, which no JSON text is. */
function isExpected({ checker }: Context, type: ts.Type, expected: ts.Type): boolean {
  return (
    type === expected ||
    (type === expected.getNonNullableType() && !checker.isTypeAssignableTo(checker.getNullType(), expected))
  );
}

/** `expected` as it is written on the place, if that text can stand at `value`. */
export function writtenTypeOfPlace(
  context: Context,
  value: ts.Expression,
  expected: ts.Type,
): ts.TypeNode | undefined {
  const written = isArgumentOfOverloads(context, value) ? undefined : annotationOfPlace(context, value);
  return written &&
    isExpected(context, context.checker.getTypeFromTypeNode(written), expected) &&
    meansTheSameAt(context, written, value)
    ? written
    : undefined;
}

/** The text of `expected` at `value`. `draft` imports the type if need be. */
export function expectedTypeTextOf(
  draft: Draft,
  value: ts.Expression,
  expected: ts.Type,
): string | undefined {
  const { context } = draft;
  const { checker } = context;
  if (isArgumentOfOverloads(context, value)) return undefined;
  const written = writtenTypeOfPlace(context, value, expected);
  if (written) return written.getText();

  const type = expected.getNonNullableType();
  const symbol = type.aliasSymbol ?? type.getSymbol();
  if (!symbol || !isExpected(context, type, expected) || !(symbol.flags & ts.SymbolFlags.Type))
    return undefined;
  const isGeneric = type.aliasTypeArguments ?? (type as ts.InterfaceType).typeParameters;
  if (isGeneric || checker.getDeclaredTypeOfSymbol(symbol) !== type) return undefined;
  const visible = symbolAt(context, symbol.name, value);
  if (visible === symbol) return symbol.name;
  return visible ? undefined : draft.nameOf(symbol, value.getSourceFile());
}
