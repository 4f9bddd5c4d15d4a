// Internal: what generated code imports. Not for use by hand.
// Programs built by one release run on later ones, so nothing here is removed or changed, only added.

export { bestMember, matchedMember, miss, missAt, missCount, missDate, missDepth } from "./check.js";
export {
  entryKey,
  hasOwn,
  isBuffer,
  keysOf,
  newArray,
  newMap,
  newSet,
  newTypedArray,
  ownValue,
  repeated,
  resized,
  setOwn,
  toBuffer,
} from "./containers.js";
export { delegate } from "./delegate.js";
export { mismatch, rejected, tooDeep, under, wrongCount } from "./error.js";
export { isArray, isBytes, isDate, isMap, isRecord, isSet, isTypedArray } from "./kinds.js";
export { peekFamily, unexpected } from "./msgpack/families.js";
export {
  exactBigint,
  exactNumber,
  readBigint,
  readF32,
  readF64,
  readI16,
  readI32,
  readI8,
  readNumber,
  readNumeric,
  readU16,
  readU32,
  readU8,
} from "./msgpack/read-number.js";
export { peekCount, peekMember, readBestMember } from "./msgpack/read-union.js";
export {
  missingKey,
  readArrayHeader,
  readBoolean,
  readBytes,
  readDate,
  readMapHeader,
  readNil,
  readString,
  readTupleHeader,
} from "./msgpack/read.js";
export { readKey, readRecordKey, skipUnknown } from "./msgpack/skip.js";
export {
  writeArrayHeader,
  writeBigint,
  writeBytes,
  writeDate,
  writeMapHeader,
  writeNumber,
  writeString,
} from "./msgpack/write.js";
export { isBlank, parseBigint, parseBoolean, parseDate, parseNumber } from "./parse/fields.js";
export { splitLine } from "./parse/split.js";
export { fitsF32, fitsI64, fitsU64 } from "./ranges.js";
export {
  enterFrame,
  expectElements,
  leaveFrame,
  remaining,
  takeBigint,
  takeBoolean,
  takeBytes,
  takeCString,
  takeF32,
  takeF64,
  takeFixedText,
  takeI32,
  takePrefix,
  takeText,
  takeU16,
  takeU8,
  takeVarint,
  takeZigzag,
} from "./raw/read.js";
export {
  closeFrame,
  openFrame,
  writeCString,
  writeFixedText,
  writePrefix,
  writePrefixedText,
  writeTrailingText,
  writeVarint,
  writeZigzag,
  wrongLength,
} from "./raw/write.js";
export { expectEnd, openReader } from "./reader.js";
export { beginInto, checkOffset, finishInto } from "./target-writer.js";
export { matchesTemplate } from "./text/template.js";
export {
  commonTags,
  expectClosed,
  expectList,
  insertList,
  joinLists,
  spreadTags,
  valueList,
} from "./value-list.js";
export { begin, copyBytes, finish, grow } from "./writer.js";
