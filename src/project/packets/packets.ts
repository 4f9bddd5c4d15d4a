import ts from "typescript";
import { intrinsicOf } from "../../analysis/calls/annotation.js";
import { ownListOf } from "../../analysis/calls/ordinary.js";
import type { Context } from "../../analysis/context.js";
import type { AnnotatedCallSite, PackSite, Site, TypedSite } from "../../analysis/site.js";
import { skipWrappers } from "../../analysis/syntax.js";
import { resolveTarget } from "../../analysis/types/target.js";
import { listenerWireType } from "../../model/formats/json/listener.js";
import type { Route } from "../../model/lock/settled.js";
import type { LockVersion, Packet } from "../../model/lock/wire-type.js";
import type { DeclaredCase, Target, DeclaredList, Item } from "../../model/plan.js";
import {
  destinationsOf,
  forwardedParameterOf,
  forwardedParametersOf,
  usesOf,
  type ValuesSite,
} from "./builders.js";
import { withPlainValues } from "./plain-values.js";
import { codecPackets, listsIn, readPackets, tagsPacket, writtenPacket, type List } from "./formats.js";

// The packets that a file's calls write and read. A call's values are followed through builders to where they end:
//   getPacket(7, hp)  ->  pack(opcode, ...inputs)  ->  [u8, i16]

/** What a builder's rest parameter holds, and for a builder of events, which event it is. */
interface Binding {
  readonly list: List;
  readonly event?: { readonly key: string; readonly parameter: ts.ParameterDeclaration };
}

type Bindings = ReadonlyMap<ts.ParameterDeclaration, Binding>;

export interface FoundPacket extends Route {
  readonly packet: Packet;
  readonly node: ts.Node;
  /** Tells apart the packets that one call has for several events. */
  readonly event?: string;
  /** How the values of a packet that is written get there. */
  readonly writing?: Writing;
}

/** A call of a builder, and the rest parameter that takes its values. */
export interface Handover {
  readonly call: ValuesSite["node"];
  readonly parameter: ts.ParameterDeclaration;
}

export interface Writing {
  /** From the first call on. */
  readonly handovers: readonly Handover[];
  /** The call that writes the values, or hands them to a builder whose code is not here. */
  readonly last: ValuesSite;
  readonly unseen?: ts.Signature;
  /** None for `tagsOf`. */
  readonly target?: Target;
  /** The first of the packet's values. */
  readonly first: List[number] | undefined;
}

/** The same in every program that holds the builder. */
const idOf = (parameter: ts.Node): string => `${parameter.getSourceFile().fileName}:${parameter.pos}`;

function listsOfCase({ values }: DeclaredCase): readonly List[] {
  return values.kind === "refused" ? [] : listsIn(values);
}

/** The cases that a call may be, by the type of the argument that names the event. */
function casesFor(
  { checker }: Context,
  { keyPosition, cases }: DeclaredList,
  call?: ValuesSite["node"],
): readonly DeclaredCase[] {
  const argument = keyPosition === undefined ? undefined : call?.arguments?.[keyPosition];
  const type = argument && checker.getTypeAtLocation(argument);
  const keys = (type?.isUnion() ? type.types : type ? [type] : []).map((each) =>
    each.isStringLiteral() || each.isNumberLiteral() ? JSON.stringify(each.value) : undefined,
  );
  return keys.length === 0 || keys.includes(undefined)
    ? cases
    : cases.filter(({ key }) => keys.includes(key));
}

/** What a builder that declares its types may be given. */
function declaredBindings(
  context: Context,
  parameter: ts.ParameterDeclaration,
  call?: ValuesSite["node"],
): Binding[] | undefined {
  const declared = ownListOf(context, parameter.parent);
  if (!declared) return undefined;
  const { keyPosition } = declared;
  const leading = parameter.parent.parameters.filter(({ name }) => name.getText() !== "this");
  return casesFor(context, declared, call).flatMap((each) => {
    const event = each.key === undefined ? undefined : { key: each.key, parameter: leading[keyPosition!]! };
    return listsOfCase(each).map((list) => ({ list, event }));
  });
}

/** An argument that is the event's name has one value in each event's packet. */
function narrowedToEvent(
  { checker }: Context,
  item: Item,
  node: ts.Node | undefined,
  bindings: Bindings,
): Item {
  const name = node && ts.isExpression(node) ? skipWrappers(ts, node) : undefined;
  const declaration =
    name && ts.isIdentifier(name) ? checker.getSymbolAtLocation(name)?.valueDeclaration : undefined;
  const event =
    declaration && [...bindings.values()].find((each) => each.event?.parameter === declaration)?.event;
  if (event && item.kind === "string")
    return { ...item, literals: [JSON.parse(event.key) as string], templates: [] };
  return event && item.kind === "number" ? { ...item, literals: [event.key], ranges: [] } : item;
}

