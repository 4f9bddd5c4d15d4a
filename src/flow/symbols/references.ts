import ts from "typescript";
import { perProgram, type Context } from "../../analysis/context.js";
import { symbolAt, throughImports } from "../../analysis/symbols.js";
import { outermostWrapper } from "../../analysis/syntax.js";
import { indexOf, type Name } from "./file-index.js";
import { addTo, isOwnSource, oncePerProgram, ownSourcesOf } from "./program.js";

/** The symbol that a name or an access reads. An import is left as it is. */
export function localSymbolOf(context: Context, node: ts.Node): ts.Symbol | undefined {
  const { checker } = context;
  if (ts.isShorthandPropertyAssignment(node.parent) && node.parent.name === node)
    return checker.getShorthandAssignmentValueSymbol(node.parent);
  if (!ts.isElementAccessExpression(node)) return symbolAt(context, node);
  const key = node.argumentExpression;
  return ts.isStringLiteralLike(key) ? checker.getSymbolAtLocation(key) : undefined;
}

/** Where a name or an access is declared, through any imports. */
export const declarationsOf = perProgram((context, node: ts.Node): readonly ts.Declaration[] => {
  return throughImports(context, localSymbolOf(context, node))?.declarations ?? [];
});

export function ownDeclarationsOf(context: Context, node: ts.Node): ts.Declaration[] {
  return declarationsOf(context, node).filter((each) => isOwnSource(context, each.getSourceFile()));
}

/** The name in `object.name` and `object["name"]`. */
export function memberNameOf(node: ts.Node): string | undefined {
  if (ts.isPropertyAccessExpression(node)) return node.name.text;
  if (!ts.isElementAccessExpression(node)) return undefined;
  return ts.isStringLiteralLike(node.argumentExpression) ? node.argumentExpression.text : undefined;
}

/** The `name` of `name(...)` and `object.name(...)`, as it is written. Empty for any other callee. */
export function calleeNameOf(callee: ts.Node): string {
  return memberNameOf(callee) ?? (ts.isIdentifier(callee) ? callee.text : "");
}

export function isAccess(node: ts.Node): node is ts.AccessExpression {
  return ts.isPropertyAccessExpression(node) || ts.isElementAccessExpression(node);
}

export function declaredNameOf(declaration: ts.Node): string | undefined {
  const name = ts.getNameOfDeclaration(declaration as ts.Declaration);
  return name && textOfKey(name);
}

/** The text of a property's name, unless it is computed. */
export function textOfKey(key: ts.Node): string | undefined {
  return ts.isMemberName(key) || ts.isStringLiteralLike(key) || ts.isNumericLiteral(key)
    ? key.text
    : undefined;
}

const namesOfProgram = oncePerProgram((context) => {
  const all = new Map<string, (readonly Name[])[]>();
  for (const file of ownSourcesOf(context))
    for (const [text, names] of indexOf(file).names) addTo(all, text, names);
  return all;
});

/** Every occurrence of a name in the program's own files. */
export function occurrencesOf(context: Context, text: string): Name[] {
  // `flat` is many times slower.
  return ([] as Name[]).concat(...(namesOfProgram(context).get(text) ?? []));
}

/** The uses of a variable, parameter or import in its own scope. */
export const localUsesOf = perProgram((context, name: ts.Identifier): ts.Identifier[] => {
  const scope = ts.findAncestor(name.parent.parent, ts.isFunctionLike) ?? name.getSourceFile();
  return (indexOf(name.getSourceFile()).names.get(name.text) ?? []).filter(
    (use): use is ts.Identifier =>
      use !== name &&
      use.pos >= scope.pos &&
      use.end <= scope.end &&
      !(ts.isPropertyAccessExpression(use.parent) && use.parent.name === use) &&
      (localSymbolOf(context, use)?.declarations?.includes(name.parent as ts.Declaration) ?? false),
  );
});

function declarationsRead(context: Context, name: Name): readonly ts.Declaration[] {
  const { parent } = name;
  const isKey = ts.isBindingElement(parent) && (parent.propertyName ?? parent.name) === name;
  if (isKey && ts.isObjectBindingPattern(parent.parent))
    return context.checker.getTypeAtLocation(parent.parent).getProperty(name.text)?.declarations ?? [];
  const isDeclared = (parent as ts.NamedDeclaration).name === name && !ts.isExpression(parent);
  return isDeclared && !ts.isShorthandPropertyAssignment(parent) ? [] : declarationsOf(context, name);
}

