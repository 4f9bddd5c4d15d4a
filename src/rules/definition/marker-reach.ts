import ts from "typescript";
import type { Context } from "../../analysis/context.js";
import { markerName } from "../../analysis/types/markers.js";
import { addTo, oncePerProgram } from "../../flow/symbols/program.js";

// The rules' one use of the compiler's internals: its record of resolved imports. Without it, no file is skipped.

type Resolved = (
  resolution: ts.ResolvedModuleWithFailedLookupLocations,
  name: string,
  mode: unknown,
  from: ts.Path,
) => void;
type InternalProgram = ts.Program & { forEachResolvedModule?: (visit: Resolved) => void };

const MARKER_PREFIX = markerName("packet").replace("packet", "");

function affectsAllFiles(file: ts.SourceFile): boolean {
  return (
    !ts.isExternalModule(file) || /\b(declare\s+(global|module)|export\s+as\s+namespace)\b/.test(file.text)
  );
}

/** The files that declare the markers or import them, however indirectly. None means any file. */
const markedFilesOf = oncePerProgram((context): ReadonlySet<ts.SourceFile> | undefined => {
  const program: InternalProgram = context.program;
  const marked = new Set(
    program
      .getSourceFiles()
      .filter((file) => !program.isSourceFileDefaultLibrary(file) && file.text.includes(MARKER_PREFIX)),
  );
  if (marked.size === 0) return marked;
  if (!program.forEachResolvedModule) return undefined;
  const importers = new Map<ts.SourceFile, ts.SourceFile[]>();
  program.forEachResolvedModule(({ resolvedModule }, _name, _mode, from) => {
    const imported = resolvedModule && program.getSourceFile(resolvedModule.resolvedFileName);
    const importer = program.getSourceFileByPath(from);
    if (imported && importer) addTo(importers, imported, importer);
  });
  for (const file of marked) {
    if (affectsAllFiles(file)) return undefined;
    importers.get(file)?.forEach((importer) => marked.add(importer));
  }
  return marked;
});

/** If not, no type in the file can be one of this package's, and the checker need not be asked. */
export function maySeeMarkers(context: Context, file: ts.SourceFile): boolean {
  return markedFilesOf(context)?.has(file) ?? true;
}
