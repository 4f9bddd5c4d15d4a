// A DNS query: a header of bit fields and counts, then the questions.
import { layout, type Bit, type Bits, type Counted, type Custom, type u16 } from "typed-variadics";

const labels = layout({ endian: "big", length: "u8" });

/** Labels with a length each, up to an empty one. */
const name = {
  write: (text: string) => labels.pack(...text.split(".").filter(Boolean), ""),
  read(bytes: Uint8Array, offset: number): [string, number] {
    const parts: string[] = [];
    for (;;) {
      const [[label], next] = labels.unpackFrom<[string]>(bytes, offset);
      if (label === "") return [parts.join(".") || ".", next];
      parts.push(label);
      offset = next;
    }
  },
};

const wire = layout({ endian: "big", custom: { name } });

export interface Header {
  id: u16;
  isResponse: Bit;
  opcode: Bits<4>;
  authoritative: Bit;
  truncated: Bit;
  recursionDesired: Bit;
  recursionAvailable: Bit;
  reserved: 0 & Bits<1>;
  authenticData: Bit;
  checkingDisabled: Bit;
  responseCode: Bits<4>;
  questions: u16;
  answers: u16;
  authorities: u16;
  additionals: u16;
}

export interface Question {
  name: Custom<string, "name">;
  type: u16;
  class: u16;
}

export type Query = [header: Header, questions: Counted<Question[], "header.questions">];

export const write = (header: Header, questions: Question[]) => wire.pack<Query>(header, questions);
export const read = wire.unpack<Query>;
