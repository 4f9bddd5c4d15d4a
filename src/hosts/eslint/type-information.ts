import type TS from "typescript";
import { name } from "../../../package.json";
import type { Compiler } from "../../analysis/context.js";
import { LintedFiles } from "../../project/linted-files.js";
import { SetupError } from "../../project/setup-error.js";
import { reportOf } from "../../transformer/report.js";
import { syntaxErrorsOf } from "../command/sources.js";
import { boundTo } from "../compiler-bound.js";
import type { RuleContext } from "./adapter.js";
import { Batch } from "./batch.js";
import { lintedTextOf } from "./linted-text.js";
import { compilerOf, isMadeBy } from "./parsers-compiler.js";

// Types come from the parser's program if it has one, and otherwise from our own.

export interface TypeInformation {
  readonly ts: Compiler;
  readonly program: TS.Program;
  readonly file: TS.SourceFile;
  /** Where the linter's text starts in the file. */
  readonly offset: number;
}

function fromParser({ sourceCode: { ast, parserServices }, cwd }: RuleContext): TypeInformation | undefined {
  const [program, file] = [parserServices?.program, parserServices?.esTreeNodeToTSNodeMap?.get(ast)];
  if (!program || !file) return undefined;
  const ts = compilerOf(file, cwd);
  if (!isMadeBy(ts, file)) boundTo(ts, "rules").completeNativeChecker(program);
  return { ts, program, file, offset: 0 };
}

function tsconfigSetting({ settings }: RuleContext): string | undefined {
  const own = settings[name] ?? {};
  const { tsconfig, ...others } = own as Record<string, unknown>;
  const isValid = typeof own === "object" && Object.keys(others).length === 0;
  if (isValid && (tsconfig === undefined || typeof tsconfig === "string")) return tsconfig;
  throw new SetupError(
    `the setting "${name}" is ${JSON.stringify(own)}. Write it as { "tsconfig": "path/to/tsconfig.json" }.`,
  );
}

/** By the linter's folder and the setting. They last as long as the process, which may be an editor's. */
const workspaces = new Map<string, LintedFiles>();
const batch = new Batch();

function fromOwnProgram(eslint: RuleContext): TypeInformation | undefined {
  const tsconfig = tsconfigSetting(eslint);
  const key = JSON.stringify([eslint.cwd, tsconfig]);
  if (!workspaces.has(key)) workspaces.set(key, new LintedFiles(eslint.cwd, tsconfig));
  const { path, text, offset } = lintedTextOf(eslint);
  if (batch.add(path)) for (const files of workspaces.values()) files.expire();
  const typed = workspaces.get(key)!.typed(path, text);
  if (!typed) return undefined;
  const { ts, program } = typed.context;
  const errors = syntaxErrorsOf(typed);
  if (errors.length === 0) return { ts, program, file: typed.file, offset };
  throw new SetupError(
    `TypeScript ${ts.version} cannot parse this file. Mend it, or have the linter ignore it:\n${reportOf(ts, errors)}`,
  );
}

/** By the linter's tree, which all rules share for one pass over a file. */
const known = new WeakMap<object, TypeInformation | undefined>();

/** Runs a rule with the file's types. A file that is no TypeScript, and is in no program, is left alone. */
export function withTypes(eslint: RuleContext, run: (types: TypeInformation) => void): void {
  const { ast } = eslint.sourceCode;
  if (!known.has(ast)) known.set(ast, fromParser(eslint) ?? fromOwnProgram(eslint));
  const types = known.get(ast);
  if (types) run(types);
  batch.touch();
}
