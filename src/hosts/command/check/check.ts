import { ownLengthOf } from "../../../project/components/component.js";
import { markupErrorsOf } from "../../../project/unrewritten.js";
import { boundTo } from "../../compiler-bound.js";
import { counted, inReadingOrder, print, problemAt, problemOf, type Shown } from "../problems.js";
import { configPathOf, sourcesOf, syntaxErrorsOf, type Source } from "../sources.js";
import type { LintSettings } from "./linter.js";

export interface CheckOptions {
  readonly project?: string;
  readonly format: "text" | "json";
  readonly strict?: boolean;
  readonly sink?: readonly string[];
}

/** The build's errors come from the rule valid-variadic-call, as under ESLint. */
function problemsIn(source: Source, settings: LintSettings): Shown[] {
  const { context, file } = source;
  const { ts, program } = context;
  const syntaxErrors = syntaxErrorsOf(source);
  if (syntaxErrors.length > 0) return syntaxErrors.map((error) => problemOf(ts, error));
  const findings = boundTo(ts, "inspection")
    .lintFile(program, file, settings)
    .filter(({ end }) => end <= ownLengthOf(file));
  return [
    ...findings.map((finding) => problemAt(ts, file, finding)),
    ...markupErrorsOf(context, file).map((error) => problemOf(ts, error)),
  ];
}

/** Returns whether the project is clean. */
export function check({ project, format, strict, sink = [] }: CheckOptions): boolean {
  const settings: LintSettings = { preset: strict ? "strict" : "recommended", sinks: sink };
  const byFile = Array.from(sourcesOf(configPathOf(project)), (source) => problemsIn(source, settings));
  const found = byFile.flat();
  if (format === "json") {
    console.log(
      JSON.stringify(
        inReadingOrder(found).map(({ problem }) => problem),
        null,
        2,
      ),
    );
  } else if (found.length === 0) {
    console.log(`Found no problems in ${counted(byFile.length, "file")}.`);
  } else {
    print(found);
    const files = byFile.filter((problems) => problems.length > 0);
    console.log(`\nFound ${counted(found.length, "problem")} in ${counted(files.length, "file")}.`);
  }
  return found.length === 0;
}
