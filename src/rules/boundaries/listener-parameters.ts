import { AccessKind, getAccessKind, isIntrinsicErrorType } from "ts-api-utils";
import { outermostWrapper } from "../../analysis/syntax.js";
import ts from "typescript";
import type { Context } from "../../analysis/context.js";
import { unionMembers } from "../../analysis/types/markers.js";
import { bodiesOf } from "../../flow/callees/bodies.js";
import { findApi, SOCKETS } from "../../flow/known-apis.js";
import { parametersOf, positionOf, type Body } from "../../flow/symbols/functions.js";
import { isOwnSource } from "../../flow/symbols/program.js";
import { calleeNameOf, isAccess, localUsesOf } from "../../flow/symbols/references.js";
import { isPlatform, originOf } from "../../flow/symbols/origin.js";
import { isJsonParse } from "../../flow/wire/decoders.js";
import { definitionsAt } from "../../flow/wire/definitions.js";
import { elementTypeOf, isBinary, isPrimitive, isUntypedList, lineageOf } from "../../flow/symbols/types.js";
import { isSchema, type Registration } from "../../flow/wire/listener-search.js";
import { claimsNothing } from "../casts/claims.js";

// Tells the parameters of a listener that hold received values from its callbacks and the platform's own objects.

function isCallback(type: ts.Type): boolean {
  return unionMembers(type).every(
    (member) => member.getCallSignatures().length > 0 || member.getSymbol()?.name === "Function",
  );
}

/** A socket, a player, an event or an error. What a peer sends has no methods. */
function isLibraryObject(context: Context, type: ts.Type): boolean {
  if (isPrimitive(type) || context.checker.isArrayLikeType(type)) return false;
  const isMethod = ({ flags, declarations = [] }: ts.Symbol): boolean =>
    !!(flags & ts.SymbolFlags.Method) &&
    declarations.some((each) => !isOwnSource(context, each.getSourceFile()));
  const names = lineageOf(context, type).map(({ name }) => name);
  // These are sent as data, though a transport may not give them back as they were.
  if (names.some((name) => /^(Date|(Readonly)?(Map|Set)|Object|I?Vector\d)$/.test(name))) return false;
  return names.includes("Error") || type.getProperties().some(isMethod);
}

/** class-validator puts its rules on the fields of a class, and the framework applies them. */
function isValidatedClass(type: ts.Type): boolean {
  return type
    .getProperties()
    .some(({ valueDeclaration: field }) => field && ts.canHaveDecorators(field) && ts.getDecorators(field));
}

/** Where decorators say what each parameter gets, only the payload's is data, and a pipe in it may check it. */
function isPayload(context: Context, parameter: ts.ParameterDeclaration): boolean {
  const calls = (ts.getDecorators(parameter) ?? [])
    .map(({ expression }) => expression)
    .filter(ts.isCallExpression);
  return calls.some(
    ({ expression, arguments: args }) =>
      /Body$|Payload$/.test(calleeNameOf(expression)) &&
      args.every((each) => ts.isStringLiteralLike(each) && !isSchema(context, each)),
  );
}

function usesPipes(listener: Body): boolean {
  return [listener, listener.parent]
    .flatMap((each) => (ts.canHaveDecorators(each) && ts.getDecorators(each)) || [])
    .some(
      ({ expression }) =>
        ts.isCallExpression(expression) &&
        expression.arguments.some((each) => /zod|schema|valibot|typebox|joi/i.test(each.getText())),
    );
}

/** The parameters that the transport fills with what it received. */
function receivingParametersOf(
  context: Context,
  listener: Body,
  registration: Registration,
): ts.ParameterDeclaration[] {
  const { firstPosition, subscription, relays, site } = registration;
  const parameters = parametersOf(listener);
  if (ts.isDecorator(site) && usesPipes(listener)) return [];
  if (parameters.some((each) => ts.getDecorators(each)))
    return parameters.filter((each) => isPayload(context, each));
  const [first] = parameters.slice(firstPosition);
  const type = first && !first.dotDotDotToken && context.checker.getTypeAtLocation(first);
  // With no types for the platform, nothing else tells its object from a value.
  const isSender =
    subscription.mayPassSender &&
    type &&
    type.flags & ts.TypeFlags.Any &&
    (relays.length === 0 || firstPosition === 0);
  const last = parameters.at(-1);
  const rest = last?.dotDotDotToken && parameters.length <= firstPosition ? [last] : [];
  return [...parameters.slice(firstPosition + (isSender ? 1 : 0)), ...rest];
}

