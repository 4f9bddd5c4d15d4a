import type {
  ContainerShape,
  MapShape,
  NumericShape,
  ObjectShape,
  ScalarShape,
  SetShape,
  Shape,
} from "../../shape.js";
import { countsOf, hasOwnRange, membersOf, sortedFields, withoutUndefined } from "../../shape-queries.js";
import { WIDTH_SIZES } from "../../sizes.js";
import { quote } from "../../emit/code.js";
import type { GeneratedModule } from "../../emit/module.js";
import { groupsByKind } from "../../emit/union.js";
import { emitKeyRangeTest, fieldCode, indexedKeysCode, mismatchCode } from "../../emit/value-test.js";
import { WriteCode } from "../../emit/write-code.js";
import {
  emitTest,
  selectMember,
  writeArrayElements,
  writeMember,
  WRITER_PARAMETERS,
  writeTuple,
  writeValue,
  type WriteFormat,
  type Written,
} from "../../emit/write-format.js";
import { headerBytes, stringBytes, WIDTH_TAGS } from "./constants.js";

const RUNTIME_WRITERS = {
  number: "writeNumber",
  bigint: "writeBigint",
  string: "writeString",
  bytes: "writeBytes",
  date: "writeDate",
} as const;

export class MessagePackWriter implements WriteFormat {
  readonly id = "msgpack";

  constructor(readonly module: GeneratedModule) {}

  open(code: WriteCode, count: number | string): void {
    if (typeof count === "number") return this.header(code, "array", count);
    // The runtime's writer has seen long arrays too, and would use up what the engine puts in line.
    code.line(`if (${count} < 16 && at < w.limit) w.bytes[at++] = 0x90 + ${count};`);
    code.block("else", () => this.header(code, "array", count));
  }

  value(code: WriteCode, shape: Shape, written: Written): void {
    writeValue(this, code, shape, written);
  }

  close(): void {}

  fixedSize(shape: Shape): number | undefined {
    if (shape.kind === "boolean") return 1;
    return "width" in shape && shape.width ? 1 + WIDTH_SIZES[shape.width] : undefined;
  }

  scalar(code: WriteCode, shape: ScalarShape, { value, key }: Written): void {
    if (shape.kind === "number" && hasOwnRange(shape)) {
      // Such a number may lie outside its width, and then takes the other 32-bit tag.
      const [signed, unsigned] = [WIDTH_TAGS.i32, WIDTH_TAGS.u32];
      code.store("u8", `${value} < ${shape.width === "varint" ? 0 : 2 ** 31} ? ${signed} : ${unsigned}`);
      code.store("u32", value);
    } else if ("width" in shape && shape.width) {
      code.bytes([WIDTH_TAGS[shape.width]]);
      code.store(shape.width, value);
    } else if (shape.kind === "boolean") {
      code.store("u8", `0xc2 | +(${value} === true)`);
    } else if (shape.kind === "null" || shape.kind === "undefined") {
      code.bytes([0xc0]);
    } else if (shape.kind === "string" && shape.literals.length === 1 && shape.templates.length === 0) {
      this.text(code, shape.literals[0]!, key);
    } else {
      code.call(`${this.module.rt}.${RUNTIME_WRITERS[shape.kind]}`, value, key);
    }
  }

  container(code: WriteCode, shape: ContainerShape): void {
    if (shape.kind === "object") return this.object(code, shape);
    if (shape.kind === "map" || shape.kind === "set") return this.collection(code, shape);
    if (shape.kind === "tuple") {
      const { least, most } = countsOf(shape.elements);
      return writeTuple(this, code, shape, () =>
        this.header(code, "array", least === most ? least : "count"),
      );
    }
    code.line("const count = value.length;");
    this.header(code, "array", "count");
    const { element } = shape;
    if (element.kind === "number" && !element.width) this.plainNumbers(code, element);
    else writeArrayElements(this, code, element);
  }

