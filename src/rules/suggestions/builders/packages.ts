import { dirname, join } from "node:path";
import ts from "typescript";
import { perProgram } from "../../../analysis/context.js";

/** A library for Deno needs no manifest, and is known by its entry file. */
const DENO_ENTRY = "mod.ts";
const MANIFESTS = ["package.json", "deno.json", "deno.jsonc", "jsr.json"];
const LIBRARY_KEYS = ["exports", "types", "typings", "module", "files"];

/** The path of the manifest of the package that a file belongs to. */
export const manifestOf = perProgram((_context, file: ts.SourceFile): string | undefined => {
  for (let folder = dirname(file.fileName); folder !== dirname(folder); folder = dirname(folder)) {
    const path = MANIFESTS.map((name) => join(folder, name)).find((each) => ts.sys.fileExists(each));
    if (path) return path;
  }
  return undefined;
});

/** The file's package is made to be imported, so its exports have callers that this program does not show. */
export const isInLibrary = perProgram((context, file: ts.SourceFile): boolean => {
  const path = manifestOf(context, file);
  const entry = ts.findConfigFile(dirname(file.fileName), (name) => ts.sys.fileExists(name), DENO_ENTRY);
  if (entry && context.program.getSourceFile(entry)) return true;
  if (!path) return false;
  const manifest = (ts.readConfigFile(path, (name) => ts.sys.readFile(name)).config ?? {}) as Record<
    string,
    unknown
  >;
  if (LIBRARY_KEYS.some((key) => key in manifest)) return true;
  // `npm init` gives every package a `main` and a `version`, so those count only with types for others to import.
  const { main, version, private: isPrivate } = manifest;
  if (context.program.getCompilerOptions().declaration && (main || (version && !isPrivate))) return true;
  const source = typeof main === "string" && context.program.getSourceFile(join(dirname(path), main));
  return !!source && !!context.checker.getSymbolAtLocation(source)?.exports?.size;
});
