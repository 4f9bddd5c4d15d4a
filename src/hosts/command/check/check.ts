import { ownLengthOf } from "../../../project/components/component.js";
import { markupErrorsOf } from "../../../project/unrewritten.js";
import { boundTo } from "../../compiler-bound.js";
import { fix, summaryOf } from "../fix/fix.js";
import { counted, inReadingOrder, print, problemAt, problemOf, type Shown } from "../problems.js";
import { configPathOf, sourcesOf, syntaxErrorsOf, type Source } from "../sources.js";
import type { Report, LintSettings } from "./linter.js";

export interface CheckOptions {
  readonly project?: string;
  readonly format: "text" | "json";
  readonly fix?: boolean;
  readonly strict?: boolean;
  readonly scope?: "possible";
  readonly sink?: readonly string[];
}

/** The build's errors come from the rule valid-variadic-call, as under ESLint. */
function findingsIn(source: Source, settings: LintSettings): Report[] {
  const { context, file } = source;
  if (syntaxErrorsOf(source).length > 0) return [];
  return boundTo(context.ts, "inspection")
    .lintFile(context.program, file, settings)
    .filter(({ end }) => end <= ownLengthOf(file));
}

function problemsIn(source: Source, findings: readonly Report[]): Shown[] {
  const { context, file } = source;
  const { ts } = context;
  const syntaxErrors = syntaxErrorsOf(source);
  if (syntaxErrors.length > 0) return syntaxErrors.map((error) => problemOf(ts, error));
  return [
    ...findings.filter(({ isDisabled }) => !isDisabled).map((finding) => problemAt(ts, file, finding)),
    ...markupErrorsOf(context, file).map((error) => problemOf(ts, error)),
  ];
}

/** Returns whether the project is clean. */
export function check({ project, format, strict, scope, sink = [], fix: shouldFix }: CheckOptions): boolean {
  const settings: LintSettings = { preset: strict ? "strict" : "recommended", scope, sinks: sink };
  const configPath = configPathOf(project);
  const lint = (source: Source): Report[] => findingsIn(source, settings);
  const fixed = shouldFix ? fix(configPath, lint) : undefined;
  const byFile = Array.from(fixed?.after.sources ?? sourcesOf(configPath), (source) =>
    problemsIn(source, fixed?.after.findings.get(source.file.fileName) ?? lint(source)),
  );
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
    console.log(
      `${fixed?.rounds.length ? "No problems remain" : "Found no problems"} in ${counted(byFile.length, "file")}.`,
    );
  } else {
    print(found);
    const files = byFile.filter((problems) => problems.length > 0);
    console.log(`\nFound ${counted(found.length, "problem")} in ${counted(files.length, "file")}.`);
  }
  // With JSON, standard output holds nothing else.
  if (fixed) console[format === "json" ? "error" : "log"](summaryOf(fixed));
  return found.length === 0;
}
