import ts from "typescript";
import type { Context } from "../../../analysis/context.js";
import { bodiesOf } from "../../../flow/callees/bodies.js";
import { operationOf, signatureOf } from "../../../flow/own-api.js";
import { returnedExpressionsOf, type Call } from "../../../flow/symbols/functions.js";
import { calleeNameOf, isAccess } from "../../../flow/symbols/references.js";
import { ANY, isIndex, KEY, partsOfList, valueAt, type Path, type Value } from "./value.js";

// What the functions of JavaScript itself do with values. A promise stands for the value that it resolves to.

const GIVES_ELEMENT = /^(get|at|pop|shift|find|findLast)$/;
const KEEPS_ELEMENTS =
  /^(slice|subarray|splice|filter|sort|toSorted|reverse|toReversed|values|catch|finally)$/;
const GIVES_NO_PART =
  /^(has|includes|some|every|test|(last)?[iI]ndexOf|find(Last)?Index|(starts|ends)With|is\w+)$/;
const VISITS_ELEMENTS = /^(forEach|map|flatMap|filter|some|every|find\w*)$/;

const isMap = ({ checker }: Context, node: ts.Node): boolean =>
  /^(Readonly)?Map$/.test(checker.getTypeAtLocation(node).getNonNullableType().getSymbol()?.name ?? "");

/** From a path in a list of `[key, value]` pairs to that in their map. */
const pathInMap = ([, side, ...rest]: Path): Path =>
  side === undefined ? [] : [side === "0" ? KEY : ANY, ...rest];

const pathInPairs = ([key, ...rest]: Path): Path =>
  key === undefined ? [] : [ANY, key === KEY ? "0" : "1", ...rest];

/** The path in a collection to a part of what a loop over it gives. */
export const pathOfItem = (context: Context, collection: ts.Node, path: Path): Path =>
  isMap(context, collection) ? pathInMap([ANY, ...path]) : [ANY, ...path];

/** The parts of a call's receiver and arguments that the part at `path` of its result is made of. */
export function operandsOfBuiltIn(context: Context, call: Call, { path, frame }: Value): Value[] {
  const file = signatureOf(context, call)?.declaration?.getSourceFile();
  if (!(file && context.program.isSourceFileDefaultLibrary(file)) && operationOf(context, call) !== "cast")
    return [];
  const args = call.arguments ?? [];
  const name = calleeNameOf(call.expression);
  const receiver = isAccess(call.expression) ? [call.expression.expression] : [];
  const at = (nodes: readonly ts.Node[], inner: Path): Value[] =>
    nodes.map((node) => valueAt(context, ts.isSpreadElement(node) ? node.expression : node, inner, frame));
  const resultsOf = (callbacks: readonly ts.Expression[], inner: Path): Value[] =>
    callbacks.flatMap((callback) => at(bodiesOf(context, callback).flatMap(returnedExpressionsOf), inner));
  /** `ops.map(u8)` gives what it is given. */
  const mapped = (list: readonly ts.Node[], callback: ts.Expression | undefined, inner: Path): Value[] =>
    callback && bodiesOf(context, callback).length > 0 ? resultsOf([callback], inner) : at(list, moved);
  const moved = isIndex(path[0]) ? [ANY, ...path.slice(1)] : path;
  // `Object.values(table)` works on its argument, and `map.values()` on its receiver.
  const subject = args.length > 0 ? args.slice(0, 1) : receiver;

  if (GIVES_NO_PART.test(name)) return [];
  if (GIVES_ELEMENT.test(name)) return at(receiver, [ANY, ...path]);
  if (KEEPS_ELEMENTS.test(name)) return at(name === "values" ? subject : receiver, moved);
  switch (name) {
    case "next":
      return at(receiver, [ANY, ...path.slice(1)]);
    case "keys":
      return at(subject, [KEY]);
    case "entries":
      return at(subject, pathInMap(path));
    case "Map":
    case "fromEntries":
      return at(args, pathInPairs(path));
    case "of":
      return partsOfList(context, args, path, frame);
    case "concat":
      return [...at([...receiver, ...args], moved), ...at(args, path.slice(1))];
    case "from":
    case "fromAsync":
      return mapped(subject, args[1], path.slice(1));
    case "map":
      return mapped(receiver, args[0], path.slice(1));
    case "flatMap":
      return mapped(receiver, args[0], moved);
    case "then":
      return resultsOf(args, path);
    case "reduce":
    case "reduceRight":
      return [...resultsOf(args.slice(0, 1), path), ...at(args.slice(1), path)];
    default:
      return at([...receiver, ...args], path);
  }
}

/** What a built-in function passes at `position` to the callback that is one of its arguments. */
export function givenToCallback(context: Context, call: Call, position: number, path: Path): Value[] {
  const { expression: callee, arguments: [first] = [] } = call;
  if (!isAccess(callee)) return [];
  const name = calleeNameOf(callee);
  const collection = /^from(Async)?$/.test(name) ? first! : callee.expression;
  if (name === "then") return position === 0 ? [valueAt(context, collection, path)] : [];
  if (name === "forEach" && position === 1) return [valueAt(context, collection, [KEY])];
  const isElement = name.startsWith("reduce")
    ? position === 1
    : position === 0 && (collection === first || VISITS_ELEMENTS.test(name));
  return isElement ? [valueAt(context, collection, [ANY, ...path])] : [];
}

/** What `collection.method(...)` puts at `path` in the collection. An emitter's keys are its events. */
export function storedBy(context: Context, call: ts.CallExpression, { path, frame }: Value): Value[] {
  const [key, ...rest] = path;
  const args = call.arguments;
  const at = (index: number, inner: Path): Value[] =>
    partsOfList(context, args, [String(index), ...inner], frame);
  const name = calleeNameOf(call.expression);
  if (key === KEY) return /^(set|on|once|addListener)$/.test(name) ? at(0, rest) : [];
  if (/^(push|unshift|add|fill|enqueue)$/.test(name))
    return key === undefined || key === ANY || isIndex(key)
      ? partsOfList(context, args, [ANY, ...rest], frame)
      : [];
  return name === "set" ? [...(key === undefined ? at(0, []) : []), ...at(1, rest)] : [];
}
