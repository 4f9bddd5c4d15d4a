import { describe, expect, test } from "vitest";
import { lintAll } from "./lint.js";

const unmarked = (source) => source.replace(/[«»‹›]/g, "");

/**
 * Declares tests from cases in which what must be reported stands between « and ». `id` is the message's.
 * A decoder that is reported for what the code does further on stands between ‹ and ›.
 */
export function markedCasesOf(rule, prelude, settings) {
  return (title, id, cases) =>
    describe(title, () => {
      const reportsOf = lintAll(rule, prelude, cases.map(unmarked), settings);
      test.each(cases)("%s", (source) => {
        const expected = [...source.matchAll(/«(.*?)»|‹(.*?)›/g)].map(([, text, decoder]) =>
          text ? { id, text } : { id: "wireDataUnchecked", text: decoder },
        );
        expect(reportsOf(unmarked(source)).map(({ id, text }) => ({ id, text }))).toEqual(expected);
      });
    });
}
