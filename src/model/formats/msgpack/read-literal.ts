import type { StringShape } from "../../shape.js";
import { Code, hex, quote } from "../../emit/code.js";
import { byteCode } from "../../emit/fixed-read.js";
import type { GeneratedModule } from "../../emit/module.js";
import { emitCases } from "../../emit/union.js";
import { stringBytes, WIDTH_TAGS } from "./constants.js";

// Literals are matched as bytes, so that no string is made only to be compared.

export interface LiteralCase {
  readonly bytes: readonly number[];
  /** Emits code that returns. */
  readonly emit: () => void;
}

/** The usual bytes of a literal, which is given as JavaScript source. None if it is rare or long. */
export function writtenFormsOf(source: string): number[][] {
  if (source === "true" || source === "false") return [[source === "true" ? 0xc3 : 0xc2]];
  if (source.startsWith('"'))
    return [stringBytes(JSON.parse(source) as string) ?? []].filter(({ length }) => length);
  const value = /^\d+$/.test(source) ? Number(source) : Infinity;
  if (value < 0x100) return [...(value < 0x80 ? [[value]] : []), [WIDTH_TAGS.u8, value]];
  return value < 0x10000 ? [[WIDTH_TAGS.u16, value >> 8, value & 0xff]] : [];
}

/** Branches only on bytes in which the cases differ. The first byte settles the size. */
function emitBranches(code: Code, cases: readonly LiteralCase[], tested: readonly number[]): void {
  const [{ bytes, emit }] = cases as [LiteralCase];
  const groupsAt = (offset: number): number[] => [...new Set(cases.map((each) => each.bytes[offset]!))];
  if (cases.length === 1) {
    const tests = bytes.flatMap((byte, offset) =>
      tested.includes(offset) ? [] : `${byteCode(offset, "bytes")} === ${hex(byte)}`,
    );
    return code.block(`if (${[`at + ${bytes.length} <= r.end`, ...tests].join(" && ")})`, emit);
  }
  const offset = bytes.findIndex((_, each) => groupsAt(each).length > 1);
  const groups = groupsAt(offset);
  emitCases(
    code,
    byteCode(offset, "bytes"),
    groups.map((byte) => [hex(byte)]),
    (index) => {
      const group = cases.filter((each) => each.bytes[offset] === groups[index]);
      emitBranches(code, group, [...tested, offset]);
      code.line("break;");
    },
  );
}

/** Runs the case whose bytes are at `at`, and goes on if there is none. No two cases have the same bytes. */
export function emitLiteralCases(code: Code, cases: readonly LiteralCase[]): void {
  code.line("const bytes = r.bytes;");
  emitBranches(code, cases, []);
}

/** Beyond this, the code would outweigh what it saves. */
const MOST_LITERALS = 64;

/** Code that reads a string, and gives the program's own copy of a literal. `general` reads all else. */
export function literalRead(
  module: GeneratedModule,
  shape: StringShape,
  key: string,
  general: (key: string) => string,
): string {
  const literals = [...new Set(shape.literals)].filter(stringBytes);
  if (literals.length < 2 || literals.length > MOST_LITERALS) return general(key);
  const name = module.hoistFor("readLiteral", "msgpack", shape, "r, key", new Code(), (code) => {
    code.line("const at = r.at;");
    const caseOf = (text: string): LiteralCase => {
      const bytes = stringBytes(text)!;
      return { bytes, emit: () => code.line(`r.at = at + ${bytes.length}; return ${quote(text)};`) };
    };
    emitLiteralCases(code, literals.map(caseOf));
    code.line(`return ${general("key")};`);
  });
  return `${name}(r, ${key})`;
}
