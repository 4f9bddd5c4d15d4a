import { isBuiltin } from "node:module";
import ts from "typescript";
import { perProgram, type Context } from "../analysis/context.js";
import { skipWrappers } from "../analysis/syntax.js";
import { unionMembers } from "../analysis/types/markers.js";
import { hasBody, isChannel, type Body } from "./callee-trace.js";
import { argumentFor, bodiesOf } from "./callees.js";
import { at, converted, type Spot } from "./cargo.js";
import { enter, type Passing } from "./functions.js";
import { findApi, LOCAL_STREAMS, SOCKETS } from "./known-apis.js";
import { BUILTIN, foreignOriginOf, ownersOf, type Origin } from "./symbols/origin.js";
import { isOwnSource } from "./symbols/program.js";
import { declarationsOf, isAccess, memberNameOf } from "./symbols/references.js";
import { sampledSuppliersOf, suppliersOf } from "./symbols/suppliers.js";
import { isBinary } from "./symbols/types.js";

// Callees that have no body and no known API: what was handed in for them, or else what they are given.

/** A wrapper passes its arguments on as they came. A transport is given them as one list, message or text. */
function carriesMessage({ index, isSpread, cargo }: Passing): boolean {
  return index >= 0 && !isSpread && !cargo.isPart && (cargo.path.length > 0 || cargo.isJson === true);
}

/** `writer.short(value)` on an object that is typed `any`. It names a method, so it is no callback. */
function isUntypedMethod(context: Context, callee: ts.Expression): boolean {
  return memberNameOf(callee) !== undefined && declarationsOf(context, callee).length === 0;
}

export function isPlatform({ owners }: Pick<Origin, "owners">): boolean {
  return owners.some(({ module }) => module === BUILTIN || isBuiltin(module));
}

interface Targets {
  readonly bodies: readonly Body[];
  readonly origins: readonly Origin[];
}

const NO_TARGETS: Targets = { bodies: [], origins: [] };

const targetsOf = perProgram((context, callee: ts.Expression): Targets => {
  const functions = [callee, ...suppliersOf(context, callee)];
  if (functions.some((each) => declarationsOf(context, each).some((member) => isChannel(context, member))))
    return NO_TARGETS;
  const bodies = functions.flatMap((each) => bodiesOf(context, each, undefined));
  const origins = functions.map((each) => foreignOriginOf(context, each));
  for (const method of functions.filter(isAccess)) {
    const name = memberNameOf(method) ?? "";
    const receiver = skipWrappers(ts, method.expression);
    const findSuppliers = isUntypedMethod(context, method) ? sampledSuppliersOf : suppliersOf;
    for (const object of [receiver, ...findSuppliers(context, receiver)]) {
      const members = context.checker.getTypeAtLocation(object).getProperty(name)?.declarations ?? [];
      bodies.push(...members.filter(hasBody));
      origins.push({ name, owners: ownersOf(context, object, 0) });
    }
  }
  return { bodies: [...new Set(bodies)], origins: origins.filter(({ owners }) => owners.length > 0) };
});

/** The functions that were handed in for a callee, through a constructor, a factory or an option. */
export function suppliedTargetsOf(context: Context, passing: Passing): Targets {
  const { callee, frame } = passing;
  if (!carriesMessage(passing) && !isUntypedMethod(context, callee)) return NO_TARGETS;
  if (foreignOriginOf(context, callee).owners.length > 0) return NO_TARGETS;
  // The call that the search came through outranks the function's other callers.
  const [passed] = argumentFor(declarationsOf(context, callee)[0], frame) ?? [];
  return targetsOf(context, passed ?? callee);
}

/** A web stream of bytes or its writer, as WebTransport and Web Serial give. */
function isByteStream(context: Context, node: ts.Expression): boolean {
  const { checker } = context;
  const owners = ownersOf(context, node, 0);
  if (!isPlatform({ owners }) || !owners.some(({ name }) => /^WritableStream(DefaultWriter)?$/.test(name)))
    return false;
  const type = checker.getNonNullableType(checker.getTypeAtLocation(node));
  const [chunk] = (type as ts.TypeReference).typeArguments ?? [];
  return chunk !== undefined && isBinary(context, chunk);
}

