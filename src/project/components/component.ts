import type TS from "typescript";
import type { Compiler } from "../../analysis/context.js";
import { markupCallsOf, type Framework, type MarkupCall } from "./markup.js";

// To the compiler, a Vue or Svelte component is its scripts, at their own positions, with all else blanked out.
// After the component's end come the framework's ambient types, and a probe for each call in the markup.

export interface Component {
  readonly source: string;
  /** The end of the script whose declarations the other script sees too. */
  readonly outerScriptEnd: number;
  /** Each with the place where its probe ends. */
  readonly markupCalls: readonly (MarkupCall & { readonly probeEnd: number })[];
}

interface Script {
  readonly start: number;
  readonly end: number;
  readonly attributes: ReadonlyMap<string, string>;
}

const ATTRIBUTES = `(?:\\s(?:"[^"]*"|'[^']*'|[^>"'])*)?`;
const BLOCK = new RegExp(
  `<!--.*?-->|<svelte:head>.*?</svelte:head>|<(script|style)(${ATTRIBUTES})(?<!/)>(.*?)</\\1\\s*>`,
  "dgs",
);

const blank = (text: string): string => text.replace(/[^\r\n]/g, " ");

export function scriptsOf(source: string): Script[] {
  return [...source.matchAll(BLOCK)].flatMap(({ 1: tag, 2: list, indices }) => {
    if (tag !== "script") return [];
    const pairs = list!.matchAll(/([^\s=]+)(?:\s*=\s*(?:"([^"]*)"|'([^']*)'|(\S+)))?/g);
    const attributes = new Map(Array.from(pairs, ([, name, a, b, c]) => [name!, a ?? b ?? c ?? ""]));
    const [start, end] = indices![3]!;
    return attributes.has("src") || /json|template/.test(attributes.get("type") ?? "")
      ? []
      : [{ start, end, attributes }];
  });
}

function codeOf(source: string, scripts: readonly Script[]): string {
  const blanked = blank(source);
  let code = "";
  for (const { start, end } of scripts)
    code += `${blanked.slice(code.length, start)}${source.slice(start, end)};`;
  return code + blanked.slice(code.length);
}

/** In Svelte, `$hp` is the value of the store `hp`. */
function storeDeclarations(code: string): string[] {
  const names = new Set(Array.from(code.matchAll(/(?<![\w$.])\$(\w+)/g), ([, name]) => name!));
  return [...names]
    .filter((name) => !/^(state|derived|effect|props|bindable|inspect|host|\d.*)$/.test(name))
    .map(
      (name) =>
        `declare let $${name}: typeof ${name} extends import("svelte/store").Readable<infer V> ? V : any;`,
    );
}

function isOuter(framework: Framework, { attributes }: Script): boolean {
  return framework === "vue"
    ? !attributes.has("setup")
    : attributes.has("module") || attributes.get("context") === "module";
}

function scriptKindOf({ ScriptKind }: Compiler, scripts: readonly Script[]): TS.ScriptKind {
  const languages = scripts.map(({ attributes }) => attributes.get("lang") ?? "js");
  if (languages.includes("tsx")) return ScriptKind.TSX;
  return languages.some((language) => /^(ts|typescript)$/.test(language)) ? ScriptKind.TS : ScriptKind.JSX;
}

const components = new WeakMap<TS.SourceFile, Component>();

export function componentOf(file: TS.SourceFile): Component | undefined {
  return components.get(file);
}

export function parseComponent(ts: Compiler, path: string, source: string): TS.SourceFile {
  const framework = path.endsWith(".vue") ? "vue" : "svelte";
  const scripts = scriptsOf(source);
  const code = codeOf(source, scripts);
  const markup = source.replace(BLOCK, (block) => (block.startsWith("<svelte:head>") ? block : blank(block)));
  let text = [
    code,
    `import "${framework}";`,
    ...(framework === "svelte" ? storeDeclarations(code) : []),
  ].join("\n");
  const markupCalls = markupCallsOf(framework, markup, code).map((call) => {
    text += `\n${call.probe}`;
    return { ...call, probeEnd: text.length };
  });
  const format = {
    languageVersion: ts.ScriptTarget.Latest,
    impliedNodeFormat: ts.ModuleKind.ESNext,
  } as const;
  const file = ts.createSourceFile(path, text, format, false, scriptKindOf(ts, scripts));
  const outerScript = scripts.find((script) => isOuter(framework, script)) ?? scripts[0];
  components.set(file, { source, outerScriptEnd: outerScript?.end ?? 0, markupCalls });
  return file;
}

/** How much of a file's text is the user's. */
export function ownLengthOf(file: TS.SourceFile): number {
  return (componentOf(file)?.source ?? file.text).length;
}
