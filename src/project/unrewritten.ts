import { readFileSync } from "node:fs";
import type TS from "typescript";
import { isOrdinary } from "../analysis/calls/ordinary.js";
import { contextOf, type Compiler, type Context } from "../analysis/context.js";
import { planFile } from "../analysis/file.js";
import type { CallLike } from "../analysis/site.js";
import { RUNTIME_MODULE } from "../transformer/edits.js";
import { reportOf } from "../transformer/report.js";
import { componentOf } from "./components/component.js";
import { isInPackage, SCRIPT } from "./disk.js";

// Calls in places that no host rewrites. They would throw when run, so they fail the build.

/** Has a section in docs/errors.md. It stands apart from the analysis's codes, as only a host can raise it. */
export const UNREWRITTEN_CALL = { name: "unrewritten-call", code: 90100 };

function errorAt(
  ts: Compiler,
  file: TS.SourceFile,
  start: number,
  callee: string,
  complaint: string,
): TS.DiagnosticWithLocation {
  const { name, code } = UNREWRITTEN_CALL;
  const messageText = `This call of ${callee} ${complaint} [typed-variadics/${name}]`;
  return { category: ts.DiagnosticCategory.Error, code, file, start, length: callee.length, messageText };
}

/** A builder that declares its types is an ordinary function, which any code may call. */
function callsThatNeedRewriting(context: Context, file: TS.SourceFile): CallLike[] {
  const { ts, checker } = context;
  return planFile(context, file)
    .sites.map(({ node }) => node)
    .filter((node) => ts.isCallExpression(node) || ts.isNewExpression(node))
    .filter((call) => !isOrdinary(context, checker.getResolvedSignature(call)!));
}

export function markupErrorsOf(context: Context, file: TS.SourceFile): TS.DiagnosticWithLocation[] {
  const component = componentOf(file);
  if (!component) return [];
  const calls = callsThatNeedRewriting(context, file)
    .filter(({ end }) => end > component.source.length)
    .map(({ end }) => component.markupCalls.find(({ probeEnd }) => end <= probeEnd)!);
  const complaint = "is in the markup, where calls are not rewritten. Move it to a function in the script.";
  return [...new Set(calls)].map(({ position, callee }) =>
    errorAt(context.ts, file, position, callee, complaint),
  );
}

export function importsThisPackage(code: string): boolean {
  return /\b(from|import|require)[\s(]*["']typed-variadics["']/.test(code);
}

/** Whether the file imports a source of the user's that imports this package. */
function importsUser(ts: Compiler, options: TS.CompilerOptions, path: string, code: string): boolean {
  return ts.preProcessFile(code, true, true).importedFiles.some(({ fileName }) => {
    const found = ts.resolveModuleName(fileName, path, options, ts.sys).resolvedModule?.resolvedFileName;
    return found !== undefined && !isInPackage(found) && importsThisPackage(readFileSync(found).toString());
  });
}

/** Looks for our calls in JavaScript that is in no project, by making a small program around it. */
export class LooseCodeCheck {
  private readonly parsed = new Map<string, TS.SourceFile>();

  constructor(
    private readonly ts: Compiler,
    private readonly projectOptions: () => TS.CompilerOptions | undefined,
  ) {}

  errorIn(path: string, code: string): string | undefined {
    const { ts } = this;
    if (code.includes(RUNTIME_MODULE)) return undefined;
    const { paths, baseUrl, pathsBasePath, customConditions } = this.projectOptions() ?? {};
    const options: TS.CompilerOptions = {
      ...{ paths, baseUrl, pathsBasePath, customConditions },
      ...{ module: ts.ModuleKind.Preserve, lib: ["lib.es2022.d.ts"], types: [], strict: true },
      ...{ allowJs: true, allowNonTsExtensions: true },
    };
    if (!importsThisPackage(code) && !importsUser(ts, options, path, code)) return undefined;
    const file = ts.createSourceFile(path, code, ts.ScriptTarget.Latest, false, ts.ScriptKind.JSX);
    const program = ts.createProgram([path], options, this.hostWith(file, options));
    const [call] = callsThatNeedRewriting(contextOf(ts, program), file);
    if (!call) return undefined;
    const complaint = !SCRIPT.test(path)
      ? "is in a kind of file whose calls are not rewritten. Move it to a TypeScript module."
      : isInPackage(path)
        ? "was not rewritten when its package was built. Build that package with typed-variadics."
        : "is in JavaScript that no tsconfig.json includes. Include the file and set allowJs, or, if it is " +
          "the output of tsc, build it with typed-variadics build.";
    return reportOf(ts, [errorAt(ts, file, call.getStart(), call.expression.getText(), complaint)]);
  }

  private hostWith(root: TS.SourceFile, options: TS.CompilerOptions): TS.CompilerHost {
    const { ts, parsed } = this;
    const host = ts.createCompilerHost(options);
    host.getSourceFile = (path, format) => {
      if (path === root.fileName) return root;
      const text = ts.sys.readFile(path);
      if (text === undefined) return undefined;
      if (parsed.get(path)?.text !== text) parsed.set(path, ts.createSourceFile(path, text, format));
      return parsed.get(path);
    };
    return host;
  }
}
