import ts from "typescript";
import type { Context } from "../analysis/context.js";
import { outermostWrapper, skipWrappers } from "../analysis/syntax.js";
import { hasBody } from "./callee-trace.js";
import { bodiesOf, implementationOf, parametersOf } from "./callees.js";
import { ONE_VALUE } from "./cargo.js";
import { bindParameters } from "./functions.js";
import { search, type Trail } from "./search.js";
import { sinkOfAlias } from "./sinks.js";
import { indexOf } from "./symbols/file-index.js";
import { untypedAssignmentsFor } from "./symbols/late-members.js";
import { implementationsOf } from "./symbols/members.js";
import { ownersOf } from "./symbols/origin.js";
import { oncePerProgram, ownSourcesOf } from "./symbols/program.js";
import { isAccess, valuesAssignedTo } from "./symbols/references.js";
import { isUntypedList } from "./symbols/types.js";

/** `Params<Event>` is typed for each event, even where its default or a missing import makes it `any[]`. */
function isDerivedType({ checker }: Context, node: ts.TypeNode | undefined): boolean {
  if (!node || !ts.isTypeReferenceNode(node)) return false;
  const isGeneric = (type: ts.TypeNode): boolean =>
    checker.getTypeFromTypeNode(type).isTypeParameter() ||
    (ts.isTypeReferenceNode(type) && (type.typeArguments?.some(isGeneric) ?? false));
  return isGeneric(node);
}

/** The untyped rest parameters of a file's functions and methods. Function types describe other people's. */
export function untypedRestParametersIn(context: Context, file: ts.SourceFile): ts.ParameterDeclaration[] {
  return indexOf(file).restParameters.filter(
    (parameter) =>
      (hasBody(parameter.parent) || ts.isConstructorDeclaration(parameter.parent) || parameter.parent.name) &&
      isUntypedList(context, context.checker.getTypeAtLocation(parameter)) &&
      !isDerivedType(context, parameter.type),
  );
}

/** `socket.send = (...args) => ...` only relays: its callers see the fixed parameters of `send`. */
function standsInForFixedParameters({ checker }: Context, node: ts.SignatureDeclaration): boolean {
  const expected = ts.isExpression(node) ? checker.getContextualType(node) : undefined;
  const declarations =
    expected
      ?.getNonNullableType()
      .getCallSignatures()
      .map(({ declaration }) => declaration) ?? [];
  return declarations.length > 0 && declarations.every((each) => each && !ts.hasRestParameter(each));
}

/** `console.log = (...args) => ...` is a logger, wherever it sends its lines. */
function replacesConsole(context: Context, node: ts.SignatureDeclaration): boolean {
  const { parent } = outermostWrapper(ts, node);
  const target = ts.isBinaryExpression(parent) ? skipWrappers(ts, parent.left) : undefined;
  if (!target || !isAccess(target)) return false;
  return ownersOf(context, target.expression, 0).some(({ name }) => name === "Console");
}

/** The bodies behind a signature, and the expressions that are given for it. */
function implementersOf(context: Context, signature: ts.SignatureDeclaration): ts.Node[] {
  if (standsInForFixedParameters(context, signature) || replacesConsole(context, signature)) return [];
  const own = implementationOf(context, signature);
  if (own.length > 0) return own;
  const declared = [signature, ...implementationsOf(context, signature)].flatMap((member): ts.Node[] =>
    hasBody(member) ? [member] : valuesAssignedTo(context, member),
  );
  return declared.length > 0 ? declared : untypedAssignmentsFor(context, signature);
}

function findTrail(
  context: Context,
  parameter: ts.ParameterDeclaration,
  sinks: readonly string[],
): Trail | undefined {
  const implementers = implementersOf(context, parameter.parent);
  const given = implementers.filter((each): each is ts.Expression => !hasBody(each));
  const bodies = [
    ...implementers.filter(hasBody),
    ...given.flatMap((each) => bodiesOf(context, each, undefined)),
  ];
  const index = parametersOf(parameter.parent).indexOf(parameter);
  const passed = { index, isSpread: true, cargo: ONE_VALUE, frame: undefined };
  const trail = search(
    context,
    bodies.flatMap((body) => bindParameters(context, body, passed)),
    sinks,
  );
  const [alias] = trail ? [] : given.flatMap((each) => sinkOfAlias(context, each) ?? []);
  return alias ? { sink: alias, casts: [] } : trail;
}

const trailsBySinks = oncePerProgram(() => new Map<string, Map<ts.Node, Trail | undefined>>());

/** How the values of a rest parameter reach bytes or the wire, if they do. */
export function trailOf(
  context: Context,
  parameter: ts.ParameterDeclaration,
  sinks: readonly string[],
): Trail | undefined {
  const trails = trailsBySinks(context).get(sinks.join()) ?? new Map<ts.Node, Trail | undefined>();
  trailsBySinks(context).set(sinks.join(), trails);
  if (!trails.has(parameter)) trails.set(parameter, findTrail(context, parameter, sinks));
  return trails.get(parameter);
}

const castsBySinks = oncePerProgram(() => new Map<string, Set<ts.Node>>());

/** The casts of every untyped builder's values. They may be in a helper, far from the builder. */
export function builderCastsOf(context: Context, sinks: readonly string[]): ReadonlySet<ts.Node> {
  let casts = castsBySinks(context).get(sinks.join());
  if (!casts) {
    const parameters = ownSourcesOf(context).flatMap((file) => untypedRestParametersIn(context, file));
    casts = new Set(parameters.flatMap((parameter) => trailOf(context, parameter, sinks)?.casts ?? []));
    castsBySinks(context).set(sinks.join(), casts);
  }
  return casts;
}
