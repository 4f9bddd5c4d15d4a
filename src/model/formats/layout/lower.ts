import { PREFIXES } from "../../../runtime/layouts/prefixes.js";
import { targetId, type LayoutTarget } from "../../plan.js";
import type { Element, Layer, ObjectShape, PrefixLayer, Shape, TupleShape } from "../../shape.js";
import { layerOf, membersOf, unionOf, withLayers, isTuples, withoutUndefined } from "../../shape-queries.js";
import { summarize } from "../../summarize.js";
import { at, FormatFault } from "../fault.js";
import { booleanWire, lengthOf, numberWire, textWire } from "./scalars.js";
import { withTags } from "./tags.js";
import { OUTER_PREFIX, stepTo, type Member, type StructWire, type Wire } from "./wire.js";

// Turns a shape into its wire. An untagged format says nothing about itself, so whatever would be a guess is a fault.

/** A packet's values go by their labels. Only they, and a wrapped tuple, may end in a rest element. */
type Role = "value" | "wrapped" | "packet";

const INSTEAD = {
  date: "Pack a number of the width and unit that the protocol uses, such as f64(date.getTime()), or use Custom",
  map: "Pack an array of its entries",
  set: "Pack an array of its members",
  null: "Leave it out, or pack the value that the protocol uses for none",
  undefined: "Leave it out, or pack the value that the protocol uses for none",
} as const;

const OPTIONAL_FIX =
  "Make it required, or use a Tagged union with one member that has it and one that does not";
const OPTIONAL_ARGUMENT_FIX =
  "Narrow it, or spread it only when it is there, as in ...(id === undefined ? [] : [id])";
const NULL_FIX = 'For the length -1, put null inside: Prefixed<string | null, "i32">';

function isAbsent({ kind }: Shape): boolean {
  return kind === "null" || kind === "undefined";
}

/** A `Prefixed` that is innermost, and has no null to mark, is only a length. */
function outermostOf({ layers = [] }: Shape): Layer | undefined {
  const wrappers = layers.filter(({ kind }) =>
    ["framed", "prefixed", "padded", "checksummed", "custom"].includes(kind),
  );
  const last = wrappers.at(-1);
  return last?.kind === "prefixed" && !last.nullable && wrappers.length === 1 ? undefined : last;
}

/** A custom function stands for all that is inside it. */
function visibleOf(shape: Shape): Shape {
  const custom = shape.layers?.findLastIndex(({ kind }) => kind === "custom") ?? -1;
  const visible = custom > 0 ? withLayers(shape, shape.layers!.slice(custom)) : shape;
  const unclear = layerOf(visible, "unclear");
  if (unclear) throw new FormatFault(unclear.problem, unclear.fix);
  return withTags(visible);
}

function without(shape: Shape, layer: Layer): Shape {
  const layers = shape.layers!.filter((each) => each !== layer);
  if (layer.kind !== "prefixed") return withLayers(shape, layers);
  if (layers.some(({ kind }) => kind === "counted") || !("extent" in shape) || shape.extent !== layer.prefix)
    throw new FormatFault("has no single prefix or size", "Use one Prefixed, or put Framed around the other");
  return withLayers({ ...shape, extent: undefined }, [{ kind: "counted", field: OUTER_PREFIX }, ...layers]);
}

function checkNull({ prefix, add }: PrefixLayer): void {
  if (add - 1 >= PREFIXES[prefix][1] && add - 1 <= PREFIXES[prefix][2]) return;
  throw new FormatFault(
    `can be null, and its ${prefix} prefix cannot hold the length -1`,
    'Use "i16", "i32" or "zigzag", or add 1 to the length, as in Prefixed<string | null, "varint", 1>',
  );
}

const finishedWires = new Map<string, WeakMap<Shape, Wire>>();

const finishedByLayout = new WeakMap<LayoutTarget, WeakMap<Shape, Wire>>();

/** Equal layouts share their wires. */
function finishedFor(layout: LayoutTarget): WeakMap<Shape, Wire> {
  let finished = finishedByLayout.get(layout);
  if (!finished) {
    const id = JSON.stringify([targetId(layout), layout.custom, layout.checksums]);
    finishedWires.set(id, (finished = finishedWires.get(id) ?? new WeakMap<Shape, Wire>()));
    finishedByLayout.set(layout, finished);
  }
  return finished;
}

