import { AccessKind, getAccessKind } from "ts-api-utils";
import ts from "typescript";
import type { Context } from "../../analysis/context.js";
import { branchesOf, isWrapper } from "../../analysis/syntax.js";
import { bodiesOf } from "../../flow/callees/bodies.js";
import { indexOf } from "../../flow/symbols/file-index.js";
import { callsOf, contains, hasBody, isCall, parametersOf, type Call } from "../../flow/symbols/functions.js";
import { isPlatform, originOf } from "../../flow/symbols/origin.js";
import {
  isAccess,
  localUsesOf,
  memberNameOf,
  ownDeclarationsOf,
  referencesTo,
  textOfKey,
} from "../../flow/symbols/references.js";
import { isUntyped } from "../../flow/symbols/types.js";
import { resolverOf, valuesResolvedBy } from "../../flow/wire/arguments.js";
import { containersOf } from "../../flow/wire/decoders.js";
import { definitionsAt } from "../../flow/wire/definitions.js";
import { claimsNothing } from "../casts/claims.js";
import { annotationFor } from "../casts/implicit.js";
import { isKindTested, isProbe } from "../casts/kind-tests.js";
import { Checks, isGuard, isSchemaCheck, isTestedAtOnce, isTestOf, isVague } from "./checks.js";

// Follows a decoded value forwards, to the places where the code relies on it without a check.

/** A place where the code relies on the value, or on a part of it. */
export interface Trust {
  readonly value: ts.Expression;
  /** The type that it is given. None where it is used as `any`. */
  readonly target?: ts.Type;
  /** The type as it is written, if that is beside the value. */
  readonly written?: ts.TypeNode;
  readonly cast?: ts.AssertionExpression;
  readonly isPart?: boolean;
}

export interface Trusts {
  /** Nearest first. */
  readonly unchecked: readonly Trust[];
  /** Where it is still `any` and unchecked, but nothing is seen to rely on it. */
  readonly undecided: readonly Trust[];
  /** The expressions that the value was followed to, and so has been judged at. */
  readonly visited: ReadonlySet<ts.Node>;
}

interface Step {
  readonly node: ts.Expression;
  /** The code has read it out of the message. */
  readonly isPart: boolean;
  /** The type that it was given before any check. The code may still check it before it relies on that. */
  readonly claim?: Trust;
}

/** The variable, if `node` is all of the value that it is given. */
function variableGiven(context: Context, node: ts.Node): ts.Declaration | undefined {
  const { parent } = node;
  if (ts.isVariableDeclaration(parent) || ts.isPropertyDeclaration(parent)) return parent;
  const isAssigned =
    ts.isBinaryExpression(parent) &&
    parent.right === node &&
    parent.operatorToken.kind === ts.SyntaxKind.EqualsToken;
  return isAssigned ? ownDeclarationsOf(context, parent.left)[0] : undefined;
}

/** `resolve(reply.result)` after a test of `reply.id`: the function that hands out the promise answers for the result. */
function isReplyOfCheckedEnvelope(context: Context, node: ts.Expression): boolean {
  if (!isAccess(node) || new Checks(context, node.expression).testedMembers() === 0) return false;
  return (indexOf(node.getSourceFile()).names.get("Promise") ?? []).some(({ parent }) => {
    const resolver = resolverOf(parent);
    return !!resolver && valuesResolvedBy(context, resolver).includes(node);
  });
}

const MOST_STEPS = 150;
const MOST_CALLEES = 4;

class TrustSearch implements Trusts {
  readonly unchecked: Trust[] = [];
  readonly undecided: Trust[] = [];
  readonly visited = new Set<ts.Node>();
  private readonly pending: Step[] = [];
  /** Each claim, and whether the code has been seen to check the value afterwards. */
  private readonly claims = new Map<Trust, boolean>();

