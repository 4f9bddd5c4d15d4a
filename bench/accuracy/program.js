// Makes one program of a checkout and the types of its dependencies. None of its code is run.
import { dirname, join, relative, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import ts from "typescript";

export const ROOT = fileURLToPath(new URL("../..", import.meta.url));

const NOT_PRODUCT =
  /(^|\/)(node_modules|dist|build|out|docs?|(__)?(tests?|mocks?|fixtures?)(__)?|spec|e2e|examples?|samples?|demos?|bench(marks?)?)\/|[._-](test|spec|bench)\.[cm]?tsx?$/i;

const OPTIONS = {
  strict: true,
  target: ts.ScriptTarget.ESNext,
  module: ts.ModuleKind.Preserve,
  moduleResolution: ts.ModuleResolutionKind.Bundler,
  jsx: ts.JsxEmit.Preserve,
  lib: ["lib.esnext.d.ts", "lib.dom.d.ts"],
  types: ["node"],
  typeRoots: [join(ROOT, "node_modules/@types")],
  allowImportingTsExtensions: true,
  experimentalDecorators: true,
  skipLibCheck: true,
  noEmit: true,
};

export const SOURCE_EXTENSIONS = [".ts", ".tsx", ".mts", ".cts"];

export const isProduct = (relativePath) => !NOT_PRODUCT.test(relativePath);

export function filesIn(directory, extensions) {
  return ts.sys.readDirectory(directory, extensions).filter((path) => isProduct(relative(directory, path)));
}

/** The repository's own packages by name, as path mappings to their sources. */
function workspacePaths(directory) {
  const paths = { "typed-variadics": [join(ROOT, "dist/esm/runtime/index.d.ts")] };
  for (const manifest of filesIn(directory, ["package.json"])) {
    const { name } = ts.readConfigFile(manifest, ts.sys.readFile).config ?? {};
    if (typeof name !== "string") continue;
    const folders = ["src", "lib", "."].map((folder) => join(dirname(manifest), folder));
    paths[name] = folders.map((folder) => join(folder, "index.ts"));
    paths[`${name}/*`] = folders.map((folder) => join(folder, "*"));
    paths[`${name}/lib/*`] = paths[`${name}/*`];
  }
  return paths;
}

function configuredPaths(configPath) {
  const host = { ...ts.sys, readDirectory: () => [], onUnRecoverableConfigFileDiagnostic() {} };
  const { paths, baseUrl, pathsBasePath } =
    ts.getParsedCommandLineOfConfigFile(configPath, {}, host)?.options ?? {};
  const entries = Object.entries({ ...(baseUrl && { "*": ["*"] }), ...paths });
  return Object.fromEntries(
    entries.map(([name, targets]) => [name, targets.map((each) => resolve(baseUrl ?? pathsBasePath, each))]),
  );
}

/** The standard library and the types of Node, parsed once for all checkouts. */
const libraries = new Map();

/** Resolves a name as if the importing file stood beside the installed types. */
function resolveInstalled(name, { folder }) {
  const resolveWith = (options) =>
    ts.resolveModuleName(name, join(folder, "index.ts"), { ...OPTIONS, typeRoots: [], ...options }, ts.sys);
  const resolution = resolveWith({});
  // Some packages leave their types out of `exports`, which older compilers did not read.
  return resolution.resolvedModule ? resolution : resolveWith({ resolvePackageJsonExports: false });
}

/**
 * `types` is what `installTypes` gave, if anything. Returns a function that makes the program, with the texts in
 * `edited` in place of those files.
 */
export function programMakerFor({ directory, types }) {
  const globals = (types?.globals ?? []).flatMap(
    (name) => resolveInstalled(name, types).resolvedModule ?? [],
  );
  const roots = [
    ...filesIn(directory, SOURCE_EXTENSIONS),
    ...globals.map(({ resolvedFileName }) => resolvedFileName).filter((path) => /\.d\.[cm]?ts$/.test(path)),
  ];
  const workspace = workspacePaths(directory);
  const optionsByConfig = new Map();
  const optionsFor = (path) => {
    const config = path.startsWith(directory) && ts.findConfigFile(dirname(path), ts.sys.fileExists);
    if (!optionsByConfig.has(config)) {
      const paths = { ...workspace, ...(config && configuredPaths(config)) };
      optionsByConfig.set(config, { ...OPTIONS, paths, pathsBasePath: directory });
    }
    return optionsByConfig.get(config);
  };
  const host = ts.createCompilerHost(OPTIONS, true);
  const remembered = new Map();
  const remember = (key, compute) => remembered.get(key) ?? remembered.set(key, compute()).get(key);
  const parse = (path, version) => {
    const known = path.startsWith(join(ROOT, "node_modules")) ? libraries : remembered;
    return known.get(path) ?? known.set(path, host.getSourceFile(path, version)).get(path);
  };
  const resolveImport = (name, from) => {
    const resolution = ts.resolveModuleName(name, from, optionsFor(from), host);
    const isOwn = resolution.resolvedModule?.resolvedFileName.startsWith(directory);
    if (!types || isOwn || !from.startsWith(directory) || ts.isExternalModuleNameRelative(name))
      return resolution;
    const installed = resolveInstalled(name, types);
    return installed.resolvedModule ? installed : resolution;
  };
  host.resolveModuleNameLiterals = (literals, from) =>
    literals.map(({ text }) => remember(`${dirname(from)}\0${text}`, () => resolveImport(text, from)));
  return (edited = new Map()) =>
    ts.createProgram(roots, OPTIONS, {
      ...host,
      getSourceFile: (path, version) =>
        edited.has(path)
          ? remember(`${path}\0\0${edited.get(path)}`, () =>
              ts.createSourceFile(path, edited.get(path), version, true),
            )
          : parse(path, version),
    });
}

/** The files that are labelled and linted. */
export function sourcesOf(program, directory) {
  const roots = new Set(program.getRootFileNames());
  return program
    .getSourceFiles()
    .filter((file) => roots.has(file.fileName) && !file.isDeclarationFile)
    .map((file) => ({ file, path: relative(directory, file.fileName).replaceAll("\\", "/") }));
}