// Each name is resolved once for all its declarations, or a name that every file uses would cost files squared.
const groupsByName = oncePerProgram(() => new Map<string, Map<ts.Node, Name[]>>());

const renamedImportsOf = oncePerProgram((context) => {
  const imports = new Map<ts.Node, ts.Identifier[]>();
  for (const name of ownSourcesOf(context).flatMap((file) => indexOf(file).renamedImports))
    for (const declaration of declarationsOf(context, name)) addTo(imports, declaration, name);
  return imports;
});

function usesInProgram(context: Context, declaration: ts.Node, text: string): Name[] {
  let groups = groupsByName(context).get(text);
  if (!groups) {
    groupsByName(context).set(text, (groups = new Map<ts.Node, Name[]>()));
    for (const name of occurrencesOf(context, text))
      for (const each of declarationsRead(context, name)) addTo(groups, each, name);
  }
  const renamed = renamedImportsOf(context).get(declaration) ?? [];
  return [
    ...new Set([
      ...(groups.get(declaration) ?? []),
      ...renamed.flatMap((name) => localUsesOf(context, name)),
    ]),
  ];
}

function isPrivate(declaration: ts.Node): boolean {
  const isMember = ts.isClassElement(declaration) || ts.isParameter(declaration);
  return isMember && (ts.getCombinedModifierFlags(declaration) & ts.ModifierFlags.Private) !== 0;
}

/** Any file can read a private member as `object["name"]`. */
const quotedNamesOf = oncePerProgram(
  (context) => new Set(ownSourcesOf(context).flatMap((file) => indexOf(file).quotedNames)),
);

/** What refers to a declaration anywhere: names, whole accesses, and the elements of object patterns. */
export const referencesTo = perProgram((context, declaration: ts.Node): ts.Node[] => {
  const text = declaredNameOf(declaration) ?? "";
  // To resolve a name in other files is to check them ahead of their turn, and then again.
  const isLocal = text.startsWith("#") || (isPrivate(declaration) && !quotedNamesOf(context).has(text));
  const names = isLocal
    ? (indexOf(declaration.getSourceFile()).names.get(text) ?? []).filter((name) =>
        declarationsRead(context, name).includes(declaration as ts.Declaration),
      )
    : usesInProgram(context, declaration, text);
  return names.map((name) => {
    const { parent } = name;
    if (isAccess(parent) && parent.expression !== name && memberNameOf(parent) !== undefined) return parent;
    return ts.isBindingElement(parent) && parent.initializer !== name ? parent : name;
  });
});

/** The right side of `use = value`. */
export function valueSetTo(use: ts.Node): ts.Expression | undefined {
  const target = outermostWrapper(ts, use);
  const { parent } = target;
  const isSet =
    ts.isBinaryExpression(parent) &&
    parent.left === target &&
    parent.operatorToken.kind === ts.SyntaxKind.EqualsToken;
  return isSet ? parent.right : undefined;
}

/** The expressions that a variable or a field is set to. */
export const valuesAssignedTo = perProgram((context, declaration: ts.Node): ts.Expression[] => {
  if (ts.isShorthandPropertyAssignment(declaration)) return [declaration.name];
  if (ts.isExportAssignment(declaration)) return [declaration.expression];
  if (!ts.hasOnlyExpressionInitializer(declaration) && !ts.isTypeElement(declaration)) return [];
  const initial =
    ts.hasOnlyExpressionInitializer(declaration) && declaration.initializer ? [declaration.initializer] : [];
  if (declaration.parent.flags & ts.NodeFlags.Const) return initial;
  const isField = ts.isPropertyDeclaration(declaration) || ts.isTypeElement(declaration);
  const uses = isField
    ? referencesTo(context, declaration)
    : ts.isVariableDeclaration(declaration) && ts.isIdentifier(declaration.name)
      ? localUsesOf(context, declaration.name)
      : [];
  return [...initial, ...uses.flatMap((use) => valueSetTo(use) ?? [])];
});

/** The initializer of the `const` that an expression names. */
export function constantValueOf(context: Context, node: ts.Node): ts.Expression | undefined {
  const [declaration] = ts.isIdentifier(node) ? declarationsOf(context, node) : [];
  const isConstant =
    declaration && ts.isVariableDeclaration(declaration) && declaration.parent.flags & ts.NodeFlags.Const;
  return isConstant ? declaration.initializer : undefined;
}
