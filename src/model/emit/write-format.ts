import type { ContainerShape, ScalarShape, Shape, TupleShape } from "../shape.js";
import { discriminantOf } from "../shape-queries.js";
import { MAX_DEPTH } from "../../runtime/error.js";
import { bestMemberCode } from "./check.js";
import { keyCode, memberOf, type Code } from "./code.js";
import { countsCode, forEachElement, wrongCountTest } from "./elements.js";
import { underKey, type GeneratedModule } from "./module.js";
import { emitCases, expectedCasesCode } from "./union.js";
import { mismatchCode, not, valueTest } from "./value-test.js";
import { WriteCode } from "./write-code.js";

/** A value to write: the variable that holds it, and code for its key in errors and for its nesting level. */
export interface Written {
  readonly value: string;
  readonly key: string;
  readonly depth: string;
  /** Its label, if it is one of a packet's values. */
  readonly label?: string;
}

/** Writes the values of one packet, in order. */
export interface PacketWriter {
  /** Starts a packet. `count` is a number, or code if values are forwarded. */
  open(code: WriteCode, count: number | string): void;
  value(code: WriteCode, shape: Shape, written: Written): void;
  /** Writes the array `values` as a list whose own wrappers decide its bytes, if the format heeds wrappers. */
  wrapped?(code: WriteCode, list: Shape, values: string): void;
  close(code: WriteCode): void;
}

/** What `writeValue` and the functions below need of a format that writes shapes as they are. */
export interface WriteFormat extends PacketWriter {
  readonly id: string;
  readonly module: GeneratedModule;
  /** Writes a checked scalar. */
  scalar(code: WriteCode, shape: ScalarShape, written: Written): void;
  /** Writes the header and members of the checked container `value`. */
  container(code: WriteCode, shape: ContainerShape): void;
  /** The name of a function that writes a union. */
  union(shape: Shape): string;
  /** The size of a value that `scalar` writes with stores alone. */
  fixedSize(shape: Shape): number | undefined;
}

export const WRITER_PARAMETERS = "w, at, value, key, depth";

export function emitTest(
  { rt }: GeneratedModule,
  code: Code,
  shape: ScalarShape | ContainerShape,
  value: string,
  key: string,
): void {
  code.line(`if (${not(valueTest(rt, shape, value))}) throw ${mismatchCode(rt, shape, value, key)};`);
}

function hoistContainer(format: WriteFormat, shape: ContainerShape): string {
  const { module } = format;
  return module.hoistFor("write", format.id, shape, WRITER_PARAMETERS, new WriteCode(module.rt), (code) => {
    emitTest(module, code, shape, "value", "key");
    code.line(`if (depth > ${MAX_DEPTH}) throw ${module.rt}.tooDeep(key);`);
    underKey(module, code, () => format.container(code, shape));
    code.returnPosition();
  });
}

export function writeValue(format: WriteFormat, code: WriteCode, shape: Shape, written: Written): void {
  const { value, key, depth } = written;
  switch (shape.kind) {
    case "union":
      return code.call(format.union(shape), value, key, depth);
    case "array":
    case "set":
    case "map":
    case "tuple":
    case "object":
      return code.call(hoistContainer(format, shape), value, key, depth);
    default:
      emitTest(format.module, code, shape, value, key);
      format.scalar(code, shape, written);
  }
}

export function writeMember(
  format: WriteFormat,
  code: WriteCode,
  shape: Shape,
  value: string,
  key: string,
): void {
  writeValue(format, code, shape, { value, key, depth: "depth + 1" });
}

/** Writes `count` elements of the array `value`. */
export function writeArrayElements(format: WriteFormat, code: WriteCode, element: Shape): void {
  const head = "for (let i = 0; i < count; i++)";
  const body = (): void => writeMember(format, code, element, code.constant("value[i]"), "i");
  const size = format.fixedSize(element);
  if (size) code.reservedLoop(head, size, body);
  else code.block(head, body);
}

export function writeTuple(
  format: WriteFormat,
  code: WriteCode,
  { elements }: TupleShape,
  writeHeader?: () => void,
): void {
  const wrongCount = wrongCountTest(elements);
  code.line("const count = value.length;");
  if (wrongCount)
    code.line(`if (${wrongCount}) throw ${format.module.rt}.wrongCount(count, ${countsCode(elements)});`);
  writeHeader?.();
  forEachElement(code, elements, ({ item }, index) =>
    writeMember(format, code, item, code.constant(`value[${index}]`), index),
  );
}

/** Picks among members of one kind for `value`, and throws if none matches. Each case must return. */
export function selectMember(
  module: GeneratedModule,
  code: Code,
  members: readonly Shape[],
  { key, depth }: Omit<Written, "value">,
  emit: (member: number) => void,
): void {
  const { rt } = module;
  const discriminant = discriminantOf(members);
  if (!discriminant) {
    const chosen = `${rt}.matchedMember(${bestMemberCode(module, members, depth)}, ${key})`;
    return emitCases(
      code,
      chosen,
      members.map((_, member) => [String(member)]),
      emit,
    );
  }
  const mark = code.constant(memberOf("value", discriminant.member));
  emitCases(code, mark, discriminant.cases, emit);
  const error = `${rt}.mismatch(${mark}, ${expectedCasesCode(discriminant)}, ${keyCode(discriminant.member)})`;
  code.line(`throw ${rt}.under(${error}, ${key});`);
}