  constructor(
    private readonly context: Context,
    private readonly start: ts.Expression | ts.ParameterDeclaration,
    type: ts.Type | undefined,
  ) {
    const node = (ts.isParameter(start) ? start.name : start) as ts.Expression;
    const claim = type && { value: node, target: type };
    if (claim) this.claims.set(claim, false);
    if (ts.isParameter(start)) this.followName({ node, isPart: false, claim }, start.name);
    else this.pending.push({ node, isPart: false, claim });
    for (const step of this.pending) {
      if (this.visited.size >= MOST_STEPS) break;
      if (this.visited.has(step.node)) continue;
      this.visited.add(step.node);
      this.follow(step);
    }
    for (const [claim, isChecked] of this.claims)
      if (!isChecked && !this.unchecked.includes(claim)) this.unchecked.unshift(claim);
  }

  private typeOf(node: ts.Node): ts.Type {
    return this.context.checker.getTypeAtLocation(node);
  }

  private markChecked({ claim }: Step): void {
    if (claim) this.claims.set(claim, true);
  }

  private isChecked({ node, claim }: Step, target: ts.Type | undefined): boolean {
    if (!claim && target && isKindTested(this.context, node, target)) return true;
    const checks = new Checks(this.context, node);
    // A value that has a type is checked once it is found to have that, wherever it then goes.
    if (claim && checks.cover(this.typeOf(node))) return true;
    return (!claim || !!target) && checks.cover(target);
  }

  private rely(step: Step, trust: Trust = { value: step.node }): void {
    if (this.isChecked(step, trust.target)) return this.markChecked(step);
    const first = step.claim ?? { ...trust, isPart: step.isPart };
    if (!this.unchecked.includes(first)) this.unchecked.push(first);
  }

  /** The step with the type that it is given. None if the code has already checked for that type. */
  private claimed(step: Step, trust: Trust): Step | undefined {
    if (step.claim) return step;
    const claim = { ...trust, isPart: step.isPart };
    if (this.isChecked(step, claim.target)) return undefined;
    this.claims.set(claim, false);
    return { ...step, claim };
  }

  private drop({ node }: Step, type = this.typeOf(node)): void {
    if (type.flags & ts.TypeFlags.Any) this.undecided.push({ value: node });
  }

  /** The value goes where the search cannot follow. As `any` it is trusted there; `unknown` still needs a cast. */
  private escape(step: Step, expected?: ts.Type): void {
    const isAny = (type: ts.Type | undefined): boolean => !!type && (type.flags & ts.TypeFlags.Any) !== 0;
    if (expected && expected.flags & ts.TypeFlags.Unknown && !step.claim) return;
    // More than a discriminant is tested.
    if (!step.claim && new Checks(this.context, step.node).testedMembers() > 1) return;
    const type = this.typeOf(step.node);
    if (step.claim || isAny(expected) || isAny(type) || isAny(type.getNumberIndexType())) this.rely(step);
  }

  private follow(step: Step): void {
    const { context } = this;
    const { node } = step;
    const { parent } = node;
    if (ts.isAssertionExpression(parent)) return this.followCast(step, parent);
    if (node === this.start && ts.isExpressionStatement(parent)) return this.drop(step);
    if (isTestOf(node) || ts.isExpressionStatement(parent) || ts.isVoidExpression(parent)) return;
    const isPassedThrough =
      (isWrapper(ts, parent) && !ts.isSatisfiesExpression(parent)) ||
      ts.isAwaitExpression(parent) ||
      (ts.isExpression(parent) && branchesOf(ts, parent)?.includes(node) && !variableGiven(context, node));
    if (isPassedThrough) return void this.pending.push({ ...step, node: parent });
    if (isAccess(parent) && parent.expression === node) return this.followMember(step, parent);
    if (isCall(parent) && parent.expression !== node) return this.followArgument(step, parent);
    const variable = variableGiven(context, node);
    if (variable) return this.followVariable(step, variable);
    const expected = this.expectedTypeOf(node);
    if (expected && !isVague(context, expected))
      return this.rely(step, { value: node, target: expected, written: annotationFor(node) });
    if (ts.isForOfStatement(parent) && ts.isVariableDeclarationList(parent.initializer))
      return this.followName({ ...step, isPart: true }, parent.initializer.declarations[0]!.name);
    if (ts.isReturnStatement(parent) || ts.isArrowFunction(parent)) this.followResult(step, expected);
    else this.escape(step, expected);
  }

