import type TS from "typescript";
import type { Context } from "../../../analysis/context.js";
import { componentOf } from "../../../project/components/component.js";
import type { DescribedFix, Report } from "../check/linter.js";
import { relativePath } from "../problems.js";
import type { Source } from "../sources.js";
import { filesAffectedBy, newErrorsIn } from "./new-errors.js";
import {
  applyEdits,
  editsIn,
  isSameEdit,
  originOf,
  touches,
  withLineEndsAt,
  type TextEdit,
} from "./text-edits.js";

// Fixes a project in memory. Each round lints, takes the fixes that do not overlap, and keeps those that compile.

export interface Snapshot {
  /** One for each tsconfig, always in the same order. */
  readonly contexts: readonly Context[];
  readonly sources: readonly Source[];
}

export interface FixHost {
  /** The project with these texts, by path, in place of those on the disk. */
  snapshotWith(texts: ReadonlyMap<string, string>): Snapshot;
  findingsIn(source: Source): readonly Report[];
  /** Why the file cannot take this edit, as in "is read-only". It may throw to stop the run. */
  obstacleTo(source: Source, edit: TextEdit): string | undefined;
}

interface Version extends Snapshot {
  /** The files that differ from the disk. */
  readonly texts: ReadonlyMap<string, string>;
  readonly sourcesByPath: ReadonlyMap<string, Source>;
  /** By path, for the files that have been linted so far. */
  readonly findings: Map<string, readonly Report[]>;
}

/** A fix, as edits of one version's texts. */
type Change = readonly TextEdit[];

/** A report whose fixes were not applied. */
export interface LeftOut {
  readonly file: TS.SourceFile;
  readonly start: number;
  readonly reason: string;
}

/** Why each change that was tried is not applied, by the change's key. */
type Failures = Map<string, string>;

export interface Fixed {
  readonly before: Version;
  readonly after: Version;
  /** What each round applied. */
  readonly rounds: readonly (readonly Change[])[];
  readonly leftOut: readonly LeftOut[];
}

/** Far more than a chain of builders needs. Only fixes that undo each other get here. */
const MAX_ROUNDS = 100;

export function textOf(file: TS.SourceFile): string {
  return componentOf(file)?.source ?? file.text;
}

const pathsOf = (changes: readonly Change[]): string[] => [
  ...new Set(changes.flat().map(({ path }) => path)),
];

const keyOf = (change: Change): string => JSON.stringify(change);

function versionWith(host: FixHost, texts: ReadonlyMap<string, string>): Version {
  const { contexts, sources } = host.snapshotWith(texts);
  const sourcesByPath = new Map(sources.map((source) => [source.file.fileName, source]));
  return { contexts, sources, sourcesByPath, texts, findings: new Map() };
}

function versionAfter(host: FixHost, version: Version, changes: readonly Change[]): Version {
  const texts = new Map(version.texts);
  for (const path of pathsOf(changes))
    texts.set(path, applyEdits(textOf(version.sourcesByPath.get(path)!.file), editsIn(path, changes)));
  return versionWith(host, texts);
}

function findingsOf(host: FixHost, { findings }: Version, source: Source): readonly Report[] {
  const path = source.file.fileName;
  return findings.get(path) ?? findings.set(path, host.findingsIn(source)).get(path)!;
}

/** The fix's edits, or else the reason why it may not be applied. */
function changeOf(
  host: FixHost,
  version: Version,
  reported: TS.SourceFile,
  fix: DescribedFix,
): Change | string {
  if (!fix.keepsWireFormat) return `it could change what the program sends or does: ${fix.description}`;
  const change: TextEdit[] = [];
  for (const { file = reported, range, text } of fix.edits) {
    const [start, end] = range;
    const source = version.sourcesByPath.get(file.fileName);
    const old = textOf(file);
    const edit = { path: file.fileName, start, end, text: withLineEndsAt(old, { start, end }, text) };
    const name = relativePath(file.fileName);
    if (!source) return `${name} is outside the project`;
    if (end > old.length) return `it would edit the markup of ${name}`;
    const obstacle = host.obstacleTo(source, edit);
    if (obstacle) return `${name} ${obstacle}`;
    if (findingsOf(host, version, source).some((each) => each.isDisabled && touches(each, edit)))
      return `it would edit code in ${name} whose report is turned off`;
    if (old.slice(start, end) !== edit.text) change.push(edit);
  }
  return change.length > 0 ? change : "it changes nothing";
}

/** The best of a report's fixes that is not known to fail, or else why the best of all is not applied. */
function bestChangeOf(
  host: FixHost,
  version: Version,
  { file }: Source,
  { fixes, isDisabled }: Report,
  failures: Failures,
): Change | string | undefined {
  const candidates = (isDisabled ? [] : fixes)
    .toSorted((a, b) => Number(b.keepsWireFormat) - Number(a.keepsWireFormat))
    .map((fix) => changeOf(host, version, file, fix))
    .map((change) => (typeof change === "string" ? change : (failures.get(keyOf(change)) ?? change)));
  return candidates.find((each) => typeof each !== "string") ?? candidates[0];
}

