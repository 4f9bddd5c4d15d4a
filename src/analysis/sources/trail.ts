import type TS from "typescript";
import type { Context } from "../context.js";
import { symbolAt, throughImports } from "../symbols.js";
import { branchesOf, isWrapper } from "../syntax.js";
import { isMapped, restoredField } from "../types/mapped-fields.js";
import { intersectionMembers, unionMembers } from "../types/markers.js";
import { declarationSources } from "./declarations.js";
import { narrowedAt } from "./fit.js";
import { arraySources, joinedParts, keyOfName, objectSources, spreadsTypeParameter } from "./literals.js";
import { isDeclaredPrimitive, memberIn } from "./members.js";
import { withOverrides } from "./overrides.js";
import { callSources, returnedSources } from "./results.js";
import { awaitedOf, declaredAs, type Source, type Sources, type Trail } from "./source.js";
import { unforeseenAt, withoutUnforeseenAbsence } from "./unforeseen.js";

/** Far beyond code that people write, and well within the stack. */
const LONGEST_TRAIL = 300;

/** Follows an expression back to the declarations that its value comes from. An annotation or a cast ends the trail. */
export class ExpressionTrail implements Trail {
  private readonly known = new Map<TS.Node, Sources | undefined>();
  private readonly declared = new Map<TS.Node, Sources | undefined>();
  private length = 0;

  constructor(
    readonly context: Context,
    readonly isForMessagePack = false,
  ) {}

  behind(expression: TS.Expression): Sources | undefined {
    return this.once(this.known, expression, () => this.follow(expression));
  }

  of(expression: TS.Expression): Sources {
    const { context } = this;
    return (
      this.behind(expression) ??
      declaredAs(context, context.checker.getTypeAtLocation(expression), expression)
    );
  }

  /** For a function, this is what it returns. */
  behindDeclaration(declaration: TS.Declaration): Sources | undefined {
    return this.once(
      this.declared,
      declaration,
      () => declarationSources(this, declaration) ?? returnedSources(this, declaration),
    );
  }

  /** A node that is met again on its own trail is taken at the checker's word. */
  private once(
    answers: Map<TS.Node, Sources | undefined>,
    node: TS.Node,
    follow: () => Sources | undefined,
  ): Sources | undefined {
    if (answers.has(node) || this.length > LONGEST_TRAIL) return answers.get(node);
    answers.set(node, undefined);
    this.length++;
    const sources = follow();
    this.length--;
    answers.set(node, sources);
    return sources;
  }

  private follow(node: TS.Expression): Sources | undefined {
    const { ts } = this.context;
    if (isWrapper(ts, node)) {
      const isCast = ts.isAssertionExpression(node) && !ts.isConstTypeReference(node.type);
      return isCast ? undefined : this.behind(node.expression);
    }
    if (ts.isArrayLiteralExpression(node)) return arraySources(this, node);
    if (ts.isObjectLiteralExpression(node))
      return spreadsTypeParameter(this, node) ? undefined : objectSources(this, node);
    const sources = this.beforeNarrowing(node)?.flatMap((source) => joinedParts(this, source));
    const unforeseen = this.isForMessagePack ? unforeseenAt(this.context, node) : [];
    if (unforeseen.length > 0) return narrowedAt(this, [...(sources ?? []), ...unforeseen], node);
    return sources && narrowedAt(this, sources, node);
  }

