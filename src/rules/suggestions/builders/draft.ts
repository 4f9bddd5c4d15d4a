import { posix } from "node:path";
import ts from "typescript";
import type { Context } from "../../../analysis/context.js";
import { throughImports } from "../../../analysis/symbols.js";
import { isOwnSource } from "../../../flow/symbols/program.js";
import type { Edit } from "../../definition/fix.js";
import { addStatement, freeName, importsAt, insert, lineBreakOf, startOfComments } from "../imports.js";
import type { FileEdit } from "./trial.js";

/** How `from` imports `target`, with an extension if its other imports have one or its module system needs one. */
function specifierOf(context: Context, from: ts.SourceFile, target: ts.SourceFile): string {
  const path = posix.relative(posix.dirname(from.fileName), target.fileName).replace(/^(?!\.\.\/)/, "./");
  const others = from.statements
    .filter(ts.isImportDeclaration)
    .map(({ moduleSpecifier }) => (moduleSpecifier as ts.StringLiteral).text)
    .filter((text) => text.startsWith("."));
  if (others.some((text) => /\.[cm]?tsx?$/.test(text))) return path;
  const { module = ts.ModuleKind.ESNext } = context.program.getCompilerOptions();
  const isNode = module >= ts.ModuleKind.Node16 && module <= ts.ModuleKind.NodeNext;
  const needsExtension = others.length > 0 ? others.some((text) => /\.[cm]?js$/.test(text)) : isNode;
  return path.replace(/\.([cm]?)tsx?$/, (_, kind: string) => (needsExtension || kind ? `.${kind}js` : ""));
}

function isExportedByName({ checker }: Context, symbol: ts.Symbol, file: ts.SourceFile): boolean {
  const module = checker.getSymbolAtLocation(file);
  const exported = module && checker.tryGetMemberInModuleExports(symbol.name, module);
  const own =
    exported && exported.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(exported) : exported;
  return own === symbol && symbol.name !== "default";
}

/** The edits of one fix as they are gathered, with the imports that they need in each file. */
export class Draft {
  private readonly changes: FileEdit[] = [];
  private readonly declarations: FileEdit[] = [];
  private readonly imported = new Map<string, string>();
  private readonly annotations = new Map<ts.SourceFile, Record<"Variadic" | "json", string>>();

  constructor(readonly context: Context) {}

  /** Insertions at one place are joined into one, with the imports first. */
  get edits(): FileEdit[] {
    const joined: FileEdit[] = [];
    for (const edit of [...this.changes, ...this.declarations]) {
      const index = joined.findIndex(
        ({ file, range }) => file === edit.file && range[0] === edit.range[0] && range[0] === range[1],
      );
      if (index < 0) joined.push(edit);
      else joined[index] = { ...edit, text: joined[index]!.text + edit.text };
    }
    return joined;
  }

  add(file: ts.SourceFile, ...edits: Edit[]): void {
    this.changes.push(...edits.map((edit) => ({ ...edit, file })));
  }

  /** `Variadic<list, typeof json>`, unless the file cannot take an import. */
  jsonAnnotation(place: ts.Node, list: string): string | undefined {
    const file = place.getSourceFile();
    if (!this.annotations.has(file)) {
      const imports = importsAt(this.context, place, { json: "type", Variadic: "type" });
      if (!imports) return undefined;
      this.add(file, ...imports.edits);
      this.annotations.set(file, imports.names);
    }
    const { Variadic, json } = this.annotations.get(file)!;
    return `${Variadic}<${list}, typeof ${json}>`;
  }

  /** The name in `file` of a type that `home` exports. */
  private importType(file: ts.SourceFile, home: ts.SourceFile, exported: string): string {
    const key = JSON.stringify([file.fileName, home.fileName, exported]);
    if (!this.imported.has(key)) {
      const taken = [...this.imported].filter(([other]) =>
        other.startsWith(`[${JSON.stringify(file.fileName)},`),
      );
      const name = freeName(
        file,
        exported,
        taken.map(([, each]) => each),
      );
      const clause = `type { ${name === exported ? name : `${exported} as ${name}`} }`;
      this.add(file, addStatement(file, clause, specifierOf(this.context, file, home)));
      this.imported.set(key, name);
    }
    return this.imported.get(key)!;
  }

  /** The name of a declared type at the top level of `file`, which imports it if need be. */
  nameOf(symbol: ts.Symbol, file: ts.SourceFile): string | undefined {
    const { context } = this;
    const meaning = ts.SymbolFlags.Type | ts.SymbolFlags.Alias;
    const visible = context.checker.resolveName(symbol.name, file, meaning, false);
    const found = visible && throughImports(context, context.checker.getExportSymbolOfSymbol(visible));
    if (found === symbol) return symbol.name;
    const home = symbol.declarations?.[0]?.getSourceFile();
    const canImport = home && home !== file && ts.isExternalModule(file) && isOwnSource(context, home);
    return canImport && isExportedByName(context, symbol, home)
      ? this.importType(file, home, symbol.name)
      : undefined;
  }

  /** Declares a type above the statement that holds the first of `users`. Returns its name in each of their files. */
  declare(
    users: readonly ts.Node[],
    wanted: string,
    linesOf: (name: string) => string[],
  ): (file: ts.SourceFile) => string {
    const home = users[0]!.getSourceFile();
    const statement = ts.findAncestor(users[0], ({ parent }) => parent === home)!;
    const name = freeName(home, wanted);
    const isShared = users.some((user) => user.getSourceFile() !== home);
    const modifier = isShared || ts.isExternalModule(home) ? "export " : "";
    const indent = /^(\t| {2,4})(?=[^\s*])/m.exec(home.text)?.[1] ?? "  ";
    const lines = linesOf(name).map((line) => line.replace(/^\t/, indent));
    const text = modifier + [...lines, "", ""].join(lineBreakOf(home));
    this.declarations.push({ ...insert(startOfComments(statement), text), file: home });
    return (file) => (file === home ? name : this.importType(file, home, name));
  }
}
