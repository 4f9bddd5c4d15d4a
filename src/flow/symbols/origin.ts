import { isBuiltin } from "node:module";
import ts from "typescript";
import { perProgram, type Context } from "../../analysis/context.js";
import { skipWrappers } from "../../analysis/syntax.js";
import { overridesOf } from "./members.js";
import { isOwnSource, oncePerProgram } from "./program.js";
import {
  declarationsOf,
  declaredNameOf,
  isAccess,
  localSymbolOf,
  memberNameOf,
  valuesAssignedTo,
} from "./references.js";
import { lineageOf } from "./types.js";
import { boundFunctionOf } from "./indirect-calls.js";
import { lateValuesOf } from "./late-members.js";

// Tells whose function a call reaches: by its declaration, or by its import where a package has no types.

/** The module of the compiler's own libraries: ECMAScript and the DOM. */
export const BUILTIN = "(builtin)";

export interface Owner {
  /** A package, a module of Node without `node:`, or `BUILTIN`. */
  readonly module: string;
  /** The class, interface or export. Empty for the module itself. */
  readonly name: string;
}

export interface Origin {
  /** Empty for a computed member. */
  readonly name: string;
  readonly owners: readonly Owner[];
}

const LONGEST_TRACE = 6;

/** The hosts' globals, for a project that lacks the types of Node or of the DOM. */
const UNDECLARED_GLOBALS = new Map([
  ["Buffer", "buffer"],
  ["TextEncoder", BUILTIN],
  ["WebSocket", BUILTIN],
]);

export function packageOf(specifier: string): string | undefined {
  const bare = specifier.replace(/^(node:|npm:|jsr:|https:\/\/[^/]+\/(x\/|npm\/)?)/, "");
  return /^(@[^/]+\/[^/@]+|[^./@][^/@]*)/.exec(bare)?.[0];
}

