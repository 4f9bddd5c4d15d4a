import { placeholder } from "./delegate.js";
import type { Json } from "./json-signatures.js";

/** Checked JSON, and the target of `Variadic<T, typeof json>`. */
export const json = /* @__PURE__ */ (() => ({
  stringify: placeholder("json.stringify"),
  parse: placeholder("json.parse"),
  codec: placeholder("json.codec"),
}))() as Json;
