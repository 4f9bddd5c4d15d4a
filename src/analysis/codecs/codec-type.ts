import type TS from "typescript";
import { perProgram, type Context } from "../context.js";
import { walk } from "../syntax.js";
import { isUnresolved } from "../types/builtins.js";
import { markerOf, propertyType, withoutNullish } from "../types/markers.js";
import { isSameTarget, resolveTarget, type ResolvedTarget } from "../types/target.js";

/** The type arguments of `Codec<T, Target>`. */
export interface CodecType {
  readonly value: TS.Type;
  readonly target: TS.Type;
}

export function codecTypeOf(context: Context, type: TS.Type): CodecType | undefined {
  const { Object, Intersection } = context.ts.TypeFlags;
  const codec = withoutNullish(context, type);
  const [pair] = (codec.flags & (Object | Intersection) && markerOf(context, codec, "codec")) || [];
  const [value, target] = ["0", "1"].map((index) => pair && propertyType(context, pair, index));
  return value && target && { value, target };
}

/** `Codec<T>` names no format, and the build then makes one for MessagePack. */
export function targetOfCodec(context: Context, { target }: CodecType): ResolvedTarget {
  const [description] = markerOf(context, target, "target") ?? [];
  const isAny = description && description.flags & context.ts.TypeFlags.Unknown;
  return isAny ? { target: { kind: "msgpack" }, handlers: [] } : resolveTarget(context, target);
}

/** It names a type parameter that is declared outside it, or a value whose type may. */
function isGeneric({ ts, checker }: Context, root: TS.Node): boolean {
  let found = false;
  walk(root, (node) => {
    const name = ts.isTypeReferenceNode(node) ? node.typeName : ts.isTypeQueryNode(node) && node.exprName;
    const [declaration] = (name && checker.getSymbolAtLocation(name)?.declarations) || [];
    const isOpen = declaration && (ts.isTypeParameterDeclaration(declaration) || ts.isParameter(declaration));
    found ||=
      node.kind === ts.SyntaxKind.ThisType ||
      (!!isOpen && !ts.findAncestor(declaration, (each) => each === root));
  });
  return found;
}

/** Before a required parameter, one with a default is declared as `c: Codec<T> | undefined`. */
function isDeclaredWithDefault({ ts }: Context, parameter: TS.ParameterDeclaration): boolean {
  const { type, parent } = parameter;
  const allowsUndefined =
    type &&
    ts.isUnionTypeNode(type) &&
    type.types.some(({ kind }) => kind === ts.SyntaxKind.UndefinedKeyword);
  return (
    !!allowsUndefined && parent.parameters.at(-1) !== parameter && parameter.getSourceFile().isDeclarationFile
  );
}

const isOpenCodec = perProgram((context, parameter: TS.ParameterDeclaration): boolean => {
  const written = parameter.type ?? parameter.initializer;
  return (
    !!written &&
    codecTypeOf(context, context.checker.getTypeAtLocation(parameter)) !== undefined &&
    isGeneric(context, written)
  );
});

/** An optional parameter of type `Codec<X>`, where only a call can tell what X is. */
export function isCodecParameter(context: Context, parameter: TS.ParameterDeclaration): boolean {
  const isOptional =
    !!(parameter.questionToken ?? parameter.initializer) || isDeclaredWithDefault(context, parameter);
  return isOptional && isOpenCodec(context, parameter);
}

/** Most signatures have none, and most calls share their declaration with others. */
export const hasCodecParameter = perProgram((context, declaration: TS.SignatureDeclaration): boolean =>
  declaration.parameters.some((parameter) => isCodecParameter(context, parameter)),
);

export function takesCodec(context: Context, { declaration }: TS.Signature): boolean {
  return (
    !!declaration && !context.ts.isJSDocSignature(declaration) && hasCodecParameter(context, declaration)
  );
}

/** The target of each codec that calls fill, by its position. */
export function filledTargetsOf(context: Context, signature: TS.Signature): Map<number, ResolvedTarget> {
  const targets = new Map<number, ResolvedTarget>();
  for (const [position, symbol] of takesCodec(context, signature) ? signature.parameters.entries() : []) {
    const parameter = symbol.valueDeclaration as TS.ParameterDeclaration | undefined;
    const codec =
      parameter &&
      isCodecParameter(context, parameter) &&
      codecTypeOf(context, context.checker.getTypeOfSymbol(symbol));
    if (codec && !isUnresolved(context, codec.target)) targets.set(position, targetOfCodec(context, codec));
  }
  return targets;
}

/** The targets of a codec that calls through `called` fill otherwise than `own` asks. */
export function differingTargets(
  context: Context,
  own: TS.Signature,
  called: TS.Signature,
): [own: ResolvedTarget, filled: ResolvedTarget] | undefined {
  const filled = filledTargetsOf(context, called);
  for (const [position, target] of filled.size > 0 ? filledTargetsOf(context, own) : []) {
    const other = filled.get(position);
    if (other && !isSameTarget(target, other)) return [target, other];
  }
  return undefined;
}
