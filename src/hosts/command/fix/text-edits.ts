export interface Span {
  readonly start: number;
  readonly end: number;
}

export interface TextEdit extends Span {
  readonly path: string;
  readonly text: string;
}

const LINE_BREAK = /\r\n?|\n/g;

/** An insertion also touches what starts or ends at its place, since their order would be a guess. */
export function touches(a: Span, b: Span): boolean {
  return a.start <= b.end && b.start <= a.end;
}

export function isSameEdit(a: TextEdit, b: TextEdit): boolean {
  return a.path === b.path && a.start === b.start && a.end === b.end && a.text === b.text;
}

/** `text` with the line ends of the span that it replaces, or else with that of the line that it starts on. */
export function withLineEndsAt(source: string, { start, end }: Span, text: string): string {
  const replaced = source.slice(start, end).match(LINE_BREAK) ?? [];
  const [nearest = "\n"] = source.slice(start).match(LINE_BREAK) ?? source.match(LINE_BREAK)?.slice(-1) ?? [];
  const hasSameLines = replaced.length === text.match(LINE_BREAK)?.length;
  return text.replace(LINE_BREAK, () => (hasSameLines ? replaced.shift()! : nearest));
}

/** One file's edits from first to last. An edit that several fixes share, such as an import, is made once. */
export function editsIn(path: string, fixes: readonly (readonly TextEdit[])[]): TextEdit[] {
  const edits: TextEdit[] = [];
  for (const fix of fixes)
    edits.push(...fix.filter((edit) => edit.path === path && !edits.some((each) => isSameEdit(each, edit))));
  return edits.sort((a, b) => a.start - b.start || a.end - b.end);
}

export function applyEdits(source: string, edits: readonly TextEdit[]): string {
  return edits.reduceRight(
    (rest, { start, end, text }) => rest.slice(0, start) + text + rest.slice(end),
    source,
  );
}

/** Where a position of the edited text was before. One in an edit's text comes from all that the edit replaced. */
export function originOf(position: number, edits: readonly TextEdit[]): Span {
  let growth = 0;
  for (const { start, end, text } of edits) {
    if (position < start + growth) break;
    if (position < start + growth + text.length) return { start, end };
    growth += text.length - (end - start);
  }
  return { start: position - growth, end: position - growth };
}
