import type { GeneratedModule } from "../emit/module.js";
import type { ReadFormat } from "../emit/read-format.js";
import type { WriteCode } from "../emit/write-code.js";
import type { PacketWriter } from "../emit/write-format.js";
import type { Member, Packet, WireType } from "../lock/wire-type.js";
import type { CodecPlan, StaticValues } from "../plan.js";
import type { Element, Shape } from "../shape.js";
import type { Size } from "../wire-size.js";

/** What a format refuses beyond what no format can carry. Each check throws a FormatFault. */
export interface FormatChecks {
  /** One value of a call, without its neighbours, so that each bad argument gets an error of its own. */
  argument?(shape: Shape): void;
  /** The values of a call together. `isLast` is false if forwarded values follow them. */
  list?(elements: readonly Element[], isLast: boolean): void;
  /** The lists that one packet may be, each of which has passed by itself. */
  alternatives?(lists: readonly (readonly Element[])[]): void;
  /** The type of a whole packet's values: a tuple, an array, or a union of tuples. */
  packet?(shape: Shape): void;
  /** The type of a codec. */
  codec?(shape: Shape): void;
}

/** How the wire lock writes a format's packets. It remembers the shapes that it has seen, since they may be recursive. */
export interface LockNotation {
  readonly format: Packet["format"];
  /** One of a call's values. */
  element(element: Element): Member;
  /** A list whose own wrappers decide its bytes, if the format heeds wrappers. */
  readonly wrapped?: (shape: Shape) => WireType;
  /** The packet that holds a list of values. */
  packet(values: WireType): WireType;
  /** One packet for each kind that a reader of `shape` accepts. */
  read(shape: Shape, isCodec: boolean): WireType[];
}

/** All that the build, the editor and the lock know of a format. */
export interface WireFormat {
  /** For the hover. */
  readonly name: string;
  /** For errors, where two formats that differ must have different names. */
  readonly fullName: string;
  /** Its values carry their kinds and keys, and it ignores wrappers. So any union of types can be written as it is. */
  readonly isSelfDescribing: boolean;
  readonly checks: FormatChecks;
  /** What the hover calls a value's type. */
  typeText(shape: Shape): string;
  /** Only a binary format has sizes that are worth showing. */
  readonly sizeOf?: (shape: Shape) => Size;
  lockNotation(): LockNotation;
  /** Whether generated code for this codec, or for this packet, calls functions that the user gave the format. */
  callsFunctions(shape: Shape, isCodec: boolean): boolean;
  /** The user gave it functions, which generated code then takes as `f`. */
  readonly hasFunctions: boolean;
  /** Checks and writes a call's values. For JSON it only checks them, since the builder's own body writes the text. */
  writer(module: GeneratedModule): PacketWriter;
  /** The values may end in one that runs to the end of the packet, after which nothing can be written. */
  endsOpen(values: StaticValues): boolean;
  /** The name of a function that gives the codec. */
  hoistCodec(module: GeneratedModule, plan: CodecPlan, takesFunctions: boolean): string;
}

/** What is special to a binary format in a codec. */
export interface CodecEmitter {
  /** Writes the variable `value`. */
  write(code: WriteCode): void;
  readonly reader: Omit<ReadFormat, "id">;
  /** Code for what finds the end of a packet in a stream, or for why nothing can. MessagePack's is in the runtime. */
  pass?(): string;
  /** The format refuses some values that have the type, so a check has to write them. */
  readonly isStricterThanType?: boolean;
}

/** A format that has `pack`, `unpack` and the hidden argument. */
export interface BinaryFormat extends WireFormat {
  reader(module: GeneratedModule): ReadFormat;
  codec(module: GeneratedModule, shape: Shape): CodecEmitter;
}
