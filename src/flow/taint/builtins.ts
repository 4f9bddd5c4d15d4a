import type ts from "typescript";
import type { Context } from "../../analysis/context.js";
import { bodiesOf } from "../callees/bodies.js";
import { at, enter, type Flow, type TaintedCall } from "./flows.js";
import {
  asText,
  converted,
  ELEMENT,
  flattened,
  stringified,
  unwrapped,
  wrapped,
  type Taint,
} from "./taint.js";
import { callbackResult } from "./functions.js";
import { BYTE_FILTERS, findApi } from "../known-apis.js";
import { change } from "./stores.js";
import { BUILTIN, originOf } from "../symbols/origin.js";
import { isAccess, memberNameOf } from "../symbols/references.js";
import { joined } from "./text.js";

// What the standard library does with the values. Any other function without a body is an unknown callee.

type Effect = (taint: Taint) => Taint | undefined;

function effects(...rows: [names: string, effect: Effect][]): ReadonlyMap<string, Effect> {
  return new Map(rows.flatMap(([names, effect]) => names.split(" ").map((name) => [name, effect] as const)));
}

const same: Effect = (taint) => taint;
const scalar: Effect = (taint) => (taint.accessPath.length === 0 ? converted(taint) : undefined);
const parsed: Effect = (taint) => scalar({ ...taint, encoding: undefined });
const list: Effect = (taint) => (taint.accessPath.length > 0 ? taint : undefined);
const merged: Effect = (taint) =>
  converted(taint, taint.accessPath.length > 0 && taint.form === "values" ? "delimited" : taint.form);
const text: Effect = (taint) => merged(asText(taint));

const METHODS = effects(
  ["slice subarray concat filter splice reverse sort toReversed toSorted toSpliced with values", same],
  ["shift pop at find findLast get", unwrapped],
  ["flat", flattened],
  ["entries", wrapped],
  ["next", (taint) => wrapped(unwrapped(taint)!, "value")],
  ["toString", text],
  ["charCodeAt codePointAt charAt substring substr trim padStart padEnd replace replaceAll split", scalar],
  [
    "trimStart trimEnd repeat toLowerCase toUpperCase normalize toFixed valueOf getTime toISOString toJSON",
    scalar,
  ],
);

const FUNCTIONS = effects(
  ["from assign freeze resolve all structuredClone Set Map", same],
  [
    "Uint16Array Int16Array Uint32Array Int32Array Float32Array Float64Array BigInt64Array BigUint64Array",
    list,
  ],
  ["Uint8ClampedArray Blob", list],
  ["concat", flattened],
  ["of Array", wrapped],
  ["values", (taint) => wrapped(unwrapped(taint)!)],
  ["entries", (taint) => wrapped(wrapped(unwrapped(taint)!))],
  ["fromEntries", unwrapped],
  ["stringify", stringified],
  ["String", text],
  ["Number BigInt Boolean parseInt parseFloat", parsed],
  ["encodeURIComponent btoa unescape fromCharCode fromCodePoint", scalar],
  ["trunc floor ceil round fround abs min max asIntN asUintN", scalar],
);

const LODASH = effects(["flatten flattenDeep", flattened], ["compact clone cloneDeep toArray", same]);

/** Which parameter of its callback each method hands an element. */
const ITERATORS = new Map([
  ...["forEach", "map", "flatMap", "filter", "some", "every", "find"].map((name) => [name, 0] as const),
  ["reduce", 1],
  ["reduceRight", 1],
]);

const INSERTIONS = new Set(["push", "unshift", "splice", "add", "set"]);

function callBack(context: Context, tainted: TaintedCall, callback: ts.Expression | undefined): Flow[] {
  if (!callback) return [];
  const { call, taint, callbacks } = tainted;
  const { name, owners } = originOf(context, callback);
  if (!owners.some(({ module }) => module === BUILTIN))
    return bodiesOf(context, callback, callbacks).map((body) => enter(body, tainted, true));
  const result = FUNCTIONS.get(name)?.(taint);
  return at(call, result && callbackResult(call, result));
}

/** The function that a method such as `map` hands each value to. */
export function callbackCallOf(tainted: TaintedCall): TaintedCall | undefined {
  const { call, callee, taint, index } = tainted;
  const position = index < 0 ? ITERATORS.get(memberNameOf(callee) ?? "") : undefined;
  const callback = call.arguments?.[call.expression === callee ? 0 : 1];
  if (position === undefined || !callback) return undefined;
  return { ...tainted, callee: callback, index: position, taint: unwrapped(taint)! };
}

/** A method called on the values, or on an array of them. */
export function throughMethod(context: Context, tainted: TaintedCall): Flow[] {
  const { call, callee, taint } = tainted;
  const name = memberNameOf(callee) ?? "";
  const [first] = call.arguments ?? [];
  if (name === "then") return callBack(context, { ...tainted, index: 0 }, first);
  if ((taint.accessPath[0] ?? ELEMENT) !== ELEMENT) return [];
  if (name === "join") return at(call, joined(context, asText(taint), first));
  const iteration = callbackCallOf(tainted);
  const inside = iteration ? callBack(context, iteration, iteration.callee) : [];
  // `value.toBuffer()` gives a part of the value, as a property does.
  const isAccessor = !METHODS.has(name) && !first && taint.accessPath.length === 0;
  return [...inside, ...at(call, isAccessor ? unwrapped(taint, name) : METHODS.get(name)?.(taint))];
}

/** A function of the standard library that takes the values as an argument. */
export function throughFunction(context: Context, tainted: TaintedCall): Flow[] {
  const { call, callee, taint, index } = tainted;
  const { name, owners } = originOf(context, callee);
  if (owners.some(({ module }) => /^lodash(-es)?$/.test(module))) return at(call, LODASH.get(name)?.(taint));
  if (findApi(BYTE_FILTERS, { name, owners })) return index === 0 ? at(call, merged(taint)) : [];
  const isBuiltin = owners.some(({ module }) => module === BUILTIN);
  // An array that is typed `any` has no declarations to ask.
  const isUntypedArray = owners.length === 0 && /^(push|unshift|concat)$/.test(name);
  if (!isBuiltin && !isUntypedArray) return [];
  const [first, second] = call.arguments ?? [];
  if (INSERTIONS.has(name) && isAccess(callee)) {
    const receiver = call.expression === callee ? callee.expression : first!;
    return name === "set" && index === 0 ? [] : change(context, receiver, wrapped(taint));
  }
  if (name === "from" && second)
    return callBack(context, { ...tainted, isSpread: false, taint: unwrapped(taint)! }, second);
  if (name === "stringify" && index > 0) return [];
  const result = at(call, FUNCTIONS.get(name)?.(taint));
  return name === "assign" && first ? [...result, ...change(context, first, taint)] : result;
}
