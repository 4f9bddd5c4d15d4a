import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import type { Context } from "../../analysis/context.js";
import { changesOf, type Change } from "../../model/lock/changes.js";
import { sidesOf, type Side } from "../../model/lock/conflicts.js";
import { explain } from "../../model/lock/explanation.js";
import { DamagedLock, parseLock, printLock, printPacket, type Lock } from "../../model/lock/lock-text.js";
import { settled, type Route } from "../../model/lock/settled.js";
import type { Entry, LockVersion } from "../../model/lock/wire-type.js";
import { ownLengthOf } from "../../project/components/component.js";
import { buildErrorsOf } from "../../project/outcome.js";
import { SetupError } from "../../project/setup-error.js";
import { configsAbove } from "../../project/workspace.js";
import { boundTo } from "../compiler-bound.js";
import { missingModulesOf } from "./missing-modules.js";
import {
  counted,
  inReadingOrder,
  print,
  problemAt,
  problemOf,
  relativePath,
  type Shown,
} from "./problems.js";
import { configPathOf, sourcesOf, syntaxErrorsOf, type Source } from "./sources.js";

export interface LockOptions {
  readonly project?: string;
  readonly check?: boolean;
}

const RULE = "typed-variadics/wire-lock";

interface Current extends Entry, Route {
  readonly id: string;
  readonly report: (message: string) => Shown;
}

/** The code as a lock of each of `versions` holds it. */
function entriesOf(configPath: string, versions: readonly LockVersion[]): Map<LockVersion, Current[]> {
  const errors: Shown[] = [];
  const missingModules: Shown[] = [];
  const entries = new Map(versions.map((version): [LockVersion, Current[]] => [version, []]));

  function collect({ context: { ts, program }, file }: Source, version: LockVersion): Current[] {
    const found = boundTo(ts, "inspection").entriesIn(program, file, dirname(configPath), version);
    return found.flatMap(({ node, ...entry }) => {
      const [own, start, end] = [node.getSourceFile(), node.getStart(), node.end];
      const report = (message: string): Shown => problemAt(ts, own, { rule: RULE, message, start, end });
      return end <= ownLengthOf(own) ? { ...entry, report } : [];
    });
  }

  let last: Context | undefined;
  for (const source of sourcesOf(configPath)) {
    const { context, file } = source;
    errors.push(
      ...[...syntaxErrorsOf(source), ...buildErrorsOf(context, file)].map((each) =>
        problemOf(context.ts, each),
      ),
    );
    missingModules.push(...missingModulesOf(source));
    if (errors.length > 0) continue;
    for (const [version, all] of entries) all.push(...collect(source, version));
    if (context === last) continue;
    last = context;
    // A referenced project does not see its callers, so only this one shows the opcodes and enums that it is given.
    for (const referenced of entries.has(2) ? source.referenced : []) {
      const found = collect({ ...source, file: referenced }, 2);
      entries
        .get(2)!
        .push(...found.filter(({ packet }) => packet.format === "enum" || packet.opcode !== undefined));
    }
  }
  if (errors.length > 0) {
    // A missing module is a likely cause of these errors, though by itself it does not stop the lock.
    errors.push(...missingModules);
    print(errors);
    throw new SetupError(
      `the packets cannot be told until the build has no errors. It has ${errors.length}.`,
    );
  }
  return new Map(Array.from(entries, ([version, all]) => [version, settled(all)]));
}

const lockBeside = (configPath: string): string => join(dirname(configPath), "wire.lock");

function missingLock(configPath: string): SetupError {
  const folder = dirname(configPath);
  const outer = configsAbove(folder).find((each) => existsSync(lockBeside(each)));
  const fix = outer
    ? `There is one in ${dirname(outer)}: to check that, add -p ${relativePath(outer)}. For a lock of this project's own, run`
    : "Run";
  return new SetupError(
    `there is no wire.lock in ${folder}. ${fix} typed-variadics lock, and commit the file.`,
  );
}