/** Each report's best fix. One that overlaps an earlier one waits for the next round. */
function batchOf(host: FixHost, version: Version, sources: readonly Source[], failures: Failures): Change[] {
  const changes = sources
    .flatMap((source) =>
      findingsOf(host, version, source).map((finding) =>
        bestChangeOf(host, version, source, finding, failures),
      ),
    )
    .filter((change) => typeof change === "object");
  const batch = new Map<string, Change>();
  const taken: TextEdit[] = [];
  // A fix for a whole chain goes before the fixes for its links.
  for (const change of changes.sort((a, b) => b.length - a.length)) {
    const overlaps = (edit: TextEdit): boolean =>
      taken.some((other) => other.path === edit.path && touches(other, edit) && !isSameEdit(other, edit));
    if (change.some(overlaps)) continue;
    batch.set(keyOf(change), change);
    taken.push(...change);
  }
  return [...batch.values()];
}

/** Applies as much of a batch as adds no error, and notes in `failures` why it leaves out the rest. */
function applySound(
  host: FixHost,
  before: Version,
  batch: readonly Change[],
  failures: Failures,
): { kept: readonly Change[]; after: Version } {
  type FileInProject = readonly [project: number, path: string];
  const affectedBy = (changes: readonly Change[]): FileInProject[] =>
    before.contexts.flatMap((context, project) =>
      filesAffectedBy(context, pathsOf(changes)).map((path) => [project, path] as const),
    );
  /** The first new error of each file that has one, by path. */
  function errorsAfter(
    after: Version,
    changes: readonly Change[],
    files: readonly FileInProject[],
  ): Map<string, string> {
    const errors = new Map<string, string>();
    for (const [project, path] of files) {
      const edits = editsIn(path, changes);
      const [old, current] = [before.contexts[project]!, after.contexts[project]!];
      const [error] = newErrorsIn(path, old, current, (position) => originOf(position, edits));
      if (!error) continue;
      const [message] = old.ts.flattenDiagnosticMessageText(error.messageText, "\n").split("\n");
      errors.set(path, `it would add an error in ${relativePath(path)}: ${message}`);
    }
    return errors;
  }
  function without(changes: readonly Change[], culprit: Change, errors: Map<string, string>): Change[] {
    const [reason] = errors.values();
    failures.set(keyOf(culprit), reason!);
    return changes.filter((change) => change !== culprit);
  }
  /** Adds to `sound` those of `doubtful` that add no error. Only the few files that are `broken` are checked. */
  function bisect(
    sound: readonly Change[],
    doubtful: readonly Change[],
    broken: Map<string, string>,
  ): readonly Change[] {
    const all = [...sound, ...doubtful];
    const files = affectedBy(doubtful).filter(([, path]) => broken.has(path));
    if (files.length === 0) return all;
    const errors = errorsAfter(versionAfter(host, before, all), all, files);
    if (errors.size === 0) return all;
    return doubtful.length === 1 ? without(all, doubtful[0]!, errors) : bisectHalves(sound, doubtful, errors);
  }
  function bisectHalves(
    sound: readonly Change[],
    doubtful: readonly Change[],
    broken: Map<string, string>,
  ): readonly Change[] {
    const half = doubtful.length >> 1;
    return bisect(bisect(sound, doubtful.slice(0, half), broken), doubtful.slice(half), broken);
  }

  for (let kept = batch; kept.length > 0;) {
    const after = versionAfter(host, before, kept);
    const broken = errorsAfter(after, kept, affectedBy(kept));
    if (broken.size === 0) return { kept, after };
    const rest = kept.length === 1 ? kept : bisectHalves([], kept, broken);
    // An import that one fix adds can hide another's effect from the bisection, which must still shrink the batch.
    kept = rest.length < kept.length ? rest : without(kept, kept.at(-1)!, broken);
  }
  return { kept: [], after: before };
}

function leftOutOf(host: FixHost, version: Version, failures: Failures): LeftOut[] {
  return version.sources.flatMap((source) =>
    findingsOf(host, version, source).flatMap((finding) => {
      const reason = bestChangeOf(host, version, source, finding, failures);
      return typeof reason === "string" ? { file: source.file, start: finding.start, reason } : [];
    }),
  );
}

/** Ends when every fix that is still offered has been tried on the final texts, so a second run changes nothing. */
export function fixInMemory(host: FixHost): Fixed {
  const before = versionWith(host, new Map());
  const rounds: (readonly Change[])[] = [];
  const reported = new Set<string>();
  const failures: Failures = new Map();
  /** These failed before the last edit, which may have cleared their way. */
  const earlierFailures: Failures = new Map();
  let version = before;
  while (rounds.length < MAX_ROUNDS) {
    // Files that had no report, and fixes that failed, are left until there is nothing else to do.
    const likely = version.sources.filter(({ file }) => reported.has(file.fileName));
    let batch = batchOf(host, version, likely, new Map([...failures, ...earlierFailures]));
    if (batch.length === 0) batch = batchOf(host, version, version.sources, failures);
    if (batch.length === 0)
      return { before, after: version, rounds, leftOut: leftOutOf(host, version, failures) };
    for (const [path, findings] of version.findings) if (findings.length > 0) reported.add(path);

    const { kept, after } = applySound(host, version, batch, failures);
    if (kept.length === 0) continue;
    for (const [key, reason] of failures) earlierFailures.set(key, reason);
    failures.clear();
    rounds.push(kept);
    version = after;
  }
  throw new Error(
    `The fixes in ${pathsOf(rounds.at(-1)!).join(", ")} do not come to an end. No file was changed.`,
  );
}
