import { int32Big, uint16Big } from "../binary.js";
import { unusedTag } from "./families.js";
import type { Measure } from "../stream/measure.js";

// For the tags from 0xc0 to 0xdf: the bytes up to any body, and how many of them hold a length.
// prettier-ignore
const HEAD_SIZES = [1, 0, 1, 1, 2, 3, 5, 3, 4, 6, 5, 9, 2, 3, 5, 9, 2, 3, 5, 9, 3, 4, 6, 10, 18, 2, 3, 5, 3, 5, 3, 5];
// prettier-ignore
const LENGTH_SIZES = [0, 0, 0, 0, 1, 2, 4, 1, 2, 4, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 1, 2, 4, 2, 4, 2, 4];

/** MessagePack needs no type for this, and no stack: only the number of values that are still to come. */
export class MessagePackMeasure implements Measure {
  readonly isCheap = true;
  private passed = 0;
  private awaited = 1;

  sizeOf(bytes: Uint8Array, start: number): number {
    const end = bytes.length;
    let at = start + this.passed;
    let awaited = this.awaited;
    for (; awaited > 0 && at < end; awaited--) {
      const tag = bytes[at]!;
      if (tag < 0xc0 || tag >= 0xe0) {
        at++;
        if (tag >> 5 === 5) at += tag - 0xa0;
        else if (tag >> 5 === 4) awaited += tag < 0x90 ? (tag - 0x80) * 2 : tag - 0x90;
        continue;
      }
      const lengthSize = LENGTH_SIZES[tag - 0xc0]!;
      if (lengthSize > 0) {
        if (at + lengthSize >= end) break;
        const length =
          lengthSize === 1
            ? bytes[at + 1]!
            : lengthSize === 2
              ? uint16Big(bytes, at + 1)
              : int32Big(bytes, at + 1) >>> 0;
        if (tag < 0xdc) at += length;
        else awaited += tag < 0xde ? length : length * 2;
      } else if (tag === 0xc1) {
        throw unusedTag(undefined, at - start);
      }
      at += HEAD_SIZES[tag - 0xc0]!;
    }
    const isWhole = awaited === 0 && at <= end;
    this.passed = isWhole ? 0 : at - start;
    this.awaited = isWhole ? 1 : awaited;
    // A length that is cut in two leaves `at` before the end.
    return isWhole ? at - start : Math.max(at + awaited, end + 1) - start;
  }
}
