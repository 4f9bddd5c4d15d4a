import ts from "typescript";
import { name as packageName } from "../../../package.json";
import type { Context } from "../../analysis/context.js";
import { indexOf } from "../../flow/symbols/file-index.js";
import { ownSourcesOf } from "../../flow/symbols/program.js";
import { localSymbolOf, localUsesOf } from "../../flow/symbols/references.js";
import type { Edit } from "../definition/fix.js";

export type { Edit };

export function replace(node: ts.Node, text: string): Edit {
  return { range: [node.getStart(), node.end], text };
}

export function insert(position: number, text: string): Edit {
  return { range: [position, position], text };
}

/** A name for one of this package's exports, and the edits that make it available. */
export interface Imported {
  readonly name: string;
  readonly edits: Edit[];
}

function isAfterDot(name: ts.Node): boolean {
  const { parent } = name;
  return ts.isQualifiedName(parent)
    ? parent.right === name
    : ts.isPropertyAccessExpression(parent) && parent.name === name;
}

/** `wanted`, with a number after it if the file already uses that name for anything but a property. */
export function freeName(file: ts.SourceFile, wanted: string, added: readonly string[] = []): string {
  const isTaken = (name: string): boolean =>
    added.includes(name) ||
    (indexOf(file)
      .names.get(name)
      ?.some((use) => !isAfterDot(use)) ??
      false);
  let name = wanted;
  for (let count = 2; isTaken(name); count++) name = `${wanted}_${count}`;
  return name;
}

function canImport(context: Context, file: ts.SourceFile, isType: boolean): boolean {
  if (file.flags & ts.NodeFlags.JavaScriptFile) return false;
  const { verbatimModuleSyntax, module } = context.program.getCompilerOptions();
  const isCommonJs = file.impliedNodeFormat === ts.ModuleKind.CommonJS || module === ts.ModuleKind.CommonJS;
  if (verbatimModuleSyntax && isCommonJs && module !== ts.ModuleKind.Preserve && !isType) return false;
  // An import makes a script a module, which hides its globals from the other scripts.
  return (
    ts.isExternalModule(file) ||
    ownSourcesOf(context).every((other) => other === file || ts.isExternalModule(other))
  );
}

function isTypeOnly(clause: ts.ImportClause): boolean {
  return clause.phaseModifier === ts.SyntaxKind.TypeKeyword;
}

/** Drops `type` from one specifier. In `import type { a, b }`, the others get their own. */
function asValue(specifier: ts.ImportSpecifier): Edit[] {
  const list = specifier.parent;
  const nameStart = (specifier.propertyName ?? specifier.name).getStart();
  if (specifier.isTypeOnly) return [{ range: [specifier.getStart(), nameStart], text: "" }];
  if (!isTypeOnly(list.parent)) return [];
  const others = list.elements.filter((other) => other !== specifier);
  return [
    { range: [list.parent.getStart(), list.getStart()], text: "" },
    ...others.map((other) => insert(other.getStart(), "type ")),
  ];
}

export function lineBreakOf(file: ts.SourceFile): string {
  return file.text.includes("\r\n") ? "\r\n" : "\n";
}

