import { formatOf } from "../formats/formats.js";
import {
  elementsKey,
  targetId,
  valuesKey,
  type Format,
  type Item,
  type StaticValues,
  type Target,
} from "../plan.js";
import type { Element, Shape } from "../shape.js";
import { differInLength, keyOf, tagOf, withoutUndefined } from "../shape-queries.js";
import { summarize, summarizeElements } from "../summarize.js";
import { handlerKey } from "../../runtime/overload.js";
import { Code, plus, quote } from "./code.js";
import { countsCode, forEachElement, wrongCountTest } from "./elements.js";
import type { GeneratedModule } from "./module.js";
import { emitCases } from "./union.js";
import { WriteCode } from "./write-code.js";
import { selectMember, type PacketWriter } from "./write-format.js";

// The hidden argument of a call: see ValueList in the runtime.

type Elements = readonly Element<Item>[];

function functionsParameter(target: Target): string {
  return target.kind !== "overload" && formatOf(target).hasFunctions ? ", f" : "";
}

function listParameters(target: Target): string {
  return `w, at, values, start, end, index${functionsParameter(target)}`;
}

function itemTag(item: Item): string {
  return item.kind === "handler" ? item.tag : tagOf(item);
}

export function describeItems(elements: Elements): string {
  return summarizeElements(elements, (item) => (item.kind === "handler" ? item.tag : summarize(item)));
}

function sum(base: string, offset: string): string {
  return /^\d+$/.test(offset) ? plus(base, Number(offset)) : `${base} + ${offset}`;
}

/** Writes one element, which `value` gives, at the position `index` of its list. */
function emitElement(
  code: WriteCode,
  format: PacketWriter,
  { item, label }: Element,
  value: string,
  index: string,
): void {
  format.value(code, item, { value, key: label ? quote(label) : sum("index", index), depth: "1", label });
}

/** Beyond this, a list gains nothing from being passed as arguments. */
export const MOST_ARGUMENTS = 32;

export function isShortAndFixed(elements: Elements): boolean {
  return elements.length <= MOST_ARGUMENTS && elements.every(({ arity }) => arity === "one");
}

/**
 * A call that hands a list of a fixed length on as arguments. What is left of `write` is so small that the engine
 * inlines it, and then needs no rest array.
 */
function directWriteCode(module: GeneratedModule, target: Format, elements: readonly Element[]): string {
  const leading = `w, at, index${functionsParameter(target)}`;
  const names = elements.map((_, index) => `a${index}`);
  const name = module.hoist(
    {
      verb: "writeEach",
      key: `${targetId(target)} ${elementsKey(elements)}`,
      comment: () => `(${describeItems(elements)})`,
      parameters: [leading, ...names].join(", "),
      code: new WriteCode(module.rt),
    },
    (code) => {
      const format = formatOf(target).writer(module);
      elements.forEach((element, index) => emitElement(code, format, element, names[index]!, String(index)));
      code.returnPosition();
    },
  );
  return `${name}(${[leading, ...names.map((_, index) => `values[${plus("start", index)}]`)].join(", ")})`;
}

export function hoistWrite(module: GeneratedModule, target: Target, elements: Elements): string {
  const { rt } = module;
  const verb = target.kind === "overload" ? "dispatchValues" : "writeValues";
  const key = `${targetId(target)} ${elementsKey(elements)}`;
  const comment = (): string => `(${describeItems(elements)})`;
  return module.hoist(
    { verb, key, comment, parameters: listParameters(target), code: new WriteCode(rt) },
    (code) => {
      const wrongCount = wrongCountTest(elements);
      code.line("const count = end - start;");
      if (wrongCount) code.line(`if (${wrongCount}) throw ${rt}.wrongCount(count, ${countsCode(elements)});`);
      if (isShortAndFixed(elements) && target.kind !== "overload")
        return code.line(`return ${directWriteCode(module, target, elements as Element[])};`);
      const format = target.kind === "overload" ? undefined : formatOf(target).writer(module);
      forEachElement(code, elements, (element, index) => {
        const value = `values[${sum("start", index)}]`;
        if (element.item.kind === "handler")
          code.line(`w.results.push(w.set.${handlerKey(element.item.index)}(${value}, ...w.extra));`);
        else emitElement(code, format!, element as Element, code.constant(value), index);
      });
      code.returnPosition();
    },
  );
}

