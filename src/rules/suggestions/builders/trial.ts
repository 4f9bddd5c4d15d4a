import { dirname } from "node:path";
import ts from "typescript";
import { name as packageName } from "../../../../package.json";
import { contextOf, perProgram, type Context } from "../../../analysis/context.js";
import { planFile } from "../../../analysis/file.js";
import { addTo, oncePerProgram } from "../../../flow/symbols/program.js";
import type { Edit } from "../../definition/fix.js";

// Whether a new signature suits a body and all its callers is a question for the compiler. So a fix is tried on a
// second program, which shares every file that the fix leaves alone.

export type FileEdit = Required<Edit>;

/** Without this internal method, modules are looked up again. */
interface ResolvingProgram extends ts.Program {
  getResolvedModule?(
    file: ts.SourceFile,
    name: string,
    mode: ts.ResolutionMode,
  ): ts.ResolvedModuleWithFailedLookupLocations | undefined;
}

/** A file that stands in for another, of a referenced project or of a second copy of a package. */
interface Redirected extends ts.SourceFile {
  readonly originalFileName?: string;
  readonly redirectInfo?: { readonly redirectTarget: ts.SourceFile };
}

function textsAfter(edits: readonly FileEdit[]): Map<ts.SourceFile, string> {
  const byFile = new Map<ts.SourceFile, FileEdit[]>();
  for (const edit of edits) addTo(byFile, edit.file, edit);
  const apply = (text: string, { range, text: inserted }: Edit): string =>
    text.slice(0, range[0]) + inserted + text.slice(range[1]);
  return new Map(
    [...byFile].map(([file, own]) => [
      file,
      own.sort((left, right) => left.range[0] - right.range[0]).reduceRight(apply, file.text),
    ]),
  );
}

/** The declarations of this package, which the program lacks until a fix imports them. */
const addedFilesOf = oncePerProgram(() => new Map<string, ts.SourceFile | undefined>());

function programWith(context: Context, texts: ReadonlyMap<ts.SourceFile, string>): ts.Program {
  const program: ResolvingProgram = context.program;
  const options = program.getCompilerOptions();
  const disk = ts.createCompilerHost(options, true);
  const added = addedFilesOf(context);
  const library = program.getSourceFiles().find((file) => program.isSourceFileDefaultLibrary(file));
  const lookUp = (name: string, from: string, mode: ts.ResolutionMode): ts.ResolvedModuleFull | undefined =>
    ts.resolveModuleName(name, from, options, disk, undefined, undefined, mode).resolvedModule;
  const resolve = (literal: ts.StringLiteralLike, file: ts.SourceFile): ts.ResolvedModuleFull | undefined => {
    const mode = ts.getModeForUsageLocation(file, literal, options);
    const old = program.getSourceFile(file.fileName);
    const known = old && program.getResolvedModule?.(old, literal.text, mode);
    const found = known ? known.resolvedModule : lookUp(literal.text, file.fileName, mode);
    if (!found) return literal.text === packageName ? ownTypes(mode) : undefined;
    const target: Redirected | undefined = program.getSourceFile(found.resolvedFileName);
    const { fileName = found.resolvedFileName } = target?.redirectInfo?.redirectTarget ?? target ?? {};
    return { ...found, resolvedFileName: fileName, packageId: undefined };
  };
  const host: ts.CompilerHost = {
    ...disk,
    ...(library && { getDefaultLibLocation: () => dirname(library.fileName) }),
    getCurrentDirectory: () => program.getCurrentDirectory(),
    resolveModuleNameLiterals: (literals, _from, _reference, _options, file) =>
      literals.map((literal) => ({ resolvedModule: resolve(literal, file) })),
    getSourceFile(name, version) {
      const old: Redirected | undefined = program.getSourceFile(name);
      if (!old) return added.get(name) ?? added.set(name, disk.getSourceFile(name, version)).get(name);
      // A program writes its own paths into a file, so a redirected one cannot be shared.
      const isShared = !texts.has(old) && !old.redirectInfo && (old.originalFileName ?? name) === name;
      return isShared ? old : ts.createSourceFile(name, texts.get(old) ?? old.text, version, true);
    },
  };
  return ts.createProgram(program.getRootFileNames(), options, host);
}

/** For a project that runs this package without having it as a dependency yet. */
function ownTypes(mode: ts.ResolutionMode): ts.ResolvedModuleFull | undefined {
  const options = { module: ts.ModuleKind.NodeNext, moduleResolution: ts.ModuleResolutionKind.NodeNext };
  return ts.resolveModuleName(packageName, __filename, options, ts.sys, undefined, undefined, mode)
    .resolvedModule;
}

/** "Cannot find name" has a second code for the first few in a program, which get a "Did you mean". */
const SAME_ERROR = new Map([[2552, 2304]]);

const errorsIn = perProgram((context, file: ts.SourceFile): (number | string)[] => {
  const { program } = context;
  const errors = [...program.getSyntacticDiagnostics(file), ...program.getSemanticDiagnostics(file)];
  return [
    ...errors.map(({ code }) => SAME_ERROR.get(code) ?? code),
    ...planFile(context, file).diagnostics.map(({ name }) => name),
  ];
});

/** The edits bring no new type error and no new build error, in their own files or in `dependents`. */
export function compilesWith(
  context: Context,
  edits: readonly FileEdit[],
  dependents: readonly ts.SourceFile[],
): boolean {
  const texts = textsAfter(edits);
  const trial = contextOf(ts, programWith(context, texts));
  return [...new Set([...texts.keys(), ...dependents])].every((file) => {
    const edited = trial.program.getSourceFile(file.fileName);
    if (!edited) return false;
    const errors = errorsIn(trial, edited);
    const known = errors.length > 0 ? [...errorsIn(context, file)] : [];
    return errors.every((error) => known.includes(error) && known.splice(known.indexOf(error), 1));
  });
}
