export type Hole = "string" | "number" | "bigint";

function fitsHole(text: string, hole: Hole): boolean {
  if (hole === "number") return text.trim() !== "" && Number.isFinite(Number(text));
  return hole === "string" || /^-?(0|[1-9]\d*)$/.test(text);
}

/** Matches a template literal type as the compiler does: each hole ends at the first place where it can. */
export function matchesTemplate(text: string, parts: string[], holes: Hole[]): boolean {
  const first = parts[0]!;
  const last = parts[holes.length]!;
  if (text.length < first.length + last.length || !text.startsWith(first) || !text.endsWith(last))
    return false;
  const middle = text.slice(first.length, text.length - last.length);
  let at = 0;
  return holes.every((hole, index) => {
    const isLast = index === holes.length - 1;
    const delimiter = parts[index + 1]!;
    const end = isLast ? middle.length : delimiter === "" ? at + 1 : middle.indexOf(delimiter, at);
    const fits = end >= 0 && end <= middle.length && fitsHole(middle.slice(at, end), hole);
    at = end + delimiter.length;
    return fits;
  });
}
