import { layoutId, type LayoutChoices } from "../runtime/layouts/options.js";
import type { Tag } from "../runtime/signatures.js";
import type { Element, Shape } from "./shape.js";
import { keyOf } from "./shape-queries.js";

// What the analysis decides about a call, as plain data.

export interface LayoutTarget extends LayoutChoices {
  readonly kind: "layout";
  /** The names of the functions, sorted. */
  readonly custom?: readonly string[];
  readonly checksums?: readonly string[];
}

export type BinaryTarget = { readonly kind: "msgpack" } | LayoutTarget;
export type Format = BinaryTarget | { readonly kind: "json" };
export type Target = Format | { readonly kind: "overload" };

/** What a hidden argument and the function that takes it must agree on. */
export function targetId(target: Target): string {
  return target.kind === "layout" ? layoutId(target) : target.kind;
}

/** The handler of an overload set that takes a value. */
export interface HandlerChoice {
  readonly kind: "handler";
  readonly index: number;
  readonly tag: Tag;
}

export type Item = Shape | HandlerChoice;

/** Values whose types the call site knows. There are several alternatives only for a union of tuples. */
export interface StaticValues {
  readonly kind: "static";
  readonly alternatives: readonly (readonly Element<Item>[])[];
  /** In a layout, the list's own type if that has wrappers. It then decides the bytes, and has these tuples in it. */
  readonly wrapped?: Shape;
  /** They are those of a declaration, not of one call. */
  readonly isDeclared?: boolean;
  /** The lists that `tagsOf` names, if they are others than those that are written. */
  readonly taggedAs?: StaticValues["alternatives"];
}

/** The values of one event, or why the build refuses them. */
export interface DeclaredCase {
  /** The event's name or number, as JavaScript source. */
  readonly key?: string;
  readonly values: StaticValues | { readonly kind: "refused"; readonly message: string };
}

/** Values whose types a signature fixes, so that they can be told from the arguments alone. */
export interface DeclaredList {
  /** The leading parameter that names the event. Without one, there is one case. */
  readonly keyPosition?: number;
  readonly cases: readonly DeclaredCase[];
}

/** The spread of an annotated rest parameter, whose types only the caller knows. */
export interface ForwardedValues<Node = unknown> {
  readonly kind: "forwarded";
  readonly restName: string;
  readonly node: Node;
}

export type Values<Node = unknown> = StaticValues | ForwardedValues<Node>;

function itemKey(item: Item): string {
  return item.kind === "handler" ? `${item.index} ${item.tag}` : keyOf(item);
}

/** Equal only for lists that need the same code. */
export function elementsKey(elements: readonly Element<Item>[]): string {
  return elements.map(({ item, arity, label }) => `${arity} ${label ?? ""} ${itemKey(item)}`).join();
}

export function valuesKey({ alternatives, wrapped }: StaticValues): string {
  return wrapped ? keyOf(wrapped) : alternatives.map(elementsKey).join(" | ");
}

export interface CodecPlan {
  readonly target: Format;
  readonly shape: Shape;
  /** What `is` and `cast` test. */
  readonly checked: Shape;
}

/** What one parameter of a listener takes. */
export interface ListenerParameter {
  readonly shape: Shape;
  /** What else it takes: values that a transport hands over beside the data, such as an acknowledgement. */
  readonly natives: readonly ("Function" | "ArrayBuffer")[];
  /** A platform's own object, such as the player who sent the call. It is known by a method, which no peer can send. */
  readonly host?: { readonly name: string; readonly method: string };
}

/** Equal only for listeners that take the same arguments. */
export function parametersKey(parameters: readonly Element<ListenerParameter>[]): string {
  return parameters
    .map(
      ({ item, arity }) =>
        `${arity} ${item.natives.join("|")} ${JSON.stringify(item.host)} ${keyOf(item.shape)}`,
    )
    .join();
}

export interface PackPlan<Node = unknown> {
  readonly operation: "pack" | "packInto";
  readonly target: Format;
  readonly values: readonly Values<Node>[];
}

const TYPED_OPERATIONS = [
  "unpack",
  "unpackFrom",
  "is",
  "cast",
  "parse",
  "codec",
  "stringify",
  "parseJson",
] as const;

export type TypedOperation = (typeof TYPED_OPERATIONS)[number];

export function isTypedOperation(operation: string): operation is TypedOperation {
  return TYPED_OPERATIONS.includes(operation as TypedOperation);
}
