import { AccessKind, getAccessKind } from "ts-api-utils";
import ts from "typescript";
import type { Context } from "../../analysis/context.js";
import { skipWrappers } from "../../analysis/syntax.js";
import { unionMembers, widthOf } from "../../analysis/types/markers.js";
import { checkedShapeOf } from "../../analysis/types/shape-of.js";
import { localUsesOf } from "../../flow/symbols/references.js";
import { isBinary } from "../../flow/symbols/types.js";
import { decoderOf } from "../../flow/wire/decoders.js";
import type { Shape } from "../../model/shape.js";
import { membersOf } from "../../model/shape-queries.js";
import { isPacked } from "../casts/packed-argument.js";
import {
  asArgument,
  operandOf,
  unlessRefused,
  withNeedlessParentheses,
  type Claim,
  type Replacement,
} from "./claim.js";
import { importAt, importsAt, replace } from "./imports.js";
import { toJsonCopy, toJsonParse } from "./json-parse.js";
import { bindingOf, holdsObject, isReadAlike, plainCallOf, survivesJson } from "./libraries.js";
import { isTestedAfterwards } from "./own-tests.js";
import { packableShapeOf } from "./packable.js";

// The checked replacements for a cast.

/** `unpack` reads a list of values, and a codec any one value. */
function toCheckedDecoder(context: Context, claim: Claim, shape: Shape): Replacement | undefined {
  const call = skipWrappers(ts, claim.operand);
  const library = plainCallOf(context, call, "decode");
  if (!library || !ts.isCallExpression(call) || !isReadAlike(library, shape)) return undefined;
  const bytes = call.arguments[0]!;
  const isBytes = unionMembers(context.checker.getTypeAtLocation(bytes)).every(
    (member) =>
      isBinary(context, member) &&
      /^(Uint8Array|Buffer|ArrayBuffer|Packet|NonSharedBuffer)\b/.test(context.checker.typeToString(member)),
  );
  const isList = membersOf(shape).every(({ kind }) => kind === "tuple" || kind === "array");
  const name = isList ? "unpack" : "codec";
  const imports = isBytes && importsAt(context, claim.node, { [name]: "value" }, [bindingOf(call)]);
  if (!imports) return undefined;
  const decode = `${imports.names[name]}<${claim.type.getText()}>${isList ? "" : "().decode"}`;
  const edits = [...imports.edits, replace(claim.node, `${decode}(${bytes.getText()})`)];
  // A message that is passed on would lose the keys that its type does not declare.
  return {
    messageId: isList ? "useUnpack" : "useCodec",
    data: { name },
    edits,
    keepsWireFormat: !holdsObject(shape),
  };
}

/** `n as Port` with `u16(n)` in its place could leave `Port` unused, which `noUnusedLocals` refuses. */
function isLastMention(context: Context, type: ts.TypeNode): boolean {
  if (!ts.isTypeReferenceNode(type) || !ts.isIdentifier(type.typeName)) return false;
  const [declaration] = context.checker.getSymbolAtLocation(type.typeName)?.declarations ?? [];
  const name = ts.getNameOfDeclaration(declaration);
  return !!name && ts.isIdentifier(name) && localUsesOf(context, name).length <= 1;
}

function toWidth(context: Context, claim: Claim, type: ts.Type, shape: Shape): Replacement | undefined {
  if (claim.encoding === "json" && !survivesJson(shape)) return undefined;
  const { checker } = context;
  const width = widthOf(context, type);
  const operand = operandOf(context, claim);
  const wanted = width?.endsWith("64") && width !== "f64" ? checker.getBigIntType() : checker.getNumberType();
  if (!width || !checker.isTypeAssignableTo(checker.getTypeAtLocation(operand), wanted)) return undefined;
  // `u8 & Brand` is more than `u8(n)` returns.
  const isBranded = checker
    .getPropertiesOfType(type)
    .some(
      (property) =>
        !property.name.startsWith("~") && !checker.getApparentType(wanted).getProperty(property.name),
    );
  const check = isBranded ? undefined : importAt(context, claim.node, width, "value");
  if (!check || (check.name !== claim.type.getText() && isLastMention(context, claim.type))) return undefined;
  const replacement = replace(claim.node, `${check.name}(${asArgument(operand)})`);
  return {
    messageId: "useWidth",
    data: { name: width },
    edits: [...check.edits, replacement],
    keepsWireFormat: true,
  };
}

/**
 * Whether the code could already throw here for a wrong value: in a decoder, or in `pack`. Elsewhere a cast often
 * names what is only sometimes there, as `message[1] as number` does before the test for a heartbeat.
 */
function canThrowAlready(context: Context, claim: Claim): boolean {
  const operand = skipWrappers(ts, claim.operand);
  const decoder = decoderOf(context, operand, { crossesFunctions: false, isChecked: () => false });
  return (ts.isCallExpression(operand) && decoder === operand.expression) || isPacked(context, claim.node);
}

function toCast(context: Context, claim: Claim, shape: Shape): Replacement | undefined {
  const { encoding } = claim;
  const fitsAnyDecoder = !encoding || survivesJson(shape, { allowsBytes: encoding !== "json" });
  if (!fitsAnyDecoder && encoding !== "binary") return undefined;
  const check = importAt(context, claim.node, "cast", "value");
  if (!check) return undefined;
  const text = `${check.name}<${claim.type.getText()}>(${asArgument(operandOf(context, claim))})`;
  const edits = [...check.edits, replace(withNeedlessParentheses(claim.node), text)];
  // Whether a decoder gives `undefined`, a Date or a Map is for the user to judge.
  return {
    messageId: "useCast",
    data: { name: "cast" },
    edits,
    keepsWireFormat:
      fitsAnyDecoder && canThrowAlready(context, claim) && !isTestedAfterwards(context, claim.node),
  };
}

/** `(x as T) = value` and `(x as T)++` need a place, which a call is not. */
function isAssignedTo(cast: ts.Node): boolean {
  let node = cast;
  while (ts.isParenthesizedExpression(node.parent)) node = node.parent;
  return (getAccessKind(node as ts.Expression) & AccessKind.Write) !== 0;
}

/** Best first. */
export function replacementsFor(context: Context, claim: Claim): Replacement[] {
  const type = context.checker.getTypeFromTypeNode(claim.type);
  if (isAssignedTo(claim.node)) return [];
  const checked = unlessRefused(() => checkedShapeOf(context, type));
  const best = toJsonParse(context, claim, type) ?? (checked && toWidth(context, claim, type, checked));
  if (best) return [best];
  const packable = packableShapeOf(context, type);
  const check = (checked && toCast(context, claim, checked)) ?? toJsonCopy(context, claim, type);
  return [packable && toCheckedDecoder(context, claim, packable), check].filter((each) => each !== undefined);
}