  /** The inner loop never grows the slab, so the engine can keep the view in registers. */
  private plainNumbers(code: WriteCode, element: NumericShape): void {
    const { rt } = this.module;
    code.block("for (let i = 0; i < count; i++)", () => {
      code.line(
        `const view = w.view, room = i + ${rt}.roomForNumbers(w, at), stop = room < count ? room : count;`,
      );
      code.block("for (; i < stop; i++)", () => {
        const value = code.constant("value[i]");
        emitTest(this.module, code, element, value, "i");
        code.line(`at = ${rt}.putNumber(view, at, ${value});`);
      });
      code.line("if (i === count) break;");
      writeMember(this, code, element, code.constant("value[i]"), "i");
    });
  }

  union(shape: Shape): string {
    const { module } = this;
    const written = { value: "value", key: "key", depth: "depth" };
    return module.hoistFor("write", this.id, shape, WRITER_PARAMETERS, new WriteCode(module.rt), (code) => {
      for (const [test, members] of groupsByKind(module.rt, membersOf(shape))) {
        const emit = (member: number): void => {
          writeValue(this, code, members[member]!, written);
          code.returnPosition();
        };
        code.block(`if (${test})`, () =>
          members.length === 1 ? emit(0) : selectMember(module, code, members, written, emit),
        );
      }
      code.line(`throw ${mismatchCode(module.rt, shape, "value", "key")};`);
    });
  }

  private header(code: WriteCode, kind: "array" | "map", count: number | string): void {
    if (typeof count === "number") code.bytes(headerBytes(kind, count));
    else code.call(`${this.module.rt}.${kind === "array" ? "writeArrayHeader" : "writeMapHeader"}`, count);
  }

  private text(code: WriteCode, text: string, key: string): void {
    const bytes = stringBytes(text);
    if (bytes) code.bytes(bytes);
    else code.call(`${this.module.rt}.writeString`, quote(text), key);
  }

  private object(code: WriteCode, { fields, index }: ObjectShape): void {
    const { rt } = this.module;
    const members = sortedFields(fields).map((field) => ({
      ...field,
      value: code.constant(fieldCode(rt, field)),
    }));
    const required = members.filter(({ optional }) => !optional).length;
    const varying = members
      .filter(({ optional }) => optional)
      .map(({ value }) => `(${value} === void 0 ? 0 : 1)`);
    if (index) {
      code.line(`const names = ${indexedKeysCode(rt, fields, index)};`);
      varying.push("names.length");
    }
    this.header(
      code,
      "map",
      varying.length === 0 ? required : [...(required > 0 ? [required] : []), ...varying].join(" + "),
    );

    for (const { key, shape, optional, value } of members) {
      const emit = (): void => {
        this.text(code, key, quote(key));
        writeMember(this, code, optional ? withoutUndefined(shape) : shape, value, quote(key));
      };
      if (optional) code.block(`if (${value} !== void 0)`, emit);
      else emit();
    }
    if (!index) return;
    code.block("for (const name of names)", () => {
      emitKeyRangeTest(rt, code, index, (shape, key) => `throw ${mismatchCode(rt, shape, key, "name")}`);
      code.call(`${rt}.writeString`, "name", "name");
      writeMember(this, code, index.value, code.constant("value[name]"), "name");
    });
  }

  private collection(code: WriteCode, shape: MapShape | SetShape): void {
    const { rt } = this.module;
    code.line("const count = value.size;");
    this.header(code, shape.kind === "map" ? "map" : "array", "count");
    code.line("let i = 0;");
    code.block(`for (const ${shape.kind === "map" ? "[name, item]" : "item"} of value)`, () => {
      if (shape.kind === "map") {
        const key = code.constant(`${rt}.entryKey(name, i)`);
        writeMember(this, code, shape.key, "name", key);
        writeMember(this, code, shape.value, "item", key);
      } else {
        writeMember(this, code, shape.element, "item", "i");
      }
      code.line("if (++i > count) break;");
    });
    code.line(`if (i !== count) throw ${rt}.resized();`);
  }
}