/** Whether the parameter has a type that says something of its value. Otherwise only its uses do. */
export function hasDataType(context: Context, parameter: ts.ParameterDeclaration): boolean {
  const type = context.checker.getTypeAtLocation(parameter);
  if (isIntrinsicErrorType(type)) return !!parameter.type;
  return !isUntypedList(context, type) && !claimsNothing(context, type);
}

/** Where the listener reads the value that it was given, and not one that it has put in its place. */
function readsOf(context: Context, parameter: ts.ParameterDeclaration): ts.Node[] {
  return (ts.isIdentifier(parameter.name) ? localUsesOf(context, parameter.name) : [])
    .filter(
      (use) => getAccessKind(use) & AccessKind.Read && definitionsAt(context, parameter, use).keepsInitial,
    )
    .map((use) => outermostWrapper(ts, use));
}

/** An acknowledgement with no type. */
function isCalled(context: Context, parameter: ts.ParameterDeclaration): boolean {
  return readsOf(context, parameter).some(
    (use) => ts.isCallExpression(use.parent) && use.parent.expression === use,
  );
}

const MOST_HELPERS = 2;

/** The value is only logged or sent on, or it is text that is only parsed, and the parse is the boundary. */
export function isUnread(context: Context, parameter: ts.ParameterDeclaration, depth = 0): boolean {
  const isHarmless = (use: ts.Node): boolean => {
    const { parent: call } = ts.isSpreadElement(use.parent) ? use.parent : use;
    if (!ts.isCallExpression(call)) return false;
    if (isJsonParse(context, call.expression)) return true;
    const [helper] = depth < MOST_HELPERS ? bodiesOf(context, call.expression) : [];
    const next = helper && parametersOf(helper)[call.arguments.indexOf(use as ts.Expression)];
    if (next && isUnread(context, next, depth + 1)) return true;
    const origin = originOf(context, call.expression);
    if (/^(log|debug|info|warn|error)$/.test(origin.name)) return true;
    const expected = context.checker.getContextualType(use as ts.Expression);
    const takesAnything = !expected || !!(expected.flags & (ts.TypeFlags.Any | ts.TypeFlags.Unknown));
    // Node's own emitter keeps the value in this program, whose listeners will rely on it.
    return (
      takesAnything && /^(emit|send)/.test(origin.name) && (!isPlatform(origin) || !!findApi(SOCKETS, origin))
    );
  };
  const reads = readsOf(context, parameter);
  return reads.length > 0 && reads.every(isHarmless);
}

function isOwnType(context: Context, type: ts.Type): boolean {
  return lineageOf(context, type).some(({ declarations = [] }) =>
    declarations.some((each) => isOwnSource(context, each.getSourceFile())),
  );
}

/** `{ data: string }` stands for a `MessageEvent`. */
function isFrame(context: Context, type: ts.Type): boolean {
  const data = type.getProperty("data");
  const kinds =
    data && type.getProperties().length === 1 ? unionMembers(context.checker.getTypeOfSymbol(data)) : [];
  return kinds.some(
    (kind) =>
      kind.flags & (ts.TypeFlags.String | ts.TypeFlags.Any | ts.TypeFlags.Unknown) || isBinary(context, kind),
  );
}

function holdsData(
  context: Context,
  parameter: ts.ParameterDeclaration,
  { subscription }: Registration,
): boolean {
  const whole = context.checker.getTypeAtLocation(parameter);
  if (whole.flags & (ts.TypeFlags.Any | ts.TypeFlags.Unknown))
    return (subscription.isDecoded || !!subscription.isGuess) && !isCalled(context, parameter);
  const type = ((parameter.dotDotDotToken && elementTypeOf(context, whole)) || whole).getNonNullableType();
  if (type.flags & ts.TypeFlags.Never || isCallback(type) || isValidatedClass(type)) return false;
  const members = unionMembers(type);
  if (members.some((member) => isBinary(context, member) || isLibraryObject(context, member))) return false;
  if (subscription.isDecoded) return true;
  // A connection of text or bytes gives the program's own object types only if a library has decoded them.
  const { method } = subscription;
  const isOwnEmitter =
    isAccess(method) && isOwnType(context, context.checker.getTypeAtLocation(method.expression));
  if (subscription.isGuess) return !!parameter.type || isOwnType(context, type);
  const isMessage = positionOf(parameter) === 0 && !isFrame(context, type);
  return (
    !!parameter.type && isMessage && !isOwnEmitter && isOwnType(context, elementTypeOf(context, type) ?? type)
  );
}

export function dataParametersOf(
  context: Context,
  listener: Body,
  registration: Registration,
): ts.ParameterDeclaration[] {
  return receivingParametersOf(context, listener, registration).filter((each) =>
    holdsData(context, each, registration),
  );
}
