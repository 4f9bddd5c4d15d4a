// What generated code imports to read JSON.
export { makeJsonCodec } from "./codec.js";
export { dateOf, isJsonDate } from "./dates.js";
export { parseJson, withMember } from "./parse.js";
