import {
  layout,
  type Bit,
  type Bits,
  type CString,
  type Framed,
  type Prefixed,
  type u16,
  type u32,
  type u8,
} from "typed-variadics";

const wire = layout({ endian: "big" });

interface Ipv4Header {
  version: Bits<4>;
  words: Bits<4>;
  service: Bits<6>;
  congestion: Bits<2>;
  length: u16;
  id: u16;
  reserved: Bit;
  keepWhole: Bit;
  hasMore: Bit;
  fragment: Bits<13>;
  hops: u8;
  protocol: u8;
  checksum: u16;
  source: u32;
  destination: u32;
}

export const header = {
  read: (bytes: Uint8Array) => wire.unpack<[Ipv4Header]>(bytes)[0],
  write: (value: Ipv4Header) => wire.pack(value),
};

/** PostgreSQL's Parse. */
interface Message {
  type: u8;
  body: Framed<{ statement: CString; query: CString; types: Prefixed<u32[], "i16"> }, "i32", 4>;
}

export const message = {
  read: (bytes: Uint8Array) => wire.unpack<[Message]>(bytes)[0],
  write: (value: Message) => wire.pack(value),
};
