/**
 * What has become of the values.
 * - `values`: still apart, though perhaps converted one by one.
 * - `delimited`: one text with a delimiter between them, which is a packet only if it is sent.
 * - `logLine`: one text with spaces between them.
 * - `opaque`: what an unknown function made of them, which is a packet only if it is sent as it is.
 */
export type Form = "values" | "delimited" | "logLine" | "opaque";

/** The key of an array's element, or of a property whose name is not known. */
export const ELEMENT = "[]";

/** How an expression holds the values of a source. */
export interface Taint {
  /** The keys from the expression to one value: `{ args }` has `args`, then `ELEMENT`. */
  readonly accessPath: readonly string[];
  readonly form: Form;
  /** No longer the caller's own values, but text or numbers made from them. */
  readonly isConverted?: boolean;
  /** Has been through `JSON.stringify`. */
  readonly isJson?: boolean;
  /** What first turned the values into text. JSON that is then put in a line stays JSON, and the reverse. */
  readonly encoding?: "json" | "text";
  /** Is the JSON of a request. */
  readonly isRequestText?: boolean;
  /** A property of a value. Followed only a short way, or every options object would reach something. */
  readonly isPart?: boolean;
  /** Has been in a field or a module's variable. */
  readonly isStored?: boolean;
  /** The list of a source that takes a plain one, or one element that was picked from it by a fixed position. */
  readonly ofList?: "whole" | "picked";
}

const LONGEST_ACCESS_PATH = 6;
const MOST_FIELDS = 2;

export const ONE_VALUE: Taint = { accessPath: [], form: "values" };

export const WHOLE_LIST: Taint = { accessPath: [ELEMENT], form: "values", ofList: "whole" };

const MEASURES = new Set(["length", "byteLength", "size", "constructor", "name", "message", "stack"]);

/** Too deep to be a message. In the end, every object of a program holds every other. */
export function isTooDeep({ accessPath, isStored }: Taint): boolean {
  if (accessPath.length > LONGEST_ACCESS_PATH) return true;
  return isStored === true && accessPath.filter((key) => key !== ELEMENT).length > MOST_FIELDS;
}

/** A result that is put in a message or serialized is a reply to the values, not their encoding. */
export function isReply({ form, accessPath, isJson }: Taint): boolean {
  return form === "opaque" && (accessPath.length > 0 || isJson === true);
}

/** `reply(message[1])`: a list whose elements are picked out, to be kept or sent on as they are, is one that was received. */
export function isEcho({ ofList, isStored, isConverted, accessPath }: Taint): boolean {
  return ofList === "picked" && (isStored === true || (!isConverted && accessPath.length > 0));
}

function reshaped(taint: Taint, accessPath: Taint["accessPath"]): Taint {
  return { ...taint, accessPath, ofList: taint.ofList === "whole" ? undefined : taint.ofList };
}

export function wrapped(taint: Taint, key = ELEMENT): Taint {
  return reshaped(taint, [key, ...taint.accessPath]);
}

/** What reading an element at a fixed position gives. */
export function picked(taint: Taint): Taint {
  return taint.ofList === "whole" ? { ...taint, accessPath: [], ofList: "picked" } : unwrapped(taint)!;
}

/** What reading `key` gives, if it holds any of the values. A value may itself be an array. */
export function unwrapped(taint: Taint, key = ELEMENT): Taint | undefined {
  const [first, ...rest] = taint.accessPath;
  // The `buffer` of a typed array holds the same elements.
  if (first === ELEMENT && key === "buffer") return taint;
  if (first !== undefined) return first === key || key === ELEMENT ? reshaped(taint, rest) : undefined;
  if (key === ELEMENT) return taint;
  const isOutOfReach = taint.isPart || taint.isStored || taint.isConverted || MEASURES.has(key);
  return isOutOfReach ? undefined : { ...taint, isPart: true };
}

export function flattened(taint: Taint): Taint {
  const named = taint.accessPath.findIndex((key) => key !== ELEMENT);
  return { ...taint, accessPath: [ELEMENT, ...(named < 0 ? [] : taint.accessPath.slice(named))] };
}

export function converted(taint: Taint, form = taint.form): Taint {
  return { ...reshaped(taint, []), form, isConverted: true };
}

/** `{ method, params }`, as JSON-RPC has it. */
export function isRequest({ accessPath, form, isPart }: Taint): boolean {
  return accessPath[0] === "params" && form === "values" && !isPart;
}

/** `{ id, args }` or `[id, args]`: the values have been put in an envelope, as a list. */
export function isMessage({ accessPath, form, isPart, isConverted }: Taint): boolean {
  return (
    accessPath.length > 1 && accessPath.at(-1) === ELEMENT && form === "values" && !isPart && !isConverted
  );
}

export function asText(taint: Taint, encoding: Taint["encoding"] = "text"): Taint {
  return taint.encoding ? taint : { ...taint, encoding };
}

/** A stand-in for `JSON`, such as superjson, has rules of its own, so its result counts as other text. */
export function stringified(taint: Taint, encoding: Taint["encoding"] = "json"): Taint {
  return { ...asText(converted(taint), encoding), isJson: true, isRequestText: isRequest(taint) };
}

export function keyOfTaint(taint: Taint): string {
  const { accessPath, form, ofList, encoding, isConverted, isPart, isStored, isJson, isRequestText } = taint;
  const flags = [isConverted, isPart, isStored, isJson, isRequestText].reduce(
    (all, flag) => 2 * all + (flag ? 1 : 0),
    0,
  );
  return `${form}${flags}${ofList ?? ""}${encoding ?? ""} ${accessPath.join(".")}`;
}
