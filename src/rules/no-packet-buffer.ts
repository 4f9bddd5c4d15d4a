import ts from "typescript";
import type { Context } from "../analysis/context.js";
import { skipWrappers } from "../analysis/syntax.js";
import { indexOf } from "../flow/symbols/file-index.js";
import { isAccess } from "../flow/symbols/references.js";
import { excerptOf } from "./definition/describe.js";
import { maySeeMarkers } from "./definition/marker-reach.js";
import { defineRule } from "./definition/rule.js";
import { isBounded, reads } from "./packets/bounds.js";
import { handOversIn, type HandOver } from "./packets/hand-overs.js";
import { isPacket, packetsIn, slabsIn } from "./packets/packets.js";
import { copyOf } from "./suggestions/copy.js";
import { insert, type Edit } from "./suggestions/imports.js";

/** A finding, and the edit that copies its packet. */
interface Exposure {
  readonly node: ts.Node;
  readonly messageId: HandOver["effect"] | "copyOnce" | "sharedBuffer";
  readonly data?: { readonly callee: string };
  readonly copy?: Edit | Edit[];
}

/** A hand-over, and the `buffer`s that it takes. */
interface Leak extends Pick<Exposure, "messageId" | "data"> {
  readonly value: ts.Expression;
  readonly slabs: readonly ts.Node[];
}

type BufferRead = ts.AccessExpression | ts.BindingElement;

function leaksIn(context: Context, file: ts.SourceFile): Leak[] {
  return handOversIn(context, file).map(({ callee, value, options, effect }) => {
    const transferred = options.flatMap((each) => slabsIn(context, each));
    // Separate copies would transfer one buffer and send another.
    const messageId = transferred.length > 0 ? "copyOnce" : effect;
    const slabs = [...slabsIn(context, value), ...transferred];
    return { value, slabs, messageId, data: { callee: excerptOf(callee) } };
  });
}

function exposuresOfPackets(context: Context, { value, messageId, data }: Leak): Exposure[] {
  return packetsIn(context, value).map((node) => {
    return { node, messageId, data, copy: messageId === "copyOnce" ? undefined : copyOf(context, node) };
  });
}

/** `object.buffer` and `const { buffer } = object` */
function buffersIn(file: ts.SourceFile): BufferRead[] {
  return (indexOf(file).names.get("buffer") ?? []).flatMap((name): BufferRead[] => {
    const { parent } = name;
    if (ts.isPropertyAccessExpression(parent)) return parent.name === name ? [parent] : [];
    if (ts.isElementAccessExpression(parent)) return ts.isIdentifier(name) ? [] : [parent];
    const isKey =
      ts.isBindingElement(parent) && !parent.dotDotDotToken && (parent.propertyName ?? parent.name) === name;
    return isKey && ts.isObjectBindingPattern(parent.parent) && ts.isVariableDeclaration(parent.parent.parent)
      ? [parent]
      : [];
  });
}

function exposureOfBuffer(context: Context, node: BufferRead, leaks: readonly Leak[]): Exposure | undefined {
  const packet = isAccess(node) ? node.expression : node.parent.parent.initializer;
  const name = packet ? skipWrappers(ts, packet).getText() : "";
  const isUnbounded = !!packet && isPacket(context, packet) && !isBounded(context, node, name);
  // No offset or length keeps the platform from taking the whole slab.
  const takers = leaks.filter(({ slabs }) => slabs.includes(node));
  const leak =
    takers.find(({ messageId }) => messageId === "copyOnce") ?? (isUnbounded ? undefined : takers[0]);
  if (leak) return { node, messageId: leak.messageId, data: leak.data };
  if (!isUnbounded) return undefined;
  // A copy starts at 0, so `new DataView(packet.buffer, packet.byteOffset)` must not get one.
  const canCopy =
    isAccess(node) && !reads(context, ts.findAncestor(node, ts.isStatement) ?? node, name, ["byteOffset"]);
  const copy = canCopy ? insert(packet.end, node.questionDotToken ? "?.slice()" : ".slice()") : undefined;
  return { node, messageId: "sharedBuffer", copy };
}

export default defineRule({
  description: "Disallow exposing the slab that a `Packet` shares with other packets",
  hasSuggestions: true,
  messages: {
    sharedBuffer:
      "The `buffer` of a packet holds other packets too. Use the packet itself, pass its `byteOffset` and `byteLength` along, or copy it with `slice()`.",
    cloned:
      "`{{callee}}` clones a packet with its whole slab, so the receiver can read other packets. Copy the packet with `slice()` first.",
    transferred:
      "`{{callee}}` takes the packet's whole slab away, which empties other packets. Copy the packet with `slice()` first.",
    copyOnce:
      "`{{callee}}` transfers the packet's whole slab, which empties other packets. Copy the packet once, as in `const copy = packet.slice()`, and use that copy both in the message and in the transfer list.",
    copy: "Copy the packet with `slice()` first.",
  },
  check({ context, file }) {
    if (!maySeeMarkers(context, file)) return [];
    const leaks = leaksIn(context, file);
    const exposures = [
      ...leaks.flatMap((leak) => exposuresOfPackets(context, leak)),
      ...buffersIn(file).flatMap((buffer) => exposureOfBuffer(context, buffer, leaks) ?? []),
    ];
    return exposures.map(({ copy, ...finding }) => ({
      ...finding,
      fixes: copy && [{ messageId: "copy", edits: [copy].flat(), keepsWireFormat: true }],
    }));
  },
});
