import { targetId, type RawFormat } from "../../../model/plan.js";
import type { ContainerShape, Extent, ScalarShape, Shape, StringShape } from "../../../model/shape.js";
import { isLeb128, WIDTH_SIZES } from "../../../model/sizes.js";
import { quote } from "../code.js";
import type { GeneratedModule } from "../module.js";
import { fieldCode } from "../value-test.js";
import type { WriteCode } from "../write-code.js";
import {
  writeArrayElements,
  writeMember,
  writeTuple,
  type WriteFormat,
  type Written,
} from "../write-format.js";
import { notInLayout } from "./unreachable.js";

export class RawWriter implements WriteFormat {
  readonly id: string;
  private readonly little: boolean;

  constructor(
    readonly module: GeneratedModule,
    private readonly layout: RawFormat,
  ) {
    this.id = targetId(layout);
    this.little = layout.endian === "little";
  }

  open(code: WriteCode): void {
    if (this.layout.frame) code.line(`at = ${this.module.rt}.openFrame(w, "${this.layout.frame}");`);
  }

  close(code: WriteCode): void {
    if (this.layout.frame) code.call(`${this.module.rt}.closeFrame`, `"${this.layout.frame}"`, this.little);
  }

  fixedSize(shape: Shape): number | undefined {
    if (shape.kind === "boolean") return 1;
    return "width" in shape && shape.width && !isLeb128(shape.width) ? WIDTH_SIZES[shape.width] : undefined;
  }

  scalar(code: WriteCode, shape: ScalarShape, written: Written): void {
    const { rt } = this.module;
    const { value, key } = written;
    if (shape.kind === "boolean") return code.store("u8", `+(${value} === true)`);
    if (shape.kind === "string") return this.text(code, shape, written);
    if (shape.kind === "bytes") {
      this.length(code, shape.extent, `${value}.length`, key);
      return code.call(`${rt}.copyBytes`, value, key);
    }
    if (!("width" in shape) || !shape.width) throw notInLayout(shape);
    if (!isLeb128(shape.width)) return code.store(shape.width, value, this.little);
    code.call(
      `${rt}.${shape.width === "varint" ? "writeVarint" : "writeZigzag"}`,
      shape.width === "varint" ? `${value} >>> 0` : value,
      key,
    );
  }

  container(code: WriteCode, shape: ContainerShape): void {
    if (shape.kind === "tuple") return writeTuple(this, code, shape);
    if (shape.kind === "array") {
      code.line("const count = value.length;");
      this.length(code, shape.extent, "count", "void 0");
      return writeArrayElements(this, code, shape.element);
    }
    if (shape.kind !== "object") throw notInLayout(shape);
    for (const field of shape.fields) {
      writeMember(this, code, field.shape, code.constant(fieldCode(this.module.rt, field)), quote(field.key));
    }
  }

  union(shape: Shape): never {
    throw notInLayout(shape);
  }

  private length(code: WriteCode, own: Extent | undefined, length: string, key: string): void {
    const { rt } = this.module;
    const extent = own ?? this.layout.length;
    if (typeof extent === "number")
      code.line(`if (${length} !== ${extent}) throw ${rt}.wrongLength(${length}, ${extent}, ${key});`);
    else if (extent !== "trailing") code.call(`${rt}.writePrefix`, length, `"${extent}"`, this.little, key);
  }

  private text(code: WriteCode, shape: StringShape, { value, key }: Written): void {
    const { rt } = this.module;
    const extent = shape.extent ?? this.layout.length;
    const encoding = `"${this.layout.text ?? "utf8"}"`;
    if (typeof extent === "number") code.call(`${rt}.writeFixedText`, value, encoding, extent, key);
    else if (extent === "nul") code.call(`${rt}.writeCString`, value, encoding, key);
    else if (extent === "trailing") code.call(`${rt}.writeTrailingText`, value, encoding, key);
    else code.call(`${rt}.writePrefixedText`, value, encoding, `"${extent}"`, this.little, key);
  }
}
