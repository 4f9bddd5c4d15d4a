import { MAX_DEPTH } from "../../../runtime/error.js";
import { Code, memberOf, quote } from "../../emit/code.js";
import type { GeneratedModule } from "../../emit/module.js";
import { newObjectCode, newTupleCode } from "../../emit/new-value.js";
import { isNarrowed, not, valueTest } from "../../emit/value-test.js";
import type {
  Element,
  Field,
  IndexSignature,
  NumericShape,
  ObjectShape,
  Shape,
  StringShape,
} from "../../shape.js";
import { isScalar, listElementsOf, literalsOf, unionOf, type Discriminant } from "../../shape-queries.js";
import { differsCode, emitChoice, emitExpect, unitCode, type Choice } from "./match-text.js";
import { presentShapeOf, readsNullAsUndefined } from "./revive-shape.js";
import {
  canTryInTurn,
  containersByBracket,
  scannedDiscriminantOf,
  hasFixedKeys,
  isScannable,
  mayBeMissing,
  scannedMembersOf,
} from "./scan-shape.js";

// The fast reader. A scanner is a function `(text, at, depth) => value` for compact JSON of one type, which leaves the
// value's end in `jsonCursor`. At the first surprise it returns undefined, whether the text is wrong or only unusual.
// So a scanner may refuse anything, but must accept only what the slow reader accepts, with the same value.

const next = (character: string): string => `text.charCodeAt(at) === ${unitCode(character)}`;

/** The text and the code of a shape's only value, if it has just one. */
function constantOf(shape: Shape): { text: string; value: string } | undefined {
  if (shape.kind === "null") return { text: "null", value: "null" };
  const [text, other] = (shape.kind !== "number" && literalsOf(shape)) || [];
  if (text === undefined || other !== undefined) return undefined;
  return { text, value: shape.kind === "string" ? quote(shape.literals[0]!) : text };
}

/** Writes the body of one scanner. Known text is collected, so that neighbouring pieces are tested together. */
class ScannerBody {
  private readonly rt: string;
  private pending = "";

  constructor(
    private readonly module: GeneratedModule,
    private readonly code: Code,
  ) {
    this.rt = module.rt;
  }

  private expect(text: string): void {
    this.pending += text;
  }

  private flush(): void {
    emitExpect(this.code, this.pending);
    this.pending = "";
  }

  private branch(head: string, body: () => void): void {
    this.flush();
    this.code.block(head, () => {
      body();
      this.flush();
    });
  }

  private finish(value: string): void {
    this.flush();
    this.code.line(`${this.rt}.jsonCursor.end = at; return ${value};`);
  }

  /** Calls a scanner, and moves past its value. */
  private scanned(call: string, isRefused: (value: string) => string): string {
    this.flush();
    const value = this.code.constant(call);
    this.code.line(`if (${isRefused(value)}) return; at = ${this.rt}.jsonCursor.end;`);
    return value;
  }

  private scalar(shape: NumericShape | StringShape): string {
    const [scan, isMissing] =
      shape.kind === "number"
        ? ["scanNumber", (value: string) => `${value} !== ${value}`]
        : ["scanString", (value: string) => `${value} === void 0`];
    return this.scanned(`${this.rt}.${scan}(text, at)`, (value) =>
      isNarrowed(shape)
        ? `${isMissing(value)} || ${not(valueTest(this.rt, shape, value))}`
        : isMissing(value),
    );
  }

  private either(test: string, first: () => string, second: () => string): string {
    this.flush();
    const value = this.code.name("v");
    const assign = (read: () => string) => (): void => this.code.line(`${value} = ${read()};`);
    this.code.line(`let ${value};`);
    this.branch(`if (${test})`, assign(first));
    this.branch("else", assign(second));
    return value;
  }

  private word(text: string, value = text): string {
    this.expect(text);
    return value;
  }