/** The module that declares a node, unless it is the program's own code. */
export function moduleOf({ program }: Context, node: ts.Node): string | undefined {
  const file = node.getSourceFile();
  if (program.isSourceFileDefaultLibrary(file)) return BUILTIN;
  const ambient = ts.findAncestor(
    node,
    (each): each is ts.ModuleDeclaration => ts.isModuleDeclaration(each) && ts.isStringLiteral(each.name),
  );
  if (ambient) return packageOf(ambient.name.text);
  const [, ...installed] = file.fileName.split("/node_modules/");
  const name = installed.length > 0 ? packageOf(installed.at(-1)!) : undefined;
  return name?.replace(/^@types\/(.+)__/, "@$1/").replace(/^@types\//, "");
}

function importedBy(declaration: ts.Declaration): Owner[] {
  const statement = ts.findAncestor(
    declaration,
    (node) =>
      ts.isImportDeclaration(node) || ts.isExportDeclaration(node) || ts.isImportEqualsDeclaration(node),
  );
  const specifier =
    statement &&
    (!ts.isImportEqualsDeclaration(statement)
      ? statement.moduleSpecifier
      : ts.isExternalModuleReference(statement.moduleReference) && statement.moduleReference.expression);
  const module = specifier && ts.isStringLiteral(specifier) && packageOf(specifier.text);
  const name = ts.isImportOrExportSpecifier(declaration)
    ? (declaration.propertyName ?? declaration.name).text
    : "";
  return module ? [{ module, name }] : [];
}

/** Follows an import through the program's own re-exports, to the package that it ends at. */
function packageBehind({ checker }: Context, imported: ts.Symbol | undefined): Owner[] {
  let symbol = imported;
  for (let step = 0; symbol && symbol.flags & ts.SymbolFlags.Alias && step < LONGEST_TRACE; step++) {
    const owners = symbol.declarations?.flatMap(importedBy) ?? [];
    if (owners.length > 0) return owners;
    symbol = checker.getImmediateAliasedSymbol(symbol);
  }
  return [];
}

const ownersOfSymbol = perProgram((context, { name, declarations }: ts.Symbol): Owner[] => {
  const modules = new Set(declarations?.flatMap((each) => moduleOf(context, each) ?? []));
  if (modules.size > 0) return [...modules].map((module) => ({ module, name }));
  // A type of the program's own may extend one of a package that has no types.
  return (declarations ?? [])
    .flatMap((each) =>
      ts.isClassLike(each) || ts.isInterfaceDeclaration(each) ? (each.heritageClauses ?? []) : [],
    )
    .flatMap(({ types }) => types.flatMap(({ expression }) => importedAs(context, expression)));
});

/** The package that a name, or the namespace in front of it, is imported from. */
function importedAs(context: Context, name: ts.Node): Owner[] {
  if (ts.isPropertyAccessExpression(name))
    return memberOf(importedAs(context, name.expression), name.name.text);
  return packageBehind(context, localSymbolOf(context, name));
}

/** An element of `Set<WebSocket>` is `any` if the package has no types, but still knows what it was called. */
function ownersOfUnresolved(context: Context, node: ts.Node): Owner[] {
  const { checker } = context;
  const name = checker.getTypeAtLocation(node).aliasSymbol?.name;
  const symbol = name ? checker.resolveName(name, node, ts.SymbolFlags.All, true) : undefined;
  return packageBehind(context, symbol);
}

function ownersOfTypeNode(context: Context, node: ts.TypeNode, depth: number): Owner[] {
  if (ts.isUnionTypeNode(node) || ts.isIntersectionTypeNode(node))
    return node.types.flatMap((member) => ownersOfTypeNode(context, member, depth));
  return ts.isTypeReferenceNode(node) ? traceImport(context, node.typeName, depth) : [];
}

function memberOf(owners: Owner[], name = ""): Owner[] {
  return owners.map(({ module }) => ({ module, name }));
}

function traceDeclaration(context: Context, declaration: ts.Declaration, depth: number): Owner[] {
  if (ts.isBindingElement(declaration)) {
    const key = declaration.propertyName ?? declaration.name;
    return memberOf(traceDeclaration(context, declaration.parent.parent, depth), key.getText());
  }
  const { type } = declaration as { type?: ts.TypeNode };
  const declared = type ? ownersOfTypeNode(context, type, depth) : [];
  if (declared.length > 0) return declared;
  return valuesAssignedTo(context, declaration).flatMap((value) => ownersOf(context, value, depth));
}

function traceImport(context: Context, node: ts.Node, depth: number): Owner[] {
  if (depth++ > LONGEST_TRACE) return [];
  if (ts.isQualifiedName(node)) return memberOf(traceImport(context, node.left, depth), node.right.text);
  if (ts.isAwaitExpression(node)) return ownersOf(context, node.expression, depth);
  if (ts.isCallExpression(node) || ts.isNewExpression(node)) {
    const [specifier] = node.arguments ?? [];
    const isLoad = ["require", "import"].includes(node.expression.getText());
    const module = isLoad && specifier && ts.isStringLiteral(specifier) && packageOf(specifier.text);
    return module ? [{ module, name: "" }] : traceImport(context, node.expression, depth);
  }
  if (!ts.isIdentifier(node) && !isAccess(node)) return [];
  const imported = packageBehind(context, localSymbolOf(context, node));
  if (imported.length > 0) return imported;
  const declarations = declarationsOf(context, node);
  if (declarations[0]) return traceDeclaration(context, declarations[0], depth);
  if (isAccess(node)) return memberOf(ownersOf(context, node.expression, depth), memberNameOf(node));
  const module = UNDECLARED_GLOBALS.get(node.text);
  return module ? [{ module, name: node.text }] : [];
}

/** The library types that an object has. */
export function ownersOf(context: Context, expression: ts.Expression, depth: number): Owner[] {
  const node = skipWrappers(ts, expression);
  for (const each of new Set([expression, node])) {
    const type = context.checker.getTypeAtLocation(each);
    if (!(type.flags & (ts.TypeFlags.Any | ts.TypeFlags.Unknown)))
      return lineageOf(context, type).flatMap((symbol) => ownersOfSymbol(context, symbol));
  }
  const traced = traceImport(context, node, depth);
  return traced.length > 0 ? traced : ownersOfUnresolved(context, node);
}

function ownerOfDeclaration(context: Context, declaration: ts.Declaration): Owner[] {
  const module = moduleOf(context, declaration);
  const { parent } = declaration;
  const isMember = parent && (ts.isClassLike(parent) || ts.isInterfaceDeclaration(parent));
  return module ? [{ module, name: (isMember && declaredNameOf(parent)) || "" }] : [];
}

/** `promisify(socket.write).bind(socket)` runs `socket.write`. */
function withoutAdapters(context: Context, value: ts.Expression): ts.Expression {
  const node = skipWrappers(ts, value);
  if (!ts.isCallExpression(node)) return node;
  const { expression, arguments: args } = node;
  const bound = boundFunctionOf(node);
  if (bound) return withoutAdapters(context, bound);
  const isPromisify = importedAs(context, expression).some(
    ({ module, name }) => module === "util" && name === "promisify",
  );
  return isPromisify && args[0] ? withoutAdapters(context, args[0]) : node;
}

function traceOrigin(context: Context, expression: ts.Expression, depth: number): Origin {
  const callee = withoutAdapters(context, expression);
  const [declaration] = declarationsOf(context, callee);
  const declared = declaration ? ownerOfDeclaration(context, declaration) : [];
  if (isAccess(callee)) {
    const owners = [...declared, ...ownersOf(context, callee.expression, 0)];
    if (owners.length > 0) return { name: memberNameOf(callee) ?? "", owners };
  }
  if (declaration && declared.length > 0)
    return { name: declaredNameOf(declaration) ?? "", owners: declared };

  // `const write = socket.write.bind(socket)` and `const toBytes = encode` stand for what they were set to.
  const standIns =
    declaration && depth < LONGEST_TRACE ? [declaration, ...overridesOf(context, declaration)] : [];
  const late = depth < LONGEST_TRACE ? lateValuesOf(context, callee).filter(ts.isExpression) : [];
  const [value] = [...standIns.flatMap((each) => valuesAssignedTo(context, each)), ...late];
  const aliased = value && withoutAdapters(context, value);
  if (aliased && (isAccess(aliased) || ts.isIdentifier(aliased)))
    return traceOrigin(context, aliased, depth + 1);
  if (declaration && ts.isBindingElement(declaration)) {
    const owners = traceDeclaration(context, declaration.parent.parent, 0);
    return { name: (declaration.propertyName ?? declaration.name).getText(), owners };
  }
  const isRequired = aliased && ts.isCallExpression(aliased) && aliased.expression.getText() === "require";
  const owners = declaration && !isRequired ? [] : traceImport(context, callee, 0);
  return { name: memberNameOf(callee) ?? owners[0]?.name ?? "", owners };
}

const originsByKey = oncePerProgram(() => new Map<string, Origin>());

/** Equal origins are one object, so that what is known of one is looked up once. */
function shared(context: Context, origin: Origin): Origin {
  const known = originsByKey(context);
  let key = origin.name;
  for (const { module, name } of origin.owners) key += ` ${module} ${name}`;
  return known.get(key) ?? known.set(key, origin).get(key)!;
}

/** The library function that a callee stands for. The program's own functions have no owners. */
export const originOf = perProgram((context, callee: ts.Expression) =>
  shared(context, traceOrigin(context, callee, 0)),
);

/** As `originOf`, but a member that the program declares is its own, whatever its class extends. */
export function foreignOriginOf(context: Context, callee: ts.Expression): Origin {
  const [member] = isAccess(callee) ? declarationsOf(context, callee) : [];
  const origin = originOf(context, callee);
  return member && isOwnSource(context, member.getSourceFile()) ? { ...origin, owners: [] } : origin;
}

/** The language, the browser or a module of Node. */
export function isPlatform({ owners }: Pick<Origin, "owners">): boolean {
  return owners.some(({ module }) => module === BUILTIN || isBuiltin(module));
}
