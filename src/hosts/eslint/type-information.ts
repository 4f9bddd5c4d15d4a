import { createRequire } from "node:module";
import type TS from "typescript";
import type { Compiler } from "../../analysis/context.js";
import { boundTo } from "../compiler-bound.js";
import type * as hosts from "../index.js";
import type { RuleContext } from "./adapter.js";
import { compilerOf, isMadeBy } from "./parsers-compiler.js";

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

const load = createRequire(__filename);

/** Runs a rule with the parser's program if it has one, and otherwise with our own. */
export function withTypes(eslint: RuleContext, run: (types: TypeInformation) => void): void {
  const types = fromParser(eslint);
  if (types) run(types);
  // The code that keeps programs is large, and typed linting need not load it.
  else (load("./hosts.js") as typeof hosts).withOwnTypes(eslint, run);
}
