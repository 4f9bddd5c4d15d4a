import type TS from "typescript";
import type { Compiler } from "../analysis/context.js";
import { standsInForLater } from "./compiler.js";

// Lets TypeScript 6 read a configuration that is written for TypeScript 7. Every position stays, for errors.
//   "target": "es2026", "lib": ["es2026.json"], "checkers": 4,
//   "target": "es2025", "lib": ["esnext"     ],

/** Not "esnext", which would leave decorators and `using` in the output. */
const LATEST_TARGET = "es2025";

/** An unknown option that resembles a known one has another code, and stays an error, unless it is listed here. */
const UNKNOWN_OPTION = 5023;
const NO_MISSPELLINGS = ["checkers"];
const UNKNOWN_VALUE = 6046;

function propertiesOf(ts: Compiler, node: TS.Node | undefined): (readonly [string, TS.PropertyAssignment])[] {
  if (!node || !ts.isObjectLiteralExpression(node)) return [];
  return node.properties.flatMap((property) =>
    ts.isPropertyAssignment(property) && ts.isStringLiteral(property.name)
      ? [[property.name.text, property] as const]
      : [],
  );
}

function translate(ts: Compiler, path: string, text: string): string {
  const file = ts.parseJsonText(path, text);
  const root = propertiesOf(ts, file.statements[0]?.expression);
  const object = root.find(([name]) => name === "compilerOptions")?.[1].initializer;
  const options = propertiesOf(ts, object);
  const errorOf = (name: string, value: unknown): number | undefined =>
    ts.convertCompilerOptionsFromJson({ [name]: value }, "/").errors[0]?.code;
  const overwrite = (start: number, end: number, replacement: string): void => {
    const blank = text.slice(start + replacement.length, end).replace(/[^\r\n]/g, " ");
    text = text.slice(0, start) + replacement + blank + text.slice(end);
  };
  const replaceIfLater = (name: "target" | "lib", node: TS.Node, known: string): void => {
    if (!ts.isStringLiteral(node) || !/^es(20\d\d|next)\b/i.test(node.text)) return;
    if (errorOf(name, name === "lib" ? [node.text] : node.text) === UNKNOWN_VALUE)
      overwrite(node.getStart(file), node.end, `"${known}"`);
  };
  for (const [index, [name, property]] of options.entries()) {
    const value = property.initializer;
    if (name === "target") replaceIfLater(name, value, LATEST_TARGET);
    else if (name === "lib" && ts.isArrayLiteralExpression(value))
      for (const element of value.elements) replaceIfLater(name, element, "esnext");
    else if (errorOf(name, null) === UNKNOWN_OPTION || NO_MISSPELLINGS.includes(name))
      overwrite(property.pos, options[index + 1]?.[1].pos ?? object!.end - 1, "");
  }
  return text;
}

/** Reads a file. If it is a configuration, the text is one that `ts` understands. */
export function readTranslated(ts: Compiler, path: string, encoding?: string): string | undefined {
  const text = ts.sys.readFile(path, encoding);
  const isConfig = standsInForLater(ts) && /\.jsonc?$/.test(path) && text?.includes('"compilerOptions"');
  return isConfig ? translate(ts, path, text!) : text;
}

/** A later target means `LATEST_TARGET` here, and has to keep its later library. */
export function keepLaterLibrary(ts: Compiler, host: Pick<TS.CompilerHost, "getDefaultLibFileName">): void {
  if (!standsInForLater(ts)) return;
  const libraryOf = host.getDefaultLibFileName.bind(host);
  host.getDefaultLibFileName = (options) =>
    libraryOf(options).replace(`lib.${LATEST_TARGET}.full.`, "lib.esnext.full.");
}
