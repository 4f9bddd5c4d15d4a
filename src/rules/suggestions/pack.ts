import ts from "typescript";
import { restParameterOf } from "../../analysis/calls/annotation.js";
import type { Context } from "../../analysis/context.js";
import { skipWrappers } from "../../analysis/syntax.js";
import { unionMembers } from "../../analysis/types/markers.js";
import { callsOf, mentionsOf, positionOf } from "../../flow/symbols/functions.js";
import { baseMembersOf } from "../../flow/symbols/members.js";
import { declaredNameOf, localUsesOf } from "../../flow/symbols/references.js";
import { isUntyped, lineageOf } from "../../flow/symbols/types.js";
import { replace, type Edit } from "./imports.js";
import { isWrittenAlike, plainCallOf, type Library } from "./libraries.js";
import { isOnlySent } from "./only-sent.js";
import { packableShapeOf } from "./packable.js";

// `encode([name, ...args])` becomes `pack(name, ...args)`, if every call in the program keeps its bytes.

const LONGEST_CHAIN = 4;

export interface Encoding {
  readonly call: ts.CallExpression;
  /** The code after it needs the `Buffer` that the library gave. */
  readonly needsBuffer: boolean;
  /** The code after it may use or transfer the `buffer`, which a packet shares with others. */
  readonly needsCopy?: boolean;
}

/** `pack` sorts the keys, and leaves an optional one out. */
function isLiteralWrittenAlike(
  context: Context,
  library: Library,
  { properties }: ts.ObjectLiteralExpression,
): boolean {
  const keys = properties.map((property) => declaredNameOf(property) ?? "");
  return (
    library !== "msgpackr" &&
    keys.every((key, index) => /^[a-z$]/i.test(key) && (index === 0 || keys[index - 1]! < key)) &&
    properties.every((property) => {
      const value = ts.isPropertyAssignment(property)
        ? property.initializer
        : ts.isShorthandPropertyAssignment(property) && property.name;
      return value && keepsBytes(context, library, value);
    })
  );
}

function keepsBytes(context: Context, library: Library, value: ts.Expression, depth = 0): boolean {
  const node = ts.isSpreadElement(value) ? value.expression : value;
  const forwarded = ts.isSpreadElement(value) ? restParameterOf(context, node) : undefined;
  if (forwarded)
    return depth < LONGEST_CHAIN && callersKeepBytes(context, library, forwarded.parameter, depth + 1);
  if (ts.isObjectLiteralExpression(node)) return isLiteralWrittenAlike(context, library, node);
  // @msgpack/msgpack writes -0 as 0.
  if (/^-\s*0*\.?0*$/.test(node.getText())) return false;
  const shape = packableShapeOf(context, context.checker.getTypeAtLocation(node));
  return !!shape && isWrittenAlike(library, shape);
}

function callersKeepBytes(
  context: Context,
  library: Library,
  parameter: ts.ParameterDeclaration,
  depth: number,
): boolean {
  const { parent: owner } = parameter;
  // A declared list decides the bytes, whatever is passed.
  const declared = packableShapeOf(context, context.checker.getTypeAtLocation(parameter));
  if (declared) return isWrittenAlike(library, declared);
  const calls = callsOf(context, owner);
  const uses = mentionsOf(context, owner).filter(
    ({ parent }) => !ts.isImportOrExportSpecifier(parent) && !ts.isExportAssignment(parent),
  );
  return (
    calls.length === uses.length &&
    baseMembersOf(context, owner).length === 0 &&
    calls.every(
      ({ arguments: args = [] as readonly ts.Expression[], typeArguments }) =>
        !typeArguments &&
        args.slice(positionOf(parameter)).every((value) => keepsBytes(context, library, value, depth)),
    )
  );
}

/** Nothing if the code that takes the call's result may need something other than a `Packet` or a `Buffer`. */
function encodingOf(context: Context, call: ts.CallExpression): Encoding | undefined {
  const { checker } = context;
  const namesOf = (type: ts.Type): string[] => lineageOf(context, type).map(({ name }) => name);
  const isBytes = (type: ts.Type): boolean => namesOf(type)[0] === "Uint8Array";
  const result = checker.getTypeAtLocation(call);
  const expected = checker.getContextualType(call);
  if (isBytes(result) || (expected && !isUntyped(expected) && unionMembers(expected).some(isBytes)))
    return { call, needsBuffer: false, needsCopy: !isOnlySent(context, call) };
  const isGlobal = checker.resolveName("Buffer", call, ts.SymbolFlags.Value, false);
  return isGlobal && namesOf(result).includes("Buffer") ? { call, needsBuffer: true } : undefined;
}

/** The calls of a library's encoder that take a rest parameter, if `pack` can take the place of them all. */
export function replaceableEncodingsOf(context: Context, parameter: ts.ParameterDeclaration): Encoding[] {
  const encodings: Encoding[] = [];
  for (const use of ts.isIdentifier(parameter.name) ? localUsesOf(context, parameter.name) : []) {
    const list = ts.isSpreadElement(use.parent) ? use.parent.parent : use;
    const call = list.parent;
    const library = plainCallOf(context, call, "encode");
    if (!library || !ts.isCallExpression(call)) continue;
    const others = ts.isArrayLiteralExpression(list)
      ? list.elements.filter((each) => each !== use.parent)
      : [];
    const isSafe =
      (list === use || ts.isArrayLiteralExpression(list)) &&
      others.every((each) => !ts.isSpreadElement(each) && keepsBytes(context, library, each)) &&
      callersKeepBytes(context, library, parameter, 0);
    const encoding = isSafe && encodingOf(context, call);
    if (!encoding) return [];
    encodings.push(encoding);
  }
  return encodings;
}

/** `pack` is the name under which it is imported. */
export function toPack({ call, needsBuffer, needsCopy }: Encoding, pack: string): Edit {
  const list = skipWrappers(ts, call.arguments[0]!);
  const values = ts.isArrayLiteralExpression(list) ? list.getText().slice(1, -1) : `...${list.getText()}`;
  const packet = `${pack}(${values})${needsCopy ? ".slice()" : ""}`;
  return replace(call, needsBuffer ? `Buffer.from(${packet})` : packet);
}
