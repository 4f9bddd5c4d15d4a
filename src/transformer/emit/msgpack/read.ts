import type {
  ContainerShape,
  MapShape,
  ScalarShape,
  SetShape,
  Shape,
  TupleShape,
} from "../../../model/shape.js";
import { hasOwnRange, isScalar } from "../../../model/shape-queries.js";
import { Code, quote } from "../code.js";
import { countsCode, forEachElement } from "../elements.js";
import { emitArray, emitMembers, type Member } from "../fixed-read.js";
import { underKey, type GeneratedModule } from "../module.js";
import { newTupleCode } from "../new-value.js";
import { narrowedRead, READER_PARAMETERS, type ReadFormat } from "../read-format.js";
import { fixedReadOf } from "./fixed-read.js";
import { emitFlatRead, isFlat } from "./read-flat.js";
import { literalRead } from "./read-literal.js";
import { emitObjectRead } from "./read-object.js";
import { emitUnionRead } from "./read-union.js";
import type { ValueReader } from "./value-reader.js";

export class MessagePackReader implements ReadFormat, ValueReader {
  readonly id = "msgpack";

  constructor(readonly module: GeneratedModule) {}

  packet(shape: Shape): string {
    return `${this.hoist(shape, true)}(r, void 0, 0)`;
  }

  shortcut(code: Code, shape: Shape): string | undefined {
    const { module } = this;
    if (!isFlat(module, shape)) return undefined;
    code.line(`bytes = ${module.rt}.toBytes(bytes);`);
    emitFlatRead(module, code, shape);
    const general = module.hoistFor("readAnyForm", this.id, shape, "r", new Code(), (body) => {
      const values = shape.elements.map(({ item, label }, index) =>
        this.value(item, label ? quote(label) : String(index)),
      );
      body.line(`${module.rt}.readTupleHeader(r, ${countsCode(shape.elements)}, void 0, 0);`);
      body.line(`return ${newTupleCode(module, shape, values)};`);
    });
    return `${general}(r)`;
  }

  value(shape: Shape, key: string, depth = "depth + 1"): string {
    if (!isScalar(shape)) return `${this.hoist(shape, false)}(r, ${key}, ${depth})`;
    const general = (ownKey: string): string =>
      narrowedRead(this.module, this.id, shape, ownKey, (innerKey) => this.scalar(shape, innerKey));
    return shape.kind === "string" ? literalRead(this.module, shape, key, general) : general(key);
  }

  testOf(shape: Shape): string {
    return isScalar(shape) ? `(r) => ${this.value(shape, "void 0")}` : this.hoist(shape, false);
  }

  member(shape: Shape, key: string): Member {
    return { fixed: fixedReadOf(this.module, shape), general: this.value(shape, key) };
  }

  /** The values of a packet go by their labels in errors; those of a tuple inside it, by index. */
  hoist(shape: Shape, isPacket: boolean): string {
    return this.module.hoistFor(
      isPacket ? "readPacket" : "read",
      this.id,
      shape,
      READER_PARAMETERS,
      new Code(),
      (code, name) => {
        if (shape.kind === "union") emitUnionRead(this, code, shape, isPacket, name);
        else this.container(code, shape as ContainerShape, isPacket);
      },
    );
  }

  private scalar(shape: ScalarShape, key: string): string {
    const { rt } = this.module;
    switch (shape.kind) {
      case "number":
        return shape.width && !hasOwnRange(shape)
          ? `${rt}.readWidth(r, "${shape.width}", ${key})`
          : `${rt}.readNumber(r, ${key})`;
      case "bigint":
        return `${rt}.readBigint(r, "${shape.width ?? "bigint"}", ${key})`;
      case "string":
        return `${rt}.readString(r, ${key})`;
      case "boolean":
        return `${rt}.readBoolean(r, ${key})`;
      case "bytes":
        return shape.isBuffer
          ? `${rt}.toBuffer(${rt}.readBytes(r, ${key}), ${key})`
          : `${rt}.readBytes(r, ${key})`;
      case "date":
        return `${rt}.readDate(r, ${key})`;
      default:
        return `${rt}.readNil(r, ${shape.kind === "null" ? "null" : "void 0"}, ${key})`;
    }
  }

  private container(code: Code, shape: ContainerShape, isPacket: boolean): void {
    const { module } = this;
    const { rt } = module;
    if (shape.kind === "object") return emitObjectRead(this, code, shape);
    if (shape.kind === "tuple")
      code.line(`const count = ${rt}.readTupleHeader(r, ${countsCode(shape.elements)}, key, depth);`);
    else
      code.line(
        `const count = ${rt}.${shape.kind === "map" ? "readMapHeader" : "readArrayHeader"}(r, key, depth);`,
      );
    const emitBody = (): void => {
      if (shape.kind === "tuple") this.tuple(code, shape, isPacket);
      else if (shape.kind === "array") emitArray(rt, code, shape, this.member(shape.element, "i"));
      else this.collection(code, shape);
    };
    if (isPacket) emitBody();
    else underKey(module, code, emitBody);
  }

  private tuple(code: Code, shape: TupleShape, isPacket: boolean): void {
    const { elements } = shape;
    const keyOf = (label: string | undefined, index: string): string =>
      isPacket && label ? quote(label) : index;
    if (elements.every(({ arity }) => arity === "one")) {
      const members = elements.map(({ item, label }, index) =>
        this.member(item, keyOf(label, String(index))),
      );
      const names = emitMembers(this.module.rt, code, members, isPacket ? "bytes" : "view");
      return code.line(`return ${newTupleCode(this.module, shape, names)};`);
    }
    code.line("const value = [];");
    forEachElement(code, elements, ({ item, label }, index) =>
      code.line(`value.push(${this.value(item, keyOf(label, index))});`),
    );
    code.line("return value;");
  }

  private collection(code: Code, shape: MapShape | SetShape): void {
    const { rt } = this.module;
    code.line(`const value = ${rt}.${shape.kind === "map" ? "newMap" : "newSet"}();`);
    code.block("for (let i = 0; i < count; i++)", () => {
      code.line("const start = r.at;");
      code.line(`const name = ${this.value(shape.kind === "map" ? shape.key : shape.element, "i")};`);
      const key = shape.kind === "map" ? `${rt}.entryKey(name, i)` : "i";
      code.line(
        shape.kind === "map" ? `value.set(name, ${this.value(shape.value, key)});` : "value.add(name);",
      );
      code.line(`if (value.size === i) throw ${rt}.repeated(${key}, start);`);
    });
    code.line("return value;");
  }
}
