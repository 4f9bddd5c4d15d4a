import type TS from "typescript";
import { annotationOf } from "../analysis/calls/annotation.js";
import { ORDINARY_MARK } from "../analysis/calls/ordinary.js";
import { contextOf, type Compiler, type Context } from "../analysis/context.js";
import { walk } from "../analysis/syntax.js";

function hasAnnotation(context: Context, file: TS.SourceFile): boolean {
  let found = false;
  if (file.text.includes("...")) walk(file, (node) => !(found ||= annotationOf(context, node) !== undefined));
  return found;
}

/** Tells the programs that use a library that its declared builders need no hidden argument. */
export function markDeclarations(
  ts: Compiler,
  program: TS.Program,
): TS.TransformerFactory<TS.SourceFile | TS.Bundle> {
  return ({ factory }) =>
    (file) => {
      const source = ts.isSourceFile(file) && program.getSourceFile(file.fileName);
      if (!source || !hasAnnotation(contextOf(ts, program), source)) return file;
      const comment = factory.createNotEmittedStatement(factory.createEmptyStatement());
      ts.addSyntheticLeadingComment(
        comment,
        ts.SyntaxKind.SingleLineCommentTrivia,
        ` ${ORDINARY_MARK}`,
        true,
      );
      return factory.updateSourceFile(
        file,
        [...file.statements, comment],
        true,
        file.referencedFiles,
        file.typeReferenceDirectives,
        file.hasNoDefaultLib,
        file.libReferenceDirectives,
      );
    };
}
