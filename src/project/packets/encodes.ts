import ts from "typescript";
import type { Context } from "../../analysis/context.js";
import { planFile } from "../../analysis/file.js";
import { outlineOf } from "../../analysis/outline.js";
import type { TypedSite } from "../../analysis/site.js";
import { operationOf } from "../../flow/own-api.js";
import { atom, type Packet } from "../../model/lock/wire-type.js";
import { codecPackets } from "./formats.js";
import { leadingPathsOf, type Inputs } from "./inputs.js";
import { sourcesOf } from "./values/sources.js";
import { valueAt } from "./values/value.js";

// A codec's type is locked where the codec is made. The calls of `encode` and `stringify` add their opcodes and enums.

export interface Encode extends Inputs {
  readonly node: ts.CallExpression;
  readonly packets: readonly Packet[];
}

const ANY_CODEC: Packet = { direction: "write", format: "codec", type: atom("unknown") };

function typedSiteAt(context: Context, node: ts.Node): TypedSite | undefined {
  const { sites } = planFile(context, node.getSourceFile());
  return sites.find((site): site is TypedSite => site.kind === "typed" && site.node === node);
}

/** The `codec<T>()` that a method belongs to, if there is only one that it may belong to. */
function codecOf(context: Context, method: ts.Expression): TypedSite | undefined {
  const values = new Set([valueAt(context, method)]);
  const makers = new Set<ts.Node>();
  for (const value of values) {
    const { node } = value;
    if (ts.isCallExpression(node) && operationOf(context, node) === "codec") makers.add(node);
    else for (const source of sourcesOf(context, value)) values.add(source.value);
    if (makers.size > 1) return undefined;
  }
  const [maker] = makers;
  return maker && typedSiteAt(context, maker);
}

export function encodesIn(context: Context, file: ts.SourceFile): Encode[] {
  return outlineOf(ts, file).nodes.flatMap((node) => {
    const operation = (ts.isCallExpression(node) && operationOf(context, node)) || "";
    if (!ts.isCallExpression(node) || !/^codec\.encode|stringify$/.test(operation)) return [];
    const argument = node.arguments.at(-1);
    if (!argument) return [];
    const codec = operation === "stringify" ? typedSiteAt(context, node) : codecOf(context, node.expression);
    const paths = codec ? leadingPathsOf(codec.shape, codec.target) : [[], ["0"]];
    const packets = codec ? codecPackets(codec.target, codec.shape) : [ANY_CODEC];
    return {
      node,
      packets: packets.filter(({ direction }) => direction === "write"),
      first: [...new Set(paths.map((path) => valueAt(context, argument, path)))],
      all: [valueAt(context, argument)],
    };
  });
}
