import { targetId, type RawFormat } from "../../../model/plan.js";
import type { ArrayShape, Element, Extent, ScalarShape, Shape } from "../../../model/shape.js";
import { discriminantOf, isScalar, isTwosComplement, listElementsOf } from "../../../model/shape-queries.js";
import { isLeb128, leastRawSize, WIDTH_SIZES } from "../../../model/sizes.js";
import { MAX_DEPTH } from "../../../runtime/error.js";
import { Code, property, quote } from "../code.js";
import { byteCode, emitArray, emitMembers, loadCode, type FixedRead, type Member } from "../fixed-read.js";
import { underKey, type GeneratedModule } from "../module.js";
import { narrowedRead, READER_PARAMETERS, type ReadFormat } from "../read-format.js";
import { emitCases, expectedCasesCode } from "../union.js";
import { VIEW_TYPES } from "../write-code.js";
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
      else this.list(code, listElementsOf(shape)!);
    });
    return `${name}(r)`;
  }

  private list(code: Code, elements: readonly Element[]): void {
    const rest = elements.find(({ arity }) => arity === "rest");
    const members = elements
      .filter((element) => element !== rest)
      .map(({ item, label }, index) => this.member(item, label ? quote(label) : String(index), "1"));
    const leading = `[${emitMembers(this.module.rt, code, members, "bytes").join(", ")}]`;
    if (!rest) return code.line(`return ${leading};`);
    code.line(`const values = ${leading};`);
    code.line(`while (r.at < r.end) values.push(${this.value(rest.item, "values.length", "1")});`);
    code.line("return values;");
  }

  /** The layout rules have made sure that the first value tells the tuples apart. */
  private oneOf(code: Code, members: readonly Shape[]): void {
    const firsts = members.map((member) => listElementsOf(member)!.slice(0, 1));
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

  private member(shape: Shape, key: string, depth?: string): Member {
    return { fixed: this.fixedRead(shape), general: this.value(shape, key, depth) };
  }

  private fixedRead(shape: Shape): FixedRead | undefined {
    if (shape.kind === "boolean" && shape.only === undefined) {
      return {
        size: 1,
        test: (offset, source) => `${byteCode(offset, source)} <= 1`,
        load: (offset, source) => `${byteCode(offset, source)} === 1`,
      };
    }
    if (!("width" in shape) || !shape.width || isLeb128(shape.width) || shape.ranges.length === 0)
      return undefined;
    const { width } = shape;
    return {
      size: WIDTH_SIZES[width],
      load: (offset, source) => loadCode(this.module.rt, width, this.little, offset, source),
    };
  }

  private container(code: Code, shape: Shape): void {
    const read = (members: Member[]): string[] => emitMembers(this.module.rt, code, members, "view");
    if (shape.kind === "array") return this.array(code, shape);
    if (shape.kind === "tuple") {
      return code.line(
        `return [${read(shape.elements.map(({ item }, index) => this.member(item, String(index)))).join(", ")}];`,
      );
    }
    if (shape.kind !== "object") throw notInLayout(shape);
    const names = read(shape.fields.map((field) => this.member(field.shape, quote(field.key))));
    code.line(`return { ${shape.fields.map(({ key }, index) => property(key, names[index]!)).join(", ")} };`);
  }

  private array(code: Code, shape: ArrayShape): void {
    const { rt } = this.module;
    const { element, extent } = shape;
    const leastSize = leastRawSize(element, this.layout);
    const member = this.member(element, "i");
    if (extent === "trailing" && !member.fixed) {
      code.line("const value = [];");
      code.line(`for (let i = 0; r.at < r.end; i++) value[i] = ${member.general};`);
      return code.line("return value;");
    }
    // Rounding up makes a partial last element an error.
    const trailingCount = `(${this.length(extent, "void 0")} + ${leastSize - 1}) / ${leastSize} >>> 0`;
    code.line(`const count = ${extent === "trailing" ? trailingCount : this.length(extent, "void 0")};`);
    code.line(`${rt}.expectElements(r, count, ${leastSize});`);
    emitArray(rt, code, shape, member);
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
    if (isLeb128(shape.width))
      return `${rt}.${shape.width === "varint" ? "takeVarint" : "takeZigzag"}(r, ${key})${isTwosComplement(shape) ? " | 0" : ""}`;
    return `${rt}.takeWidth(r, "${VIEW_TYPES[shape.width]}", ${WIDTH_SIZES[shape.width]}, ${this.little}, ${key})`;
  }
}
