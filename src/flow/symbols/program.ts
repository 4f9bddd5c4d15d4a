import type ts from "typescript";
import { perProgram, type Context } from "../../analysis/context.js";

/** A file that the build compiles. */
export function isOwnSource({ program }: Context, file: ts.SourceFile): boolean {
  return !file.isDeclarationFile && !program.isSourceFileFromExternalLibrary(file);
}

/** Computes a fact about a whole program on first use. */
export function oncePerProgram<Value>(compute: (context: Context) => Value): (context: Context) => Value {
  const remembered = perProgram<ts.Program, Value>(compute);
  return (context) => remembered(context, context.program);
}

export const ownSourcesOf = oncePerProgram((context) =>
  context.program.getSourceFiles().filter((file) => isOwnSource(context, file)),
);

export function addTo<Key, Value>(groups: Map<Key, Value[]>, key: Key, value: Value): void {
  const group = groups.get(key);
  if (group) group.push(value);
  else groups.set(key, [value]);
}
