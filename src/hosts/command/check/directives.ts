import type { TSESTree } from "@typescript-eslint/utils";

// ESLint's comments that turn rules off, read as ESLint reads them.

interface Directive {
  readonly kind: string;
  /** None means every rule. */
  readonly ruleIds: readonly string[];
  readonly loc: TSESTree.SourceLocation;
}

const unquoted = (text: string): string => text.trim().replace(/^(["'])(.*)\1$/s, "$2");

function directiveOf({ type, value, loc }: TSESTree.Comment): Directive[] {
  const [text] = value.split(/\s-{2,}\s/);
  const [, kind, list] =
    /^(eslint(?:-enable|-disable(?:-line|-next-line)?)?)(?:\s(.*)|$)/s.exec(text!.trim()) ?? [];
  if (!kind || ((type as string) === "Line" && !kind.endsWith("-line"))) return [];
  if (kind !== "eslint")
    return [{ kind, loc, ruleIds: (list ?? "").split(",").map(unquoted).filter(Boolean) }];
  const turnedOff = (list ?? "").matchAll(/([\w/@-]+)["']?\s*:\s*\[?\s*["']?(?:off|0)\b/g);
  const ruleIds = Array.from(turnedOff, ([, ruleId]) => ruleId!);
  return ruleIds.length > 0 ? [{ kind, loc, ruleIds }] : [];
}

/** Tells whether a file's comments turn a rule off at a place. */
export function disablingOf(
  comments: readonly TSESTree.Comment[],
): (ruleId: string, place: TSESTree.Position) => boolean {
  const directives = comments.flatMap(directiveOf);
  return (ruleId, { line, column }) => {
    let isInDisabledBlock = false;
    for (const { kind, ruleIds, loc } of directives) {
      if (ruleIds.length > 0 && !ruleIds.includes(ruleId)) continue;
      if (kind === "eslint") return true;
      if (kind === "eslint-disable-line" && loc.start.line === line && loc.end.line === line) return true;
      if (kind === "eslint-disable-next-line" && loc.end.line + 1 === line) return true;
      const isBefore = loc.start.line < line || (loc.start.line === line && loc.start.column <= column);
      if (isBefore && !kind.endsWith("-line")) isInDisabledBlock = kind === "eslint-disable";
    }
    return isInDisabledBlock;
  };
}
