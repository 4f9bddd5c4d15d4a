import ts from "typescript";
import type { Context } from "../../analysis/context.js";
import { walk } from "../../analysis/syntax.js";
import { unionMembers } from "../../analysis/types/markers.js";
import { DECODERS, findApi } from "../../flow/known-apis.js";
import { originOf } from "../../flow/symbols/origin.js";
import { isAccess, memberNameOf } from "../../flow/symbols/references.js";
import { isBinary } from "../../flow/symbols/types.js";
import { isCheckedJsonParse, isJsonParse } from "../../flow/wire/decoders.js";
import { parameterNamedBy, subscriptionOf } from "../../flow/wire/received.js";
import type { Source } from "../../flow/wire/sources.js";
import { eventOf, feedersOf } from "../../flow/wire/transport-hints.js";
import { excerptOf, placeOf } from "../definition/describe.js";
import type { Encoding } from "../suggestions/claim.js";
import { obstacleToJsonParse } from "../suggestions/json-parse.js";
import type { BoundaryQuery } from "./boundary.js";

// What a report says of where the data comes from, and of how to check it.

/** For a type that is known, and for one that holds a type parameter. */
const READING_ADVICE: Record<Encoding | "messagePack", { known: string; generic: string }> = {
  json: {
    known: "Read the text with `json.parse<T>(text)`, with a `T` that describes the whole message.",
    generic:
      "A type parameter is only known to the caller, so add a codec parameter, as in `(text: string, message = json.codec<T>())`, and call `message.parse(text)`.",
  },
  messagePack: {
    known: "Check it with `unpack<T>(bytes)`, `codec<T>().decode(bytes)` or `cast<T>(value)`.",
    generic:
      "A type parameter is only known to the caller, so add a codec parameter, as in `(bytes: Uint8Array, message = codec<T>())`, and call `message.decode(bytes)`.",
  },
  // `unpack` reads only MessagePack, so any other decoder has to stay.
  binary: {
    known: "Keep the decoder, and check its result with `cast<T>(value)`.",
    generic:
      "A type parameter is only known to the caller, so add a codec parameter, as in `(bytes: Uint8Array, message = codec<T>())`, and check the decoder's result with `message.cast(value)`.",
  },
  unknown: {
    known:
      "Check it with `cast<T>(value)`. For a listener's argument, declare its type and wrap the listener in `checked`.",
    generic:
      "A type parameter is only known to the caller, so add a codec parameter, as in `(name: string, message = codec<T>())`, and call `message.cast(value)`.",
  },
};

export function encodingOf(context: Context, decoder: ts.Expression): Encoding {
  const { parent: call } = decoder;
  if (isJsonParse(context, decoder) || isCheckedJsonParse(context, call)) return "json";
  const input = ts.isCallExpression(call) ? call.arguments[0] : undefined;
  const takesBytes =
    input && unionMembers(context.checker.getTypeAtLocation(input)).some((type) => isBinary(context, type));
  return takesBytes || findApi(DECODERS, originOf(context, decoder)) ? "binary" : "unknown";
}

function readsMessagePack(context: Context, decoder: ts.Expression): boolean {
  return originOf(context, decoder).owners.some(({ module }) =>
    /msgpack|messagepack|notepack|what-the-pack|^typed-variadics$/.test(module),
  );
}

export function adviceFor(
  context: Context,
  encoding: Encoding,
  decoder: ts.Expression,
  target: ts.Type | undefined,
  written: ts.TypeNode | undefined,
): string {
  const { checker } = context;
  let isGeneric = !!target?.isTypeParameter();
  if (written) {
    walk(written, (node) => {
      isGeneric ||= ts.isTypeReferenceNode(node) && checker.getTypeFromTypeNode(node).isTypeParameter();
      return !isGeneric;
    });
  }
  const format = encoding === "binary" && readsMessagePack(context, decoder) ? "messagePack" : encoding;
  const advice = READING_ADVICE[format][isGeneric ? "generic" : "known"];
  const obstacle = encoding === "json" && target && obstacleToJsonParse(context, target, decoder);
  return obstacle ? `${advice} The type has to change first: ${obstacle}` : advice;
}

/** The `socket` of `socket.on(...).on`. */
function emitterOf({ expression: receiver }: ts.AccessExpression): ts.Expression {
  const earlier = ts.isCallExpression(receiver) && receiver.expression;
  return earlier && isAccess(earlier) && /^on(ce)?$/.test(memberNameOf(earlier) ?? "")
    ? emitterOf(earlier)
    : receiver;
}

/** "the `message` listener of `socket`" */
function describeListener(method: ts.Expression): string {
  return `the \`${eventOf(method)}\` listener${isAccess(method) ? ` of \`${excerptOf(emitterOf(method))}\`` : ""}`;
}

/** The method that subscribes the listener whose parameter `node` names. */
function subscriberOf(context: Context, node: ts.Expression): ts.Expression | undefined {
  const parameter = parameterNamedBy(context, node);
  const feeders = parameter ? feedersOf(context, parameter.parent) : [];
  return subscriptionOf(context, node)?.method ?? feeders.find((method) => /message/i.test(eventOf(method)));
}

/** A sentence that says where the data comes from. */
export function describeSource({ context, file, cwd }: BoundaryQuery, source: Source): string {
  if (source.kind === "local") return "";
  const { node } = source;
  const method =
    source.kind === "received" ? subscriberOf(context, isAccess(node) ? node.expression : node) : undefined;
  const place = placeOf(method ?? node, file, cwd);
  const name = method ? describeListener(method) : `\`${excerptOf(node)}\``;
  if (source.kind === "unknown")
    return `The data comes from ${name} (${place}), which is not known to be local.`;
  return `The data comes from ${source.kind === "bytes" ? "the bytes in " : ""}${name} (${place}).`;
}
