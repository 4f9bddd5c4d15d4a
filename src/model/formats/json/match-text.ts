import { hex, plus, quote, type Code } from "../../emit/code.js";

// Generated tests of the variable `text` against text that is known when the program is built.

/** V8 copies a slice up to this length, and compares it without a call into its runtime. */
const LONGEST_SLICE = 12;

/** Up to this length, testing each code unit is quicker than a slice. */
const LONGEST_BY_UNITS = 4;

export function unitCode(character: string): string {
  return hex(character.charCodeAt(0));
}

/** True unless `expected` stands at the position `at`. */
export function differsCode(expected: string, at = "at"): string {
  const tests: string[] = [];
  for (let offset = 0; offset < expected.length;) {
    const size = expected.length - offset > LONGEST_BY_UNITS ? LONGEST_SLICE : 1;
    const piece = expected.slice(offset, offset + size);
    const start = plus(at, offset);
    offset += piece.length;
    tests.push(
      size === 1
        ? `text.charCodeAt(${start}) !== ${unitCode(piece)}`
        : `text.slice(${start}, ${plus(at, offset)}) !== ${quote(piece)}`,
    );
  }
  return tests.join(" || ");
}

/** Passes `expected`, or gives up. */
export function emitExpect(code: Code, expected: string): void {
  if (expected) code.line(`if (${differsCode(expected)}) return; at += ${expected.length};`);
}

export interface Choice {
  readonly text: string;
  /** Its code must test that the text is really there. */
  readonly emit: () => void;
}

/** Picks the one choice that can stand at `at`, by the code units in which the texts differ. No two may be equal. */
export function emitChoice(code: Code, at: string, choices: readonly Choice[]): void {
  const [first, ...others] = choices;
  if (!first) return code.line("return;");
  if (others.length === 0) return first.emit();
  let offset = 0;
  while (others.every(({ text }) => text[offset] === first.text[offset])) offset++;
  // The key is "" for a text that has ended, as "1" has beside "10".
  const groups = new Map<string, Choice[]>([["", []]]);
  for (const choice of choices) {
    const character = choice.text.charAt(offset);
    groups.set(character, [...(groups.get(character) ?? []), choice]);
  }
  code.block(`switch (text.charCodeAt(${plus(at, offset)}))`, () => {
    for (const [character, group] of [...groups].reverse())
      code.block(
        character ? `case ${unitCode(character)}:` : "default:",
        () => emitChoice(code, at, group),
        character ? "} break;" : "}",
      );
  });
}
