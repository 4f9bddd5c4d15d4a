import { decisionOf, type Decision } from "../decision.js";
import { factsOf, fixedBitsOf, isInline } from "../facts.js";
import { packetWireOf, wireOf } from "../lower.js";
import {
  coreOf,
  OUTER_PREFIX,
  type ArrayWire,
  type PrefixWire,
  type StructWire,
  type Wire,
} from "../wire.js";
import { targetId, type LayoutTarget } from "../../../plan.js";
import type { ObjectShape, Shape } from "../../../shape.js";
import { literalsOf, withoutUndefined } from "../../../shape-queries.js";
import { MAX_DEPTH } from "../../../../runtime/error.js";
import { keyCode, memberOf, plus, quote } from "../../../emit/code.js";
import { underKey, type GeneratedModule } from "../../../emit/module.js";
import { emitCases, expectedCasesCode } from "../../../emit/union.js";
import { fieldCode, mismatchCode } from "../../../emit/value-test.js";
import { WriteCode } from "../../../emit/write-code.js";
import type { PacketWriter, Written } from "../../../emit/write-format.js";
import { blockOf } from "./blocks.js";
import { hoistWire, isInPlace, lastKey, Scope, underPath, type Path } from "./scope.js";
import { ScalarWriter, type Writing } from "./write-scalar.js";

// The mirror of read.ts. One writer serves one generated packet function, whose values it is given in order.

export class LayoutWriter implements PacketWriter {
  private readonly rt: string;
  private readonly scalars: ScalarWriter;
  private scope = new Scope();
  private closeFrame: (() => void) | undefined;

  constructor(
    private readonly module: GeneratedModule,
    private readonly layout: LayoutTarget,
  ) {
    this.rt = module.rt;
    this.scalars = new ScalarWriter(module, layout);
  }

  open(code: WriteCode): void {
    const { frame } = this.layout;
    this.closeFrame = frame && this.scalars.openFrame(code, { prefix: frame, add: 0 }, "void 0");
  }

  wrapped(code: WriteCode, list: Shape, values: string): void {
    this.whole(code, packetWireOf(list, this.layout), values);
  }

  close(): void {
    this.closeFrame?.();
  }

  value(code: WriteCode, shape: Shape, { value, key, label }: Written): void {
    const wire = wireOf(shape, this.layout);
    this.member({ code, scope: this.scope, depth: "0" }, wire, value, [key]);
    this.scope = this.scope.with(label, value, wire);
  }

  /** Writes values that are this one wire. If that calls the layout's functions, they must be in `f`. */
  whole(code: WriteCode, wire: Wire, value: string): void {
    this.body({ code, scope: new Scope(), depth: "0" }, wire, value);
  }

  private member(writing: Writing, wire: Wire, value: string, path: Path): void {
    if (isInline(wire)) return this.inline(writing, wire, value, path);
    if (this.scalars.write(writing, wire, value, path)) return;
    const { code, scope, depth } = writing;
    if (isInPlace(wire, depth)) {
      const write = (): void => this.body({ code, scope, depth: plus(depth, 1) }, wire, value);
      return code.block("try", write, `} catch (error) { throw ${this.rt}.under(error, ${lastKey(path)}); }`);
    }
    const parameters = ["w", "at", "value", "key", "depth"];
    const hoisted = {
      verb: "write",
      variant: targetId(this.layout),
      parameters,
      code: new WriteCode(this.rt),
    };
    const name = hoistWire(this.module, hoisted, wire, (inner) => {
      inner.line(`if (depth > ${MAX_DEPTH}) throw ${this.rt}.tooDeep(key);`);
      underKey(this.module, inner, () => {
        const own = { code: inner, scope: Scope.of(wire), depth: "depth" };
        if (wire.kind === "choice") this.decide(own, wire, decisionOf(wire));
        else if (wire.kind === "array" && factsOf(wire).leaves === Infinity) this.array(own, wire);
        else this.body(own, wire, "value");
      });
      inner.returnPosition();
    });
    code.call(name, value, lastKey(path), plus(depth, 1), ...scope.extrasFor(wire));
  }

  /** For a wire that is only numbers, bit fields and padding. */
  private inline(writing: Writing, wire: Wire, value: string, path: Path): void {
    const { code } = writing;
    if (wire.kind === "struct") return this.struct(writing, wire, value, path);
    if (wire.kind === "padded") {
      this.inline(writing, wire.inner, value, path);
      return code.bytes(new Uint8Array((factsOf(wire).least - factsOf(wire.inner).least) / 8));
    }
    if (wire.kind !== "array") return void this.scalars.write(writing, wire, value, path);
    const count = factsOf(wire).least / factsOf(wire.element).least;
    this.scalars.test(code, wire, value, path);
    const error = `${this.rt}.wrongLength(${value}.length, ${count}, ${lastKey(path)})`;
    code.line(`if (${value}.length !== ${count}) throw ${underPath(this.rt, error, path)};`);
    for (let index = 0; index < count; index++)
      this.inline(writing, wire.element, code.constant(`${value}[${index}]`), [...path, String(index)]);
  }

  /** Writes the current function's own value. */
  private body(writing: Writing, wire: Wire, value: string): void {
    const { code } = writing;
    if (factsOf(wire).leaves < Infinity) return this.inline(writing, wire, value, []);
    if (wire.kind === "struct") return this.struct(writing, wire, value, []);
    if (wire.kind === "framed" || wire.kind === "prefixed") return this.prefixed(writing, wire, value);
    if (wire.kind !== "padded" && wire.kind !== "checksummed") return this.member(writing, wire, value, []);
    const start = code.constant(code.offset());
    this.body(writing, wire.inner, value);
    if (wire.kind === "padded") code.call(`${this.rt}.writePadding`, start, wire.multiple);
    else code.call(`${this.rt}.writeChecksum`, start, "f", quote(wire.name), wire.size);
  }

