import type TS from "typescript";
import type { Width } from "../../runtime/ranges.js";
import type { Context } from "../context.js";

export const TYPED_ARRAY_WIDTHS: ReadonlyMap<string, Width> = new Map([
  ["Int8Array", "i8"],
  ["Uint8ClampedArray", "u8"],
  ["Int16Array", "i16"],
  ["Uint16Array", "u16"],
  ["Int32Array", "i32"],
  ["Uint32Array", "u32"],
  ["Float32Array", "f32"],
  ["Float64Array", "f64"],
  ["BigInt64Array", "i64"],
  ["BigUint64Array", "u64"],
]);

/** The name of a type from the compiler's own libraries, so that a user's `Map` is not taken for one. */
export function builtinNameOf(context: Context, type: TS.Type): string | undefined {
  const symbol = type.getSymbol();
  if (!symbol || !(symbol.flags & context.ts.SymbolFlags.Interface)) return undefined;
  if (symbol.declarations?.some((node) => context.program.isSourceFileDefaultLibrary(node.getSourceFile()))) {
    return symbol.name;
  }
  const isBuffer =
    symbol.name === "Buffer" &&
    context.checker
      .getDeclaredTypeOfSymbol(symbol)
      .getBaseTypes()
      ?.some((base) => builtinNameOf(context, base) === "Uint8Array");
  return isBuffer ? "Buffer" : undefined;
}

export function objectFlagsOf({ ts }: Context, type: TS.Type): number {
  return type.flags & ts.TypeFlags.Object ? (type as TS.ObjectType).objectFlags : 0;
}

export function typeArgumentsOf(context: Context, type: TS.Type): readonly TS.Type[] {
  const isReference = objectFlagsOf(context, type) & context.ts.ObjectFlags.Reference;
  return isReference ? context.checker.getTypeArguments(type as TS.TypeReference) : [];
}

/** `NoInfer<T>` stays wrapped around T even after T is known. */
export function withoutNoInfer({ ts }: Context, type: TS.Type): TS.Type {
  return type.flags & ts.TypeFlags.Substitution ? (type as TS.SubstitutionType).baseType : type;
}

/** A type parameter, or a type that cannot be worked out without one. */
export function isUnresolved(context: Context, wrapped: TS.Type): boolean {
  const type = withoutNoInfer(context, wrapped);
  const { TypeFlags, ObjectFlags } = context.ts;
  if (type.isUnionOrIntersection()) return type.types.some((member) => isUnresolved(context, member));
  // The checker shows `Partial<T>` with the keys of T's constraint, which would drop the others.
  if (objectFlagsOf(context, type) & ObjectFlags.Mapped) {
    return type.aliasTypeArguments?.some((argument) => isUnresolved(context, argument)) ?? false;
  }
  return (type.flags & (TypeFlags.InstantiableNonPrimitive | TypeFlags.Index)) !== 0;
}