function hoistWrapped(module: GeneratedModule, target: Format, wrapped: Shape): string {
  const key = `${targetId(target)} ${keyOf(wrapped)}`;
  const comment = (): string => summarize(wrapped);
  const parameters = listParameters(target);
  return module.hoist(
    { verb: "writeWrapped", key, comment, parameters, code: new WriteCode(module.rt) },
    (code) => {
      const list = code.constant("end - start === values.length ? values : values.slice(start, end)");
      formatOf(target).writer(module).wrapped!(code, wrapped, list);
      code.returnPosition();
    },
  );
}

/** For the spread of a union of tuples: the values themselves say which one they are. */
function hoistChoice(
  module: GeneratedModule,
  target: Target,
  { alternatives }: StaticValues,
  key: string,
): string {
  const comment = (): string => alternatives.map((elements) => `(${describeItems(elements)})`).join(" or ");
  return module.hoist(
    { verb: "writeOneOf", key, comment, parameters: listParameters(target), code: new Code() },
    (code) => {
      const tuples = alternatives.map((elements): Shape => ({
        kind: "tuple",
        elements: elements as Element[],
      }));
      const emit = (member: number): void =>
        code.line(`return ${hoistWrite(module, target, alternatives[member]!)}(${listParameters(target)});`);
      if (differInLength(alternatives)) {
        const lengths = alternatives.map(({ length }) => length);
        emitCases(
          code,
          "end - start",
          lengths.map((length) => [String(length)]),
          emit,
        );
        return code.line(`throw ${module.rt}.mismatch(end - start, "${lengths.join(" or ")} values");`);
      }
      code.line("const value = values.slice(start, end);");
      selectMember(module, code, tuples, { key: "void 0", depth: "0" }, emit);
    },
  );
}

function tagsCode(rt: string, own: Elements, isDeclared = false): string {
  const isGiven = ({ item, arity }: Element<Item>): boolean =>
    isDeclared && arity === "optional" && item.kind !== "handler";
  const elements = own.map((each) =>
    isGiven(each) ? { ...each, item: withoutUndefined(each.item as Shape) } : each,
  );
  const list = (part: Elements): string => `[${part.map(({ item }) => `"${itemTag(item)}"`).join(", ")}]`;
  if (elements.every(({ arity }) => arity === "one")) return list(elements);
  const rest = elements.findIndex(({ arity }) => arity === "rest");
  if (rest < 0) return `${rt}.spreadTags(count, ${list(elements)})`;
  return `${rt}.spreadTags(count, ${list(elements.slice(0, rest))}, "${itemTag(elements[rest]!.item)}", ${list(elements.slice(rest + 1))})`;
}

/** Returns code for the hidden argument. It is made on first use, since an import cycle may call before the module's body runs. */
export function staticListCode(module: GeneratedModule, target: Target, values: StaticValues): string {
  const { rt } = module;
  const { alternatives } = values;
  const tags = (values.taggedAs ?? alternatives).map((elements) => tagsCode(rt, elements, values.isDeclared));
  const key = `${targetId(target)} ${valuesKey(values)} ${tags.join()}`;
  const comment = (): string => `the hidden argument for (${describeItems(alternatives[0]!)})`;
  const hoistMaker = (): string =>
    module.hoist({ verb: "makeTypes", key, comment, parameters: "", code: new Code() }, (code, name) => {
      const isChoice = alternatives.length > 1;
      const write = values.wrapped
        ? hoistWrapped(module, target as Format, values.wrapped)
        : isChoice
          ? hoistChoice(module, target, values, key)
          : hoistWrite(module, target, alternatives[0]!);
      const isOpen = target.kind !== "overload" && formatOf(target).endsOpen(values);
      const tagsFunction = `(count) => ${isChoice ? `${rt}.commonTags(count, [${tags.join(", ")}])` : tags[0]}`;
      const list = `${rt}.valueList("${targetId(target)}", ${write}, ${tagsFunction}${isOpen ? ", true" : ""})`;
      code.line(`return ${module.variable(name, "_made")} = ${rt}.constantList(${list});`);
    });
  // A function of its own, so that a call site has little to inline.
  const getter = module.hoist({ verb: "types", key, comment, parameters: "", code: new Code() }, (code) => {
    const maker = hoistMaker();
    code.line(`return (${maker}_made || ${maker}())();`);
  });
  return `${getter}()`;
}
