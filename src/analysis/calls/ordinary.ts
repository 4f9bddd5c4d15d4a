import type TS from "typescript";
import type { DeclaredList } from "../../model/plan.js";
import { perProgram, type Context } from "../context.js";
import { withoutMarkers } from "../types/tuple-elements.js";
import { annotationOf, isJsonBuilder } from "./annotation.js";
import { declaredListOf } from "./declared-list.js";

// An ordinary function is an annotated one that has its values' types compiled into it, and needs no hidden argument.

/** In a declaration file, this comment says that the functions which it describes were built so. */
export const ORDINARY_MARK = "typed-variadics: declared lists 1";

const isMarked = perProgram((_context, file: TS.SourceFile) => file.text.includes(ORDINARY_MARK));

/** The overloads of a function may each declare other types than its implementation, so calls must say which. */
function isOverloaded({ ts, checker }: Context, declaration: TS.SignatureDeclaration): boolean {
  if (ts.isConstructorDeclaration(declaration))
    return declaration.parent.members.filter(ts.isConstructorDeclaration).length > 1;
  if (!ts.isFunctionDeclaration(declaration) && !ts.isMethodDeclaration(declaration)) return false;
  const declarations = declaration.name && checker.getSymbolAtLocation(declaration.name)?.declarations;
  return (declarations?.filter(({ kind }) => kind === declaration.kind).length ?? 0) > 1;
}

/** A program may add events to a library's interface. The library was built without them. */
function hasAddedEvents(context: Context, type: TS.Type): boolean {
  const events = (withoutMarkers(context, type) as TS.IndexedAccessType).objectType;
  return events
    .getProperties()
    .some(({ declarations }) =>
      declarations?.some((each) =>
        context.ts.findAncestor(
          each,
          (node) =>
            context.ts.isModuleDeclaration(node) &&
            (context.ts.isStringLiteral(node.name) || node.name.text === "global"),
        ),
      ),
    );
}

/** The types that are compiled into the function, or that a function behind this signature has if it is ours. */
export const ownListOf = perProgram(
  (context, declaration: TS.SignatureDeclaration): DeclaredList | undefined => {
    const { ts, checker } = context;
    const annotation = annotationOf(context, declaration);
    const file = declaration.getSourceFile();
    if (
      !annotation ||
      (file.isDeclarationFile && !isMarked(context, file)) ||
      isOverloaded(context, declaration)
    )
      return undefined;
    // A contextually typed function has its signature only by way of its type.
    const signature = ts.isExpression(declaration)
      ? checker.getTypeAtLocation(declaration).getCallSignatures()[0]
      : checker.getSignatureFromDeclaration(declaration);
    const list = signature && declaredListOf(context, signature);
    return file.isDeclarationFile &&
      list?.keyPosition !== undefined &&
      hasAddedEvents(context, annotation.type)
      ? undefined
      : list;
  },
);

/** Calls through this signature pass only the user's arguments, so any function can stand behind it. */
export function isOrdinary(context: Context, { declaration }: TS.Signature): boolean {
  const { ts } = context;
  if (!declaration || ts.isJSDocSignature(declaration)) return false;
  if (isJsonBuilder(context, declaration)) return true;
  if (ts.isConstructSignatureDeclaration(declaration) || ts.isConstructorTypeNode(declaration)) return false;
  return ownListOf(context, declaration) !== undefined;
}

/** Only a rewritten call can reach a function of this signature. */
export function needsHiddenArgument(context: Context, signature: TS.Signature): boolean {
  return annotationOf(context, signature.declaration) !== undefined && !isOrdinary(context, signature);
}
