import type ts from "typescript";
import type { Context } from "../../analysis/context.js";
import { unionMembers, widthOf } from "../../analysis/types/markers.js";
import { primitiveShapeOf } from "../../analysis/types/scalar-shape.js";
import { shapeOf } from "../../analysis/types/shape-of.js";
import type { ResolvedTarget } from "../../analysis/types/target.js";
import { describe } from "../../model/describe.js";
import { LayoutTypes, MessagePackTypes, type WireTypes } from "../../model/lock/from-shape.js";
import {
  applied,
  atom,
  CALLERS_VALUES,
  NAMED_HANDLER,
  UNSEEN_BUILDER,
  type Member,
  type Packet,
  type WireType,
} from "../../model/lock/wire-type.js";
import { targetId, type Format, type Item } from "../../model/plan.js";
import type { Element, Shape } from "../../model/shape.js";
import { listElementsOf, membersOf, tagOf } from "../../model/shape-queries.js";

/** The values of one packet. "open" stands for those of a caller that is not known. */
export type List = readonly (Element<Item> | "open")[];

const typesOf = (format: Format): WireTypes =>
  format.kind === "raw" ? new LayoutTypes(format) : new MessagePackTypes();

const text = (value: string): WireType => atom(JSON.stringify(value));

function listOf(list: List, target: string, memberOf: (element: Element<Item>) => Member): Member[] {
  return list.map((each) =>
    each === "open" ? { arity: "rest", type: applied(CALLERS_VALUES, text(target)) } : memberOf(each),
  );
}

function handlerType(context: Context, handlers: readonly ts.Type[], index: number): WireType {
  const taken = handlers[index]!;
  // An alias of a primitive type may be renamed, and its handler moved, at once.
  if (unionMembers(taken).every((member) => primitiveShapeOf(context, member)))
    return applied(NAMED_HANDLER, text(describe(shapeOf(context, taken))));
  return applied(
    NAMED_HANDLER,
    text(context.checker.typeToString(taken)),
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
  const leading = unseen ? [unseenBuilder(context, unseen)] : [];
  if (target.kind === "overload") {
    const members = listOf(list, target.kind, ({ item, arity }) => ({
      arity,
      type: handlerType(context, handlers, (item as Extract<Item, { kind: "handler" }>).index),
    }));
    return {
      direction: "write",
      format: "handlers",
      type: { kind: "list", members: [...leading, ...members] },
    };
  }
  const types = typesOf(target);
  const members = listOf(list, targetId(target), (element) => types.memberOf(element as Element));
  const type = types.packetOf({ kind: "list", members: [...leading, ...members] });
  return { direction: "write", format: target.kind === "raw" ? "layout" : "msgpack", type };
}

export function tagsPacket(list: List): Packet {
  const members = listOf(list, "tags", ({ item, arity }) => ({
    arity,
    type: atom(item.kind === "handler" ? item.tag : tagOf(item)),
  }));
  return { direction: "write", format: "tags", type: { kind: "list", members } };
}

/** One packet for each list of values that the shape may be. */
export function readPackets(target: Format, shape: Shape, isText: boolean): Packet[] {
  const types = typesOf(target);
  const format = isText ? "text" : target.kind === "raw" ? "layout" : "msgpack";
  return membersOf(shape).map((member) => {
    const members = listElementsOf(member)!.map((element) => types.memberOf(element));
    return { direction: "read", format, type: types.packetOf({ kind: "list", members }) };
  });
}
