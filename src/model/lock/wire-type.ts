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

/**
 * "handlers" are those that an overload set chooses, "tags" what `tagsOf` gives, and "text" a line for `parse`.
 * "codec" is for the opcode that is given to a codec which the call does not name.
 */
export const FORMATS = [
  "msgpack",
  "layout",
  "json",
  "text",
  "handlers",
  "tags",
  "codec",
  "enum",
  "union",
] as const;

/** Version 2 added opcodes, unions, and the enums that no packet's type shows. */
export type LockVersion = 1 | 2;

export interface Packet {
  /** "use" is for an enum, a constant or a union's tags, which are no packet but give values to some. */
  readonly direction: "read" | "write" | "use";
  readonly format: (typeof FORMATS)[number];
  readonly type: WireType;
  /** The value that leads it, as JavaScript source, if the code fixes that and the type does not. */
  readonly opcode?: string;
}

/** The values that a type allows at its start, if it lists them. */
export function leadingLiteralsOf(type: WireType): readonly string[] | undefined {
  const seen = new Set<WireType>();
  for (let part: WireType | undefined = type; part && part.kind !== "record" && part.kind !== "choice";) {
    if (part.kind === "atom") return part.literals;
    if (seen.has(part)) break;
    seen.add(part);
    part = childrenOf(part)[0];
  }
  return undefined;
}

export function opcodeOf({ opcode, type }: Packet): string | undefined {
  const literals = leadingLiteralsOf(type);
  return opcode ?? (literals?.length === 1 ? literals[0] : undefined);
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

/** A member of JSON that is read without a check. */
export const ANY_VALUE = "unknown";

/** The values of a generic builder that the project does not call. */
export const CALLERS_VALUES = "Variadic";

/** What a builder adds to its caller's values, where its code is not in the project. */
export const UNSEEN_BUILDER = "Builder";

/** A handler of objects: its type's name, its number, and the number of handlers. */
export const NAMED_HANDLER = "Handler";

/** Contents whose length is in an earlier field, and that field's name. */
export const COUNTED = "Counted";
