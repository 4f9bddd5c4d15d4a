import MagicString from "magic-string";
import type TS from "typescript";
import type { Compiler } from "../analysis/context.js";
import type { CallLike } from "../analysis/site.js";
import {
  RUNTIME_MODULE,
  type BindCallee,
  type CallThrough,
  type Edit,
  type EnterFunction,
  type FileRewrite,
  type InsertArgument,
  type MakeOptional,
  type Wrap,
} from "./edits.js";
import { isCommonJs } from "./module-format.js";
import { receiverOf } from "./receiver.js";

const WORD_CHARACTER = /[\p{ID_Continue}$]/u;

/** Inner edits come first, so that what an outer one adds at the same place ends up around them. */
function inApplyingOrder(edits: readonly Edit[]): Edit[] {
  const replacements = new Map(edits.flatMap((edit) => (edit.kind === "replace" ? [[edit.node, edit]] : [])));
  const isDropped = (edit: Edit): boolean => {
    for (let node = edit.node; node; node = node.parent) {
      if ((replacements.get(node) ?? edit) !== edit) return true;
    }
    return false;
  };
  return edits.filter((edit) => !isDropped(edit)).sort((a, b) => a.node.getWidth() - b.node.getWidth());
}

class TextEditor {
  readonly text: MagicString;

  constructor(
    private readonly ts: Compiler,
    private readonly file: TS.SourceFile,
    source: string,
  ) {
    this.text = new MagicString(source);
  }

  apply(edit: Edit): void {
    switch (edit.kind) {
      case "replace":
        return this.replace(edit.node, edit.code);
      case "insert-argument":
        return this.insertArgument(edit);
      case "gather-arguments":
        return this.surroundArguments(edit.node, `...${edit.callee}(${edit.leading.join(", ")}, [`, "])");
      case "call-member":
        return this.callMember(edit.node, edit.name);
      case "enter-function":
        return this.enter(edit);
      case "wrap":
        return this.wrap(edit);
      case "call-through":
        return this.callThrough(edit);
      case "bind-callee":
        this.passCallee(edit.node, edit);
        return void this.text.appendLeft(edit.node.end, `, ${edit.trailing})`);
      case "make-optional":
        return this.makeOptional(edit.node);
    }
  }

  /** `return(pack)(1)` and `is<u8>as Guard` have no space to keep the words apart. */
  private gapAt(position: number): string {
    return WORD_CHARACTER.test(this.file.text.charAt(position)) ? " " : "";
  }

  private replace(node: TS.Node, code: string): void {
    const start = node.getStart();
    this.text.update(start, node.end, this.gapAt(start - 1) + code + this.gapAt(node.end));
  }

  private wrap({ node, callee, trailing }: Wrap): void {
    const start = node.getStart();
    this.text
      .prependRight(start, `${this.gapAt(start - 1)}${callee}(`)
      .appendLeft(node.end, `, ${trailing})`);
  }

  /** Leaves the helper's call open after the callee. */
  private passCallee(callee: TS.Expression, { helper, temporary }: CallThrough | BindCallee): void {
    const receiver = receiverOf(this.ts, callee);
    const start = callee.getStart();
    const opening = `${this.gapAt(start - 1)}${helper}(`;
    if (receiver.kind === "computed") {
      this.text.prependRight(start, `${opening}${temporary} = `);
      this.text.appendLeft(receiver.node.end, `, ${temporary}`);
    } else {
      const code =
        receiver.kind === "name" ? receiver.node.getText() : receiver.kind === "this" ? "this" : "void 0";
      this.text.prependRight(start, `${opening}${code}, `);
    }
  }

  private callThrough(edit: CallThrough): void {
    const { expression, arguments: args } = edit.node;
    this.passCallee(expression, edit);
    this.text.update(args.pos - 1, args.pos, args.length > 0 ? ", " : " ");
  }

  private makeOptional(node: MakeOptional["node"]): void {
    const next = node.getChildren()[1]!;
    this.text.prependRight(next.getStart(), next.kind === this.ts.SyntaxKind.DotToken ? "?" : "?.");
  }

