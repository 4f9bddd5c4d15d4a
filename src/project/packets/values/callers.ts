import ts from "typescript";
import { perProgram, type Context } from "../../../analysis/context.js";
import { outermostWrapper, walk } from "../../../analysis/syntax.js";
import { emitsFor, isRegistration } from "../../../flow/callees/listeners.js";
import { isCall, positionOf, type Call } from "../../../flow/symbols/functions.js";
import { indirectCallOf } from "../../../flow/symbols/indirect-calls.js";
import { referencesTo } from "../../../flow/symbols/references.js";
import { holdersOfFunction, holdersOfParameter } from "../../../flow/wire/function-values.js";
import { givenToCallback } from "./built-ins.js";
import {
  ANY,
  copyOf,
  indirect,
  isIndex,
  shifted,
  partsOfArguments,
  type Path,
  type Source,
  type Value,
} from "./value.js";

// The arguments that fill a parameter.

function superCallsIn(constructor: ts.Node): ts.Node[] {
  const callees: ts.Node[] = [];
  walk(constructor, (node) => {
    if (ts.isCallExpression(node) && node.expression.kind === ts.SyntaxKind.SuperKeyword)
      callees.push(node.expression);
  });
  return callees;
}

/** The expressions that may be a function. A constructor is also run by its subclasses. */
const holdersOf = perProgram((context, owner: ts.SignatureDeclaration): ts.Node[] => {
  const holders = new Set(holdersOfFunction(context, owner));
  for (const { parent } of holders) {
    const heir = ts.isExpressionWithTypeArguments(parent) ? parent.parent.parent : undefined;
    if (!heir || !ts.isClassLike(heir)) continue;
    const own = heir.members.filter(ts.isConstructorDeclaration);
    for (const each of own.length > 0 ? own.flatMap(superCallsIn) : referencesTo(context, heir))
      holders.add(each);
  }
  return [...holders];
});

function passedBy(context: Context, call: Call, position: number, isRest: boolean, value: Value): Value[] {
  const at = (index: number, path: Path): Value[] =>
    partsOfArguments(context, call, [String(index), ...path], value.frame?.outer);
  if (!isRest) return at(position, value.path);
  const [own = ANY, ...rest] = value.path;
  const key = shifted(own, position);
  if (isIndex(key)) return at(Number(key), rest);
  if (key !== ANY) return [];
  const before = Array.from({ length: position }, (_, index) => at(index, rest)).flat();
  return partsOfArguments(context, call, [ANY, ...rest], value.frame?.outer).filter(
    (each) => !before.includes(each),
  );
}

function givenAt(
  context: Context,
  holder: ts.Node,
  position: number,
  isRest: boolean,
  value: Value,
): Source[] {
  const whole = outermostWrapper(ts, holder);
  const { parent } = whole;
  const from = (caller: Call, skipped = 0): Source[] =>
    passedBy(context, caller, position + skipped, isRest, value).map((each) => ({ value: each, caller }));
  if (isCall(parent) && parent.expression === whole) return from(parent);
  if (parent.parent && indirectCallOf(parent.parent)?.target === holder) return from(parent.parent as Call);
  if (isRegistration(parent)) return emitsFor(context, parent).flatMap((emit) => from(emit, 1));
  return isCall(parent)
    ? givenToCallback(context, parent, position, value.path).map(copyOf).map(indirect)
    : [];
}

export function argumentsOf(context: Context, parameter: ts.ParameterDeclaration, value: Value): Source[] {
  const [position, isRest] = [positionOf(parameter), !!parameter.dotDotDotToken];
  const { frame } = value;
  if (position < 0) return [];
  if (frame?.callee === parameter.parent)
    return passedBy(context, frame.call, position, isRest, value).map(copyOf);
  return holdersOf(context, parameter.parent).flatMap((holder) =>
    givenAt(context, holder, position, isRest, value),
  );
}

/** What a promise's `resolve` is called with. */
export function resolvedBy(context: Context, resolver: ts.ParameterDeclaration, value: Value): Source[] {
  return holdersOfParameter(context, resolver).flatMap((holder) => givenAt(context, holder, 0, false, value));
}
