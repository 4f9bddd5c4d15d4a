// Finding and parsing the libraries takes far longer than a test's own files, so it is done once for each process.
import { createRequire } from "node:module";

/** An import would first scan all of the compiler for its exports. */
export const ts = createRequire(import.meta.url)("typescript");

const parsed = new Map();
const resolved = new Map();

function remember(answers, key, compute) {
  if (!answers.has(key)) answers.set(key, compute());
  return answers.get(key);
}

/** A host for the project in `directory`. Whatever lies outside it is taken to stay the same. */
export function hostOf(directory, options) {
  const host = ts.createCompilerHost(options, true);
  const parse = host.getSourceFile;
  const settings = [options.target, options.module, options.moduleResolution, options.strict].join();
  const once = (answers, path, detail, compute) =>
    path.startsWith(directory) ? compute() : remember(answers, `${settings} ${path} ${detail}`, compute);
  host.getSourceFile = (name, ...rest) => once(parsed, name, "", () => parse(name, ...rest));
  host.resolveModuleNameLiterals = (literals, from, reference, _options, file) =>
    literals.map((literal) => {
      const mode = ts.getModeForUsageLocation(file, literal, options);
      return once(resolved, from, `${mode} ${literal.text}`, () =>
        ts.resolveModuleName(literal.text, from, options, host, undefined, reference, mode),
      );
    });
  host.getCurrentDirectory = () => directory;
  return host;
}