/** Nothing is shared until all has succeeded: a fault would leave cycles half built. */
class Lowering {
  private readonly started = new Map<Shape, Wire>();
  private readonly finished: WeakMap<Shape, Wire>;

  constructor(private readonly layout: LayoutTarget) {
    this.finished = finishedFor(layout);
  }

  finish<Lowered extends Wire>(wire: Lowered): Lowered {
    for (const [shape, each] of this.started) this.finished.set(shape, each);
    return wire;
  }

  value(shape: Shape): Wire {
    const known = this.finished.get(shape) ?? this.started.get(shape);
    if (known) return known;
    // It exists before its parts do, so that they can refer back to it.
    const wire = {} as Wire;
    this.started.set(shape, wire);
    const isWrapped = membersOf(shape).some(({ layers }) => layers);
    return Object.assign(wire, this.union(shape, isWrapped ? "wrapped" : "value"));
  }

  union(declared: Shape, role: Role): Wire {
    const members = membersOf(declared).map(visibleOf);
    const shape = unionOf(members);
    const [present, absent] = [members.filter((each) => !isAbsent(each)), members.filter(isAbsent)];
    if (members.length === 0)
      throw new FormatFault("has type never", "Give it a type, such as u8[] for an empty array");
    const outermost = present.map(outermostOf);
    const [layer] = outermost;
    if (layer && outermost.every((each) => JSON.stringify(each) === JSON.stringify(layer))) {
      const inside =
        layer.kind === "custom" ? [] : present.map((member, index) => without(member, outermost[index]!));
      return this.wrapper(shape, layer, inside, absent, role);
    }
    if (members.length === 1) return this.core(shape, role);
    if (absent.length > 0) throw this.absence(absent);
    return {
      kind: "choice",
      shape,
      members: members.map((each) => this.union(each, role)),
      isPacket: role === "packet",
    };
  }

  private absence(absent: readonly Shape[]): FormatFault {
    const problem = "is optional, and a layout has no mark for absence";
    const more = absent.some(({ kind }) => kind === "undefined") ? "" : `. ${NULL_FIX}`;
    const fault = new FormatFault(problem, OPTIONAL_FIX + more);
    fault.asArgument = `${problem}. ${OPTIONAL_ARGUMENT_FIX}${more}.`;
    return fault;
  }

  private wrapper(shape: Shape, layer: Layer, inside: Shape[], absent: Shape[], role: Role): Wire {
    if (layer.kind === "custom") {
      const unknown = absent.filter(({ kind }) => !(kind === "null" ? layer.nullable : layer.optional));
      if (unknown.length > 0) throw this.absence(unknown);
      return { kind: "custom", shape, name: this.named("custom", layer.name) };
    }
    // The innermost wrapper that allows null is the one that writes it.
    const allowsNull = (each: Layer): boolean => "nullable" in each && each.nullable;
    const nullable =
      allowsNull(layer) &&
      absent.some(({ kind }) => kind === "null") &&
      !inside.some(({ layers }) => layers?.some(allowsNull));
    const left = absent.filter(({ kind }) => !nullable || kind !== "null");
    const inner = this.union(unionOf([...inside, ...left]), role === "packet" ? role : "wrapped");
    const wrapper = { shape, inner, isPacket: role === "packet" };
    if (layer.kind === "padded") return { kind: "padded", ...wrapper, multiple: layer.multiple };
    if (layer.kind === "checksummed")
      return { kind: "checksummed", ...wrapper, name: this.named("checksums", layer.name), size: layer.size };
    const { kind, prefix, add } = layer as PrefixLayer;
    if (nullable) checkNull(layer as PrefixLayer);
    if (kind === "prefixed" && inside.some((each) => layerOf(each, "custom")))
      throw new FormatFault("is Prefixed, and has no length but that of its custom bytes", "Use Framed");
    return { kind, ...wrapper, prefix, add, nullable };
  }

  private named(option: "custom" | "checksums", name: string): string {
    const names = this.layout[option] ?? [];
    if (names.includes(name)) return name;
    const entry = option === "custom" ? "{ write, read }" : "(bytes) => Uint8Array";
    throw new FormatFault(
      `names ${JSON.stringify(name)}, which the layout's "${option}" option does not define`,
      `Add ${option}: { ${JSON.stringify(name)}: ${entry} } to the layout${names.length > 0 ? `, or use ${names.join(" or ")}` : ""}`,
      "unknown-function",
    );
  }