  /** Reads a value that is not null. `depth` is the code of its depth. */
  private nonNull(shape: Shape, depth: string): string {
    const constant = constantOf(shape);
    if (constant) return this.word(constant.text, constant.value);
    if (shape.kind === "number" || (shape.kind === "string" && !literalsOf(shape))) return this.scalar(shape);
    if (shape.kind === "boolean")
      return this.either(
        next("t"),
        () => this.word("true"),
        () => this.word("false"),
      );
    if (shape.kind === "date")
      return this.scanned(`${this.rt}.scanDate(text, at)`, (value) => `${value} === void 0`);
    // A member never ends the text, and its bracket is the only token that could.
    return this.scanned(
      `${hoistScanner(this.module, shape)}(text, at, ${depth})`,
      (value) => `${value} === void 0 || ${this.rt}.jsonCursor.end === text.length`,
    );
  }

  /** Reads a member of a container, and returns the code of its value. */
  private member(shape: Shape): string {
    const members = scannedMembersOf(shape);
    const others = members.filter(({ kind }) => kind !== "null");
    const readOther = (): string => this.nonNull(unionOf(others), "depth + 1");
    const isUndefined = readsNullAsUndefined(shape);
    if (!isUndefined && others.length === members.length) return readOther();
    const readNull = (): string => this.word("null", isUndefined ? "void 0" : "null");
    return others.length === 0 ? readNull() : this.either(next("n"), readNull, readOther);
  }

  /** Emits `entry` for each of a container's entries, which may be none. It starts after the opening bracket. */
  private entries(close: string, entry: () => void): void {
    this.branch(`if (${differsCode(close)}) for (;; at++)`, () => {
      entry();
      this.flush();
      this.code.line(`if (${differsCode(",")}) break;`);
    });
  }

  private list(shape: Shape, elements: readonly Element[]): void {
    const { code, rt } = this;
    this.expect("[");
    const required = elements.filter(({ arity }) => arity === "one");
    const values = required.map((element, index) => {
      if (index > 0) this.expect(",");
      return this.member(element.item);
    });
    const isNumbers = elements.every(({ item }) => item.kind === "number");
    const list = code.constant(
      shape.kind === "tuple" ? newTupleCode(this.module, shape, values) : isNumbers ? "[]" : `${rt}.listOf()`,
    );
    elements.forEach((element, index) => {
      if (element.arity === "one") return;
      const push = (): void => code.line(`${list}.push(${this.member(presentShapeOf(element))});`);
      if (index === 0 && element.arity === "rest") return this.entries("]", push);
      if (index === 0) return this.branch(`if (${differsCode("]")})`, push);
      this.branch(`${element.arity === "rest" ? "while" : "if"} (${next(",")})`, () => {
        code.line("at++;");
        push();
      });
    });
    this.expect("]");
    // After a `push`, a list has room for 16 more elements, which a copy does not keep.
    this.finish(required.length === elements.length ? list : `${list}.slice()`);
  }

  private keysInOrder(fields: readonly Field[]): void {
    this.expect("{");
    const members = fields.map(({ key, shape }, index) => {
      this.expect(`${index > 0 ? "," : ""}${JSON.stringify(key)}:`);
      return { key, value: this.member(shape) };
    });
    this.expect("}");
    this.flush();
    this.finish(newObjectCode(this.module, members));
  }

  /** The keys are assigned as they come, so their order, and a repeated key's last value, are as in `JSON.parse`. */
  private keysInAnyOrder(fields: readonly Field[]): void {
    const { code } = this;
    const flags = new Map(
      fields.filter((field) => !mayBeMissing(field)).map((field) => [field, code.name("has")]),
    );
    const choiceOf = (field: Field): Choice => {
      const text = `${JSON.stringify(field.key)}:`;
      const emit = (): void => {
        this.expect(text);
        const value = this.member(presentShapeOf(field));
        this.flush();
        code.line(`${memberOf("object", field.key)} = ${value};`);
        if (flags.has(field)) code.line(`${flags.get(field)} = true;`);
      };
      return { text, emit };
    };
    this.expect("{");
    code.line("const object = {};");
    if (flags.size > 0) code.line(`let ${[...flags.values()].map((flag) => `${flag} = false`).join(", ")};`);
    this.entries("}", () => emitChoice(code, "at", fields.map(choiceOf)));
    if (flags.size > 0) code.line(`if (!(${[...flags.values()].join(" && ")})) return;`);
    this.expect("}");
    this.finish("object");
  }

