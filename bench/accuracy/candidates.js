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
  const declared = checker.getTypeAtLocation(parameter);
  const type =
    (dotDotDotToken && declared.isTypeParameter() && checker.getBaseConstraintOfType(declared)) || declared;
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

/** Its author gave it no data type, or left that to the caller. */
const isOpen = (type) => isUntyped(type) || type.isTypeParameter();

const nameOf = (callee) => (ts.isPropertyAccessExpression(callee) ? callee.name : callee);

/** The declared result, since a call's own has its type arguments filled in. */
function hasOpenResult(checker, declaration) {
  const signature = declaration && checker.getSignatureFromDeclaration(declaration);
  const result = signature?.getReturnType();
  return !!result && isOpen(checker.getPromisedTypeOfPromise(result) ?? result);
}

const DECODING = /parse|decode|unpack|deseriali[sz]e|unmarshal|^read|^from(Json|Bytes|Binary|Buffer)/i;
const SUBSCRIBING = /^on|listen|subscribe|handle|register|consume/i;
const REQUESTING = /request|call|invoke|send|query|rpc|ack|command|exec|emit|trigger/i;

function boundaryOfCall(checker, call) {
  const name = nameOf(call.expression);
  if (!ts.isMemberName(name) || !(DECODING.test(name.text) || REQUESTING.test(name.text))) return undefined;
  const declaration = checker.getResolvedSignature(call)?.declaration;
  const isOpenCall = !declaration || hasOpenResult(checker, declaration);
  if (DECODING.test(name.text)) return isOpenCall && { kind: "parse", at: name };
  const isLibrarys = declaration?.getSourceFile().isDeclarationFile ?? true;
  const user = ts.isAwaitExpression(call.parent) ? call.parent.parent : call.parent;
  return (
    isLibrarys &&
    (isOpenCall || /ack/i.test(name.text)) &&
    !ts.isExpressionStatement(user) && { kind: "request", at: name }
  );
}

function boundaryOfFunction(checker, node) {
  const { parent, parameters, name = parent.name } = node;
  const registrations = ts.isCallExpression(parent)
    ? [parent.expression]
    : (ts.getDecorators(node) ?? []).map(({ expression }) => expression.expression ?? expression);
  const names = [...registrations.map(nameOf), name].flatMap((each) =>
    each && ts.isMemberName(each) ? each.text : [],
  );
  if (parameters.length > 0 && names.some((text) => SUBSCRIBING.test(text)))
    return { kind: "listener", at: parameters[0] };
  const isRequest = name && REQUESTING.test(name.getText()) && hasOpenResult(checker, node);
  return isRequest && { kind: "request", at: name };
}

function isNarrowedNumber(checker, cast) {
  const from = checker.getTypeAtLocation(cast.expression);
  if (!(from.flags & ts.TypeFlags.Number) || ts.isConstTypeReference(cast.type)) return false;
  const to = checker.getTypeFromTypeNode(cast.type);
  return to.isUnion() || to.isTypeParameter() || !!(to.flags & ts.TypeFlags.EnumLike);
}

/** By its name and types alone. Whether the data was received, and whether it is checked, is for the labeller. */
function boundaryAt(checker, node) {
  if (ts.isCallExpression(node)) return boundaryOfCall(checker, node);
  if (ts.isFunctionLike(node) && node.body) return boundaryOfFunction(checker, node);
  return ts.isAssertionExpression(node) && isNarrowedNumber(checker, node) && { kind: "number", at: node };
}

/** Each has a `kind`, which is `rest`, `list` or that of a boundary, its `place` and the `text` around it. */
export function candidatesIn(program, { file, path }) {
  const checker = program.getTypeChecker();
  const found = [];
  const pending = [...file.statements];
  for (const node of pending) {
    const isParameter = ts.isParameter(node);
    const { kind, at } =
      (isParameter ? { kind: kindOfParameter(checker, node), at: node } : boundaryAt(checker, node)) || {};
    const shown =
      isParameter || (kind === "listener" && ts.isCallExpression(node.parent)) ? node.parent : node;
    if (kind) found.push({ kind, start: at.getStart(), text: shown.getText() });
    node.forEachChild((child) => void pending.push(child));
  }
  return found
    .sort((left, right) => left.start - right.start)
    .map(({ kind, start, text }) => ({ kind, text, place: placeOf(path, file, start) }));
}
