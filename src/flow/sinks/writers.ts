import ts from "typescript";
import { perProgram } from "../../analysis/context.js";
import { declarationsOf, isAccess, memberNameOf } from "../symbols/references.js";
import { isBinary, isUntyped } from "../symbols/types.js";

// A writer that no list names is known by its shape: methods that take values, and a member that gives bytes.

const SIZED = String.raw`(big|var_?)?[us]?(int|i|u|f|float|fixed)_?(8|16|24|32|64)|var_?(u?int|u?long)`;
const NAMED = String.raw`(unsigned|u)?_?(byte|short|int|long)|float|double`;

/** `writeString`, `putInt` and `u8` */
const WRITE = new RegExp(
  `^(write|put|append|pack|add|push|encode|(${SIZED}|${NAMED}|bool|str(ing)?)(le|be)?$)`,
  "i",
);

/** `writeUInt16LE` and `putShort` mean one thing, on whatever object. */
const WRITE_OF_WIDTH = new RegExp(`^(write|put|append|pack)_?(${SIZED}|${NAMED})_?(le|be)?$`, "i");

const ANY_WIDTH = new RegExp(`^(write|put|append|pack|add|push)?_?(${SIZED}|${NAMED})`, "i");

/** A property of bytes, or a method that gives them unasked, as `finish()` does. */
const yieldsBytes = perProgram((context, writer: ts.Type): boolean =>
  writer.getProperties().some((member) => {
    // A hash takes values and gives bytes too.
    if (member.name === "digest") return false;
    const { checker } = context;
    const type = checker.getTypeOfSymbol(member);
    const results = type
      .getCallSignatures()
      .filter(({ parameters }) =>
        parameters.every(
          ({ valueDeclaration: each }) => each && ts.isParameter(each) && checker.isOptionalParameter(each),
        ),
      )
      .map((signature) => checker.getAwaitedType(signature.getReturnType()));
    return [type, ...results].some((each) => each && isBinary(context, each));
  }),
);

/** For a callee that has no body here. */
export const isWriterMethod = perProgram((context, callee: ts.Expression): boolean => {
  if (!isAccess(callee)) return false;
  const { checker } = context;
  const name = memberNameOf(callee);
  if (name !== undefined && !WRITE.test(name)) return false;
  if (name !== undefined && WRITE_OF_WIDTH.test(name)) return true;
  const [method] = declarationsOf(context, callee);
  if (name !== undefined && !method) return false;
  const writer = checker.getNonNullableType(checker.getTypeAtLocation(callee.expression));
  // `add`, `push` and a computed name say little, so the object must write widths too.
  const [value] = method && ts.isFunctionLike(method) ? method.parameters : [];
  const writesAnyValue = name === "write" && !!value && isUntyped(checker.getTypeAtLocation(value));
  const isVague = name === undefined || (/^(add|push|(put|append|write)$)/.test(name) && !writesAnyValue);
  const hasWidths = writer.getProperties().some((each) => ANY_WIDTH.test(each.name));
  return (!isVague || hasWidths) && yieldsBytes(context, writer);
});
