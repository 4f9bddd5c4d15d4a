import { placeholder } from "./delegate.js";
import type { Checked, Json } from "./json-signatures.js";

/** Checked JSON, and the target of `Variadic<T, typeof json>`. */
export const json = /* @__PURE__ */ (() => ({
  stringify: placeholder("json.stringify"),
  parse: placeholder("json.parse"),
  codec: placeholder("json.codec"),
}))() as Json;

/**
 * A listener that checks its arguments against its own parameter types, by JSON's rules. A bad call goes to
 * `onInvalid` and is not thrown, so that a peer cannot stop a server.
 *
 * @example
 * socket.on("move", checked((id: u32, to: Point) => move(id, to), console.error));
 */
export const checked: Checked = /* @__PURE__ */ placeholder("checked");
