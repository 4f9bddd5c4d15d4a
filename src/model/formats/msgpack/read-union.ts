import { distinguishingFieldsOf } from "../../rivalry.js";
import type { NumericShape, Shape, UnionShape } from "../../shape.js";
import { countsOf, discriminantOf, isScalar, type Discriminant } from "../../shape-queries.js";
import type { Family } from "../../../runtime/msgpack/families.js";
import { Code, keyCode, quote } from "../../emit/code.js";
import type { GeneratedModule } from "../../emit/module.js";
import { rivalsOutline } from "../../emit/outline.js";
import { emitCases, expectedCasesCode } from "../../emit/union.js";
import { expectedCode, valueTest } from "../../emit/value-test.js";
import { stringBytes } from "./constants.js";
import { cellsTest } from "./fixed-read.js";
import { emitLiteralCases, writtenFormsOf } from "./read-literal.js";
import type { ValueReader } from "./value-reader.js";

const FAMILIES: Readonly<Record<Exclude<Shape["kind"], "union">, Family>> = {
  number: "number",
  bigint: "number",
  string: "string",
  boolean: "boolean",
  null: "nil",
  undefined: "nil",
  date: "extension",
  bytes: "bytes",
  array: "array",
  tuple: "array",
  set: "array",
  object: "map",
  map: "map",
};

/** A value in the form that the bigint member writes is a bigint; any other is a number if one holds it. */
function emitNumberOrBigint(
  rt: string,
  code: Code,
  union: UnionShape,
  number: NumericShape,
  bigint: NumericShape,
): void {
  const returnBigint = `${valueTest(rt, bigint, "big")})) return big;`;
  code.line(`const start = r.at, exact = ${rt}.readNumeric(r, "number", key);`);
  code.line(`const small = ${rt}.exactNumber(exact), big = ${rt}.exactBigint(exact);`);
  code.line(
    `if ((typeof exact === "bigint" || r.bytes[start] === ${bigint.width === "u64" ? "0xcf" : "0xd3"}) && (${returnBigint}`,
  );
  code.line(`if (${valueTest(rt, number, "small")}) return small;`);
  code.line(`if ((${returnBigint}`);
  code.line(`throw ${rt}.mismatch(exact, ${expectedCode(union)}, key, typeof exact, start);`);
}

/** A cheap look ahead that rules a member out, since a failed attempt costs an exception. */
function preconditionOf(rt: string, member: Shape, members: readonly Shape[]): string | undefined {
  if (member.kind === "tuple") {
    const { least, most } = countsOf(member.elements);
    return `${rt}.peekCount(r, key, depth) ${least === most ? "===" : ">="} ${least}`;
  }
  const [own] = distinguishingFieldsOf(member, members);
  return own && `${rt}.peekMember(r, ${quote(own.key)}, key, depth) !== void 0`;
}

/** The name of a function that gives where the value of a small map's key starts, or else the end of the input. */
function hoistKeyFinder(module: GeneratedModule, key: string, bytes: readonly number[]): string {
  const comment = (): string => `finds the key ${key}`;
  return module.hoist({ verb: "find", key, comment, parameters: "r, depth", code: new Code() }, (code) => {
    code.line("const { bytes, end } = r;");
    code.line("let at = r.at, left = bytes[at++] - 0x80;");
    code.block(`for (; left > 0 && left < 16 && at + ${bytes.length} < end; left--)`, () => {
      code.line(`if (${cellsTest(bytes, 0, "bytes")}) return at + ${bytes.length};`);
      code.line(`at = ${module.rt}.entryEnd(r, at, depth);`);
    });
    code.line("return end;");
  });
}

/** Chooses by the discriminant's bytes, with no string made. Any other form, and every error, falls through. */
function emitQuickChoice(
  module: GeneratedModule,
  code: Code,
  { member, cases }: Discriminant,
  emit: (member: number) => void,
): void {
  const name = typeof member === "string" ? stringBytes(member) : [];
  const literals = cases.flatMap((sources, index) =>
    sources.flatMap(writtenFormsOf).map((bytes) => ({ bytes, emit: () => emit(index) })),
  );
  if (!name || literals.length === 0) return;
  code.line(
    typeof member === "string"
      ? `const at = ${hoistKeyFinder(module, member, name)}(r, depth);`
      : `const at = ${module.rt}.findElement(r, ${member}, depth);`,
  );
  emitLiteralCases(code, literals);
}

function emitContainers(
  reader: ValueReader,
  code: Code,
  union: UnionShape,
  members: Shape[],
  isPacket: boolean,
  self: string,
): void {
  const { rt } = reader.module;
  const emitReturn = (member: number): void =>
    code.line(`return ${reader.hoist(members[member]!, isPacket)}(r, key, depth);`);
  if (members.length === 1) return emitReturn(0);
  const discriminant = discriminantOf(members);
  if (discriminant) {
    const member = keyCode(discriminant.member);
    emitQuickChoice(reader.module, code, discriminant, emitReturn);
    const mark = code.constant(`${rt}.peekMember(r, ${member}, key, depth)`);
    emitCases(code, mark, discriminant.cases, emitReturn);
    return code.line(
      `throw ${rt}.under(${rt}.mismatch(${mark}, ${expectedCasesCode(discriminant)}, ${member}, void 0, r.at), key);`,
    );
  }
  const candidates = members.map((member) =>
    [preconditionOf(rt, member, members), reader.hoist(member, isPacket)].filter(Boolean).join(" && "),
  );
  const outline = rivalsOutline(reader, members);
  code.line(
    `return ${rt}.readBestMember(r, ${self}, [${candidates.join(", ")}], ${expectedCode(union)}, key, depth${outline ? `, ${outline}` : ""});`,
  );
}

/** `self` names the function being emitted. */
export function emitUnionRead(
  reader: ValueReader,
  code: Code,
  union: UnionShape,
  isPacket: boolean,
  self: string,
): void {
  const { rt } = reader.module;
  const familyOf = (member: Shape): Family => FAMILIES[member.kind as keyof typeof FAMILIES];
  const families = [...new Set(union.members.map(familyOf))];
  emitCases(
    code,
    `${rt}.peekFamily(r, key)`,
    families.map((family) => [`"${family}"`]),
    (index) => {
      const members = union.members.filter((member) => familyOf(member) === families[index]);
      const find = (kind: Shape["kind"]): Shape | undefined => members.find((member) => member.kind === kind);
      if (!members.every(isScalar)) emitContainers(reader, code, union, members, isPacket, self);
      else if (find("number") && find("bigint"))
        emitNumberOrBigint(rt, code, union, find("number") as NumericShape, find("bigint") as NumericShape);
      else if (find("null") && find("undefined")) code.line(`return ${rt}.readNullOrUndefined(r, key);`);
      else code.line(`return ${reader.value(members[0]!, "key")};`);
    },
  );
  code.line(`throw ${rt}.unexpected(r, ${expectedCode(union)}, key);`);
}
