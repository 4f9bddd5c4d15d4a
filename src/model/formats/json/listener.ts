import { Code, keyCode, quote } from "../../emit/code.js";
import { forEachElement } from "../../emit/elements.js";
import type { GeneratedModule } from "../../emit/module.js";
import { ANY_VALUE, atom, type Member, type WireType } from "../../lock/wire-type.js";
import { parametersKey, type ListenerParameter } from "../../plan.js";
import type { Element } from "../../shape.js";
import { allows, isScalar, membersOf, withoutUndefined } from "../../shape-queries.js";
import { describe } from "../../describe.js";
import { JsonTypes } from "./lock-types.js";
import { hoistRevive } from "./revive.js";
import { needsConversion, takesAnything } from "./revive-shape.js";

// The arguments of a listener, as `checked` reads them. A missing argument is read as undefined.

type ParameterList = readonly Element<ListenerParameter>[];

/** The parameter's type, for people. */
export function describeParameter({ shape, natives, host }: ListenerParameter): string {
  if (host) return host.name;
  const hasData = natives.length === 0 || membersOf(shape).length > 0;
  return [...natives, ...(hasData ? [describe(shape, { kind: "json" })] : [])].join(" | ");
}

function emitArgument(
  module: GeneratedModule,
  code: Code,
  { item, label }: Element<ListenerParameter>,
  index: string,
): void {
  const { rt } = module;
  const { shape, natives, host } = item;
  if (takesAnything(shape) && !host) return;
  const key = label === undefined ? index : keyCode(label);
  const value = code.constant(`args[${index}]`);
  if (host) {
    const isHost = `${value} && typeof ${value}[${quote(host.method)}] === "function"`;
    return code.line(`if (!(${isHost})) throw ${rt}.mismatch(${value}, ${quote(host.name)}, ${key});`);
  }
  const emitData = (): void => {
    const members = membersOf(shape);
    // The check of the data alone would say that it expected undefined.
    if (natives.length > 0 && members.every(({ kind }) => kind === "null" || kind === "undefined")) {
      const refusal = `throw ${rt}.mismatch(${value}, ${quote(describeParameter(item))}, ${key});`;
      if (members.length === 0) return code.line(refusal);
      code.line(`if (${value} !== null && ${value} !== void 0) ${refusal}`);
    }
    const revived = code.constant(`${hoistRevive(module, shape, "by copy")}(${value}, ${key}, 1)`);
    // Undeclared keys are kept. Too deep a value there would overflow the stack of a listener that sends it on.
    if (!members.every(isScalar)) code.line(`${rt}.checkDepth(${value}, ${key});`);
    if (needsConversion(shape)) code.line(`if (${revived} !== ${value}) args[${index}] = ${revived};`);
  };
  const isNoNative = natives.map((native) =>
    native === "Function" ? `typeof ${value} !== "function"` : `!${rt}.isArrayBuffer(${value})`,
  );
  if (natives.length > 0) code.block(`if (${isNoNative.join(" && ")})`, emitData);
  else emitData();
}

/** `(listener, onInvalid) => listener`: the function that replaces `checked`. */
export function hoistChecked(module: GeneratedModule, parameters: ParameterList): string {
  const labels = parameters.map(({ label }, index) => label ?? index).join(", ");
  const key = `${labels} ${parametersKey(parameters)}`;
  const comment = (): string => `checked(${labels})`;
  const revive = module.hoist(
    { verb: "reviveArguments", key, comment, parameters: "args", code: new Code() },
    (code) => {
      const least = parameters.filter(({ arity }) => arity !== "rest").length;
      if (parameters.some(({ arity }) => arity === "rest"))
        code.line(`const count = args.length > ${least} ? args.length : ${least};`);
      forEachElement(code, parameters, (parameter, index) => emitArgument(module, code, parameter, index));
    },
  );
  return module.hoist(
    { verb: "checked", key, comment, parameters: "listener, onInvalid", code: new Code() },
    (code) => code.line(`return ${module.rt}.checkedListener(${revive}, listener, onInvalid);`),
  );
}

/** What the listener reads, for the lock. Without a rest parameter, it takes any further arguments. */
export function listenerWireType(parameters: ParameterList): WireType {
  const types = new JsonTypes();
  const lastRequired = parameters.findLastIndex(
    ({ arity, item: { shape } }, index) =>
      arity !== "rest" &&
      (parameters.slice(0, index).some((each) => each.arity === "rest") ||
        !(allows(shape, "undefined") || takesAnything(shape))),
  );
  const members = parameters.map(({ item, arity, label }, index): Member => {
    const isOptional = arity !== "rest" && index > lastRequired;
    const data = types.of(isOptional ? withoutUndefined(item.shape) : item.shape);
    const options = [
      ...item.natives.map((native) => atom(native === "Function" ? "Function" : "bytes")),
      ...(data.kind === "choice" ? data.options : [data]),
    ];
    return {
      key: label,
      arity: isOptional ? "optional" : arity,
      type: item.natives.length === 0 ? data : options.length > 1 ? { kind: "choice", options } : options[0]!,
    };
  });
  const hasRest = parameters.some(({ arity }) => arity === "rest");
  return {
    kind: "list",
    members: hasRest ? members : [...members, { arity: "rest", type: atom(ANY_VALUE) }],
  };
}
