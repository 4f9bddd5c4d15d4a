import type ts from "typescript";

/**
 * What has become of the values.
 * - `values`: still apart, though perhaps converted one by one.
 * - `record`: one text with a delimiter between them, which is a packet only if it is sent.
 * - `prose`: one text with spaces between them, as in a log line.
 * - `result`: what an unknown function made of them, which is a packet only if it is sent as it is.
 */
export type Form = "values" | "record" | "prose" | "result";

/** The step to an array's element, or to a property whose name is not known. */
export const ELEMENT = "[]";

/** How an expression holds a rest parameter's values. */
export interface Cargo {
  /** The way from the expression to one value: `{ args }` has `args`, then `ELEMENT`. */
  readonly path: readonly string[];
  readonly form: Form;
  /** No longer the caller's own values, but text or numbers made from them. */
  readonly isConverted?: boolean;
  /** Has been through `JSON.stringify`. */
  readonly isJson?: boolean;
  /** A property of a value. Followed only a short way, or every options object would reach something. */
  readonly isPart?: boolean;
  /** Has been in a field or a module's variable. */
  readonly isStored?: boolean;
}

/** A call that the search went into, so that a helper returns only to the caller that it came from. */
export interface Frame {
  readonly call: ts.CallExpression | ts.NewExpression;
  readonly callee: ts.SignatureDeclaration;
  /** The call, such as `map`, was handed the callee. */
  readonly isCallback: boolean;
  readonly caller: Frame | undefined;
  readonly depth: number;
  readonly key: string;
}

/** An expression that holds the values. */
export interface Spot {
  readonly node: ts.Node;
  readonly cargo: Cargo;
  readonly frame: Frame | undefined;
}

const LONGEST_PATH = 6;
const MOST_FIELDS = 2;

export const ONE_VALUE: Cargo = { path: [], form: "values" };

const MEASURES = new Set(["length", "byteLength", "size", "constructor", "name", "message", "stack"]);

/** Too deep to be a message. In the end, every object of a program holds every other. */
export function isBuried({ path, isStored }: Cargo): boolean {
  const named = path.filter((step) => step !== ELEMENT);
  return path.length > LONGEST_PATH || (isStored === true && named.length > MOST_FIELDS);
}

/** A result that is put in a message or serialized is an answer to the values, not their encoding. */
export function isAnswer({ form, path, isJson }: Cargo): boolean {
  return form === "result" && (path.length > 0 || isJson === true);
}

export function wrapped(cargo: Cargo, step = ELEMENT): Cargo {
  return { ...cargo, path: [step, ...cargo.path] };
}

/** What reading `step` gives, if it holds any of the values. A value may itself be an array. */
export function unwrapped(cargo: Cargo, step = ELEMENT): Cargo | undefined {
  const [first, ...rest] = cargo.path;
  // The `buffer` of a typed array holds the same elements.
  if (first === ELEMENT && step === "buffer") return cargo;
  if (first !== undefined) return first === step || step === ELEMENT ? { ...cargo, path: rest } : undefined;
  if (step === ELEMENT) return cargo;
  const isOutOfReach = cargo.isPart || cargo.isStored || cargo.isConverted || MEASURES.has(step);
  return isOutOfReach ? undefined : { ...cargo, isPart: true };
}

export function flattened(cargo: Cargo): Cargo {
  const named = cargo.path.findIndex((step) => step !== ELEMENT);
  return { ...cargo, path: [ELEMENT, ...(named < 0 ? [] : cargo.path.slice(named))] };
}

export function converted(cargo: Cargo, form = cargo.form): Cargo {
  return { ...cargo, path: [], form, isConverted: true };
}

export function keyOfSpot({ cargo, frame }: Spot): string {
  const flags =
    (cargo.isConverted ? 1 : 0) | (cargo.isPart ? 2 : 0) | (cargo.isStored ? 4 : 0) | (cargo.isJson ? 8 : 0);
  return `${cargo.path.join(".")} ${cargo.form} ${flags} ${frame?.key ?? ""}`;
}

export function at(node: ts.Node, cargo: Cargo | undefined, frame: Frame | undefined): Spot[] {
  return cargo ? [{ node, cargo, frame }] : [];
}