/** A string literal, in the quotes of the file's first one. */
export function quoted(file: ts.SourceFile, text: string): string {
  const firstIn = (node: ts.Node): ts.Node | undefined =>
    ts.isStringLiteral(node) ? node : node.forEachChild(firstIn);
  const literal = JSON.stringify(text);
  if (!firstIn(file)?.getText().startsWith("'")) return literal;
  const escaped = literal
    .slice(1, -1)
    .replace(/\\.|'/g, (part) => (part === '\\"' ? '"' : part === "'" ? "\\'" : part));
  return `'${escaped}'`;
}

/** Where to insert above a statement. A shebang and file-wide comments stay first, and its own comments stay with it. */
export function startOfComments(statement: ts.Node): number {
  const { text } = statement.getSourceFile();
  let position = statement.getStart();
  for (const { pos, end } of ts.getLeadingCommentRanges(text, statement.pos)?.toReversed() ?? []) {
    const isFileWide = /^\/\/\/|@ts-(no)?check|@jsx|^\/\*\s*eslint/.test(text.slice(pos, end));
    if (isFileWide || /\n\s*\n/.test(text.slice(end, position))) break;
    position = pos;
  }
  return position;
}

export function addStatement(file: ts.SourceFile, clause: string, module = packageName): Edit {
  const firstCode = file.statements.find(
    (each) => !ts.isExpressionStatement(each) || !ts.isStringLiteral(each.expression),
  )!;
  const isImport = ts.isImportDeclaration(firstCode);
  // A comment such as `@ts-expect-error` must stay just above its own line.
  const directive = ts
    .getLeadingCommentRanges(file.text, firstCode.pos)
    ?.find(({ pos, end }) =>
      /@ts-(ignore|expect-error)|-next-line|-ignore\b/.test(file.text.slice(pos, end)),
    );
  const position = isImport ? (directive?.pos ?? firstCode.getStart()) : startOfComments(firstCode);
  const indent =
    /^[ \t]*$/.exec(file.text.slice(file.text.lastIndexOf("\n", position - 1) + 1, position))?.[0] ?? "";
  const end = isImport && !firstCode.getText().endsWith(";") ? "" : ";";
  return insert(position, `import ${clause} from ${quoted(file, module)}${end}${lineBreakOf(file)}${indent}`);
}

type Meaning = "type" | "value";

function ownBindingsOf(file: ts.SourceFile): ts.NamedImportBindings[] {
  return file.statements
    .filter(ts.isImportDeclaration)
    .filter(({ moduleSpecifier }) => (moduleSpecifier as ts.StringLiteral).text === packageName)
    .flatMap(({ importClause }) => importClause?.namedBindings ?? []);
}

function ownSpecifiersOf(file: ts.SourceFile): ts.ImportSpecifier[] {
  return ownBindingsOf(file).flatMap((bindings) =>
    ts.isNamedImports(bindings) ? [...bindings.elements] : [],
  );
}

function presentImportAt(
  context: Context,
  place: ts.Node,
  exported: string,
  isType: boolean,
): Imported | undefined {
  const file = place.getSourceFile();
  const isVisible = ({ name }: ts.ImportSpecifier | ts.NamespaceImport): boolean =>
    context.checker.resolveName(name.text, place, ts.SymbolFlags.All, true) === localSymbolOf(context, name);
  const present = ownSpecifiersOf(file).find(
    (each) => (each.propertyName ?? each.name).text === exported && isVisible(each),
  );
  if (present) return { name: present.name.text, edits: isType ? [] : asValue(present) };
  const namespace = ownBindingsOf(file)
    .filter(ts.isNamespaceImport)
    .find((each) => isVisible(each) && (isType || !isTypeOnly(each.parent)));
  return namespace && { name: `${namespace.name.text}.${exported}`, edits: [] };
}

function addSpecifiers(file: ts.SourceFile, added: [specifier: string, isType: boolean][]): Edit {
  const areTypes = added.every(([, isType]) => isType);
  const last = ownSpecifiersOf(file).findLast((each) => areTypes || !isTypeOnly(each.parent.parent));
  const isTypeClause = last ? isTypeOnly(last.parent.parent) : areTypes;
  const list = added.map(([text, isType]) => (isType && !isTypeClause ? `type ${text}` : text)).join(", ");
  return last ? insert(last.end, `, ${list}`) : addStatement(file, `${areTypes ? "type " : ""}{ ${list} }`);
}

/**
 * Makes exports usable at `place`, unless the file cannot take an import.
 * `replaced` are uses of another import that the suggestion removes. That import goes with its last use.
 */
export function importsAt<Name extends string>(
  context: Context,
  place: ts.Node,
  wanted: Record<Name, Meaning>,
  replaced: readonly ts.Node[] = [],
): { readonly names: Record<Name, string>; readonly edits: Edit[] } | undefined {
  const file = place.getSourceFile();
  const edits = replaced[0] ? dropImportOf(context, replaced[0], replaced.length) : [];
  const freed = edits.length > 0 ? replaced[0]!.getText() : undefined;
  const names = {} as Record<Name, string>;
  const added: [string, boolean][] = [];
  for (const exported of Object.keys(wanted) as Name[]) {
    const isType = wanted[exported] === "type";
    if (!canImport(context, file, isType)) return undefined;
    const present = presentImportAt(context, place, exported, isType);
    const name = (names[exported] =
      present?.name ?? (exported === freed ? exported : freeName(file, exported)));
    if (present) edits.push(...present.edits);
    else added.push([name === exported ? name : `${exported} as ${name}`, isType]);
  }
  return { names, edits: added.length > 0 ? [addSpecifiers(file, added), ...edits] : edits };
}

/** Makes one export usable at `place`, unless the file cannot take an import. */
export function importAt(
  context: Context,
  place: ts.Node,
  exported: string,
  meaning: Meaning,
): Imported | undefined {
  const imports = importsAt(context, place, { [exported]: meaning });
  return imports && { name: imports.names[exported]!, edits: imports.edits };
}

/** Removes the import behind `use` if it has only `count` uses, since `noUnusedLocals` would refuse it without them. */
export function dropImportOf(context: Context, use: ts.Node, count = 1): Edit[] {
  const [binding] = localSymbolOf(context, use)?.declarations ?? [];
  const statement = binding && ts.findAncestor(binding, ts.isImportDeclaration);
  const name = statement && ts.getNameOfDeclaration(binding);
  if (!name || !ts.isIdentifier(name)) return [];
  if (localUsesOf(context, name).filter(({ parent }) => parent !== binding).length > count) return [];
  const { name: defaultName, namedBindings } = statement.importClause!;
  const siblings = namedBindings && ts.isNamedImports(namedBindings) ? [...namedBindings.elements] : [];
  const index = siblings.indexOf(binding as ts.ImportSpecifier);
  const remove = (start: number, end: number): Edit[] => [{ range: [start, end], text: "" }];
  if (index > 0) return remove(siblings[index - 1]!.end, binding.end);
  if (index === 0 && siblings[1]) return remove(binding.getStart(), siblings[1].getStart());
  if (defaultName && namedBindings) {
    return name === defaultName
      ? remove(defaultName.getStart(), namedBindings.getStart())
      : remove(defaultName.end, namedBindings.end);
  }
  const lineBreak = /^\r?\n/.exec(statement.getSourceFile().text.slice(statement.end))?.[0] ?? "";
  return remove(statement.getStart(), statement.end + lineBreak.length);
}
