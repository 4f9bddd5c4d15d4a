// What a type comes to on the wire, free of all that leaves the bytes alone. A recursive type is a cycle.

/** `u16be`, `string("on" | "off")` */
export interface Atom {
  readonly kind: "atom";
  readonly name: string;
  /** The only values that it takes, as JavaScript source. */
  readonly literals?: readonly string[];
}

/** `Array<u8>`, `Prefixed<utf8, u16be>` */
export interface Applied {
  readonly kind: "applied";
  readonly name: string;
  readonly parts: readonly WireType[];
}

export interface Member {
  /** In a list it is only a label. */
  readonly key?: string;
  readonly arity: "one" | "optional" | "rest";
  readonly type: WireType;
}

/** A list is `[x: f32, u8?, ...string]`. A record, in which keys are written, is `{ hp: u8, ...string }`. */
export interface Group {
  readonly kind: "list" | "record";
  readonly members: readonly Member[];
}

export interface Choice {
  readonly kind: "choice";
  readonly options: readonly WireType[];
}

export type WireType = Atom | Applied | Group | Choice;

export const atom = (name: string | number, literals: readonly string[] = []): Atom =>
  literals.length > 0 ? { kind: "atom", name: String(name), literals } : { kind: "atom", name: String(name) };

export const quoted = (text: string): Atom => atom(JSON.stringify(text));

export const applied = (name: string, ...parts: WireType[]): Applied => ({ kind: "applied", name, parts });

export function childrenOf(type: WireType): readonly WireType[] {
  switch (type.kind) {
    case "atom":
      return [];
    case "applied":
      return type.parts;
    case "list":
    case "record":
      return type.members.map((member) => member.type);
    case "choice":
      return type.options;
  }
}

/** "handlers" are those that an overload set chooses, "tags" what `tagsOf` gives, and "text" a line for `parse`. */
export const FORMATS = ["msgpack", "layout", "text", "handlers", "tags", "enum"] as const;

export interface Packet {
  /** "use" is for an enum or a constant, which is no packet but gives values to some. */
  readonly direction: "read" | "write" | "use";
  readonly format: (typeof FORMATS)[number];
  readonly type: WireType;
}

/** Where a packet is written or read. It pairs an old packet with a new one, and is itself never compared. */
export interface Place {
  readonly file: string;
  /** The function around the call. May be empty. */
  readonly owner: string;
  readonly call: string;
  /** The branches that lead to the call, such as `case "a"`. */
  readonly branch?: string;
}

export interface Entry {
  readonly packet: Packet;
  readonly place: Place;
}

/** The values of a generic builder that the project does not call. */
export const CALLERS_VALUES = "Variadic";

/** What a builder adds to its caller's values, where its code is not in the project. */
export const UNSEEN_BUILDER = "Builder";

/** A handler of objects: its type's name, its number, and the number of handlers. */
export const NAMED_HANDLER = "Handler";

/** Contents whose length is in an earlier field, and that field's name. */
export const COUNTED = "Counted";
