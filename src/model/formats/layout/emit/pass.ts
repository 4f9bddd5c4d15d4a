import { decisionOf, type Decision } from "../decision.js";
import { factsOf, fixedBitsOf, isInline } from "../facts.js";
import { keysBelow, OUTER_PREFIX, type ArrayWire, type Length, type Prefix, type Wire } from "../wire.js";
import { targetId, type LayoutTarget } from "../../../plan.js";
import { MAX_DEPTH } from "../../../../runtime/error.js";
import { PREFIXES } from "../../../../runtime/layouts/prefixes.js";
import { Code, quote } from "../../../emit/code.js";
import type { GeneratedModule } from "../../../emit/module.js";
import { emitCases } from "../../../emit/union.js";
import { ScalarReader, type Reading } from "./read-scalar.js";
import { LayoutReader } from "./read.js";
import { hoistWire, Scope } from "./scope.js";

// Generators that pass a packet of a stream: see PassPacket in the runtime. They read only lengths, counts and tags.
// `r.at` may run ahead of the bytes, which are awaited only when one of those is needed.
//   [u16, string]  ->  r.at += 2; while (r.at + 1 > r.end) yield r.at + 1; r.at += 1 + bytes[r.at];

class GeneratorCode extends Code {
  override readonly isGenerator = true;
}

/** One of several values in a row, a gap of some bits, or the prefix of a frame. */
type Step =
  | { readonly kind: "value"; readonly wire: Wire; readonly name: string | undefined }
  | { readonly kind: "gap"; readonly bits: number }
  | { readonly kind: "frame"; readonly wire: Prefix };

class Passer {
  private readonly rt: string;
  private readonly scalars: ScalarReader;

  constructor(
    private readonly module: GeneratedModule,
    private readonly layout: LayoutTarget,
  ) {
    this.rt = module.rt;
    this.scalars = new ScalarReader(module, layout);
  }

  packet(wire: Wire): string {
    const { frame } = this.layout;
    const name = this.hoist("passPacket", ["r"], wire, "0", (reading) => {
      const { code } = reading;
      if (frame) {
        this.skip(code, this.prefix(reading, { prefix: frame, add: 0 }));
      } else {
        if (factsOf(wire).callsFunctions) code.line(`f = ${this.rt}.readingWith(f, r);`);
        this.body(reading, wire);
      }
      this.need(code, 0);
    });
    return `${name}(${["r", ...new Scope().extrasFor(wire)].join(", ")})`;
  }

  private hoist(
    verb: string,
    parameters: string[],
    wire: Wire,
    depth: string,
    emit: (reading: Reading) => void,
  ): string {
    const hoisted = { verb, variant: targetId(this.layout), parameters, code: new GeneratorCode() };
    return hoistWire(this.module, hoisted, wire, (code) => {
      code.line("let bytes, at;");
      emit({ code, scope: Scope.of(wire), depth, source: "bytes" });
    });
  }

  private need(code: Code, size: number | string): void {
    code.line(`while (r.at + ${size} > r.end) yield r.at + ${size};`);
    code.line("bytes = r.bytes;");
  }

  private skip(code: Code, size: number | string): void {
    if (size !== 0) code.line(`r.at += ${size};`);
  }

  private prefix(reading: Reading, prefix: Prefix, nullable = false): string {
    const { code } = reading;
    const [size] = PREFIXES[prefix.prefix];
    const start = size === 0 && code.constant("r.at");
    if (start) code.line(`yield* ${this.rt}.passVarint(r); r.at = ${start};`);
    else this.need(code, size);
    return this.scalars.prefix(reading, prefix, [], nullable);
  }

  private length(reading: Reading, length: Length): string {
    return length.kind === "prefix" ? this.prefix(reading, length) : this.scalars.length(reading, length, []);
  }

  /** Passes a member. Containers get functions of their own, since they may hold themselves. */
  private member(reading: Reading, wire: Wire): void {
    const { code, scope, depth } = reading;
    const isContainer = wire.kind === "struct" || wire.kind === "array" || wire.kind === "choice";
    if (!isContainer || fixedBitsOf(wire) !== undefined) return this.body(reading, wire);
    const name = this.hoist("pass", ["r", "depth"], wire, "depth", (inner) => {
      // Well beyond the reader's limit, so that the reader says where.
      inner.code.line(`if (depth > ${2 * MAX_DEPTH}) throw ${this.rt}.tooDeep(void 0, r.at);`);
      this.body(inner, wire);
    });
    code.line(`yield* ${name}(${["r", `${depth} + 1`, ...scope.extrasFor(wire)].join(", ")});`);
  }

