import ts from "typescript";
import { perProgram, type Context } from "../../analysis/context.js";
import { unionMembers } from "../../analysis/markers.js";
import { isBinary } from "../support/types.js";
import { ELEMENT, type Cargo } from "./cargo.js";

/** A function, or an object of the program's own with methods: a callback or a service, not data. */
const isBehaviour = perProgram(({ program }, type: ts.Type): boolean => {
  const isOwnMethod = ({ flags, valueDeclaration }: ts.Symbol): boolean =>
    (flags & ts.SymbolFlags.Method) !== 0 &&
    !!valueDeclaration &&
    !valueDeclaration.getSourceFile().isDeclarationFile &&
    !program.isSourceFileFromExternalLibrary(valueDeclaration.getSourceFile());
  return unionMembers(type).every(
    (member) =>
      member.flags & ts.TypeFlags.Object &&
      (member.getCallSignatures().length > 0 || member.getProperties().some(isOwnMethod)),
  );
});

/** The declared type says that these are no values to encode, or are bytes that someone else encoded. */
export function rulesOutValues(
  context: Context,
  declaration: ts.Node,
  { path, isConverted }: Cargo,
): boolean {
  if (isConverted || path.some((step) => step !== ELEMENT)) return false;
  const { checker } = context;
  let type: ts.Type | undefined = checker.getTypeAtLocation(declaration).getNonNullableType();
  if (path.length === 0 && ts.isParameter(declaration) && declaration.type && isBinary(context, type))
    return true;
  for (let level = 0; level < path.length; level++) type = type?.getNumberIndexType();
  return type !== undefined && isBehaviour(context, type);
}
