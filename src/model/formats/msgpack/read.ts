import { ENTRY_HEAP, messagePackNeedsCounting, ownHeapOf } from "../../heap.js";
import type { ContainerShape, MapShape, ScalarShape, SetShape, Shape, TupleShape } from "../../shape.js";
import { hasOwnRange, isScalar } from "../../shape-queries.js";
import { Code, quote } from "../../emit/code.js";
import { countsCode, forEachElement } from "../../emit/elements.js";
import { emitArray, emitMembers, type FixedRead, type Member } from "../../emit/fixed-read.js";
import { underKey, type GeneratedModule } from "../../emit/module.js";
import { newTupleCode } from "../../emit/new-value.js";
import { narrowedRead, READER_PARAMETERS, type ReadFormat } from "../../emit/read-format.js";
import { fixedReadOf } from "./fixed-read.js";
import { emitFlatRead, isFlat } from "./read-flat.js";
import { literalRead } from "./read-literal.js";
import { emitObjectRead } from "./read-object.js";
import { emitUnionRead } from "./read-union.js";
import type { ValueReader } from "./value-reader.js";

export class MessagePackReader implements ReadFormat, ValueReader {
  readonly id: string;

  constructor(
    readonly module: GeneratedModule,
    readonly countsHeap = false,
  ) {
    this.id = countsHeap ? "msgpack counted" : "msgpack";
  }

  packet(shape: Shape): string {
    return this.whole(shape, (reader) => `${reader.hoist(shape, true)}(r, void 0, 0)`);
  }

  /** Code that reads a packet which is this one value. */
  soleValue(shape: Shape): string {
    return this.whole(shape, (reader) => reader.value(shape, "void 0", "1"));
  }

  private whole(shape: Shape, read: (reader: MessagePackReader) => string): string {
    if (!messagePackNeedsCounting(shape)) return read(this);
    return `(${this.module.rt}.startCounting(r), ${read(new MessagePackReader(this.module, true))})`;
  }

  countHeap(code: Code, size: number): void {
    if (this.countsHeap) code.line(`${this.module.rt}.countHeap(r, ${size});`);
  }

  /** Code that counts `size` bytes of heap, if it is counted, and then does `read`. */
  private counted(size: number, read: string): string {
    return this.countsHeap && size > 0 ? `(${this.module.rt}.countHeap(r, ${size}), ${read})` : read;
  }

  fixedRead(shape: Shape, key?: number[]): FixedRead | undefined {
    return this.countsHeap && ownHeapOf(shape) > 0 ? undefined : fixedReadOf(this.module, shape, key);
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
    const read = shape.kind === "string" ? literalRead(this.module, shape, key, general) : general(key);
    return this.counted(ownHeapOf(shape), read);
  }

  testOf(shape: Shape): string {
    return isScalar(shape) ? `(r) => ${this.value(shape, "void 0")}` : this.hoist(shape, false);
  }

  member(shape: Shape, key: string): Member {
    return { fixed: this.fixedRead(shape), general: this.value(shape, key) };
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
    this.countHeap(code, ownHeapOf(shape));
    if (shape.kind === "object") return emitObjectRead(this, code, shape);
    if (shape.kind === "tuple")
      code.line(`const count = ${rt}.readTupleHeader(r, ${countsCode(shape.elements)}, key, depth);`);
    else
      code.line(
        `const count = ${rt}.${shape.kind === "map" ? "readMapHeader" : "readArrayHeader"}(r, key, depth);`,
      );
    const emitBody = (): void => {
      if (shape.kind === "tuple") this.tuple(code, shape, isPacket);
      else if (shape.kind === "array") emitArray(rt, code, shape, this.element(shape.element));
      else this.collection(code, shape);
    };
    if (isPacket) emitBody();
    else underKey(module, code, emitBody);
  }

  private element(shape: Shape): Member {
    const member = this.member(shape, "i");
    return this.countsHeap
      ? { fixed: undefined, general: this.counted(ENTRY_HEAP.array, member.general) }
      : member;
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
    forEachElement(code, elements, ({ item, label, arity }, index) => {
      if (arity === "rest") this.countHeap(code, ENTRY_HEAP.tuple);
      code.line(`value.push(${this.value(item, keyOf(label, index))});`);
    });
    code.line("return value;");
  }

  private collection(code: Code, shape: MapShape | SetShape): void {
    const { rt } = this.module;
    code.line(`const value = ${rt}.${shape.kind === "map" ? "newMap" : "newSet"}();`);
    code.block("for (let i = 0; i < count; i++)", () => {
      this.countHeap(code, ENTRY_HEAP[shape.kind]);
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
