import type { ContainerShape, ScalarShape, Shape } from "../shape.js";
import type { Discriminant } from "../shape-queries.js";
import { quote, type Code } from "./code.js";
import { kindTest } from "./value-test.js";

/** Members that the same test of `value` selects. Objects come last, since a Date or a Map is one too. */
export function groupsByKind(rt: string, members: readonly Shape[]): [test: string, members: Shape[]][] {
  const groups = new Map<string, Shape[]>();
  for (const member of members.toSorted(
    (a, b) => Number(a.kind === "object") - Number(b.kind === "object"),
  )) {
    const test = kindTest(rt, member as ScalarShape | ContainerShape, "value");
    groups.set(test, [...(groups.get(test) ?? []), member]);
  }
  return [...groups];
}

/** A `switch` on a discriminant. Each case must return or break. */
export function emitCases(
  code: Code,
  subject: string,
  cases: Discriminant["cases"],
  emit: (member: number) => void,
): void {
  code.block(`switch (${subject})`, () => {
    cases.forEach((values, member) =>
      code.block(values.map((value) => `case ${caseCode(value)}:`).join(" "), () => emit(member)),
    );
  });
}

function caseCode(literal: string): string {
  return literal.startsWith('"') ? quote(JSON.parse(literal) as string) : literal;
}

export function expectedCasesCode({ cases }: Discriminant): string {
  const all = cases.flat().sort().join(" | ");
  return quote(all.length > 200 ? `${all.slice(0, all.lastIndexOf(" | ", 200) + 3)}...` : all);
}
