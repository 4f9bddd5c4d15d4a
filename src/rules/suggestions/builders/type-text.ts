import { isTypeReference } from "ts-api-utils";
import ts from "typescript";
import { unionMembers } from "../../../analysis/types/markers.js";
import { quoted } from "../imports.js";
import type { Draft } from "./draft.js";

// The checker's own printer names types that the file cannot see. This one imports them, or spells them out.

export const UNKNOWN = "unknown";

const DEEPEST_TYPE = 4;
const MOST_PROPERTIES = 16;

export function keyText(file: ts.SourceFile, key: string): string {
  return /^([A-Za-z_$][\w$]*|0|[1-9]\d{0,14})$/.test(key) ? key : quoted(file, key);
}

export function unionText(members: readonly string[]): string {
  const distinct = [...new Set(members)];
  if (distinct.includes(UNKNOWN)) return UNKNOWN;
  const isNil = (text: string): number => Number(text === "null" || text === "undefined");
  return distinct
    .sort((left, right) => isNil(left) - isNil(right))
    .map((text) => (distinct.length > 1 && text.startsWith("(") && text.includes("=>") ? `(${text})` : text))
    .join(" | ");
}

export function arrayText(element: string): string {
  return /[|&]|=>|^readonly /.test(element) ? `(${element})[]` : `${element}[]`;
}

/** Writes types as they can be named at the top level of one file. What cannot be named there is `unknown`. */
export class TypePrinter {
  private readonly checker: ts.TypeChecker;

  constructor(
    private readonly draft: Draft,
    private readonly file: ts.SourceFile,
  ) {
    this.checker = draft.context.checker;
  }

  /** The members of an argument's type. A literal that is written in the call stands for any value of its kind. */
  membersOfArgument(argument: ts.Expression): string[] {
    const { checker } = this;
    const type = checker.getTypeAtLocation(argument);
    const isWritten = ts.isObjectLiteralExpression(argument) || ts.isArrayLiteralExpression(argument);
    const widened = type.isUnion() ? type : checker.getBaseTypeOfLiteralType(type);
    return this.membersOf(isWritten ? checker.getWidenedType(type) : widened, 0);
  }

  membersOf(type: ts.Type, depth: number): string[] {
    const named = this.named(type, depth);
    if (named) return [named];
    if (!type.isUnion()) return [this.spelledOut(type, depth)];
    const members = unionMembers(type).map((member) => this.print(member, depth));
    const isBoolean = (text: string): boolean => text === "true" || text === "false";
    return members.map((text) => (isBoolean(text) ? "boolean" : text));
  }

  private print(type: ts.Type, depth: number): string {
    return unionText(this.membersOf(type, depth));
  }

  private named(type: ts.Type, depth: number): string | undefined {
    const { checker } = this;
    if (type.flags & (ts.TypeFlags.Any | ts.TypeFlags.TypeParameter) || checker.isArrayType(type))
      return undefined;
    const symbol = type.aliasSymbol ?? type.getSymbol();
    if (symbol && symbol.flags & ts.SymbolFlags.EnumMember)
      return this.named(checker.getBaseTypeOfLiteralType(type), depth);
    // `typeof Class` and `typeof Enum` have the symbol of the class or the enum too.
    const isValue =
      !type.aliasSymbol && ((type as ts.ObjectType).objectFlags ?? 0) & ts.ObjectFlags.Anonymous;
    const name =
      symbol && symbol.flags & ts.SymbolFlags.Type && !isValue && this.draft.nameOf(symbol, this.file);
    if (!name) return undefined;
    const own = isTypeReference(type)
      ? checker.getTypeArguments(type).slice(0, type.target.typeParameters?.length ?? 0)
      : [];
    const given = type.aliasSymbol ? (type.aliasTypeArguments ?? []) : own;
    if (given.length === 0 || /^(Buffer|\w+\d+(Clamped)?Array)$/.test(name)) return name;
    return `${name}<${given.map((each) => this.print(each, depth + 1)).join(", ")}>`;
  }

  private spelledOut(type: ts.Type, depth: number): string {
    const { checker } = this;
    const { flags } = type;
    if (type.isStringLiteral()) return quoted(this.file, type.value);
    if (type.isNumberLiteral()) return String(type.value);
    if (flags & ts.TypeFlags.StringLike) return "string";
    if (flags & ts.TypeFlags.NumberLike) return "number";
    if (
      flags &
      (ts.TypeFlags.BooleanLike |
        ts.TypeFlags.BigIntLike |
        ts.TypeFlags.VoidLike |
        ts.TypeFlags.Null |
        ts.TypeFlags.Never |
        ts.TypeFlags.NonPrimitive)
    )
      return checker.typeToString(type);
    const constraint = flags & ts.TypeFlags.Instantiable ? checker.getBaseConstraintOfType(type) : undefined;
    if (depth > DEEPEST_TYPE) return UNKNOWN;
    if (constraint) return this.print(constraint, depth + 1);
    if (type.isIntersection()) return type.types.map((part) => this.print(part, depth + 1)).join(" & ");
    if (!(flags & ts.TypeFlags.Object)) return UNKNOWN;
    if (checker.isArrayType(type) || checker.isTupleType(type)) {
      const element = arrayText(this.print(type.getNumberIndexType()!, depth + 1));
      return type.getProperty("push") ? element : `readonly ${element}`;
    }
    const [signature] = type.getCallSignatures();
    return signature ? this.functionText(signature, depth + 1) : this.objectText(type, depth + 1);
  }

  /** An acknowledgement. Its untyped parameters stay `any`, which is what the callback was written for. */
  private functionText({ parameters }: ts.Signature, depth: number): string {
    const list = parameters.map((parameter, index) => {
      const declaration = parameter.valueDeclaration as ts.ParameterDeclaration | undefined;
      const type = this.checker.getTypeOfSymbol(parameter);
      const name = declaration && ts.isIdentifier(declaration.name) ? parameter.name : `value${index + 1}`;
      const text = this.print(type, depth).replace(/^unknown\b/, "any");
      if (declaration?.dotDotDotToken) return `...${name}: ${text}`;
      return `${name}${declaration && this.checker.isOptionalParameter(declaration) ? "?" : ""}: ${text}`;
    });
    return `(${list.join(", ")}) => void`;
  }

  private objectText(type: ts.Type, depth: number): string {
    const properties = type.getProperties();
    if (properties.length > MOST_PROPERTIES || properties.some(({ name }) => /^(__@|#)/.test(name)))
      return UNKNOWN;
    const fields = properties.map((property) => {
      const isOptional = property.flags & ts.SymbolFlags.Optional;
      const members = this.membersOf(this.checker.getTypeOfSymbol(property), depth);
      const written = members.filter(
        (member) => !isOptional || member !== "undefined" || members.length === 1,
      );
      return `${keyText(this.file, property.name)}${isOptional ? "?" : ""}: ${unionText(written)}`;
    });
    const index = type.getStringIndexType();
    if (index) fields.push(`[key: string]: ${this.print(index, depth)}`);
    return fields.length > 0 ? `{ ${fields.join("; ")} }` : "object";
  }
}