function textOf(path: string): string {
  const bytes = readFileSync(path);
  // Windows PowerShell saves text as UTF-16.
  return bytes.toString(bytes[0] === 0xff && bytes[1] === 0xfe ? "utf16le" : "utf8");
}

const damageTo = (path: string, { line, message }: DamagedLock): string =>
  `cannot read ${relativePath(path)}, line ${line}: ${message}.`;

function readLock(path: string): Lock {
  try {
    return parseLock(textOf(path));
  } catch (error) {
    if (!(error instanceof DamagedLock)) throw error;
    throw new SetupError(
      `${damageTo(path, error)} Restore the file, or run typed-variadics lock to write it anew.`,
    );
  }
}

/** The lock that is about to be replaced: both sides of it, if it has a merge conflict. */
function readOldLocks(path: string): (Lock & Pick<Side, "name">)[] {
  try {
    return existsSync(path)
      ? sidesOf(textOf(path)).map(({ name, text }) => ({ name, ...parseLock(text) }))
      : [];
  } catch (error) {
    if (!(error instanceof DamagedLock)) throw error;
    console.log(`The changes cannot be listed: ${damageTo(path, error)}`);
    return [];
  }
}

const reportsOf = (changes: readonly Change<Current>[]): Shown[] =>
  changes.flatMap((change) => (change.kind === "removed" ? [] : [change.now.report(explain(change))]));

const removalsOf = (changes: readonly Change<Current>[]): string[] =>
  changes.filter(({ kind }) => kind === "removed").map(explain);

function countOf(entries: readonly Entry[]): string {
  const packets = entries.flatMap(({ packet }) => (packet.direction === "use" ? [] : printPacket(packet)));
  return counted(new Set(packets).size, "packet");
}

function checkLock(configPath: string): boolean {
  const path = lockBeside(configPath);
  const name = relativePath(path);
  if (!existsSync(path)) throw missingLock(configPath);
  const { version, entries: locked } = readLock(path);
  const entries = entriesOf(configPath, [version]).get(version)!;
  const changes = changesOf(locked, entries);
  print(reportsOf(changes));
  for (const message of removalsOf(changes)) console.log(`${name}: error ${RULE}: ${message}`);
  console.log(
    changes.length === 0
      ? `The code agrees with ${name}: ${countOf(entries)}.`
      : `\nFound ${counted(changes.length, "difference")} from ${name}. If that is meant, run typed-variadics lock and commit the file.`,
  );
  if (version === 1)
    console.log(
      `${name} is a version 1 lock, which misses opcodes and some enums. Run typed-variadics lock to upgrade it.`,
    );
  return changes.length === 0;
}

function writeLock(configPath: string): void {
  const path = lockBeside(configPath);
  const name = relativePath(path);
  const oldLocks = readOldLocks(path);
  const entries = entriesOf(configPath, [2, ...oldLocks.map(({ version }) => version)]);
  for (const { name: side, version, entries: locked } of oldLocks) {
    const changes = changesOf(locked, entries.get(version)!);
    const against = side === undefined ? name : `${side} in the merge conflict`;
    if (changes.length > 0 || side !== undefined)
      console.log(
        `Accepted ${counted(changes.length, "change")} from ${against}${changes.length > 0 ? ":" : "."}`,
      );
    for (const { problem } of inReadingOrder(reportsOf(changes)))
      console.log(`${problem.file}(${problem.line},${problem.column}): ${problem.message}`);
    for (const message of removalsOf(changes)) console.log(`${name}: ${message}`);
    if (changes.length > 0) console.log();
  }
  writeFileSync(path, printLock(entries.get(2)!));
  if (oldLocks.some(({ version }) => version === 1))
    console.log(`Upgraded ${name} from version 1 to version 2.`);
  console.log(`Wrote ${countOf(entries.get(2)!)} to ${name}.`);
}

/** Returns whether the lock now agrees with the code. */
export function lock({ project, check }: LockOptions): boolean {
  const configPath = configPathOf(project);
  if (check) return checkLock(configPath);
  writeLock(configPath);
  return true;
}
