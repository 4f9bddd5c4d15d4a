import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { changesOf, type Change } from "../../model/lock/changes.js";
import { explain } from "../../model/lock/explanation.js";
import { DamagedLock, parseLock, printLock, printPacket } from "../../model/lock/lock-text.js";
import { settled, type Route } from "../../model/lock/settled.js";
import type { Entry } from "../../model/lock/wire-type.js";
import { ownLengthOf } from "../../project/components/component.js";
import { buildErrorsOf } from "../../project/outcome.js";
import { SetupError } from "../../project/setup-error.js";
import { configsAbove } from "../../project/workspace.js";
import { boundTo } from "../compiler-bound.js";
import { missingModulesOf } from "./missing-modules.js";
import { counted, print, problemAt, problemOf, relativePath, type Shown } from "./problems.js";
import { configPathOf, sourcesOf, syntaxErrorsOf } from "./sources.js";

export interface LockOptions {
  readonly project?: string;
  readonly check?: boolean;
}

const RULE = "typed-variadics/wire-lock";

interface Current extends Entry, Route {
  readonly report: (message: string) => Shown;
}

function entriesOf(configPath: string): Current[] {
  const errors: Shown[] = [];
  const missingModules: Shown[] = [];
  const entries: Current[] = [];
  for (const source of sourcesOf(configPath)) {
    const { context, file } = source;
    const { ts, program } = context;
    errors.push(
      ...[...syntaxErrorsOf(source), ...buildErrorsOf(context, file)].map((each) => problemOf(ts, each)),
    );
    missingModules.push(...missingModulesOf(source));
    if (errors.length > 0) continue;
    for (const { node, ...entry } of boundTo(ts, "inspection").entriesIn(
      program,
      file,
      dirname(configPath),
    )) {
      const [own, start, end] = [node.getSourceFile(), node.getStart(), node.end];
      const report = (message: string): Shown => problemAt(ts, own, { rule: RULE, message, start, end });
      if (end <= ownLengthOf(own)) entries.push({ ...entry, report });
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
  return settled(entries);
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

function readLock(path: string): Entry[] {
  const bytes = readFileSync(path);
  try {
    // Windows PowerShell saves text as UTF-16.
    return parseLock(bytes.toString(bytes[0] === 0xff && bytes[1] === 0xfe ? "utf16le" : "utf8"));
  } catch (error) {
    if (!(error instanceof DamagedLock)) throw error;
    throw new SetupError(
      `cannot read ${relativePath(path)}, line ${error.line}: ${error.message}. ` +
        `Restore the file, or run typed-variadics lock to write it anew.`,
    );
  }
}

function printChanges(changes: readonly Change<Current>[], path: string): void {
  print(changes.flatMap((change) => (change.kind === "removed" ? [] : [change.now.report(explain(change))])));
  for (const change of changes) {
    if (change.kind === "removed") console.log(`${relativePath(path)}: error ${RULE}: ${explain(change)}`);
  }
}

/** Returns whether the lock now agrees with the code. */
export function lock({ project, check }: LockOptions): boolean {
  const configPath = configPathOf(project);
  const path = lockBeside(configPath);
  const name = relativePath(path);
  if (check && !existsSync(path)) throw missingLock(configPath);
  const locked = check ? readLock(path) : undefined;
  const entries = entriesOf(configPath);
  const packets = counted(
    new Set(entries.flatMap(({ packet }) => (packet.format === "enum" ? [] : printPacket(packet)))).size,
    "packet",
  );
  if (!locked) {
    writeFileSync(path, printLock(entries));
    console.log(`Wrote ${packets} to ${name}.`);
    return true;
  }
  const changes = changesOf(locked, entries);
  printChanges(changes, path);
  console.log(
    changes.length === 0
      ? `The code agrees with ${name}: ${packets}.`
      : `\nFound ${counted(changes.length, "difference")} from ${name}. If that is meant, run typed-variadics lock and commit the file.`,
  );
  return changes.length === 0;
}