  private body(reading: Reading, wire: Wire): void {
    const { rt } = this;
    const { code, scope } = reading;
    const bits = fixedBitsOf(wire);
    if (bits !== undefined) return this.skip(code, bits / 8);
    switch (wire.kind) {
      case "varint":
        return code.line(`yield* ${rt}.passVarint(r);`);
      case "text":
      case "bytes":
        if (wire.kind === "text" && wire.length.kind === "nul")
          return code.line(`yield* ${rt}.passCString(r, ${wire.unit});`);
        return this.skip(code, this.length(reading, wire.length));
      case "array":
        return this.array(reading, wire);
      case "struct": {
        const steps = wire.members.map(({ wire: each, name }): Step => ({ kind: "value", wire: each, name }));
        return void this.steps(reading, steps, false);
      }
      case "choice":
        return this.decide(reading, decisionOf(wire));
      case "custom":
        return code.line(`yield* ${rt}.passCustom(r, f, ${quote(wire.name)});`);
      case "framed":
      case "prefixed": {
        const length = this.prefix(reading, wire, wire.nullable);
        return code.block(`if (${length} >= 0)`, () => {
          if (wire.kind === "framed") this.skip(code, length);
          else this.member({ ...reading, scope: scope.with(OUTER_PREFIX, length) }, wire.inner);
        });
      }
      case "padded": {
        const start = code.constant("r.at");
        this.member(reading, wire.inner);
        return this.skip(code, `${rt}.paddingOf(r.at - ${start}, ${wire.multiple})`);
      }
      case "checksummed":
        this.member(reading, wire.inner);
        return this.skip(code, wire.size);
      case "number":
      case "boolean":
      case "bits":
        throw new Error(`A ${wire.kind} has a fixed size`);
    }
  }

  private array(reading: Reading, { length, element }: ArrayWire): void {
    const { code } = reading;
    const count = code.constant(this.length(reading, length));
    const bits = fixedBitsOf(element);
    if (bits !== undefined) return this.skip(code, `${count} * ${bits / 8}`);
    // This shows a claim that is too large at once.
    this.need(code, `${count} * ${factsOf(element).least / 8 || 1}`);
    const left = code.name("left");
    code.block(`for (let ${left} = ${count}; ${left} > 0; ${left}--)`, () =>
      element.kind === "struct" ? this.body(reading, element) : this.member(reading, element),
    );
  }

  /** Passes values in a row, and reads those that later ones are counted by. Returns the last, if that is wanted. */
  private steps(outer: Reading, steps: readonly Step[], wantsLast: boolean): string {
    const { code } = outer;
    const countsIn = (step: Step): readonly string[] =>
      step.kind === "value" ? factsOf(step.wire).counts : [];
    const isRead = (step: Step, index: number): boolean =>
      (wantsLast && index === steps.length - 1) ||
      (step.kind === "value" &&
        steps.slice(index + 1).some((later) => countsIn(later).some((field) => keysBelow(step.name, field))));
    const bitsOf = (step: Step | undefined): number | undefined =>
      step?.kind === "gap"
        ? step.bits
        : step?.kind === "value" && isInline(step.wire)
          ? fixedBitsOf(step.wire)
          : undefined;
    let [reading, last] = [outer, ""];
    const keep = (step: Step & { kind: "value" }, value: string): void => {
      reading = { ...reading, scope: reading.scope.with(step.name, (last = value), step.wire) };
    };
    for (let index = 0; index < steps.length;) {
      const first = index;
      while (bitsOf(steps[index]) !== undefined) index++;
      if (index > first) {
        // A run of fixed fields, which may share bytes.
        const fields = steps.slice(first, index);
        const size = Math.ceil(fields.reduce((sum, each) => sum + bitsOf(each)!, 0) / 8);
        if (!fields.some((each, offset) => isRead(each, first + offset))) {
          this.skip(code, size);
          continue;
        }
        this.need(code, size);
        const run = this.scalars.run(reading);
        fields.forEach((each, offset) =>
          each.kind === "value" && isRead(each, first + offset)
            ? keep(each, run.add(each.wire, []))
            : run.skip(bitsOf(each)!, []),
        );
        run.flush();
        continue;
      }
      const step = steps[index++]!;
      if (step.kind === "frame") this.prefix(reading, step.wire);
      if (step.kind !== "value") continue;
      const start = isRead(step, first) && code.constant("r.at");
      this.member(reading, step.wire);
      if (!start) continue;
      this.need(code, 0);
      code.line(`r.at = ${start};`);
      keep(step, new LayoutReader(this.module, this.layout).member(reading, step.wire, []));
    }
    return last;
  }

  /** Reads as far as the literal, and starts again as the member. */
  private decide(reading: Reading, { leads, tag, cases }: Decision): void {
    const { code } = reading;
    const start = code.constant("r.at");
    const mark = this.steps(reading, [...leads, { kind: "value", wire: tag, name: undefined }], true);
    code.line(`r.at = ${start};`);
    emitCases(
      code,
      mark,
      cases.map(({ literals }) => literals),
      (index) => {
        const { next } = cases[index]!;
        if ("cases" in next) this.decide(reading, next);
        else this.member(reading, next);
        code.line("break;");
      },
    );
  }
}

/** Code that starts to pass a packet which is this one wire. If that calls the layout's functions, they must be in `f`. */
export function hoistPass(module: GeneratedModule, layout: LayoutTarget, wire: Wire): string {
  return new Passer(module, layout).packet(wire);
}
