import type ts from "typescript";
import type { Context } from "../../analysis/context.js";
import { unionMembers, widthOf } from "../../analysis/types/markers.js";
import { primitiveShapeOf } from "../../analysis/types/scalar-shape.js";
import { shapeOf } from "../../analysis/types/shape-of.js";
import type { ResolvedTarget } from "../../analysis/types/target.js";
import { describe } from "../../model/describe.js";
import { formatOf } from "../../model/formats/formats.js";
import {
  applied,
  atom,
  CALLERS_VALUES,
  NAMED_HANDLER,
  quoted,
  UNSEEN_BUILDER,
  type Member,
  type Packet,
  type WireType,
} from "../../model/lock/wire-type.js";
import { targetId, type Format, type HandlerChoice, type Item, type StaticValues } from "../../model/plan.js";
import type { Element, Shape } from "../../model/shape.js";
import { tagOf } from "../../model/shape-queries.js";

/** Values whose list has wrappers of its own, which then decide the bytes. */
export interface WrappedValues {
  readonly wrapped: Shape;
  readonly alternatives: StaticValues["alternatives"];
}

/** The values of one packet. "open" stands for those of a caller that is not known. */
export type List = readonly (Element<Item> | WrappedValues | "open")[];

export function listsIn({ alternatives, wrapped }: StaticValues): readonly List[] {
  return wrapped ? [[{ wrapped, alternatives }]] : alternatives;
}

interface Spelling {
  readonly element: (element: Element<Item>) => Member;
  /** By default, the wrappers do not show. */
  readonly wrapped?: (shape: Shape) => WireType;
}

function listOf(list: List, target: string, spelling: Spelling, leading: readonly Member[] = []): WireType {
  const members = list.map((each): Member => {
    if (each === "open") return { arity: "rest", type: applied(CALLERS_VALUES, quoted(target)) };
    if (!("wrapped" in each)) return spelling.element(each);
    const options = each.alternatives.map((elements) => listOf(elements, target, spelling));
    const plain: WireType = options.length === 1 ? options[0]! : { kind: "choice", options };
    return { arity: "one", type: spelling.wrapped?.(each.wrapped) ?? plain };
  });
  const [first] = list;
  const isWhole = members.length + leading.length === 1 && typeof first === "object" && "wrapped" in first;
  return isWhole ? members[0]!.type : { kind: "list", members: [...leading, ...members] };
}

function handlerType(context: Context, handlers: readonly ts.Type[], index: number): WireType {
  const taken = handlers[index]!;
  // An alias of a primitive type may be renamed, and its handler moved, at once.
  if (unionMembers(taken).every((member) => primitiveShapeOf(context, member)))
    return applied(NAMED_HANDLER, quoted(describe(shapeOf(context, taken))));
  return applied(
    NAMED_HANDLER,
    quoted(context.checker.typeToString(taken)),
    atom(index + 1),
    atom(handlers.length),
  );
}

/** All that shows of a builder in another package are its leading parameters. Those with a width are likely packed. */
function unseenBuilder(context: Context, { parameters }: ts.Signature): Member {
  const widths = parameters
    .slice(0, -1)
    .flatMap((each) => widthOf(context, context.checker.getTypeOfSymbol(each)) ?? []);
  return { arity: "rest", type: applied(UNSEEN_BUILDER, ...widths.map((width) => atom(width))) };
}

export function writtenPacket(
  context: Context,
  { target, handlers }: ResolvedTarget,
  list: List,
  unseen?: ts.Signature,
): Packet {
  const typeWith = (spelling: Spelling): WireType =>
    listOf(list, targetId(target), spelling, unseen && [unseenBuilder(context, unseen)]);
  if (target.kind === "overload") {
    const element = ({ item, arity }: Element<Item>): Member => ({
      arity,
      type: handlerType(context, handlers, (item as HandlerChoice).index),
    });
    return { direction: "write", format: "handlers", type: typeWith({ element }) };
  }
  const notation = formatOf(target).lockNotation();
  const values = typeWith({
    element: (each) => notation.element(each as Element),
    wrapped: notation.wrapped,
  });
  return { direction: "write", format: notation.format, type: notation.packet(values) };
}

export function tagsPacket(list: List): Packet {
  const element = ({ item, arity }: Element<Item>): Member => ({
    arity,
    type: atom(item.kind === "handler" ? item.tag : tagOf(item)),
  });
  return { direction: "write", format: "tags", type: listOf(list, "tags", { element }) };
}

function packetsRead(target: Format, shape: Shape, isCodec: boolean): Packet[] {
  const notation = formatOf(target).lockNotation();
  return notation.read(shape, isCodec).map((type) => ({ direction: "read", format: notation.format, type }));
}

/** One packet for each list of values that the shape may be. */
export function readPackets(target: Format, shape: Shape, isText: boolean): Packet[] {
  return packetsRead(target, shape, false).map((packet) => (isText ? { ...packet, format: "text" } : packet));
}

/** A codec both writes and reads. */
export function codecPackets(target: Format, shape: Shape): Packet[] {
  return packetsRead(target, shape, true).flatMap((packet) => [packet, { ...packet, direction: "write" }]);
}
