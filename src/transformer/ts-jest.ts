import type TS from "typescript";
import type { Compiler } from "../analysis/context.js";
import { reportOf } from "./report.js";
import { diagnosticsOf, sourceTransformer } from "./source-transformer.js";

/** The parts that we use of what ts-jest gives to an AST transformer. */
export interface JestCompiler {
  readonly configSet: { readonly compilerModule: Compiler; readonly tsCacheDir?: string };
  /** Its public `program` is the first one, made before any test file was read. */
  readonly _languageService?: TS.LanguageService;
}

export function jestTransformer({
  configSet,
  _languageService,
}: JestCompiler): TS.TransformerFactory<TS.SourceFile> {
  const program = _languageService?.getProgram();
  if (!program) {
    throw new Error(
      `typed-variadics: with isolatedModules, ts-jest compiles each file on its own, with no type information. ` +
        `Set tsconfig: { isolatedModules: false } in the options of ts-jest.`,
    );
  }
  if (configSet.tsCacheDir) {
    throw new Error(
      `typed-variadics: Jest's cache would keep old bytes after a global type or a package's type changes. ` +
        `Set cache: false in the Jest configuration.`,
    );
  }
  const ts = configSet.compilerModule;
  return (transformation) => (file) => {
    const diagnostics = diagnosticsOf(ts, program, ts.getOriginalNode(file) as TS.SourceFile);
    if (diagnostics.length > 0) throw new Error(reportOf(ts, diagnostics));
    return sourceTransformer(ts, program)(transformation)(file);
  };
}