  private followResult(step: Step, expected: ts.Type | undefined): void {
    const { context } = this;
    const isAnyPart = step.isPart && this.typeOf(step.node).flags & ts.TypeFlags.Any;
    if (step.claim || isAnyPart || this.isChecked(step, undefined)) return this.escape(step, expected);
    const owner = ts.findAncestor(step.node.parent, ts.isFunctionLike)!;
    // `lines.map((line) => JSON.parse(line))` gives the values in its own result.
    const calls = ts.isCallExpression(owner.parent) ? [owner.parent] : callsOf(context, owner);
    if (calls.length > 0) return void this.pending.push(...calls.map((node) => ({ ...step, node })));
    // An option such as `deserializer` only hands the message to the code that calls it.
    if (ts.isPropertyAssignment(owner.parent) && expected) this.drop(step);
    else this.escape(step, expected);
  }

  private expectedTypeOf(node: ts.Expression): ts.Type | undefined {
    const { checker } = this.context;
    const expected = checker.getContextualType(node);
    return expected && (checker.getAwaitedType(expected) ?? expected);
  }

  private followCast(step: Step, cast: ts.AssertionExpression): void {
    const { context } = this;
    const target = this.typeOf(cast);
    // `as any` on the decoder's own result gives up checking all of it.
    const isGivenUp =
      step.node === this.start && !claimsNothing(context, target) && !ts.isAssertionExpression(cast.parent);
    if (isVague(context, target) && !isGivenUp) return void this.pending.push({ ...step, node: cast });
    if (isProbe(cast) && step.node !== this.start) return;
    const next = this.claimed(step, { value: step.node, target, written: cast.type, cast });
    if (next) this.pending.push({ ...next, node: cast });
  }

  private followMember(step: Step, member: ts.AccessExpression): void {
    const { parent: call } = member;
    if (getAccessKind(member) === AccessKind.Write) return;
    if (!ts.isCallExpression(call) || call.expression !== member)
      return void (
        memberNameOf(member) === "length" || this.pending.push({ ...step, node: member, isPart: true })
      );
    const method = memberNameOf(member) ?? "";
    const [callback] = call.arguments;
    if (/^(every|hasOwnProperty)$/.test(method)) return;
    if (containersOf(call).includes(step.node) && !isUntyped(this.typeOf(step.node)))
      return void this.pending.push({ ...step, node: call, isPart: true });
    const element =
      /^(then|forEach|map)$/.test(method) && callback && hasBody(callback) && callback.parameters[0];
    if (element && (method === "then" || !isUntyped(this.typeOf(step.node))))
      return this.followVariable(step, element);
    this.escape(step);
  }

  private followArgument(step: Step, call: Call): void {
    const { context } = this;
    const { node } = step;
    if (ts.isCallExpression(call) && (isSchemaCheck(context, call) || isGuard(context, call)))
      return this.markChecked(step);
    const origin = originOf(context, call.expression);
    if (isPlatform(origin) && /^(String|Number|Boolean|stringify|keys|includes|has(Own)?)$/.test(origin.name))
      return;
    // To log a member is to expect that the message has it.
    if (/^(log|debug|trace|info|warn|error)$/.test(origin.name) && !step.isPart) return;
    const expected = context.checker.getContextualType(node);
    // A generic function takes its type from the value, and so claims nothing.
    const isInferred = expected === this.typeOf(node);
    if (expected && !isInferred && !isVague(context, expected))
      return this.rely(step, { value: node, target: expected });
    if (isReplyOfCheckedEnvelope(context, node)) return;
    const position = call.arguments!.indexOf(node);
    const parameters = bodiesOf(context, call.expression).map((body) => parametersOf(body)[position]);
    const isFollowed = parameters.length > 0 && parameters.length <= MOST_CALLEES && !step.claim;
    if (!isFollowed || this.isChecked(step, undefined)) return this.escape(step, expected);
    for (const parameter of parameters) {
      if (
        !parameter ||
        parameter.dotDotDotToken ||
        ts.isParameterPropertyDeclaration(parameter, parameter.parent)
      )
        this.escape(step, expected);
      else this.followVariable(step, parameter);
    }
  }

