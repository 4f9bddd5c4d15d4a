import ts from "typescript";
import { listenerSignaturesOf } from "../../analysis/calls/listener.js";
import { perProgram, type Context } from "../../analysis/context.js";
import { planFile } from "../../analysis/file.js";
import { typeArgumentsOf } from "../../analysis/types/builtins.js";
import { isMarker, unionMembers } from "../../analysis/types/markers.js";
import { signatureOf } from "../../flow/own-api.js";
import { isCall } from "../../flow/symbols/functions.js";
import { isOwnSource, oncePerProgram } from "../../flow/symbols/program.js";
import { calleeNameOf, declarationsOf, declaredNameOf, isAccess } from "../../flow/symbols/references.js";
import { constantAt, enumsWithin, isEnumTable, tableOf, tablesDeclaredFor, type Numbering } from "./enums.js";
import { fieldsOf, typeAt, typesWithin } from "./packed-types.js";
import { sourcesOf } from "./values/sources.js";
import { ANY, cutPath, DEEPER_FIELD, KEY, valueAt, type Path, type Value } from "./values/value.js";

// Which enums a value may come from, and whether it may come out of a packet.

/** `unpack`, `parse` or a codec's `decode`, also once it has its type argument. */
function isReader({ checker }: Context, signature: ts.Signature | undefined): boolean {
  const declaration = signature?.declaration;
  const owner = declaration?.parent;
  if (!owner || !ts.isInterfaceDeclaration(owner)) return false;
  const isReading = /^(Unpack|(Json)?Parse\.|Codec\.decode|TextCodec\.parse)/.test(
    `${owner.name.text}.${declaredNameOf(declaration)}`,
  );
  return isReading && checker.getTypeAtLocation(owner).getProperties().some(isMarker);
}

const checkedListenersOf = oncePerProgram((context): Set<ts.Node | undefined> => {
  const files = context.program.getSourceFiles().filter((file) => isOwnSource(context, file));
  const sites = files
    .flatMap((file) => planFile(context, file).sites)
    .filter((site) => site.kind === "listener");
  const signatures = sites.flatMap((site) => listenerSignaturesOf(context, site));
  return new Set(signatures.map(({ declaration }) => declaration));
});

/** `codec.decode(bytes)`, `chunks.map(codec.decode)`, or a parameter of a listener that is given to `checked`. */
const isRead = perProgram((context, node: ts.Node): boolean => {
  if (ts.isParameter(node)) return checkedListenersOf(context).has(node.parent);
  if (!ts.isCallExpression(node)) return false;
  const callback = /^(map|then)$/.test(calleeNameOf(node.expression)) ? node.arguments[0] : undefined;
  const signature = callback
    ? context.checker.getTypeAtLocation(callback).getCallSignatures()[0]
    : signatureOf(context, node);
  return isReader(context, signature);
});

function partsAtKey(context: Context, whole: ts.Type, key: string): ts.Type[] {
  const { checker } = context;
  return unionMembers(checker.getAwaitedType(whole) ?? whole).flatMap((type): readonly ts.Type[] => {
    if (!(type.flags & (ts.TypeFlags.Object | ts.TypeFlags.Intersection))) return [];
    const name = type.getSymbol()?.name ?? "";
    const collection = /^(Readonly)?(Map|Set)$/.test(name) ? typeArgumentsOf(context, type) : [];
    if (key === KEY) return name.endsWith("Map") ? collection.slice(0, 1) : keyTypesOf(type);
    const property = key === ANY ? undefined : type.getProperty(key);
    if (property) return [checker.getTypeOfSymbol(property)];
    const fields = key === ANY ? fieldsOf(context, type).map((each) => checker.getTypeOfSymbol(each)) : [];
    return [
      ...fields,
      ...collection.slice(-1),
      ...checker.getIndexInfosOfType(type).map((each) => each.type),
    ];
  });
}

const enumsByPath = perProgram<ts.Type, Map<string, Numbering[]>>(() => new Map());

/** The enums that the part of a type at `path` shows. */
function enumsShownAt(context: Context, type: ts.Type, path: Path): Numbering[] {
  const [key, ...rest] = path;
  if (key === undefined) return enumsWithin(context, type);
  if (key === DEEPER_FIELD) return [];
  const [known, id] = [enumsByPath(context, type), path.join("\0")];
  if (!known.has(id))
    known.set(id, [
      ...new Set(partsAtKey(context, type, key).flatMap((part) => enumsShownAt(context, part, rest))),
    ]);
  return known.get(id)!;
}

