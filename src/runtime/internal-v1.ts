// Internal: what generated code imports. Not for use by hand.
// Programs built by one release run on later ones, so nothing here is removed or changed, only added.

export { toBigint, toBoolean, toFloat32, toFloat64 } from "./binary.js";
export { bestMember, matchedMember, miss, missAt, missCount, missDate, missDepth, missKey } from "./check.js";
export {
  entryKey,
  hasOwn,
  isBuffer,
  keysOf,
  List,
  listOf,
  makeSparse,
  makeSparseFor,
  newMap,
  newSet,
  newTypedArray,
  ownValue,
  plainConstructor,
  preallocated,
  repeated,
  resized,
  setOwn,
  shortList,
  toBuffer,
} from "./containers.js";
export { insertChosen, tagsFor, takeList } from "./declared-list.js";
export { claimOffer, offers } from "./offer.js";
export { apply, callWithOffer } from "./signature-call.js";
export { isReleasedBuilder } from "./released/builder-text.js";
export { expectsList, methodOf, methodsOf, withList } from "./released/signature-call.js";
export {
  checkedByEncoding,
  codecPerLayout,
  expectCodec,
  fillArgument,
  makeCodec,
  missingCodec,
} from "./codec.js";
export { delegate, delegated } from "./delegate.js";
export { mismatch, rejected, tooDeep, under, wrongCount } from "./error.js";
export { countHeap, startCounting } from "./heap.js";
export { checkArguments, checkChosen, uncheckedList } from "./json/arguments.js";
export { Backoff } from "./json/backoff.js";
export { makeJsonCodec } from "./json/codec.js";
export { dateOf, isJsonDate } from "./json/dates.js";
export { checkedListener } from "./json/listener.js";
export { checkDepth, jsonTextOf, parseJson, withMember } from "./json/parse.js";
export { findDiscriminant, jsonCursor, scanDate, scanString } from "./json/scan.js";
export { scanNumber } from "./json/scan-number.js";
export {
  checkDate,
  checkUndeclared,
  checkUntyped,
  expectOwnKeys,
  hasToJson,
  notFinite,
  textOf,
} from "./json/write.js";
export {
  isArray,
  isArrayBuffer,
  isBoolean,
  isBytes,
  isDate,
  isMap,
  isRecord,
  isSet,
  isTypedArray,
} from "./kinds.js";
export { peekFamily, unexpected } from "./msgpack/families.js";
export {
  exactBigint,
  exactNumber,
  readBigint,
  readNumber,
  readNumeric,
  readWidth,
} from "./msgpack/read-number.js";
export { entryEnd, findElement } from "./msgpack/find-member.js";
export { numberAt, numberEnd, stringAt, stringEnd } from "./msgpack/read-flat.js";
export { peekCount, peekMember, readBestMember } from "./msgpack/read-union.js";
export {
  missingKey,
  readArrayHeader,
  readBoolean,
  readBytes,
  readDate,
  readMapHeader,
  readNil,
  readNullOrUndefined,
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
  writeString,
} from "./msgpack/write.js";
export { putNumber, roomForNumbers, writeNumber } from "./msgpack/write-number.js";
export { isBlank, parseBigint, parseBoolean, parseDate, parseNumber } from "./parse/fields.js";
export { splitLine } from "./parse/split.js";
export { fitsF32, fitsI64, fitsU64 } from "./ranges.js";
export { isBlock, takeBlock, writeBlock } from "./layouts/blocks.js";
export { damaged, takeChecksum, writeChecksum } from "./layouts/checksum.js";
export { takeCustom, writeCustom } from "./layouts/custom.js";
export { endFrame, paddingOf, prefixOverflow, writePadding } from "./layouts/frames.js";
export {
  countFrom,
  enterFrame,
  expectElements,
  leaveFrame,
  impossibleLength,
  remaining,
  takeBoolean,
  takeBytes,
  takeCharArray,
  takeCString,
  takeFixedText,
  takePrefix,
  takeText,
  takeVarint,
  takeWidth,
  takeZigzag,
} from "./layouts/read.js";
export { readingWith } from "./layouts/user-code.js";
export {
  takeVarint64,
  takeWideZigzag,
  takeZigzag64,
  writeVarint64,
  writeZigzag64,
} from "./layouts/varint64.js";
export {
  closeFrame,
  emptyElement,
  expectCount,
  openFrame,
  refuseNul,
  writeCString,
  writeFixedText,
  writePrefix,
  writePrefixedText,
  writeTrailingText,
  writeVarint,
  writeZeros,
  writeZigzag,
  wrongLength,
} from "./layouts/write.js";
export { passCString, passCustom, passVarint } from "./layouts/pass.js";
export { closeAtEnd, closeReader, cutShort, openReader, take, toBytes, viewOf } from "./reader.js";
export { beginInto, checkOffset, finishInto } from "./target-writer.js";
export { textSize } from "./text/encode.js";
export { matchesTemplate } from "./text/template.js";
export {
  commonTags,
  constantList,
  expectClosed,
  expectList,
  insertList,
  isListFor,
  restOf,
  joinLists,
  spreadTags,
  valueList,
} from "./value-list.js";
export { begin, copyBytes, finish, grow } from "./writer.js";
