import ts from "typescript";
import { perProgram, type Context } from "../../../analysis/context.js";
import { skipWrappers } from "../../../analysis/syntax.js";
import { contains, type Call } from "../../../flow/symbols/functions.js";
import { indirectCallOf } from "../../../flow/symbols/indirect-calls.js";

// The lock follows values backwards, from a packet or a comparison to the code that gives them. The searches in
// src/flow give up at a busy function, which suits a lint rule. A lock must see every caller, so this one does not.

/** In a path: any element of a list, or any value of a map or record. */
export const ANY = "[any]";
/** In a path: any key of a map or record. */
export const KEY = "[key]";

export type Path = readonly string[];

/** In a path: a field further down. It is no key of any object. */
export const DEEPER_FIELD = "[deeper]";

/** A longer path is cut, which ends the search in recursive types. */
const LONGEST_PATH = 4;
const DEEPEST_FRAME = 6;

/** The call by which the search came into a function. Its arguments, and no other call's, fill the parameters. */
export interface Frame {
  readonly call: Call;
  readonly callee: ts.Node;
  readonly outer: Frame | undefined;
  readonly depth: number;
}

/** The part at `path` of an expression or a declaration, with all that it contains. Equal values are one object. */
export interface Value {
  readonly node: ts.Node;
  readonly path: Path;
  readonly frame: Frame | undefined;
}

export interface Source {
  readonly value: Value;
  /** The value is computed from this one, or this is only one of the states that it passes through. */
  readonly isIndirect?: boolean;
  /** The call that passes it, if the search has left a function for one of its callers. */
  readonly caller?: Call;
}

export const copyOf = (value: Value): Source => ({ value });
export const indirect = (source: Source): Source => ({ ...source, isIndirect: true });

const framesOfCall = perProgram<Call, Frame[]>(() => []);

export function frameOf(context: Context, call: Call, callee: ts.Node, outer: Frame | undefined): Frame {
  const isRecursive = (frame: Frame | undefined): boolean =>
    !!frame && (frame.callee === callee || isRecursive(frame.outer));
  if (outer && (outer.depth >= DEEPEST_FRAME || isRecursive(outer))) outer = undefined;
  const frames = framesOfCall(context, call);
  let frame = frames.find((each) => each.callee === callee && each.outer === outer);
  if (!frame) frames.push((frame = { call, callee, outer, depth: (outer?.depth ?? 0) + 1 }));
  return frame;
}

const valuesOfNode = perProgram<ts.Node, Map<Frame | undefined, Map<string, Value>>>(() => new Map());

/**
 * A path that is cut stands for all that is below it, unless it led to a named field. Such a field is followed through
 * its own declaration, and the rest of the object would only bring in enums that are never sent.
 */
export function cutPath(path: Path, length: number): Path {
  const isName = (key: string): boolean => key !== ANY && key !== KEY && !isIndex(key);
  const kept = path.slice(0, length);
  return path.slice(length).some(isName) ? [...kept, DEEPER_FIELD] : kept;
}

export function valueAt(context: Context, written: ts.Node, whole: Path = [], frame?: Frame): Value {
  const node = skipWrappers(ts, written as ts.Expression);
  const path = cutPath(whole, LONGEST_PATH);
  while (frame && !contains(frame.callee, node)) frame = frame.outer;
  const byFrame = valuesOfNode(context, node);
  const byPath = byFrame.get(frame) ?? byFrame.set(frame, new Map()).get(frame)!;
  const key = path.join("\0");
  return byPath.get(key) ?? byPath.set(key, { node, path, frame }).get(key)!;
}

export const isIndex = (key: string | undefined): key is string => key !== undefined && /^\d+$/.test(key);

/** A function that calls itself with the rest of a list would ask for ever later elements. */
const LAST_SHIFTED_INDEX = 16;

/** An element's key in a list that has `count` more elements before it. */
export const shifted = (key: string, count: number): string =>
  !isIndex(key) ? key : Number(key) > LAST_SHIFTED_INDEX ? ANY : String(Number(key) + count);

/** The part at `path` of the list that some arguments or elements make. */
export function partsOfList(
  context: Context,
  list: readonly ts.Expression[],
  [key = ANY, ...rest]: Path,
  frame: Frame | undefined,
): Value[] {
  const partOf = (node: ts.Expression, index: string): Value =>
    ts.isSpreadElement(node)
      ? valueAt(context, node.expression, [index, ...rest], frame)
      : valueAt(context, node, rest, frame);
  if (!isIndex(key)) return key === ANY ? list.map((node) => partOf(node, ANY)) : [];
  const index = Number(key);
  const spread = list.findIndex(ts.isSpreadElement);
  if (spread < 0 || spread > index) return list[index] ? [partOf(list[index], key)] : [];
  const later = spread < index ? list.slice(spread + 1) : [];
  return [partOf(list[spread]!, String(index - spread)), ...later.map((node) => partOf(node, ANY))];
}

/** The part at `path` of the list of arguments that the callee gets, also through `call`, `apply` and `bind`. */
export function partsOfArguments(
  context: Context,
  call: Call,
  path: Path,
  frame: Frame | undefined,
): Value[] {
  const { method, skipped = 0 } = indirectCallOf(call) ?? {};
  const args = call.arguments?.slice(skipped) ?? [];
  if (method !== "apply") return partsOfList(context, args, path, frame);
  return args.slice(0, 1).map((list) => valueAt(context, list, path, frame));
}