/** Of `Record<Op, Handler>` and `Partial<Record<Op, Handler>>`. */
function keyTypesOf({ aliasSymbol, aliasTypeArguments: [first] = [] }: ts.Type): ts.Type[] {
  if (!first) return [];
  return aliasSymbol?.name === "Record" ? [first] : keyTypesOf(first);
}

const showsType = (node: ts.Node): boolean => ts.isIdentifier(node) || isAccess(node) || isCall(node);

function ownEnumsOf(context: Context, { node, path }: Value): Numbering[] {
  const member = constantAt(context, node);
  const table = member && tableOf(context, member);
  if (table && isEnumTable(context, table)) return [member];
  if (!showsType(node)) return path.length === 0 ? tablesDeclaredFor(context, node) : [];
  const named = path[0] === KEY ? declarationsOf(context, node).filter(ts.isEnumDeclaration) : [];
  return [...named, ...enumsShownAt(context, typeAt(context, node), path)];
}

/** What a value may come from. */
export interface Origins {
  packet: boolean;
  enum: boolean;
}

interface Vertex extends Origins {
  /** Absent until it is explored. */
  enums?: readonly Numbering[];
  readonly sources: Vertex[];
  readonly dependents: Vertex[];
}

const vertexOf = perProgram<Value, Vertex>(() => ({
  packet: false,
  enum: false,
  sources: [],
  dependents: [],
}));

/** Calls times paths can be millions in a large program. A node that has had this many gets coarser ones. */
const MOST_VALUES_OF_NODE = 8;

const valuesMetAt = perProgram<ts.Node, Set<Value>>(() => new Set());

function mayHaveKey(context: Context, node: ts.Node, key: string): boolean {
  const declared = typeAt(context, node);
  const type = context.checker.getBaseConstraintOfType(declared) ?? declared;
  const isOpen = type.flags & (ts.TypeFlags.Any | ts.TypeFlags.Unknown | ts.TypeFlags.TypeParameter);
  return !!isOpen || key === KEY || partsAtKey(context, type, key).length > 0;
}

/** At a busy node, a value loses its frame, and then its path. Only a key that the node's type lacks is given up. */
function bounded(context: Context, value: Value): Value | undefined {
  const { node, path } = value;
  const met = valuesMetAt(context, node);
  if (met.has(value)) return value;
  const isBusy = met.size >= MOST_VALUES_OF_NODE;
  if (isBusy && path.length > 0 && !mayHaveKey(context, node, path[0]!)) return undefined;
  const chosen = isBusy
    ? valueAt(context, node, met.size < 2 * MOST_VALUES_OF_NODE ? path : cutPath(path, 1))
    : value;
  met.add(chosen);
  return chosen;
}

function spread(origin: keyof Origins, start: Vertex): void {
  const pending = [start];
  for (let vertex = pending.pop(); vertex; vertex = pending.pop()) {
    if (vertex[origin]) continue;
    vertex[origin] = true;
    for (const each of vertex.dependents) pending.push(each);
  }
}

/** Each value is explored once in a program, however many packets and comparisons lead to it. */
export function originsOf(context: Context, start: Value): Readonly<Origins> {
  const pending = [start];
  for (let value = pending.pop(); value; value = pending.pop()) {
    const vertex = vertexOf(context, value);
    if (vertex.enums) continue;
    vertex.enums = ownEnumsOf(context, value);
    if (vertex.enums.length > 0) spread("enum", vertex);
    if (isRead(context, value.node)) spread("packet", vertex);
    for (const each of sourcesOf(context, value)) {
      const next = bounded(context, each.value);
      if (!next) continue;
      const source = vertexOf(context, next);
      source.dependents.push(vertex);
      vertex.sources.push(source);
      if (source.enum) spread("enum", vertex);
      if (source.packet) spread("packet", vertex);
      pending.push(next);
    }
  }
  return vertexOf(context, start);
}

export function enumsBehind(context: Context, values: readonly Value[]): Numbering[] {
  const starts = values.filter((value) => originsOf(context, value).enum);
  const vertices = new Set(starts.map((value) => vertexOf(context, value)));
  for (const { sources } of vertices) for (const source of sources) if (source.enum) vertices.add(source);
  return [...new Set([...vertices].flatMap(({ enums }) => enums!))];
}

/** The fields of a type and of its parts, to which any code may give a value. */
export const fieldsWithin = perProgram((context, root: ts.Type): Value[] =>
  typesWithin(context, root)
    .flatMap((type) => fieldsOf(context, type))
    .flatMap(({ declarations = [] }) => declarations)
    .filter((field) => isOwnSource(context, field.getSourceFile()))
    .map((field) => valueAt(context, field)),
);
