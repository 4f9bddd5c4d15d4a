import type TS from "typescript";
import { perProgram, type Context } from "../context.js";
import { keyStep } from "../diagnostics.js";
import { typeArgumentsOf } from "../types/builtins.js";

/** A place inside a type where an annotated signature could be. */
export interface Part {
  readonly step: string;
  readonly type: TS.Type;
  /** The same place in another type. */
  readonly of: (other: TS.Type) => readonly (TS.Type | undefined)[];
}

export function signaturesOf(type: TS.Type): readonly TS.Signature[] {
  return [...type.getCallSignatures(), ...type.getConstructSignatures()];
}

/** The compiler's libraries, and installed packages that never name this one. Searching them would cost most of our time. */
const unrelatedFiles = perProgram((_context, program: TS.Program): Set<TS.SourceFile> => {
  const packageOf = ({ fileName }: TS.SourceFile): string | undefined =>
    /^.*\/node_modules\/(@[^/]+\/)?[^/]+/.exec(fileName)?.[0];
  const files = program.getSourceFiles();
  const related = new Set(
    files.filter((file) => packageOf(file) && file.text.includes("typed-variadics")).map(packageOf),
  );
  const isUnrelated = (file: TS.SourceFile): boolean =>
    packageOf(file) !== undefined && !related.has(packageOf(file));
  return new Set(files.filter((file) => program.isSourceFileDefaultLibrary(file) || isUnrelated(file)));
});

/**
 * An unrelated class or interface, such as Map or Promise, can hold an annotation only through its type arguments.
 * Asking for its members would instantiate them all.
 */
export function isOpaque(context: Context, type: TS.Type): boolean {
  const { ts, checker } = context;
  if (checker.isArrayType(type) || checker.isTupleType(type)) return true;
  const unrelated = unrelatedFiles(context, context.program);
  const declarations = type.getSymbol()?.declarations ?? [];
  return (
    declarations.some((node) => ts.isInterfaceDeclaration(node) || ts.isClassLike(node)) &&
    declarations.every((node) => unrelated.has(node.getSourceFile()))
  );
}

export function partsOf(context: Context, type: TS.Type): Part[] {
  const { checker } = context;
  const unrelated = unrelatedFiles(context, context.program);
  const isUnrelated = (node: TS.Node | undefined): boolean =>
    node !== undefined && unrelated.has(node.getSourceFile());

  const isArray = checker.isArrayType(type);
  const hasOnlyArguments = isOpaque(context, type);
  const declarations = type.getSymbol()?.declarations ?? [];
  const parts = (
    hasOnlyArguments || declarations.some(isUnrelated) ? typeArgumentsOf(context, type) : []
  ).map((argument, index): Part => ({
    step: `[${isArray ? "" : index}]`,
    type: argument,
    of: (other) => (isArray ? typeArgumentsOf(context, other) : [typeArgumentsOf(context, other)[index]]),
  }));
  if (hasOnlyArguments) return parts;

  const typeOf = (property: TS.Symbol | undefined): TS.Type | undefined =>
    property && checker.getTypeOfSymbol(property);
  for (const property of checker.getPropertiesOfType(type)) {
    if (isUnrelated(property.valueDeclaration)) continue;
    parts.push({
      step: keyStep(property.name),
      type: typeOf(property)!,
      of: (other) => [typeOf(other.getProperty(property.name))],
    });
  }
  const indexed = type.getStringIndexType();
  if (indexed)
    parts.push({
      step: "[]",
      type: indexed,
      of: (other) => [other.getStringIndexType(), ...other.getProperties().map(typeOf)],
    });
  const [signature] = signaturesOf(type);
  if (signature)
    parts.push({
      step: "()",
      type: signature.getReturnType(),
      of: (other) => [signaturesOf(other)[0]?.getReturnType()],
    });
  return parts;
}