function listsOf(
  context: Context,
  site: PackSite | AnnotatedCallSite,
  bindings: Bindings,
  version: LockVersion,
): readonly List[] {
  if (site.kind === "annotated-call" && site.declared && site.values.length === 0)
    return casesFor(context, site.declared, site.node).flatMap(listsOfCase);
  return site.values.reduce<readonly List[]>(
    (heads, part, index) => {
      if (part.kind === "forwarded") {
        const list = bindings.get(forwardedParameterOf(context, part.node))?.list ?? ["open"];
        return heads.map((head) => [...head, ...list]);
      }
      if (part.wrapped) return heads.map((head) => [...head, ...listsIn(part)[0]!]);
      const group = site.groups[index];
      const written =
        group && "alternatives" in group && part.alternatives.length === 1 ? group.alternatives[0] : [];
      const tails = part.alternatives.map((elements) =>
        elements.map((each, at) => {
          const { node, origin } = written?.[at] ?? {};
          const isInferred = version > 1 && node && origin && each.item.kind !== "handler";
          const item = isInferred ? withPlainValues(context, each.item, node) : each.item;
          return { ...each, item: narrowedToEvent(context, item, node, bindings) };
        }),
      );
      return heads.flatMap((head) => tails.map((tail) => [...head, ...tail]));
    },
    [[]],
  );
}

type Followed = Pick<FoundPacket, "packet" | "through" | "event" | "writing">;

function follow(
  context: Context,
  site: ValuesSite,
  bindings: Bindings,
  version: LockVersion,
  handovers: readonly Handover[] = [],
): Followed[] {
  const through = [...bindings.keys()].map(idOf);
  const event = [...bindings.values()].find((each) => each.event)?.event?.key;
  if (site.kind === "tags") {
    const list = bindings.get(forwardedParametersOf(context, site)[0]!)?.list ?? ["open"];
    return [{ packet: tagsPacket(list), through, event, writing: { handovers, last: site, first: list[0] } }];
  }
  const lists = listsOf(context, site, bindings, version);
  return destinationsOf(context, site.node).flatMap((destination): Followed[] => {
    if (destination.kind !== "builder") {
      const unseen = destination.kind === "unseen" ? destination.signature : undefined;
      return lists.map((list) => ({
        packet: writtenPacket(
          context,
          destination.resolved,
          list,
          destination.resolved.target.kind === "json" ? undefined : unseen,
        ),
        through,
        event,
        writing: { handovers, last: site, unseen, target: destination.resolved.target, first: list[0] },
      }));
    }
    const { parameter } = destination;
    // A builder that calls itself has its packets from the first round.
    if (bindings.has(parameter)) return [];
    const given = declaredBindings(context, parameter, site.node) ?? lists.map((list) => ({ list }));
    return given.flatMap((binding) =>
      usesOf(context, parameter).flatMap((use) =>
        follow(context, use, new Map(bindings).set(parameter, binding), version, [
          ...handovers,
          { call: site.node, parameter },
        ]),
      ),
    );
  });
}

function writtenBy(context: Context, site: ValuesSite, version: LockVersion): Omit<FoundPacket, "node">[] {
  let starts: Bindings[] = [new Map()];
  const awaits: string[] = [];
  for (const parameter of new Set(forwardedParametersOf(context, site))) {
    const declared = declaredBindings(context, parameter);
    if (!declared) awaits.push(idOf(parameter));
    else
      starts = starts.flatMap((start) => declared.map((binding) => new Map(start).set(parameter, binding)));
  }
  return starts
    .flatMap((start) => follow(context, site, start, version))
    .map((each) => ({ ...each, awaits }));
}

function typedPacketsOf({ operation, target, shape }: TypedSite): Packet[] {
  switch (operation) {
    case "unpack":
    case "unpackFrom":
    case "parse":
    case "parseJson":
      return readPackets(target, shape, operation === "parse");
    case "stringify":
      return readPackets(target, shape, false).map((packet) => ({ ...packet, direction: "write" }));
    case "codec":
      return codecPackets(target, shape);
    case "is":
    case "cast":
      return [];
  }
}

/** The site must have no build errors. */
export function packetsOf(context: Context, site: Site, version: LockVersion): Omit<FoundPacket, "node">[] {
  const direct = (packets: Packet[]): Omit<FoundPacket, "node">[] =>
    packets.map((packet) => ({ packet, through: [], awaits: [] }));
  switch (site.kind) {
    case "pack":
    case "annotated-call":
    case "tags":
      return writtenBy(context, site, version);
    case "typed":
      return direct(typedPacketsOf(site));
    case "listener":
      return direct([{ direction: "read", format: "json", type: listenerWireType(site.parameters) }]);
    case "dispatch": {
      const { node, handler } = site;
      const { target } = intrinsicOf(context, context.checker.getResolvedSignature(node)!, node.expression)!;
      return direct([
        writtenPacket(context, resolveTarget(context, target), [{ item: handler, arity: "one" }]),
      ]);
    }
    case "codec-arguments":
      return direct(
        site.fills.flatMap(({ codec }) =>
          typeof codec === "string" ? [] : codecPackets(codec.target, codec.shape),
        ),
      );
    case "own-codec":
    case "codec-default":
    case "codec-guards":
    case "declaration":
    case "rejected":
      return [];
  }
}
