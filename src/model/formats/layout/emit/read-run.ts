import { factsOf } from "../facts.js";
import type { BitsWire, BooleanWire, NumberWire, StructWire, Wire } from "../wire.js";
import { Code, hex, keyCode, plus } from "../../../emit/code.js";
import { byteCode, loadCode, type Source } from "../../../emit/fixed-read.js";
import type { GeneratedModule } from "../../../emit/module.js";
import { newObjectCode, newTupleCode } from "../../../emit/new-value.js";
import { mismatchCode, not, valueTest } from "../../../emit/value-test.js";
import { lastKey, underPath, type Path } from "./scope.js";

type LeafWire = NumberWire | BooleanWire | BitsWire;

interface Leaf {
  /** None for padding. */
  readonly wire: LeafWire | undefined;
  readonly name: string;
  /** In bits, from the start of the run. */
  readonly start: number;
  readonly size: number;
  readonly path: Path;
}

interface Check {
  readonly test: string;
  readonly error: (key: string, offset: string) => string;
}

export function structCode(
  module: GeneratedModule,
  { shape, members }: StructWire,
  values: readonly string[],
): string {
  if (shape.kind === "tuple") return newTupleCode(module, shape, values);
  return newObjectCode(
    module,
    members.map(({ key }, index) => ({ key: key as string, value: values[index]! })),
  );
}

/** Its bytes can hold a number that its type does not take. */
export function isNarrow({ kind, shape }: Wire): boolean {
  if (shape.kind !== "number" && shape.kind !== "bigint") return false;
  return shape.literals.length > 0 || shape.ranges.some((range) => kind === "bits" || range !== shape.width);
}

/**
 * Neighbouring values of a fixed size, read with one bounds check. Whatever can go wrong is worked out again,
 * value by value, in a function of its own, so that this code stays small enough for the engine to put it in line.
 */
export class ReadRun {
  private leaves: Leaf[] = [];
  private results: string[] = [];
  private size = 0;

  constructor(
    private readonly module: GeneratedModule,
    private readonly code: Code,
    private readonly little: boolean,
    private readonly source: Source,
  ) {}

  /** Returns the name that holds the value once the run is flushed. */
  add(wire: Wire, path: Path): string {
    const value = this.valueOf(wire, path);
    if (/^\w+$/.test(value)) return value;
    const name = this.code.name("v");
    this.results.push(`const ${name} = ${value};`);
    return name;
  }

  skip(size: number, path: Path): void {
    if (size > 0) this.leaf(undefined, size, path);
  }

  flush(): void {
    const { code, leaves, source } = this;
    if (leaves.length > 0) {
      const size = Math.ceil(this.size / 8);
      const fault = this.faultCode();
      code.line("at = r.at;");
      code.line(`if (at + ${size} > r.end) throw ${fault};`);
      const loaded = new Map<number, string>();
      // The engine would load a byte again for each bit field in it.
      const byteAt = (offset: number): string => {
        const isShared =
          leaves.filter(({ start, size: own }) => start < 8 * offset + 8 && start + own > 8 * offset).length >
          1;
        if (isShared && !loaded.has(offset)) loaded.set(offset, code.constant(byteCode(offset, source)));
        return loaded.get(offset) ?? byteCode(offset, source);
      };
      for (const leaf of leaves)
        if (leaf.wire) code.line(`const ${leaf.name} = ${this.load(leaf, source, byteAt)};`);
      const tests = leaves.flatMap((leaf) => this.checksOf(leaf)).map(({ test }) => `(${test})`);
      if (tests.length > 0) code.line(`if (!(${tests.join(" && ")})) throw ${fault};`);
      code.line(`r.at = at + ${size};`);
    }
    for (const result of this.results) code.line(result);
    [this.leaves, this.results, this.size] = [[], [], 0];
  }

  private leaf(wire: LeafWire | undefined, size: number, path: Path): string {
    const name = wire ? this.code.name("v") : "";
    this.leaves.push({ wire, name, start: this.size, size, path });
    this.size += size;
    return name;
  }

