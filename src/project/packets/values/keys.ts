import ts from "typescript";
import { type Context } from "../../../analysis/context.js";
import { unionMembers } from "../../../analysis/types/markers.js";
import { typeAt } from "../packed-types.js";
import { ANY } from "./value.js";

/** The keys that an expression in brackets may be, as far as its type says. */
export function keysOf(context: Context, key: ts.Expression): string[] {
  const types = unionMembers(typeAt(context, key));
  const keys = types.flatMap((type) =>
    type.isStringLiteral() || type.isNumberLiteral() ? String(type.value) : [],
  );
  return keys.length === types.length ? keys : [ANY];
}

export function keysRead(context: Context, access: ts.AccessExpression): string[] {
  return ts.isElementAccessExpression(access)
    ? keysOf(context, access.argumentExpression)
    : [access.name.text];
}

export const mayBe = (wanted: string, keys: readonly string[]): boolean =>
  wanted === ANY || keys.includes(wanted) || (keys.includes(ANY) && wanted !== "length");
