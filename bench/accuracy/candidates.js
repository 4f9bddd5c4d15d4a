// What there is to label. It shares no code with the rules, so that it cannot inherit their blind spots.
import ts from "typescript";

export function placeOf(path, file, position) {
  const { line, character } = file.getLineAndCharacterOfPosition(position);
  return `${path}:${line + 1}:${character + 1}`;
}

/** A type that did not resolve is `any` too, but its author wrote one. */
const isUntyped = (type) =>
  type.flags & (ts.TypeFlags.Any | ts.TypeFlags.Unknown) && type.intrinsicName !== "error";

function kindOfParameter(checker, parameter) {
  const { parent: owner, dotDotDotToken } = parameter;
  if (!owner.body && (!dotDotDotToken || !(owner.name || ts.isConstructorDeclaration(owner))))
    return undefined;
  if (!dotDotDotToken && (!parameter.type || ts.isCallOrNewExpression(owner.parent))) return undefined;
  const type = checker.getTypeAtLocation(parameter);
  if (isUntyped(type)) return dotDotDotToken && "rest";
  const members = (type.isUnion() ? type.types : [type]).filter(
    ({ flags }) => !(flags & (ts.TypeFlags.Undefined | ts.TypeFlags.Null)),
  );
  const isList = (member) =>
    member.flags & ts.TypeFlags.Object &&
    checker.isArrayLikeType(member) &&
    (isUntyped(member.getNumberIndexType() ?? member) ||
      (!dotDotDotToken &&
        checker.isArrayType(member) &&
        checker.isArrayType(member.getNumberIndexType()) &&
        isList(member.getNumberIndexType())));
  if (dotDotDotToken) return members.some(isList) && "rest";
  return members.length === 1 && isList(members[0]) && "list";
}

/** A cast, or the result of a call that is `any` and is given a type by the place where it stands. */
function isCast(checker, node) {
  if (ts.isAssertionExpression(node))
    return !ts.isConstTypeReference(node.type) && node.type.kind !== ts.SyntaxKind.UnknownKeyword;
  const isValue =
    ts.isCallExpression(node) || (ts.isVariableDeclaration(node.parent) && node.parent.initializer === node);
  if (!isValue || ts.isAssertionExpression(node.parent) || ts.isAwaitExpression(node)) return false;
  const type = checker.getAwaitedType(checker.getTypeAtLocation(node));
  if (!type || !(type.flags & ts.TypeFlags.Any)) return false;
  const expected = checker.getContextualType(node);
  return !!expected && !isUntyped(expected);
}

/** Each has a `kind` of `rest`, `list` or `cast`, its `place` and its `node`. */
export function candidatesIn(program, { file, path }) {
  const checker = program.getTypeChecker();
  const found = [];
  const pending = [...file.statements];
  for (const node of pending) {
    const kind = ts.isParameter(node) ? kindOfParameter(checker, node) : isCast(checker, node) && "cast";
    if (kind) found.push({ kind, node, place: placeOf(path, file, node.getStart()) });
    node.forEachChild((child) => void pending.push(child));
  }
  return found.sort((left, right) => left.node.pos - right.node.pos);
}