  private valueOf(wire: Wire, path: Path): string {
    const { least } = factsOf(wire);
    switch (wire.kind) {
      case "struct":
        return structCode(
          this.module,
          wire,
          wire.members.map((member) => this.valueOf(member.wire, [...path, keyCode(member.step)])),
        );
      case "array": {
        const length = least / factsOf(wire.element).least;
        return `[${Array.from({ length }, (_, index) => this.valueOf(wire.element, [...path, String(index)])).join(", ")}]`;
      }
      case "padded": {
        const value = this.valueOf(wire.inner, path);
        this.skip(least - factsOf(wire.inner).least, path);
        return value;
      }
      default: {
        const name = this.leaf(wire as LeafWire, least, path);
        return wire.shape.kind === "boolean" ? `${name} > 0` : name;
      }
    }
  }

  private load({ wire, start, size }: Leaf, source: Source, byteAt: (offset: number) => string): string {
    if (wire!.kind !== "bits") return loadCode(this.module.rt, wire!.width, this.little, start / 8, source);
    const terms = [];
    for (let byte = start >> 3; 8 * byte < start + size; byte++) {
      const shift = this.little ? 8 * byte - start : start + size - 8 * byte - 8;
      terms.push(byteAt(byte) + (shift > 0 ? ` << ${shift}` : shift < 0 ? ` >> ${-shift}` : ""));
    }
    const bits = terms.join(" | ");
    if (wire!.signed) return size === 32 ? bits : `(${bits}) << ${32 - size} >> ${32 - size}`;
    if (size === 32) return `(${bits}) >>> 0`;
    const isTopmost = (this.little ? start + size : start) % 8 === 0;
    return isTopmost ? bits : `(${bits}) & ${hex(2 ** size - 1)}`;
  }

  private checksOf({ wire, name }: Leaf): Check[] {
    const { rt } = this.module;
    if (!wire) return [];
    const { shape } = wire;
    const value = shape.kind === "boolean" ? `${name} > 0` : name;
    const error: Check["error"] = (key, offset) => mismatchCode(rt, shape, value, key, offset);
    if (shape.kind !== "boolean") return isNarrow(wire) ? [{ test: valueTest(rt, shape, name), error }] : [];
    const isBoolean: Check = {
      test: `${name} <= 1`,
      error: (key, offset) =>
        `${rt}.mismatch(${name}, "a boolean, 0 or 1", ${key}, typeof ${name}, ${offset})`,
    };
    return [
      ...(wire.kind === "bits" ? [] : [isBoolean]),
      ...(shape.only === undefined ? [] : [{ test: shape.only ? value : `${name} < 1`, error }]),
    ];
  }

  /** Code for the error of the first leaf that has one. */
  private faultCode(): string {
    const { module, leaves } = this;
    const { rt } = module;
    const shortfall = ({ start, size, path }: Leaf): string =>
      underPath(rt, `${rt}.cutShort(r, ${Math.ceil(((start % 8) + size) / 8)}, ${lastKey(path)})`, path);
    if (leaves.length === 1 && this.checksOf(leaves[0]!).length === 0) return shortfall(leaves[0]!);
    const body = new Code();
    body.line("const { bytes, at } = r;");
    for (const [index, each] of leaves.entries()) {
      const leaf = { ...each, name: `v${index}` };
      const { start, size, path } = leaf;
      body.line(`r.at = ${plus("at", start >> 3)};`);
      body.line(`if (at + ${Math.ceil((start + size) / 8)} > r.end) return ${shortfall(leaf)};`);
      const checks = this.checksOf(leaf);
      if (checks.length > 0)
        body.line(`const ${leaf.name} = ${this.load(leaf, "bytes", (offset) => byteCode(offset, "bytes"))};`);
      for (const { test, error } of checks)
        body.line(`if (${not(test)}) return ${underPath(rt, error(lastKey(path), "r.at"), path)};`);
    }
    const comment = (): string => "why some values of a fixed size cannot be read";
    return `${module.hoist({ verb: "fault", key: body.toString(), comment, parameters: "r", code: body }, () => {})}(r)`;
  }
}