  private followVariable(step: Step, variable: ts.Declaration): void {
    const { context } = this;
    const { name, type } = variable as ts.VariableDeclaration;
    const declared = type && context.checker.getTypeFromTypeNode(type);
    if (declared && ts.isIdentifier(name) && isTestedAtOnce(context, name, declared))
      return this.markChecked(step);
    const next =
      declared && !isVague(context, declared)
        ? this.claimed(step, { value: step.node, target: declared, written: annotationFor(step.node) })
        : step;
    if (!next) return;
    if (this.isChecked(step, undefined)) return this.markChecked(step);
    const isLocal =
      ts.isVariableDeclaration(variable) || ts.isParameter(variable) || ts.isBindingElement(variable);
    if (isLocal) return this.followName(next, name);
    const reads =
      next.claim || !ts.isPropertyDeclaration(variable)
        ? []
        : referencesTo(context, variable)
            .filter(isAccess)
            .filter((use) => getAccessKind(use) & AccessKind.Read);
    if (reads.length === 0) return this.escape(next, declared);
    this.pending.push(...reads.map((node) => ({ ...next, node })));
  }

  private followName(step: Step, name: ts.BindingName): void {
    const { context } = this;
    if (!ts.isIdentifier(name)) {
      const checks = new Checks(context, step.node);
      for (const [index, element] of name.elements.entries()) {
        if (!ts.isBindingElement(element)) continue;
        const key = ts.isArrayBindingPattern(name)
          ? String(index)
          : textOfKey(element.propertyName ?? element.name);
        if (key !== undefined && checks.coverMember(key)) this.markChecked(step);
        else this.followName({ ...step, isPart: true }, element.name);
      }
      return;
    }
    const uses = localUsesOf(context, name).filter((use) => {
      if (!(getAccessKind(use) & AccessKind.Read) || ts.isTypeQueryNode(use.parent)) return false;
      const { assigned, keepsInitial } = definitionsAt(context, name.parent as ts.Declaration, use);
      const isAssigned = ts.isBinaryExpression(step.node.parent) && !ts.isBindingElement(name.parent);
      return isAssigned ? assigned.some((value) => contains(value, step.node)) : keepsInitial;
    });
    const isExported = ts.getCombinedModifierFlags(name.parent as ts.Declaration) & ts.ModifierFlags.Export;
    const isTakenOut = uses.length === 0 && ts.isBindingElement(name.parent) && !name.text.startsWith("_");
    if (isExported || isTakenOut) this.escape(step, this.typeOf(name));
    else if (uses.length === 0 && !step.isPart) this.drop(step, this.typeOf(name));
    for (const use of uses) {
      // The checker has narrowed it, so a test or a guard has found its type.
      if (!step.claim && !isVague(context, this.typeOf(use))) this.visited.add(use);
      else this.pending.push({ ...step, node: use });
      // A schema throws, or the code tests its answer, before it goes on.
      if (
        ts.isCallExpression(use.parent) &&
        use.parent.expression !== use &&
        isSchemaCheck(context, use.parent)
      ) {
        uses.slice(uses.indexOf(use) + 1).forEach((later) => this.visited.add(later));
        break;
      }
    }
  }
}

/** For a decoder's result or a listener's parameter. `type` is one that it has from the start, with no check. */
export function trustsOf(
  context: Context,
  value: ts.Expression | ts.ParameterDeclaration,
  type?: ts.Type,
): Trusts {
  return new TrustSearch(context, value, type);
}
