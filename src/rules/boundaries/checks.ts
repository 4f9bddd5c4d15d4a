import ts from "typescript";
import type { Context } from "../../analysis/context.js";
import { outermostWrapper, skipWrappers } from "../../analysis/syntax.js";
import { unionMembers } from "../../analysis/types/markers.js";
import { bodiesOf } from "../../flow/callees/bodies.js";
import { operationOf, signatureOf } from "../../flow/own-api.js";
import { isPlatform, originOf } from "../../flow/symbols/origin.js";
import { calleeNameOf, isAccess, localUsesOf } from "../../flow/symbols/references.js";
import { isPrimitive, isUntypedList } from "../../flow/symbols/types.js";
import { inputKindOf } from "../../flow/wire/decoders.js";
import { claimsNothing } from "../casts/claims.js";
import { factsAt, type Fact } from "../casts/kind-tests.js";

// The ways in which code checks a received value: by hand, with a type guard, or with a schema.

/** The value is only compared or tested here. */
export function isTestOf(use: ts.Node): boolean {
  const { parent } = use;
  if (ts.isBinaryExpression(parent)) {
    const operator = parent.operatorToken.getText();
    if (operator === "&&" || operator === "||")
      return (operator === "&&" && parent.left === use) || isTestOf(outermostWrapper(ts, parent));
    return /^([!=]==?|in|instanceof)$/.test(operator);
  }
  if (ts.isPrefixUnaryExpression(parent)) return parent.operator === ts.SyntaxKind.ExclamationToken;
  if (ts.isConditionalExpression(parent)) return parent.condition === use;
  return (
    ts.isTypeOfExpression(parent) ||
    ts.isIfStatement(parent) ||
    ts.isWhileStatement(parent) ||
    ts.isSwitchStatement(parent)
  );
}

/** The first thing done with a variable is a test that settles all of its type, as for a function or a string. */
export function isTestedAtOnce(context: Context, name: ts.Identifier, type: ts.Type): boolean {
  const isFunction =
    type.getNonNullableType().symbol?.name === "Function" ||
    type.getNonNullableType().getCallSignatures().length > 0;
  if (!isFunction && !isPrimitive(type)) return false;
  const test = localUsesOf(context, name)[0]?.parent;
  return (
    !!test &&
    (ts.isTypeOfExpression(test) ||
      (ts.isBinaryExpression(test) && test.operatorToken.kind === ts.SyntaxKind.InstanceOfKeyword))
  );
}

/** `schema.parse(value)` and `parse(schema, value)`, for a Standard Schema or this package's own checks. */
export function isSchemaCheck(context: Context, call: ts.CallExpression): boolean {
  const { checker } = context;
  const { expression: callee } = call;
  if (/^(codec\.)?(cast|is)$/.test(operationOf(context, call) ?? "")) return true;
  const schemas = [...(isAccess(callee) ? [callee.expression] : []), ...call.arguments.slice(0, -1)];
  if (schemas.some((each) => checker.getTypeAtLocation(each).getProperty("~standard"))) return true;
  // Other libraries, and those whose types are not installed, have only the name to go by.
  const origin = originOf(context, callee);
  return (
    /^((safe)?parse|validate|assert|check)(Async|Sync)?$/i.test(origin.name) &&
    !isPlatform(origin) &&
    !inputKindOf(context, call) &&
    bodiesOf(context, callee).length === 0
  );
}

