// Modbus: the same requests and responses behind a TCP header, or before the CRC of a serial line (RTU).
import {
  layout,
  u16,
  type Checksummed,
  type Counted,
  type Framed,
  type Tagged,
  type Trailing,
  type u8,
} from "typed-variadics";

const little = layout({ endian: "little" });

function crc16(bytes: Uint8Array): Uint8Array {
  let crc = 0xffff;
  for (const byte of bytes) {
    crc ^= byte;
    for (let bit = 0; bit < 8; bit++) crc = (crc >> 1) ^ (crc & 1 ? 0xa001 : 0);
  }
  return little.pack(u16(crc));
}

const wire = layout({ endian: "big", checksums: { crc16 } });

export type Request = Tagged<
  | { code: 3 | 4; address: u16; quantity: u16 }
  | { code: 6; address: u16; value: u16 }
  | { code: 16; address: u16; quantity: u16; values: Framed<Counted<u16[], "quantity">, "u8"> },
  u8
>;

export type Response = Tagged<
  | { code: 3 | 4; values: Framed<Trailing<u16[]>, "u8"> }
  | { code: 6; address: u16; value: u16 }
  | { code: 16; address: u16; quantity: u16 }
  | { code: 0x83 | 0x84 | 0x86 | 0x90; exception: u8 },
  u8
>;

type Tcp<Pdu> = [transaction: u16, protocol: 0 & u16, body: Framed<[unit: u8, pdu: Pdu], "u16">];
type Rtu<Pdu> = Checksummed<[unit: u8, pdu: Pdu], "crc16", 2>;

export const tcp = {
  writeRequest: (id: u16, unit: u8, request: Request) => wire.pack<Tcp<Request>>(id, 0, [unit, request]),
  writeResponse: (id: u16, unit: u8, response: Response) => wire.pack<Tcp<Response>>(id, 0, [unit, response]),
  readRequest: wire.unpack<Tcp<Request>>,
  readResponse: wire.unpack<Tcp<Response>>,
};

export const rtu = {
  writeRequest: (unit: u8, request: Request) => wire.pack<Rtu<Request>>(unit, request),
  writeResponse: (unit: u8, response: Response) => wire.pack<Rtu<Response>>(unit, response),
  readRequest: wire.unpack<Rtu<Request>>,
  readResponse: wire.unpack<Rtu<Response>>,
};
