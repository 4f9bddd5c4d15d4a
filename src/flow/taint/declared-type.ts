import ts from "typescript";
import { perProgram, type Context } from "../../analysis/context.js";
import { unionMembers } from "../../analysis/types/markers.js";
import { ELEMENT, type Taint } from "./taint.js";
import { isBinary, isUntypedList } from "../symbols/types.js";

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
function typeOfValue(
  { checker }: Context,
  declaration: ts.Node,
  accessPath: Taint["accessPath"],
): ts.Type | undefined {
  const defined = (type: ts.Type | undefined): ts.Type | undefined =>
    type?.isUnion() ? type.getNonNullableType() : type;
  let type = defined(checker.getTypeAtLocation(declaration));
  for (const key of accessPath) {
    const property = type?.getProperty(key);
    type = defined(
      key === ELEMENT ? type?.getNumberIndexType() : property && checker.getTypeOfSymbol(property),
    );
  }
  return type;
}

/** The declared type says that these are no values to encode, or are bytes that someone else encoded. */
export function rulesOutValues(
  context: Context,
  declaration: ts.Node,
  { accessPath, isConverted }: Taint,
): boolean {
  if (isConverted || accessPath.some((key) => key !== ELEMENT)) return false;
  const type = typeOfValue(context, declaration, accessPath);
  if (!type) return false;
  if (accessPath.length === 0 && ts.isParameter(declaration) && declaration.type && isBinary(context, type))
    return true;
  return isBehaviour(context, type);
}

/** The expression still holds the values as `any` or `unknown`, as far as its type shows. */
export function holdsUntyped(context: Context, node: ts.Node, { accessPath }: Taint): boolean {
  const type = typeOfValue(context, node, accessPath);
  return !type || isUntypedList(context, type);
}

/** The `T` of a `List<T>` holds the elements of every list in the program, not only these values. */
export function isGenericSlot(context: Context, field: ts.Node, { accessPath, isConverted }: Taint): boolean {
  return !isConverted && (typeOfValue(context, field, accessPath)?.isTypeParameter() ?? false);
}
