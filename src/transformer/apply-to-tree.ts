import type TS from "typescript";
import type { Compiler } from "../analysis/context.js";
import type { CallLike } from "../analysis/site.js";
import {
  RUNTIME_MODULE,
  type BindCallee,
  type CallThrough,
  type Edit,
  type EnterFunction,
  type FileRewrite,
  type MakeOptional,
} from "./edits.js";
import { emitsRequire } from "./module-format.js";
import { receiverOf } from "./receiver.js";

class TreeEditor {
  private readonly factory: TS.NodeFactory;
  private readonly editsAt = new Map<TS.Node, Edit[]>();
  /** The edited nodes and their ancestors. Everything else is returned as it is, unvisited. */
  private readonly touched = new Set<TS.Node>();

  constructor(
    private readonly ts: Compiler,
    private readonly transformation: TS.TransformationContext,
    edits: readonly Edit[],
  ) {
    this.factory = transformation.factory;
    // A node is wrapped only after its own edits.
    const rank = ({ kind }: Edit): number => Number(kind === "wrap" || kind === "bind-callee");
    for (const edit of edits.toSorted((a, b) => rank(a) - rank(b))) {
      this.editsAt.set(edit.node, [...(this.editsAt.get(edit.node) ?? []), edit]);
      for (let node = edit.node; node && !this.touched.has(node); node = node.parent) this.touched.add(node);
    }
  }

  /** The printer writes an identifier's text as it stands. That spares parsing and transforming generated code. */
  verbatim(code: string): TS.Identifier {
    return this.factory.createIdentifier(code);
  }

