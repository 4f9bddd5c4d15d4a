// Scores the rules' reports against a repository's labels.
import { programMakerFor, sourcesOf } from "./program.js";
import { reportsIn, RULES } from "./reports.js";
import { BOUNDARY_KINDS, parseBoundary } from "./sets.js";
import { errorAfter } from "./suggestions.js";

/** The cast rule's reports on what is sent. */
const NOT_BOUNDARIES = new Set(["builderValue", "mayNotFit", "uncheckedArgument"]);

function matchBuilders(labels, reports) {
  return {
    labels: labels.map((label) => ({ label, isFound: reports.some(({ place }) => place === label) })),
    reports: reports.map((report) => ({ ...report, isRight: labels.includes(report.place) })),
  };
}

/** A label makes only one report right. The report that ends first chooses first, which pairs as many as can be. */
export function matchBoundaries(labels, reports) {
  const boundaries = labels.map(parseBoundary).sort((left, right) => left.line - right.line);
  const covers = (report, { path, line }) =>
    report.path === path && report.line <= line && line <= report.endLine;
  const unpaired = new Set(boundaries);
  return {
    labels: boundaries.map((each) => ({ ...each, isFound: reports.some((report) => covers(report, each)) })),
    reports: reports
      .toSorted((left, right) => left.endLine - right.endLine)
      .map((report) => {
        const boundary = [...unpaired].find((each) => covers(report, each));
        return { ...report, isRight: unpaired.delete(boundary), kind: boundary?.kind };
      }),
  };
}

/** `note` is told of each miss, false report and broken suggestion. The result has a score for each scope. */
export function score(repository, note, { scopes, checksSuggestions }) {
  const { builders, boundaries } = repository.labels;
  const makeProgram = programMakerFor(repository);
  const program = makeProgram();
  const rules = [builders && "builders", boundaries && "casts"].filter(Boolean);
  const all = reportsIn(program, sourcesOf(program, repository.directory), { rules, scopes });
  const errors = new Map();
  const scoreIn = (scope) => {
    const suffix = scope === "default" ? "" : ` (${scope})`;
    const reports = all.filter((report) => report.scope === scope);
    const [builderReports, casts] = ["builders", "casts"].map((rule) =>
      reports.filter((each) => each.rule === rule),
    );
    const boundaryReports = casts.filter(({ messageId }) => !NOT_BOUNDARIES.has(messageId));
    const summarize = (name, { labels, reports }) => {
      for (const { label, isFound } of labels) if (!isFound) note(`missed in ${name}${suffix}: ${label}`);
      for (const { place, message, isRight } of reports)
        if (!isRight) note(`false in ${name}${suffix}: ${place} ${message}`);
      // A whole report would keep its file's syntax tree alive for the rest of the run.
      return {
        labels,
        reports: reports.map(({ isRight, kind, messageId }) => ({ isRight, kind, messageId })),
      };
    };
    const isValid = (report, suggestion) => {
      const key = JSON.stringify([report.place, suggestion.fix]);
      if (!errors.has(key)) errors.set(key, errorAfter({ program, makeProgram }, report, suggestion));
      if (errors.get(key)) note(`broken suggestion${suffix}: ${report.place} ${errors.get(key)}`);
      return !errors.get(key);
    };
    return {
      builders: builders && summarize("builders", matchBuilders(builders, builderReports)),
      boundaries: boundaries && summarize("boundaries", matchBoundaries(boundaries, boundaryReports)),
      otherReports: casts.length - boundaryReports.length,
      suggestions: checksSuggestions
        ? reports.flatMap((report) => report.suggestions.map((each) => isValid(report, each)))
        : undefined,
    };
  };
  return Object.fromEntries(scopes.map((scope) => [scope, scoreIn(scope)]));
}

/** As in "3 of 4 (75%)". */
export function share(list, isCounted) {
  const count = list.filter(isCounted).length;
  return `${count} of ${list.length}${list.length > 0 ? ` (${Math.round((100 * count) / list.length)}%)` : ""}`;
}

const isFound = (label) => label.isFound;
const isRight = (report) => report.isRight;

function printScope(scope, scores) {
  const printRule = (rule, key) => {
    const own = scores.flatMap((each) => each[key] ?? []);
    const [labels, reports] = [own.flatMap((each) => each.labels), own.flatMap((each) => each.reports)];
    const right = reports.filter(isRight).length;
    const cost =
      scope !== "default" && right > 0
        ? `, ${(reports.length / right).toFixed(2)} reports for each true one`
        : "";
    if (own.length > 0)
      console.log(
        `  ${rule}: found ${share(labels, isFound)}, reports right ${share(reports, isRight)}${cost}, in ${own.length} repositories`,
      );
    return { labels, reports };
  };
  printRule(RULES.builders, "builders");
  const { labels, reports } = printRule(RULES.casts, "boundaries");
  if (scores.some((each) => each.boundaries)) {
    for (const kind of BOUNDARY_KINDS) {
      const ofKind = (list) => list.filter((each) => each.kind === kind);
      console.log(
        `    ${kind}: found ${share(ofKind(labels), isFound)}, right reports ${ofKind(reports).length}`,
      );
    }
    // A false report has no label to give it a kind.
    for (const id of new Set(reports.map(({ messageId }) => messageId).sort())) {
      const withId = reports.filter(({ messageId }) => messageId === id);
      console.log(`    message ${id}: reports right ${share(withId, isRight)}`);
    }
    console.log(`    other reports, not scored: ${scores.reduce((sum, each) => sum + each.otherReports, 0)}`);
  }
  const suggestions = scores.flatMap((each) => each.suggestions);
  if (scores.every((each) => each.suggestions))
    console.log(`  suggestions that type-check: ${share(suggestions, Boolean)}`);
}

export function printScores(set, scores) {
  for (const scope of Object.keys(scores[0])) {
    console.log(`${set}: ${scores.length} repositories, ${scope} scope`);
    printScope(
      scope,
      scores.map((each) => each[scope]),
    );
  }
}
