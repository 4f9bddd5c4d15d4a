import { posix } from "node:path";
import ts from "typescript";
import type { Context } from "../../../analysis/context.js";
import { throughImports } from "../../../analysis/symbols.js";
import { addTo, isOwnSource } from "../../../flow/symbols/program.js";
import { occurrencesOf } from "../../../flow/symbols/references.js";
import type { Edit } from "../../definition/fix.js";
import { addStatement, freeName, importsAt, insert, lineBreakOf, startOfComments } from "../imports.js";
import { manifestOf } from "./packages.js";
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

interface TypeImport {
  readonly file: ts.SourceFile;
  readonly home: ts.SourceFile;
  readonly exported: string;
  readonly name: string;
}

/** A relative import must not lead out of its package, and would turn a script into a module. */
function canImport(context: Context, file: ts.SourceFile, home: ts.SourceFile): boolean {
  return (
    [file, home].every((each) => ts.isExternalModule(each) && isOwnSource(context, each)) &&
    manifestOf(context, file) === manifestOf(context, home)
  );
}

/** Nothing may stand between the overloads of a function. */
function firstOverloadOf(statement: ts.Node): ts.Node {
  const name = ts.isFunctionDeclaration(statement) ? statement.name?.text : undefined;
  const isOverload = (other: ts.Node): boolean =>
    !!name && ts.isFunctionDeclaration(other) && other.name?.text === name;
  return statement.getSourceFile().statements.find(isOverload) ?? statement;
}

function exportedTypesNamed(context: Context, name: string): ts.Declaration[] {
  return occurrencesOf(context, name)
    .map(({ parent }) => parent)
    .filter((each) => ts.isTypeAliasDeclaration(each) || ts.isInterfaceDeclaration(each))
    .filter(
      (each) => ts.isSourceFile(each.parent) && ts.getCombinedModifierFlags(each) & ts.ModifierFlags.Export,
    );
}

/** Without what a formatter may change. */
function essenceOf(declaration: string): string {
  return declaration.replace(/^export |[\s;|]/g, "");
}

/** The edits of one fix as they are gathered, with the imports that they need in each file. */
export class Draft {
  private readonly changes: FileEdit[] = [];
  private readonly declarations: FileEdit[] = [];
  private readonly imported: TypeImport[] = [];
  private readonly ownNames = new Map<ts.SourceFile, Record<string, string>>();

  constructor(readonly context: Context) {}

  /** Insertions at one place are joined into one, with the imports first. */
  get edits(): FileEdit[] {
    const joined: FileEdit[] = [];
    for (const edit of [...this.importEdits(), ...this.changes, ...this.declarations]) {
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

  /** The names of this package's exports for use in types, unless the file cannot take an import. */
  ownTypes<Name extends string>(place: ts.Node, wanted: readonly Name[]): Record<Name, string> | undefined {
    const file = place.getSourceFile();
    if (!this.ownNames.has(file)) {
      const imports = importsAt(
        this.context,
        place,
        Object.fromEntries(wanted.map((name) => [name, "type"])),
      );
      if (!imports) return undefined;
      this.add(file, ...imports.edits);
      this.ownNames.set(file, imports.names);
    }
    return this.ownNames.get(file);
  }

  /** The name in `file` of a type that `home` exports. */
  private importType(file: ts.SourceFile, home: ts.SourceFile, exported: string): string {
    const inFile = this.imported.filter((each) => each.file === file);
    const present = inFile.find((each) => each.home === home && each.exported === exported);
    if (present) return present.name;
    const name = freeName(
      file,
      exported,
      inFile.map((each) => each.name),
    );
    this.imported.push({ file, home, exported, name });
    return name;
  }

  /** One statement for each module. A type that was named, but is not in the edits after all, is left out. */
  private importEdits(): FileEdit[] {
    const statements = new Map<string, TypeImport[]>();
    for (const each of this.imported) {
      const texts = [...this.changes, ...this.declarations].filter(({ file }) => file === each.file);
      const isUsed = texts.some(({ text }) => text.split(/[^\p{ID_Continue}$]+/u).includes(each.name));
      if (isUsed) addTo(statements, `${each.file.fileName}\n${each.home.fileName}`, each);
    }
    return [...statements.values()].map((imports) => {
      const { file, home } = imports[0]!;
      const list = imports.map(({ exported, name }) => (name === exported ? name : `${exported} as ${name}`));
      return {
        ...addStatement(file, `type { ${list.join(", ")} }`, specifierOf(this.context, file, home)),
        file,
      };
    });
  }

  /** The name of a declared type at the top level of `file`, which imports it if need be. */
  nameOf(symbol: ts.Symbol, file: ts.SourceFile): string | undefined {
    const { context } = this;
    if (this.visibleType(symbol.name, file) === symbol) return symbol.name;
    const home = symbol.declarations?.[0]?.getSourceFile();
    return home && home !== file && canImport(context, file, home) && isExportedByName(context, symbol, home)
      ? this.importType(file, home, symbol.name)
      : undefined;
  }

  /**
   * Declares a type above the statement that holds the first of `users`, and again for those that cannot import it.
   * Returns its name in each of their files. `linesOf` indents with a tab.
   */
  declare(
    users: readonly ts.Node[],
    wanted: string,
    linesOf: (name: string, home: ts.SourceFile) => string[],
  ): (file: ts.SourceFile) => string {
    const homes = new Map<ts.SourceFile, string>();
    const homeFor = (file: ts.SourceFile): ts.SourceFile | undefined =>
      [...homes.keys()].find(
        (home) => home === file || !ts.isExternalModule(home) || canImport(this.context, file, home),
      );
    // An earlier fix may have declared the same type.
    for (const declaration of exportedTypesNamed(this.context, wanted)) {
      const home = declaration.getSourceFile();
      if (essenceOf(declaration.getText()) === essenceOf(linesOf(wanted, home).join("")))
        homes.set(home, wanted);
    }
    for (const user of users) {
      const home = user.getSourceFile();
      if (homeFor(home)) continue;
      // Two exports of one name would clash in a module that has `export *` of both.
      const taken = this.imported.map((each) => each.name);
      let name = freeName(home, wanted, taken);
      while (exportedTypesNamed(this.context, name).length > 0) {
        taken.push(name);
        name = freeName(home, wanted, taken);
      }
      const indent = /^(\t| {2,4})(?=[^\s*])/m.exec(home.text)?.[1] ?? "  ";
      const lines = linesOf(name, home).map((line) => line.replace(/^\t/, indent));
      const text = (ts.isExternalModule(home) ? "export " : "") + [...lines, "", ""].join(lineBreakOf(home));
      const statement = ts.findAncestor(user, ({ parent }) => parent === home)!;
      this.declarations.push({ ...insert(startOfComments(firstOverloadOf(statement)), text), file: home });
      homes.set(home, name);
    }
    return (file) => {
      const home = homes.has(file) ? file : homeFor(file)!;
      const name = homes.get(home)!;
      const [present] = this.visibleType(name, file)?.declarations ?? [];
      const isVisible = home === file || !ts.isExternalModule(home) || present?.getSourceFile() === home;
      return isVisible ? name : this.importType(file, home, name);
    };
  }

  private visibleType(name: string, file: ts.SourceFile): ts.Symbol | undefined {
    const { checker } = this.context;
    const visible = checker.resolveName(name, file, ts.SymbolFlags.Type | ts.SymbolFlags.Alias, false);
    return visible && throughImports(this.context, checker.getExportSymbolOfSymbol(visible));
  }
}
