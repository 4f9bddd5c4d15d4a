import { setupAdvice } from "./setup-advice.js";

export type ErrorCode =
  | "not-transformed"
  | "wrong-type"
  | "out-of-range"
  | "malformed"
  | "truncated"
  | "too-deep"
  | "no-room"
  | "too-large";

/** One step of a path: an argument's label or index, or a key. The root of a cast has none. */
export type Key = string | number | undefined;

function placeOf(path: readonly Key[], offset: number | undefined): string {
  const keys = path.length > 0 ? ` at ${JSON.stringify(path).slice(0, 200)}` : "";
  return offset === undefined ? keys : `${keys} (byte ${offset})`;
}

/** Every run-time failure of this package. */
export class VariadicError extends Error {
  override readonly name = "VariadicError";
  declare readonly code: ErrorCode;
  /** The argument's label or index, then the keys down to the value. */
  declare readonly path: readonly (string | number)[];
  /** When decoding: where in the input the offending value starts. */
  declare readonly offset: number | undefined;

  constructor(code: ErrorCode, reason: string, path: readonly (string | number)[] = [], offset?: number) {
    super(reason + placeOf(path, offset));
    Object.assign(this, { code, path, offset });
  }

  // A program may hold several copies of this class: ESM and CommonJS, or two versions.
  static override [Symbol.hasInstance](value: unknown): boolean {
    // A class that is lowered to ES5 tests its own instance before that has a name.
    return (
      (this === VariadicError && (value as Error | undefined)?.name === "VariadicError") ||
      super[Symbol.hasInstance](value)
    );
  }
}

export function failure(code: ErrorCode, reason: string, key?: Key, offset?: number): VariadicError {
  return new VariadicError(code, reason, key === undefined ? [] : [key], offset);
}

/** The message without its place. */
export function reasonOf({ message, path, offset }: VariadicError): string {
  return message.slice(0, message.length - placeOf(path, offset).length);
}

/** The error of a member, as seen from its container. A new error, so its stack reaches the user's call. */
export function under(error: unknown, key: Key): unknown {
  if (key === undefined || !(error instanceof VariadicError)) return error;
  return new VariadicError(error.code, reasonOf(error), [key, ...error.path], error.offset);
}

function describe(value: unknown): string {
  if (typeof value === "string") return JSON.stringify(value.slice(0, 40));
  if (typeof value === "bigint") return `${value}n`;
  return Object(value) === value ? Object.prototype.toString.call(value).slice(8, -1) : String(value);
}

/** `rangedKind` is the `typeof` of values that have the right type and only miss the range. */
export function mismatch(
  value: unknown,
  expected: string,
  key?: Key,
  rangedKind?: string,
  offset?: number,
): VariadicError {
  const code = typeof value === rangedKind ? "out-of-range" : "wrong-type";
  return failure(code, `expected ${expected}, got ${describe(value)}`, key, offset);
}

/** `most` is -1 for no limit. */
export function wrongCount(
  count: number,
  least: number,
  most: number,
  key?: Key,
  offset?: number,
): VariadicError {
  const expected = least === most ? least : most < 0 ? `at least ${least}` : `${least} to ${most}`;
  return failure("wrong-type", `expected ${expected} values, got ${count}`, key, offset);
}

export const MAX_DEPTH = 512;

export function tooDeep(key?: Key, offset?: number): VariadicError {
  return failure("too-deep", `nested deeper than ${MAX_DEPTH} levels, or cyclic`, key, offset);
}

export function notTransformed(name: string): VariadicError {
  return failure(
    "not-transformed",
    `this call of ${name} was not rewritten. ${setupAdvice()}. If that is done, then ${name} was called through ` +
      `a type that does not say Variadic, or by a decorator, a spy or plain JavaScript: call it directly. ` +
      `Or caller and callee were built with versions of typed-variadics that do not fit`,
  );
}

/** Stands in for code that the build refused, because some hosts drop diagnostics. */
export function rejected(message: string): never {
  throw failure("not-transformed", `the build refused this code: ${message}`);
}