  private core(shape: Shape, role: Role): Wire {
    const { layout } = this;
    switch (shape.kind) {
      case "number":
      case "bigint":
        return numberWire(shape, layout);
      case "boolean":
        return booleanWire(shape);
      case "string":
        return textWire(shape, layout);
      case "bytes":
        return { kind: "bytes", shape, length: lengthOf(shape, layout) };
      case "array": {
        const length = lengthOf(shape, layout);
        return { kind: "array", shape, length, element: at("element", () => this.value(shape.element)) };
      }
      case "tuple":
        return this.tuple(shape, role, "to the end");
      case "object":
        return this.object(shape);
      default:
        throw new FormatFault(
          `has type ${summarize(shape)}, which has no layout of its own`,
          INSTEAD[shape.kind as keyof typeof INSTEAD],
        );
    }
  }

  tuple(shape: TupleShape, role: Role, repeats: Member["repeats"]): StructWire {
    const isPacket = role === "packet";
    const memberOf = ({ item, arity, label }: Element, key: number): Member => {
      const member = { key, name: label, step: isPacket ? (label ?? key) : key };
      if (arity === "rest" && role === "value")
        throw new FormatFault("is a tuple of varying length", "Make the repeated part an array of its own");
      return at(stepTo(member), () => {
        if (arity === "rest" && repeats === "to the end" && key < shape.elements.length - 1)
          throw new FormatFault(
            "repeats with no count, but other values follow it",
            "Put it last, or make it an array",
          );
        return { ...member, wire: this.value(item), repeats: arity === "rest" ? repeats : undefined };
      });
    };
    return { kind: "struct", shape, members: shape.elements.map(memberOf), isPacket };
  }

  private object(shape: ObjectShape): Wire {
    if (shape.index && shape.fields.length + membersOf(shape.index.value).length > 0)
      throw new FormatFault("has an index signature", INSTEAD.map);
    if (!shape.ordered) {
      throw new FormatFault(
        "is an object whose order has no single declaration",
        "Declare its members in one interface or type alias, which may extend one other, or use a tuple",
      );
    }
    // A layout cannot write a key only when it is there. One that the type itself declares has always been written.
    const fields = shape.fields.filter(({ brand }) => brand !== "beside");
    const members = fields.map(({ key, shape: value, brand }): Member => ({
      key,
      name: key,
      step: key,
      wire: at({ field: key }, () => this.value(brand ? withoutUndefined(value) : value)),
    }));
    return { kind: "struct", shape, members, isPacket: false };
  }
}

/** The wire of one value. Each of these three throws a FormatFault, and leaves what needs sizes to `checkWire`. */
export function wireOf(shape: Shape, layout: LayoutTarget): Wire {
  const lowering = new Lowering(layout);
  return lowering.finish(lowering.value(shape));
}

/** The wire of a whole packet's values: tuples, wrapped or not, or an array for any number of them. */
export function packetWireOf(shape: Shape, layout: LayoutTarget): Wire {
  const lists = membersOf(shape).map((member): Shape => {
    if (member.kind !== "array") return member;
    if (member.extent === undefined && !member.layers)
      return { kind: "tuple", elements: [{ item: member.element, arity: "rest" }] };
    throw new FormatFault(
      "is the list of a packet's values, which has no prefix",
      "Put the array in a tuple: [Prefixed<...>]",
    );
  });
  const lowering = new Lowering(layout);
  return lowering.finish(lowering.union(unionOf(lists), "packet"));
}

/** The wire of a codec's packet. */
export function codecWireOf(shape: Shape, layout: LayoutTarget): Wire {
  return isTuples(shape) ? packetWireOf(shape, layout) : wireOf(shape, layout);
}

/** The wire of a call's values, which are only written: a spread among them repeats as often as it is given. */
export function listWireOf(elements: readonly Element[], layout: LayoutTarget): StructWire {
  const lowering = new Lowering(layout);
  return lowering.finish(lowering.tuple({ kind: "tuple", elements }, "packet", "as given"));
}
