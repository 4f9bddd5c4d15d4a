import { factsOf } from "../facts.js";
import { keysBelow, membersAlong, type Wire } from "../wire.js";
import { keyOf } from "../../../shape-queries.js";
import { summarize } from "../../../summarize.js";
import { memberOf, type Code } from "../../../emit/code.js";
import type { GeneratedModule } from "../../../emit/module.js";

// What the readers and writers of a layout share: the earlier fields that a `Counted` can name, and paths for errors.

interface Binding {
  readonly name: string;
  readonly code: string;
  /** None for a parameter, which is the count itself. */
  readonly wire?: Wire;
}

export class Scope {
  constructor(private readonly bindings: readonly Binding[] = []) {}

  /** Inside the function that `hoistWire` makes for this wire. */
  static of(wire: Wire): Scope {
    return new Scope(factsOf(wire).counts.map((name, index) => ({ name, code: `count${index}_` })));
  }

  with(name: string | undefined, code: string, wire?: Wire): Scope {
    return name === undefined ? this : new Scope([...this.bindings, { name, code, wire }]);
  }

  count(field: string): string {
    const { name, code, wire } = this.bindings.findLast((each) =>
      each.wire ? keysBelow(each.name, field) : each.name === field,
    )!;
    const members = wire ? membersAlong(wire, keysBelow(name, field)!) : [];
    return members.reduce((value, { key }) => memberOf(value, key), code);
  }

  /** What the function for a wire takes besides its value. `f` stands for the layout's functions. */
  extrasFor(wire: Wire): string[] {
    const { counts, callsFunctions } = factsOf(wire);
    return [...counts.map((field) => this.count(field)), ...(callsFunctions ? ["f"] : [])];
  }
}

/** A function that does `verb` for one wire, in the layout and mode that `variant` names. */
export function hoistWire<Body extends Code>(
  module: GeneratedModule,
  { verb, variant, parameters, code }: { verb: string; variant: string; parameters: string[]; code: Body },
  wire: Wire,
  emit: (code: Body) => void,
): string {
  const { kind, shape } = wire;
  return module.hoist(
    {
      verb,
      key: `${variant} ${kind} ${"isPacket" in wire && wire.isPacket} ${keyOf(shape)}`,
      hint: (kind === "struct" && shape.kind === "object" && shape.name) || kind,
      comment: () => `${verb} ${summarize(shape)}`,
      parameters: [...parameters, ...Scope.of(wire).extrasFor(wire)].join(", "),
      code,
    },
    emit,
  );
}

/** Code for the keys from the current function's value down to a part of it. */
export type Path = readonly string[];

export function lastKey(path: Path): string {
  return path.at(-1) ?? "void 0";
}

/** `error` has the last key of `path` already, and gets the others. */
export function underPath(rt: string, error: string, path: Path): string {
  return path.slice(0, -1).reduceRight((inner, key) => `${rt}.under(${inner}, ${key})`, error);
}

const DEEPEST_IN_PLACE = 2;

/** Calls cost a small packet a tenth of its time, so its outermost structs are spelt out in its own function. */
export function isInPlace(wire: Wire, depth: string): boolean {
  return Number(depth) < DEEPEST_IN_PLACE && (wire.kind === "struct" || "inner" in wire);
}
