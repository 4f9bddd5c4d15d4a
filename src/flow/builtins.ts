import type ts from "typescript";
import type { Context } from "../analysis/context.js";
import { bodiesOf } from "./callees.js";
import { at, converted, ELEMENT, flattened, unwrapped, wrapped, type Cargo, type Spot } from "./cargo.js";
import { callbackResult, enter, type Passing } from "./functions.js";
import { BYTE_FILTERS, findApi } from "./known-apis.js";
import { change } from "./stores.js";
import { BUILTIN, originOf } from "./symbols/origin.js";
import { isAccess, memberNameOf } from "./symbols/references.js";
import { joined } from "./text.js";

// What the standard library does with the values. Any other function without a body ends the trail.

type Effect = (cargo: Cargo) => Cargo | undefined;

function effects(...rows: [names: string, effect: Effect][]): ReadonlyMap<string, Effect> {
  return new Map(rows.flatMap(([names, effect]) => names.split(" ").map((name) => [name, effect] as const)));
}

const same: Effect = (cargo) => cargo;
const scalar: Effect = (cargo) => (cargo.path.length === 0 ? converted(cargo) : undefined);
const list: Effect = (cargo) => (cargo.path.length > 0 ? cargo : undefined);
const text: Effect = (cargo) =>
  converted(cargo, cargo.path.length > 0 && cargo.form === "values" ? "record" : cargo.form);

const METHODS = effects(
  ["slice subarray concat filter splice reverse sort toReversed toSorted toSpliced with values", same],
  ["shift pop at find findLast get", unwrapped],
  ["flat", flattened],
  ["entries", wrapped],
  ["next", (cargo) => wrapped(unwrapped(cargo)!, "value")],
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
  ["values", (cargo) => wrapped(unwrapped(cargo)!)],
  ["entries", (cargo) => wrapped(wrapped(unwrapped(cargo)!))],
  ["fromEntries", unwrapped],
  ["stringify", (cargo) => ({ ...converted(cargo), isJson: true })],
  ["String", text],
  [
    "Number BigInt Boolean parseInt parseFloat encodeURIComponent btoa unescape fromCharCode fromCodePoint",
    scalar,
  ],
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

function callBack(context: Context, passing: Passing, callback: ts.Expression | undefined): Spot[] {
  if (!callback) return [];
  const { call, cargo, frame } = passing;
  const { name, owners } = originOf(context, callback);
  if (!owners.some(({ module }) => module === BUILTIN))
    return bodiesOf(context, callback, frame).flatMap((body) => enter(context, body, passing, true));
  const result = FUNCTIONS.get(name)?.(cargo);
  return at(call, result && callbackResult(call, result), frame);
}

/** The function that a method such as `map` hands each value to. */
export function callbackPassing(passing: Passing): Passing | undefined {
  const { call, callee, cargo, index } = passing;
  const position = index < 0 ? ITERATORS.get(memberNameOf(callee) ?? "") : undefined;
  const callback = call.arguments?.[call.expression === callee ? 0 : 1];
  if (position === undefined || !callback) return undefined;
  return { ...passing, callee: callback, index: position, cargo: unwrapped(cargo)! };
}

/** A method called on the values, or on an array of them. */
export function throughMethod(context: Context, passing: Passing): Spot[] {
  const { call, callee, cargo, frame } = passing;
  const name = memberNameOf(callee) ?? "";
  const [first] = call.arguments ?? [];
  if (name === "then") return callBack(context, { ...passing, index: 0 }, first);
  if ((cargo.path[0] ?? ELEMENT) !== ELEMENT) return [];
  if (name === "join") return at(call, joined(context, cargo, first), frame);
  const iteration = callbackPassing(passing);
  const inside = iteration ? callBack(context, iteration, iteration.callee) : [];
  // `value.toBuffer()` gives a part of the value, as a property does.
  const isAccessor = !METHODS.has(name) && !first && cargo.path.length === 0;
  return [...inside, ...at(call, isAccessor ? unwrapped(cargo, name) : METHODS.get(name)?.(cargo), frame)];
}

/** A function of the standard library that takes the values as an argument. */
export function throughFunction(context: Context, passing: Passing): Spot[] {
  const { call, callee, cargo, frame, index } = passing;
  const { name, owners } = originOf(context, callee);
  if (owners.some(({ module }) => /^lodash(-es)?$/.test(module)))
    return at(call, LODASH.get(name)?.(cargo), frame);
  if (findApi(BYTE_FILTERS, { name, owners })) return index === 0 ? at(call, text(cargo), frame) : [];
  const isBuiltin = owners.some(({ module }) => module === BUILTIN);
  // An array that is typed `any` has no declarations to ask.
  const isUntypedArray = owners.length === 0 && /^(push|unshift|concat)$/.test(name);
  if (!isBuiltin && !isUntypedArray) return [];
  const [first, second] = call.arguments ?? [];
  if (INSERTIONS.has(name) && isAccess(callee)) {
    const receiver = call.expression === callee ? callee.expression : first!;
    return name === "set" && index === 0 ? [] : change(context, receiver, wrapped(cargo), frame);
  }
  if (name === "from" && second)
    return callBack(context, { ...passing, isSpread: false, cargo: unwrapped(cargo)! }, second);
  if (name === "stringify" && index > 0) return [];
  const result = at(call, FUNCTIONS.get(name)?.(cargo), frame);
  return name === "assign" && first ? [...result, ...change(context, first, cargo, frame)] : result;
}
