import ts from "typescript";
import { perProgram, type Context } from "../analysis/context.js";
import { unionMembers } from "../analysis/types/markers.js";
import { ELEMENT, type Cargo } from "./cargo.js";
import { isBinary } from "./symbols/types.js";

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

/** What a declaration takes one value to be. */
function typeOfValue({ checker }: Context, declaration: ts.Node, path: Cargo["path"]): ts.Type | undefined {
  const defined = (type: ts.Type | undefined): ts.Type | undefined =>
    type?.isUnion() ? type.getNonNullableType() : type;
  let type = defined(checker.getTypeAtLocation(declaration));
  for (const step of path) {
    const property = type?.getProperty(step);
    type = defined(
      step === ELEMENT ? type?.getNumberIndexType() : property && checker.getTypeOfSymbol(property),
    );
  }
  return type;
}

/** The declared type says that these are no values to encode, or are bytes that someone else encoded. */
export function rulesOutValues(
  context: Context,
  declaration: ts.Node,
  { path, isConverted }: Cargo,
): boolean {
  if (isConverted || path.some((step) => step !== ELEMENT)) return false;
  const type = typeOfValue(context, declaration, path);
  if (!type) return false;
  if (path.length === 0 && ts.isParameter(declaration) && declaration.type && isBinary(context, type))
    return true;
  return isBehaviour(context, type);
}

/** The `T` of a `List<T>` holds the elements of every list in the program, not only these values. */
export function isGenericSlot(context: Context, field: ts.Node, { path, isConverted }: Cargo): boolean {
  return !isConverted && (typeOfValue(context, field, path)?.isTypeParameter() ?? false);
}
