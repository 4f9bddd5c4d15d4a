// Tells which labelled builders this build finds and another does not, and the other way round.
import { programMakerFor, sourcesOf } from "./program.js";
import { reportsIn } from "./reports.js";
import { pathOfBuilder } from "./sets.js";

/** Only the files that have a label are linted, which makes it quick. */
export function compareBuilders(repository, otherBuild) {
  const { builders } = repository.labels;
  const program = programMakerFor(repository)();
  const paths = new Set(builders.map(pathOfBuilder));
  const sources = sourcesOf(program, repository.directory).filter(({ path }) => paths.has(path));
  const [here, there] = [undefined, otherBuild].map((build) =>
    reportsIn(program, sources, { rules: ["builders"], build }).map(({ place }) => place),
  );
  return builders.map((label) => ({
    label: `${repository.name} ${label}`,
    isFoundHere: here.includes(label),
    isFoundThere: there.includes(label),
  }));
}

export function printComparison(set, comparisons) {
  const builders = comparisons.flat();
  const count = (key) => builders.filter((builder) => builder[key]).length;
  console.log(
    `${set}: of ${builders.length} builders, this build finds ${count("isFoundHere")} and the other ${count("isFoundThere")}`,
  );
  for (const { label, isFoundHere, isFoundThere } of builders) {
    if (isFoundHere !== isFoundThere) console.log(`  ${isFoundHere ? "gained" : "lost"}: ${label}`);
    if (isFoundThere && !isFoundHere) process.exitCode = 1;
  }
}
