// binary-parser only reads. It gives a flag as a number, and is not asked to check the frame.
import { Parser } from "binary-parser";

const reader = (parser) => ({ read: (bytes) => parser.parse(bytes) });

export const header = reader(
  new Parser()
    .bit4("version")
    .bit4("words")
    .bit6("service")
    .bit2("congestion")
    .uint16be("length")
    .uint16be("id")
    .bit1("reserved")
    .bit1("keepWhole")
    .bit1("hasMore")
    .bit13("fragment")
    .uint8("hops")
    .uint8("protocol")
    .uint16be("checksum")
    .uint32be("source")
    .uint32be("destination"),
);

const body = new Parser()
  .string("statement", { zeroTerminated: true })
  .string("query", { zeroTerminated: true })
  .int16be("count")
  .array("types", { type: "uint32be", length: "count" });

export const message = reader(new Parser().uint8("type").int32be("size").nest("body", { type: body }));
