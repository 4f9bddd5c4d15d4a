import { targetId, type RawFormat } from "../../../analysis/plan.js";
import type { ArrayShape, Element, Extent, ScalarShape, Shape } from "../../../analysis/shape.js";
import { discriminantOf, isScalar, membersOf } from "../../../analysis/shape-queries.js";
import { leastRawSize } from "../../../analysis/sizes.js";
import { listElements } from "../../../analysis/typed-operation.js";
import { MAX_DEPTH } from "../../../runtime/error.js";
import type { Width } from "../../../runtime/ranges.js";
import { Code, property, quote } from "../code.js";
import { underKey, type GeneratedModule } from "../module.js";
import { emitReturnedList, narrowedRead, READER_PARAMETERS, type ReadFormat } from "../read-format.js";
import { emitCases, expectedCasesCode } from "../union.js";
import { notInLayout } from "./unreachable.js";

export class RawReader implements ReadFormat {
  readonly id: string;
  private readonly little: boolean;

  constructor(
    private readonly module: GeneratedModule,
    private readonly layout: RawFormat,
  ) {
    this.id = targetId(layout);
    this.little = layout.endian === "little";
  }

  packet(shape: Shape): string {
    const { module, layout } = this;
    if (!layout.frame) return this.values(shape);
    const name = module.hoistFor("readFrame", this.id, shape, "r", new Code(), (code) => {
      code.line(`${module.rt}.enterFrame(r, "${layout.frame}", ${this.little});`);
      code.line(`const values = ${this.values(shape)};`);
      code.line(`${module.rt}.leaveFrame(r);`);
      code.line("return values;");
    });
    return `${name}(r)`;
  }

  private values(shape: Shape): string {
    const name = this.module.hoistFor("readPacket", this.id, shape, "r", new Code(), (code) => {
      if (shape.kind === "union") this.oneOf(code, shape.members);
      else this.list(code, listElements(shape));
    });
    return `${name}(r)`;
  }

  private list(code: Code, elements: readonly Element[]): void {
    const rest = elements.find(({ arity }) => arity === "rest");
    const fixed = elements
      .filter((element) => element !== rest)
      .map(({ item, label }, index) => this.value(item, label ? quote(label) : String(index), "1"));
    if (!rest) return emitReturnedList(code, "[", fixed);
    code.line(`const values = [${fixed.join(", ")}];`);
    code.line(`while (r.at < r.end) values.push(${this.value(rest.item, "values.length", "1")});`);
    code.line("return values;");
  }

  /** The layout rules have made sure that the first value tells the tuples apart. */
  private oneOf(code: Code, members: readonly Shape[]): void {
    const firsts = members.map((member) => listElements(member).slice(0, 1));
    const discriminant = discriminantOf(firsts.map((elements) => ({ kind: "tuple", elements })));
    if (!discriminant) throw notInLayout({ kind: "union", members });
    code.line("const start = r.at;");
    const mark = code.constant(this.scalar(firsts[0]![0]!.item as ScalarShape, "0"));
    code.line("r.at = start;");
    emitCases(code, mark, discriminant.cases, (member) =>
      code.line(`return ${this.values(members[member]!)};`),
    );
    code.line(
      `throw ${this.module.rt}.mismatch(${mark}, ${expectedCasesCode(discriminant)}, 0, void 0, start);`,
    );
  }

  private value(shape: Shape, key: string, depth = "depth + 1"): string {
    const { module } = this;
    if (isScalar(shape))
      return narrowedRead(module, this.id, shape, key, (ownKey) => this.scalar(shape, ownKey));
    const name = module.hoistFor("read", this.id, shape, READER_PARAMETERS, new Code(), (code) => {
      code.line(`if (depth > ${MAX_DEPTH}) throw ${module.rt}.tooDeep(key, r.at);`);
      underKey(module, code, () => this.container(code, shape));
    });
    return `${name}(r, ${key}, ${depth})`;
  }

  private container(code: Code, shape: Shape): void {
    if (shape.kind === "array") return this.array(code, shape);
    if (shape.kind === "tuple")
      return emitReturnedList(
        code,
        "[",
        shape.elements.map(({ item }, index) => this.value(item, String(index))),
      );
    if (shape.kind !== "object") throw notInLayout(shape);
    emitReturnedList(
      code,
      "{",
      shape.fields.map((field) => property(field.key, this.value(field.shape, quote(field.key)))),
    );
  }

  private array(code: Code, { element, typedArray, extent }: ArrayShape): void {
    const { rt } = this.module;
    const leastSize = leastRawSize(element, this.layout);
    const read = this.value(element, "i");
    if (extent === "trailing" && !typedArray) {
      code.line("const value = [];");
      code.line(`for (let i = 0; r.at < r.end; i++) value[i] = ${read};`);
      return code.line("return value;");
    }
    // Rounding up makes a partial last element an error.
    const trailingCount = `(r.end - r.at + ${leastSize - 1}) / ${leastSize} >>> 0`;
    code.line(`const count = ${extent === "trailing" ? trailingCount : this.length(extent, "void 0")};`);
    code.line(`${rt}.expectElements(r, count, ${leastSize});`);
    const empty = typedArray
      ? `${rt}.newTypedArray("${typedArray}", count)`
      : membersOf(element).every(isScalar)
        ? `${rt}.newArray(count)`
        : "[]";
    code.line(`const value = ${empty};`);
    code.line(`for (let i = 0; i < count; i++) value[i] = ${read};`);
    code.line("return value;");
  }

  private length(own: Extent | undefined, key: string): string {
    const extent = own ?? this.layout.length;
    if (typeof extent === "number") return String(extent);
    return extent === "trailing"
      ? `${this.module.rt}.remaining(r, ${key})`
      : `${this.module.rt}.takePrefix(r, "${extent}", ${this.little}, ${key})`;
  }

  private scalar(shape: ScalarShape, key: string): string {
    const { rt } = this.module;
    if (shape.kind === "boolean") return `${rt}.takeBoolean(r, ${key})`;
    if (shape.kind === "bytes") {
      const bytes = `${rt}.takeBytes(r, ${this.length(shape.extent, key)}, ${key})`;
      return shape.isBuffer ? `${rt}.toBuffer(${bytes}, ${key})` : bytes;
    }
    if (shape.kind === "string") {
      const encoding = `"${this.layout.text ?? "utf8"}"`;
      if (shape.extent === "nul") return `${rt}.takeCString(r, ${encoding}, ${key})`;
      const take = typeof shape.extent === "number" ? "takeFixedText" : "takeText";
      return `${rt}.${take}(r, ${this.length(shape.extent, key)}, ${encoding}, ${key})`;
    }
    if (!("width" in shape) || !shape.width) throw notInLayout(shape);
    return this.number(shape.width, key);
  }

  private number(width: Width, key: string): string {
    const { rt } = this.module;
    const take = (name: string): string => `${rt}.take${name}(r, ${this.little}, ${key})`;
    switch (width) {
      case "u8":
        return `${rt}.takeU8(r, ${key})`;
      case "i8":
        return `${rt}.takeU8(r, ${key}) << 24 >> 24`;
      case "i16":
        return `${take("U16")} << 16 >> 16`;
      case "u32":
        return `${take("I32")} >>> 0`;
      case "u64":
      case "i64":
        return `${rt}.takeBigint(r, ${this.little}, ${width === "i64"}, ${key})`;
      case "varint":
        return `${rt}.takeVarint(r, ${key})`;
      case "zigzag":
        return `${rt}.takeZigzag(r, ${key})`;
      default:
        return take(width.toUpperCase());
    }
  }
}
