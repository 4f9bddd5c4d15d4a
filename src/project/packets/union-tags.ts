import ts from "typescript";
import { perProgram, type Context } from "../../analysis/context.js";
import { intersectionMembers, isMarker, isMarkerHolder } from "../../analysis/types/markers.js";
import { atom, type Member, type Packet } from "../../model/lock/wire-type.js";
import { byCodeUnit } from "../../model/shape-queries.js";
import { literalOfType, literalText } from "./constants.js";
import { typesWithin } from "./packed-types.js";

// `[1, name: string] | [2, text: string]` has the same bytes once the tags are swapped, but another meaning. Only
// the names of the members show that, so the lock holds each name to its tag.

interface Variant {
  readonly name: string | undefined;
  /** The literals that it lists, by the key or index that has them. */
  readonly literals: ReadonlyMap<string, string>;
  /** The names of its fields, and of their types. */
  readonly labels: readonly string[];
}

function literalsOf(context: Context, type: ts.Type): string | undefined {
  const literals = (type.isUnion() ? type.types : [type]).map((each) => literalOfType(context, each));
  if (type.flags & ts.TypeFlags.Boolean || literals.includes(undefined)) return undefined;
  return literals
    .map((each) => literalText(each!))
    .sort(byCodeUnit)
    .join("|");
}

/** What a type is called, if it is named, with its type arguments. */
function nameOf({ checker }: Context, type: ts.Type): string | undefined {
  const isNamed = type.aliasSymbol ?? type.symbol?.flags & (ts.SymbolFlags.Interface | ts.SymbolFlags.Class);
  return isNamed && !checker.isArrayType(type) ? checker.typeToString(type) : undefined;
}

function variantOf(context: Context, member: ts.Type): Variant | undefined {
  const { checker } = context;
  const parts = intersectionMembers(member).filter((part) => !isMarkerHolder(context, part));
  if (!parts.every(({ flags }) => flags & ts.TypeFlags.Object)) return undefined;
  const literals = new Map<string, string>();
  const labels: string[] = [];
  for (const part of parts) {
    const tuple = checker.isTupleType(part) ? (part as ts.TupleTypeReference) : undefined;
    const fields = tuple
      ? checker.getTypeArguments(tuple).map((type, index) => {
          const label = tuple.target.labeledElementDeclarations?.[index]?.name.getText();
          return { key: String(index), label, type };
        })
      : part
          .getProperties()
          .filter((each) => !isMarker(each))
          .map((each) => ({ key: each.name, label: each.name, type: checker.getTypeOfSymbol(each) }));
    for (const { key, label, type } of fields) {
      const literal = literalsOf(context, type);
      if (literal !== undefined) literals.set(key, literal);
      const typeName = type.flags & ts.TypeFlags.Object ? nameOf(context, type) : undefined;
      if (label ?? typeName) labels.push([label, typeName].filter(Boolean).join(": "));
    }
  }
  const name = [member, ...parts].map((each) => nameOf(context, each)).find(Boolean);
  return { name, literals, labels };
}

function tagsOf(context: Context, union: ts.UnionType): Member[] {
  const variants = union.types.flatMap((member) => variantOf(context, member) ?? []);
  // A literal that all the members share, such as a version, is no tag.
  const isTag = (key: string): boolean => new Set(variants.map(({ literals }) => literals.get(key))).size > 1;
  const named = variants.map(({ name, literals, labels }) => ({
    name: name ?? labels.join(", "),
    tag: [...literals].flatMap(([key, literal]) => (isTag(key) ? literal : [])).join(" "),
  }));
  return named
    .filter(({ name, tag }) => name && tag && named.filter((other) => other.name === name).length === 1)
    .sort((left, right) => byCodeUnit(left.name, right.name))
    .map(({ name, tag }) => ({
      key: name,
      arity: "one",
      type: atom(/^("[^"]*"|[\w.-]+)$/.test(tag) ? tag : JSON.stringify(tag)),
    }));
}

/** The unions in a type that literals tell apart, each with the name of its alias if it has one. */
export const unionsWithin = perProgram((context, root: ts.Type): { packet: Packet; node?: ts.Node }[] =>
  typesWithin(context, root).flatMap((type) => {
    const members = type.isUnion() && !(type.flags & ts.TypeFlags.EnumLike) ? tagsOf(context, type) : [];
    if (members.length < 2) return [];
    const [alias] = type.aliasSymbol?.declarations ?? [];
    const node =
      alias && !alias.getSourceFile().isDeclarationFile ? ts.getNameOfDeclaration(alias) : undefined;
    return { packet: { direction: "use", format: "union", type: { kind: "record", members } }, node };
  }),
);
