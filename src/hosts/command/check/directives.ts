import { forEachComment } from "ts-api-utils";
import ts from "typescript";

// ESLint's comments that turn rules off, read as ESLint reads them. oxlint has the same ones under its own name.

interface Directive {
  readonly kind: string;
  /** None means every rule. */
  readonly ruleIds: readonly string[];
  readonly comment: ts.CommentRange;
}

const unquoted = (text: string): string => text.trim().replace(/^(["'])(.*)\1$/s, "$2");

function directiveOf(source: string, comment: ts.CommentRange): Directive[] {
  const isLine = comment.kind === ts.SyntaxKind.SingleLineCommentTrivia;
  const [text] = source.slice(comment.pos + 2, isLine ? comment.end : comment.end - 2).split(/\s-{2,}\s/);
  const asEslint = text!.trim().replace(/^oxlint-/, "eslint-");
  const [, kind, list] =
    /^(eslint(?:-enable|-disable(?:-line|-next-line)?)?)(?:\s(.*)|$)/s.exec(asEslint) ?? [];
  if (!kind || (isLine && !kind.endsWith("-line"))) return [];
  if (kind !== "eslint")
    return [{ kind, comment, ruleIds: (list ?? "").split(",").map(unquoted).filter(Boolean) }];
  const turnedOff = (list ?? "").matchAll(/([\w/@-]+)["']?\s*:\s*\[?\s*["']?(?:off|0)\b/g);
  const ruleIds = Array.from(turnedOff, ([, ruleId]) => ruleId!);
  return ruleIds.length > 0 ? [{ kind, comment, ruleIds }] : [];
}

/** Tells whether a file's comments turn a rule off at a position. */
export function disablingOf(file: ts.SourceFile): (ruleId: string, position: number) => boolean {
  const directives: Directive[] = [];
  if (/(es|ox)lint/.test(file.text))
    forEachComment(file, (source, comment) => void directives.push(...directiveOf(source, comment)));
  const lineOf = (position: number): number => file.getLineAndCharacterOfPosition(position).line;
  return (ruleId, position) => {
    const line = lineOf(position);
    let isInDisabledBlock = false;
    for (const { kind, ruleIds, comment } of directives) {
      if (ruleIds.length > 0 && !ruleIds.includes(ruleId)) continue;
      const [first, last] = [lineOf(comment.pos), lineOf(comment.end)];
      if (kind === "eslint") return true;
      if (kind === "eslint-disable-line" && first === line && last === line) return true;
      if (kind === "eslint-disable-next-line" && last + 1 === line) return true;
      if (comment.pos <= position && !kind.endsWith("-line")) isInDisabledBlock = kind === "eslint-disable";
    }
    return isInDisabledBlock;
  };
}
