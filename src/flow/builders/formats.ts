import ts from "typescript";
import type { Context } from "../../analysis/context.js";
import type { Encoding } from "../taint/flows.js";
import type { Trace } from "../taint/search.js";

// The format of a builder, from what has become of its values at each of its sinks.

/** `unknown` also stands for a builder that sends both bytes and another format. */
export type Format = Encoding | "unknown";

export type FoundSink = Trace["sinks"][number];

export function encodingAt(context: Context, { encoding, previous }: FoundSink): Encoding | undefined {
  if (!previous) return encoding;
  const { node, taint } = previous;
  if (taint.encoding ?? encoding) return taint.encoding ?? encoding;
  // `line += value`, which only its type tells from a sum.
  const isOwnText =
    taint.isConverted &&
    taint.form !== "opaque" &&
    context.checker.getTypeAtLocation(node).flags & ts.TypeFlags.StringLike;
  return isOwnText || taint.form === "delimited" ? "text" : undefined;
}

/** The format, and the nearest sink that shows it. There must be a sink. */
export function formatAmong(
  context: Context,
  sinks: readonly FoundSink[],
): { format: Format; sink: FoundSink } {
  const known = sinks.flatMap((sink) => {
    const format = encodingAt(context, sink);
    return format ? [{ format, sink }] : [];
  });
  const [nearest] = known;
  if (!nearest) {
    const sink = sinks[0]!;
    const isWritten = sink.medium === "bytes" && sink.previous?.taint.form !== "opaque";
    return { format: isWritten ? "bytes" : "unknown", sink };
  }
  const binary = known.find(({ format }) => format === "bytes");
  if (!binary) return nearest;
  // A binary format may hold some values as text. If text is also sent as it is, `pack` would change that protocol.
  const isMixed = known.some(({ format, sink }) => format !== "bytes" && sink.medium === "socket");
  return isMixed ? { format: "unknown", sink: binary.sink } : binary;
}
