import type TS from "typescript";
import { contextOf, type Compiler, type Context } from "../../analysis/context.js";
import { toCompilerDiagnostic } from "../../analysis/diagnostics.js";
import { planFile } from "../../analysis/file.js";
import { hoverAt } from "./hover.js";

function decorate(
  ts: Compiler,
  { languageService, project }: TS.server.PluginCreateInfo,
): TS.LanguageService {
  /** A fault of ours is logged, and costs only what we would have added. */
  function attempt<Result>(
    fileName: string,
    work: (context: Context, file: TS.SourceFile) => Result,
  ): Result | undefined {
    try {
      const program = languageService.getProgram();
      const file = program?.getSourceFile(fileName);
      if (!program || !file || program.isSourceFileFromExternalLibrary(file)) return undefined;
      return work(contextOf(ts, program), file);
    } catch (error) {
      if (error instanceof ts.OperationCanceledException) throw error;
      const reason = error instanceof Error ? error.stack : String(error);
      project.projectService.logger.info(`typed-variadics failed on ${fileName}: ${reason}`);
      return undefined;
    }
  }

  return {
    ...languageService,
    getSemanticDiagnostics(fileName, ...rest) {
      const diagnostics = languageService.getSemanticDiagnostics(fileName, ...rest);
      const ours = attempt(fileName, (context, file) =>
        planFile(context, file).diagnostics.map((diagnostic) => toCompilerDiagnostic(ts, diagnostic)),
      );
      // After `ts-patch install`, the service runs the transformer, which has reported them already.
      const isNew = ({ code, start }: TS.Diagnostic): boolean =>
        !diagnostics.some((known) => known.code === code && known.start === start);
      return [...diagnostics, ...(ours ?? []).filter(isNew)];
    },
    getQuickInfoAtPosition(fileName, position, ...rest) {
      const info = languageService.getQuickInfoAtPosition(fileName, position, ...rest);
      const text = info && attempt(fileName, (context, file) => hoverAt(context, file, position));
      if (!text) return info;
      const own = info.documentation ?? [];
      return {
        ...info,
        documentation: [...own, { kind: "text", text: own.length > 0 ? `\n\n${text}` : text }],
      };
    },
  };
}

const plugin: TS.server.PluginModuleFactory = ({ typescript }) => ({
  create: (info) => decorate(typescript, info),
});

export default plugin;
