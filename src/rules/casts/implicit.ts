import ts from "typescript";
import type { Context } from "../../analysis/context.js";
import { bodiesOf } from "../../flow/callees/bodies.js";
import { signatureOf } from "../../flow/own-api.js";
import { isCall } from "../../flow/symbols/functions.js";
import { indexOf } from "../../flow/symbols/file-index.js";
import { isAccess, memberNameOf } from "../../flow/symbols/references.js";
import { isUntyped, isUntypedList } from "../../flow/symbols/types.js";

// `any` needs no `as`: the declared type of the place where it goes casts it.

export interface ImplicitCast {
  /** A call, perhaps awaited. As the initializer of a variable, also a name or a member. */
  readonly value: ts.Expression;
  readonly target: ts.Type;
  /** The type as it is written, if that is beside the value, so that its text means the same there. */
  readonly written: ts.TypeNode | undefined;
}

function isReturned({ parent }: ts.Expression): boolean {
  return ts.isReturnStatement(parent) || ts.isArrowFunction(parent);
}

/** The written type of a variable, a field or a function's result. */
export function annotationFor(value: ts.Expression): ts.TypeNode | undefined {
  const { parent } = value;
  if (ts.isVariableDeclaration(parent) || ts.isPropertyDeclaration(parent)) return parent.type;
  if (!isReturned(value)) return undefined;
  const owner = ts.findAncestor(parent, ts.isFunctionLike);
  const isAsync = owner && ts.getCombinedModifierFlags(owner) & ts.ModifierFlags.Async;
  if (!isAsync) return owner?.type;
  return owner.type && ts.isTypeReferenceNode(owner.type) ? owner.type.typeArguments?.[0] : undefined;
}

function isAny(type: ts.Type): boolean {
  return (type.flags & ts.TypeFlags.Any) !== 0 && isUntyped(type);
}

function givesAny(context: Context, value: ts.Expression): boolean {
  const { checker } = context;
  if (ts.isIdentifier(value) || isAccess(value)) return isAny(checker.getTypeAtLocation(value));
  const call = ts.isAwaitExpression(value) ? value.expression : value;
  if (!ts.isCallExpression(call) || call.arguments.length === 0) return false;
  const result = signatureOf(context, call)?.getReturnType();
  const type = call === value && !isReturned(value) ? result : result && checker.getAwaitedType(result);
  if (!type || !(type.flags & ts.TypeFlags.Any)) return false;
  // Where a package has no types, its results are `any` by an error. The program's own function has a written type.
  return isUntyped(type) || bodiesOf(context, call.expression).length === 0;
}

function implicitCastOf(context: Context, value: ts.Expression): ImplicitCast | undefined {
  const { checker } = context;
  const { parent } = value;
  const written = annotationFor(value);
  const isAssigned =
    ts.isBinaryExpression(parent) &&
    parent.right === value &&
    parent.operatorToken.kind === ts.SyntaxKind.EqualsToken;
  const isArgument = isCall(parent) && parent.expression !== value;
  const isHeld =
    ts.isPropertyAssignment(parent) ||
    ts.isArrayLiteralExpression(parent) ||
    ts.isSatisfiesExpression(parent);
  if ((!written && !isAssigned && !isArgument && !isHeld) || !givesAny(context, value)) return undefined;
  const declared = written ? checker.getTypeFromTypeNode(written) : checker.getContextualType(value);
  const isPromised = isReturned(value) && !(checker.getTypeAtLocation(value).flags & ts.TypeFlags.Any);
  const target = declared && isPromised ? checker.getAwaitedType(declared) : declared;
  if (!target || isUntypedList(context, target)) return undefined;
  return { value, target, written };
}

/** Spares the checker most of a file's calls. */
const MAY_DECODE =
  /parse|decode|unpack|serialize|request|call|invoke|rpc|command|^_?(read|from|send|rec(eive|v))/i;

/** In an initializer, a result, an assigned value, an argument or the member of a literal. */
export function implicitCastsIn(context: Context, file: ts.SourceFile): ImplicitCast[] {
  const { names, typedVariables } = indexOf(file);
  const values = new Set(typedVariables.map(({ initializer }) => initializer!));
  for (const [text, uses] of names) {
    for (const use of MAY_DECODE.test(text) ? uses : []) {
      const callee = memberNameOf(use.parent) === text ? use.parent : use;
      const call = callee.parent;
      if (ts.isCallExpression(call) && call.expression === callee)
        values.add(ts.isAwaitExpression(call.parent) ? call.parent : call);
    }
  }
  return [...values].flatMap((value) => implicitCastOf(context, value) ?? []);
}
