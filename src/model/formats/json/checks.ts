import { matchesTemplate } from "../../../runtime/text/template.js";
import { isRequired } from "../../rivalry.js";
import type { Element, ObjectShape, Shape, StringShape } from "../../shape.js";
import { countsOf, listElementsOf, literalsOf, membersOf } from "../../shape-queries.js";
import { at, FormatFault } from "../fault.js";

// What JSON loses or garbles, as far as a type shows it.

function refuse(problem: string, fix: string): never {
  throw new FormatFault(problem, fix, "unpackable-type");
}

const DATE_TEXT = /^([+-]\d\d)?\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d\.\d{3}Z$/;
const DATE_CHARACTERS = /^[\d:.TZ+-]*$/;

function mayBeDateText({ literals, templates }: StringShape): boolean {
  const mayMatch = ({ parts, holes }: StringShape["templates"][number]): boolean =>
    parts.some((part) => part !== "")
      ? parts.every((part) => DATE_CHARACTERS.test(part)) && /^([\d+-]|$)/.test(parts[0]!)
      : matchesTemplate(new Date(0).toJSON(), [...parts], [...holes]);
  return (
    literals.length + templates.length === 0 ||
    literals.some((literal) => DATE_TEXT.test(literal)) ||
    templates.some(mayMatch)
  );
}

/** How the texts of two types compare: no text fits both, or all that do mean the same, or one may be a Date in only one. */
type Overlap = "none" | "same" | "ambiguous";

function overlapOfParts(parts: readonly (readonly [Overlap, isRequired: boolean])[]): Overlap {
  if (parts.some(([overlap, isThere]) => overlap === "none" && isThere)) return "none";
  return parts.some(([overlap]) => overlap === "ambiguous") ? "ambiguous" : "same";
}

/** The types that the element at `index` may have. From a rest element on, that is any of the remaining ones. */
function itemAt(elements: readonly Element[], index: number): Shape {
  const rest = elements.findIndex(({ arity }) => arity === "rest");
  const candidates = rest >= 0 && index >= rest ? elements.slice(rest) : elements.slice(index, index + 1);
  return { kind: "union", members: candidates.flatMap(({ item }) => membersOf(item)) };
}

/** Compares the members of unions. It remembers each pair, since types may be recursive. */
class Overlaps {
  private readonly known = new Map<Shape, Map<Shape, Overlap>>();

  of(left: Shape, right: Shape): Overlap {
    const all = membersOf(left).flatMap((one) => membersOf(right).map((other) => this.ofMembers(one, other)));
    return all.includes("ambiguous") ? "ambiguous" : all.includes("same") ? "same" : "none";
  }

  private ofMembers(left: Shape, right: Shape): Overlap {
    if (left === right) return "same";
    const row = this.known.get(left) ?? new Map<Shape, Overlap>();
    if (!row.has(right)) {
      this.known.set(left, row.set(right, "same"));
      row.set(right, this.compare(left, right));
    }
    return row.get(right)!;
  }

  private compare(left: Shape, right: Shape): Overlap {
    if (right.kind === "date" && left.kind !== "date") return this.compare(right, left);
    const isUntyped = (shape: Shape): boolean => shape.kind === "object" && !!shape.takes;
    if (left.kind === "date" && right.kind !== "date") {
      const takesText = right.kind === "object" && !!right.takes && right.takes !== "any object";
      return takesText || (right.kind === "string" && mayBeDateText(right)) ? "ambiguous" : "none";
    }
    if (isUntyped(left) || isUntyped(right)) return "same";
    if (left.kind === "object" && right.kind === "object") return this.ofObjects(left, right);
    const [one, other] = [listElementsOf(left), listElementsOf(right)];
    if (one && other) return this.ofLists(one, other);
    const isNil = ({ kind }: Shape): boolean => kind === "null" || kind === "undefined";
    if (left.kind !== right.kind) return isNil(left) && isNil(right) ? "same" : "none";
    const [own, others] = [literalsOf(left), literalsOf(right)];
    return own && others && !own.some((literal) => others.includes(literal)) ? "none" : "same";
  }

  private ofObjects(left: ObjectShape, right: ObjectShape): Overlap {
    const fieldsAgainst = (own: ObjectShape, other: ObjectShape): [Overlap, boolean][] =>
      own.fields.map((field) => {
        const rival = other.fields.find(({ key }) => key === field.key)?.shape ?? other.index?.value;
        // A key that only one member declares decides between them, if it is always written.
        return [rival ? this.of(field.shape, rival) : "none", isRequired(field)];
      });
    const indexes: [Overlap, boolean][] =
      left.index && right.index ? [[this.of(left.index.value, right.index.value), false]] : [];
    return overlapOfParts([...fieldsAgainst(left, right), ...fieldsAgainst(right, left), ...indexes]);
  }

  private ofLists(left: readonly Element[], right: readonly Element[]): Overlap {
    const least = Math.max(countsOf(left).least, countsOf(right).least);
    return overlapOfParts(
      Array.from({ length: Math.max(left.length, right.length) }, (_, index) => [
        this.of(itemAt(left, index), itemAt(right, index)),
        index < least,
      ]),
    );
  }
}

function checkUnion(members: readonly Shape[]): void {
  const overlaps = new Overlaps();
  const isAmbiguous = members.some((member, index) =>
    members.slice(0, index).some((other) => overlaps.of(member, other) === "ambiguous"),
  );
  if (isAmbiguous)
    refuse(
      "may hold a Date or a string in the same place, and JSON writes both as text",
      "Use one of the two, or give the members a literal field that tells them apart",
    );
}

/**
 * Throws a FormatFault for a type that JSON cannot carry. `allowsBytes` is for transports that send bytes beside the
 * text. A type that `isOnlyWritten` may have members that a reader could not tell apart.
 */
export function checkJsonShape(root: Shape, { allowsBytes = false, isOnlyWritten = false } = {}): void {
  const seen = new Set<Shape>();
  const check = (shape: Shape): void => {
    if (seen.has(shape)) return;
    seen.add(shape);
    switch (shape.kind) {
      case "bigint":
        return refuse(
          "is a bigint, which JSON cannot carry",
          "Send it as a string, or as a number if it fits",
        );
      case "map":
        return refuse("is a Map, which JSON writes as {}", "Send a Record, or an array of its entries");
      case "set":
        return refuse("is a Set, which JSON writes as {}", "Send an array of its values");
      case "bytes":
        if (allowsBytes) return;
        return refuse(
          "is bytes, which JSON cannot carry",
          "Send them as Base64 text, or as an array of numbers",
        );
      case "array":
        if (shape.typedArray)
          refuse(
            `is a typed array (${shape.typedArray}), which JSON writes as an object`,
            "Send a plain array",
          );
        return at("element", () => check(shape.element));
      case "tuple":
        return shape.elements.forEach(({ item, label }, index) => at({ index, label }, () => check(item)));
      case "object":
        if (shape.opaque)
          refuse(`is a Custom value that only a layout can write: it ${shape.opaque}`, "Send plain data");
        for (const field of shape.fields) at({ field: field.key }, () => check(field.shape));
        return shape.index && at("element", () => check(shape.index!.value));
      case "union":
        shape.members.forEach(check);
        if (!isOnlyWritten) checkUnion(shape.members);
    }
  };
  check(root);
}
