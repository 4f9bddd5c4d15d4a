import ts from "typescript";
import type { Context } from "../../analysis/context.js";
import { originOf } from "../../flow/symbols/origin.js";
import { isAccess, localSymbolOf } from "../../flow/symbols/references.js";
import type { Shape } from "../../model/shape.js";
import { membersOf } from "../../model/shape-queries.js";

// Where other MessagePack libraries agree with this one. test/rules/finishing.test.js compares the bytes.

export type Library = "@msgpack/msgpack" | "msgpackr";

const FUNCTIONS = { encode: /^(encode|pack)$/, decode: /^(decode|unpack)$/ };

/** The imported name that a call goes through: `encode`, or the `msgpack` of `msgpack.encode`. */
export function bindingOf({ expression }: ts.CallExpression): ts.Expression {
  return isAccess(expression) ? expression.expression : expression;
}

/** The library whose own function `node` calls, with no options. An instance or an option may have extensions. */
export function plainCallOf(
  context: Context,
  node: ts.Node,
  job: keyof typeof FUNCTIONS,
): Library | undefined {
  if (!ts.isCallExpression(node) || node.arguments.length !== 1 || ts.isSpreadElement(node.arguments[0]!))
    return undefined;
  const [binding] = localSymbolOf(context, bindingOf(node))?.declarations ?? [];
  const statement =
    binding &&
    ts.findAncestor(binding, (each) => ts.isImportDeclaration(each) || ts.isImportEqualsDeclaration(each));
  const module = statement && /["'](@msgpack\/msgpack|msgpackr)["']/.exec(statement.getText())?.[1];
  if (!module) return undefined;
  const imported = ts.isImportSpecifier(binding) ? (binding.propertyName ?? binding.name).text : undefined;
  const name = isAccess(node.expression)
    ? imported
      ? ""
      : originOf(context, node.expression).name
    : imported;
  return FUNCTIONS[job].test(name ?? "") ? (module as Library) : undefined;
}

function everyShape(root: Shape, test: (shape: Shape) => boolean): boolean {
  const shapes = new Set([root]);
  for (const shape of shapes) {
    if (!test(shape)) return false;
    if (shape.kind === "union") shape.members.forEach((member) => shapes.add(member));
    else if (shape.kind === "array") shapes.add(shape.element);
    else if (shape.kind === "tuple") shape.elements.forEach(({ item }) => shapes.add(item));
    else if (shape.kind === "object") {
      shape.fields.forEach((field) => shapes.add(field.shape));
      if (shape.index) shapes.add(shape.index.value);
    }
  }
  return true;
}

/** They give a number for a bigint, `null` for `undefined`, and no Map or Set. msgpackr also reads objects as records. */
export function isReadAlike(library: Library, root: Shape): boolean {
  return everyShape(root, (shape) => {
    if (shape.kind === "array") return !shape.typedArray;
    if (shape.kind === "object") return library !== "msgpackr";
    return !["bigint", "map", "set", "undefined"].includes(shape.kind);
  });
}

/** An object's type tells neither the order of its keys nor whether it has others, and a width has its own tag. */
export function isWrittenAlike(library: Library, root: Shape): boolean {
  return everyShape(root, (shape) => {
    switch (shape.kind) {
      case "number": {
        if (shape.width) return false;
        // msgpackr writes an integer of more than 32 bits as a float.
        const isSmall = (literal: string): boolean => Math.abs(Number(literal)) < 2 ** 31;
        return (
          library !== "msgpackr" ||
          (shape.ranges.length === 0 && shape.literals.length > 0 && shape.literals.every(isSmall))
        );
      }
      case "undefined":
      case "date":
        return library !== "msgpackr";
      case "array":
        return !shape.typedArray;
      default:
        return ["string", "boolean", "null", "bytes", "tuple", "union"].includes(shape.kind);
    }
  });
}

/** Whether reading it could drop keys that the type does not declare. */
export function holdsObject(root: Shape): boolean {
  return !everyShape(root, ({ kind }) => kind !== "object");
}

export function holdsBytes(root: Shape): boolean {
  return !everyShape(root, ({ kind }) => kind !== "bytes");
}

export function holdsDate(root: Shape): boolean {
  return !everyShape(root, ({ kind }) => kind !== "date");
}

/** An Error has no enumerable keys, so JSON writes it as `{}`. */
export function holdsError(root: Shape): boolean {
  const isError = (shape: Shape): boolean =>
    shape.kind === "object" &&
    ["name", "message", "stack"].every((name) => shape.fields.some(({ key }) => key === name));
  return !everyShape(root, (shape) => !isError(shape));
}

export function mayBeUndefined(shape: Shape): boolean {
  return membersOf(shape).some(
    (each) => each.kind === "undefined" || (each.kind === "object" && each.takes === "anything"),
  );
}

/** JSON writes `undefined` as `null` in a list, so a type that allows the one must allow the other. */
function takesNullForUndefined(shape: Shape): boolean {
  const has = (kind: string): boolean => membersOf(shape).some((member) => member.kind === kind);
  return !has("undefined") || has("null");
}

/**
 * Whether `cast` accepts every value of a checked shape after JSON has carried it. `allowsBytes` is for transports
 * that send bytes beside the text. The value itself may have been an element of a list.
 */
export function survivesJson(root: Shape, { allowsBytes = false } = {}): boolean {
  const survives = (shape: Shape): boolean => {
    switch (shape.kind) {
      case "array":
        return !shape.typedArray && takesNullForUndefined(shape.element);
      case "tuple":
        return shape.elements.every(({ item }) => takesNullForUndefined(item));
      case "object":
        // JSON leaves out a key whose value is undefined, and `cast` insists on a key that is required.
        return shape.fields.every(({ optional, shape: value }) => optional || !mayBeUndefined(value));
      case "bytes":
        return allowsBytes;
      default:
        return !["date", "bigint", "map", "set"].includes(shape.kind);
    }
  };
  return takesNullForUndefined(root) && !holdsError(root) && everyShape(root, survives);
}
