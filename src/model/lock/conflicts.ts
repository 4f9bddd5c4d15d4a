import { DamagedLock, linesOf } from "./lock-text.js";

// A lock that git could not merge holds two locks:
//
//   <<<<<<< HEAD
//   our lines
//   ||||||| base       (only in the styles diff3 and zdiff3)
//   the old lines
//   =======
//   their lines
//   >>>>>>> feature

export interface Side {
  /** What git calls it. None for a lock with no conflict. */
  readonly name?: string;
  /** The other side's lines are blank, so that each line keeps its number. */
  readonly text: string;
}

const MARKER = /^(<{7,}|\|{7,}|={7,}|>{7,})(?: (.*))?$/;

/** Throws a DamagedLock. */
export function sidesOf(text: string): Side[] {
  const [ours, theirs]: [string[], string[]] = [[], []];
  const names: Partial<Record<string, string>> = {};
  /** The last marker of the conflict that is open. */
  let open: string | undefined;
  for (const line of linesOf(text)) {
    const [, marker, name] = MARKER.exec(line) ?? [];
    // A base that has conflicts of its own has longer markers.
    const isMarker = marker !== undefined && (open ? marker.length === open.length : marker.startsWith("<"));
    if (isMarker) {
      names[marker[0]!] ??= name;
      open = marker.startsWith(">") ? undefined : marker;
    }
    ours.push(!isMarker && (!open || open.startsWith("<")) ? line : "");
    theirs.push(!isMarker && (!open || open.startsWith("=")) ? line : "");
  }
  if (open) throw new DamagedLock(ours.length, "it ends inside a merge conflict");
  if (!("<" in names)) return [{ text }];
  return [
    { name: names["<"] ?? "our side", text: ours.join("\n") },
    { name: names[">"] ?? "their side", text: theirs.join("\n") },
  ];
}
