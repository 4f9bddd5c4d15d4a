import { Code } from "./code.js";
import type { GeneratedModule } from "./module.js";

// The helpers that make a call through a declared signature: see `callWithOffer` in the runtime.

/** Where a call's values start, and where its event's name is, or -1. */
export interface Positions {
  readonly position: number;
  readonly keyPosition: number;
}

export interface CallHelper {
  readonly helper: string;
  /** A variable in which a call site can hold its receiver. The helper empties it, so that nothing is kept alive. */
  readonly temporary: string;
}

const TEMPORARY = "_this";

/**
 * A function that binds a callee to its receiver and its offer, for any arguments. In an optional chain it gives
 * undefined if the `optional` part is missing.
 */
export function hoistBinder(
  module: GeneratedModule,
  { position, keyPosition }: Positions,
  optional: "receiver" | "callee" | undefined,
): CallHelper {
  const key = `${position} ${keyPosition} ${optional}`;
  const comment = (): string => "binds a callee, so that its call offers the types of its values";
  const parameters = "receiver, callee, choose";
  const helper = module.hoist({ verb: "bind", key, comment, parameters, code: new Code() }, (code, name) => {
    code.line(`${module.variable(name, TEMPORARY)} = void 0;`);
    if (optional) code.line(`if (${optional} === void 0 || ${optional} === null) return void 0;`);
    code.line(
      `return (...args) => ${module.rt}.callWithOffer(${parameters}, ${position}, ${keyPosition}, args);`,
    );
  });
  return { helper, temporary: helper + TEMPORARY };
}

/**
 * A function that makes a call with `count` arguments. It keeps the offered values in variables, since an array for
 * each call would add half to the time of a small packet. It remembers its last callee, so each `calleeName` has its own.
 */
export function hoistFixedCall(
  module: GeneratedModule,
  calleeName: string,
  choose: string,
  { position, keyPosition }: Positions,
  count: number,
): CallHelper {
  const { rt } = module;
  const args = Array.from({ length: count }, (_, index) => `a${index}`);
  const key = JSON.stringify([calleeName, choose, position, count]);
  const comment = (): string => "calls through a declared signature, and offers the types of the values";
  const parameters = ["receiver", "callee", ...args].join(", ");
  const hoisted = { verb: "call", key, hint: calleeName, comment, parameters, code: new Code() };
  const helper = module.hoist(hoisted, (code, name) => {
    const [temporary, last, busy] = [TEMPORARY, "_last", "_busy"].map((each) => module.variable(name, each));
    const kept = args.filter((_, index) => index >= position || index === keyPosition);
    const variables = new Map(kept.map((arg) => [arg, module.variable(name, `_${arg}`)]));
    const values = args.slice(position).map((arg) => variables.get(arg)!);
    const offer = hoistOffer(module, name, choose, values, variables.get(`a${keyPosition}`));
    code.line(`${temporary} = void 0;`);
    code.block(`if (callee !== ${last} || ${busy} === 1)`, () => {
      const general = `${rt}.callWithOffer(receiver, callee, ${choose}, ${position}, ${keyPosition}, [${args.join(", ")}])`;
      code.line(`if (${busy} === 1 || ${rt}.isReleasedBuilder(callee, ${position})) return ${general};`);
      code.line(`${last} = callee;`);
    });
    code.line(`const offers = ${rt}.offers, outer = offers.current;`);
    code.line(`offers.current = ${offer};`);
    code.line(`${busy} = 1;`);
    for (const [arg, variable] of variables) code.line(`${variable} = ${arg};`);
    code.block("try", () => code.line(`return ${rt}.apply(callee, receiver, [${args.join(", ")}]);`));
    code.block("finally", () => {
      code.line("offers.current = outer;");
      code.line(`${busy} = 0;`);
      if (variables.size > 0) code.line(`${[...variables.values()].join(" = ")} = void 0;`);
    });
  });
  return { helper, temporary: helper + TEMPORARY };
}

/** The function that makes the offer of `caller` from its variables. */
function hoistOffer(
  module: GeneratedModule,
  caller: string,
  choose: string,
  values: readonly string[],
  eventName = "void 0",
): string {
  const comment = (): string => "the values of the call that is under way, and their types";
  return module.hoist({ verb: "offer", key: caller, comment, parameters: "", code: new Code() }, (code) => {
    code.line(`return { values: [${values.join(", ")}], key: ${eventName}, choose: ${choose} };`);
  });
}
