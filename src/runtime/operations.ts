import { placeholder } from "./delegate.js";
import { writeArrayHeader } from "./msgpack/write.js";
import { intoPacker, packer, type WritePacket } from "./packers.js";
import type { Cast, Is, MakeCodec, Pack, PackInto, Parse, TagsOf, Unpack, UnpackFrom } from "./signatures.js";

const writePacket: WritePacket = (writer, list, values) =>
  list.write(writer, writeArrayHeader(writer, writer.start, values.length), values, 0, values.length, 0);

/** One MessagePack array of the values, in order. */
export const pack: Pack = /* @__PURE__ */ packer("msgpack", writePacket);

/** Writes the bytes of `pack` into `target` at `offset`, and returns the end offset. */
export const packInto: PackInto = /* @__PURE__ */ intoPacker("msgpack", writePacket);

/** Checks and decodes one whole packet. Left-over bytes are an error. */
export const unpack: Unpack = /* @__PURE__ */ placeholder("unpack");

/** Checks and decodes the packet at `offset`, and returns it with the offset after it. */
export const unpackFrom: UnpackFrom = /* @__PURE__ */ placeholder("unpackFrom");

/** A codec for `T` in MessagePack. As the default of a parameter, it asks each call for the codec of its own `T`. */
export const codec: MakeCodec = /* @__PURE__ */ placeholder("codec");

/** The static tags of a `Variadic` rest parameter. */
export const tagsOf: TagsOf = /* @__PURE__ */ placeholder("tagsOf");

/** A type guard generated from `T`. */
export const is: Is = /* @__PURE__ */ placeholder("is");

/** The checked replacement for `value as T`. */
export const cast: Cast = /* @__PURE__ */ placeholder("cast");

/** Reads one line of delimited text into a checked tuple. */
export const parse: Parse = /* @__PURE__ */ placeholder("parse");
