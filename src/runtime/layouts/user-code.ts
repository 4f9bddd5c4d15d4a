import { failure, mismatch, reasonOf, under, VariadicError, type ErrorCode, type Key } from "../error.js";
import type { Reader } from "../reader.js";
import type { LayoutFunctions } from "./options.js";

// What the options `custom` and `checksums` share: they run the user's code in the middle of a packet.

/** The functions of a layout, for one packet that is being read. */
export interface Reading {
  readonly functions: LayoutFunctions;
  readonly start: number;
}

export function readingWith(functions: LayoutFunctions, reader: Reader): Reading {
  return { functions, start: reader.at };
}

/** The build has seen the name in the layout's type, which can lie. */
export function functionsNamed<Option extends keyof LayoutFunctions>(
  functions: LayoutFunctions | undefined,
  option: Option,
  name: string,
): NonNullable<LayoutFunctions[Option]>[string] {
  const found = functions?.[option]?.[name];
  if (!found) throw mismatch(name, `a name in the layout's ${option} option`);
  return found as NonNullable<LayoutFunctions[Option]>[string];
}

/** The user's code may read a packet of its own, and most packets share one reader and one view. */
export function restore(reader: Reader, saved: Reader): void {
  Object.assign(reader, saved).view = undefined;
}

export function restated(
  error: VariadicError,
  code: ErrorCode,
  offset: number | undefined,
  key?: Key,
): unknown {
  return under(new VariadicError(code, reasonOf(error), error.path, offset), key);
}

/** What the user's function threw, as an error of the value that it was called for. */
export function thrownBy(what: string, error: unknown, key: Key, offset?: number): unknown {
  return error instanceof VariadicError
    ? restated(error, error.code === "truncated" ? "malformed" : error.code, offset, key)
    : failure("malformed", `${what} threw ${String(error)}`, key, offset);
}