  private record({ key, value }: IndexSignature): void {
    const { code, rt } = this;
    this.expect("{");
    code.line("const object = {};");
    code.line("let count = 0, isSparse = false;");
    this.entries("}", () => {
      const name = this.scalar(key);
      // An assignment to `__proto__`, or to `toString` under a frozen prototype, would make no member.
      code.line(`if (${name} in object) return;`);
      code.line(`isSparse = isSparse || ${rt}.makeSparseFor(object, ${name}, ++count);`);
      this.expect(":");
      code.line(`object[${name}] = ${this.member(value)};`);
    });
    this.expect("}");
    this.finish("object");
  }

  private object(shape: ObjectShape): void {
    if (shape.index) this.record(shape.index);
    else if (hasFixedKeys(shape)) this.keysInOrder(shape.fields);
    else this.keysInAnyOrder(shape.fields);
  }

  private stringLiterals({ literals }: StringShape): void {
    const choices = literals.map((literal): Choice => {
      const text = JSON.stringify(literal);
      return { text, emit: () => this.finish(this.word(text, quote(literal))) };
    });
    emitChoice(this.code, "at", choices);
  }

  private delegateTo(shape: Shape): void {
    this.code.line(`return ${hoistScanner(this.module, shape)}(text, at, depth);`);
  }

  private discriminated(members: readonly Shape[], { member: key, cases }: Discriminant): void {
    const { code, rt } = this;
    const prefix = typeof key === "string" ? `${JSON.stringify(key)}:` : "";
    const isFirst = members.every(
      (member) => member.kind !== "object" || (hasFixedKeys(member) && member.fields[0]!.key === key),
    );
    const position = code.constant(
      isFirst ? `at + ${prefix.length + 1}` : `${rt}.findDiscriminant(text, at, ${quote(prefix)})`,
    );
    code.line(`if (${position} < 0 || ${position} >= text.length) return;`);
    const choices = members.flatMap((member, index) =>
      cases[index]!.map((text): Choice => ({ text, emit: () => this.delegateTo(member) })),
    );
    emitChoice(code, position, choices);
  }

  /** Containers that start with the same bracket. */
  private containers(members: readonly Shape[]): void {
    if (members.length === 1) return this.delegateTo(members[0]!);
    const discriminant = scannedDiscriminantOf(members);
    if (discriminant) return this.discriminated(members, discriminant);
    if (!canTryInTurn(members)) return this.code.line("return;");
    const attempts = members.map((member) => `${hoistScanner(this.module, member)}(text, at, depth)`);
    this.code.line(`return ${attempts.join(" || ")};`);
  }

  private union(members: readonly Shape[]): void {
    const { code, rt } = this;
    const ofKind = (kind: Shape["kind"]): Shape | undefined => members.find((member) => member.kind === kind);
    for (const [bracket, group] of containersByBracket(members))
      if (group.length > 0) this.branch(`if (${next(bracket)})`, () => this.containers(group));
    const [text, date] = [ofKind("string"), ofKind("date")];
    // The build refuses a union in which one text could be both a string and a date.
    if (text && date) code.line(`{ const date = ${rt}.scanDate(text, at); if (date) return date; }`);
    for (const [test, member] of [
      [next('"'), text ?? date],
      [`${next("t")} || ${next("f")}`, ofKind("boolean")],
      [`text.charCodeAt(at) <= ${unitCode("9")}`, ofKind("number")],
    ] as const)
      if (member) this.branch(`if (${test})`, () => this.finish(this.nonNull(member, "depth")));
  }

  emit(shape: Shape): void {
    if (shape.kind === "union") return this.union(shape.members);
    if (shape.kind === "string") return this.stringLiterals(shape);
    if (isScalar(shape) || !isScannable(shape)) return this.code.line("return;");
    this.code.line(`if (depth > ${MAX_DEPTH}) return;`);
    if (shape.kind === "object") this.object(shape);
    else this.list(shape, listElementsOf(shape)!);
  }
}

/** `shape` is a container, some string literals, or a union of `scannedMembersOf` without null. */
export function hoistScanner(module: GeneratedModule, shape: Shape): string {
  return module.hoistFor("scan", "json", shape, "text, at, depth", new Code(), (code) =>
    new ScannerBody(module, code).emit(shape),
  );
}
