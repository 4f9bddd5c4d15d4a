import { name } from "../../../package.json";
import { LintedFiles } from "../../project/linted-files.js";
import { SetupError } from "../../project/setup-error.js";
import { reportOf } from "../../transformer/report.js";
import { syntaxErrorsOf } from "../command/sources.js";
import type { RuleContext } from "./adapter.js";
import { Batch } from "./batch.js";
import { lintedTextOf } from "./linted-text.js";
import type { TypeInformation } from "./type-information.js";

// Types for a linter whose parser gives none.

function tsconfigSetting({ settings }: RuleContext): string | undefined {
  const own = settings[name] ?? {};
  const { tsconfig, ...others } = own as Record<string, unknown>;
  const isValid = typeof own === "object" && Object.keys(others).length === 0;
  if (isValid && (tsconfig === undefined || typeof tsconfig === "string")) return tsconfig;
  throw new SetupError(
    `the setting "${name}" is ${JSON.stringify(own)}. Write it as { "tsconfig": "path/to/tsconfig.json" }.`,
  );
}

interface LinterState {
  readonly files: LintedFiles;
  readonly batch: Batch;
}

/** By the linter's folder and the setting. They last as long as the process, which may be an editor's. */
const states = new Map<string, LinterState>();

function stateOf(eslint: RuleContext): LinterState {
  const tsconfig = tsconfigSetting(eslint);
  const key = JSON.stringify([eslint.cwd, tsconfig]);
  if (!states.has(key)) states.set(key, { files: new LintedFiles(eslint.cwd, tsconfig), batch: new Batch() });
  return states.get(key)!;
}

function typesOf(eslint: RuleContext, { files, batch }: LinterState): TypeInformation | undefined {
  const { path, text, offset } = lintedTextOf(eslint);
  if (batch.add(path)) files.expire();
  const typed = files.typed(path, text);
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

/** A file that is no TypeScript, and is in no program, is left alone. */
export function withOwnTypes(eslint: RuleContext, run: (types: TypeInformation) => void): void {
  const { ast } = eslint.sourceCode;
  const state = stateOf(eslint);
  if (!known.has(ast)) known.set(ast, typesOf(eslint, state));
  const types = known.get(ast);
  if (types) run(types);
  state.batch.touch();
}
