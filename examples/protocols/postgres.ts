// PostgreSQL's extended query protocol: a letter, then a body whose length counts itself.
import {
  layout,
  type CString,
  type Fixed,
  type Framed,
  type i16,
  type Prefixed,
  type Tagged,
  type u32,
} from "typed-variadics";

const wire = layout({ endian: "big", length: "i16" });

type Body<T> = Framed<T, "i32", 4>;

/** SQL's NULL is the length -1. */
type Value = Prefixed<Uint8Array | null, "i32">;

/** Text or binary. */
type Format = (0 | 1) & i16;

export interface Parse {
  statement: CString;
  query: CString;
  types: u32[];
}

export interface Bind {
  portal: CString;
  statement: CString;
  formats: Format[];
  values: Value[];
  resultFormats: Format[];
}

export type Message = Tagged<
  [type: "P", parse: Body<Parse>] | [type: "B", bind: Body<Bind>] | [type: "D", row: Body<Value[]>],
  Fixed<string, 1>
>;

export const write = (message: Message): Uint8Array => wire.pack(...message);
export const read = (bytes: Uint8Array): Message => wire.unpack<Message>(bytes);

export function columnsOf(bytes: Uint8Array): (string | null)[] {
  const [type, body] = read(bytes);
  if (type !== "D") throw new Error(`Expected a DataRow, got the message ${type}.`);
  return body.map((value) => value && Buffer.from(value).toString());
}