/** A type guard, an assertion, or a function whose answer is used as one. */
export function isGuard(context: Context, call: ts.CallExpression): boolean {
  const signature = signatureOf(context, call);
  if (signature && context.checker.getTypePredicateOfSignature(signature)) return true;
  const isAnswer = isTestOf(outermostWrapper(ts, call)) || ts.isExpressionStatement(call.parent);
  return (
    isAnswer &&
    /^[_#]?(is|has|assert|check|validate|ensure|verify)(?![a-z])/.test(calleeNameOf(call.expression))
  );
}

function pathOf(node: ts.Expression): string {
  const bare = skipWrappers(ts, node);
  if (ts.isPropertyAccessExpression(bare)) return `${pathOf(bare.expression)}.${bare.name.text}`;
  if (!ts.isElementAccessExpression(bare)) return bare.getText();
  const key = bare.argumentExpression;
  return `${pathOf(bare.expression)}.${ts.isStringLiteralLike(key) ? key.text : key.getText()}`;
}

/** A guard that says more than that the value is an object or a list. */
function vouchesForMembers(context: Context, call: ts.CallExpression): boolean {
  if (!isGuard(context, call) || isPlatform(originOf(context, call.expression))) return false;
  const signature = signatureOf(context, call);
  const guarded = signature && context.checker.getTypePredicateOfSignature(signature)?.type;
  return !guarded || !isVague(context, guarded);
}

/** `any`, `unknown`, or a list or a record of them. */
export function isVague(context: Context, type: ts.Type): boolean {
  if (type.isUnionOrIntersection() && type.types.every((each) => isVague(context, each))) return true;
  if (type.flags & ts.TypeFlags.Any || isUntypedList(context, type) || claimsNothing(context, type))
    return true;
  const awaited = context.checker.getAwaitedType(type);
  if (awaited && awaited !== type && type.flags & ts.TypeFlags.Object) return isVague(context, awaited);
  const member = type.getStringIndexType();
  return !!member && isUntypedList(context, member) && type.getProperties().length === 0;
}

const DEEPEST_MEMBER = 3;

/** What the conditions on the way to one use of a value have found out about it and its members. */
export class Checks {
  private readonly facts: readonly Fact[];
  private readonly path: string;

  constructor(
    private readonly context: Context,
    use: ts.Expression,
  ) {
    this.facts = factsAt(context, use);
    this.path = pathOf(use);
  }

  /** The value is a `target`, or with no target, is of some kind that has no unchecked members. */
  cover(target?: ts.Type): boolean {
    return this.facts.length > 0 && this.coverPath(this.path, target, 0);
  }

  coverMember(key: string): boolean {
    return this.coverPath(`${this.path}.${key}`, undefined, 1);
  }

  /** How many members `typeof` has tested. */
  testedMembers(): number {
    const paths = this.facts.flatMap(({ test }) =>
      ts.isTypeOfExpression(test) ? [pathOf(test.expression)] : [],
    );
    return new Set(paths.filter((path) => path.startsWith(`${this.path}.`))).size;
  }

  /** An object counts once each member that it requires does: its discriminant alone is not enough. */
  private coverPath(path: string, target: ts.Type | undefined, depth: number): boolean {
    if (this.facts.some((fact) => this.settles(fact, path, depth))) return true;
    if (!target || depth >= DEEPEST_MEMBER) return false;
    if (depth > 0 && target.flags & ts.TypeFlags.Unknown) return true;
    const { checker } = this.context;
    return unionMembers(target.getNonNullableType()).some((type) => {
      if (
        !(type.flags & (ts.TypeFlags.Object | ts.TypeFlags.Intersection)) ||
        isPrimitive(type) ||
        checker.isArrayType(type)
      )
        return false;
      const required = type
        .getProperties()
        .filter(
          ({ flags, name }) =>
            !(flags & ts.SymbolFlags.Optional) && (!checker.isTupleType(type) || /^\d/.test(name)),
        );
      // Of a union, one member may have nothing but the discriminant.
      const isEnough = required.length > (type === target.getNonNullableType() ? 0 : 1);
      return (
        isEnough &&
        required.every((each) =>
          this.coverPath(`${path}.${each.name}`, checker.getTypeOfSymbol(each), depth + 1),
        )
      );
    });
  }

  private settles({ test, is }: Fact, path: string, depth: number): boolean {
    const { context } = this;
    if (ts.isTypeOfExpression(test))
      return (
        pathOf(test.expression) === path && typeof is === "object" && !/object|undefined/.test(is.getText())
      );
    if (ts.isBinaryExpression(test))
      return test.operatorToken.kind === ts.SyntaxKind.InstanceOfKeyword && pathOf(test.left) === path;
    if (!ts.isCallExpression(test))
      return (
        typeof is === "object" && pathOf(test) === path && context.checker.getTypeAtLocation(is).isLiteral()
      );
    // `list.every(isName)`
    if (calleeNameOf(test.expression) === "every") return pathOf(test.expression) === `${path}.every`;
    const subjects = test.arguments.map(pathOf);
    if (subjects.some((subject) => `${path}.`.startsWith(`${subject}.`)) && vouchesForMembers(context, test))
      return true;
    if (!subjects.includes(path)) return false;
    // `Number.isInteger(n)` and `names.includes(name)` settle a value. That the message is a list does not.
    const origin = originOf(context, test.expression);
    return depth > 0 || (isPlatform(origin) && /^(is(?!Array|NaN)|includes$|has$|test$)/.test(origin.name));
  }
}
