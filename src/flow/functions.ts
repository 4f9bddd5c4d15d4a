import ts from "typescript";
import { perProgram, type Context } from "../analysis/context.js";
import { outermostWrapper, walk } from "../analysis/syntax.js";
import type { Body } from "./callee-trace.js";
import { frameOf, parametersOf } from "./callees.js";
import { at, ELEMENT, flattened, wrapped, type Cargo, type Frame, type Spot } from "./cargo.js";
import { bind } from "./stores.js";
import { baseMembersOf } from "./symbols/members.js";
import { memberNameOf, referencesTo } from "./symbols/references.js";

// Into a function by its parameters, and out again by its result.

const DEEPEST_CALL = 12;

/** Values that a call passes. */
export interface Passing {
  readonly call: ts.CallExpression | ts.NewExpression;
  /** Without any `.call` or `.apply`. */
  readonly callee: ts.Expression;
  /** The first argument that may hold them, or -1 for the receiver. */
  readonly index: number;
  /** Every later argument may hold them too. */
  readonly isSpread: boolean;
  readonly cargo: Cargo;
  readonly frame: Frame | undefined;
}

const argumentsObjectsIn = perProgram((_context, owner: Body): ts.Node[] => {
  const found: ts.Node[] = [];
  if (ts.isArrowFunction(owner)) return found;
  walk(owner.body, (node) => {
    if (
      ts.isIdentifier(node) &&
      node.text === "arguments" &&
      !memberNameOf(node.parent)?.match(/^arguments$/)
    )
      found.push(node);
    return !ts.isFunctionLike(node) || ts.isArrowFunction(node);
  });
  return found;
});

export function bindParameters(
  context: Context,
  callee: Body,
  { index, isSpread, cargo, frame }: Pick<Passing, "index" | "isSpread" | "cargo" | "frame">,
): Spot[] {
  const named = parametersOf(callee).flatMap(({ name, dotDotDotToken }, position) => {
    if (dotDotDotToken)
      return isSpread || index >= position ? bind(context, name, wrapped(cargo), frame) : [];
    return position === index || (isSpread && position > index) ? bind(context, name, cargo, frame) : [];
  });
  return [
    ...named,
    ...argumentsObjectsIn(context, callee).flatMap((node) => at(node, wrapped(cargo), frame)),
  ];
}

export function enter(context: Context, callee: Body, passing: Passing, isCallback = false): Spot[] {
  const { call, frame: caller } = passing;
  const depth = (caller?.depth ?? 0) + 1;
  // A recursive call joins the frame that is already there.
  let frame = frameOf(caller, callee);
  if (frame?.call !== call && !(frame && frameOf(frame.caller, callee))) {
    if (depth > DEEPEST_CALL) return [];
    frame = { call, callee, isCallback, caller, depth, key: `${caller?.key ?? ""}/${call.end}` };
  }
  return bindParameters(context, callee, { ...passing, frame });
}

export function callbackResult(call: Frame["call"], cargo: Cargo): Cargo | undefined {
  switch (memberNameOf(call.expression)) {
    case "map":
    case "from":
      return wrapped(cargo);
    case "flatMap":
      return flattened(cargo);
    case "reduce":
    case "reduceRight":
    case "then":
      return cargo;
    default:
      return undefined;
  }
}

/** The calls of a function by its name, and the reads of a getter. */
const resultsOf = perProgram((context, callee: ts.SignatureDeclaration): ts.Node[] => {
  const named = ts.isExpression(callee) ? outermostWrapper(ts, callee).parent : callee;
  const references = [named, ...baseMembersOf(context, named)].flatMap((each) => referencesTo(context, each));
  if (ts.isGetAccessor(callee)) return references;
  return references.flatMap((reference) => {
    const { parent } = outermostWrapper(ts, reference);
    return ts.isCallExpression(parent) && parent.expression.end >= reference.end ? [parent] : [];
  });
});

/** `merge(...objects)` and `compact(...items)` serve any caller, so where their results go says nothing. */
function isMessage(callee: ts.SignatureDeclaration, cargo: Cargo): boolean {
  if (cargo.isPart) return false;
  if (cargo.isStored || cargo.isConverted || cargo.path.some((step) => step !== ELEMENT)) return true;
  const [header, ...others] = parametersOf(callee);
  const isScalar = [ts.SyntaxKind.NumberKeyword, ts.SyntaxKind.StringKeyword, ts.SyntaxKind.TypeReference];
  return cargo.path.length > 0 && others.length > 0 && !!header?.type && isScalar.includes(header.type.kind);
}

export function leave(
  context: Context,
  callee: ts.SignatureDeclaration,
  cargo: Cargo,
  frame: Frame | undefined,
): Spot[] {
  const entered = frameOf(frame, callee);
  if (entered) {
    const { call, caller, isCallback } = entered;
    return at(call, isCallback ? callbackResult(call, cargo) : cargo, caller);
  }
  const whole = outermostWrapper(ts, callee);
  const { parent } = whole;
  if (ts.isCallExpression(parent))
    return at(parent, parent.expression === whole ? cargo : callbackResult(parent, cargo), frame);
  const isClosure =
    ts.findAncestor(callee.parent, ts.isFunctionLike) && !callee.parameters.at(-1)?.dotDotDotToken;
  if (!isClosure && !isMessage(callee, cargo)) return [];
  return resultsOf(context, callee).flatMap((node) => at(node, cargo, isClosure ? frame : undefined));
}
