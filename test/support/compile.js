// Compiles with the real compiler and the built transformer in this process, which is far quicker than tspc.
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join, relative } from "node:path";
import { hostOf, ts } from "./compiler-host.js";
import { COMPILER_OPTIONS, createProject } from "./project.js";

const require = createRequire(import.meta.url);
const transformer = require("typed-variadics/transformer");

/** On one line, so that a test's own lines keep their numbers. */
export const IMPORTS =
  "import { pack, packInto, unpack, unpackFrom, tagsOf, layout, overload, is, cast, parse, json, codec, type Codec, VariadicError, " +
  "u8, i8, u16, i16, u32, i32, f32, f64, u64, i64, varint, zigzag, " +
  "type Framed, type Tagged, type Padded, type Bits, type Bit, type Counted, type Checksummed, type Custom, " +
  'type Variadic, type Packet, type Prefixed, type Fixed, type CString, type Trailing } from "typed-variadics"; ';

function summarize(directory, { file, start, length, code, messageText }) {
  const message = ts.flattenDiagnosticMessageText(messageText, " ");
  return {
    file: file && relative(directory, file.fileName),
    line: file && file.getLineAndCharacterOfPosition(start).line + 1,
    text: file?.text.slice(start, start + length),
    name: /\[typed-variadics\/(.*)\]$/.exec(message)?.[1] ?? `TS${code}`,
    message,
  };
}

/** `source` is files by name, or the text of main.ts, which then gets every import of the package. */
export function compile(source, compilerOptions = {}) {
  const files = typeof source === "string" ? { "main.ts": IMPORTS + source } : source;
  const directory = createProject(files);
  const { options } = ts.convertCompilerOptionsFromJson(
    { ...COMPILER_OPTIONS, ...compilerOptions },
    directory,
  );
  const roots = Object.keys(files)
    .filter((name) => /\.[cm]?[jt]sx?$/.test(name))
    .map((name) => join(directory, name));
  const host = hostOf(directory, options);
  const program = transformer(ts.createProgram(roots, options, host), host, {}, { ts });
  const diagnostics = roots.flatMap((name) => ts.getPreEmitDiagnostics(program, program.getSourceFile(name)));
  program.emit();
  return {
    directory,
    diagnostics: diagnostics.map((diagnostic) => summarize(directory, diagnostic)),
    output: (name = "main.js") => readFileSync(join(directory, "out", name), "utf8"),
    load: (name = "main.js") => require(join(directory, "out", name)),
  };
}

/** Compiles without errors, and returns what main.ts exports. */
export function run(source, compilerOptions) {
  const { diagnostics, load } = compile(source, compilerOptions);
  if (diagnostics.length > 0) {
    throw new Error(
      diagnostics.map(({ file, line, text, message }) => `${file}:${line} ${text}: ${message}`).join("\n"),
    );
  }
  return load();
}