  /** The compiler may have to rewrite `this` and a private name, so those must be real nodes. */
  private readonly expression = (code: string): TS.Expression => {
    const { factory } = this;
    const name = /^this\.(#?[\w$]+)$/.exec(code)?.[1];
    if (!name) return this.verbatim(code);
    return factory.createPropertyAccessExpression(
      factory.createThis(),
      name.startsWith("#") ? factory.createPrivateIdentifier(name) : name,
    );
  };

  readonly visit = (node: TS.Node): TS.Node => {
    const { ts } = this;
    // An earlier transformer may have rebuilt the nodes that were analysed.
    const original = ts.getOriginalNode(node);
    if (!this.touched.has(original) && ts.isParseTreeNode(node)) return node;
    const edits = original.kind === node.kind ? (this.editsAt.get(original) ?? []) : [];
    const replacement = edits.find((edit) => edit.kind === "replace");
    if (replacement) return ts.setSourceMapRange(this.expression(replacement.code), original);
    return edits.reduce(
      (edited, edit) => this.apply(edit, edited),
      ts.visitEachChild(node, this.visit, this.transformation),
    );
  };

  private apply(edit: Edit, node: TS.Node): TS.Node {
    const { factory } = this;
    const args: readonly TS.Expression[] = (node as CallLike).arguments ?? [];
    switch (edit.kind) {
      case "insert-argument":
        return this.withArguments(
          node as CallLike,
          args.toSpliced(edit.index, 0, ...edit.inserted.map(this.expression)),
        );
      case "gather-arguments": {
        const gathered = [...edit.leading.map(this.expression), factory.createArrayLiteralExpression(args)];
        const call = factory.createCallExpression(this.verbatim(edit.callee), undefined, gathered);
        return this.withArguments(node as CallLike, [factory.createSpreadElement(call)]);
      }
      case "call-member":
        return this.callMember(node as TS.CallExpression, edit.name);
      case "enter-function":
        return this.enter(node as TS.FunctionLikeDeclaration, edit);
      case "wrap":
        return factory.createCallExpression(this.verbatim(edit.callee), undefined, [
          node as TS.Expression,
          this.verbatim(edit.trailing),
        ]);
      case "call-through": {
        const call = this.passCallee((node as TS.CallExpression).expression, edit, args);
        return this.ts.setTextRange(call, node);
      }
      case "bind-callee":
        return this.passCallee(node as TS.Expression, edit, [this.verbatim(edit.trailing)]);
      case "make-optional":
        return this.makeOptional(node as MakeOptional["node"]);
      case "replace":
        return node;
    }
  }

  private passCallee(
    callee: TS.Expression,
    { helper, temporary }: CallThrough | BindCallee,
    trailing: readonly TS.Expression[],
  ): TS.CallExpression {
    const { ts, factory } = this;
    const receiver = receiverOf(ts, callee);
    const pair = (): TS.Expression[] => {
      if (receiver.kind === "none") return [factory.createVoidZero(), callee];
      if (receiver.kind === "this") return [factory.createThis(), callee];
      if (receiver.kind === "name") return [receiver.node, callee];
      const useTemporary = (child: TS.Node): TS.Node =>
        child === receiver.node ? this.verbatim(temporary) : child;
      return [
        factory.createAssignment(this.verbatim(temporary), receiver.node),
        ts.visitEachChild(callee, useTemporary, this.transformation),
      ];
    };
    return factory.createCallExpression(this.verbatim(helper), undefined, [...pair(), ...trailing]);
  }

  private withArguments(call: CallLike, args: TS.Expression[]): CallLike {
    return this.ts.isNewExpression(call)
      ? this.factory.updateNewExpression(call, call.expression, call.typeArguments, args)
      : this.factory.updateCallExpression(call, call.expression, call.typeArguments, args);
  }

  private callMember(call: TS.CallExpression, name: string): TS.CallExpression {
    const { factory } = this;
    if (!this.ts.isCallChain(call)) {
      return factory.updateCallExpression(
        call,
        factory.createPropertyAccessExpression(call.expression, name),
        undefined,
        call.arguments,
      );
    }
    const member = factory.createPropertyAccessChain(call.expression, call.questionDotToken, name);
    return factory.updateCallChain(call, member, undefined, undefined, call.arguments);
  }

  private makeOptional(node: MakeOptional["node"]): TS.Expression {
    const { ts, factory } = this;
    const mark = factory.createToken(ts.SyntaxKind.QuestionDotToken);
    if (ts.isCallExpression(node))
      return factory.createCallChain(node.expression, mark, undefined, node.arguments);
    return ts.isPropertyAccessExpression(node)
      ? factory.createPropertyAccessChain(node.expression, mark, node.name)
      : factory.createElementAccessChain(node.expression, mark, node.argumentExpression);
  }

  private enter(
    node: TS.FunctionLikeDeclaration,
    { parameter, guard, constant, restName, eager }: EnterFunction,
  ): TS.Node {
    const { ts, factory } = this;
    const rest = node.parameters.at(-1)!;
    const check = ts.setSourceMapRange(this.verbatim(guard), node.name ?? node);
    const declare = (
      name: string | TS.BindingName,
      value: TS.Expression,
      flags: TS.NodeFlags,
    ): TS.Statement =>
      factory.createVariableStatement(
        undefined,
        factory.createVariableDeclarationList(
          [factory.createVariableDeclaration(name, undefined, undefined, value)],
          flags,
        ),
      );
    const guardStatement = constant
      ? declare(constant, check, ts.NodeFlags.Const)
      : factory.createExpressionStatement(check);
    const first = [
      ...(eager ? [] : [guardStatement]),
      ...(restName ? [declare(rest.name, this.verbatim(restName), ts.NodeFlags.None)] : []),
    ];
    const withDefault = (name: string | TS.BindingName, value: TS.Expression): TS.BindingElement =>
      factory.createBindingElement(undefined, factory.createStringLiteral(""), name, value);
    const restBinding = eager
      ? factory.createObjectBindingPattern([
          withDefault(restName ?? rest.name, this.verbatim(eager.rest)),
          withDefault(eager.unused, factory.createParenthesizedExpression(check)),
        ])
      : restName;
    const edit = (child: TS.Node): TS.Node | TS.Node[] => {
      if (child === rest) {
        return [
          ...(parameter ? [factory.createParameterDeclaration(undefined, undefined, parameter)] : []),
          restBinding
            ? factory.createParameterDeclaration(undefined, rest.dotDotDotToken, restBinding)
            : rest,
        ];
      }
      if (child !== node.body) return child;
      if (ts.isBlock(child)) return factory.updateBlock(child, this.afterDirectives(child.statements, first));
      if (constant ?? restName)
        return factory.createBlock([...first, factory.createReturnStatement(child as TS.Expression)], true);
      return factory.createParenthesizedExpression(factory.createComma(check, child as TS.Expression));
    };
    return ts.visitEachChild(node, edit, this.transformation);
  }

  afterDirectives(
    statements: TS.NodeArray<TS.Statement>,
    first: TS.Statement[],
    last: TS.Statement[] = [],
  ): TS.NodeArray<TS.Statement> {
    const { ts } = this;
    const isDirective = (statement: TS.Statement): boolean =>
      ts.isExpressionStatement(statement) && ts.isStringLiteral(statement.expression);
    const index = statements.findIndex((statement) => !isDirective(statement));
    const edited = [...statements.toSpliced(index < 0 ? statements.length : index, 0, ...first), ...last];
    return ts.setTextRange(this.factory.createNodeArray(edited), statements);
  }
}

export function applyToTree(
  ts: Compiler,
  transformation: TS.TransformationContext,
  file: TS.SourceFile,
  rewrite: FileRewrite,
): TS.SourceFile {
  const { factory } = transformation;
  const { edits, runtimeName, hoisted } = rewrite;
  const editor = new TreeEditor(ts, transformation, edits);
  const edited = editor.visit(file) as TS.SourceFile;

  // The user's own imports stay untouched: editing one would break its elision and its CommonJS form.
  const runtimeImport = emitsRequire(ts, file, transformation.getCompilerOptions())
    ? factory.createExpressionStatement(
        editor.verbatim(`const ${runtimeName} = require("${RUNTIME_MODULE}")`),
      )
    : factory.createImportDeclaration(
        undefined,
        factory.createImportClause(
          undefined,
          undefined,
          factory.createNamespaceImport(factory.createIdentifier(runtimeName)),
        ),
        factory.createStringLiteral(RUNTIME_MODULE),
      );
  const usesCrLf = transformation.getCompilerOptions().newLine === ts.NewLineKind.CarriageReturnLineFeed;
  const generated = hoisted
    ? [
        factory.createExpressionStatement(
          editor.verbatim(usesCrLf ? hoisted.replaceAll("\n", "\r\n") : hoisted),
        ),
      ]
    : [];
  // What follows a top-level `using` is moved into a `try` block, out of reach of the file's functions.
  const isUsing = (statement: TS.Statement): boolean =>
    ts.isVariableStatement(statement) && (statement.declarationList.flags & ts.NodeFlags.Using) !== 0;
  const [first, last] = file.statements.some(isUsing)
    ? [[runtimeImport, ...generated], []]
    : [[runtimeImport], generated];
  return factory.updateSourceFile(edited, editor.afterDirectives(edited.statements, first, last));
}