  private beforeNarrowing(node: TS.Expression): Sources | undefined {
    const { ts, checker } = this.context;
    if (ts.isIdentifier(node)) {
      const { parent } = node;
      return this.behindSymbol(
        ts.isShorthandPropertyAssignment(parent) && parent.name === node
          ? checker.getShorthandAssignmentValueSymbol(parent)
          : symbolAt(this.context, node),
      );
    }
    if (ts.isPropertyAccessExpression(node)) return this.member(node.expression, node.name);
    if (ts.isElementAccessExpression(node)) return this.member(node.expression, node.argumentExpression);
    if (ts.isCallExpression(node) || ts.isNewExpression(node)) return callSources(this, node);
    if (ts.isAwaitExpression(node)) {
      const sources = this.behind(node.expression);
      return sources && awaitedOf(this.context, sources);
    }
    const branches = branchesOf(ts, node) ?? this.operandsOf(node);
    const hasFallback = ts.isBinaryExpression(node) && branches?.length === 2;
    return branches?.flatMap((branch, index) =>
      hasFallback && index === 0 ? withoutUnforeseenAbsence(this.context, this.of(branch)) : this.of(branch),
    );
  }

  /** The operands that can become the result of `a, b`, `a = b` and `a ??= b`. */
  private operandsOf(node: TS.Expression): TS.Expression[] | undefined {
    const { ts } = this.context;
    if (!ts.isBinaryExpression(node)) return undefined;
    const operator = ts.tokenToString(node.operatorToken.kind);
    if (operator === "??=" || operator === "||=") return [node.left, node.right];
    return operator === "," || operator === "=" || operator === "&&=" ? [node.right] : undefined;
  }

  private behindSymbol(symbol: TS.Symbol | undefined): Sources | undefined {
    const { ts } = this.context;
    const declaration = throughImports(this.context, symbol)?.valueDeclaration;
    if (!declaration || declaration.getSourceFile().isDeclarationFile) return undefined;
    const isFunction = ts.isFunctionLike(declaration) && !ts.isGetAccessor(declaration);
    return isFunction ? undefined : this.behindDeclaration(declaration);
  }

  private member(object: TS.Expression, name: TS.Node): Sources | undefined {
    const { ts } = this.context;
    const symbol = ts.isElementAccessExpression(name.parent) ? undefined : symbolAt(this.context, name);
    if (this.isForMessagePack && symbol && isDeclaredPrimitive(this.context, symbol)) return undefined;
    const sources = this.behind(object) ?? this.mappedOwners(object, symbol);
    const getter = symbol?.declarations?.find(ts.isGetAccessor);
    const got = getter && withOverrides(this, getter, object);
    // A private name is no key, and a namespace's members are variables.
    if (!sources || ts.isPrivateIdentifier(name)) return getter ? got : this.behindSymbol(symbol);
    const members = [...this.membersIn(sources, name), ...(got ?? [])];
    // Messages then name `row.id`, not the `rows` that declare it.
    const isOneOwner = new Set(sources.map((source) => source.kind === "declared" && source.type)).size === 1;
    const isOwners = ({ node }: Source): boolean =>
      sources.some((owner) => owner.kind === "declared" && owner.node === node);
    return isOneOwner
      ? members.map((each) => (isOwners(each) ? { ...each, node: name.parent } : each))
      : members;
  }

  /** The type of a mapped type's field does not say it all, since the mapping may have lost a wrapper. */
  private mappedOwners(object: TS.Expression, field: TS.Symbol | undefined): Sources | undefined {
    if (field?.valueDeclaration) return undefined;
    const { context } = this;
    const owner = context.checker.getTypeAtLocation(object);
    const isLossy = (type: TS.Type): boolean =>
      isMapped(context, type) && type.getProperties().some((each) => restoredField(context, type, each));
    return unionMembers(owner).flatMap(intersectionMembers).some(isLossy)
      ? declaredAs(context, owner, object)
      : undefined;
  }

  private membersIn(sources: Sources, name: TS.Node): Sources {
    const { checker } = this.context;
    const key = keyOfName(this, name);
    const keys = key === undefined ? checker.getTypeAtLocation(name) : undefined;
    if (!keys?.isUnion() || !keys.types.every((each) => each.isLiteral()))
      return memberIn(this, sources, key);
    return keys.types.flatMap((each) =>
      memberIn(this, sources, String((each as TS.StringLiteralType).value)),
    );
  }
}