  private surroundArguments(call: CallLike, before: string, after: string): void {
    if (!call.arguments) return void this.text.appendLeft(call.end, `(${before}${after})`);
    this.text.appendLeft(call.arguments.pos, before).appendRight(call.end - 1, after);
  }

  private insertArgument({ node, index, inserted }: InsertArgument): void {
    const code = inserted.join(", ");
    const next = node.arguments?.[index];
    if (next) return void this.text.appendLeft(next.pos, `${code}, `);
    const needsComma = index > 0 && !node.arguments?.hasTrailingComma;
    this.surroundArguments(node, "", needsComma ? `, ${code}` : code);
  }

  private callMember({ expression, questionDotToken }: TS.CallExpression, name: string): void {
    if (questionDotToken) this.text.appendLeft(questionDotToken.end, name);
    else this.text.appendRight(expression.end, `.${name}`);
  }

  private enter({ node, parameter, guard, constant, restName, eager }: EnterFunction): void {
    const { ts, text } = this;
    const rest = node.parameters.at(-1)!;
    if (parameter) {
      // A required parameter may not follow an optional one.
      const mark = node.parameters.some((each) => each.questionToken) ? "?" : "";
      text.appendLeft(rest.pos, `${parameter}${mark}, `);
    }
    const eagerPattern = (name: string): string =>
      eager ? `{ "": ${name} = ${eager.rest}, "": ${eager.unused} = (${guard}) }` : name;
    if (eager && !restName) return this.replace(rest.name, eagerPattern(rest.name.getText()));
    const body = node.body!;
    const isBlock = ts.isBlock(body);
    if (!isBlock && !constant && !restName)
      return void text.appendLeft(body.pos, ` (${guard},`).appendLeft(body.end, ")");
    const lastDirective = isBlock ? body.statements[this.directiveCount(body.statements) - 1] : undefined;
    const start = isBlock ? (lastDirective?.end ?? body.statements.pos) : body.pos;
    const statement = eager ? "" : ` ${constant ? `const ${constant} = ` : ""}${guard};`;
    text.appendLeft(start, `${isBlock ? (lastDirective ? ";" : "") : " {"}${statement}`);
    if (restName) {
      const pattern = rest.name;
      text.appendLeft(pattern.getStart(), eagerPattern(restName)).prependRight(pattern.getStart(), " var ");
      text.appendLeft(pattern.end, ` = ${restName};`).move(pattern.getStart(), pattern.end, start);
    }
    if (!isBlock) text.prependRight(start, " return (").appendLeft(body.end, "); }");
  }

  private directiveCount(statements: readonly TS.Statement[]): number {
    const { ts } = this;
    const index = statements.findIndex(
      (statement) => !ts.isExpressionStatement(statement) || !ts.isStringLiteral(statement.expression),
    );
    return index < 0 ? statements.length : index;
  }

  /** Before the first real statement and on its line: the shebang, pragmas and line numbers stay as they are. */
  importRuntime(name: string): void {
    const { statements } = this.file;
    const statement = isCommonJs(this.ts, this.file)
      ? `const ${name} = require("${RUNTIME_MODULE}"); `
      : `import * as ${name} from "${RUNTIME_MODULE}"; `;
    this.text.appendLeft(statements[this.directiveCount(statements)]!.getStart(), statement);
  }
}

/**
 * The file's text with the rewrite in it, and with its types, for a bundler to strip.
 * `source` is the component that holds the file's code, at the same positions, if there is one.
 */
export function applyToText(
  ts: Compiler,
  file: TS.SourceFile,
  rewrite: FileRewrite,
  source = file.text,
): MagicString {
  const editor = new TextEditor(ts, file, source);
  for (const edit of inApplyingOrder(rewrite.edits)) editor.apply(edit);
  editor.importRuntime(rewrite.runtimeName);
  // The last line may be a comment.
  return rewrite.hoisted ? editor.text.append(`\n${rewrite.hoisted};\n`) : editor.text;
}
