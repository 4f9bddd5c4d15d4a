import { failure, VariadicError } from "../error.js";
import type { Reader } from "../reader.js";
import { takeCustom } from "./custom.js";
import { nulIn } from "./read.js";
import type { Reading } from "./user-code.js";

// The parts of a PassPacket whose end shows only in their bytes. Each yields the size that it needs to go on.

type Passing = Generator<number, void, void>;

const LONGEST_VARINT = 10;

export function* passVarint(reader: Reader): Passing {
  for (let size = 1; ; size++) {
    while (reader.at >= reader.end) yield reader.at + 1;
    if (reader.bytes[reader.at++]! < 0x80 || size === LONGEST_VARINT) return;
  }
}

export function* passCString(reader: Reader, unit: number): Passing {
  for (;;) {
    const { bytes, end } = reader;
    const at = nulIn(bytes, reader.at, end, unit);
    reader.at = at + unit;
    if (reader.at <= end) return;
    reader.at = at;
    yield at + unit;
  }
}

/** Each call may search the value from its start, so without a limit the time would be quadratic. */
const MOST_CUSTOM_CALLS = 4096;

/** Only the user's function knows where its value ends, so it is asked again once the bytes that it wanted are there. */
export function* passCustom(reader: Reader, reading: Reading, name: string): Passing {
  const start = reader.at;
  for (let calls = 1; ; calls++, reader.at = start) {
    try {
      return void takeCustom(reader, reading, name, undefined, undefined);
    } catch (error) {
      if (!(error instanceof VariadicError) || error.code !== "truncated") throw error;
    }
    if (calls === MOST_CUSTOM_CALLS) {
      const reason =
        `the custom reader ${name} has asked for more bytes ${calls} times for one value. ` +
        "Let it return the value's true end sooner, put the value in a Framed, or pass larger chunks";
      throw failure("too-large", reason, undefined, start);
    }
    yield Math.max(reader.wanted, reader.end + 1);
  }
}