function isConnection(context: Context, node: ts.Expression): boolean {
  const owners = ownersOf(context, node, 0);
  if (findApi(LOCAL_STREAMS, { name: "", owners })) return false;
  return ["send", "write"].some((name) => findApi(SOCKETS, { name, owners })) || isByteStream(context, node);
}

/** `codec.write(socket, message)`: a package's function is told where to send. */
function isGivenConnection(context: Context, { call, callee, index }: Passing): boolean {
  const origin = foreignOriginOf(context, callee);
  if (origin.owners.length === 0 || isPlatform(origin)) return false;
  const [first] = call.arguments ?? [];
  return index > 0 && !!first && (isConnection(context, first) || wrapsConnection(context, first));
}

/** `new Client(new Session(socket))`, where both come from packages. */
const wrapsConnection = perProgram((context, object: ts.Expression): boolean => {
  const parts = new Set([object]);
  for (const part of parts) {
    for (const made of [part, ...suppliersOf(context, part)]) {
      if (!ts.isNewExpression(made) && !ts.isCallExpression(made)) continue;
      const origin = foreignOriginOf(context, made.expression);
      if (origin.owners.length === 0 || isPlatform(origin)) continue;
      if (made.arguments?.some((each) => isConnection(context, each))) return true;
      made.arguments?.forEach((each) => parts.add(each));
    }
  }
  return false;
});

/** Declared here, or not at all, with nothing to tell what runs. */
function isOpaque(context: Context, passing: Passing): boolean {
  const { bodies, origins } = suppliedTargetsOf(context, passing);
  return (
    bodies.length === 0 &&
    origins.length === 0 &&
    foreignOriginOf(context, passing.callee).owners.length === 0
  );
}

function acceptsBytes(context: Context, { call, index }: Passing): boolean {
  const parameter = context.checker.getResolvedSignature(call)?.parameters[index]?.valueDeclaration;
  if (!parameter || !isOwnSource(context, parameter.getSourceFile())) return false;
  const type = context.checker.getNonNullableType(context.checker.getTypeAtLocation(parameter));
  return unionMembers(type).some((member) => isBinary(context, member));
}

// A name only narrows these down: each also needs a connection at hand, or values that are JSON.
const REMOTE_CALL = /^(call|notify|request|invoke|send|write|publish)/;
const SEND = /^(send|publish)$/;

/** The call sends the values, though no known API says so. */
export function isUnknownTransport(context: Context, passing: Passing): boolean {
  const { callee, cargo, frame } = passing;
  const name = memberNameOf(callee) ?? (ts.isIdentifier(callee) ? callee.text : "");
  if ((!cargo.isJson && !REMOTE_CALL.test(name)) || bodiesOf(context, callee, frame).length > 0) return false;
  if (name === "write" && isAccess(callee) && isByteStream(context, callee.expression)) return true;
  if (REMOTE_CALL.test(name) && isAccess(callee) && wrapsConnection(context, callee.expression)) return true;
  if (REMOTE_CALL.test(name) && isGivenConnection(context, passing)) return true;
  if (!cargo.isJson || !isOpaque(context, passing)) return false;
  return SEND.test(name) || (cargo.form === "values" && acceptsBytes(context, passing));
}

/** Into what was handed in. Failing that, the callee may be an encoder, which shows if its result is sent. */
export function throughUnknown(context: Context, passing: Passing): Spot[] {
  const { call, callee, cargo, frame } = passing;
  const { bodies, origins } = suppliedTargetsOf(context, passing);
  if (bodies.length > 0) return bodies.flatMap((body) => enter(context, body, passing));
  if (!carriesMessage(passing)) return [];
  // What a program hangs on a socket, as in `socket.codec.encode`, is not the platform's.
  const isDeclared = declarationsOf(context, callee).length > 0;
  const isKnown = (isDeclared && isPlatform(foreignOriginOf(context, callee))) || origins.some(isPlatform);
  if (isKnown || cargo.form !== "values" || ts.isNewExpression(call)) return [];
  return at(call, { ...converted(cargo, "result"), isJson: false }, frame);
}
