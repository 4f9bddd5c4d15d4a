import type TS from "typescript";
import type { Context } from "../../../analysis/context.js";
import { componentOf } from "../../../project/components/component.js";
import type { Fix } from "../../../rules/definition/fix.js";
import type { Finding } from "../check/linter.js";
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
  findingsIn(source: Source): readonly Finding[];
  /** Asked for every edit of a fix. It may throw to stop the run. */
  mayEdit(source: Source, edit: TextEdit): boolean;
}

interface Version extends Snapshot {
  /** The files that differ from the disk. */
  readonly texts: ReadonlyMap<string, string>;
  /** By path, for the files that have been linted so far. */
  readonly findings: Map<string, readonly Finding[]>;
}

/** A fix, as edits of one version's texts. */
type Change = readonly TextEdit[];

export interface Fixed {
  readonly before: Version;
  readonly after: Version;
  /** What each round applied. */
  readonly rounds: readonly (readonly Change[])[];
}

/** Far more than a chain of builders needs. Only fixes that undo each other get here. */
const MAX_ROUNDS = 100;

export function textOf(file: TS.SourceFile): string {
  return componentOf(file)?.source ?? file.text;
}

function sourceAt({ sources }: Snapshot, path: string): Source | undefined {
  return sources.find(({ file }) => file.fileName === path);
}

const pathsOf = (changes: readonly Change[]): string[] => [
  ...new Set(changes.flat().map(({ path }) => path)),
];

const keyOf = (change: Change): string => JSON.stringify(change);

function versionWith(host: FixHost, texts: ReadonlyMap<string, string>): Version {
  return { ...host.snapshotWith(texts), texts, findings: new Map() };
}

function versionAfter(host: FixHost, version: Version, changes: readonly Change[]): Version {
  const texts = new Map(version.texts);
  for (const path of pathsOf(changes))
    texts.set(path, applyEdits(textOf(sourceAt(version, path)!.file), editsIn(path, changes)));
  return versionWith(host, texts);
}

function findingsOf(host: FixHost, { findings }: Version, source: Source): readonly Finding[] {
  const path = source.file.fileName;
  return findings.get(path) ?? findings.set(path, host.findingsIn(source)).get(path)!;
}

/** None if the fix may not be applied, also where it would mend another report that a comment has turned off. */
function changeOf(host: FixHost, version: Version, reported: TS.SourceFile, fix: Fix): Change | undefined {
  if (!fix.keepsWireFormat) return undefined;
  const change: TextEdit[] = [];
  for (const { file = reported, range, text } of fix.edits) {
    const [start, end] = range;
    const source = sourceAt(version, file.fileName);
    const old = textOf(file);
    const edit = { path: file.fileName, start, end, text: withLineEndsAt(old, { start, end }, text) };
    if (!source || end > old.length || !host.mayEdit(source, edit)) return undefined;
    if (findingsOf(host, version, source).some((each) => each.isDisabled && touches(each, edit)))
      return undefined;
    if (old.slice(start, end) !== edit.text) change.push(edit);
  }
  return change.length > 0 ? change : undefined;
}

/** Each report's best fix that is not known to fail. One that overlaps an earlier one waits for the next round. */
function batchOf(
  host: FixHost,
  version: Version,
  sources: readonly Source[],
  failed: ReadonlySet<string>,
): Change[] {
  const changes = sources.flatMap((source) =>
    findingsOf(host, version, source).flatMap(({ isDisabled, fixes }) =>
      (isDisabled ? [] : fixes)
        .map((fix) => changeOf(host, version, source.file, fix))
        .filter((change) => change !== undefined)
        .filter((change) => !failed.has(keyOf(change)))
        .slice(0, 1),
    ),
  );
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

/** Applies as much of a batch as adds no error. */
function applySound(
  host: FixHost,
  before: Version,
  batch: readonly Change[],
): { kept: readonly Change[]; after: Version } {
  type FileInProject = readonly [project: number, path: string];
  const affectedBy = (changes: readonly Change[]): FileInProject[] =>
    before.contexts.flatMap((context, project) =>
      filesAffectedBy(context, pathsOf(changes)).map((path) => [project, path] as const),
    );
  const breaks =
    (after: Version, changes: readonly Change[]) =>
    ([project, path]: FileInProject): boolean => {
      const edits = editsIn(path, changes);
      const [old, current] = [before.contexts[project]!, after.contexts[project]!];
      return newErrorsIn(path, old, current, (position) => originOf(position, edits)).length > 0;
    };
  /** Adds to `sound` those of `doubtful` that break none of the files. Only these few files are checked. */
  function bisect(
    sound: readonly Change[],
    doubtful: readonly Change[],
    broken: readonly string[],
  ): readonly Change[] {
    const all = [...sound, ...doubtful];
    const files = affectedBy(doubtful).filter(([, path]) => broken.includes(path));
    if (files.length === 0 || !files.some(breaks(versionAfter(host, before, all), all))) return all;
    return doubtful.length === 1 ? sound : bisectHalves(sound, doubtful, broken);
  }
  function bisectHalves(
    sound: readonly Change[],
    doubtful: readonly Change[],
    broken: readonly string[],
  ): readonly Change[] {
    const half = doubtful.length >> 1;
    return bisect(bisect(sound, doubtful.slice(0, half), broken), doubtful.slice(half), broken);
  }

  for (let kept = batch; kept.length > 0;) {
    const after = versionAfter(host, before, kept);
    const broken = affectedBy(kept)
      .filter(breaks(after, kept))
      .map(([, path]) => path);
    if (broken.length === 0) return { kept, after };
    const rest = kept.length === 1 ? [] : bisectHalves([], kept, broken);
    // An import that one fix adds can hide another's effect from the bisection, which must still shrink the batch.
    kept = rest.length < kept.length ? rest : kept.slice(0, -1);
  }
  return { kept: [], after: before };
}

/** Ends when every fix that is still offered has been tried on the final texts, so a second run changes nothing. */
export function fixInMemory(host: FixHost): Fixed {
  const before = versionWith(host, new Map());
  const rounds: (readonly Change[])[] = [];
  const reported = new Set<string>();
  const failed = new Set<string>();
  /** These failed before the last edit, which may have cleared their way. */
  const failedEarlier = new Set<string>();
  let version = before;
  while (rounds.length < MAX_ROUNDS) {
    // Files that had no report, and fixes that failed, are left until there is nothing else to do.
    const likely = version.sources.filter(({ file }) => reported.has(file.fileName));
    let batch = batchOf(host, version, likely, new Set([...failed, ...failedEarlier]));
    if (batch.length === 0) batch = batchOf(host, version, version.sources, failed);
    if (batch.length === 0) return { before, after: version, rounds };
    for (const [path, findings] of version.findings) if (findings.length > 0) reported.add(path);

    const { kept, after } = applySound(host, version, batch);
    for (const change of batch) if (!kept.includes(change)) failed.add(keyOf(change));
    if (kept.length === 0) continue;
    for (const key of failed) failedEarlier.add(key);
    failed.clear();
    rounds.push(kept);
    version = after;
  }
  throw new Error(
    `The fixes in ${pathsOf(rounds.at(-1)!).join(", ")} do not come to an end. No file was changed.`,
  );
}