  private struct(outer: Writing, wire: StructWire, value: string, path: Path): void {
    const { rt } = this;
    const { code } = outer;
    const { shape, members } = wire;
    const rest = members.find(({ repeats }) => repeats);
    const least = members.length - (rest ? 1 : 0);
    this.scalars.test(code, wire, value, path);
    if (shape.kind === "object") this.refuseUnwrittenKeys(code, shape, value, path);
    const count = shape.kind === "tuple" && code.constant(`${value}.length`);
    if (count) {
      const error = `${rt}.wrongCount(${count}, ${least}, ${rest ? -1 : least}, ${lastKey(path)})`;
      code.line(`if (${count} ${rest ? "<" : "!=="} ${least}) throw ${underPath(rt, error, path)};`);
    }
    let writing = outer;
    for (const [index, { wire: each, name, step }] of members.slice(0, least).entries()) {
      const member = code.constant(
        shape.kind === "tuple" ? `${value}[${index}]` : fieldCode(rt, shape.fields[index]!, value),
      );
      if (path.length > 0) this.inline(writing, each, member, [...path, keyCode(step)]);
      else this.member(writing, each, member, [keyCode(step)]);
      writing = { ...writing, scope: writing.scope.with(name, member, each) };
    }
    if (rest)
      code.block(`for (let i = ${least}; i < ${count}; i++)`, () => this.element(writing, rest.wire, value));
  }

  /** A layout has no bytes for a brand, nor for the keys of a `{}`. A value that holds data there would lose it. */
  private refuseUnwrittenKeys(code: WriteCode, shape: ObjectShape, value: string, path: Path): void {
    const { rt } = this;
    const refusal = (member: string, key: string): string =>
      `throw ${underPath(rt, `${rt}.mismatch(${member}, "no such key, since the layout does not write it", ${key})`, [...path, key])};`;
    for (const field of shape.fields) {
      if (field.brand !== "beside" || literalsOf(withoutUndefined(field.shape))?.length === 1) continue;
      const member = code.constant(fieldCode(rt, field, value));
      code.line(`if (${member} !== void 0) ${refusal(member, keyCode(field.key))}`);
    }
    if (shape.index) code.line(`for (const extra in ${value}) ${refusal(`${value}[extra]`, "extra")}`);
  }

  private element(writing: Writing, wire: Wire, list: string): void {
    const { code } = writing;
    const start = factsOf(wire).least === 0 && code.constant(code.offset());
    this.member(writing, wire, code.constant(`${list}[i]`), ["i"]);
    if (start) code.line(`if (${code.offset()} === ${start}) throw ${this.rt}.emptyElement(i);`);
  }

  private array(writing: Writing, wire: ArrayWire): void {
    const { code } = writing;
    const { element, length } = wire;
    this.scalars.test(code, wire, "value", []);
    code.line("const count = value.length;");
    this.scalars.length(writing, length, "count", "void 0");
    const head = "for (let i = 0; i < count; i++)";
    const body = (): void => this.element(writing, element, "value");
    if (!isInline(element)) return code.block(head, body);
    const loop = (): void => code.reservedLoop(head, factsOf(element).least / 8, body);
    const block = blockOf(this.rt, wire, this.layout.endian === "little");
    if (!block) return loop();
    code.block(`if (${block.test})`, () => code.call(`${this.rt}.writeBlock`, "value", block.size));
    code.block("else", loop);
  }

  private prefixed(writing: Writing, wire: PrefixWire, value: string): void {
    const { code, scope } = writing;
    const { inner } = wire;
    const present = (): void => {
      const core = coreOf(inner);
      const bits = fixedBitsOf(inner);
      if (wire.kind === "prefixed") {
        this.scalars.test(code, core, value, []);
        const length = code.constant(this.scalars.lengthOf(core, value, "void 0"));
        this.scalars.prefix(code, wire, length, "void 0");
        return this.body({ ...writing, scope: scope.with(OUTER_PREFIX, length) }, inner, value);
      }
      const close = bits === undefined ? this.scalars.openFrame(code, wire, "void 0") : undefined;
      if (bits !== undefined) this.scalars.prefix(code, wire, bits / 8, "void 0");
      this.body(writing, inner, value);
      close?.();
    };
    if (!wire.nullable) return present();
    code.block(`if (${value} === null)`, () => this.scalars.prefix(code, wire, -1, "void 0"));
    code.block("else", present);
  }

  private decide(writing: Writing, choice: Wire, { place, cases }: Decision): void {
    const { rt } = this;
    const { code } = writing;
    const path = place.map(keyCode);
    const mark = place.reduce<string>((holder, key, index) => {
      const above = path.slice(0, index);
      const error =
        index === 0
          ? mismatchCode(rt, choice.shape, holder, "void 0")
          : `${rt}.mismatch(${holder}, "an object or a tuple", ${lastKey(above)})`;
      code.line(
        `if (typeof ${holder} !== "object" || ${holder} === null) throw ${underPath(rt, error, above)};`,
      );
      return code.constant(memberOf(holder, key));
    }, "value");
    const literals = cases.map((each) => each.literals);
    emitCases(code, mark, literals, (index) => {
      const { next } = cases[index]!;
      if ("cases" in next) return this.decide(writing, choice, next);
      this.member(writing, next, "value", []);
      code.returnPosition();
    });
    const error = `${rt}.mismatch(${mark}, ${expectedCasesCode({ member: 0, cases: literals })}, ${lastKey(path)})`;
    code.line(`throw ${underPath(rt, error, path)};`);
  }
}
