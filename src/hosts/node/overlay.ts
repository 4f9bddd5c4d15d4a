import fs from "node:fs";
import { syncBuiltinESMExports } from "node:module";
import { fileURLToPath } from "node:url";

// Tools that strip types, such as tsx, often read the file themselves, whatever the hooks before them gave.
// So while a rewritten file is being loaded, reading it as text gives the rewrite. The compiler reads bytes.

const texts = new Map<string, string[]>();
let isInstalled = false;

function textOf(file: unknown, options: unknown): string | undefined {
  const encoding =
    typeof options === "string" ? options : (options as { encoding?: string } | null)?.encoding;
  if (texts.size === 0 || !/^utf-?8$/i.test(encoding ?? "")) return undefined;
  return texts
    .get(file instanceof URL && file.protocol === "file:" ? fileURLToPath(file) : String(file))
    ?.at(-1);
}

function install(): void {
  type Read = (file: unknown, options: unknown) => unknown;
  const readFileSync = fs.readFileSync as Read;
  const readFile = fs.promises.readFile as Read;
  Object.assign(fs, {
    readFileSync: (file: unknown, options: unknown) => textOf(file, options) ?? readFileSync(file, options),
  });
  Object.assign(fs.promises, {
    readFile: async (file: unknown, options: unknown) =>
      textOf(file, options) ?? (await readFile(file, options)),
  });
  syncBuiltinESMExports();
  isInstalled = true;
}

/** Shows `text` as the file's, until the returned function is first called. */
export function overlay(path: string, text: string): () => void {
  if (!isInstalled) install();
  const layers = texts.get(path) ?? [];
  texts.set(path, layers);
  layers.push(text);
  let isShown = true;
  return () => {
    if (isShown) layers.pop();
    if (isShown && layers.length === 0) texts.delete(path);
    isShown = false;
  };
}
